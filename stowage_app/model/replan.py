"""Starting afresh from a call that the ship has reached."""

from dataclasses import replace

from stowage_app.model.checker import check_departures
from stowage_app.model.errors import StowageError
from stowage_app.model.fee import stowages
from stowage_app.model.plan import Plan, priced_plan
from stowage_app.model.voyage import ON_ARRIVAL, Voyage
from stowage_app.model.voyage_edits.arrival import with_arrival


def replan_from(voyage: Voyage, plan: Plan, call: int) -> Voyage:
    """The rest of the voyage, which reaches `call` with the bay as `plan` has it there."""
    if call not in voyage.departure_calls:
        raise StowageError(f"There is nothing to plan from {voyage.call_label(call)}: no call follows it.")
    if faults := check_departures(voyage, plan.departures):
        raise StowageError(f"Replanning needs a valid plan; solve the voyage first. {faults[0]}.")
    past = call - 1
    rest = replace(
        voyage,
        name=f"{voyage.name or 'Voyage'} from {voyage.port(call).code}",
        ports=voyage.ports[past:],
        containers=tuple(
            replace(box, load=max(box.load - past, ON_ARRIVAL), discharge=box.discharge - past)
            for box in voyage.containers
            if box.discharge >= call
        ),
        pins=tuple(replace(pin, call=pin.call - past) for pin in voyage.pins if pin.call >= call),
    )
    return with_arrival(rest, stowages(voyage, plan.departures)[past])


def rest_of_plan(rest: Voyage, plan: Plan) -> Plan:
    """What is left of `plan` for the voyage that `replan_from` made of it: valid, and a start to improve."""
    return priced_plan(rest, plan.departures[-len(rest.departure_calls) :], plan.solver)
