"""kinds"""

import re
from functools import lru_cache
from typing import NamedTuple

from stowage_app.files.lists.cells import folded, is_blank, key_of

_ISO_LENGTHS = {"1": 10, "2": 20, "3": 30, "4": 40, "9": 45, "b": 24, "l": 45, "m": 48, "p": 53}
_ISO = re.compile(r"([12349blmp])[0-9c-flmnp]([a-z][0-9a-z]|[0-9]{2})")
_FEET = re.compile(r"(?<![0-9])(10|20|30|40|45|48|53)(?![0-9])")
_TIMES = r"\s*[*×x]\s*"
_COUNT_AFTER = re.compile(rf"(.*[^\d\s].*?|\d{{4}}){_TIMES}(\d{{1,9}})", re.IGNORECASE)
_COUNT_BEFORE = re.compile(rf"(\d{{1,9}}){_TIMES}(\d\d.*|[a-z]{{2}}\d\d)", re.IGNORECASE)
_REEFER = re.compile(
    r"^..(r[0-9a-z]|3[0-9]|hr)$|(?<![a-z])(rf|rh|rq|re|hr|hcrf|rfhc|ref|reef|reefer)(?![a-z])|冷"
)
_PLAINLY_A_TYPE = re.compile(
    r"(20|40|45) ?(['’]|[^\W\d_]{2}).*|[a-z]{2}(20|40|45)|[24l][0-9][bghprtuv][0-9a-z]"
)
_CARRIER_LENGTHS = {"2": 20, "4": 40, "5": 40, "7": 45}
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


def is_plainly_a_type(text: str) -> bool:
    """'20GP' and "40' High Cube" are; '2210' and 'B20' could as well be ids."""
    return _PLAINLY_A_TYPE.fullmatch(folded(size_type(text).code)) is not None


def joined_size_type(size: str, type_code: str, teu: str) -> SizeType:
    """What a row's size, type and TEU cells tell together."""
    kind = _sized(size_type(size), size_type(type_code)) if size else _unsized(size_type(type_code))
    return kind._replace(feet=kind.feet or {"1": 20, "2": 40}.get(teu))


def _sized(sized: SizeType, typed: SizeType) -> SizeType:
    code = typed.code if typed.feet else f"{sized.code}{' ' * (len(typed.code) > 2)}{typed.code}"
    # '45' in a column of sizes is a length, unless it is half of an ISO code such as '45G1'.
    halves = typed.code[1:].isdigit()
    feet = typed.feet or (None if halves else sized.feet) or size_type(code).feet
    reefer = typed.reefer or size_type(code).reefer
    return SizeType(code, feet or sized.feet, reefer, typed.boxes or sized.boxes, typed.mixed)


def _unsized(typed: SizeType) -> SizeType:
    """Some carriers write 'D2' for a 20 ft dry box and 'R5' for a 40 ft high-cube reefer."""
    if short := re.fullmatch("([DFORT])([2457])", typed.code):
        return typed._replace(feet=_CARRIER_LENGTHS[short[2]], reefer=short[1] == "R")
    return typed


def _feet(code: str) -> int | None:
    packed = code.replace(" ", "")
    # "45HC" is the trade's 45 ft high cube, though ISO's "45" is 40 ft long.
    if re.fullmatch("45(hc|hq|ft|pw|hw)", packed):
        return 45
    if iso := _ISO.fullmatch(packed):
        return _ISO_LENGTHS[iso[1]]
    feet = _FEET.search(code)
    return int(feet[1]) if feet else None


# With Excel's own words for TRUE and FALSE.
_YES = """y yes true t 1 x r rf reefer on live active alive j ja wahr waar sant oui o vrai s si sim vero
    verdadero verdadeiro tak prawda evet dogru да истина 是 有 예"""
_NO = """n no false f 0 off nor nr nonreefer dry d nein nee nej falsch onwaar falskt non faux nao falso
    nie fałsz hayir yanlis нет ложь 否 无 아니오"""
_FLAGS = dict.fromkeys(_YES.split(), True) | dict.fromkeys(_NO.split(), False)
_EMPTY = frozenset(("e", "m", "mt", "mty", "emp", "empty", "leer", "vide", "vacio", "空", "空箱", "공"))
_FULL = frozenset(("f", "l", "fcl", "lcl", "full", "laden", "voll", "plein", "lleno", "重", "重箱", "적"))
_DEGREES = re.compile(r"[-+−–]? ?([0-9]{1,2}(?:[.,][0-9]+)?)(?![0-9])")


@lru_cache(maxsize=256)
def is_empty(status: str) -> bool | None:
    """None when the list does not say."""
    key = key_of(status)
    return True if key in _EMPTY else False if key in _FULL else None


@lru_cache(maxsize=4096)
def needs_plug(flag: str | None, temperature: str | None, kind: SizeType, status: str) -> bool | None:
    """`flag` and `temperature` are None where the list lacks the column. None if the flag makes no sense."""
    if is_empty(status):
        return False
    if flag and not is_blank(flag):
        return stated_plug(flag)
    if temperature is not None:
        degrees = _degrees(temperature)
        # Some systems write 0 for every dry box.
        return degrees is not None and (degrees != 0 or kind.reefer or not kind.code)
    return flag is None and kind.reefer


def stated_plug(flag: str) -> bool | None:
    if flag in ("✓", "✔", "√") or flag[0] in "-−+":
        return True
    if re.fullmatch("0[.,]0+", flag):
        return False
    return _FLAGS.get(key_of(flag), True if _degrees(flag) is not None else None)


def _degrees(text: str) -> float | None:
    found = _DEGREES.match(folded(text))
    return float(found[1].replace(",", ".")) if found else None
