"""Edits of a lone bay and the rules. A box whose stack is removed stays in the list, without a slot."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from stowage_app.model.limits import MAX_STACKS
from stowage_app.model.voyage import Stack, Voyage
from stowage_app.model.voyage_edits.arrival import arrival_stacks, with_arrival, without_void_pins
from stowage_app.model.voyage_edits.bounds import check_bay, check_count, check_rules, check_stack

_FIRST_STACK = Stack(tiers=5)


def change_bay(voyage: Voyage, **fields: Any) -> Voyage:
    """Length, number, first tier or row pitch."""
    bay = replace(voyage.bay, **fields)
    check_bay(bay)
    locked = (bay.layout.bay_number(0),) if voyage.locks.bays else ()
    return replace(voyage, bay=bay, locks=replace(voyage.locks, bays=locked))


def change_rules(voyage: Voyage, **fields: Any) -> Voyage:
    rules = replace(voyage.rules, **fields)
    check_rules(rules)
    return replace(voyage, rules=rules)


def change_stacks(voyage: Voyage, indexes: Iterable[int], **fields: Any) -> Voyage:
    return update_stacks(voyage, {index: replace(voyage.bay.stacks[index], **fields) for index in indexes})


def update_stacks(voyage: Voyage, changes: Mapping[int, Stack]) -> Voyage:
    """No changed stack keeps more plugs than it has tiers."""
    stacks = list(voyage.bay.stacks)
    for index, stack in changes.items():
        check_stack(stack)
        stacks[index] = replace(stack, plugs=min(stack.plugs, stack.tiers))
    blocked = tuple(slot for slot in voyage.blocked if slot.tier < stacks[slot.stack].tiers)
    return without_void_pins(replace(voyage, bay=replace(voyage.bay, stacks=tuple(stacks)), blocked=blocked))


def insert_stacks(voyage: Voyage, index: int, count: int = 1) -> Voyage:
    """The new stacks are empty and shaped like their neighbour."""
    stacks = voyage.bay.stacks
    check_count(len(stacks) + count, MAX_STACKS, "stacks")
    neighbour = stacks[max(index - 1, 0)] if stacks else _FIRST_STACK
    present = range(len(stacks))
    return _rebuilt(voyage, [*present[:index], *[neighbour] * count, *present[index:]])


def remove_stacks(voyage: Voyage, indexes: Iterable[int]) -> Voyage:
    gone = set(indexes)
    return _rebuilt(voyage, [index for index in range(len(voyage.bay.stacks)) if index not in gone])


def set_stack_count(voyage: Voyage, count: int) -> Voyage:
    """Stacks come and go on the starboard side."""
    present = len(voyage.bay.stacks)
    if count > present:
        return insert_stacks(voyage, present, count - present)
    return remove_stacks(voyage, range(count, present))


def _rebuilt(voyage: Voyage, layout: Sequence[int | Stack]) -> Voyage:
    """`layout` holds the present indexes of the stacks that stay, and the new stacks."""
    places = {old: new for new, old in enumerate(layout) if isinstance(old, int)}
    stacks = tuple(voyage.bay.stacks[entry] if isinstance(entry, int) else entry for entry in layout)
    pins = tuple(replace(pin, stack=places[pin.stack]) for pin in voyage.pins if pin.stack in places)
    blocked = tuple(
        slot._replace(stack=places[slot.stack]) for slot in voyage.blocked if slot.stack in places
    )
    arrival = arrival_stacks(voyage)
    rebuilt = replace(voyage, bay=replace(voyage.bay, stacks=stacks), pins=pins, blocked=blocked)
    return with_arrival(rebuilt, (arrival[entry] if isinstance(entry, int) else () for entry in layout))
