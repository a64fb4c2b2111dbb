"""The kernels that Python calls: build a first stowage, and improve it."""

import math

from stowage_app.solvers.chance import uniform
from stowage_app.solvers.jit import kernel, step
from stowage_app.solvers.search.itinerary import find_itinerary, itinerary_fits
from stowage_app.solvers.search.records import Records, State
from stowage_app.solvers.search.recreate import recreate, restore
from stowage_app.solvers.search.ruin import ruin
from stowage_app.solvers.search.rules import total_excess_heel
from stowage_app.solvers.search.stowing import note_trouble, stow
from stowage_app.solvers.search.trimming import try_trade

_ROUNDING = 1e-7


@kernel
def adopt(state: State, order: Records, itineraries: Records) -> None:
    """Stow each box on the itinerary given for it, if that still keeps the rules."""
    for index in order:
        if itineraries[index].ends and itinerary_fits(state, index, itineraries[index]):
            state.itineraries[index] = itineraries[index]
            stow(state, index)


@kernel
def build(state: State, order: Records) -> None:
    """Give each waiting box in turn its cheapest itinerary."""
    state.scratch.heel_cost = state.tally.heel_cost
    for index in order:
        if state.itineraries[index].ends == 0 and find_itinerary(state, index, math.inf):
            stow(state, index)
        note_trouble(state, index)
    _keep_if_best(state)


@kernel
def anneal(state: State, steps: int, temperature: float, goal_cents: int) -> tuple[int, int]:
    """Returns how many of the steps ended with every box in a slot, and how many with every rule kept."""
    complete = valid = 0
    for _ in range(steps):
        if state.tally.best_cents <= goal_cents:
            break
        _try_step(state, temperature)
        complete += state.tally.waiting == 0
        valid += _is_valid(state)
    return complete, valid


@kernel
def trim(state: State, tries: int) -> bool:
    """Eases the heel by trades that restow nothing. Returns whether it is then within its limit."""
    for _ in range(tries):
        if total_excess_heel(state.tally) == 0:
            _keep_if_best(state)
            return True
        try_trade(state)
    return False


@step
def _try_step(state: State, temperature: float) -> None:
    most_cost = _cost(state) - temperature * math.log(1.0 - uniform(state.tally)) + _ROUNDING
    if not ruin(state):
        return
    if recreate(state, most_cost) and _cost(state) <= most_cost:
        for turn in range(state.scratch.count):
            note_trouble(state, state.scratch.boxes[turn])
        _keep_if_best(state)
    else:
        restore(state)


@step
def _cost(state: State) -> float:
    tally = state.tally
    penalties = tally.waiting_urgency * tally.wait_cost + total_excess_heel(tally) * tally.heel_cost
    return float(tally.steering_cost + penalties)


@step
def _is_valid(state: State) -> bool:
    return bool(state.tally.waiting == 0 and total_excess_heel(state.tally) == 0)


@step
def _keep_if_best(state: State) -> None:
    tally = state.tally
    if tally.total_cut_cost < tally.best_cost - _ROUNDING and _is_valid(state):
        tally.best_cost, tally.best_cents = tally.total_cut_cost, tally.total_cents
        for index in range(len(state.itineraries)):
            state.best_itineraries[index] = state.itineraries[index]
        for number in range(len(state.stacks)):
            state.stacks[number].best_place = state.stacks[number].place
