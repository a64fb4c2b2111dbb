"""Makes a draft, an outdated plan or no plan at all into one that can be drawn and built on."""

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import chain

from stowage_app.model.keeping import is_locked
from stowage_app.model.plan import Plan, VoyageFile, priced_plan
from stowage_app.model.plan_edits.proposal import BY_HAND
from stowage_app.model.revision import carried_over, plan_on_voyage
from stowage_app.model.slots import Pile, pile_of, placed, without
from stowage_app.model.stack_rules import Rule, slot_breaches, stack_breaches
from stowage_app.model.voyage import ON_ARRIVAL, Container, Stowage, Voyage
from stowage_app.model.voyage_edits.arrival import without_void_slots
from stowage_app.model.voyage_edits.stacking import Ids, put_on, taken_out


def has_trip(voyage: Voyage, box: Container) -> bool:
    return ON_ARRIVAL <= box.load < box.discharge <= len(voyage.ports)


def fitted_departures(voyage: Voyage, departures: Sequence[Stowage] = ()) -> tuple[Stowage, ...]:
    """Keeps, in its slots, each box that has one on every leg of its trip. Other arrival cargo stays aboard.

    The arrival condition must be sound: see `without_void_slots`.
    """
    layout, arrived = voyage.layout, set(chain.from_iterable(voyage.arrival))
    sound = [b for b in voyage.by_id.values() if has_trip(voyage, b) and (b.load or b.id in arrived)]
    padded = [*departures, *[()] * len(voyage.ports)]
    given = [(*padded[call - 1], *layout.empty)[: len(layout.stacks)] for call in voyage.departure_calls]
    dues = [{b.id for b in sound if b.load <= call < b.discharge} for call in voyage.departure_calls]
    aboard = [Counter(chain.from_iterable(stowage)) for stowage in given]
    unplanned: set[str] = set()
    for due, slots in zip(dues, aboard, strict=True):
        unplanned |= due - slots.keys()
        if slots.total() > len(slots):
            unplanned.update(box for box, count in slots.items() if count > 1)
    fitted, standing = [], voyage.arrival_stowage
    for stowage, due, slots in zip(given, dues, aboard, strict=True):
        if gone := slots.keys() - (due - unplanned):
            stowage = tuple(without(ids, gone) for ids in stowage)
        if staying := due & unplanned & arrived:
            standing = tuple(taken_out(layout, s, ids, set(ids) - staying) for s, ids in enumerate(standing))
            stowage = tuple(_over(voyage, s, standing[s], ids) for s, ids in enumerate(stowage))
        fitted.append(stowage)
    return tuple(fitted)


def plan_to_edit(file: VoyageFile) -> Plan:
    """The file's plan on the voyage as it stands. No box slides, so a cancelled one may leave a gap."""
    if file.plan is not None:
        return file.plan
    voyage = without_void_slots(file.voyage)
    draft = plan_on_voyage(replace(file, voyage=voyage)) if file.draft_voyage else file.draft
    # Carrying a plan over is also what gives it ballast of the right shape.
    draft = draft or carried_over(Plan((), 0, 0), voyage, voyage)
    departures = fitted_departures(voyage, draft.departures if file.draft else ())
    if file.draft_voyage and (misfits := _misfits(voyage, departures)):
        departures = fitted_departures(
            voyage, [tuple(without(ids, misfits) for ids in s) for s in departures]
        )
    rolled = [box for box in draft.rolled if box in voyage.by_id]
    return priced_plan(voyage, departures, BY_HAND, 0, rolled, draft.ballast)


def with_gaps_closed(voyage: Voyage, plan: Plan) -> Plan:
    """Boxes come down into the gaps under them. A locked box never does, nor any in a locked bay or call."""
    arrived = voyage.arrival_stowage
    departures = []
    for call, stowage in enumerate(plan.departures, 1):
        locked = {pin.container for pin in voyage.pins if pin.call == call and pin.tier is not None}
        departures.append(
            [
                ids if is_locked(voyage, call, stack) else _closed(voyage, stack, ids, arrived[stack], locked)
                for stack, ids in enumerate(stowage)
            ]
        )
    return priced_plan(voyage, departures, BY_HAND, 0, plan.rolled, plan.ballast)


def _closed(voyage: Voyage, stack: int, ids: Ids, arrived: Ids, locked: Collection[str]) -> Ids:
    if not isinstance(ids, Pile):
        return ids
    as_arrived = [box[0] for box in placed(ids) if box in placed(arrived)]
    if all(each.rule is not Rule.SUPPORT for each in stack_breaches(voyage, stack, ids, as_arrived)):
        return ids
    closed: Ids = ()
    for box, tier, end in placed(ids):
        if box in locked or box in as_arrived:
            closed = pile_of([*placed(closed), (box, tier, end)])
        else:
            closed = put_on(voyage.layout, stack, closed, [(box, end)])
    return closed


def _over(voyage: Voyage, stack: int, standing: Ids, planned: Ids) -> Ids:
    """Planned boxes keep their slots unless cargo that nobody has planned for is in the way."""
    if not standing or not planned:
        return standing or planned
    if placed(planned)[0][1] > placed(standing)[-1][1]:
        return pile_of(placed(standing) + placed(planned))
    return put_on(voyage.layout, stack, standing, [(box, end) for box, _, end in placed(planned)])


def _misfits(voyage: Voyage, departures: Sequence[Stowage]) -> set[str]:
    """The boxes whose slots are gone, taken or of another length."""
    found: set[str] = set()
    for stack, ids in {entry for stowage in departures for entry in enumerate(stowage) if entry[1]}:
        while (breach := next(slot_breaches(voyage, stack, ids), None)) and breach.container is not None:
            found.add(breach.container)
            ids = without(ids, [breach.container])
    return found
