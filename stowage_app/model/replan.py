"""Starting afresh from a call that the ship has reached."""

from collections.abc import Sequence
from dataclasses import replace

from stowage_app.model.checker import broken_rules
from stowage_app.model.errors import StowageError
from stowage_app.model.fee import stowages
from stowage_app.model.plan import Plan, priced_plan
from stowage_app.model.voyage import ON_ARRIVAL, Container, Stowage, Voyage
from stowage_app.model.voyage_edits.arrival import without_void_pins


def replan_from(voyage: Voyage, plan: Plan, call: int) -> Voyage:
    """The rest of the voyage, which reaches `call` as `plan` has it, less what was left ashore before."""
    if call not in voyage.departure_calls:
        raise StowageError(f"There is nothing to plan from {voyage.call_label(call)}: no call follows it.")
    if faults := broken_rules(voyage, plan):
        raise StowageError(f"Replanning needs a valid plan; solve the voyage first. {faults[0]}.")
    past, rolled = call - 1, set(plan.rolled)
    arrival = stowages(voyage, plan.departures)[past]
    return replace(
        voyage,
        name=f"{voyage.name or 'Voyage'} from {voyage.port(call).code}",
        ports=voyage.ports[past:],
        containers=tuple(
            _later(voyage, box, past)
            for box in voyage.containers
            if box.discharge >= call and not (box.id in rolled and box.load < call)
        ),
        arrival=arrival if any(arrival) else (),
        pins=tuple(replace(pin, call=pin.call - past) for pin in voyage.pins if pin.call >= call),
        locks=replace(voyage.locks, until_call=max(voyage.locks.until_call - past, 0)),
    )


def _later(voyage: Voyage, box: Container, past: int) -> Container:
    if ON_ARRIVAL < box.load <= past:
        box = replace(box, details=replace(box.details, pol=voyage.port(box.load).code))
    return replace(box, load=max(box.load - past, ON_ARRIVAL), discharge=box.discharge - past)


def rest_of_plan(rest: Voyage, plan: Plan) -> Plan:
    """What is left of `plan` for the voyage that `replan_from` made of it."""
    past = len(plan.departures) - len(rest.departure_calls)
    rolled = [box for box in plan.rolled if box in rest.by_id]
    ballast = (plan.ballast[past:] or plan.ballast[-1:])[: rest.last_load_call]
    return priced_plan(rest, plan.departures[past:], plan.solver, 0, rolled, ballast)


def as_reported(rest: Voyage, aboard: Sequence[Container], stowage: Stowage) -> Voyage:
    """The voyage with the cargo on arrival that a terminal reports, in place of what was planned."""
    reported = {box.id for box in aboard}
    to_load = (box for box in rest.containers if box.load != ON_ARRIVAL and box.id not in reported)
    # A BAPLIE has no word for a planner's own instructions.
    known = [
        replace(box, stow=box.stow or old.stow, note=box.note or old.note)
        if (old := rest.by_id.get(box.id))
        else box
        for box in aboard
    ]
    return without_void_pins(replace(rest, containers=(*known, *to_load), arrival=stowage if aboard else ()))
