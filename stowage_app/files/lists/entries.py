"""Step 5: what each row says of its boxes: how many, how long, how heavy, from where and to where."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache, partial
from operator import add
from typing import NamedTuple

from stowage_app.files.lists.cells import (
    box_number,
    is_blank,
    joined_number,
    key_of,
    parse_whole,
    slot_digits,
    without_seal,
)
from stowage_app.files.lists.choices import Choices, Place, Setting, quoted
from stowage_app.files.lists.fields import WEIGHT_FIELDS, Field
from stowage_app.files.lists.kinds import ListedType, emptiness, joined_type, listed_type
from stowage_app.files.lists.ports import PortFinder, split_call
from stowage_app.files.lists.table import Table
from stowage_app.files.lists.weights import IMPOSSIBLE, Weights
from stowage_app.model.slots import Slot
from stowage_app.model.voyage import ON_ARRIVAL, ON_BOARD, Container, Voyage

UNTICKED, CANCELLED, HIDDEN = "not picked", "cancelled", "hidden in the sheet"

_SHIP_LENGTHS = (20, 40, 45)
_NOT_YET_KNOWN = re.compile(
    "tb[acdn]|tobe(advised|confirmed|nominated)|pending|unknown|unassigned|booked|x{3,}|待定|未定|待配"
    "|none|no(number|nr|container)(yet)?|not(yet)?(assigned|known|available)|"
)
_CANCELLED = re.compile("(booking)?(cancel(l?ed)?|cxl|cxld|deleted?|rolled|shutout|withdrawn)|已?(取消|退关)")


class Trip(NamedTuple):
    """The calls that a row's POL and POD mean."""

    load: int = 0
    discharge: int = 0
    faults: tuple[tuple[Field, str], ...] = ()
    unknown: tuple[str, ...] = ()
    """Ports that are not on the route."""
    open_to_choice: bool = False
    """A port is called at twice, and more than one pair of calls would do."""


class Doubt(NamedTuple):
    """Something assumed about a row. `text` has a {rows}, and may have a {cells} for the `cell` at issue."""

    text: str
    setting: Setting | None = None
    cell: str = ""


_NO_TRIP = Trip()


@dataclass(slots=True)
class Entry:
    """One row of the list, and what became of it: boxes, faults, or a reason to leave it out."""

    place: Place
    cells: list[str]
    id: str
    kind: ListedType
    empty: bool | None
    slot: str
    """As the list writes it, or as seven digits if it can be read so."""
    pol: str = ""
    pod: str = ""
    weight_kg: int = 0
    verified: bool = False
    count: int = 1
    trip: Trip = _NO_TRIP
    found_slot: Slot | None = None
    left_out: str = ""
    faults: tuple[tuple[Field, str], ...] = ()
    doubts: tuple[Doubt, ...] = ()
    boxes: tuple[Container, ...] = ()

    @property
    def row(self) -> int:
        return self.place[1]

    @property
    def fault_text(self) -> str:
        return "; ".join(text for _, text in self.faults)

    @property
    def odd_weight(self) -> bool:
        return IMPOSSIBLE in self.fault_text

    def fault(self, named: Field, text: str) -> None:
        self.faults += ((named, text),)

    def doubt(self, text: str, setting: Setting | None = None, cell: str = "") -> None:
        self.doubts += (Doubt(text, setting, cell),)


def list_entries(table: Table, choices: Choices, finder: PortFinder, alone: bool) -> list[Entry]:
    """With only what needs no bay. Running numbers will do for ids only in a table that stands `alone`."""
    kinds = _types(table, choices)
    empties = map(cache(emptiness), table.all_cells(Field.STATUS), table.cells(Field.EMPTY), kinds)
    places = [(table.layout.sheet.name, number) for number in table.numbers]
    entries = list(map(Entry, places, table.rows, _ids(table, alone), kinds, empties, _slots(table)))
    _read_ports(entries, table, choices, finder)
    return entries


def _ids(table: Table, alone: bool) -> list[str]:
    """Blank for a box that has no number yet."""
    layout = table.layout
    ids = list(map(joined_number, *map(table.cells, (Field.PREFIX, Field.ID, Field.CHECK_DIGIT))))
    if Field.ID in layout.columns and "/" in layout.text(layout.columns[Field.ID]):
        ids = list(map(without_seal, ids))
    if not alone and Field.ID in layout.columns and not layout.header.names_boxes:
        running = layout.title(layout.columns[Field.ID]).field is Field.ID
        ids = ["" if running and text.isdigit() else text for text in ids]
    ids = table.corrected(Field.ID, ids)
    if layout.exact:
        return ids
    if layout.sheet.boxes:
        # A message may give several booked boxes one stand-in for a number.
        bearers = Counter(ids)
        ids = [text if bearers[text] == 1 or box_number(text) else "" for text in ids]
    return [
        box_number(text) or ("" if is_blank(text) or _NOT_YET_KNOWN.fullmatch(key_of(text)) else text)
        for text in ids
    ]


