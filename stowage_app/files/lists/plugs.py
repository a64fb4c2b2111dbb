"""Whether a box needs a reefer plug, and whether it is empty."""

import re
from functools import lru_cache

from stowage_app.files.lists.size_types import SizeType
from stowage_app.files.lists.text_keys import folded, is_blank, key_of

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
