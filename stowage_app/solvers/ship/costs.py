"""Running sums of the fee, and the cost that steers the search."""

import math

from stowage_app.solvers.jit import step
from stowage_app.solvers.ship.records import (
    ACROSS,
    FIRST_BAY,
    HIGH_CUBE_EXTRA_MM,
    HULL_LIMITS,
    NO_LIMIT,
    STANDARD_MM,
    UP,
    Record,
    bit_count,
    lowest,
    span,
)
from stowage_app.solvers.ship.rules import is_stray

_TYPICAL_SHIFT_M = 20
_WIDE_OPEN_MOVES = 80


@step
def recount(state: Record, k: int) -> None:
    """Brings every sum up to date after stack `k`'s stays have changed."""
    tally(state, k, -1)
    survey(state, k)
    tally(state, k, 1)
    recount_bay(state, k)


@step
def survey(state: Record, k: int) -> None:
    """Works out the stack's own figures from its stays."""
    stack = state.stacks[k]
    empty = state.legs[k, 0]
    empty.moment = empty.long_kg = empty.reefers = empty.moves = empty.riding = 0
    for side in range(2):
        empty.tier[side], empty.mm[side] = stack.steps[side], stack.steps[side] * STANDARD_MM
        empty.until[side], empty.since[side], empty.short_kg[side] = state.calls, 0, 0
        empty.lightest[side], empty.through_tier[side] = NO_LIMIT, stack.steps[side]
    for call in range(1, state.calls + 1):
        state.legs[k, call] = empty
    stack.restow_cents = stack.long_through = stack.strays = stack.lost_plugs = 0
    for index in range(stack.count):
        _add_stay(state, k, state.stays[k, index])
    for side in range(2):
        full = stack.locked
        for call in range(1, state.calls):
            leg = state.legs[k, call]
            full |= (leg.tier[side] >= stack.tiers or leg.mm[side] + state.lowest_mm > stack.max_mm) << call
        stack.full[side] = full
    stack.lost_room, legs = 0.0, state.fullest_legs
    while legs:
        stack.lost_room += lost_room(state, stack, state.legs[k, lowest(legs)], 0)
        legs &= legs - 1


@step
def lost_room(state: Record, stack: Record, leg: Record, more_mm: int) -> float:
    """About the tiers that the stack's height leaves unusable, were its boxes `more_mm` taller.

    It is concave, so that tall boxes gather in few stacks and the others can be filled to the top.
    """
    unused = (stack.tiers - leg.tier[0]) * state.lowest_mm
    over = min(
        leg.mm[0] + more_mm + unused - stack.max_mm, leg.mm[0] + more_mm - leg.tier[0] * state.lowest_mm
    )
    return 0.2 + 0.3 * math.sqrt(over / HIGH_CUBE_EXTRA_MM) if over > 0 else 0.0


@step
def _add_stay(state: Record, k: int, stay: Record) -> None:
    stack, box, first = state.stacks[k], state.boxes[stay.box], state.legs[k, stay.start]
    start, stop, one, other = stay.start, stay.stop, 1 - (stay.end & 1), stay.end >> 1
    if start:
        stay.tier = max(first.tier[one], first.tier[other])
    top = max(first.mm[one], first.mm[other]) + box.mm
    moment, short_kg = box.kg * (stack.floor + (top - box.mm / 2) / 1000), 0 if box.long else box.kg
    first.moves += 1
    state.legs[k, stop].moves += 1
    for call in range(start, stop):
        leg = state.legs[k, call]
        leg.tier[one] = leg.tier[other] = stay.tier + 1
        leg.mm[one] = leg.mm[other] = top
        leg.short_kg[one] += short_kg
        leg.long_kg += box.kg - short_kg
        leg.moment += moment
        leg.reefers |= box.reefer << stay.tier
        if call > start:
            leg.riding += 1
            leg.through_tier[one] = leg.through_tier[other] = stay.tier + 1
            leg.lightest[int(box.long)] = min(leg.lightest[int(box.long)], box.kg)
            leg.until[one] = leg.until[other] = stop
            leg.since[one] = leg.since[other] = start
    if stack.plugs >> stay.tier & 1:
        stack.lost_plugs += (stop - max(start, 1)) * plugs_lost(stack, box, stay.tier)
    if box.long:
        stack.long_through |= span(start + 1, stop)
    if stop < box.discharge:
        stack.restow_cents += state.ports[stop].shift_cents
    stack.strays += box.has_home and is_stray(state, k, stay, stay.tier)


