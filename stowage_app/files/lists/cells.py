"""What one cell says: a word, a figure, a box number, a yes or a no."""

import re
import string
import unicodedata
from decimal import Decimal
from enum import StrEnum
from itertools import count
from operator import mul
from typing import NamedTuple

PAIR_MARKS = ("→", "->", "=>", ">", "/", " - ", " to ", "–", "—", "~", "至", "|", "-", ";", ",", "\n")
"""What stands between a POL and a POD that share a cell, the surest first."""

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
    SHORT_TON = "short-ton"
    LONG_TON = "long-ton"

    @property
    def label(self) -> str:
        named = {"kg": "kilograms", "t": "tonnes", "lb": "pounds"}
        return named.get(self.value) or self.value.replace("-", " ") + "s"


UNIT_WORDS = {
    **dict.fromkeys(("kg", "kgs", "kgm", "kilo", "kilos", "kilogram", "kilograms", "kilogramm"), Unit.KG),
    **dict.fromkeys(("公斤", "千克", "кг"), Unit.KG),
    **dict.fromkeys(
        ("t", "mt", "mts", "tne", "ton", "tons", "tonne", "tonnes", "tonnen", "toneladas"), Unit.TONNE
    ),
    **dict.fromkeys(("吨", "噸", "톤", "トン", "т", "тонн", "tan"), Unit.TONNE),
    **dict.fromkeys(("lb", "lbs", "lbr", "pound", "pounds", "磅"), Unit.POUND),
    **dict.fromkeys(("shortton", "stn", "st"), Unit.SHORT_TON),
    **dict.fromkeys(("longton", "ltn", "lt"), Unit.LONG_TON),
}
_UNITS_OF_TWO_WORDS = {
    "lb": re.compile(r"(?<=[0-9]) ?#$"),
    "shortton": re.compile(
        r"\bs/t\b|\b(short|sh|s|us|u\.s)[\W_]{0,2}(tons?|tn)\b|\btons?[\W_]{1,2}(short|us)\b|短吨|美吨"
    ),
    "longton": re.compile(
        r"\bl/t\b|\b(long|l|uk|imperial|imp)[\W_]{0,2}(tons?|tn)\b|\btons?[\W_]{1,2}(long|uk)\b|长吨|英吨"
    ),
    "t": re.compile(r"\bm/t\b|\bmetric[\W_]?ton(ne)?s?\b|(?<=[(\[x ])(1[,. ]?|')000 ?kgs?\b"),
}
_KG_IN = {
    Unit.KG: Decimal(1),
    Unit.TONNE: Decimal(1000),
    Unit.POUND: Decimal("0.45359237"),
    Unit.SHORT_TON: Decimal("907.18474"),
    Unit.LONG_TON: Decimal("1016.0469088"),
}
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
        thousands = self.either_way and unit in (Unit.KG, Unit.POUND) and self.value < 100
        return round(self.value * (1000 if thousands else 1) * _KG_IN[unit])


def with_plain_units(text: str) -> str:
    """Folded, and with 'short tons' and its like as one of the `UNIT_WORDS`."""
    plain = re.sub(r"(?<=[0-9])(?=[a-df-z])|_", " ", folded(text))
    for word, spellings in _UNITS_OF_TWO_WORDS.items():
        plain = spellings.sub(f" {word}", plain)
    return " ".join(plain.split())


def unit_of(text: str) -> Unit | None:
    return UNIT_WORDS.get(key_of(with_plain_units(text)))


def parse_figure(text: str) -> Figure | None:
    """A number of 0 or more, with its unit if it has one."""
    if len(text) < 16 and text.isascii() and text.isdigit():
        return Figure(Decimal(text), None, False)
    found = _FIGURE.fullmatch(_UNIT_FIRST.sub(r"\2\1", with_plain_units(text[:60])))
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


# With Excel's own words for TRUE and FALSE.
_YES = """y yes true t 1 x j ja wahr waar sant oui o vrai s si sim vero verdadero verdadeiro tak prawda evet
    dogru да истина 是 有 예"""
_NO = """n no false f 0 00 nein nee nej falsch onwaar falskt non faux nao falso nie fałsz hayir yanlis нет
    ложь 否 无 無 아니오"""
_ANSWERS = dict.fromkeys(_YES.split(), True) | dict.fromkeys(_NO.split(), False)


def yes_or_no(text: str) -> bool | None:
    if text in ("✓", "✔", "√", "*", "●", "1.0"):
        return True
    return None if text[:1] in ("-", "−", "+") else _ANSWERS.get(key_of(text[:20]))


def slot_digits(text: str) -> str | None:
    """'0140282' for itself, for '14-02-82', and for the '140282' that Excel makes of it."""
    if parted := re.fullmatch(r"([0-9]{1,3})[-/. ]+([0-9]{1,2})[-/. ]+([0-9]{1,3})", text):
        bay, row, tier = parted.groups()
    elif whole := re.fullmatch(r"'?([0-9]{1,3})([0-9]{2})([0-9]{2}|1[0-9]{2})(?:[.,]0)?", text):
        bay, row, tier = whole.groups()
    else:
        return None
    plausible = int(bay) > 0 and int(row) < 31 and int(tier) % 2 == 0 and not 30 < int(tier) < 50
    return f"{int(bay):03}{int(row):02}{int(tier):02}" if plausible and int(tier) else None
