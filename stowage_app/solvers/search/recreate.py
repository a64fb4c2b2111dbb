"""Puts the boxes that a step took out back in, or restores their old routes."""

from stowage_app.solvers.chance import uniform
from stowage_app.solvers.jit import step
from stowage_app.solvers.search.records import Record, State
from stowage_app.solvers.search.routing import find_route
from stowage_app.solvers.search.stowing import stow, unstow

_LONGEST_FIRST_CHANCE = 0.2
_SEED_FIRST_CHANCE = 0.5
_RESTLESS_CHANCE = 0.15
# As shares of the route's length.
_WEIGHT_SWAY = 0.15
_NOISE = 0.08
_AHEAD = 1000.0


@step
def recreate(state: State, most_cost: float) -> bool:
    """Gives up as soon as the cuts and the boxes left waiting cost more than `most_cost`."""
    tally, scratch = state.tally, state.scratch
    _order_boxes(state)
    # A restless step has each box shun its old stack, lest it only rebuild what was there.
    scratch.restless = uniform(tally) < _RESTLESS_CHANCE
    most_cost -= (tally.waiting - scratch.count) * tally.wait_cost
    for turn in range(scratch.count):
        index = scratch.order[turn]
        if find_route(state, index, most_cost - tally.total_cut_cost):
            stow(state, index)
        else:
            most_cost -= tally.wait_cost
        if tally.total_cut_cost > most_cost:
            return False
    return True


@step
def restore(state: State) -> None:
    scratch = state.scratch
    for turn in range(scratch.count):
        unstow(state, scratch.boxes[turn])
    for turn in range(scratch.count):
        index = scratch.boxes[turn]
        if state.old_routes[turn].ends:
            state.routes[index] = state.old_routes[turn]
            stow(state, index)


@step
def _order_boxes(state: State) -> None:
    """Roughly by call, forwards or backwards, or longest trip first. Arrival slots fill from the bottom."""
    tally, scratch = state.tally, state.scratch
    forwards = uniform(tally) < 0.5
    other_end = 1.0 if uniform(tally) < _LONGEST_FIRST_CHANCE else 0.05
    by_load, by_discharge = (1.0, other_end) if forwards else (other_end, 1.0)
    by_weight = uniform(tally) * _WEIGHT_SWAY * tally.calls / tally.top_rank
    noise = uniform(tally) * _NOISE * tally.calls
    seed_first = uniform(tally) < _SEED_FIRST_CHANCE
    for turn in range(scratch.count):
        index = scratch.boxes[turn]
        box = state.boxes[index]
        if box.load == 0:
            priority = box.arrival_tier - 2 * _AHEAD
        elif seed_first and turn == 0:
            priority = -_AHEAD
        else:
            priority = by_load * box.load - by_discharge * box.discharge - by_weight * box.rank
        _enqueue(scratch, turn, index, priority + noise * uniform(tally) * (box.load > 0))


@step
def _enqueue(scratch: Record, place: int, index: int, priority: float) -> None:
    while place > 0 and scratch.priority[place - 1] > priority:
        scratch.priority[place] = scratch.priority[place - 1]
        scratch.order[place] = scratch.order[place - 1]
        place -= 1
    scratch.priority[place] = priority
    scratch.order[place] = index
