"""Step 6: making the boxes of each row, with everything that is assumed about them noted as a doubt.

A box starts as the one that an update finds in the voyage, or that a terminal's message describes, and takes
only what the row says. So a list of new weights leaves a reefer its plug and a high cube its height.
"""

import re
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import replace
from functools import cache
from typing import Any, NamedTuple

from stowage_app.files.lists.cells import has_wrong_check_digit, is_blank, yes_or_no
from stowage_app.files.lists.choices import Choices, Mode, Setting, quoted
from stowage_app.files.lists.entries import Doubt, Entry
from stowage_app.files.lists.fields import Field
from stowage_app.files.lists.kinds import ListedType
from stowage_app.files.lists.ports import is_on_board
from stowage_app.files.lists.special_cargo import (
    Cooling,
    PlugDoubt,
    ReeferCells,
    cooling,
    dangerous_goods,
    overhang,
    stow_in,
    wants_top,
)
from stowage_app.files.lists.table import ListTable
from stowage_app.model.details import DangerousGoods
from stowage_app.model.size_types import size_type
from stowage_app.model.voyage import ON_ARRIVAL, Container, Stow, Voyage
from stowage_app.model.voyage_edits.containers import free_ids

USUAL_KG = range(1_000, 50_001)
NO_LENGTH = "no length"

_BLANK_BOX = Container("", 0, 0, 0)
_REFERENCE = re.compile("[A-Za-z]*[0-9][A-Za-z0-9/-]*")
_DANGEROUS_TYPE = re.compile(r"[0-9 ](DG|HAZ|IMO)$")
_FAHRENHEIT = re.compile(r"(\b|_)(f|fah\w*)\b|℉", re.IGNORECASE)
_NOT_IN_A_BAY = Doubt("Deck, hold or top stowage is asked for in {rows}; in one bay that is not planned for.")
_OPEN_TO_CHOICE = (PlugDoubt.TYPE_ALONE, PlugDoubt.NOT_MARKED)


class _Cells(NamedTuple):
    """All that a row says besides its id, weight and ports. Most rows of a list say the same."""

    kind: ListedType
    empty: bool | None
    flag: str
    typed_flag: str | None
    switched_off: str
    setting: str
    scale: str
    classes: tuple[str, ...]
    un_numbers: tuple[str, ...]
    over_sizes: tuple[str, ...]
    stows: tuple[str, ...]
    on_top: str
    verified: str
    operator: str
    origin: str
    destination: str
    notes: tuple[str, ...]
    unread: str


class _Said(NamedTuple):
    """Only the fields of a `Container` and of its `Details` that the row speaks of."""

    box: dict[str, Any]
    details: dict[str, Any]
    doubts: list[Doubt]


def make_boxes(parts: list[tuple[ListTable, list[Entry]]], voyage: Voyage, choices: Choices) -> None:
    wanted = [entry for _, entries in parts for entry in entries if not entry.left_out]
    namer = _Namer(voyage, choices, wanted)
    for table, entries in parts:
        describer = _Describer(table, voyage, choices)
        for entry, cells in zip(entries, describer.cells(entries), strict=True):
            if not entry.left_out:
                namer.check(entry, table)
                box = describer.box(entry, cells)
                entry.boxes = () if entry.faults else namer.named(entry, box)


