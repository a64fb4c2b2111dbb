"""Step 7: putting the boxes of a list into a voyage, and into the slots that the list gives them."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import replace

from stowage_app.files.lists.cells import parse_whole
from stowage_app.files.lists.choices import Choices, Mode, quoted
from stowage_app.files.lists.entries import CANCELLED, HIDDEN, UNTICKED, Entry
from stowage_app.files.lists.table import Table
from stowage_app.files.lists.titles import Field
from stowage_app.model.limits import MAX_STACKS, MAX_TIERS
from stowage_app.model.obstacles import leg_loads
from stowage_app.model.plan import VoyageFile, priced_plan
from stowage_app.model.revision import plan_on_voyage, with_plan
from stowage_app.model.slots import End, Slot, slots_by_id, stowage_of
from stowage_app.model.stows import departures_from, stows_of
from stowage_app.model.updating import Update, update_cargo, with_cargo
from stowage_app.model.voyage import ON_ARRIVAL, Bay, Container, Stack, Stowage, Voyage
from stowage_app.model.voyage_edits.arrival import with_arrival

_SPARE_ROOM = 1.15
_STACKS_PER_TIER = 1.8
_USUAL_MAX_TIERS = 11


def find_slots(table: Table, entries: list[Entry], voyage: Voyage) -> None:
    """A ship's box that is on board must have a slot. That of a box to load is only a proposal."""
    stacks, tiers = table.cells(Field.ARRIVAL_STACK), table.cells(Field.ARRIVAL_TIER)
    for entry, stack, tier in zip(entries, stacks, tiers, strict=True):
        if not entry.boxes:
            continue
        box = entry.boxes[0]
        if stack and voyage.ship is None and 1 <= (number := parse_whole(stack) or 0) <= MAX_STACKS:
            entry.found_slot = Slot(number - 1, parse_whole(tier) or 0)
        elif entry.slot and (voyage.ship or box.load == ON_ARRIVAL):
            slot = voyage.layout.find_slot(entry.slot)
            ends = voyage.layout.ends_for(slot.stack, voyage.length_of(box)) if slot else ()
            if slot and slot.end in ends and voyage.layout.has_slot(slot) and entry.count == 1:
                entry.found_slot = slot
            elif voyage.ship and box.load == ON_ARRIVAL:
                entry.fault(
                    Field.SLOT, f"the ship has no slot {quoted(entry.slot)} for a {box.length} ft box"
                )
            else:
                text = (
                    f"The {voyage.layout.noun} has no slot {{cells}} for the box in {{rows}}; it is not used."
                )
                entry.doubt(text, None, entry.slot)
        elif entry.slot:
            entry.doubt("The positions in {rows} are not used: they need a voyage with the whole ship.")


def check_arrival(entries: list[Entry], voyage: Voyage) -> None:
    """In a ship, each box that is on board needs a place of its own."""
    aboard = [entry for entry in entries if entry.boxes and entry.trip.load == ON_ARRIVAL]
    if voyage.ship is None or not aboard:
        return
    before = slots_by_id(voyage.arrival_stowage)
    moved = {entry.boxes[0].id for entry in aboard if entry.found_slot}
    taken = {part: box for box, slot in before.items() if box not in moved for part in _ends(slot)}
    for entry in aboard:
        if entry.found_slot and (holders := [taken[at] for at in _ends(entry.found_slot) if at in taken]):
            entry.fault(Field.SLOT, f"slot {entry.slot} is taken by {quoted(holders[0])}")
        elif entry.found_slot:
            taken |= dict.fromkeys(_ends(entry.found_slot), entry.boxes[0].id)
        elif entry.boxes[0].id not in before and not entry.faults:
            entry.fault(Field.SLOT, "on board on arrival, but with no slot")
        if entry.faults:
            entry.boxes = ()


def _ends(slot: Slot) -> list[Slot]:
    return [slot._replace(end=end) for end in (End.FORE, End.AFT) if end & slot.end]


