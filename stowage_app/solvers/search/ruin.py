"""Takes related boxes out of a few stacks."""

from stowage_app.model.limits import MAX_TIERS
from stowage_app.solvers.chance import below, uniform
from stowage_app.solvers.jit import step
from stowage_app.solvers.search import focus
from stowage_app.solvers.search.records import (
    MOST_REMOVED,
    Record,
    State,
    are_alike,
    box_of,
    end_of,
    rank_of,
    start_of,
)
from stowage_app.solvers.search.stowing import unstow

_CLASH_CHANCE = 0.08
_SLAB_CHANCE = 0.28
_ARRIVALS_CHANCE = 0.4
_BYSTANDER_CHANCE = 0.1
_MOST_THICKNESS = 3
# A larger ruin seldom goes back together, so it is mostly skipped, and else thinned out.
_MOST_TAKEN = 48
_OVERSIZE_CHANCE = 0.05
_WAITING_TRIES = 8


@step
def ruin(state: State) -> bool:
    """Returns False if it took nothing out."""
    tally, scratch = state.tally, state.scratch
    scratch.count = scratch.found_count = 0
    seed = focus.choose_seed(state)
    first, last = focus.choose_own_stacks(state, seed)
    focus.choose_partner_stacks(state, first, last)
    _find_boxes(state, state.boxes[seed], first, last)
    if scratch.found_count > _MOST_TAKEN and uniform(tally) > _OVERSIZE_CHANCE:
        return False
    _take_out(state, seed)
    wanted = _MOST_TAKEN
    for place in range(scratch.found_count):
        if below(tally, scratch.found_count - place) < wanted:
            wanted -= 1
            _take_out(state, scratch.found[place])
    if tally.waiting > scratch.count:
        _take_waiting_boxes(state)
    return True


@step
def _find_boxes(state: State, seed: Record, first: int, last: int) -> None:
    tally, scratch = state.tally, state.scratch
    chance, thickness = uniform(tally), 1 + below(tally, _MOST_THICKNESS)
    if chance >= _CLASH_CHANCE:
        first, last = focus.widen(state, first, last)
    for place in range(scratch.stack_count):
        stack = state.stacks[scratch.stacks[place]]
        if chance < _CLASH_CHANCE:
            _find_clashes(tally, scratch, stack, first, last, seed)
        elif chance < _CLASH_CHANCE + _SLAB_CHANCE:
            _find_slab(tally, scratch, stack, first, last, thickness)
        else:
            _find_samples(scratch, stack, first, last, thickness)
        if stack.untouched[1] and uniform(tally) < _ARRIVALS_CHANCE:
            _find_arrivals(tally, scratch, stack, first)


@step
def _find_samples(scratch: Record, stack: Record, first: int, last: int, most_alike: int) -> None:
    """The pieces that lie between the two calls, but only a few of those that are alike."""
    for leg in range(first, last):
        alike = 0
        for tier in range(stack.untouched[leg], stack.height[leg]):
            piece = stack.pieces[leg, tier]
            alike = alike + 1 if tier and are_alike(piece, stack.pieces[leg, tier - 1]) else 0
            if end_of(piece) <= last and alike < most_alike:
                _note(scratch, piece)


@step
def _find_slab(tally: Record, scratch: Record, stack: Record, first: int, last: int, thickness: int) -> None:
    """A few whole tiers between the two calls, mostly the lowest that the crane reaches at both."""
    floor = min(max(stack.untouched[first], stack.untouched[last]), stack.tiers - 1)
    floor += int((stack.tiers - floor) * uniform(tally) ** 2)
    for leg in range(first, last):
        new_from = floor if leg == first else max(floor, stack.untouched[leg])
        for tier in range(new_from, min(floor + thickness, stack.height[leg])):
            _note(scratch, stack.pieces[leg, tier])


@step
def _find_clashes(tally: Record, scratch: Record, stack: Record, first: int, last: int, seed: Record) -> None:
    """The pieces that could go neither under nor on the seed, if it were never restowed."""
    for leg in range(first, last):
        for tier in range(0 if leg == first else stack.untouched[leg], stack.height[leg]):
            piece = stack.pieces[leg, tier]
            start, end, rank = start_of(piece), end_of(piece), rank_of(piece)
            under = start <= seed.load and end >= seed.discharge and rank >= seed.lightest_beneath
            over = start >= seed.load and end <= seed.discharge and rank <= seed.heaviest_above
            if not (under or over) or uniform(tally) < _BYSTANDER_CHANCE:
                _note(scratch, piece)


@step
def _find_arrivals(tally: Record, scratch: Record, stack: Record, leg: int) -> None:
    """The upper few of the boxes that are still in their arrival slots."""
    lowest = int(stack.untouched[leg] * (1 - uniform(tally) ** 2))
    for tier in range(lowest, stack.untouched[leg]):
        if start_of(stack.pieces[leg, tier]) == 0:
            _note(scratch, stack.pieces[leg, tier])


@step
def _note(scratch: Record, piece: int) -> None:
    scratch.found[scratch.found_count] = box_of(piece)
    scratch.found_count += 1


@step
def _take_waiting_boxes(state: State) -> None:
    """Boxes that have no place get their chance at the room that this step makes."""
    for _ in range(min(state.tally.troubled, _WAITING_TRIES)):
        index = state.troubled[below(state.tally, state.tally.troubled)]
        if state.itineraries[index].ends == 0:
            _take_out(state, index)


@step
def _take_out(state: State, index: int) -> None:
    """A box in its arrival slot takes with it those that arrived on top of it."""
    box, itinerary = state.boxes[index], state.itineraries[index]
    if state.scratch.count + MAX_TIERS > MOST_REMOVED:
        return
    if box.load == 0 and itinerary.ends and not itinerary.ends >> 1 & 1:
        stack = state.stacks[box.arrival_stack]
        while stack.untouched[1] > box.arrival_tier + 1:
            set_aside(state, box_of(stack.pieces[1, stack.untouched[1] - 1]))
    set_aside(state, index)


@step
def set_aside(state: State, index: int) -> None:
    scratch = state.scratch
    if state.itineraries[index].ends == 0:
        for turn in range(scratch.count):
            if scratch.boxes[turn] == index:
                return
    scratch.boxes[scratch.count] = index
    state.old_itineraries[scratch.count] = state.itineraries[index]
    scratch.count += 1
    unstow(state, index)
