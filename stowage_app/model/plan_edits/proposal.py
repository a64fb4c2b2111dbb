"""What dropping boxes on a slot would do."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Protocol

from stowage_app.model.plan import Plan
from stowage_app.model.slots import Slot
from stowage_app.model.voyage import Bay, Stowage, Voyage


@dataclass(frozen=True)
class Proposal:
    """Carries a new `voyage` or a new `plan`; with neither it is a refusal, and `detail` says why."""

    title: str
    detail: str = ""
    voyage: Voyage | None = None
    plan: Plan | None = None
    fee_change_cents: int = 0

    @property
    def legal(self) -> bool:
        return self.voyage is not None or self.plan is not None


class Hand(Protocol):
    """Boxes that have been picked up, over the bay on leaving `call` (0 for the arrival)."""

    call: int
    stowage: Stowage
    swaps: bool
    """Whether an occupied slot is a target too, or only the top of each stack."""

    def allows(self, slot: Slot) -> bool:
        """The verdict of `propose`, without the cost of wording and pricing it."""

    def propose(self, slot: Slot) -> Proposal: ...


def after_drop(stowage: Stowage, box: str, target: Slot) -> Stowage:
    """The box swaps with the one in `target`, or else goes on top of that stack; those above it come down."""
    stacks = list(stowage)
    other = occupant(stowage, target)
    source = next((stack for stack, ids in enumerate(stowage) if box in ids), None)
    if other is not None and source is not None:
        return exchanged(stowage, box, other)
    if source is not None:
        stacks[source] = tuple(each for each in stowage[source] if each != box)
    stacks[target.stack] += (box,)
    return tuple(stacks)


def exchanged(stowage: Stowage, one: str, other: str) -> Stowage:
    partner = {one: other, other: one}
    return tuple(
        tuple(partner.get(box, box) for box in ids) if one in ids or other in ids else ids for ids in stowage
    )


def occupant(stowage: Stowage, slot: Slot) -> str | None:
    ids = stowage[slot.stack]
    return ids[slot.tier] if slot.tier < len(ids) else None


def stacks_outwards(bay: Bay, first: int) -> Sequence[int]:
    return sorted(range(len(bay.stacks)), key=lambda stack: abs(stack - first))
