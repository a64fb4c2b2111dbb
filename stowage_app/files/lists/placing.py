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


def place_boxes(voyage: Voyage, entries: list[Entry], table: Table, mode: Mode) -> Voyage:
    boxes = tuple(box for entry in entries for box in entry.boxes)
    if mode is Mode.ADD:
        return replace(voyage, containers=voyage.containers + boxes)
    filled = replace(voyage, containers=boxes)
    arrival = _listed_arrival(entries, table) or _kept_arrival(filled)
    if mode is Mode.NEW:
        filled = replace(filled, bay=propose_bay(replace(filled, arrival=arrival)))
    arrival += ((),) * (len(filled.bay.stacks) - len(arrival))
    pins = tuple(
        pin
        for pin in voyage.pins
        if (box := filled.by_id.get(pin.container)) and box.aboard_leaving(pin.call)
    )
    return replace(filled, arrival=arrival if any(arrival) else (), pins=pins)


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


def _kept_arrival(voyage: Voyage) -> Stowage:
    """The boxes that are still on board on arrival stay where they were."""
    aboard = {box.id for box in voyage.containers if box.load == ON_ARRIVAL}
    return tuple(tuple(box_id for box_id in ids if box_id in aboard) for ids in voyage.arrival)
