"""Lets the stays of loose boxes run on. Nothing else can keep a box in the slot in which it arrived."""

import math

from stowage_app.solvers.jit import step
from stowage_app.solvers.ship.costs import recount, set_missing
from stowage_app.solvers.ship.prices import expected_openings, opening_share, riding_cents
from stowage_app.solvers.ship.records import (
    NONE,
    Record,
    lowest,
    span,
)
from stowage_app.solvers.ship.rules import first_fault
from stowage_app.solvers.ship.stowing import (
    home_stop,
    legs_to_fill,
)


@step
def extend_stays(state: Record, k: int) -> None:
    changed = False
    for index in range(state.stacks[k].count):
        stay = state.stays[k, index]
        box = state.boxes[stay.box]
        if box.loose and legs_to_fill(box) >> stay.stop & 1:
            changed |= _extend(state, k, index)
    if changed:
        recount(state, k)


@step
def _extend(state: Record, k: int, index: int) -> bool:
    """Lets a stay run on to the cheapest call that the rules allow."""
    stack, stay = state.stacks[k], state.stays[k, index]
    box, block, old_stop = state.boxes[stay.box], state.blocks[stack.block], stay.stop
    needed = end_of_gap(legs_to_fill(box), old_stop)
    latest = end_of_gap(legs_to_fill(box) & ~stack.locked, old_stop)
    for lower in range(index):
        beneath = state.stays[k, lower]
        if beneath.end & stay.end and beneath.stop > stay.start:
            latest = min(latest, beneath.stop)
    stops = span(old_stop, max(latest, old_stop) + 1) & ~block.shut
    while stops:
        stay.stop = _cheapest_stop(state, k, stay, stops, needed)
        if stay.stop == old_stop or first_fault(state, k, old_stop, stay.stop) == NONE:
            set_missing(state, box, box.missing & ~span(old_stop, stay.stop))
            return bool(stay.stop != old_stop)
        stops &= ~(1 << stay.stop)
    stay.stop = old_stop
    return False


@step
def _cheapest_stop(state: Record, k: int, stay: Record, stops: int, needed: int) -> int:
    block = state.blocks[state.stacks[k].block]
    openings = expected_openings(state, block) if block.on_deck else block.planned
    home = home_stop(state, stay.box, k, stay.start) if state.keeping else NONE
    best, least = NONE, math.inf
    while stops:
        stop = lowest(stops)
        stops &= stops - 1
        cost = (stop < needed) * state.ports[stop].cut_cost - (stop == home) * state.change_cost
        if block.on_deck:
            cost += riding_cents(state, block, openings, stay.start, stop)
        else:
            cost += opening_share(state, block, openings, stop, state.style.sharers)
        if cost <= least:
            best, least = stop, cost
    return best


@step
def end_of_gap(missing: int, start: int) -> int:
    return start + lowest(~(missing >> start))
