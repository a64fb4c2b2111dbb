"""Step 5: what each row says of its boxes: how many, how long, how heavy, from where and to where."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache, partial
from itertools import pairwise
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
from stowage_app.files.lists.kinds import ListedType, emptiness, is_plainly_a_type, joined_type, listed_type
from stowage_app.files.lists.table import ListTable
from stowage_app.files.lists.weights import BOX_KG, IMPOSSIBLE, Weights
from stowage_app.model.size_types import SizeType
from stowage_app.model.slots import Slot
from stowage_app.model.voyage import ON_ARRIVAL, Container

UNTICKED, CANCELLED, HIDDEN = "not picked", "cancelled", "hidden in the sheet"

_SHIP_LENGTHS = (20, 40, 45)
_HEAVIEST_TARE_KG = 5_500
_CALLED_EMPTY = re.compile(
    r"(empty|empties|mty)( (containers?|cntrs?|units?|box(es)?|repo\w*))?|空箱", re.IGNORECASE
)
_NOT_YET_KNOWN = re.compile(
    "tb[acdn]|tobe(advised|confirmed|nominated)|pending|unknown|unassigned|booked|待定|未定|待配"
    "|未提箱?|folgt|offen|x{3,}u?[0-9]*|([a-z]{4})?(0{7}|x{7})|tb[an]u?0+"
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


def list_entries(table: ListTable, choices: Choices, alone: bool) -> list[Entry]:
    """With only what needs no voyage. Running numbers will do for ids only in a table that stands `alone`."""
    kinds, layout = _types(table, choices), table.layout
    titles = [layout.text(column) for named in (Field.STATUS, Field.EMPTY) for column in layout.every(named)]
    marks = map(add, table.all_cells(Field.STATUS), table.all_cells(Field.EMPTY))
    empties = map(cache(partial(emptiness, titles)), marks, kinds)
    places = [(layout.sheet.name, number) for number in table.numbers]
    entries = list(map(Entry, places, table.rows, _ids(table, alone), kinds, empties, _slots(table)))
    for entry, section in zip(entries, table.sections(), strict=True) if not layout.has_types else ():
        if not entry.kind.code and is_plainly_a_type(heading := section or layout.sheet.name):
            entry.kind = listed_type(heading)._replace(boxes=None)
            entry.doubt(
                "The type of {rows} is taken from a heading or the sheet's name: {cells}.", None, heading
            )
    return entries


def repeat_types(entries: list[Entry]) -> None:
    """For a list in which a blank means 'as above'."""
    for above, entry in pairwise(entries):
        if entry.id and above.kind.code and entry.kind.said == SizeType() and not entry.kind.code:
            entry.kind = above.kind._replace(boxes=None)
            entry.empty = above.kind.said.empty if entry.empty is None else entry.empty
            entry.doubt("A blank type is read as the one above in {rows}.", Setting.AS_ABOVE)


def _ids(table: ListTable, alone: bool) -> list[str]:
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
    if layout.sheet.boxes or any(map(box_number, ids)):
        # Several booked boxes may share one stand-in for a number: a word, or in a message anything.
        shared = {text for text, rows in Counter(ids).items() if rows > 1 and not box_number(text)}
        stand_ins = {text for text in shared if layout.sheet.boxes or not re.search("[0-9]", text)}
        ids = ["" if text in stand_ins else text for text in ids]
    return [
        "" if is_blank(text) or _NOT_YET_KNOWN.fullmatch(key_of(text)) else box_number(text) or text
        for text in ids
    ]


def _types(table: ListTable, choices: Choices) -> list[ListedType]:
    @cache
    def joined(types: tuple[str, ...], size: str, height: str, teu: str) -> ListedType:
        kind = joined_type(types, size, height, teu)
        if meant := choices.types.get(kind.code):
            return kind._replace(said=joined_type((meant,), "", height, "").said)
        return kind

    # In a row that counts boxes, the TEU are those of them all.
    teus = [""] * len(table.rows) if Field.COUNT in table.layout.columns else table.cells(Field.TEU)
    types, sizes = table.all_cells(Field.TYPE), table.cells(Field.SIZE)
    if Field.TYPE in table.layout.columns and {"22", "42"} & set(sizes) and not {"20", "40"} & set(sizes):
        # These are the first halves of ISO codes, in which 45 is a 40 ft high cube.
        types = [
            (size + codes[0], *codes[1:]) if len(codes[0]) == 2 else (*codes, size)
            for size, codes in zip(sizes, types, strict=True)
        ]
        sizes = [""] * len(sizes)
    kinds = list(map(joined, types, sizes, table.cells(Field.HEIGHT), teus))
    for index, number in enumerate(table.numbers if table.layout.sheet.boxes else ()):
        box, said = table.layout.sheet.boxes[number], kinds[index].said
        if box.length and kinds[index].code not in choices.types:
            kinds[index] = kinds[index]._replace(said=said._replace(length=box.length, height_m=box.height_m))
    for index, text in table.typed(Field.TYPE).items():
        kinds[index] = listed_type(text)._replace(boxes=kinds[index].boxes)
    return kinds


def _slots(table: ListTable) -> list[str]:
    texts = table.cells(Field.SLOT)
    if Field.BAY in table.layout.columns and Field.SLOT not in table.layout.columns:
        parts = zip(*map(table.cells, (Field.BAY, Field.ROW, Field.TIER)), strict=True)
        texts = ["-".join(part) if any(part) else "" for part in parts]
    return ["" if is_blank(text) else slot_digits(text) or text for text in texts]


def proposed_slots(entries: Iterable[Entry]) -> dict[str, Slot]:
    """Of the boxes that are still to be loaded."""
    placed = (entry for entry in entries if entry.boxes and entry.trip.load != ON_ARRIVAL)
    return {entry.boxes[0].id: entry.found_slot for entry in placed if entry.found_slot}


def commonest_length(entries: list[Entry]) -> int:
    lengths = Counter(entry.kind.said.length for entry in entries)
    return 40 if lengths[40] > lengths[20] else 20


def leave_out(entries: list[Entry], table: ListTable, choices: Choices, bay_length: int | None) -> None:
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


def _is_lone_export(table: ListTable) -> bool:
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


def weigh(entries: list[Entry], table: ListTable, choices: Choices) -> Weights:
    weights = Weights(table, choices, [entry.empty for entry in entries])
    header_width = len(table.layout.header.texts)
    of_row = choices.weight_per_box is False
    if choices.weight_per_box is None and (of_row := _are_row_totals(entries, weights)):
        for entry in (entry for entry in entries if entry.count > 1):
            entry.doubt("The weight is taken as that of all the boxes together in {rows}.", Setting.PER_BOX)
    for index, entry in enumerate(entries):
        shared_by = entry.count if of_row else 1
        weight = weights.of_row(index, shared_by, counted=not entry.left_out)
        if isinstance(weight, str):
            entry.fault(Field.WEIGHT, weight)
        else:
            sources = weights.sources(index)
            entry.weight_kg, entry.verified = weight, sources == (Field.VGM,)
            if sources == (Field.TARE,) or (entry.empty is None and _is_called_empty(entry)):
                entry.empty = True
        if table.layout.sheet.separator == "," and _split_number(entry, table, header_width):
            text = "it has more cells than the header; is a comma in a number not in quotes?"
            entry.fault(Field.WEIGHT, text)
    return weights


def _are_row_totals(entries: list[Entry], weights: Weights) -> bool:
    """They are if one is too much for a box, and each shared among its boxes is a usual weight."""
    counted = [(index, entry.count) for index, entry in enumerate(entries) if entry.count > 1]
    shares = [(weights.of_row(index, boxes, counted=False), boxes) for index, boxes in counted]
    totals = [share * boxes for share, boxes in shares if isinstance(share, int) and share in BOX_KG]
    return len(totals) == len(shares) and max(totals, default=0) > 2 * BOX_KG.stop


def _is_called_empty(entry: Entry) -> bool:
    """In any cell, or by its sheet's name. That is believed only of a box that weighs no more than a tare."""
    texts = (*entry.cells, entry.place[0])
    return entry.weight_kg <= _HEAVIEST_TARE_KG and any(map(_CALLED_EMPTY.fullmatch, texts))


def _split_number(entry: Entry, table: ListTable, header_width: int) -> bool:
    """An unquoted '27,31' in a file of commas is two cells, the first of which passes for a weight."""
    if not 0 < header_width < len(entry.cells) or (entry.place, Field.WEIGHT) in table.corrections:
        return False
    columns = table.layout.columns
    after = [entry.cells[columns[named] + 1 :][:1] for named in WEIGHT_FIELDS if named in columns]
    return any(cell and cell[0][:1].isdigit() for cell in after)
