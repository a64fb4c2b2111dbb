"""Makes lasting trouble dearer, so that the search moves it on to other boxes instead of living with it."""

from stowage_app.solvers.jit import kernel, step
from stowage_app.solvers.search.records import Records, State

_MEMORY = 0.75


@kernel
def press_on_trouble(state: State, pressures: Records, push: float) -> None:
    """Identical boxes share one entry of `pressures`, or the trouble would only pass to a twin."""
    for kind in range(len(pressures)):
        pressures[kind] *= _MEMORY
    for place in range(state.tally.troubled):
        pressures[state.boxes[state.troubled[place]].kind] += push
    for index in range(len(state.boxes)):
        state.boxes[index].urgency = 1 + pressures[state.boxes[index].kind]
    _recount(state)


@step
def _recount(state: State) -> None:
    tally = state.tally
    tally.steering_cost = tally.waiting_urgency = 0.0
    for place in range(tally.troubled):
        box, itinerary = state.boxes[state.troubled[place]], state.itineraries[state.troubled[place]]
        if itinerary.ends == 0:
            tally.waiting_urgency += box.urgency
        for call in range(box.discharge):
            if itinerary.ends >> call & 1:
                tally.steering_cost += box.urgency * tally.cut_cost[call]
