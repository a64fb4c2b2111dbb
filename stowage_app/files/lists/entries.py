"""Reading each row of a list."""

from collections import Counter
from dataclasses import dataclass
from functools import cache, partial

from stowage_app.files.lists.box_numbers import box_number, joined_number, without_seal
from stowage_app.files.lists.choices import Choices
from stowage_app.files.lists.fields import WEIGHT_FIELDS, Field
from stowage_app.files.lists.numbers import parse_whole
from stowage_app.files.lists.plugs import needs_plug
from stowage_app.files.lists.ports import PortFinder
from stowage_app.files.lists.remarks import quoted
from stowage_app.files.lists.size_types import SizeType, joined_size_type, size_type
from stowage_app.files.lists.table import Table
from stowage_app.files.lists.text_keys import is_blank
from stowage_app.files.lists.trips import Trip, find_trip, port_cells
from stowage_app.files.lists.weights import IMPOSSIBLE, Weights
from stowage_app.model.voyage import Container

UNTICKED = "not picked"
_NO_TRIP = Trip()


@dataclass(slots=True)
class Entry:
    """One row of the list, and what became of it: boxes, faults, or a reason to leave it out."""

    row: int
    cells: list[str]
    id: str
    pol: str
    pod: str
    kind: SizeType
    note: str
    weight_kg: int = 0
    count: int = 1
    trip: Trip = _NO_TRIP
    reefer: bool = False
    left_out: str = ""
    faults: tuple[tuple[Field, str], ...] = ()
    boxes: tuple[Container, ...] = ()

    @property
    def fault_text(self) -> str:
        return "; ".join(text for _, text in self.faults)

    @property
    def odd_weight(self) -> bool:
        return IMPOSSIBLE in self.fault_text

    def fault(self, named: Field, text: str) -> None:
        self.faults += ((named, text),)


def list_entries(table: Table, choices: Choices) -> list[Entry]:
    """With only what needs no route or bay."""
    ids = _ids(table)
    # In a row that counts boxes, the TEU are those of them all.
    teus = [""] * len(ids) if Field.COUNT in table.layout.columns else table.cells(Field.TEU)
    kinds = list(map(cache(joined_size_type), table.cells(Field.SIZE), table.cells(Field.TYPE), teus))
    for index, text in table.typed(Field.TYPE).items():
        kinds[index] = size_type(text)
    pols, pods = (port_cells(table, named, choices) for named in (Field.POL, Field.POD))
    return list(map(Entry, table.numbers, table.rows, ids, pols, pods, kinds, table.cells(Field.NOTE)))


def _ids(table: Table) -> list[str]:
    layout = table.layout
    ids = list(map(joined_number, *map(table.cells, (Field.PREFIX, Field.ID, Field.CHECK_DIGIT))))
    if Field.ID in layout.columns and "/" in layout.text(layout.columns[Field.ID]):
        ids = list(map(without_seal, ids))
    ids = table.corrected(Field.ID, ids)
    return ids if layout.exact else [box_number(text) or ("" if is_blank(text) else text) for text in ids]


def commonest_length(entries: list[Entry]) -> int:
    lengths = Counter(entry.kind.feet for entry in entries)
    return 40 if lengths[40] > lengths[20] else 20


def leave_out(entries: list[Entry], table: Table, choices: Choices, length: int) -> None:
    for entry, count, status in zip(
        entries, table.cells(Field.COUNT), table.cells(Field.STATUS), strict=True
    ):
        if entry.kind.feet not in (None, length) and not table.layout.exact:
            entry.left_out = f"{entry.kind.feet} ft, and the bay is for {length} ft boxes"
        elif status.lower() in ("cancelled", "canceled", "取消", "退关"):
            entry.left_out = "cancelled"
        elif choices.skip_hidden and entry.row in table.layout.sheet.hidden_rows:
            entry.left_out = "hidden in the sheet"
        elif entry.row in choices.unticked:
            entry.left_out = UNTICKED
        if (count or entry.kind.boxes is not None) and not box_number(entry.id):
            _read_count(entry, count)


def _read_count(entry: Entry, text: str) -> None:
    """Beside a box number a quantity counts packages or the whole booking, so it is never read there."""
    count = entry.kind.boxes if entry.kind.boxes is not None else parse_whole(text)
    if count is None:
        entry.fault(Field.COUNT, f"the count {quoted(text)} is not a whole number")
    elif count == 0:
        entry.left_out = entry.left_out or "a count of 0"
    else:
        entry.count = count


def read_details(
    entries: list[Entry], table: Table, finder: PortFinder, weights: Weights, per_box: bool
) -> None:
    columns, header_width = table.layout.columns, len(table.layout.header.texts)
    flags, temperatures = (
        table.cells(named) if named in columns else [None] * len(entries)
        for named in (Field.REEFER, Field.TEMPERATURE)
    )
    statuses, trip_of = table.cells(Field.STATUS), cache(partial(find_trip, finder))
    for index, entry in enumerate(entries):
        weight = weights.of_row(index, 1 if per_box else entry.count, counted=not entry.left_out)
        if isinstance(weight, str):
            entry.fault(Field.WEIGHT, weight)
        else:
            entry.weight_kg = weight
        entry.trip = trip_of(entry.pol, entry.pod)
        entry.faults += entry.trip.faults
        plug = needs_plug(flags[index], temperatures[index], entry.kind, statuses[index])
        entry.reefer = bool(plug)
        if plug is None:
            entry.fault(Field.REEFER, f"the reefer mark {quoted(flags[index] or '')} is neither yes nor no")
        if entry.kind.mixed:
            entry.fault(
                Field.TYPE, f"{quoted(entry.kind.code)} names several types; give each a row of its own"
            )
        if table.layout.sheet.separator == "," and _split_number(entry, table, header_width):
            entry.fault(
                Field.WEIGHT, "it has more cells than the header; is a comma in a number not in quotes?"
            )


def _split_number(entry: Entry, table: Table, header_width: int) -> bool:
    """An unquoted '27,31' in a file of commas is two cells, the first of which passes for a weight."""
    if not 0 < header_width < len(entry.cells) or (entry.row, Field.WEIGHT) in table.corrections:
        return False
    columns = table.layout.columns
    after = [entry.cells[columns[named] + 1 :][:1] for named in WEIGHT_FIELDS if named in columns]
    return any(cell and cell[0][:1].isdigit() for cell in after)
