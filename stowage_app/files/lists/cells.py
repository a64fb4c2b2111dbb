"""What one cell says: a word, a figure, a box number, a yes or a no."""

import re
import string
import unicodedata
from decimal import Decimal
from enum import StrEnum
from itertools import count
from operator import mul
from typing import NamedTuple

_WORD = re.compile(r"[^\W_]+")
_ACCENT = re.compile("[\u0300-\u036f]")
_INVISIBLE = re.compile("[\ufeff\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\u00ad]")


def visible(text: str) -> str:
    """Without the marks that come along unseen with text copied from a web page or a chat."""
    return text if text.isascii() else _INVISIBLE.sub("", text)


def folded(text: str) -> str:
    if text.isascii():
        return text.lower()
    plain = _ACCENT.sub("", unicodedata.normalize("NFKD", text.casefold()))
    return unicodedata.normalize("NFC", plain).lower().replace("ı", "i")


def words_of(text: str) -> list[str]:
    return _WORD.findall(folded(text))


def key_of(text: str) -> str:
    """'hkhkg' for 'HK HKG'."""
    return "".join(words_of(text))


def is_blank(text: str) -> bool:
    """Also true of what people write to mean 'nothing here'."""
    return text.lower() in _BLANKS


_BLANKS = frozenset(
    ("", "-", "--", "---", "–", "—", "/", ".", "n/a", "n.a.", "na", "#n/a", "null", "none", "nil")
)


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


_CLEAN = re.compile(r"[A-Z]{4}[0-9]{7}")
_LOOSE = re.compile(r"'?[a-z]{3}[ujz](?:[\s./‐-―-]{0,3}[0-9]){7}")
# Letters count from 10 and skip the multiples of 11.
_VALUES = dict(
    zip(string.digits + string.ascii_uppercase, (n for n in count() if n % 11 or not n), strict=False)
)
_WEIGHTS = tuple(2**place for place in range(10))


def box_number(text: str) -> str | None:
    """'TSTU1408910' for 'tstu 140891-0'; None for any other kind of id."""
    if _CLEAN.fullmatch(text):
        return text
    if 11 <= len(text) <= 24 and _LOOSE.fullmatch(plain := folded(text)):
        return re.sub("[^a-z0-9]", "", plain).upper()
    return None


def joined_number(prefix: str, text: str, check_digit: str) -> str:
    """Some lists spread a box number over columns; others repeat a part of it beside the whole."""
    if not (prefix or check_digit):
        return text
    if whole := box_number(prefix + text + check_digit) or box_number(prefix + text):
        return whole
    if prefix and text.isdigit():
        # Excel drops the zeros that start a serial number.
        padded = box_number(prefix + (text + check_digit).zfill(7))
        return padded if padded and not has_wrong_check_digit(padded) else prefix + text + check_digit
    return box_number(text + check_digit) or text


def without_seal(text: str) -> str:
    """Of 'TSTU1408910 / SL9001'."""
    number, _, seal = map(str.strip, text.partition("/"))
    return number if box_number(number) and not box_number(seal) else text


def has_wrong_check_digit(box_id: str) -> bool:
    if not _CLEAN.fullmatch(box_id):
        return False
    return sum(map(mul, map(_VALUES.__getitem__, box_id), _WEIGHTS)) % 11 % 10 != int(box_id[10])
