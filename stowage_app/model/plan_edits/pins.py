"""Pinning boxes to the stacks they stand in."""

from collections.abc import Collection
from dataclasses import replace

from stowage_app.model.voyage import Pin, Stowage, Voyage


def pinned_at(voyage: Voyage, call: int) -> set[str]:
    return {pin.container for pin in voyage.pins if pin.call == call}


def unpin(voyage: Voyage, call: int, boxes: Collection[str]) -> Voyage:
    return replace(
        voyage, pins=tuple(pin for pin in voyage.pins if pin.call != call or pin.container not in boxes)
    )


def pin(voyage: Voyage, call: int, stowage: Stowage, boxes: Collection[str]) -> Voyage:
    """`stowage` is the bay on leaving `call`."""
    new = (Pin(box, call, stack) for stack, ids in enumerate(stowage) for box in ids if box in boxes)
    return replace(voyage, pins=(*unpin(voyage, call, boxes).pins, *new))
