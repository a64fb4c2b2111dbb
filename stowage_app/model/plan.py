"""A plan, and a voyage together with its plan."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from stowage_app.model.fee import fees_by_call
from stowage_app.model.voyage import Extensible, Stowage, Voyage


@dataclass(frozen=True)
class Plan(Extensible):
    """The bay on leaving each call but the last, and the figures that go with it."""

    departures: tuple[Stowage, ...]
    total_fee_cents: int
    shifts: int
    lower_bound_cents: int = 0
    optimal: bool = False
    solver: str = ""


@dataclass(frozen=True)
class VoyageFile:
    """All that one file holds.

    `draft` is a plan that is not valid for the voyage as it stands. Either it is still being built by hand,
    or an edit has outdated it, and then `draft_voyage` is the voyage it was made for.
    """

    voyage: Voyage
    plan: Plan | None = None
    draft: Plan | None = None
    draft_voyage: Voyage | None = None


def priced_plan(
    voyage: Voyage,
    departures: Iterable[Iterable[Sequence[str]]],
    solver: str = "",
    lower_bound_cents: int = 0,
) -> Plan:
    """A plan whose figures are counted from its departures. The rules are not checked here."""
    frozen = tuple(tuple(tuple(ids) for ids in stowage) for stowage in departures)
    fees = fees_by_call(voyage, frozen)
    total = sum(fee.fee_cents for fee in fees)
    shifts = sum(len(fee.restowed) for fee in fees)
    return Plan(frozen, total, shifts, lower_bound_cents, total == lower_bound_cents, solver)
