"""The one reader of load lists, behind the command, the dialog, a drop and a paste."""

import math
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import PurePath

from stowage_app.files.collector import collector_paused
from stowage_app.files.lists import findings
from stowage_app.files.lists.boxes import make_boxes
from stowage_app.files.lists.cells import parse_whole
from stowage_app.files.lists.choices import Choices, Level, Mode, Remark, quoted
from stowage_app.files.lists.entries import (
    CANCELLED,
    HIDDEN,
    UNTICKED,
    Entry,
    commonest_length,
    leave_out,
    list_entries,
    proposed_slots,
    weigh,
)
from stowage_app.files.lists.fields import Field
from stowage_app.files.lists.layout import Layout
from stowage_app.files.lists.ports import PortFinder, guess_route
from stowage_app.files.lists.sheet_choice import choose_tables
from stowage_app.files.lists.source import Source
from stowage_app.files.lists.table import ListTable
from stowage_app.files.lists.trips import find_trips, read_ports
from stowage_app.model.errors import StowageError
from stowage_app.model.limits import MAX_CONTAINERS, MAX_STACKS, MAX_TIERS
from stowage_app.model.obstacles import leg_loads
from stowage_app.model.plan import VoyageFile, priced_plan
from stowage_app.model.revision import plan_on_voyage, with_plan
from stowage_app.model.slots import End, Slot, slots_by_id, stowage_of
from stowage_app.model.stows import departures_from, stows_of
from stowage_app.model.updating import Update, update_cargo, updated_file
from stowage_app.model.voyage import ON_ARRIVAL, Bay, Container, Stack, Stowage, Voyage
from stowage_app.model.voyage_edits.arrival import with_arrival
from stowage_app.model.voyage_edits.containers import replace_containers

_SPARE_ROOM = 1.15
_STACKS_PER_TIER = 1.8
_USUAL_MAX_TIERS = 11


@dataclass(frozen=True)
class Reading:
    """How a list reads with the user's choices, and what importing it would do."""

    layouts: list[Layout]
    """One for each sheet that is read."""
    list_sheets: tuple[str, ...]
    """The names of the sheets that could be read together."""
    entries: list[Entry]
    remarks: list[Remark]
    """The gravest first."""
    update: Update
    """With the boxes of every sound row. Only to be used if the reading is `settled`."""
    where: findings.RowNamer

    @property
    def layout(self) -> Layout:
        return self.layouts[0]

    @property
    def voyage(self) -> Voyage:
        return self.update.voyage

    @property
    def box_count(self) -> int:
        return len(self.update.listed)

    @cached_property
    def faulty(self) -> list[Entry]:
        return [entry for entry in self.entries if entry.faults and not entry.left_out]

    @cached_property
    def recap(self) -> list[tuple[str, str]]:
        return findings.recap_lines(self.voyage, self.update.listed)

    @property
    def questions(self) -> list[Remark]:
        return [remark for remark in self.remarks if remark.level is Level.QUESTION]

    @property
    def settled(self) -> bool:
        return not self.questions and not self.faulty

    @property
    def is_partial(self) -> bool:
        """Whether an update would cancel more boxes than it finds again, as a list of late extras does."""
        update, named = self.update, {entry.id for entry in self.entries}
        return sum(box.id not in named for box in update.cancelled) > len(update.listed) - len(update.added)

    def applied_to(self, file: VoyageFile) -> VoyageFile:
        """The file's plan is kept: current if it is still legal, else as a draft."""
        return _with_proposed_slots(updated_file(file, self.update), proposed_slots(self.entries))


