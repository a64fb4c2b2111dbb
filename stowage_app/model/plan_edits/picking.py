"""Decides what picking up some boxes means: moving one, stowing new ones or setting the arrival."""

from collections import Counter
from collections.abc import Sequence

from stowage_app.model.errors import StowageError
from stowage_app.model.plan import VoyageFile, priced_plan
from stowage_app.model.plan_edits.arrival import ArrivalHand
from stowage_app.model.plan_edits.departures import MovingHand, PlacingHand
from stowage_app.model.plan_edits.fitting import fitted_departures, has_trip
from stowage_app.model.plan_edits.proposal import Hand
from stowage_app.model.voyage import ON_ARRIVAL, Voyage
from stowage_app.model.voyage_edits.arrival import without_void_slots

MOST_AT_ONCE = 100


def pick_up(file: VoyageFile, call: int, boxes: Sequence[str]) -> Hand:
    """`call` is the departure in view; the hand's own may differ, if the boxes are not on board then."""
    _require_own_ids(file.voyage, boxes)
    voyage = without_void_slots(file.voyage)
    arrived = {box for ids in voyage.arrival for box in ids}
    unslotted = [box for box in boxes if voyage.by_id[box].load == ON_ARRIVAL and box not in arrived]
    if call == ON_ARRIVAL or unslotted:
        return ArrivalHand(voyage, boxes if call == ON_ARRIVAL else unslotted)
    if file.draft_voyage is not None:
        raise StowageError("This plan is out of date. Solve again, or choose “Finish by hand”.")
    for box in boxes:
        if not has_trip(voyage, voyage.by_id[box]):
            raise StowageError(f"{box} needs a POL and a later POD on the route.")
    plan = file.plan or priced_plan(
        voyage, fitted_departures(voyage, file.draft.departures if file.draft else ())
    )
    planned = arrived.union(*(ids for stowage in plan.departures for ids in stowage))
    if missing := [box for box in boxes if box not in planned]:
        if len(missing) > MOST_AT_ONCE:
            raise StowageError(
                f"Stow up to {MOST_AT_ONCE} boxes at a time by hand, or let Solve stow them all."
            )
        return PlacingHand(voyage, plan, missing)
    if len(boxes) > 1:
        raise StowageError("These boxes have slots already. Move them one at a time.")
    box_held = voyage.by_id[boxes[0]]
    nearest = min(max(call, box_held.load), box_held.discharge - 1)
    return MovingHand(voyage, plan, nearest, box_held.id) if nearest else ArrivalHand(voyage, boxes)


def _require_own_ids(voyage: Voyage, boxes: Sequence[str]) -> None:
    uses = Counter(box.id for box in voyage.containers)
    for box in boxes:
        if not box.strip():
            raise StowageError("A box needs an id before it can be stowed.")
        if uses[box] != 1:
            fault = "needs an id of its own" if uses[box] else "is no longer in the container list"
            raise StowageError(f"{box} {fault}.")
