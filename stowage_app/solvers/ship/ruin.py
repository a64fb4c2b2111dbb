"""Chooses what one step takes out: parts of a few stacks, or all that hangs on one hatch cover."""

import math

from stowage_app.solvers.chance import below, uniform
from stowage_app.solvers.jit import step
from stowage_app.solvers.ship.records import (
    NO_LIMIT,
    NONE,
    Record,
    bit_count,
    lowest,
    span,
    stack_in,
    tier_in,
)
from stowage_app.solvers.ship.rules import is_stray, takes
from stowage_app.solvers.ship.stowing import (
    bring_near,
    is_anchored,
    legs_to_fill,
    loosen,
    release,
    settle,
    touch,
)

# What clearing does to the stays that began before: leaves those from the arrival, ends them all at the
# first call cleared, or takes them back as far as they go, to be extended afresh.
_SPARE, _DIG, _REDO = 0, 1, 2
_SAMPLES = 30


@step
def ruin(state: Record) -> None:
    if state.waiting_count and uniform(state) < (0.5 if state.stranded else state.tune[19]):
        state.move = 0
        _ruin_for_waiting(state)
    elif state.strays and uniform(state) < 0.5:
        state.move = 6
        _ruin_strays(state)
    elif uniform(state) < (state.tune[39] if state.room_cost else state.tune[33]):
        state.move = 5
        _ruin_twins(state)
    elif uniform(state) < state.tune[20] and not state.keeping:
        _ruin_cover(state)
    else:
        state.move = 1
        _ruin_stacks(state)
    if uniform(state) < state.tune[21]:
        for turn in range(state.loose_count):
            _release_other_stays(state, state.loose[turn])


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
            _release_other_stays(state, number)
        _make_room(state, number, start, box.discharge, state.tune[22])


@step
def _ruin_stacks(state: Record) -> None:
    """Takes out one stay with its neighbours, and makes room for it elsewhere."""
    k, index = _pick_stay(state, uniform(state) < state.tune[23])
    if index == NONE:
        return
    stay = state.stays[k, index]
    number, start, stop, tier = stay.box, max(stay.start, 1), stay.stop, stay.tier
    box, chance = state.boxes[number], uniform(state)
    if chance < state.tune[24] and stop > start + (stay.start > 0):
        start = _pick_call_to_dig(state, k, stay)
        _clear(state, k, start, stop, tier, NO_LIMIT, _DIG)
    elif is_anchored(state, k, stay):
        _clear(state, k, 0, state.calls, tier, NO_LIMIT, _REDO)
        start = min(stop, box.discharge - 1)
    elif chance < 0.5:
        _clear(state, k, start, stop, tier, tier + 1 + below(state, 3), _SPARE)
    else:
        _clear(state, k, start, stop, below(state, tier + 1), NO_LIMIT, _SPARE)
    _make_room(state, number, max(start, 1), box.discharge, state.tune[25])


