"""Puts the loose boxes back: lets stays run on, then stows the rest lot by lot, a stack at a time."""

import math

from stowage_app.solvers.chance import below
from stowage_app.solvers.jit import step
from stowage_app.solvers.ship.choosing import (
    choose_end,
    choose_stack,
    free_ends,
    loses_a_tier,
    reaches_tier_100,
    room_in,
    tiers_too_low,
)
from stowage_app.solvers.ship.costs import (
    is_ashore,
    recount_bay,
    set_missing,
    survey,
    tally,
    waiting_cost,
)
from stowage_app.solvers.ship.extending import end_of_gap, extend_stays
from stowage_app.solvers.ship.records import NO_LIMIT, NONE, Record, lowest, span, tier_in
from stowage_app.solvers.ship.rules import takes
from stowage_app.solvers.ship.stowing import find_index, insert, legs_to_fill, settle, touch

# A key in the queue holds, from the top: the lot's turn, its start, its stop, the box's turn, the box.
_BOX_BITS, _LOT_SHIFT = 17, 37
_BOX_MASK = (1 << _BOX_BITS) - 1
_TURNS_A_LEG, _LAST_TURN = 8, 400
_MOST_MISFITS = 4


@step
def recreate(state: Record) -> bool:
    """False if it is given up as too dear. Boxes that find no slot are left waiting."""
    for on_deck in range(2):
        for turn in range(state.touched_count):
            stack = state.stacks[state.touched[turn]]
            if stack.on_deck == on_deck and not stack.dug:
                extend_stays(state, state.touched[turn])
    # A box that is cut, or lifted off a cover, needs another round for the rest of its trip.
    progress = True
    while progress:
        _settle_decks(state)
        count, most_cents, progress = _fill_queue(state), state.most_cents, False
        for sweep in range(1 - state.style.fussy_first, 2):
            state.lot.last = 0
            while state.lot.last < count:
                _next_lot(state, count)
                progress |= _stow_lot(state, sweep == 0)
                if state.cents + state.blur_cents > state.most_cents:
                    return False
        state.most_cents = most_cents
    return not state.stuck


@step
def _settle_decks(state: Record) -> None:
    """Boxes that arrived breaking a rule are excused only until their cover is opened."""
    for turn in range(state.near_count):
        hold = state.blocks[state.near[turn]]
        for link in range(hold.first_facing, hold.last_facing):
            deck = state.blocks[state.facing[link]]
            if deck.unsettled:
                deck.unsettled = False
                for k in range(deck.first, deck.last):
                    if state.stacks[k].fragile:
                        settle(state, k)


@step
def _fill_queue(state: Record) -> int:
    """Long trips go first, since short ones can stand on them. In a lot the fussy lead, then the heavy."""
    style, count, salt = state.style, 0, below(state, 1 << 20) * 2 + 1
    disorder = (
        0 if style.building else _TURNS_A_LEG * 25 if style.shuffled else below(state, _TURNS_A_LEG * 5)
    )
    for turn in range(state.loose_count):
        number = state.loose[turn]
        box = state.boxes[number]
        legs = legs_to_fill(box)
        if not legs:
            continue
        start = lowest(legs)
        stop = end_of_gap(legs, start)
        trip = start << 6 | stop
        lot_turn = _LAST_TURN - _TURNS_A_LEG * (stop - start) + _scatter(trip, salt, disorder)
        if style.building:
            lot_turn += _LAST_TURN * start
        if start == style.first_start and stop == style.first_stop:
            lot_turn = 0
        box_turn = box.kind << 13 | max(8191 - (box.kg >> 3), 0)
        if box.has_home:
            box_turn = tier_in(state.homes[number, start]) << 13
        elif style.shuffled:
            box_turn = below(state, 1 << 19)
        state.queue[count] = (lot_turn << 12 | trip) << _LOT_SHIFT | box_turn << _BOX_BITS | number
        count += 1
    _sort_queue(state, count)
    return count


@step
def _scatter(trip: int, salt: int, count: int) -> int:
    """A number below `count` that looks random, but is the same for every box of a trip."""
    return (trip * salt * 0x9E3779B1 >> 20 & 255) * count >> 8


@step
def _sort_queue(state: Record, count: int) -> None:
    """Shell sort, since NumPy's would allocate."""
    gap = count
    while gap > 1:
        gap = gap // 3 if gap > 8 else 1
        for index in range(gap, count):
            key, place = state.queue[index], index
            while place >= gap and state.queue[place - gap] > key:
                state.queue[place] = state.queue[place - gap]
                place -= gap
            state.queue[place] = key


@step
def _next_lot(state: Record, count: int) -> None:
    lot = state.lot
    lot.first, lot.left = lot.last, 0
    trip = state.queue[lot.first] >> _LOT_SHIFT
    lot.start, lot.stop = trip >> 6 & 63, trip & 63
    while lot.last < count and state.queue[lot.last] >> _LOT_SHIFT == trip:
        lot.left += _still_loose(state, lot.last) != NONE
        lot.last += 1


@step
def _still_loose(state: Record, place: int) -> int:
    """The box at this place in the queue, or NONE once it has a slot."""
    number = state.queue[place] & _BOX_MASK
    return int(number) if state.boxes[number].missing >> state.lot.start & 1 else NONE