def _types(table: Table, choices: Choices) -> list[ListedType]:
    @cache
    def joined(types: tuple[str, ...], size: str, height: str, teu: str) -> ListedType:
        kind = joined_type(types, size, height, teu)
        if meant := choices.types.get(kind.code):
            return kind._replace(said=joined_type((meant,), "", height, "").said)
        return kind

    # In a row that counts boxes, the TEU are those of them all.
    teus = [""] * len(table.rows) if Field.COUNT in table.layout.columns else table.cells(Field.TEU)
    cells = table.all_cells(Field.TYPE), table.cells(Field.SIZE), table.cells(Field.HEIGHT), teus
    kinds = list(map(joined, *cells))
    for index, number in enumerate(table.numbers if table.layout.sheet.boxes else ()):
        box, said = table.layout.sheet.boxes[number], kinds[index].said
        if box.length and kinds[index].code not in choices.types:
            kinds[index] = kinds[index]._replace(said=said._replace(length=box.length, height_m=box.height_m))
    for index, text in table.typed(Field.TYPE).items():
        kinds[index] = listed_type(text)._replace(boxes=kinds[index].boxes)
    return kinds


def _slots(table: Table) -> list[str]:
    texts = table.cells(Field.SLOT)
    if Field.BAY in table.layout.columns and Field.SLOT not in table.layout.columns:
        parts = zip(*map(table.cells, (Field.BAY, Field.ROW, Field.TIER)), strict=True)
        texts = ["-".join(part) if any(part) else "" for part in parts]
    return ["" if is_blank(text) else slot_digits(text) or text for text in texts]


def _read_ports(entries: list[Entry], table: Table, choices: Choices, finder: PortFinder) -> None:
    """From its own cell, else the user's answer, the row above, a heading or the sheet's name."""
    own = _own_ports(table, finder)
    as_above = (
        any(map(_leaves_repeats_blank, own, own[::-1])) if choices.as_above is None else choices.as_above
    )
    titled = finder.within(table.layout.sheet.name)
    for end, (named, call, given) in enumerate(
        ((Field.POL, Field.POL_CALL, choices.load_port), (Field.POD, Field.POD_CALL, choices.discharge_port))
    ):
        fills = choices.as_above or (as_above and _leaves_repeats_blank(own[end], own[1 - end], least=1))
        lacking = not any(own[end]) and any(own[1 - end])
        typed, above = table.typed(named), ""
        rows = zip(entries, own[end], table.stated(named), table.cells(call), strict=True)
        for index, (entry, text, stated, number) in enumerate(rows):
            above = text or above
            port = typed.get(index) or text or given or ""
            if not port and (port := above if fills else ""):
                entry.doubt(f"A blank {named.label} is read as the one above in {{rows}}.", Setting.AS_ABOVE)
            elif not port and (port := stated or (titled if lacking else "")):
                source = "a heading" if stated else "the sheet's name"
                setting = (Setting.LOAD_PORT, Setting.DISCHARGE_PORT)[end]
                entry.doubt(
                    f"The {named.label} of {{rows}} is taken from {source}: {{cells}}.", setting, port
                )
            setattr(entry, named.value, choices.ports.get(port) or _with_call(port, number))


def _own_ports(table: Table, finder: PortFinder) -> list[list[str]]:
    layout = table.layout
    ends = [
        ["" if is_blank(text) else text for text in table.cells(named)] for named in (Field.POL, Field.POD)
    ]
    if Field.PORTS not in layout.columns:
        return ends
    split, backwards = cache(finder.split), layout.title(layout.columns[Field.PORTS]).pod_first
    pairs = [("", "") if is_blank(text) else split(text) for text in table.cells(Field.PORTS)]
    return [
        [own or pair[end ^ backwards] for own, pair in zip(ends[end], pairs, strict=True)] for end in (0, 1)
    ]


def _leaves_repeats_blank(cells: list[str], others: list[str], least: int = 2) -> bool:
    """Whether a port is written only where it changes. Where the other port changes, it may be repeated."""
    blanks = repeats = 0
    above = other_above = ""
    for text, other in zip(cells, others, strict=True):
        blanks += not text
        repeats += bool(text) and text == above and (other in ("", other_above) or all(others))
        above, other_above = text or above, other or other_above
    return bool(cells and cells[0]) and blanks >= least and repeats < blanks


def _with_call(port: str, call: str) -> str:
    number = parse_whole(call) if call else None
    return f"{port} (call {number})" if number and split_call(port)[1] is None else port


