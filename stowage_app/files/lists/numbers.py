"""Numbers and weight units as people write them."""

import re
from decimal import Decimal
from enum import StrEnum
from typing import NamedTuple

from stowage_app.files.lists.text_keys import folded


class Unit(StrEnum):
    KG = "kg"
    TONNE = "t"
    POUND = "lb"

    @property
    def label(self) -> str:
        return {"kg": "kilograms", "t": "tonnes", "lb": "pounds"}[self.value]


UNIT_WORDS = {
    **dict.fromkeys(("kg", "kgs", "kgm", "kilo", "kilos", "kilogram", "kilograms", "kilogramm"), Unit.KG),
    **dict.fromkeys(("公斤", "千克", "кг"), Unit.KG),
    **dict.fromkeys(
        ("t", "mt", "mts", "tne", "ton", "tons", "tonne", "tonnes", "tonnen", "toneladas"), Unit.TONNE
    ),
    **dict.fromkeys(("吨", "噸", "톤", "トン", "т", "тонн", "tan"), Unit.TONNE),
    **dict.fromkeys(("lb", "lbs", "lbr", "pounds"), Unit.POUND),
}
_KG_IN = {Unit.KG: Decimal(1), Unit.TONNE: Decimal(1000), Unit.POUND: Decimal("0.45359237")}
_FIGURE = re.compile(r"'?\+?([0-9.,][0-9.,'’ ]{0,24}?)(e[+-]?[0-9]{1,2})? ?([^\W\d_]{1,12})?\.?")
_UNIT_FIRST = re.compile(r"^(kgs?)\.? ?([0-9].*)")
_UNGROUPED = re.compile(r"[0-9]+[.,]?[0-9]*|[.,][0-9]+")
_GROUPED = re.compile(r"([1-9][0-9]{0,2}([.,'’ ])[0-9]{3}(?:\2[0-9]{3})*)(?:(?!\2)[.,]([0-9]+))?")


class Figure(NamedTuple):
    value: Decimal
    unit: Unit | None
    either_way: bool
    """Written like '27,310' or '27.310', where the mark may part thousands. `value` takes it as decimal."""

    def kilograms(self, unit: Unit) -> int:
        # No box weighs 27.31 kg or 27,310 t, so the unit settles what the mark means.
        thousands = self.either_way and unit is not Unit.TONNE and self.value < 100
        return round(self.value * (1000 if thousands else 1) * _KG_IN[unit])


def parse_figure(text: str) -> Figure | None:
    """A number of 0 or more, with its unit if it has one."""
    if len(text) < 16 and text.isascii() and text.isdigit():
        return Figure(Decimal(text), None, False)
    found = _FIGURE.fullmatch(_UNIT_FIRST.sub(r"\2\1", folded(text).replace("m/t", "mt")))
    if not found or (found[3] and found[3] not in UNIT_WORDS):
        return None
    digits, unit = found[1].strip(), UNIT_WORDS.get(found[3])
    grouped = _GROUPED.fullmatch(digits)
    if _UNGROUPED.fullmatch(digits):
        return Figure(
            Decimal(digits.replace(",", ".") + (found[2] or "")), unit, bool(grouped) and not found[2]
        )
    if grouped and not found[2]:
        return Figure(Decimal(f"{grouped[1].replace(grouped[2], '')}.{grouped[3] or 0}"), unit, False)
    return None


def parse_whole(text: str) -> int | None:
    found = re.fullmatch(r"([0-9]{1,3}(?:[, ][0-9]{3}){1,3}|[0-9]{1,12})(?:[.,]0{1,2})?", folded(text))
    return int(re.sub("[, ]", "", found[1])) if found else None
