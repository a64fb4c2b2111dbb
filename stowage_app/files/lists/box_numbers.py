"""ISO 6346 container numbers."""

import re
import string
from itertools import count
from operator import mul

from stowage_app.files.lists.text_keys import folded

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