def proposed_slots(entries: Iterable[Entry]) -> dict[str, Slot]:
    """Of the boxes that are still to be loaded."""
    placed = (entry for entry in entries if entry.boxes and entry.trip.load != ON_ARRIVAL)
    return {entry.boxes[0].id: entry.found_slot for entry in placed if entry.found_slot}


def commonest_length(entries: list[Entry]) -> int:
    lengths = Counter(entry.kind.said.length for entry in entries)
    return 40 if lengths[40] > lengths[20] else 20


def leave_out(entries: list[Entry], table: Table, choices: Choices, bay_length: int | None) -> None:
    """`bay_length` is None for a whole ship."""
    cancelled = cache(lambda cells: any(_CANCELLED.fullmatch(key_of(cell[:40])) for cell in cells))
    marks = map(add, table.all_cells(Field.STATUS), table.all_cells(Field.NOTE))
    for entry, count, marked in zip(entries, table.cells(Field.COUNT), marks, strict=True):
        length = entry.kind.said.length
        if cancelled(marked) and not table.layout.exact:
            entry.left_out = CANCELLED
        elif bay_length is None and length not in (None, *_SHIP_LENGTHS):
            entry.left_out = f"{length} ft, and a ship's slots take 20, 40 and 45 ft boxes"
        elif bay_length and length not in (None, bay_length) and not _is_lone_export(table):
            entry.left_out = f"{length} ft, and the bay is for {bay_length} ft boxes"
        elif choices.skip_hidden and entry.row in table.layout.sheet.hidden_rows:
            entry.left_out = HIDDEN
        elif entry.place in choices.unticked:
            entry.left_out = UNTICKED
        if (count or entry.kind.boxes is not None) and not box_number(entry.id):
            _read_count(entry, count)


def _is_lone_export(table: Table) -> bool:
    """In what Stowage wrote of one bay, a type is only a label."""
    return table.layout.exact and Field.SIZE not in table.layout.columns


def _read_count(entry: Entry, text: str) -> None:
    """Beside a box number a quantity counts packages or the whole booking, so it is never read there."""
    count = entry.kind.boxes if entry.kind.boxes is not None else parse_whole(text)
    if count is None:
        entry.fault(Field.COUNT, f"the count {quoted(text)} is not a whole number")
    elif count == 0:
        entry.left_out = entry.left_out or "a count of 0"
    else:
        entry.count = count


def weigh(entries: list[Entry], table: Table, choices: Choices) -> Weights:
    weights = Weights(table, choices, [entry.empty for entry in entries])
    header_width = len(table.layout.header.texts)
    for index, entry in enumerate(entries):
        shared_by = entry.count if choices.weight_per_box is False else 1
        weight = weights.of_row(index, shared_by, counted=not entry.left_out)
        if isinstance(weight, str):
            entry.fault(Field.WEIGHT, weight)
        else:
            sources = weights.sources(index)
            entry.weight_kg, entry.verified = weight, sources == (Field.VGM,)
            entry.empty = True if sources == (Field.TARE,) else entry.empty
        if table.layout.sheet.separator == "," and _split_number(entry, table, header_width):
            text = "it has more cells than the header; is a comma in a number not in quotes?"
            entry.fault(Field.WEIGHT, text)
    return weights


def _split_number(entry: Entry, table: Table, header_width: int) -> bool:
    """An unquoted '27,31' in a file of commas is two cells, the first of which passes for a weight."""
    if not 0 < header_width < len(entry.cells) or (entry.place, Field.WEIGHT) in table.corrections:
        return False
    columns = table.layout.columns
    after = [entry.cells[columns[named] + 1 :][:1] for named in WEIGHT_FIELDS if named in columns]
    return any(cell and cell[0][:1].isdigit() for cell in after)


def find_trips(entries: list[Entry], voyage: Voyage, updating: bool) -> None:
    """A box from a port before the route is on board if it has a slot, or if the voyage has it so."""
    finder = PortFinder(voyage.ports)
    trip_of = cache(partial(_find_trip, finder))
    for entry in entries:
        entry.trip = trip_of(entry.pol, entry.pod)
        if entry.pol in entry.trip.unknown:
            known = voyage.by_id.get(entry.id) if updating else None
            if voyage.layout.find_slot(entry.slot) or (known and known.load == ON_ARRIVAL):
                entry.trip = trip_of(ON_BOARD, entry.pod)
                text = "The POL is not on the route in {rows} ({cells}): taken as on board on arrival."
                entry.doubt(text, Setting.PORT_NAMES, entry.pol)
        entry.faults += entry.trip.faults
        if entry.trip.open_to_choice:
            entry.doubt(
                "The ship calls twice at a port in {rows}; the shortest trip is taken. "
                'For another, write the port with its call, as in "CNSHA (call 1)".'
            )


def _find_trip(finder: PortFinder, pol: str, pod: str) -> Trip:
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
