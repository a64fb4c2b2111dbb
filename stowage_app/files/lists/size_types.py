"""What a size-type code tells: ISO 6346 old and new ('2210', '45G1') and the trade's own ('20DV', 'HC40')."""

import re
from functools import lru_cache
from typing import NamedTuple

from stowage_app.files.lists.text_keys import folded

_ISO_LENGTHS = {"1": 10, "2": 20, "3": 30, "4": 40, "9": 45, "b": 24, "l": 45, "m": 48, "p": 53}
_ISO = re.compile(r"([12349blmp])[0-9c-flmnp]([a-z][0-9a-z]|[0-9]{2})")
_FEET = re.compile(r"(?<![0-9])(10|20|30|40|45|48|53)(?![0-9])")
_TIMES = r"\s*[*×x]\s*"
_COUNT_AFTER = re.compile(rf"(.*[^\d\s].*?|\d{{4}}){_TIMES}(\d{{1,9}})", re.IGNORECASE)
_COUNT_BEFORE = re.compile(rf"(\d{{1,9}}){_TIMES}(\d\d.*|[a-z]{{2}}\d\d)", re.IGNORECASE)
_REEFER = re.compile(
    r"^..(r[0-9a-z]|3[0-9]|hr)$|(?<![a-z])(rf|rh|rq|re|hr|hcrf|rfhc|ref|reef|reefer)(?![a-z])|冷"
)
_LONGEST = 40


class SizeType(NamedTuple):
    code: str
    feet: int | None = None
    reefer: bool = False
    boxes: int | None = None
    """The 3 of '20GP*3'."""
    mixed: bool = False
    """Names several types at once."""


@lru_cache(maxsize=4096)
def size_type(text: str) -> SizeType:
    if len(text) > _LONGEST:
        return SizeType(text)
    code, count = re.sub(r"^(\d{2,4})[.,]0+$", r"\1", text), None
    if len(re.findall(rf"[*×]|\d{_TIMES}\d|[a-z]{{2}}{_TIMES}\d", folded(code))) > 1:
        return SizeType(text, mixed=True)
    if after := _COUNT_AFTER.fullmatch(code):
        code, count = after[1], int(after[2])
    elif before := _COUNT_BEFORE.fullmatch(code):
        code, count = before[2], int(before[1])
    plain = folded(code).strip()
    return SizeType(code, _feet(plain), "nor" not in plain and bool(_REEFER.search(plain)), count)


def _feet(code: str) -> int | None:
    packed = code.replace(" ", "")
    # "45HC" is the trade's 45 ft high cube, though ISO's "45" is 40 ft long.
    if re.fullmatch("45(hc|hq|ft|pw|hw)", packed):
        return 45
    if iso := _ISO.fullmatch(packed):
        return _ISO_LENGTHS[iso[1]]
    feet = _FEET.search(code)
    return int(feet[1]) if feet else None
