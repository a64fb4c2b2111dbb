"""Edits of the arrival condition and the pins: the two parts that refer to boxes by id."""

import heapq
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from itertools import chain, groupby

from stowage_app.model.errors import StowageError
from stowage_app.model.layout import across
from stowage_app.model.slots import End, Slot, frozen_stowage, pile_of, placed
from stowage_app.model.stack_rules import Rule, slot_breaches, stack_breaches
from stowage_app.model.units import count_of
from stowage_app.model.voyage import ON_ARRIVAL, Container, Pin, Voyage
from stowage_app.model.voyage_edits.stacking import Ids, ends_to_try, put_on, top_slot

_WEIGHT_RULES = (Rule.WEIGHT_ORDER, Rule.STACK_WEIGHT)


def with_arrival(voyage: Voyage, stacks: Iterable[Sequence[str]]) -> Voyage:
    """An empty ship is written one way only, so that equal voyages compare equal."""
    arrival = frozen_stowage(stacks)
    arrival = arrival if any(arrival) else ()
    return voyage if arrival == voyage.arrival else replace(voyage, arrival=arrival)


def arrival_stacks(voyage: Voyage) -> list[Ids]:
    """The arrival condition to edit, with exactly one entry for each stack."""
    return list(voyage.arrival + voyage.layout.empty)[: len(voyage.layout.stacks)]


def with_successors(voyage: Voyage, ids: Ids, successors: Sequence[str | None]) -> Ids:
    """A stack on arrival in which each box gives way to another id, or to None.

    In a lone bay the boxes above a gap come down. A ship's have been reported in their slots, and keep them.
    """
    if tuple(successors) == tuple(ids):
        return ids
    if voyage.layout.lone:
        return tuple(box for box in successors if box is not None)
    pairs = zip(successors, placed(ids), strict=True)
    return pile_of((box, tier, end) for box, (_, tier, end) in pairs if box is not None)


def refuse_to_lower_locked(before: Voyage, after: Voyage) -> None:
    """A lone bay's arrival has no gaps, so a box cannot go from under one that is locked."""
    if not before.layout.lone or after.arrival == before.arrival:
        return
    old, new = arrival_stacks(before), arrival_stacks(after)
    for pin in after.pins:
        if pin.call != 1 or pin.tier is None or pin.container not in new[pin.stack]:
            continue
        if pin.holds_in(old[pin.stack]) and not pin.holds_in(new[pin.stack]):
            gone = next(box for box in old[pin.stack] if box not in new[pin.stack])
            raise StowageError(
                f"{pin.container} is locked in its slot, and stands above {gone} on arrival. Unlock it first."
            )


def without_void_pins(voyage: Voyage) -> Voyage:
    """Drops each pin whose box, call, stack or slot is gone."""

    def stands(pin: Pin) -> bool:
        box, layout = voyage.by_id.get(pin.container), voyage.layout
        in_reach = pin.call in voyage.departure_calls and pin.stack < len(layout.stacks)
        if pin.tier is not None and not layout.has_slot(Slot(pin.stack, pin.tier, pin.end)):
            return False
        return in_reach and box is not None and box.aboard_leaving(pin.call)

    pins = tuple(filter(stands, voyage.pins))
    return voyage if len(pins) == len(voyage.pins) else replace(voyage, pins=pins)


def without_void_slots(voyage: Voyage) -> Voyage:
    """Takes out of the arrival condition what is not on board then, and any second slot of a box."""
    due = {box.id for box in voyage.containers if box.load == ON_ARRIVAL}
    stacks, listed = arrival_stacks(voyage), list(chain.from_iterable(voyage.arrival))
    if len(due.intersection(listed)) == len(listed):
        return with_arrival(voyage, stacks)

    def claim(box: str) -> str | None:
        found = box in due
        due.discard(box)
        return box if found else None

    return with_arrival(voyage, (with_successors(voyage, ids, list(map(claim, ids))) for ids in stacks))


def stow_arrival(voyage: Voyage) -> Voyage:
    """Gives a free slot to each box on board on arrival that has none, and leaves the others in theirs."""
    voyage = without_void_slots(voyage)
    stacks = [_seated(voyage, stack, ids) for stack, ids in enumerate(arrival_stacks(voyage))]
    seated = set(chain.from_iterable(stacks))
    due = {box.id: box for box in voyage.containers if box.load == ON_ARRIVAL}

    def kind(box: Container) -> tuple[object, ...]:
        return box.on_top, not box.reefer, voyage.length_of(box), box.stow

    waiting = [box for box in due.values() if box.id not in seated]
    waiting.sort(key=lambda box: (kind(box), -box.discharge, -box.weight_kg))
    for excused in (_WEIGHT_RULES, (*_WEIGHT_RULES, Rule.PLUG)):
        kinds = [list(alike) for _, alike in groupby(waiting, kind)]
        waiting = [box for alike in kinds for box in _fill(voyage, stacks, alike, excused)]
    if waiting:
        raise StowageError(
            f"On arrival the {voyage.layout.noun} must hold {count_of(len(due), 'box')}, "
            f"and has no slot for {len(waiting):,} of them."
        )
    return with_arrival(voyage, stacks)


def remove_pins(voyage: Voyage, indexes: Iterable[int]) -> Voyage:
    gone = set(indexes)
    return replace(voyage, pins=tuple(pin for index, pin in enumerate(voyage.pins) if index not in gone))


def _seated(voyage: Voyage, stack: int, ids: Ids) -> Ids:
    """Without the boxes that are not in a slot of their own and of their length."""
    while breach := next(slot_breaches(voyage, stack, ids), None):
        ids = with_successors(voyage, ids, [None if box == breach.container else box for box in ids])
    return ids


def _fill(
    voyage: Voyage, stacks: list[Ids], boxes: list[Container], excused: Collection[Rule]
) -> list[Container]:
    """Puts boxes of one kind on `stacks`, low and central first, and returns those that are left."""
    layout = voyage.layout

    def rank(stack: int) -> tuple[bool, bool, int, int, int]:
        fore, aft = (top_slot(layout, stack, stacks[stack], end).tier for end in (End.FORE, End.AFT))
        return fore == aft, layout.on_deck[stack], fore, abs(across(layout.stacks[stack].row)), stack

    open_stacks = sorted(map(rank, range(len(stacks))))
    left = boxes[::-1]
    while left and open_stacks:
        stack, box = heapq.heappop(open_stacks)[-1], left[-1].id
        ids = stacks[stack]
        higher = put_on(layout, stack, ids, [(box, ends_to_try(voyage, stack, ids, box)[0])])
        if all(breach.rule in excused for breach in stack_breaches(voyage, stack, higher, ids)):
            stacks[stack] = higher
            left.pop()
            heapq.heappush(open_stacks, rank(stack))
    return left[::-1]
