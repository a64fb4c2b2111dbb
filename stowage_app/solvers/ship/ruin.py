"""Chooses what one step takes out."""

import math

from stowage_app.solvers.chance import below, uniform
from stowage_app.solvers.jit import step
from stowage_app.solvers.ship.clearing import (
    DIG,
    REDO,
    SAMPLES,
    SPARE,
    any_bit,
    any_stack,
    clear,
    pick_stay,
    release_other_stays,
)
from stowage_app.solvers.ship.cover_ruin import ruin_cover
from stowage_app.solvers.ship.records import (
    NO_LIMIT,
    NONE,
    Record,
    lowest,
    span,
    stack_in,
    tier_in,
)
from stowage_app.solvers.ship.rules import is_stray, takes
from stowage_app.solvers.ship.stowing import (
    is_anchored,
    legs_to_fill,
    loosen,
    touch,
)

_STRANDED_CHANCE = 0.5
_ASHORE_CHANCE = 0.1
_STRAYS_CHANCE = 0.5
_PACKING_CHANCE = 0.5
_TWINS_CHANCE = 0.05
_COVER_CHANCE = 0.14
_WHOLE_TRIP_CHANCE = 0.85
_TROUBLED_CHANCE = 0.25
_DIG_CHANCE = 0.13
_HOST_DIG_CHANCE = 0.09
_FIRST_PICK_CHANCE = 0.4
_MOST_HOSTS = 2


@step
def ruin(state: Record) -> None:
    if state.waiting_count and uniform(state) < (_STRANDED_CHANCE if state.stranded else _ASHORE_CHANCE):
        _ruin_for_waiting(state)
    elif state.strays and uniform(state) < _STRAYS_CHANCE:
        _ruin_strays(state)
    elif uniform(state) < (_PACKING_CHANCE if state.room_cost else _TWINS_CHANCE):
        _ruin_twins(state)
    elif uniform(state) < _COVER_CHANCE and not state.keeping:
        ruin_cover(state)
    else:
        _ruin_stacks(state)
    if uniform(state) < _WHOLE_TRIP_CHANCE:
        for turn in range(state.loose_count):
            release_other_stays(state, state.loose[turn])


@step
def _ruin_for_waiting(state: Record) -> None:
    """Makes room for a few of the boxes that have no slot."""
    first = below(state, state.waiting_count)
    for turn in range(min(state.waiting_count, 1 + below(state, 4) ** 2)):
        number = state.waiting[(first + turn) % state.waiting_count]
        if legs_to_fill(state.boxes[number]):
            loosen(state, number, 0)
    if state.loose_count:
        number = state.loose[0]
        box = state.boxes[number]
        start = lowest(legs_to_fill(box))
        if uniform(state) < 0.5:
            release_other_stays(state, number)
        _make_room(state, number, start, box.discharge, 3 * _HOST_DIG_CHANCE)


@step
def _ruin_stacks(state: Record) -> None:
    """Takes out one stay with its neighbours, and makes room for it elsewhere."""
    k, index = pick_stay(state, uniform(state) < _TROUBLED_CHANCE)
    if index == NONE:
        return
    stay = state.stays[k, index]
    number, start, stop, tier = stay.box, max(stay.start, 1), stay.stop, stay.tier
    box, chance = state.boxes[number], uniform(state)
    if chance < _DIG_CHANCE and stop > start + (stay.start > 0):
        start = _pick_call_to_dig(state, k, stay)
        clear(state, k, start, stop, tier, NO_LIMIT, DIG)
    elif is_anchored(state, k, stay):
        clear(state, k, 0, state.calls, tier, NO_LIMIT, REDO)
        start = min(stop, box.discharge - 1)
    elif chance < 0.5:
        clear(state, k, start, stop, tier, tier + 1 + below(state, 3), SPARE)
    else:
        clear(state, k, start, stop, below(state, tier + 1), NO_LIMIT, SPARE)
    _make_room(state, number, max(start, 1), box.discharge, _HOST_DIG_CHANCE)


@step
def _ruin_twins(state: Record) -> None:
    """Takes out unlike boxes that leave at the same call, which can trade places at no cost in restows."""
    k, index = _pick_tall_stay(state) if state.room_cost else pick_stay(state, False)
    if index == NONE:
        return
    stay = state.stays[k, index]
    box, start, stop, tier = state.boxes[stay.box], stay.start, stay.stop, stay.tier
    if start == 0:
        start = 1 + below(state, lowest(state.fullest_legs | 1 << stop))
        clear(state, k, start, stop, tier, NO_LIMIT, DIG)
    else:
        clear(state, k, start, stop, tier, tier + 1 if uniform(state) < 0.6 else NO_LIMIT, SPARE)
    wanted = 1 + below(state, 3)
    for _ in range(3 * SAMPLES):
        k = any_stack(state)
        stack = state.stacks[k]
        if not stack.count or stack.touched:
            continue
        stay = state.stays[k, below(state, stack.count)]
        other = state.boxes[stay.box]
        unlike = other.mm < box.mm and stack.lost_room > 0 if state.room_cost else other.kg != box.kg
        if stay.start and other.discharge == box.discharge and unlike:
            clear(state, k, stay.start, stay.stop, stay.tier, stay.tier + 1 + below(state, 3), SPARE)
            wanted -= 1
            if not wanted:
                break


