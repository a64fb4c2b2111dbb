"""Finds the stack for one loose box: first by what each block would cost, then by how little it wastes."""

import math

from stowage_app.solvers.chance import below, uniform
from stowage_app.solvers.jit import step
from stowage_app.solvers.ship.costs import lost_room
from stowage_app.solvers.ship.prices import (
    balance_cost,
    bay_cost,
    crane_cost,
    expected_openings,
    opening_share,
    riding_cents,
)
from stowage_app.solvers.ship.records import (
    AFT,
    FORE,
    HIGH_CUBE_EXTRA_MM,
    NO_LIMIT,
    NONE,
    WHOLE,
    Record,
    bit_count,
    highest,
    lowest,
    span,
    stack_in,
    tier_in,
)
from stowage_app.solvers.ship.rules import takes
from stowage_app.solvers.ship.stowing import bring_near, find_index, home_stop

_WIDER_SEARCH = 8
_SPARE_ROOM_SHARE = 0.05
# The rest are in typical restows. A place this cheap ends the search for a better one.
_CHEAP = 0.2
# A stack's own merits take about this much at most off its block's price.
_MOST_GAIN = 0.03
_BARRED_CALL = 0.3
_IDLE_CALL = 0.01
_ANY_IDLE = 0.02
_LOST_TIER = 0.05
_SPARE_HEIGHT = 0.02
_UNEVEN = 0.05
_TIER_100 = 0.15


@step
def choose_stack(state: Record, most_cost: float) -> None:
    """Sets the lot's `stack` and `until`. Only where no stack takes the box cheaply all the way is it cut."""
    lot = state.lot
    lot.stack, lot.score, lot.cents = NONE, most_cost, math.inf
    box = state.boxes[lot.box]
    if box.pinned or box.has_home:
        for leg in range(lot.start, lot.stop):
            k = stack_in(state.pins[lot.box, leg] or state.homes[lot.box, leg])
            if k != NONE and state.stacks[k].mine:
                bring_near(state, state.stacks[k].block)
    _scan(state, lot.stop, lot.stop)
    wants_cut = lot.cents > _CHEAP * state.unit or state.style.shuffled or box.has_home
    if wants_cut and lot.stop > lot.start + 1 and (state.style.may_cut or not box.may_roll):
        _scan(state, lot.start + 1, lot.stop - 1)


@step
def _scan(state: Record, earliest: int, latest: int) -> None:
    lot, count, enough = state.lot, state.my_block_count, state.style.blocks_seen
    offset = below(state, count)
    for turn in range(-state.near_count, count):
        if turn >= enough and lot.stack != NONE:
            cheap = lot.cents < _CHEAP * state.unit or earliest < lot.stop
            if cheap or turn >= _WIDER_SEARCH * enough:
                break
        place = offset + turn
        number = state.near[-1 - turn] if turn < 0 else state.my_blocks[place - count * (place >= count)]
        block = state.blocks[number]
        if (turn < 0 or not block.near) and not block.full & span(lot.start, earliest):
            _try_block(state, block, earliest, latest)


@step
def _try_block(state: Record, block: Record, earliest: int, latest: int) -> None:
    lot = state.lot
    box, start, openings = state.boxes[lot.box], lot.start, expected_openings(state, block)
    if block.shut >> start & 1:
        return
    full = block.full & span(start, latest)
    latest = lowest(full) if full else latest
    loading, least = crane_cost(state, block.bay, start), math.inf
    for stop in range(earliest, latest + 1):
        cost = _fee_share(state, block, openings, stop) + (
            state.ports[stop].cut_cost if stop < lot.stop else 0
        )
        state.stop_costs[stop] = cost + loading + bay_cost(state, block.bay, box.kg, start, stop)
        least = min(least, state.stop_costs[stop])
    if least >= lot.score + _MOST_GAIN * state.unit and not state.keeping:
        return
    for k in range(block.first, block.last):
        stack = state.stacks[k]
        if stack.full[0] & stack.full[1] & span(start, earliest) or not takes(stack, box):
            continue
        if box.reefer and not _may_have_plug(stack, state.legs[k, start], state.legs[k, earliest]):
            continue
        if _is_too_heavy(stack, state.legs[k, start], box):
            continue
        stop, cost = _cheapest_stop(state, k, earliest, latest)
        if stop != NONE and _try_stack(state, k, stop, cost, openings):
            lot.cents = _fee_share(state, block, openings, stop) + (stop < lot.stop) * state.unit


@step
def _may_have_plug(stack: Record, first: Record, last: Record) -> bool:
    free = stack.double_plugs | (stack.plugs & ~first.reefers)
    fore, aft = (
        max(first.through_tier[0], last.through_tier[0]),
        max(first.through_tier[1], last.through_tier[1]),
    )
    return bool(free >> min(fore, aft))


