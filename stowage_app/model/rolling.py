"""Why a plan leaves a box ashore."""

from functools import cache

from stowage_app.model.openings import Opening, StackTop, Vacancies, best_openings
from stowage_app.model.plan import Plan
from stowage_app.model.plan_edits.proposal import BY_HAND
from stowage_app.model.slots import without
from stowage_app.model.voyage import Container, Voyage

# A slot with too little room above it for any box is no slot.
_LEAST_ROOM_M = 2.4


def reasons_ashore(voyage: Voyage, plan: Plan) -> dict[str, str]:
    """For each box left ashore, a few words such as 'no plug', 'no 45 ft slot' or 'too heavy'.

    They say what keeps it out of the whole ship or, failing that, out of the slots that the plan leaves free
    on some leg of its trip.
    """
    boxes = [voyage.by_id[box] for box in plan.rolled if box in voyage.by_id]
    if not boxes:
        return {}
    stacks = range(len(voyage.layout.stacks))
    in_empty_ship = Vacancies(voyage, best_openings(voyage, stacks))
    least_room_m = min(_LEAST_ROOM_M, *(float(box.height_m) for box in boxes))

    @cache
    def openings(stack: int, ids: tuple[str, ...]) -> list[Opening]:
        known = without(ids, {box for box in ids if box not in voyage.by_id})
        return [o for o in StackTop.of(voyage, stack, known).openings(voyage) if o.room_m >= least_room_m]

    @cache
    def leaving(call: int) -> Vacancies:
        stowage = zip(stacks, plan.departures[call - 1], strict=False)
        return Vacancies(voyage, (each for stack, ids in stowage for each in openings(stack, ids)))

    def reason(box: Container) -> str:
        legs = range(max(box.load, 1), min(box.discharge, len(plan.departures) + 1))
        hindrance = in_empty_ship.hindrance(box) or next(
            filter(None, (leaving(call).hindrance(box) for call in legs)), None
        )
        return str(hindrance or _despite_free_slots(voyage, plan))

    return {box.id: reason(box) for box in boxes}


def _despite_free_slots(voyage: Voyage, plan: Plan) -> str:
    """A solver has weighed the roll fee; a planner may have had any reason."""
    if plan.solver == BY_HAND:
        return "slots are free"
    return "cheaper ashore" if voyage.hull is None else "hull limits, or cheaper ashore"
