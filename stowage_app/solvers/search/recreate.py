"""Puts the boxes that a step took out back in, or restores their old itineraries."""

from stowage_app.solvers.chance import uniform
from stowage_app.solvers.jit import step
from stowage_app.solvers.search.itinerary import find_itinerary
from stowage_app.solvers.search.records import Record, State
from stowage_app.solvers.search.stowing import stow, unstow

_LONGEST_FIRST_CHANCE = 0.2
_SEED_FIRST_CHANCE = 0.5
_ARRIVALS_LATE_CHANCE = 0.3
_RESTLESS_CHANCE = 0.15
_WILD_CHANCE = 0.05
_WILD_BLINK_CHANCE = 0.4
# As shares of the number of calls.
_WEIGHT_SWAY = 0.15
_NOISE = 0.08
_WILD_NOISE = 4.0
_AHEAD = 1000.0


@step
def recreate(state: State, most_cost: float) -> bool:
    """Gives up as soon as the cuts and the boxes left waiting cost more than `most_cost`."""
    tally, scratch = state.tally, state.scratch
    wild = uniform(tally) < _WILD_CHANCE
    _order_boxes(state, _WILD_NOISE if wild else _NOISE)
    _draw_deviations(tally, scratch, wild)
    most_cost -= tally.waiting_urgency * tally.wait_cost
    for turn in range(scratch.count):
        most_cost += state.boxes[scratch.boxes[turn]].urgency * tally.wait_cost
    for turn in range(scratch.count):
        index = scratch.order[turn]
        if find_itinerary(state, index, most_cost - tally.steering_cost):
            stow(state, index)
        else:
            most_cost -= tally.wait_cost * state.boxes[index].urgency
        if tally.steering_cost > most_cost:
            return False
    return True


@step
def restore(state: State) -> None:
    scratch = state.scratch
    for turn in range(scratch.count):
        unstow(state, scratch.boxes[turn])
    for turn in range(scratch.count):
        index = scratch.boxes[turn]
        if state.old_itineraries[turn].ends:
            state.itineraries[index] = state.old_itineraries[turn]
            stow(state, index)


@step
def _draw_deviations(tally: Record, scratch: Record, wild: bool) -> None:
    """Cheapest itineraries alone would mostly rebuild what was there, and could not reach every stowage.

    So in a restless step each box shuns its old stack, and in a wild one it overlooks some places. The heel
    of a half-filled bay is a poor guide, and counts for more or less by chance.
    """
    scratch.restless = uniform(tally) < _RESTLESS_CHANCE
    scratch.blink_chance = wild * _WILD_BLINK_CHANCE * uniform(tally)
    scratch.heel_cost = tally.heel_cost * uniform(tally) ** 3 * (not wild)


@step
def _order_boxes(state: State, most_noise: float) -> None:
    """Roughly by call, forwards or backwards, or longest trip first."""
    tally, scratch = state.tally, state.scratch
    other_end = 1.0 if uniform(tally) < _LONGEST_FIRST_CHANCE else 0.05
    by_load, by_discharge = (1.0, other_end) if uniform(tally) < 0.5 else (other_end, 1.0)
    by_weight = uniform(tally) * _WEIGHT_SWAY * tally.calls / tally.top_rank
    noise = uniform(tally) * most_noise * tally.calls
    seed_first = uniform(tally) < _SEED_FIRST_CHANCE
    arrivals_from, tiers_apart = _turn_of_arrivals(tally, noise)
    for turn in range(scratch.count):
        index = scratch.boxes[turn]
        box = state.boxes[index]
        if box.load == 0:
            priority = arrivals_from + box.arrival_tier * tiers_apart
        elif seed_first and turn == 0:
            priority = -2 * _AHEAD
        else:
            by_trip = by_load * box.load - by_discharge * box.discharge
            priority = by_trip - by_weight * box.rank + noise * uniform(tally)
        _enqueue(scratch, turn, index, priority)


@step
def _turn_of_arrivals(tally: Record, noise: float) -> tuple[float, float]:
    """Arrival slots fill from the bottom. They mostly go first; going late lets others displace them."""
    if uniform(tally) < _ARRIVALS_LATE_CHANCE:
        return (2 * uniform(tally) - 1) * tally.calls + noise * uniform(tally), uniform(tally)
    return -_AHEAD, 1.0


@step
def _enqueue(scratch: Record, place: int, index: int, priority: float) -> None:
    while place > 0 and scratch.priority[place - 1] > priority:
        scratch.priority[place] = scratch.priority[place - 1]
        scratch.order[place] = scratch.order[place - 1]
        place -= 1
    scratch.priority[place] = priority
    scratch.order[place] = index