class _Describer:
    def __init__(self, table: ListTable, voyage: Voyage, choices: Choices) -> None:
        self._table, self._layout, self._voyage, self._choices = table, table.layout, voyage, choices
        self._known = voyage.by_id if choices.mode is Mode.UPDATE else {}
        self._flags, self._settings = table.cells(Field.REEFER), table.cells(Field.TEMPERATURE)
        self._has_flags, self._has_settings = (
            not all(map(is_blank, c)) for c in (self._flags, self._settings)
        )
        self._zero_is_blank = 2 * self._settings.count("0") > len(self._settings) > 2
        self._said = cache(self._read)

    def cells(self, entries: list[Entry]) -> Iterator[_Cells]:
        one, every, typed = self._table.cells, self._table.all_cells, self._table.typed(Field.REEFER)
        unread = self._layout.unread
        return map(
            _Cells,
            (entry.kind for entry in entries),
            (entry.empty for entry in entries),
            self._flags,
            map(typed.get, range(len(entries))),
            one(Field.SWITCHED_OFF),
            self._settings,
            one(Field.DEGREES),
            *map(every, (Field.IMO_CLASS, Field.UN_NUMBER, Field.OVER_SIZE, Field.STOW)),
            *map(one, (Field.ON_TOP, Field.VERIFIED, Field.OPERATOR, Field.ORIGIN, Field.DESTINATION)),
            every(Field.NOTE),
            (_words_in(entry.cells, unread) if entry.kind.said.reefer else "" for entry in entries),
        )

    def box(self, entry: Entry, cells: _Cells) -> Container:
        sent, known = self._layout.sheet.boxes.get(entry.row), self._known.get(entry.id)
        base = sent or known or _BLANK_BOX
        said = self._said(cells, base is not _BLANK_BOX, size_type(base.type).reefer)
        fields, details = dict(said.box), dict(said.details)
        entry.doubts += tuple(said.doubts)
        if known and not sent:
            _drop_restated(known, entry.kind, fields, details)
        if not sent and (entry.verified or entry.weight_kg != base.weight_kg):
            details.setdefault("verified", entry.verified)
        if entry.trip.load == ON_ARRIVAL and entry.pol and not is_on_board(entry.pol):
            details["pol"] = entry.pol
        if self._voyage.ship and "length" not in fields:
            fields["length"] = base.length or self._assumed_length(entry)
        elif not self._voyage.ship and sent:
            fields |= _lone_bay_fields(sent, entry)
        if has_wrong_check_digit(entry.id):
            entry.doubt("The box number's check digit is wrong in {rows}; it is imported as written.")
        if entry.weight_kg not in USUAL_KG:
            entry.doubt("The weight is under 1 t or over 50 t in {rows}. Check it, and its unit.")
        if any(getattr(base.details, name) != value for name, value in details.items()):
            fields["details"] = replace(base.details, **details)
        load, discharge = entry.trip[:2]
        return replace(base, id=entry.id, weight_kg=entry.weight_kg, load=load, discharge=discharge, **fields)

    def _assumed_length(self, entry: Entry) -> int:
        """An odd bay takes only 20 ft boxes."""
        by_slot = (20 if int(entry.slot[:3]) % 2 else 40) if self._voyage.layout.find_slot(entry.slot) else 0
        if length := by_slot or self._choices.length:
            reason = "by its bay" if by_slot else "as you chose"
            entry.doubt(f"No length is given in {{rows}}: taken as {length} ft, {reason}, and 8'6\" high.")
        elif not entry.kind.code:
            entry.fault(Field.TYPE, f"{NO_LENGTH} or type")
        elif not entry.kind.mixed:
            entry.fault(Field.TYPE, f"{NO_LENGTH}: the type {quoted(entry.kind.code)} is not understood")
        return length or 0

    def _read(self, cells: _Cells, known: bool, known_reefer: bool) -> _Said:
        said = _Said({}, {}, [])
        remark = "; ".join(filter(None, cells.notes))
        self._read_type(cells.kind, known, said)
        self._read_plug(cells, remark, known and (known_reefer or not cells.kind.said.reefer), said)
        self._read_danger(cells, "" if self._layout.exact else remark, said)
        self._read_stowage(cells, "" if self._layout.exact else remark, said)
        if remark:
            said.box["note"] = remark
        if cells.empty is not None:
            said.details["empty"] = cells.empty
        if Field.VERIFIED in self._layout.columns:
            said.details["verified"] = bool(yes_or_no(cells.verified))
        texts = {"operator": cells.operator, "origin": cells.origin, "destination": cells.destination}
        said.details.update((name, text) for name, text in texts.items() if not is_blank(text))
        return said

    def _read_type(self, kind: ListedType, known: bool, said: _Said) -> None:
        fields = {"type": kind.code}
        sizes = {"length": kind.said.length, "height_m": kind.said.height_m} if self._voyage.ship else {}
        said.box.update((name, value) for name, value in (fields | sizes).items() if value)
        if doubt := _type_doubt(kind) or ("" if known else self._type_gap(kind)):
            said.doubts.append(Doubt(doubt, Setting.TYPES if kind.code else None, kind.code))

    def _type_gap(self, kind: ListedType) -> str:
        """A ship's box with no length is not assumed, but asked for."""
        ship, taken = self._voyage.ship, f"taken as {self._voyage.bay.length} ft"
        if not kind.said.length:
            if ship or not self._layout.has_types:
                return ""
            if kind.code:
                return f"The type gives no length in {{rows}} ({{cells}}): {taken}."
            return f"No type is given in {{rows}}: {taken}."
        if not kind.said.build and kind.code.strip("0123456789'’ ftFT"):
            return "Only the length of the type is understood in {rows} ({cells}): taken as a dry box."
        return (
            "No height is given in {rows}: taken as 8'6\"."
            if ship and kind.said.length > 20 and not kind.said.height_m
            else ""
        )

    def _read_plug(self, cells: _Cells, remark: str, known: bool, said: _Said) -> None:
        kind = cells.kind.said
        setting = "" if self._zero_is_blank and cells.setting == "0" and not kind.reefer else cells.setting
        found = cooling(
            ReeferCells(
                cells.flag if self._has_flags else None,
                setting if self._has_settings else None,
                "; ".join(filter(None, (remark, cells.unread))),
                bool(yes_or_no(cells.switched_off)),
                cells.empty,
            ),
            kind,
        )
        if cells.typed_flag is not None:
            found = Cooling(bool(yes_or_no(cells.typed_flag)), found.temperature)
        elif found.doubt in _OPEN_TO_CHOICE and self._choices.plug_in_doubt is not None:
            found = found._replace(plug=self._choices.plug_in_doubt)
        elif found.plug is None or (
            known and (found.doubt is PlugDoubt.TYPE_ALONE or self._layout.sheet.boxes)
        ):
            return
        said.box["reefer"] = bool(found.plug)
        if found.temperature or not found.plug:
            title = self._layout.text(self._layout.columns.get(Field.TEMPERATURE, self._layout.sheet.width))
            in_f = cells.scale[:1].upper() == "F" or bool(_FAHRENHEIT.search(title))
            degrees = found.temperature.degrees if found.temperature else None
            fahrenheit = found.temperature is not None and (found.temperature.fahrenheit or in_f)
            said.details.update(temperature=degrees, fahrenheit=fahrenheit)
        if found.doubt:
            text = f"{found.doubt.value}: {'a plug is given' if found.plug else 'no plug is given'}."
            said.doubts.append(
                Doubt(text, Setting.PLUGS if found.doubt in _OPEN_TO_CHOICE else None, found.text)
            )

    def _read_danger(self, cells: _Cells, remark: str, said: _Said) -> None:
        goods = dangerous_goods(";".join(cells.classes), ";".join(cells.un_numbers), remark)
        if not goods and _DANGEROUS_TYPE.search(cells.kind.code) and not self._layout.exact:
            goods = (DangerousGoods(""),)
        if goods or cells.classes or cells.un_numbers:
            said.details["dangerous_goods"] = goods
        if any(not one.imdg_class for one in goods):
            said.doubts.append(Doubt("Dangerous goods have no class that is understood in {rows}."))

    def _read_stowage(self, cells: _Cells, remark: str, said: _Said) -> None:
        def titled(named: Field, texts: tuple[str, ...]) -> tuple[tuple[str, str], ...]:
            return tuple(zip(map(self._layout.text, self._layout.every(named)), texts, strict=True))

        over = overhang(titled(Field.OVER_SIZE, cells.over_sizes), remark)
        # A yes under the title "Under deck" says what the title says.
        asked = [title if yes_or_no(text) else text for title, text in titled(Field.STOW, cells.stows)]
        stow = next(filter(None, map(stow_in, asked)), None) or stow_in(remark, coded=False) or Stow.ANYWHERE
        on_top = over.on_top or bool(yes_or_no(cells.on_top)) or any(map(wants_top, (*asked, remark)))
        if over.size or cells.over_sizes:
            said.details["oversize"] = over.size
        if over.unmeasured:
            outcome = "; nothing is to stand on it" if over.on_top and self._voyage.ship else ""
            said.doubts.append(Doubt(f"Over-size cargo has no measures in {{rows}}{outcome}."))
        if not self._voyage.ship:
            said.doubts.extend([_NOT_IN_A_BAY] if stow or on_top else [])
            return
        if stow or cells.stows:
            said.box["stow"] = stow
        if on_top or cells.over_sizes or Field.ON_TOP in self._layout.columns:
            said.box["on_top"] = on_top
        if (stow and not any(map(stow_in, asked))) or wants_top(remark):
            said.doubts.append(Doubt("A remark on deck, hold or top stowage is followed in {rows}."))