@step
def plugs_lost(stack: Record, box: Record, tier: int) -> int:
    """In halves: the plugs that go with the box's part of a tier, less the one that it uses."""
    plugs = (stack.plugs >> tier & 1) + (stack.double_plugs >> tier & 1)
    return int(plugs * (2 if box.long or not stack.two_ends else 1) - 2 * box.reefer)


@step
def tally(state: Record, k: int, sign: int) -> None:
    """Adds the stack's figures to those of its block and of the ship, or takes them off."""
    stack = state.stacks[k]
    block = state.blocks[stack.block]
    state.cents += sign * stack.restow_cents
    state.strays += sign * stack.strays
    state.lost_plugs += sign * stack.lost_plugs
    state.lost_room += sign * stack.lost_room
    for call in range(1, state.calls + 1):
        leg = state.legs[k, call]
        block.moves[call] += sign * leg.moves
        block.riding[call] += sign * leg.riding
        kg = sign * (leg.long_kg + leg.short_kg[0] + leg.short_kg[1])
        state.ports[call].heel += kg * stack.lever
        if call <= state.hull_legs:
            masses = state.hull[call].masses
            masses[FIRST_BAY + stack.bay] += kg * 0.001
            masses[ACROSS] += kg * 0.001 * stack.tcg
            masses[UP] += sign * 0.001 * leg.moment


@step
def recount_bay(state: Record, k: int) -> None:
    """The covers that open in stack `k`'s bay, the boxes that ride on them, and the bay's crane moves."""
    stack = state.stacks[k]
    own, bay = state.blocks[stack.block], state.bays[stack.bay]
    own.full = -1
    for other in range(own.first, own.last):
        own.full &= state.stacks[other].full[0] & state.stacks[other].full[1]
    if not own.on_deck and own.covers:
        _note_openings(state, own)
    for call in range(1, state.calls + 1):
        bay.moves[call] = bay.open_covers[call] = 0
    cents = blurred = spread = 0.0
    for number in range(bay.first, bay.last):
        block = state.blocks[number]
        for call in range(1, state.calls + 1):
            bay.moves[call] += block.moves[call]
        calls = block.opened
        while calls:
            call = lowest(calls)
            calls &= calls - 1
            if block.on_deck:
                fee = block.riding[call] * state.ports[call].shift_cents
                bay.moves[call] += 2 * block.riding[call]
                block.openness[call] = share = openness(state, _moves_beneath(state, block, call))
            else:
                fee = bit_count(block.covers & ~bay.open_covers[call]) * state.ports[call].cover_cents
                bay.open_covers[call] |= block.covers
                share = openness(state, block.moves[call])
                spread += math.sqrt(block.moves[call])
            cents += fee
            blurred += fee * (share - 1)
    state.cents += cents - bay.cents
    state.blur_cents += blurred - bay.blur_cents
    state.total_spread_cost += spread - bay.spread_cost
    bay.cents, bay.blur_cents, bay.spread_cost = cents, blurred, spread


@step
def openness(state: Record, moves: float) -> float:
    """How far a cover counts as open for so many moves under it: wholly, once there is no `blur`.

    Until then each box taken from a hold with little work gains something, and so does each that is put
    on a cover that is nearly shut.
    """
    return float((1 + state.blur / _WIDE_OPEN_MOVES) * moves / (moves + state.blur)) if moves else 0.0


@step
def _moves_beneath(state: Record, deck: Record, call: int) -> int:
    moves = 0
    for link in range(deck.first_facing, deck.last_facing):
        moves += state.blocks[state.facing[link]].moves[call]
    return moves


@step
def _note_openings(state: Record, hold: Record) -> None:
    opened = 0
    for call in range(1, state.calls + 1):
        opened |= (hold.moves[call] > 0) << call
    if opened == hold.opened:
        return
    hold.opened = opened
    for link in range(hold.first_facing, hold.last_facing):
        deck, cleared = state.blocks[state.facing[link]], 0
        for back in range(deck.first_facing, deck.last_facing):
            cleared |= state.blocks[state.facing[back]].opened
        deck.unsettled |= deck.fragile and (cleared & ~deck.opened) != 0
        deck.opened = cleared


@step
def set_missing(state: Record, box: Record, legs: int) -> None:
    was_ashore, now_ashore = is_ashore(box, box.missing), is_ashore(box, legs)
    change = int(now_ashore) - int(was_ashore)
    state.stranded += int(legs != 0) - int(box.missing != 0) - change
    state.ashore += change
    state.ports[box.load].handled -= change
    state.ports[box.discharge].handled -= change
    box.missing = legs


