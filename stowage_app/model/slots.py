"""Slots, and the boxes of a stack with their places in it."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from enum import IntEnum
from itertools import count, repeat
from operator import itemgetter
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from stowage_app.model.voyage import Stowage

FIRST_HOLD_TIER = 2
FIRST_DECK_TIER = 82


class End(IntEnum):
    """How much of its stack's length a box takes, as bits. In a bay with one end every box is WHOLE."""

    FORE = 1
    AFT = 2
    WHOLE = 3


class Slot(NamedTuple):
    """Indexes from 0: the stack among all of the ship's, the tier from that stack's own bottom."""

    stack: int
    tier: int
    end: End = End.WHOLE


Placed = tuple[str, int, End]
"""A box's id, tier and end."""


class Pile(tuple[str, ...]):
    """The ids in a stack, bottom first, where a plain tuple cannot tell their places. See `pile_of`.

    Slicing, adding or `tuple()` gives a plain tuple, which has lost them.
    """

    boxes: tuple[Placed, ...] = ()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Pile) and self.boxes == other.boxes

    def __ne__(self, other: object) -> bool:
        return not self == other

    __hash__ = tuple.__hash__

    def __repr__(self) -> str:
        return f"Pile({', '.join(f'{box}@{tier} {end.name.lower()}' for box, tier, end in self.boxes)})"


def pile_of(boxes: Iterable[Placed]) -> tuple[str, ...]:
    """A stack's entry in a `Stowage`: a plain tuple if whole boxes stand one on another from the floor."""
    ordered = tuple(sorted(boxes, key=itemgetter(1, 2, 0)))
    ids = tuple([box[0] for box in ordered])
    if ordered == placed(ids):
        return ids
    pile = Pile(ids)
    pile.boxes = ordered
    return pile


def placed(ids: Sequence[str]) -> tuple[Placed, ...]:
    """The boxes of a stack with their places, bottom first."""
    return ids.boxes if isinstance(ids, Pile) else tuple(zip(ids, count(), repeat(End.WHOLE), strict=False))


def without(ids: tuple[str, ...], gone: Collection[str]) -> tuple[str, ...]:
    """The other boxes keep their slots, even over a gap."""
    return pile_of(box for box in placed(ids) if box[0] not in gone) if any(i in gone for i in ids) else ids


def frozen_stowage(stacks: Iterable[Sequence[str]]) -> "Stowage":
    return tuple([ids if isinstance(ids, tuple) else tuple(ids) for ids in stacks])


def stowage_of(slots: Mapping[str, Slot], stack_count: int) -> "Stowage":
    stacks: list[list[Placed]] = [[] for _ in range(stack_count)]
    for box, (stack, tier, end) in slots.items():
        stacks[stack].append((box, tier, end))
    return tuple([pile_of(boxes) if boxes else () for boxes in stacks])


def slots_by_id(stowage: "Stowage") -> dict[str, Slot]:
    return {
        box: Slot(stack, tier, end) for stack, ids in enumerate(stowage) for box, tier, end in placed(ids)
    }
