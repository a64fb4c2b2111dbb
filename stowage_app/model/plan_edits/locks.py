"""Holding parts of a plan still: boxes in their stacks or their slots, bays, calls, and empty slots."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace

from stowage_app.model.slots import End, Slot, placed
from stowage_app.model.voyage import Locks, Pin, Stowage, Voyage


def pinned_at(voyage: Voyage, call: int, *, in_slot: bool = False) -> set[str]:
    """The boxes that are pinned to a stack on leaving `call` or, with `in_slot`, locked in a slot."""
    return {pin.container for pin in voyage.pins if pin.call == call and (pin.tier is not None) == in_slot}


def unpin(voyage: Voyage, call: int, boxes: Collection[str]) -> Voyage:
    return replace(
        voyage, pins=tuple(pin for pin in voyage.pins if pin.call != call or pin.container not in boxes)
    )


def pin(voyage: Voyage, call: int, stowage: Stowage, boxes: Collection[str]) -> Voyage:
    """`stowage` is the ship on leaving `call`."""
    new = (Pin(box, call, stack) for stack, ids in enumerate(stowage) for box in ids if box in boxes)
    return replace(voyage, pins=(*unpin(voyage, call, boxes).pins, *new))


def lock_boxes(voyage: Voyage, departures: Sequence[Stowage], call: int, boxes: Collection[str]) -> Voyage:
    """Each box is held in the slot it leaves `call` in, for as long as the plan has it there."""
    new = [
        Pin(place[0], each, stack, place[1], place[2])
        for stack, ids in enumerate(departures[call - 1])
        for place in placed(ids)
        if place[0] in boxes
        for each in _run(
            call, [c for c, stowage in enumerate(departures, 1) if place in placed(stowage[stack])]
        )
    ]
    taken = {(pin.container, pin.call) for pin in new}
    kept = (pin for pin in voyage.pins if (pin.container, pin.call) not in taken)
    return replace(voyage, pins=(*kept, *new))


def unlock_boxes(voyage: Voyage, boxes: Collection[str]) -> Voyage:
    pins = tuple(pin for pin in voyage.pins if pin.tier is None or pin.container not in boxes)
    return replace(voyage, pins=pins)


def toggle_bay_lock(voyage: Voyage, number: int) -> Voyage:
    return replace(voyage, locks=replace(voyage.locks, bays=tuple(sorted({*voyage.locks.bays} ^ {number}))))


def lock_calls(voyage: Voyage, until: int) -> Voyage:
    """0 unlocks them all."""
    return replace(voyage, locks=replace(voyage.locks, until_call=until))


def without_locks(voyage: Voyage) -> Voyage:
    """Blocked slots stay: they are facts about the ship."""
    return replace(voyage, pins=(), locks=Locks())


def is_blocked(voyage: Voyage, slot: Slot) -> bool:
    return any(_overlap(slot, other) for other in voyage.blocked)


def block(voyage: Voyage, slots: Iterable[Slot]) -> Voyage:
    real = (slot for slot in slots if voyage.layout.has_slot(slot))
    return _with_blocked(voyage, {*_halves(voyage, voyage.blocked), *_halves(voyage, real)})


def unblock(voyage: Voyage, slots: Iterable[Slot]) -> Voyage:
    return _with_blocked(voyage, set(_halves(voyage, voyage.blocked)).difference(_halves(voyage, slots)))


def _run(call: int, calls: Collection[int]) -> range:
    """The unbroken run of `calls` around `call`."""
    first = last = call
    while first - 1 in calls:
        first -= 1
    while last + 1 in calls:
        last += 1
    return range(first, last + 1)


def _overlap(one: Slot, other: Slot) -> bool:
    return one[:2] == other[:2] and bool(one.end & other.end)


def _halves(voyage: Voyage, slots: Iterable[Slot]) -> Iterator[Slot]:
    for slot in slots:
        split = slot.end is End.WHOLE and voyage.layout.two_ends[slot.stack]
        yield from (slot._replace(end=end) for end in ((End.FORE, End.AFT) if split else (slot.end,)))


def _with_blocked(voyage: Voyage, halves: Iterable[Slot]) -> Voyage:
    ends: dict[tuple[int, int], int] = {}
    for stack, tier, end in sorted(halves):
        ends[stack, tier] = ends.get((stack, tier), 0) | end
    return replace(voyage, blocked=tuple(Slot(*place, End(end)) for place, end in ends.items()))
