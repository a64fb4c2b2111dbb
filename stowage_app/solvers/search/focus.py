"""Chooses where a step works: one box, a span of calls around it, and a few stacks."""

from stowage_app.solvers.chance import below, uniform
from stowage_app.solvers.jit import step
from stowage_app.solvers.search import rules
from stowage_app.solvers.search.records import Record, State, lowest_bit

_TROUBLED_SEED_CHANCE = 0.88
_THIRD_STACK_CHANCE = 0.3
_MOST_PARTNER_TRIES = 10
_WIDEN_AT_RANDOM_CHANCE = 0.45
_WIDEN_TO_SHELF_CHANCE = 0.45
_MOST_WIDENING = 9


@step
def choose_seed(state: State) -> int:
    tally = state.tally
    if tally.troubled and uniform(tally) < _TROUBLED_SEED_CHANCE:
        return int(state.troubled[below(tally, tally.troubled)])
    return below(tally, len(state.boxes))


@step
def choose_own_stacks(state: State, seed: int) -> tuple[int, int]:
    """The stacks on both sides of one of the seed's cuts. Returns the calls that those pieces span."""
    box, itinerary, scratch = state.boxes[seed], state.itineraries[seed], state.scratch
    scratch.stack_count = 0
    start = max(box.load, 1)
    if itinerary.ends == 0:
        _add_stack_with_room(state, start + below(state.tally, box.discharge - start))
        return start, box.discharge
    first, cut, cuts = start, box.discharge, 0
    for call in range(start, box.discharge):
        if itinerary.ends >> call & 1:
            cuts += 1
            if below(state.tally, cuts) == 0:
                first, cut = start, call
            start = call
    last = cut + 1 + lowest_bit(itinerary.ends >> cut + 1) if cuts else cut
    _add_stack(scratch, itinerary.stack_until[cut])
    _add_stack(scratch, itinerary.stack_until[last])
    return first, last


@step
def choose_partner_stacks(state: State, first: int, last: int) -> None:
    """Stacks in which the crane works at both calls can most easily trade boxes with the seed's."""
    tally, scratch = state.tally, state.scratch
    wanted = min(2 + (uniform(tally) < _THIRD_STACK_CHANCE), len(state.stacks))
    tries = below(tally, _MOST_PARTNER_TRIES)
    while scratch.stack_count < wanted:
        stack = state.stacks[below(tally, len(state.stacks))]
        if tries <= 0 or max(stack.untouched[first], stack.untouched[last]) < stack.tiers:
            _add_stack(scratch, stack.number)
        tries -= 1


@step
def widen(state: State, first: int, last: int) -> tuple[int, int]:
    tally, scratch = state.tally, state.scratch
    chance = uniform(tally)
    if chance < _WIDEN_AT_RANDOM_CHANCE:
        first -= int(uniform(tally) ** 2 * _MOST_WIDENING)
        last += int(uniform(tally) ** 2 * _MOST_WIDENING)
    elif chance < _WIDEN_AT_RANDOM_CHANCE + _WIDEN_TO_SHELF_CHANCE:
        stack = state.stacks[scratch.stacks[below(tally, scratch.stack_count)]]
        sides = 1 + below(tally, 3)
        if sides & 1 and stack.untouched[first]:
            first = rules.earliest_start(stack, first)
        if sides & 2 and stack.untouched[last]:
            last = rules.latest_end(stack, last)
    return max(first, 1), min(last, tally.calls)


@step
def _add_stack_with_room(state: State, leg: int) -> None:
    offset = below(state.tally, len(state.stacks))
    for turn in range(len(state.stacks)):
        stack = state.stacks[(offset + turn) % len(state.stacks)]
        if stack.height[leg] < stack.tiers:
            _add_stack(state.scratch, stack.number)
            return


@step
def _add_stack(scratch: Record, number: int) -> None:
    for place in range(scratch.stack_count):
        if scratch.stacks[place] == number:
            return
    scratch.stacks[scratch.stack_count] = number
    scratch.stack_count += 1