@step
def _is_too_heavy(stack: Record, leg: Record, box: Record) -> bool:
    """For a box that stays through the call. A 20 may still fit at the other end."""
    lightest = leg.lightest[int(box.long)]
    return bool(box.kg - lightest > stack.tolerance and (box.long or not stack.two_ends))


@step
def _fee_share(state: Record, block: Record, openings: int, stop: int) -> float:
    """Restows on a deck. In a hold, the box's share of opening the covers for its lot."""
    start = state.lot.start
    if block.on_deck:
        cents = riding_cents(state, block, openings, start, stop)
        # In a first stowage, a long trip on deck would bar the hold to all that has yet to find a slot.
        if state.style.building and block.last_facing > block.first_facing:
            room = ~state.blocks[state.facing[block.first_facing]].full & span(start + 1, stop)
            cents += _BARRED_CALL * state.unit * bit_count(room & ~openings)
        return cents
    if block.shut >> stop & 1:
        return math.inf
    sharers = min(state.lot.left, state.style.sharers)
    loading = opening_share(state, block, openings, start, sharers)
    return loading + opening_share(state, block, openings, stop, sharers)


@step
def _cheapest_stop(state: Record, k: int, earliest: int, latest: int) -> tuple[int, float]:
    lot, best, least = state.lot, NONE, math.inf
    box = state.boxes[lot.box]
    home = home_stop(state, lot.box, k, lot.start) if box.has_home else NONE
    if box.pinned:
        for leg in range(latest - 1, lot.start - 1, -1):
            if state.pins[lot.box, leg] and stack_in(state.pins[lot.box, leg]) != k:
                latest = leg
    for stop in range(earliest, latest + 1):
        cost = state.stop_costs[stop] - (stop == home) * state.change_cost
        if cost < least and free_ends(state, k, box, lot.start, stop):
            best, least = stop, cost
    return best, least


@step
def free_ends(state: Record, k: int, box: Record, start: int, stop: int) -> int:
    """The ends with room for the box, where it would neither block a stay nor be blocked by one."""
    stack, legs, ends = state.stacks[k], span(start, stop), 0
    first, last = state.legs[k, start], state.legs[k, stop]
    for side in range(2):
        if not stack.full[side] & legs and first.until[side] >= stop and last.since[side] <= start:
            ends |= 1 << side
    if box.long:
        return WHOLE if ends == WHOLE and first.tier[0] == first.tier[1] else 0
    return 0 if stack.long_through & (1 << start | 1 << stop) else ends


@step
def _try_stack(state: Record, k: int, stop: int, cost: float, openings: int) -> bool:
    """Makes the stack the lot's best if it is so and the box really fits."""
    lot, stack = state.lot, state.stacks[k]
    number, start = lot.box, lot.start
    box = state.boxes[number]
    cost += balance_cost(state, k, box.kg, start, stop) + state.style.noise * uniform(state)
    most_gain = stack.strays * state.change_cost
    if cost - most_gain >= lot.score + _MOST_GAIN * state.unit:
        return False
    tiers, headroom, spare_kg = room_in(state, k, box, start, stop)
    if box.mm > headroom or box.kg > spare_kg or _is_too_heavy(stack, state.legs[k, stop], box):
        return False
    cost += _waste(state, k, stop, openings, tiers, headroom)
    if cost - most_gain >= lot.score:
        return False
    lift = tiers_too_low(state, k, number, start)
    if lift > 0:
        if lot.filler == NONE or lift >= min(tiers, lot.left):
            return False
        number = lot.filler
    mate, end = choose_end(state, k, number, stop, lot.mate if lift <= 0 else NONE, lot.reefer_mate)
    if find_index(state, k, number, mate, start, stop, end) == NONE:
        return False
    cost += state.strays_found * state.change_cost
    if cost >= lot.score:
        return False
    lot.stack, lot.until, lot.score = k, stop, cost
    return True