def _drop_restated(
    known: Container, kind: ListedType, fields: dict[str, Any], details: dict[str, Any]
) -> None:
    """The same type in other words is no change, and nor is a part of a dangerous-goods declaration."""

    def declared(goods: Iterable[DangerousGoods]) -> set[str]:
        return {text for one in goods for text in (one.imdg_class, one.un_number) if text}

    if known.type and size_type(known.type)[:3] == kind.said[:3]:
        fields.pop("type", None)
    goods, had = details.get("dangerous_goods"), known.details.dangerous_goods
    if goods and had and declared(goods) <= declared(had):
        del details["dangerous_goods"]


def _type_doubt(kind: ListedType) -> str:
    if kind.disputed:
        return "Two cells give different lengths in {rows}; the first is used ({cells})."
    return "The type is read as a 40 ft high cube in {rows} ({cells})." if kind.said.guessed else ""


def _lone_bay_fields(sent: Container, entry: Entry) -> Mapping[str, Any]:
    if sent.stow or sent.on_top:
        entry.doubts += (_NOT_IN_A_BAY,)
    return {name: getattr(_BLANK_BOX, name) for name in ("length", "height_m", "stow", "on_top")}


def _words_in(cells: list[str], columns: list[int]) -> str:
    """A reefer's set point may hide in any column of text."""
    texts = (cells[column] for column in columns if column < len(cells))
    return "; ".join(text for text in texts if not _REFERENCE.fullmatch(text))


