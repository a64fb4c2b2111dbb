"""Trades that ease the heel and restow nothing: of two like stacks, or of two pieces with one span.

In a wide bay one box weighs more on the heel than the whole limit, so a search that had to keep within it
could hardly move. It moves freely instead, and these trades bring the bay upright afterwards.
"""

from stowage_app.solvers.chance import below, uniform
from stowage_app.solvers.jit import step
from stowage_app.solvers.search.itinerary import itinerary_fits
from stowage_app.solvers.search.records import Record, State, box_of, end_of, start_of
from stowage_app.solvers.search.recreate import restore
from stowage_app.solvers.search.ruin import set_aside
from stowage_app.solvers.search.stowing import stow

_WHOLE_STACKS_CHANCE = 0.5


@step
def try_trade(state: State) -> None:
    tally, count = state.tally, len(state.stacks)
    number = below(tally, count)
    one = state.stacks[number]
    other = state.stacks[(number + 1 + below(tally, count - 1)) % count]
    if one.group == other.group and uniform(tally) < _WHOLE_STACKS_CHANCE:
        _trade_places(tally, one, other)
    else:
        _trade_pieces(state, one, other, 1 + below(tally, tally.calls - 1))


@step
def _trade_places(tally: Record, one: Record, other: Record) -> None:
    arm, gain = other.lever - one.lever, 0.0
    for leg in range(1, tally.calls):
        gain += _gain(tally, leg, arm * (one.kg[leg] - other.kg[leg]))
    if gain > 0:
        for leg in range(1, tally.calls):
            tally.lever_sum[leg] += arm * (one.kg[leg] - other.kg[leg])
        one.lever, other.lever = other.lever, one.lever
        one.place, other.place = other.place, one.place


@step
def _trade_pieces(state: State, one: Record, other: Record, leg: int) -> None:
    if one.height[leg] == 0:
        return
    piece = one.pieces[leg, below(state.tally, one.height[leg])]
    box, start, end = state.boxes[box_of(piece)], start_of(piece), end_of(piece)
    for tier in range(other.height[leg]):
        twin = other.pieces[leg, tier]
        twin_box = state.boxes[box_of(twin)]
        # A box that was on board on arrival cannot be taken out from under others.
        if start_of(twin) == start and end_of(twin) == end and box.load and twin_box.load:
            gain = 0.0
            for aboard in range(start, end):
                gain += _gain(state.tally, aboard, (other.lever - one.lever) * (box.kg - twin_box.kg))
            if gain > 0 and _swap_stacks(state, box_of(piece), box_of(twin), end):
                return


@step
def _swap_stacks(state: State, first: int, second: int, end: int) -> bool:
    """Gives each box the other's stack for its piece up to `end`, if the rules allow."""
    state.scratch.count, state.scratch.blink_chance = 0, 0.0
    set_aside(state, first)
    set_aside(state, second)
    for turn in range(2):
        # The new itinerary is drafted in a spare row, so that the old one is there to restore.
        index, itinerary = state.scratch.boxes[turn], state.old_itineraries[2 + turn]
        state.old_itineraries[2 + turn] = state.old_itineraries[turn]
        itinerary.stack_until[end] = state.old_itineraries[1 - turn].stack_until[end]
        if not itinerary_fits(state, index, itinerary):
            restore(state)
            return False
        state.itineraries[index] = itinerary
        stow(state, index)
    return True


@step
def _gain(tally: Record, leg: int, change: int) -> float:
    """By squares, so that the worst legs count most and the others are drawn away from their limits."""
    return float(tally.lever_sum[leg]) ** 2 - float(tally.lever_sum[leg] + change) ** 2
