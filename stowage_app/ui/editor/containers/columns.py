"""The columns of the container list."""

import re
from dataclasses import replace
from itertools import zip_longest

from stowage_app.model.details import DangerousGoods
from stowage_app.model.errors import StowageError
from stowage_app.model.units import tonnes
from stowage_app.model.voyage import ON_ARRIVAL, ON_BOARD, Container, Stow, Voyage, pol_text
from stowage_app.model.voyage_edits.containers import with_type
from stowage_app.model.voyage_edits.route import NO_POD
from stowage_app.ui.editor import entry
from stowage_app.ui.editor.table.column import Column

_STOWS = {"Anywhere": Stow.ANYWHERE, "Deck": Stow.DECK, "Hold": Stow.HOLD}
_LENGTHS = {"20": 20, "40": 40, "45": 45}
_IMDG_CLASS = re.compile(r"[1-9](\.[1-6][A-S]?)?")
_MOST_OVERSIZE_CM = 9_999


def pol_calls(voyage: Voyage) -> list[int]:
    return [ON_ARRIVAL, *voyage.departure_calls]


def columns_of(voyage: Voyage) -> tuple[Column, ...]:
    """A lone bay has one length, no deck and hold to choose between, and counts no heights."""
    return (*MAIN_COLUMNS, *(() if voyage.ship is None else _SHIP_COLUMNS), *_DETAIL_COLUMNS, NOTE)


def _tick_column(title: str, field: str, tip: str, short_title: str = "") -> Column:
    return Column(
        title,
        field,
        "00",
        show=lambda voyage, ticked: "Yes" if ticked else "",
        read=lambda voyage, text: entry.read_flag(text, title),
        tip=tip,
        tick=True,
        short_title=short_title,
    )


def _oversize_column(title: str, side: str, short_title: str) -> Column:
    def read(voyage: Voyage, text: str) -> int:
        if (cm := entry.read_whole(text.strip().removesuffix("cm") or "0", title)) > _MOST_OVERSIZE_CM:
            raise StowageError(f"{title} must be from 0 to {_MOST_OVERSIZE_CM:,} cm.")
        return cm

    def put(voyage: Voyage, box: Container, cm: int) -> Container:
        details = replace(box.details, oversize=replace(box.details.oversize, **{side: cm}))
        covers_top = side == "top" and voyage.ship is not None
        return replace(box, details=details, on_top=cm > 0 if covers_top else box.on_top)

    return Column(
        f"{title} (cm)",
        f"details.oversize.{side}",
        "000",
        show=lambda voyage, cm: str(cm or ""),
        read=read,
        tip=f"{title}: centimetres by which the cargo sticks out",
        figure=True,
        short_title=short_title,
        put=put,
    )


def _read_classes(voyage: Voyage, text: str) -> list[str]:
    classes = entry.read_words(text.upper())
    if odd := [each for each in classes if not _IMDG_CLASS.fullmatch(each)]:
        raise StowageError(f"An IMDG class reads like 3, 6.1 or 1.4S, not {entry.quoted(odd[0])}.")
    return classes


def _with_classes(voyage: Voyage, box: Container, classes: list[str]) -> Container:
    known = [*box.details.dangerous_goods, *[DangerousGoods("")] * len(classes)]
    goods = tuple(replace(each, imdg_class=new) for each, new in zip(known, classes, strict=False))
    return replace(box, details=replace(box.details, dangerous_goods=goods))


def _read_un_numbers(voyage: Voyage, text: str) -> list[str]:
    numbers = entry.read_words(text.upper().replace("UN", " "))
    if odd := [each for each in numbers if not re.fullmatch("[0-9]{4}", each)]:
        raise StowageError(f"A UN number has four digits, unlike {entry.quoted(odd[0])}.")
    return numbers


def _with_un_numbers(voyage: Voyage, box: Container, numbers: list[str]) -> Container:
    if len(numbers) > len(known := box.details.dangerous_goods):
        raise StowageError("Each UN number needs an IMDG class: give the class first.")
    goods = tuple(replace(each, un_number=new or "") for each, new in zip_longest(known, numbers))
    return replace(box, details=replace(box.details, dangerous_goods=goods))


def _with_temperature(voyage: Voyage, box: Container, setting: entry.Temperature) -> Container:
    """A box with a set temperature is running, so it needs a plug."""
    details = replace(box.details, temperature=setting[0], fahrenheit=setting[1])
    return replace(box, details=details, reefer=box.reefer or setting[0] is not None)


