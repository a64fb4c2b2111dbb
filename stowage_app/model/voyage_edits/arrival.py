"""Edits of the arrival condition and the pins: the two parts that refer to boxes by id."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from stowage_app.model.errors import StowageError
from stowage_app.model.units import count_of
from stowage_app.model.voyage import ON_ARRIVAL, Container, Pin, Voyage


def with_arrival(voyage: Voyage, stacks: Iterable[Sequence[str]]) -> Voyage:
    """An empty bay is written one way only, so that equal voyages compare equal."""
    arrival = tuple(tuple(ids) for ids in stacks)
    return replace(voyage, arrival=arrival if any(arrival) else ())


def arrival_stacks(voyage: Voyage) -> list[list[str]]:
    """The arrival condition to edit, with exactly one entry for each stack of the bay."""
    padded = voyage.arrival + voyage.bay.empty
    return [list(ids) for ids in padded[: len(voyage.bay.stacks)]]


def without_void_pins(voyage: Voyage) -> Voyage:
    """Drops each pin whose box, call or stack is gone."""

    def stands(pin: Pin) -> bool:
        box = voyage.by_id.get(pin.container)
        in_reach = pin.call in voyage.departure_calls and pin.stack < len(voyage.bay.stacks)
        return in_reach and box is not None and box.aboard_leaving(pin.call)

    return replace(voyage, pins=tuple(filter(stands, voyage.pins)))


def without_void_slots(voyage: Voyage) -> Voyage:
    """Takes out of the arrival condition what is not on board then; the boxes above come down."""
    due = {box.id for box in voyage.containers if box.load == ON_ARRIVAL}
    stacks: list[list[str]] = []
    for ids in arrival_stacks(voyage):
        stacks.append([box_id for box_id in dict.fromkeys(ids) if box_id in due])
        due.difference_update(ids)
    return with_arrival(voyage, stacks)


def stow_arrival(voyage: Voyage) -> Voyage:
    """Gives a free slot to each box on board on arrival that has none, and leaves the others in theirs."""
    shapes = voyage.bay.stacks
    kept = arrival_stacks(without_void_slots(voyage))
    stacks = [ids[: shape.tiers] for ids, shape in zip(kept, shapes, strict=True)]
    placed = {box_id for ids in stacks for box_id in ids}
    waiting = {box.id: box for box in voyage.containers if box.load == ON_ARRIVAL and box.id not in placed}
    if len(placed) + len(waiting) > voyage.bay.slot_count:
        boxes, slots = count_of(len(placed) + len(waiting), "box"), count_of(voyage.bay.slot_count, "slot")
        raise StowageError(f"On arrival the bay must hold {boxes} and has {slots}.")

    def drawbacks(box: Container, stack: int) -> tuple[bool, int, int]:
        height = len(stacks[stack])
        return box.reefer and height >= shapes[stack].plugs, height, abs(voyage.bay.lever(stack))

    for box in sorted(waiting.values(), key=lambda box: (not box.reefer, -box.discharge, -box.weight_kg)):
        free = (stack for stack, shape in enumerate(shapes) if len(stacks[stack]) < shape.tiers)
        stacks[min(free, key=lambda stack: drawbacks(box, stack))].append(box.id)
    return with_arrival(voyage, stacks)


def remove_pins(voyage: Voyage, indexes: Iterable[int]) -> Voyage:
    gone = set(indexes)
    return replace(voyage, pins=tuple(pin for index, pin in enumerate(voyage.pins) if index not in gone))
