"""Giving every box of a list an id of its own."""

from collections.abc import Collection, Iterator

from stowage_app.files.lists.entries import Entry
from stowage_app.files.lists.fields import Field
from stowage_app.files.lists.remarks import quoted
from stowage_app.files.lists.table import Table
from stowage_app.model.voyage import Container
from stowage_app.model.voyage_edits.containers import free_ids

_NOT_YET_KNOWN = frozenset(("tba", "tbn", "tbc", "tbd", "待定"))


def make_boxes(entries: list[Entry], table: Table, taken: Collection[str], rename_clashes: bool) -> None:
    wanted = [entry for entry in entries if not entry.left_out]
    used = {*taken, *(entry.id for entry in wanted)}
    fresh, first_row = free_ids("BOX-001", used), dict[str, int]()
    needs_id = Field.ID in table.layout.columns and Field.COUNT not in table.layout.columns
    for entry in wanted:
        if entry.id.lower() in _NOT_YET_KNOWN and not table.layout.exact:
            entry.id = ""
        elif not entry.id and needs_id and entry.kind.boxes is None:
            entry.fault(Field.ID, "no container number")
        elif entry.id and entry.count == 1:
            _check_unique(
                entry, first_row.setdefault(entry.id, entry.row), entry.id in taken and not rename_clashes
            )
        if not entry.faults:
            load, discharge = entry.trip[:2]
            entry.boxes = tuple(
                Container(name, entry.weight_kg, load, discharge, entry.reefer, entry.kind.code, entry.note)
                for name in _names(entry, taken, used, fresh)
            )


def _check_unique(entry: Entry, first_row: int, clashes: bool) -> None:
    if first_row != entry.row:
        entry.fault(Field.ID, f"duplicate id {quoted(entry.id)}, as in row {first_row}")
    elif clashes:
        entry.fault(Field.ID, "the voyage already has a box with this id")


def _names(entry: Entry, taken: Collection[str], used: set[str], fresh: Iterator[str]) -> list[str]:
    if entry.count > 1 or not entry.id:
        return [next(fresh) for _ in range(entry.count)]
    if entry.id not in taken:
        return [entry.id]
    used.add(name := next(free_ids(f"{entry.id}-2", used)))
    return [name]
