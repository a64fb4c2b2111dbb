"""Boxes that no rule tells apart once they are on board. Sharing variables spares the proof their swaps."""

from collections import defaultdict
from typing import NamedTuple

from stowage_app.model.voyage import Voyage

MOST_TERMS = 200_000
# How often a slot variable and its shift variable appear, outside the weight order.
_TERMS_A_VARIABLE = 14


class Kind(NamedTuple):
    weight_kg: int
    discharge: int
    reefer: bool
    pinned_box: str
    """A pinned box is a kind of its own."""


def kinds_by_box(voyage: Voyage) -> dict[str, Kind]:
    pinned = {pin.container for pin in voyage.pins}
    return {
        box.id: Kind(box.weight_kg, box.discharge, box.reefer, box.id if box.id in pinned else "")
        for box in voyage.containers
    }


def cargo_by_call(voyage: Voyage) -> dict[int, dict[Kind, list[str]]]:
    """The boxes of each kind on leaving each call."""
    kinds = kinds_by_box(voyage)
    cargo: dict[int, dict[Kind, list[str]]] = {call: defaultdict(list) for call in voyage.departure_calls}
    for box in voyage.containers:
        for call in range(max(box.load, 1), box.discharge):
            cargo[call][kinds[box.id]].append(box.id)
    return cargo


def adjacent_tiers_suffice(voyage: Voyage) -> bool:
    """A strict weight order passes from tier to tier. A tolerance or an exempt box breaks that chain."""
    return not voyage.rules.weight_tolerance_kg and not any(voyage.arrival)


def term_count(voyage: Voyage) -> int:
    """An estimate of the model's size."""
    tiers = [stack.tiers for stack in voyage.bay.stacks]
    pairs = sum(count - 1 if adjacent_tiers_suffice(voyage) else count * (count - 1) // 2 for count in tiers)
    if voyage.rules.weight_tolerance_kg is None:
        pairs = 0
    return sum(
        len(kinds) * (_TERMS_A_VARIABLE * sum(tiers) + pairs * len({kind.weight_kg for kind in kinds}))
        for kinds in cargo_by_call(voyage).values()
    )