@step
def _stow_lot(state: Record, only_fussy: bool) -> bool:
    """Each box that is still loose leads the way to a stack, and others follow it in."""
    lot, left, failed_kind, failed_kg = state.lot, state.lot.left, NONE, 0
    for place in range(lot.first, lot.last):
        number = _still_loose(state, place)
        if number == NONE or (only_fussy and not state.boxes[number].fussy):
            continue
        box = state.boxes[number]
        alike = box.kind == failed_kind and 0.9 * failed_kg < box.kg <= failed_kg and not box.pinned
        if not alike and not _lead(state, number, only_fussy):
            failed_kind, failed_kg = box.kind, box.kg
        if not only_fussy and _still_loose(state, place) != NONE:
            state.most_cents -= waiting_cost(state, box, box.missing)
        if state.cents + state.blur_cents > state.most_cents:
            break
    return bool(lot.left < left)


@step
def _lead(state: Record, number: int, only_fussy: bool) -> bool:
    lot, box = state.lot, state.boxes[number]
    lot.box, lot.filler = number, _find_plain(state, number, False) if box.fussy else NONE
    lot.mate = NONE if box.long else _find_plain(state, number, False)
    lot.reefer_mate = _find_plain(state, number, True) if box.reefer and not box.long else NONE
    while True:
        choose_stack(state, state.ashore_cost if is_ashore(box, box.missing) else math.inf)
        if lot.stack != NONE or (lot.mate == NONE and lot.reefer_mate == NONE):
            break
        lot.mate = lot.reefer_mate = NONE
    k = lot.stack
    if k == NONE:
        return False
    touch(state, k)
    tally(state, k, -1)
    for _ in range(tiers_too_low(state, k, number, lot.start)):
        filler = _find_plain(state, number, False)
        if filler == NONE or not _add(state, filler, True):
            break
    if _add(state, number, lot.mate != NONE or lot.reefer_mate != NONE) or _add(state, number, False):
        _pour(state, only_fussy)
    tally(state, k, 1)
    recount_bay(state, k)
    return True


@step
def _find_plain(state: Record, number: int, reefer: bool) -> int:
    """Another loose box of the lot with the same length and no special needs, close below in weight."""
    box, found = state.boxes[number], NONE
    for place in range(state.lot.first, state.lot.last):
        candidate = _still_loose(state, place)
        if candidate in (NONE, number):
            continue
        other = state.boxes[candidate]
        plain = other.reefer and not other.pinned if reefer else not (other.fussy or other.on_top)
        if plain and other.long == box.long and (box.long or other.mm == box.mm) and not other.has_home:
            found = candidate
            if other.kg <= box.kg:
                break
    return found


@step
def _add(state: Record, number: int, with_mate: bool) -> bool:
    """Puts a box into the lot's stack, if it fits."""
    lot, box = state.lot, state.boxes[number]
    k, mate, reefer_mate = lot.stack, NONE, NONE
    if with_mate and not box.long:
        mate = _find_plain(state, number, False)
        reefer_mate = _find_plain(state, number, True) if box.reefer else NONE
    mate, end = choose_end(state, k, number, lot.until, mate, reefer_mate)
    index = find_index(state, k, number, mate, lot.start, lot.until, end)
    if index == NONE:
        return False
    count = insert(state, k, index, number, mate, lot.start, lot.until, end)
    for offset in range(count):
        added = state.boxes[mate if offset else number]
        set_missing(state, added, added.missing & ~span(lot.start, lot.until))
    lot.left -= count
    survey(state, k)
    return True


@step
def _pour(state: Record, only_fussy: bool) -> None:
    """Fills the stack with those of the lot that spoil nothing there."""
    lot, style = state.lot, state.style
    leader, k = state.boxes[lot.box], lot.stack
    # Where the leader pays, other kinds may do better elsewhere.
    shunned = ~(1 << leader.kind) if lot.cents > 0.3 * state.unit else 0
    poured, misfits, kind, most_kg = 1, 0, NONE, NO_LIMIT
    for place in range(lot.first, lot.last):
        if (
            poured >= style.most_poured
            or misfits == _MOST_MISFITS
            or state.stacks[k].full[0] >> lot.start & 1
        ):
            break
        number = _still_loose(state, place)
        if number == NONE:
            continue
        box = state.boxes[number]
        if shunned >> box.kind & 1 or box.pinned or (only_fussy and not box.fussy):
            continue
        if box.kind != kind:
            kind, most_kg = box.kind, _most_kg_to_follow(state, number)
        if box.kg > most_kg:
            continue
        if _add(state, number, True):
            poured, kind = poured + 1, NONE
        else:
            misfits, most_kg = misfits + 1, box.kg * 2 // 3


@step
def _most_kg_to_follow(state: Record, number: int) -> int:
    """Leaves enough of the stack's weight for the tiers above. 0 if such a box should not follow at all."""
    lot, box, k = state.lot, state.boxes[number], state.lot.stack
    stack, leg = state.stacks[k], state.legs[k, lot.start]
    if not takes(stack, box) or not free_ends(state, k, box, lot.start, lot.until):
        return 0
    at_plug = stack.plugs >> min(leg.tier[0], leg.tier[1]) & 1
    if box.reefer and not at_plug:
        return 0
    if at_plug and not box.reefer and state.boxes[lot.box].reefer and state.plug_cost > state.style.noise:
        return 0
    tiers, headroom, spare_kg = room_in(state, k, box, lot.start, lot.until)
    if tiers == 0 or reaches_tier_100(stack, leg) or loses_a_tier(state, box, tiers, headroom):
        return 0
    reserve = (tiers - 1) * state.style.reserve_kg
    return int(spare_kg - (reserve if box.long else reserve / 2))
