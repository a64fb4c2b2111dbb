"""Makes a draft, or no plan at all, into departures that can be drawn and built on."""

from collections import Counter
from collections.abc import Sequence

from stowage_app.model.voyage import ON_ARRIVAL, Container, Stowage, Voyage


def has_trip(voyage: Voyage, box: Container) -> bool:
    return ON_ARRIVAL <= box.load < box.discharge <= len(voyage.ports)


def fitted_departures(voyage: Voyage, departures: Sequence[Stowage] = ()) -> tuple[Stowage, ...]:
    """Keeps each box that has one slot on every leg of its trip. Other arrival cargo stays where it stands.

    The arrival condition must be sound: see `without_void_slots`.
    """
    stacks, boxes = len(voyage.bay.stacks), voyage.by_id
    arrived = {box for ids in voyage.arrival for box in ids}
    padded = [*departures, *[()] * len(voyage.ports)]
    given = {call: (*padded[call - 1], *voyage.bay.empty)[:stacks] for call in voyage.departure_calls}
    slots = Counter((box, call) for call, stowage in given.items() for ids in stowage for box in ids)
    stowed = arrived.union(box for box, _ in slots)
    sound = {box for box in stowed if box in boxes and has_trip(voyage, boxes[box])}
    sound = {box for box in sound if boxes[box].load != ON_ARRIVAL or box in arrived}
    planned = {
        box
        for box in sound
        if all(slots[box, call] == 1 for call in range(max(boxes[box].load, 1), boxes[box].discharge))
    }
    unplanned = [
        [box for box in ids if box in sound and box not in planned] for ids in voyage.arrival_stowage
    ]
    return tuple(
        tuple(
            tuple(
                box for box in (*below, *filter(planned.__contains__, ids)) if boxes[box].aboard_leaving(call)
            )
            for below, ids in zip(unplanned, stowage, strict=True)
        )
        for call, stowage in given.items()
    )


def without_box(departures: Sequence[Stowage], box: str) -> tuple[Stowage, ...]:
    return tuple(
        tuple(tuple(each for each in ids if each != box) for ids in stowage) for stowage in departures
    )