@collector_paused()
def read_list(source: Source, into: Voyage | None, choices: Choices) -> Reading:
    """Whatever the user can settle is returned in the reading; only a passed limit is raised.

    A route or a bay that `into` lacks is made from the list.
    """
    voyage = _starting_voyage(source, into, choices.mode)
    finder = PortFinder(voyage.ports)
    tables, list_sheets = choose_tables(source, finder, choices)
    alone = len(tables) == 1 and choices.mode is not Mode.UPDATE
    parts = [(table, list_entries(table, choices, alone)) for table in tables]
    entries = [entry for _, some in parts for entry in some]
    for table, some in parts:
        read_ports(some, table, choices, finder)
    new_bay = voyage.ship is None and not voyage.bay.stacks
    if voyage.ship is None:
        length = choices.length or (commonest_length(entries) if new_bay else voyage.bay.length)
        voyage = (
            voyage if length == voyage.bay.length else replace(voyage, bay=replace(voyage.bay, length=length))
        )
    for table, some in parts:
        leave_out(some, table, choices, None if voyage.ship else voyage.bay.length)
    _check_count(voyage, entries, choices.mode)
    remarks: list[Remark] = []
    if not voyage.ports:
        voyage = _with_guessed_route(voyage, entries, remarks)
    weights = [weigh(some, table, choices) for table, some in parts]
    find_trips(entries, voyage, choices.mode is Mode.UPDATE)
    make_boxes(parts, voyage, choices)
    for table, some in parts:
        _find_slots(table, some, voyage)
    _check_arrival(entries, voyage)
    update = _place_boxes(voyage, entries, choices)
    where = findings.RowNamer(source.has_row_numbers, several_sheets=len(parts) > 1)
    remarks += findings.about_sheets(parts, weights, choices, update.voyage, where)
    remarks += findings.about_rows(entries, update, where) + findings.about_voyage(update.voyage, new_bay)
    remarks.sort(key=lambda remark: remark.level)
    return Reading([table.layout for table in tables], list_sheets, entries, remarks, update, where)


def _starting_voyage(source: Source, into: Voyage | None, mode: Mode) -> Voyage:
    """A new voyage keeps the ship, which no list could tell."""
    name = PurePath(source.name).stem if PurePath(source.name).suffix else ""
    if into is None or (mode is Mode.NEW and into.ship is None):
        return Voyage((), name=name)
    if mode is Mode.NEW:
        return Voyage((), rules=into.rules, name=name, currency=into.currency, ship=into.ship)
    return replace(into, ports=()) if into.route_guessed and not into.containers else into


def _check_count(voyage: Voyage, entries: list[Entry], mode: Mode) -> None:
    staying = sum(stays(voyage, box, mode) for box in voyage.containers)
    if (total := staying + sum(entry.count for entry in entries if not entry.left_out)) > MAX_CONTAINERS:
        raise StowageError(f"That makes {total:,} containers; the limit is {MAX_CONTAINERS:,} containers.")


def _with_guessed_route(voyage: Voyage, entries: list[Entry], remarks: list[Remark]) -> Voyage:
    try:
        route = guess_route(Counter((entry.pol, entry.pod) for entry in entries if not entry.left_out))
    except StowageError as error:
        remarks.append(Remark(Level.QUESTION, str(error)))
        return voyage
    if route.ports:
        codes = ", ".join(port.code for port in route.ports)
        remarks.append(
            Remark(Level.NOTE, f"Route from the list: {codes}, with a restow fee of 1 at each call.")
        )
    if route.doubt:
        text = f"The order of the calls is a guess: {route.doubt}. Check the route."
        remarks.append(Remark(Level.WARNING, text))
    return replace(voyage, ports=route.ports, route_guessed=voyage.ship is not None)


def _find_slots(table: ListTable, entries: list[Entry], voyage: Voyage) -> None:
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


def _check_arrival(entries: list[Entry], voyage: Voyage) -> None:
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


def _place_boxes(voyage: Voyage, entries: list[Entry], choices: Choices) -> Update:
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
        update = Update(replace_containers(voyage, staying + boxes), boxes, boxes, (), gone)
    aboard = {
        e.boxes[0].id: e.found_slot for e in entries if e.boxes and e.found_slot and e.trip.load == ON_ARRIVAL
    }
    return replace(update, voyage=_with_slots_on_arrival(update.voyage, aboard))


def stays(voyage: Voyage, box: Container, mode: Mode) -> bool:
    """Whether a box outlasts an import that does not name it."""
    return mode is Mode.ADD or (mode is Mode.REPLACE and voyage.ship is not None and box.load == ON_ARRIVAL)


def _with_slots_on_arrival(voyage: Voyage, listed: Mapping[str, Slot]) -> Voyage:
    if voyage.ship is None and not voyage.bay.stacks:
        voyage = replace(voyage, bay=_propose_bay(replace(voyage, arrival=_stacked(listed, 0))))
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


def _with_proposed_slots(file: VoyageFile, slots: Mapping[str, Slot]) -> VoyageFile:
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


def _propose_bay(voyage: Voyage) -> Bay:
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
