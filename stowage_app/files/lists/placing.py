"""Putting the boxes of a list into a voyage."""

from dataclasses import replace

from stowage_app.files.lists.bay_proposal import propose_bay
from stowage_app.files.lists.choices import Mode
from stowage_app.files.lists.entries import Entry
from stowage_app.files.lists.fields import Field
from stowage_app.files.lists.numbers import parse_whole
from stowage_app.files.lists.table import Table
from stowage_app.model.limits import MAX_STACKS
from stowage_app.model.voyage import ON_ARRIVAL, Stowage, Voyage
from stowage_app.model.voyage_edits.arrival import with_arrival
from stowage_app.model.voyage_edits.containers import replace_containers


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
