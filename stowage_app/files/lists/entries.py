"""Step 5: making boxes of each row."""

from collections import Counter
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from functools import cache, partial
from typing import NamedTuple

from stowage_app.files.lists.cells import box_number, is_blank, joined_number, parse_whole, without_seal
from stowage_app.files.lists.choices import Choices, quoted
from stowage_app.files.lists.kinds import SizeType, joined_size_type, needs_plug, size_type
from stowage_app.files.lists.ports import PortFinder, split_call
from stowage_app.files.lists.table import Table
from stowage_app.files.lists.titles import WEIGHT_FIELDS, Field
from stowage_app.files.lists.weights import IMPOSSIBLE, Weights
from stowage_app.model.voyage import ON_ARRIVAL, Container
from stowage_app.model.voyage_edits.containers import free_ids


class Trip(NamedTuple):
    load: int = 0
    discharge: int = 0
    faults: tuple[tuple[Field, str], ...] = ()
    unknown: tuple[str, ...] = ()
    """Ports that are not on the route."""
    open_to_choice: bool = False
    """A port is called at twice, and more than one pair of calls would do."""


def port_cells(table: Table, named: Field, choices: Choices) -> list[str]:
    """As the list writes them, after the user's choices, with the call's number where the list has it."""
    given, numbered = (
        (choices.load_port, Field.POL_CALL)
        if named is Field.POL
        else (choices.discharge_port, Field.POD_CALL)
    )

    @cache
    def settled(text: str, call: str) -> str:
        if is_blank(text):
            return given or ""
        if text in choices.ports:
            return choices.ports[text]
        number = parse_whole(call)
        return f"{text} (call {number})" if number and split_call(text)[1] is None else text

    if given and named not in table.layout.columns:
        return table.corrected(named, [given] * len(table.rows))
    return list(map(settled, table.corrected(named), table.cells(numbered)))


def find_trip(finder: PortFinder, pol: str, pod: str) -> Trip:
    loads = finder.calls(pol)
    discharges = tuple(call for call in finder.calls(pod) if call != ON_ARRIVAL)
    ends = ((Field.POL, "load port", pol, loads), (Field.POD, "discharge port", pod, discharges))
    faults = tuple(
        (named, f"{noun} {quoted(text)} is not on the route" if text else f"no {noun} ({named.label})")
        for named, noun, text, calls in ends
        if not calls
    )
    if faults:
        return Trip(faults=faults, unknown=tuple(text for _, _, text, calls in ends if text and not calls))
    pairs = [(load, discharge) for load in loads for discharge in discharges if load < discharge]
    if not pairs:
        order = "is the same as" if loads == discharges else "is before"
        return Trip(faults=((Field.POD, f"discharge {quoted(pod)} {order} load {quoted(pol)}"),))
    return Trip(*min(pairs, key=lambda pair: pair[1] - pair[0]), open_to_choice=len(pairs) > 1)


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
