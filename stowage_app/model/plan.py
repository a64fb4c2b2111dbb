"""A plan, and a voyage together with its plan."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from datetime import datetime

from stowage_app.model.extensible import Extensible
from stowage_app.model.fee import Ballast, CallFee, fees_by_call
from stowage_app.model.slots import frozen_stowage
from stowage_app.model.voyage import Stowage, Voyage


@dataclass(frozen=True)
class Plan(Extensible):
    """The ship on leaving each call but the last, and the figures that go with it.

    `rolled` are the ids left ashore. With a hull, `ballast` has the whole tonnes in each tank for each
    call up to the last that loads.
    """

    departures: tuple[Stowage, ...]
    total_fee_cents: int
    shifts: int
    lower_bound_cents: int = 0
    optimal: bool = False
    solver: str = ""
    rolled: tuple[str, ...] = ()
    ballast: Ballast = ()


@dataclass(frozen=True)
class SavedPlan(Extensible):
    """A plan with the voyage as it then was: an issued `revision`, or else a solver's run."""

    voyage: Voyage
    plan: Plan
    made_at: datetime
    revision: int | None = None
    note: str = ""
    seconds: float = 0.0


@dataclass(frozen=True)
class VoyageFile:
    """All that one file holds.

    `draft` is a plan that is not valid for the voyage as it stands. Either it is still being built by hand,
    or an edit has outdated it, and then `draft_voyage` is the voyage it was made for. `history` has the
    issued revisions and the latest runs, oldest first. `warnings` come from reading the file.
    """

    voyage: Voyage
    plan: Plan | None = None
    draft: Plan | None = None
    draft_voyage: Voyage | None = None
    history: tuple[SavedPlan, ...] = ()
    warnings: tuple[str, ...] = field(default=(), compare=False)


def priced_plan(
    voyage: Voyage,
    departures: Iterable[Iterable[Sequence[str]]],
    solver: str = "",
    lower_bound_cents: int = 0,
    rolled: Iterable[str] = (),
    ballast: Iterable[Iterable[int]] = (),
) -> Plan:
    """A plan whose figures are counted from its departures. The rules are not checked here."""
    frozen, ashore = tuple(map(frozen_stowage, departures)), tuple(rolled)
    tonnes = tuple(tuple(map(int, tanks)) for tanks in ballast)
    fees = fees_by_call(voyage, frozen, ashore, tonnes)
    total = sum(fee.fee_cents for fee in fees)
    shifts = sum(len(fee.restowed) for fee in fees)
    return Plan(frozen, total, shifts, lower_bound_cents, total == lower_bound_cents, solver, ashore, tonnes)


def plan_fees(voyage: Voyage, plan: Plan) -> list[CallFee]:
    return fees_by_call(voyage, plan.departures, plan.rolled, plan.ballast)
