"""Boxes that no rule tells apart once they are on board. Sharing variables spares the proof their swaps."""

from collections import defaultdict
from typing import NamedTuple

from stowage_app.model.voyage import Voyage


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