class _Namer:
    """Gives every box an id of its own."""

    def __init__(self, voyage: Voyage, choices: Choices, wanted: list[Entry]) -> None:
        self._voyage, self._choices = voyage, choices
        self._staying: Collection[str] = voyage.by_id if choices.mode is Mode.ADD else ()
        whole_list = choices.mode is Mode.REPLACE and voyage.ship is None
        self._used = {*(() if whole_list else voyage.by_id), *(entry.id for entry in wanted)}
        self._fresh = free_ids("BOX-001", self._used)
        self._first: dict[str, Entry] = {}

    def check(self, entry: Entry, table: ListTable) -> None:
        if entry.kind.mixed:
            text = f"{quoted(entry.kind.code)} names several types; give each a row of its own"
            entry.fault(Field.TYPE, text)
        if entry.id and entry.count == 1:
            self._check_unique(entry, self._first.setdefault(entry.id, entry))
        elif not entry.id and table.layout.header.names_boxes and Field.COUNT not in table.layout.columns:
            if table.layout.has_types and not entry.kind.code and not table.layout.sheet.boxes:
                # It may be a subtotal, or more cargo in the box above.
                entry.fault(Field.ID, "no container number and no type")
            elif entry.kind.boxes is None:
                entry.doubt("There is no container number in {rows}: taken as booked, under a made-up id.")

    def _check_unique(self, entry: Entry, first: Entry) -> None:
        known = self._voyage.by_id.get(entry.id)
        if first is not entry:
            sheet = f" of {quoted(first.place[0])}" if first.place[0] != entry.place[0] else ""
            entry.fault(Field.ID, f"duplicate id {quoted(entry.id)}, as in row {first.row}{sheet}")
        elif entry.id in self._staying:
            if not self._choices.rename_clashes:
                entry.fault(Field.ID, "the voyage already has a box with this id")
        elif known and known.load == ON_ARRIVAL != entry.trip.load and self._voyage.ship:
            entry.fault(Field.ID, "a box with this number is on board on arrival")

    def named(self, entry: Entry, box: Container) -> tuple[Container, ...]:
        if entry.count > 1 or not entry.id:
            box = replace(box, details=replace(box.details, unnumbered=True))
            return tuple(replace(box, id=next(self._fresh)) for _ in range(entry.count))
        if entry.id not in self._staying:
            return (box,)
        self._used.add(name := next(free_ids(f"{entry.id}-2", self._used)))
        return (replace(box, id=name),)