@step
def _ruin_twins(state: Record) -> None:
    """Takes out unlike boxes that leave at the same call, which can trade places at no cost in restows."""
    k, index = _pick_tall_stay(state) if state.room_cost else _pick_stay(state, False)
    if index == NONE:
        return
    stay = state.stays[k, index]
    box, start, stop, tier = state.boxes[stay.box], stay.start, stay.stop, stay.tier
    if start == 0:
        start = 1 + below(state, lowest(state.fullest_legs | 1 << stop))
        _clear(state, k, start, stop, tier, NO_LIMIT, _DIG)
    else:
        _clear(state, k, start, stop, tier, tier + 1 if uniform(state) < 0.6 else NO_LIMIT, _SPARE)
    wanted = 1 + below(state, 3)
    for _ in range(3 * _SAMPLES):
        k = _any_stack(state)
        stack = state.stacks[k]
        if not stack.count or stack.touched:
            continue
        stay = state.stays[k, below(state, stack.count)]
        other = state.boxes[stay.box]
        unlike = other.mm < box.mm and stack.lost_room > 0 if state.room_cost else other.kg != box.kg
        if stay.start and other.discharge == box.discharge and unlike:
            _clear(state, k, stay.start, stay.stop, stay.tier, stay.tier + 1 + below(state, 3), _SPARE)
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
        _clear(state, k, start, stop, state.legs[k, start].tier[0] - 1, NO_LIMIT, _SPARE)
    elif chance < 0.7:
        _clear(state, k, start, stop, tier, NO_LIMIT, _REDO)
    else:
        touch(state, k)
    if home >= 0 and home != k and state.stacks[home].mine and uniform(state) < 0.7:
        _clear(
            state,
            home,
            start,
            stop,
            max(tier_in(state.homes[number, start]) - below(state, 2), 0),
            NO_LIMIT,
            _REDO,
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
    for _ in range(10 * _SAMPLES):
        k = _any_stack(state)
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
            _clear(state, k, stay.start, stay.stop, stay.tier, stay.tier + 1, _SPARE)
            wanted -= 1


@step
def _pick_tall_stay(state: Record) -> tuple[int, int]:
    """The highest tall box of a stack that is close to gaining a tier."""
    best, least = _any_stack(state), math.inf
    for _ in range(1 + below(state, 12)):
        k = _any_stack(state)
        if 0 < state.stacks[k].lost_room < least:
            best, least = k, state.stacks[k].lost_room
    for index in range(state.stacks[best].count - 1, -1, -1):
        stay = state.stays[best, index]
        tall = state.boxes[stay.box].mm > state.lowest_mm
        if tall and state.fullest_legs & span(stay.start, stay.stop) and uniform(state) < 0.7:
            return best, index
    return best, NONE


@step
def _pick_stay(state: Record, troubled: bool) -> tuple[int, int]:
    """A stack and an index, which is NONE if the stacks tried are empty."""
    k, index = 0, NONE
    for _ in range(_SAMPLES):
        k, index = _any_stack(state), NONE
        stack = state.stacks[k]
        if stack.count:
            index = below(state, stack.count)
            stay = state.stays[k, index]
            if _is_restowed(state, k, stay) if troubled else stay.start or uniform(state) < 0.2:
                break
    return k, index


@step
def _is_restowed(state: Record, k: int, stay: Record) -> bool:
    block, box = state.blocks[state.stacks[k].block], state.boxes[stay.box]
    rides = block.on_deck and block.opened & span(stay.start + 1, stay.stop) != 0
    return bool(rides or stay.stop < box.discharge or stay.start > box.load)


@step
def _any_stack(state: Record) -> int:
    return int(state.my_stacks[below(state, state.my_stack_count)])


@step
def _pick_call_to_dig(state: Record, k: int, stay: Record) -> int:
    """Mostly a call at which the cover opens anyway, and often the first of them."""
    calls = span(stay.start + 1, stay.stop)
    opened = state.blocks[state.stacks[k].block].opened & calls
    if opened and uniform(state) < 0.7:
        return lowest(opened) if uniform(state) < 0.5 else _any_bit(state, opened)
    return _any_bit(state, calls)


@step
def _any_bit(state: Record, bits: int) -> int:
    for _ in range(below(state, bit_count(bits))):
        bits &= bits - 1
    return lowest(bits)


@step
def _make_room(state: Record, number: int, start: int, stop: int, dig_chance: float) -> None:
    """Clears parts of a few stacks, most of them ones where the box could stay for nothing."""
    if uniform(state) < state.tune[26]:
        state.style.first_start, state.style.first_stop = start, stop
    for _ in range(int(state.tune[27] * uniform(state) + 0.8)):
        mode = _SPARE if uniform(state) > dig_chance else _DIG if uniform(state) < 0.6 else _REDO
        k = _pick_host(state, number, start, stop, mode) if uniform(state) < 0.8 else _any_stack(state)
        top = max(state.legs[k, start].tier[0], 1)
        low = below(state, top) if uniform(state) < 0.6 else 0
        high = low + 1 + below(state, 3) if mode == _SPARE and uniform(state) < 0.4 else NO_LIMIT
        _clear(state, k, start, stop, low, high, mode)


@step
def _pick_host(state: Record, number: int, start: int, stop: int, mode: int) -> int:
    box, k, calls = state.boxes[number], 0, 1 << start | 1 << stop
    if box.pinned or box.has_home:
        leg = start + below(state, max(stop - start, 1))
        k = stack_in(state.pins[number, leg] or state.homes[number, leg])
        if k != NONE and state.stacks[k].mine and not state.stacks[k].touched:
            return int(k)
    choosy = uniform(state) < 0.8
    for _ in range(_SAMPLES):
        k = _any_stack(state)
        stack = state.stacks[k]
        block = state.blocks[stack.block]
        if stack.touched or not takes(stack, box) or (box.reefer and not stack.plugs):
            continue
        if block.on_deck:
            free = not block.opened & span(start + 1, stop)
        else:
            free = not block.covers or block.opened & calls == calls
        if (free or not choosy) and (mode != _SPARE or _has_stay_to_give(state, k, start, stop)):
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


@step
def _ruin_cover(state: Record) -> None:
    """Changes the calls at which one hold is worked, and frees the deck above and some cargo elsewhere."""
    number = state.my_blocks[below(state, state.my_block_count)]
    block = state.blocks[number]
    if block.on_deck and block.last_facing > block.first_facing:
        number = state.facing[block.first_facing + below(state, block.last_facing - block.first_facing)]
    hold, chance = state.blocks[number], uniform(state)
    bring_near(state, number)
    state.style.forgetful = False
    state.move = 4
    if hold.on_deck or not hold.opened or chance < state.tune[28]:
        _clear_block(state, hold, 0, state.calls, _SPARE if uniform(state) < 0.5 else _REDO)
        _clear_decks(state, hold, 0, state.calls)
    elif chance < state.tune[29]:
        state.move = 2
        _shut(state, hold)
    else:
        state.move = 3
        _open(state, hold)
    for _ in range(below(state, int(state.tune[30]))):
        k, index = _pick_stay(state, uniform(state) < 0.7)
        if index != NONE:
            stay = state.stays[k, index]
            if uniform(state) < state.tune[31]:
                _clear_block(state, state.blocks[state.stacks[k].block], stay.start, stay.stop, _SPARE)
            else:
                _clear(state, k, stay.start, stay.stop, 0, NO_LIMIT, _SPARE)


@step
def _shut(state: Record, hold: Record) -> None:
    """Keeps the hold shut at one call or a few, rather those with little work."""
    call, other = _any_bit(state, hold.opened), _any_bit(state, hold.opened)
    if hold.moves[other] < hold.moves[call] if uniform(state) < 0.5 else other < call:
        call = other
    last = call + 1 + (below(state, 4) if uniform(state) < 0.3 else 0)
    hold.shut = span(call, last)
    hold.planned &= ~hold.shut
    if uniform(state) < 0.3:
        hold.planned |= 1 << _pick_call_to_open(state, hold) & ~hold.shut
    for k in range(hold.first, hold.last):
        low = NO_LIMIT
        for index in range(state.stacks[k].count):
            stay = state.stays[k, index]
            if hold.shut & (1 << stay.start | 1 << stay.stop):
                low = min(low, stay.tier)
        if low != NO_LIMIT:
            _clear(state, k, call - 1, last, low, NO_LIMIT, _REDO)
    if uniform(state) < 0.7:
        _clear_decks(state, hold, call - 1, last)


@step
def _open(state: Record, hold: Record) -> None:
    """Has the hold worked at one more call, and frees boxes elsewhere that come or go there."""
    call = _pick_call_to_open(state, hold)
    hold.planned |= 1 << call
    _clear_decks(state, hold, call - 1, call + 1)
    if uniform(state) < 0.5:
        _clear_block(state, hold, call - 1, call + 1, _SPARE)
    wanted = 1 + below(state, 5)
    for _ in range(_SAMPLES):
        k, index = _pick_stay(state, uniform(state) < 0.5)
        stay = state.stays[k, max(index, 0)]
        if index != NONE and stay.start and (stay.start == call or stay.stop == call):
            _clear(state, k, stay.start, stay.stop, 0, NO_LIMIT, _SPARE)
            wanted -= 1
            if not wanted:
                break


@step
def _pick_call_to_open(state: Record, hold: Record) -> int:
    """Calls with more to load or discharge come up more often."""
    call = 1
    for _ in range(4):
        box = state.boxes[below(state, state.box_count)]
        call = box.load if box.load and uniform(state) < 0.5 else box.discharge
        if not hold.opened >> call & 1:
            break
    return int(call)


@step
def _clear_decks(state: Record, hold: Record, first: int, last: int) -> None:
    mode = _REDO if uniform(state) < state.tune[32] else _SPARE
    for link in range(hold.first_facing, hold.last_facing):
        _clear_block(state, state.blocks[state.facing[link]], first, last, mode)


@step
def _clear_block(state: Record, block: Record, first: int, last: int, mode: int) -> None:
    for k in range(block.first, block.last):
        bring_near(state, state.stacks[k].block)
        _clear(state, k, first, last, 0, NO_LIMIT, mode)


@step
def _clear(state: Record, k: int, first: int, last: int, low: int, high: int, mode: int) -> None:
    """Releases the stays between two calls and two tiers."""
    stack, changed = state.stacks[k], False
    for index in range(stack.count - 1, -1, -1):
        stay = state.stays[k, index]
        anchored = is_anchored(state, k, stay)
        # A stay from the arrival that was cut short may now last longer.
        within = stay.start < last and (stay.stop > first or (anchored and mode == _REDO))
        if not within or not low <= stay.tier < high or (anchored and mode == _SPARE):
            continue
        touch(state, k)
        loosen(state, stay.box, 0)
        changed |= release(state, k, index, first if mode == _DIG else 0)
    if changed:
        stack.dug |= mode == _DIG
        settle(state, k)


@step
def _release_other_stays(state: Record, number: int) -> None:
    """Frees the box's whole trip, so that it may do with fewer restows, or have them at other calls."""
    box, done = state.boxes[number], NONE
    for leg in range(box.load, box.discharge):
        k = state.stack_on[number, leg]
        if box.missing >> leg & 1 or k == done or not state.stacks[k].mine or state.stacks[k].dug:
            continue
        done, changed = k, False
        touch(state, k)
        for index in range(state.stacks[k].count - 1, -1, -1):
            stay = state.stays[k, index]
            if stay.box == number and not is_anchored(state, k, stay):
                changed |= release(state, k, index, 0)
        if changed:
            settle(state, k)
