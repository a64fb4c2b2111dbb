"""What every method is given, what it reports while it works, and what it returns."""

from dataclasses import dataclass
from enum import StrEnum

from stowage_app.model.plan import Plan


class Outcome(StrEnum):
    """How a solve ended: with a plan, with a proof that there is none, or with neither."""

    SOLVED = "solved"
    NO_PLAN_EXISTS = "no plan exists"
    NONE_FOUND = "none found"


@dataclass(frozen=True)
class Progress:
    """`plan` is the best so far and has passed the checker. The genetic methods fill in the last two."""

    seconds: float
    phase: str
    plan: Plan | None
    lower_bound_cents: int
    generation: int | None = None
    mean_fee_cents: float | None = None


@dataclass(frozen=True)
class Result:
    """Without a plan, `message` says why, and what to relax where that is known."""

    outcome: Outcome
    plan: Plan | None
    seconds: float
    message: str = ""