@step
def is_ashore(box: Record, missing: int) -> bool:
    return bool(box.may_roll and missing == span(box.load, box.discharge))


@step
def waiting_cost(state: Record, box: Record, missing: int) -> float:
    if not missing:
        return 0.0
    return float(state.ashore_cost if is_ashore(box, missing) else state.stranded_cost)


@step
def total_cost(state: Record) -> float:
    """What the search minimises. Also sets `fee_cents`, which is exact but for the ballast."""
    delay_cents = cost = 0.0
    state.excess_heel = 0
    for call in range(1, state.calls + 1):
        port = state.ports[call]
        state.excess_heel += max(abs(port.heel) - state.heel_limit, 0)
        if port.cranes:
            delay, rounded = crane_delay(state, call)
            delay_cents += delay * port.delay_cents
            cost += rounded * port.delay_cents
        if call <= state.hull_legs:
            cost += hull_cost(state, state.hull[call])
    state.fee_cents = state.cents + delay_cents + state.ashore * state.roll_cents
    cost += state.cents + state.total_spread_cost * state.spread_cost + state.excess_heel * state.heel_cost
    cost += state.ashore * state.ashore_cost + state.stranded * state.stranded_cost
    cost += state.lost_room * state.room_cost + state.blur_cents
    cost += state.lost_plugs * state.lost_plug_cost
    state.plan_cost = max(state.fee_cents, state.allowed_cents) + state.strays * state.change_cost
    # A plan to keep gains little from a fee below what is allowed.
    cost += state.strays * state.change_cost + 0.9 * max(state.allowed_cents - state.fee_cents, 0.0)
    return float(cost)


@step
def crane_delay(state: Record, call: int) -> tuple[int, float]:
    """The delay, and a rounded form of it that also feels the pairs of bays just behind the busiest."""
    port = state.ports[call]
    even = (port.handled + port.cranes - 1) // port.cranes
    delay, fourth_powers = 0, 0.0
    for bay in range(state.bay_count):
        over = pair_moves(state, bay, call) - even
        if over > 0:
            delay = max(delay, over)
            fourth_powers += float(over * over) ** 2
    return delay, (delay + math.sqrt(math.sqrt(fourth_powers))) / 2 if delay else 0.0


@step
def pair_moves(state: Record, bay: int, call: int) -> int:
    """Of this bay and the one before."""
    here = state.bays[bay]
    return int(here.moves[call] + (0 if here.apart else state.bays[bay - 1].moves[call]))


@step
def hull_cost(state: Record, hull: Record) -> float:
    for limit in range(HULL_LIMITS):
        hull.prices[limit] = hull.offsets[limit]
    for mass in range(FIRST_BAY + state.bay_count):
        amount = hull.masses[mass]
        for limit in range(HULL_LIMITS):
            hull.prices[limit] += hull.slopes[mass, limit] * amount
    cost = 0.0
    for limit in range(HULL_LIMITS):
        if hull.prices[limit] > 0:
            cost += hull.prices[limit] ** 2 * hull.softness[limit]
    return cost


@step
def reprice(state: Record) -> None:
    """What one more move or tonne would cost. It follows `total_cost`, whose hull prices it reads."""
    for call in range(1, state.calls + 1):
        port = state.ports[call]
        if port.cranes:
            port.even_split = (port.handled + port.cranes - 1) // port.cranes
            port.delay = crane_delay(state, call)[0]
        if call <= state.hull_legs:
            hull, running = state.hull[call], state.hull[call + 1].cost_before
            for mass in range(FIRST_BAY + state.bay_count):
                running[mass] = hull.cost_before[mass]
            for limit in range(HULL_LIMITS):
                if hull.prices[limit] > 0:
                    rate = 2 * hull.prices[limit] * hull.softness[limit]
                    for mass in range(FIRST_BAY + state.bay_count):
                        running[mass] += rate * hull.slopes[mass, limit]
    costs, least, most = state.hull[state.hull_legs + 1].cost_before, math.inf, -math.inf
    for mass in range(FIRST_BAY, FIRST_BAY + state.bay_count):
        least, most = min(least, costs[mass]), max(most, costs[mass])
    by_tonne = most - least + _TYPICAL_SHIFT_M * (abs(costs[ACROSS]) + abs(costs[UP]))
    state.hull_gain = by_tonne * state.mean_kg * 0.001 / max(state.hull_legs, 1)