def place_boxes(voyage: Voyage, entries: list[Entry], choices: Choices) -> Update:
    """Also gives each entry its boxes as the voyage then has them."""
    boxes = tuple(box for entry in entries for box in entry.boxes)
    if choices.mode is Mode.UPDATE:
        spared = {entry.id for entry in entries if entry.left_out in (UNTICKED, HIDDEN) or entry.faults}
        update = update_cargo(
            voyage,
            boxes,
            withdrawn={entry.id for entry in entries if entry.left_out == CANCELLED},
            spared=voyage.by_id if choices.keep_unlisted else spared,
        )
        listed = iter(update.listed)
        for entry in entries:
            entry.boxes = tuple(next(listed) for _ in entry.boxes)
    else:
        ids = {box.id for box in boxes}
        staying = tuple(
            box for box in voyage.containers if stays(voyage, box, choices.mode) and box.id not in ids
        )
        gone = tuple(box for box in voyage.containers if not stays(voyage, box, choices.mode))
        update = Update(with_cargo(voyage, staying + boxes), boxes, boxes, (), gone)
    aboard = {
        e.boxes[0].id: e.found_slot for e in entries if e.boxes and e.found_slot and e.trip.load == ON_ARRIVAL
    }
    return replace(update, voyage=_with_slots_on_arrival(update.voyage, aboard))


def stays(voyage: Voyage, box: Container, mode: Mode) -> bool:
    """Whether a box outlasts an import that does not name it."""
    return mode is Mode.ADD or (mode is Mode.REPLACE and voyage.ship is not None and box.load == ON_ARRIVAL)


def _with_slots_on_arrival(voyage: Voyage, listed: Mapping[str, Slot]) -> Voyage:
    if voyage.ship is None and not voyage.bay.stacks:
        voyage = replace(voyage, bay=propose_bay(replace(voyage, arrival=_stacked(listed, 0))))
    if not listed:
        return voyage
    slots, count = slots_by_id(voyage.arrival_stowage) | dict(listed), len(voyage.layout.stacks)
    if voyage.ship is None:
        return with_arrival(voyage, _stacked(slots, count))
    return replace(voyage, arrival=stowage_of(slots, count))


def _stacked(slots: Mapping[str, Slot], least: int) -> Stowage:
    """In a lone bay the tiers give only the order: there are no gaps."""
    stacks: list[list[str]] = [[] for _ in range(max([least, *(slot.stack + 1 for slot in slots.values())]))]
    for box in sorted(slots, key=slots.__getitem__):
        stacks[slots[box].stack].append(box)
    return tuple(map(tuple, stacks))


def proposed_slots(entries: Iterable[Entry]) -> dict[str, Slot]:
    """Of the boxes that are still to be loaded."""
    placed = (entry for entry in entries if entry.boxes and entry.trip.load != ON_ARRIVAL)
    return {entry.boxes[0].id: entry.found_slot for entry in placed if entry.found_slot}


def with_proposed_slots(file: VoyageFile, slots: Mapping[str, Slot]) -> VoyageFile:
    """They become the plan, or a draft of it, laid over the plan that the file has."""
    voyage, plan = file.voyage, plan_on_voyage(file) if slots else None
    stows = (
        [dict(one) for one in stows_of(voyage, plan.departures)]
        if plan
        else [{} for _ in voyage.departure_calls]
    )
    moved = {box: slot for box, slot in slots.items() if stows[voyage.by_id[box].load - 1].get(box) != slot}
    if not moved:
        return file
    stows = [{box: slot for box, slot in one.items() if box not in moved} for one in stows]
    for box, slot in moved.items():
        stows[voyage.by_id[box].load - 1][box] = slot
    rolled = [box for box in plan.rolled if box not in moved] if plan else []
    departures = departures_from(voyage, stows)
    return with_plan(file, priced_plan(voyage, departures, "list", 0, rolled, plan.ballast if plan else ()))


def propose_bay(voyage: Voyage) -> Bay:
    """Shaped like a real one, with some room to spare on the fullest leg and plugs for every reefer."""
    legs = leg_loads(voyage)
    arriving = sum(not box.load for box in voyage.containers)
    slots = math.ceil(_SPARE_ROOM * max(arriving, *(leg.boxes for leg in legs), 4))
    tiers = min(round(math.sqrt(slots / _STACKS_PER_TIER)), _USUAL_MAX_TIERS)
    tiers = min(max(tiers, math.ceil(slots / MAX_STACKS), *map(len, voyage.arrival)), MAX_TIERS)
    stacks = min(max(math.ceil(slots / tiers), len(voyage.arrival)), MAX_STACKS)
    # Reefers of any weight may have to stand over dry boxes, so every slot gets a plug.
    plugs = tiers if any(box.reefer for box in voyage.containers) else 0
    return replace(voyage.bay, stacks=(Stack(tiers, plugs=plugs),) * stacks)
