"""Decides what picking up some boxes means, and what taking them off the ship would do."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import chain

from stowage_app.model.errors import StowageError
from stowage_app.model.plan import VoyageFile
from stowage_app.model.plan_edits.carrying import Edit, carry_forward
from stowage_app.model.plan_edits.fitting import has_trip, plan_to_edit
from stowage_app.model.plan_edits.held_boxes import ArrivalBoxes, HeldBoxes, MovedBoxes, NewBoxes
from stowage_app.model.plan_edits.judge import Judge, why_locked
from stowage_app.model.plan_edits.proposal import LOCKED, Proposal, name_boxes, offer, refusal, replanned
from stowage_app.model.voyage import ON_ARRIVAL, Voyage
from stowage_app.model.voyage_edits.arrival import without_void_slots
from stowage_app.model.voyage_edits.containers import change_containers
from stowage_app.model.voyage_edits.stacking import occupant, taken_out

MOST_AT_ONCE = 100


def pick_up(file: VoyageFile, call: int, boxes: Sequence[str]) -> HeldBoxes:
    """`call` is the departure in view. Boxes that are not on board then are held over another."""
    voyage = _voyage_to_edit(file, boxes)
    arrived = set(chain.from_iterable(voyage.arrival))
    unslotted = [box for box in boxes if voyage.by_id[box].load == ON_ARRIVAL and box not in arrived]
    if call == ON_ARRIVAL or unslotted:
        return ArrivalBoxes(voyage, boxes if call == ON_ARRIVAL else unslotted)
    _require_trips(voyage, boxes)
    if len(boxes) > MOST_AT_ONCE:
        raise StowageError(f"Stow up to {MOST_AT_ONCE} boxes at a time by hand, or let Solve stow them all.")
    plan, held = plan_to_edit(file), [voyage.by_id[box] for box in boxes]
    loaded = {box.load: plan.departures[box.load - 1] for box in held if box.load != ON_ARRIVAL}
    planned = arrived.union(*(chain.from_iterable(stowage) for stowage in loaded.values()))
    if missing := [box for box in boxes if box not in planned]:
        return NewBoxes(voyage, plan, missing)
    first, last = max(box.load for box in held), min(box.discharge for box in held) - 1
    if first > last:
        raise StowageError("These boxes are never on board together. Move those of one departure at a time.")
    nearest = min(max(call, first), last)
    return MovedBoxes(voyage, plan, nearest, boxes) if nearest else ArrivalBoxes(voyage, boxes)


def move_to(file: VoyageFile, call: int, box: str, slot_code: str) -> Proposal:
    """A drop on the slot with that bay-row-tier number, if the box would come to rest in that very slot."""
    layout, code = file.voyage.layout, "".join(slot_code.replace("-", " ").split()).zfill(7)
    slot = layout.find_slot(code)
    if slot is None or not layout.has_slot(slot):
        return Proposal("No such slot", f"The {layout.noun} has no slot {code[:20]}.")
    try:
        held = pick_up(file, call, [box])
    except StowageError as error:
        return Proposal("Cannot be moved", str(error))
    if layout.is_20_ft(slot.stack, slot.end) != (held.length == 20):
        return Proposal("Wrong length", f"{box} is {held.length} ft long, and {code} is not.")
    if held.sources.get(box) == slot:
        return Proposal(f"{box} is in {code} already")
    if held.target_at(slot) != slot:
        taken = occupant(held.stowage, slot)
        return Proposal(
            "Not a free slot", f"{code} holds {taken}." if taken else f"{code} has nothing under it."
        )
    return held.propose(slot)


def take_off(file: VoyageFile, boxes: Sequence[str]) -> Proposal:
    """Leaves boxes ashore for the roll fee or, where there is none, takes them out of an unfinished plan."""
    voyage = _voyage_to_edit(file, boxes)
    _require_trips(voyage, boxes)
    if aboard := [box for box in boxes if voyage.by_id[box].load == ON_ARRIVAL]:
        return Proposal("Cannot be left ashore", f"{aboard[0]} is on board when the ship arrives.")
    plan, held, rolls = plan_to_edit(file), set(boxes), voyage.rules.roll_fee_cents is not None
    judge = Judge(voyage, plan)
    for call in sorted({voyage.by_id[box].load for box in held}):
        gone = {box for box in held if voyage.by_id[box].load == call}
        stacks = {s: ids for s, ids in enumerate(judge.states[call]) if not gone.isdisjoint(ids)}
        changes = {stack: taken_out(voyage.layout, stack, ids, gone) for stack, ids in stacks.items()}
        judge = judge.of(judge.states, judge.rolled | gone if rolls else ())
        carried = carry_forward(judge, Edit(call, changes, ashore=gone), spare=True)
        if carried.fault:
            return refusal(carried.fault)
        judge = judge.of(carried.states, judge.rolled)
    named = name_boxes(boxes)
    title = f"Leave {named} ashore" if rolls else f"Take {named} out of the plan"
    kept = plan if rolls else replace(plan, lower_bound_cents=0)
    return offer(title, voyage, plan, replanned(voyage, kept, judge.states[1:], judge.rolled), sound=rolls)


def load_at_first_call(voyage: Voyage, boxes: Sequence[str]) -> Proposal:
    """Takes boxes out of the arrival condition."""
    held = set(boxes)
    if early := [box for box in boxes if voyage.by_id[box].discharge == 1]:
        reason = f"{early[0]} is discharged at {voyage.call_label(1)}, so it cannot be loaded there."
        return Proposal("Must stay on board", reason)
    for stack, ids in enumerate(voyage.arrival):
        if not held.isdisjoint(ids) and (reason := why_locked(voyage, ON_ARRIVAL, stack)):
            return Proposal(LOCKED, f"On arrival: {reason}")
    rows = [row for row, box in enumerate(voyage.containers) if box.id in held and box.load == ON_ARRIVAL]
    title = f"Load {name_boxes(boxes)} at the first call"
    return Proposal(title, "Changes the arrival condition", change_containers(voyage, rows, load=1))


def _voyage_to_edit(file: VoyageFile, boxes: Sequence[str]) -> Voyage:
    voyage = file.voyage
    unique = len(voyage.by_id) == len(voyage.containers)
    uses = Counter(voyage.by_id.keys() & boxes if unique else (box.id for box in voyage.containers))
    for box in boxes:
        if not box.strip():
            raise StowageError("A box needs an id before it can be stowed.")
        if uses[box] != 1:
            fault = "needs an id of its own" if uses[box] else "is no longer in the container list"
            raise StowageError(f"{box} {fault}.")
    return without_void_slots(voyage)


def _require_trips(voyage: Voyage, boxes: Sequence[str]) -> None:
    for box in boxes:
        if not has_trip(voyage, voyage.by_id[box]):
            raise StowageError(f"{box} needs a POL and a later POD on the route.")
