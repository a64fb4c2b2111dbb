"""The kernels that Python calls. Each takes the state as an array of one, which Numba need not copy."""

import math

from stowage_app.solvers.chance import uniform
from stowage_app.solvers.jit import kernel, step
from stowage_app.solvers.ship.costs import (
    recount,
    recount_bay,
    reprice,
    set_missing,
    total_cost,
    waiting_cost,
)
from stowage_app.solvers.ship.records import MOST_STAYS, NONE, Record, Records, span
from stowage_app.solvers.ship.recreate import recreate
from stowage_app.solvers.ship.ruin import ruin
from stowage_app.solvers.ship.rules import first_fault
from stowage_app.solvers.ship.stowing import finish_step, insert, loosen, remove, touch
from stowage_app.solvers.ship.style import building_style, draw_style

_ROUNDING = 1e-6
# In typical restows.
_GAIN_A_STEP, _GAIN_A_BOX = 2.8, 0.05


@kernel
def set_stays(states: Records, stacks: Records, counts: Records, stays: Records) -> None:
    """Gives these stacks the stays that are listed, one stack's after the other's."""
    state, first = states[0], 0
    for k in stacks:
        touch(state, k)
        for index in range(state.stacks[k].count):
            stay = state.stays[k, index]
            loosen(state, stay.box, span(stay.start, stay.stop))
    for turn in range(len(stacks)):
        k = stacks[turn]
        state.stacks[k].count = counts[turn]
        for index in range(counts[turn]):
            state.stays[k, index] = stays[first + index]
            _note_slot(state, stays[first + index])
        first += counts[turn]
        recount(state, k)
    finish_step(state, True)
    total_cost(state)


@kernel
def adopt(states: Records, slots: Records, stacks: Records) -> None:
    """Takes from a plan what still keeps the rules.

    `slots` are stays of one leg each, in `stacks`: leg by leg, holds before decks, each stack from the floor.
    """
    state = states[0]
    for turn in range(len(slots)):
        k, slot = stacks[turn], slots[turn]
        touch(state, k)
        if state.boxes[slot.box].missing >> slot.start & 1 and _stow_for_a_leg(state, k, slot):
            _note_slot(state, slot)
        if turn + 1 == len(slots) or stacks[turn + 1] != k or slots[turn + 1].start != slot.start:
            recount(state, k)
    finish_step(state, True)


@step
def _stow_for_a_leg(state: Record, k: int, slot: Record) -> bool:
    """Lets the box stay where it is, if the plan does; or else puts it on top."""
    count, leg = state.stacks[k].count, slot.start
    for index in range(count):
        stay = state.stays[k, index]
        if stay.box == slot.box and stay.stop == leg and slot.tier == NONE:
            stay.stop += 1
            if first_fault(state, k, leg - 1, leg + 1) == NONE and not _is_buried(state, k, index):
                return True
            stay.stop -= 1
    if count == MOST_STAYS:
        return False
    insert(state, k, count, slot.box, NONE, leg, leg + 1, slot.end)
    if first_fault(state, k, leg, leg + 1) == NONE:
        return True
    remove(state, k, count, 1)
    return False


@step
def _is_buried(state: Record, k: int, index: int) -> bool:
    """Whether a box has been put in at this call that the plan has beneath the stay."""
    stay = state.stays[k, index]
    for later in range(index + 1, state.stacks[k].count):
        other = state.stays[k, later]
        if other.start == stay.stop - 1 and other.end & stay.end:
            return True
    return False


@step
def _note_slot(state: Record, stay: Record) -> None:
    box = state.boxes[stay.box]
    loosen(state, stay.box, 0)
    set_missing(state, box, box.missing & ~span(stay.start, stay.stop))


@kernel
def anneal(states: Records, steps: int, temperature: float, goal_cents: float) -> int:
    """Returns the steps made: fewer, once a stowage keeps the rules and costs less than `goal_cents`.

    At an infinite temperature a step takes nothing out, and stows all the boxes that are waiting.
    """
    state = states[0]
    cost = _take_up_prices(state)
    for done in range(steps):
        slack = _ROUNDING - temperature * math.log(1.0 - uniform(state))
        cents = state.cents + state.blur_cents
        if temperature == math.inf:
            _take_all_waiting(state)
        else:
            draw_style(state)
            ruin(state)
        state.most_cents = cents + slack + _most_gain(state)
        new_cost = total_cost(state) if recreate(state) else math.nan
        keep = new_cost <= cost + slack
        finish_step(state, keep)
        if keep:
            cost = new_cost
            reprice(state)
            if state.stranded == 0 and state.excess_heel == 0 and state.plan_cost < goal_cents:
                return done + 1
    total_cost(state)
    return steps


@step
def _take_up_prices(state: Record) -> float:
    """Python may have changed them since the last call. Returns the cost."""
    for bay in range(state.bay_count):
        if state.bays[bay].last:
            recount_bay(state, state.blocks[state.bays[bay].first].first)
    cost = total_cost(state)
    reprice(state)
    return cost


@step
def _take_all_waiting(state: Record) -> None:
    building_style(state)
    for turn in range(state.waiting_count):
        loosen(state, state.waiting[turn], 0)
    for turn in range(state.my_stack_count):
        touch(state, state.my_stacks[turn])
    for turn in range(state.near_count):
        state.blocks[state.near[turn]].planned = 0


@step
def _most_gain(state: Record) -> float:
    """About the most by which the step could lower the costs other than restows and covers."""
    if state.keeping or state.excess_heel or state.small:
        return math.inf
    gain = state.room_cost + state.unit * _GAIN_A_STEP
    gain += (state.unit * _GAIN_A_BOX + state.hull_gain / 3) * state.loose_count
    for turn in range(state.loose_count):
        box = state.boxes[state.loose[turn]]
        gain += waiting_cost(state, box, box.was_missing)
    return float(gain)