@step
def room_in(state: Record, k: int, box: Record, start: int, stop: int) -> tuple[int, int, int]:
    """The tiers, height and weight that the stack has left for such boxes, at its emptier end."""
    stack = state.stacks[k]
    tier = mm = kg = end_kg = 0
    for call in range(start, stop):
        leg = state.legs[k, call]
        tier, mm = max(tier, min(leg.tier[0], leg.tier[1])), max(mm, min(leg.mm[0], leg.mm[1]))
        fore, aft = leg.short_kg[0], leg.short_kg[1]
        kg = max(kg, 2 * leg.long_kg + fore + aft)
        if not box.long:
            end_kg = max(end_kg, leg.long_kg + 2 * min(fore, aft))
        elif fore + aft:
            end_kg = max(end_kg, leg.long_kg + 2 * max(fore, aft))
    spare = 2 * stack.max_kg - kg
    spare_at_end = 2 * stack.max_kg_20 - end_kg if end_kg or not box.long else 2 * NO_LIMIT
    spare = min(spare >> 1, spare_at_end) if box.long else min(spare, spare_at_end >> 1)
    headroom = stack.max_mm - mm
    return min(stack.tiers - tier, headroom // state.lowest_mm), headroom, spare


@step
def tiers_too_low(state: Record, k: int, number: int, start: int) -> int:
    """How many boxes must go in first, for this one to reach a plug, a 45 ft slot or its pin."""
    box, stack, leg = state.boxes[number], state.stacks[k], state.legs[k, start]
    if not box.fussy:
        return 0
    wanted = stack.first_45 if box.is_45 else 0
    if box.reefer and stack.plugs:
        wanted = max(wanted, lowest(stack.plugs))
    if box.pinned:
        wanted = max(wanted, tier_in(state.pins[number, start]))
    return int(wanted - max(leg.tier[0], leg.tier[1] if stack.two_ends else 0))


@step
def choose_end(state: Record, k: int, number: int, stop: int, mate: int, reefer_mate: int) -> tuple[int, int]:
    """The mate, if any, and the end. Two 20s go in side by side where they can, to keep the stack level."""
    box, start = state.boxes[number], state.lot.start
    if box.long:
        return NONE, WHOLE
    stack, leg, ends = state.stacks[k], state.legs[k, start], free_ends(state, k, box, start, stop)
    if box.pinned or box.has_home:
        slot = state.pins[number, start] or state.homes[number, start]
        if stack_in(slot) == k and slot & 3:
            return NONE, slot & 3
    if ends != WHOLE:
        return NONE, AFT if ends == AFT else FORE
    if leg.tier[0] != leg.tier[1] and not state.style.singles:
        return NONE, FORE if leg.tier[0] < leg.tier[1] else AFT
    if box.reefer and reefer_mate != NONE and stack.double_plugs >> leg.tier[0] & 1:
        mate = reefer_mate
    if mate != NONE and not state.style.singles:
        return mate, FORE
    return NONE, FORE if uniform(state) < 0.5 else AFT


@step
def _waste(state: Record, k: int, stop: int, openings: int, tiers: int, headroom: int) -> float:
    """What the box would spoil for others: calls for which the slot is good, plugs, height, a level top."""
    lot, stack = state.lot, state.stacks[k]
    box, leg = state.boxes[lot.box], state.legs[k, lot.start]
    until = max(leg.until[0], leg.until[1] if stack.two_ends else 0)
    since = max(state.legs[k, stop].since[0], 1)
    if stack.on_deck:
        until = min(until, lowest(openings >> stop << stop | 1 << state.calls))
        since = max(since, highest(openings & span(0, lot.start + 1) | 1))
    idle = max(until - stop, 0) + max(lot.start - since, 0)
    waste = _IDLE_CALL * idle + _ANY_IDLE * (idle > 0) + _TIER_100 * reaches_tier_100(stack, leg)
    if loses_a_tier(state, box, tiers, headroom):
        waste += _LOST_TIER
    elif box.mm == state.lowest_mm and headroom - tiers * box.mm >= HIGH_CUBE_EXTRA_MM:
        waste += _SPARE_HEIGHT
    if not box.long and stack.two_ends:
        waste += _UNEVEN * (-1 if leg.tier[0] != leg.tier[1] else lot.mate == NONE)
    return float(waste * state.unit + _plug_waste(state, k) + _room_waste(state, k, stop, tiers))


@step
def _plug_waste(state: Record, k: int) -> float:
    """A tier with two plugs is best kept for two 20 ft reefers."""
    lot, stack = state.lot, state.stacks[k]
    box, tier = state.boxes[lot.box], state.legs[k, lot.start].tier[0]
    if not (stack.double_plugs if box.reefer else stack.plugs) >> tier:
        return 0.0
    return float(-state.plug_cost if box.reefer and lot.reefer_mate != NONE else state.plug_cost)


@step
def _room_waste(state: Record, k: int, stop: int, tiers: int) -> float:
    """On a ship that is too full: see `lost_room`. The boxes that follow share in it."""
    lot, legs = state.lot, state.fullest_legs & span(state.lot.start, stop)
    if not (state.room_cost and legs):
        return 0.0
    stack, leg, extra_mm = (
        state.stacks[k],
        state.legs[k, lowest(legs)],
        state.boxes[lot.box].mm - state.lowest_mm,
    )
    before = lost_room(state, stack, leg, 0)
    lost = lost_room(state, stack, leg, extra_mm) - before if extra_mm else _SPARE_ROOM_SHARE * (before > 0)
    return float(lost * state.room_cost / math.sqrt(max(min(tiers, lot.left), 1)))


@step
def reaches_tier_100(stack: Record, leg: Record) -> bool:
    return bool(stack.first_100 <= leg.tier[0] < stack.tiers)


@step
def loses_a_tier(state: Record, box: Record, tiers: int, headroom: int) -> bool:
    return bool(headroom - box.mm < (tiers - 1) * state.lowest_mm)