ID = Column("Container", "id", "TSTU0000000", unique=True)
TYPE = Column(
    "Type",
    "type",
    "22G1",
    tip="Size and type, such as 22G1 or 40HC. It sets the length, the height and the need for a plug",
    put=with_type,
)
WEIGHT = Column(
    "Tonnes",
    "weight_kg",
    "00.000",
    show=lambda voyage, kg: str(tonnes(kg)),
    read=lambda voyage, text: entry.read_box_kg(text),
    tip="Gross weight, to the kilogram: 21.4 or 21400 kg",
    figure=True,
)
POL = Column(
    "POL",
    "load",
    "CNSHA",
    show=pol_text,
    read=entry.read_pol,
    tip=f"Port of loading; “{ON_BOARD}” for a box that is on the ship when it reaches its first call",
    choices=lambda voyage: [pol_text(voyage, call) for call in pol_calls(voyage)],
)
POD = Column(
    "POD",
    "discharge",
    "CNSHA",
    show=lambda voyage, call: "" if call == NO_POD else voyage.call_label(call),
    read=entry.read_call,
    tip="Port of discharge",
    choices=lambda voyage: [voyage.call_label(call) for call in voyage.calls],
)
REEFER = _tick_column("Reefer", "reefer", "Reefer: needs a slot with a plug", "R")
SLOT = Column(
    "Slot", "slot", "0000000", tip="Where it leaves its POL. Type a slot to move it there", unique=True
)
LENGTH = Column(
    "Length",
    "length",
    "00",
    show=lambda voyage, feet: str(feet or ""),
    read=lambda voyage, text: entry.read_choice(text.strip().rstrip("'’ft "), _LENGTHS, "A box's length"),
    tip="Length in feet",
    figure=True,
    choices=lambda voyage: list(_LENGTHS),
    short_title="Feet",
)
HEIGHT = Column(
    "Height (m)",
    "height_m",
    "0.000",
    read=lambda voyage, text: entry.read_box_height(text),
    tip="Height in metres: 2.591, or 2.896 for a high cube. HC, 8'6 and 9'6 are understood",
    figure=True,
    short_title="Height",
)
STOW = Column(
    "Stow",
    "stow",
    "Deck",
    show=lambda voyage, stow: stow.capitalize(),
    read=lambda voyage, text: entry.read_choice(text.strip() or "Anywhere", _STOWS, "The stow"),
    tip="Whether the box must go on deck or in the hold",
    choices=lambda voyage: list(_STOWS),
)
ON_TOP = _tick_column("On top", "on_top", "Nothing may stand above it, as with over-height cargo", "Top")
EMPTY = _tick_column("Empty", "details.empty", "The box is empty")
VGM = _tick_column("VGM", "details.verified", "The weight is a verified gross mass")
IMDG = Column(
    "IMO class",
    "details.dangerous_goods",
    "0.0",
    show=lambda voyage, goods: ", ".join(each.imdg_class for each in goods),
    read=_read_classes,
    tip="Dangerous goods: the IMDG class of each substance. Segregation is not checked",
    short_title="DG",
    put=_with_classes,
)
UN_NUMBER = Column(
    "UN no",
    "details.dangerous_goods",
    "0000",
    show=lambda voyage, goods: ", ".join(each.un_number for each in goods if each.un_number),
    read=_read_un_numbers,
    tip="The UN number of each substance",
    put=_with_un_numbers,
)
TEMPERATURE = Column(
    "Temp",
    "details",
    "-00 °C",
    show=lambda voyage, has: (
        "" if has.temperature is None else f"{has.temperature:f} °{'CF'[has.fahrenheit]}"
    ),
    read=lambda voyage, text: entry.read_temperature(text),
    tip="The set temperature of a running reefer: -18, or 34 F",
    put=_with_temperature,
)
OVER_HEIGHT = _oversize_column("Over-height", "top", "OH")
NOTE = Column("Note", "note", "Keep dry")

MAIN_COLUMNS = (ID, TYPE, WEIGHT, POL, POD, REEFER)
_SHIP_COLUMNS = (SLOT, LENGTH, HEIGHT, STOW, ON_TOP)
_DETAIL_COLUMNS = (
    EMPTY,
    VGM,
    IMDG,
    UN_NUMBER,
    TEMPERATURE,
    OVER_HEIGHT,
    _oversize_column("Over-width left", "left", "OW left"),
    _oversize_column("Over-width right", "right", "OW right"),
    _oversize_column("Over-length front", "front", "OL front"),
    _oversize_column("Over-length back", "back", "OL back"),
    Column("Operator", "details.operator", "", tip="The line whose box it is"),
    Column("Origin", "details.origin", "", tip="Where the box began its journey"),
    Column("Destination", "details.destination", "", tip="Where it goes after its POD"),
)