@step
def _ruin_strays(state: Record) -> None:
    """Frees boxes that could fill the hole which has made a stack's boxes stray, or take a stray's place."""
    k = _pick_stack_with_strays(state)
    stack, index = state.stacks[k], NONE
    for each in range(stack.count):
        stay = state.stays[k, each]
        if is_stray(state, k, stay, stay.tier) and (index == NONE or uniform(state) < 0.3):
            index = each
    if index == NONE:
        return
    stay = state.stays[k, index]
    number, start, stop, tier = stay.box, max(stay.start, 1), stay.stop, stay.tier
    chance, home = uniform(state), stack_in(state.homes[number, start])
    if chance < 0.3:
        clear(state, k, start, stop, state.legs[k, start].tier[0] - 1, NO_LIMIT, SPARE)
    elif chance < 0.7:
        clear(state, k, start, stop, tier, NO_LIMIT, REDO)
    else:
        touch(state, k)
    if home >= 0 and home != k and state.stacks[home].mine and uniform(state) < 0.7:
        clear(
            state,
            home,
            start,
            stop,
            max(tier_in(state.homes[number, start]) - below(state, 2), 0),
            NO_LIMIT,
            REDO,
        )
    _free_fillers(state, number, start, stop)


@step
def _pick_stack_with_strays(state: Record) -> int:
    first = below(state, state.my_stack_count)
    best, seen = state.my_stacks[first], 0
    for turn in range(state.my_stack_count):
        k = state.my_stacks[turn]
        seen += state.stacks[k].strays
        if state.stacks[k].strays and below(state, seen) < state.stacks[k].strays:
            best = k
    return int(best)


@step
def _free_fillers(state: Record, number: int, start: int, stop: int) -> None:
    """Boxes on about the same trip whose going upsets no others: new ones, strays, and those on top."""
    wanted, long, choosy = below(state, 4), state.boxes[number].long, uniform(state) < 0.5
    for _ in range(10 * SAMPLES):
        k = any_stack(state)
        stack = state.stacks[k]
        if not wanted:
            break
        if not stack.count or stack.touched:
            continue
        stay = state.stays[k, below(state, stack.count)]
        box = state.boxes[stay.box]
        if not 0 < stay.start <= start or stay.stop < stop or (box.long and not long):
            continue
        on_top = stay.tier + 1 >= state.legs[k, stay.start].tier[0]
        if not box.has_home or is_stray(state, k, stay, stay.tier) or (on_top and not choosy):
            clear(state, k, stay.start, stay.stop, stay.tier, stay.tier + 1, SPARE)
            wanted -= 1


@step
def _pick_tall_stay(state: Record) -> tuple[int, int]:
    """The highest tall box of a stack that is close to gaining a tier."""
    best, least = any_stack(state), math.inf
    for _ in range(1 + below(state, 12)):
        k = any_stack(state)
        if 0 < state.stacks[k].lost_room < least:
            best, least = k, state.stacks[k].lost_room
    for index in range(state.stacks[best].count - 1, -1, -1):
        stay = state.stays[best, index]
        tall = state.boxes[stay.box].mm > state.lowest_mm
        if tall and state.fullest_legs & span(stay.start, stay.stop) and uniform(state) < 0.7:
            return best, index
    return best, NONE


@step
def _pick_call_to_dig(state: Record, k: int, stay: Record) -> int:
    """Mostly a call at which the cover opens anyway, and often the first of them."""
    calls = span(stay.start + 1, stay.stop)
    opened = state.blocks[state.stacks[k].block].opened & calls
    if opened and uniform(state) < 0.7:
        return lowest(opened) if uniform(state) < 0.5 else any_bit(state, opened)
    return any_bit(state, calls)


@step
def _make_room(state: Record, number: int, start: int, stop: int, dig_chance: float) -> None:
    """Clears parts of a few stacks, most of them ones where the box could stay for nothing."""
    if uniform(state) < _FIRST_PICK_CHANCE:
        state.style.first_start, state.style.first_stop = start, stop
    for _ in range(0 if uniform(state) < 0.1 else 1 + below(state, _MOST_HOSTS)):
        mode = SPARE if uniform(state) > dig_chance else DIG if uniform(state) < 0.6 else REDO
        k = _pick_host(state, number, start, stop, mode) if uniform(state) < 0.8 else any_stack(state)
        top = max(state.legs[k, start].tier[0], 1)
        low = below(state, top) if uniform(state) < 0.6 else 0
        high = low + 1 + below(state, 3) if mode == SPARE and uniform(state) < 0.4 else NO_LIMIT
        clear(state, k, start, stop, low, high, mode)


@step
def _pick_host(state: Record, number: int, start: int, stop: int, mode: int) -> int:
    box, k, calls = state.boxes[number], 0, 1 << start | 1 << stop
    if box.pinned or box.has_home:
        leg = start + below(state, max(stop - start, 1))
        k = stack_in(state.pins[number, leg] or state.homes[number, leg])
        if k != NONE and state.stacks[k].mine and not state.stacks[k].touched:
            return int(k)
    choosy = uniform(state) < 0.8
    for _ in range(SAMPLES):
        k = any_stack(state)
        stack = state.stacks[k]
        block = state.blocks[stack.block]
        if stack.touched or not takes(stack, box) or (box.reefer and not stack.plugs):
            continue
        if block.on_deck:
            free = not block.opened & span(start + 1, stop)
        else:
            free = not block.covers or block.opened & calls == calls
        if (free or not choosy) and (mode != SPARE or _has_stay_to_give(state, k, start, stop)):
            break
    return int(k)


@step
def _has_stay_to_give(state: Record, k: int, start: int, stop: int) -> bool:
    """Whether a stay that can move is in the way, with nothing from the arrival leaving beneath it."""
    for index in range(state.stacks[k].count):
        stay = state.stays[k, index]
        if stay.start == 0:
            if start < stay.stop < stop:
                return False
        elif stay.stop > start and stay.start < stop:
            return True
    return False
