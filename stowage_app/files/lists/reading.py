"""The one reader of load lists, behind the command, the dialog, a drop and a paste."""

import math
from collections import Counter
from dataclasses import dataclass, replace
from pathlib import PurePath

from stowage_app.files.collector import collector_paused
from stowage_app.files.lists import findings
from stowage_app.files.lists.cells import parse_whole
from stowage_app.files.lists.choices import Choices, Level, Mode, Remark
from stowage_app.files.lists.columns import Layout
from stowage_app.files.lists.entries import (
    Entry,
    commonest_length,
    leave_out,
    list_entries,
    make_boxes,
    read_details,
)
from stowage_app.files.lists.ports import PortFinder, guess_route
from stowage_app.files.lists.source import Source
from stowage_app.files.lists.table import Table, choose_layout, sift_rows
from stowage_app.files.lists.titles import Field
from stowage_app.files.lists.weights import Weights
from stowage_app.model.errors import StowageError
from stowage_app.model.limits import MAX_CONTAINERS, MAX_STACKS, MAX_TIERS
from stowage_app.model.obstacles import leg_loads
from stowage_app.model.voyage import ON_ARRIVAL, Bay, Stack, Stowage, Voyage
from stowage_app.model.voyage_edits.arrival import with_arrival
from stowage_app.model.voyage_edits.containers import replace_containers


@dataclass(frozen=True)
class Reading:
    layout: Layout
    entries: list[Entry]
    remarks: list[Remark]
    """The gravest first."""
    voyage: Voyage
    """With the boxes of every sound row. Only to be used if the reading is `settled`."""

    @property
    def box_count(self) -> int:
        return sum(len(entry.boxes) for entry in self.entries)

    @property
    def faulty(self) -> list[Entry]:
        return [entry for entry in self.entries if entry.faults and not entry.left_out]

    @property
    def questions(self) -> list[Remark]:
        return [remark for remark in self.remarks if remark.level is Level.QUESTION]

    @property
    def settled(self) -> bool:
        return not self.questions and not self.faulty


@collector_paused()
def read_list(source: Source, into: Voyage | None, choices: Choices) -> Reading:
    """Whatever the user can settle is returned in the reading; only a passed limit is raised."""
    if into is None or choices.mode is Mode.NEW:
        into, choices = None, replace(choices, mode=Mode.NEW)
    finder = PortFinder(into.ports if into else ())
    table = sift_rows(choose_layout(source, finder, choices), finder)
    table.corrections = choices.corrections
    entries = list_entries(table, choices)
    length = choices.length or (into.bay.length if into else commonest_length(entries))
    leave_out(entries, table, choices, length)
    taken = into.by_id if into and choices.mode is Mode.ADD else {}
    if (total := len(taken) + sum(entry.count for entry in entries if not entry.left_out)) > MAX_CONTAINERS:
        raise StowageError(f"That makes {total:,} containers; the limit is {MAX_CONTAINERS:,} containers.")
    remarks = findings.about_layout(table, entries)
    if into is None:
        into = _new_voyage(source, entries, remarks)
    weights = Weights(table, choices)
    read_details(entries, table, PortFinder(into.ports), weights, choices.weight_per_box is not False)
    make_boxes(entries, table, taken, choices.rename_clashes)
    voyage = place_boxes(replace(into, bay=replace(into.bay, length=length)), entries, table, choices.mode)
    remarks += weights.report() + findings.about_rows(table, entries, choices)
    remarks += findings.about_voyage(voyage, choices.mode)
    return Reading(table.layout, entries, sorted(remarks, key=lambda remark: remark.level), voyage)


def _new_voyage(source: Source, entries: list[Entry], remarks: list[Remark]) -> Voyage:
    try:
        route = guess_route(Counter((entry.pol, entry.pod) for entry in entries if not entry.left_out))
    except StowageError as error:
        remarks.append(Remark(Level.QUESTION, str(error)))
        return Voyage((), Bay(()))
    if route.doubt:
        remarks.append(
            Remark(Level.WARNING, f"The order of the calls is a guess: {route.doubt}. Check the route.")
        )
    name = PurePath(source.name).stem if PurePath(source.name).suffix else ""
    return Voyage(route.ports, Bay(()), name=name)


def place_boxes(voyage: Voyage, entries: list[Entry], table: Table, mode: Mode) -> Voyage:
    boxes = tuple(box for entry in entries for box in entry.boxes)
    if mode is Mode.ADD:
        return replace(voyage, containers=voyage.containers + boxes)
    filled = replace_containers(voyage, boxes)
    arrival = _listed_arrival(entries, table) or filled.arrival
    if mode is Mode.NEW:
        filled = replace(filled, bay=propose_bay(replace(filled, arrival=arrival)))
    return with_arrival(filled, arrival + filled.bay.empty[len(arrival) :])


def _listed_arrival(entries: list[Entry], table: Table) -> Stowage:
    if Field.ARRIVAL_STACK not in table.layout.columns:
        return ()
    placed = sorted(
        (parse_whole(stack) or 0, parse_whole(tier) or 0, box.id)
        for entry, stack, tier in zip(
            entries, table.cells(Field.ARRIVAL_STACK), table.cells(Field.ARRIVAL_TIER), strict=True
        )
        for box in entry.boxes
        if box.load == ON_ARRIVAL
    )
    placed = [slot for slot in placed if 1 <= slot[0] <= MAX_STACKS]
    stacks: list[list[str]] = [[] for _ in range(placed[-1][0] if placed else 0)]
    for stack, _, box_id in placed:
        stacks[stack - 1].append(box_id)
    return tuple(map(tuple, stacks))


_SPARE_ROOM = 1.15
_STACKS_PER_TIER = 1.8
_USUAL_MAX_TIERS = 11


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
