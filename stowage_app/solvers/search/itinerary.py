"""The cheapest way through the bay for one box: a shortest path over calls, with a piece for each edge."""

from stowage_app.solvers.chance import uniform
from stowage_app.solvers.jit import step
from stowage_app.solvers.search import rules
from stowage_app.solvers.search.records import (
    NO_LIMIT,
    NO_STACK,
    STACKS_A_WORD,
    Record,
    Records,
    State,
    end_of,
    lowest_bit,
    make_piece,
    rank_of,
    start_of,
)

_UNREACHED = 1e30
# Small enough that a misfit only ever decides between itineraries of the same price.
_MISFIT_COST = 1e-5
_SHUNNED_MISFIT = 2.0
_WEIGHT_MISFIT = 2.0


@step
def find_itinerary(state: State, index: int, most_cost: float) -> bool:
    """Writes the itinerary, if there is one. Those that cost more than `most_cost` may be overlooked."""
    box, itinerary, paths = state.boxes[index], state.itineraries[index], state.scratch
    _start_paths(paths, box.load, box.discharge)
    paths.shunned_stack = itinerary.stack_until[box.discharge] if paths.restless else NO_STACK
    if box.load == 0:
        _leave_arrival_slot(state, index)
    for start in range(max(box.load, 1), box.discharge):
        if paths.cost_to[start] < min(most_cost, paths.cost_to[box.discharge]):
            _try_open_stacks(state, index, start)
    if paths.cost_to[box.discharge] == _UNREACHED:
        return False
    end = box.discharge
    while end != box.load:
        itinerary.ends |= 1 << end
        itinerary.stack_until[end] = paths.came_in[end]
        end = paths.came_from[end]
    return True


@step
def itinerary_fits(state: State, index: int, itinerary: Record) -> bool:
    box, paths = state.boxes[index], state.scratch
    start = box.load
    while start < box.discharge:
        end = start + 1 + lowest_bit(itinerary.ends >> start + 1)
        _start_paths(paths, start, box.discharge)
        if start == 0:
            _leave_arrival_slot(state, index)
        else:
            _try_pieces(
                state.tally, paths, state.boxes, index, state.stacks[itinerary.stack_until[end]], start
            )
        if paths.cost_to[end] == _UNREACHED:
            return False
        start = end
    return True


@step
def _start_paths(paths: Record, start: int, end: int) -> None:
    paths.cost_to[start] = 0.0
    for call in range(start + 1, end + 1):
        paths.cost_to[call] = _UNREACHED


@step
def _leave_arrival_slot(state: State, index: int) -> None:
    """A box can always be lifted at the first call, and may stay if all beneath it stay."""
    box, paths = state.boxes[index], state.scratch
    stack = state.stacks[box.arrival_stack]
    _reach(paths, 0, 1, stack.number, state.tally.cut_cost[1] * box.urgency)
    if stack.untouched[1] == box.arrival_tier:
        _try_pieces(state.tally, paths, state.boxes, index, stack, 0)


@step
def _try_open_stacks(state: State, index: int, start: int) -> None:
    for word in range(len(state.stacks) // STACKS_A_WORD + 1):
        bits = state.tally.open_stacks[start, word]
        while bits:
            stack = state.stacks[word * STACKS_A_WORD + lowest_bit(bits)]
            _try_pieces(state.tally, state.scratch, state.boxes, index, stack, start)
            bits &= bits - 1


@step
def _try_pieces(tally: Record, paths: Record, boxes: Records, index: int, stack: Record, start: int) -> None:
    """Every piece in this stack from this call, lengthened leg by leg until a rule stops it."""
    box, first_leg = boxes[index], max(start, 1)
    cost, ends = paths.cost_to[start], -1
    last = min(box.discharge, rules.latest_end(stack, first_leg), start + paths.longest_piece)
    for leg in range(first_leg, last):
        end = leg + 1
        if not rules.has_room(stack, box, leg):
            return
        if tally.weight_order:
            ends &= rules.ends_in_weight_order(stack, box, start, leg)
        if ends >> end == 0:
            return
        if tally.lever_limit != NO_LIMIT:
            cost += paths.heel_cost * rules.added_heel(tally, leg, box.kg * stack.lever)
        total = cost + (tally.cut_cost[end] * box.urgency if end < box.discharge else 0.0)
        if total < paths.cost_to[end] and ends >> end & 1 and rules.earliest_start(stack, end) <= start:
            piece = make_piece(box, index, start, end)
            blinks = paths.blink_chance > 0 and uniform(tally) < paths.blink_chance
            if not blinks and rules.plugs_suffice(stack, boxes, piece):
                misfit = _misfit(tally, stack, piece) + _SHUNNED_MISFIT * (
                    stack.number == paths.shunned_stack
                )
                _reach(paths, start, end, stack.number, total + _MISFIT_COST * misfit)


@step
def _misfit(tally: Record, stack: Record, piece: int) -> float:
    """Low for a piece that meets the ends of its gap, and stands on a box of about its own weight."""
    start, end = max(start_of(piece), 1), end_of(piece)
    misfit = uniform(tally)
    misfit += start > 1 and stack.height[start - 1] <= stack.height[start]
    misfit += end < tally.calls and stack.height[end] <= stack.height[end - 1]
    if tally.weight_order:
        beneath = tally.top_rank
        for tier in range(stack.height[start]):
            if stack.pieces[start, tier] < piece:
                beneath = rank_of(stack.pieces[start, tier])
        misfit += _WEIGHT_MISFIT * abs(beneath - rank_of(piece)) / tally.top_rank
    return float(misfit)


@step
def _reach(paths: Record, start: int, end: int, number: int, cost: float) -> None:
    if cost < paths.cost_to[end]:
        paths.cost_to[end] = cost
        paths.came_from[end] = start
        paths.came_in[end] = number
