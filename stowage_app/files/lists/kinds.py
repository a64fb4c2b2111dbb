"""A row's size and type, from all the cells that tell of them, and whether the box is empty."""

import re
from collections.abc import Iterable
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from stowage_app.files.lists.cells import folded, is_blank, key_of, words_of, yes_or_no
from stowage_app.model.ship import HIGH_CUBE_HEIGHT_M, STANDARD_HEIGHT_M
from stowage_app.model.size_types import Build, SizeType, size_type

_TIMES = r"\s*[*×x]\s*"
_COUNT_AFTER = re.compile(rf"(.*[^\d\s].*?|\d{{4}}|[24][05]){_TIMES}(\d{{1,9}})", re.IGNORECASE)
_COUNT_IN_BRACKETS = re.compile(r"^([24][05]'? ?[A-Za-z]{2}) ?\((\d{1,3})\)$")
_COUNT_BEFORE = re.compile(rf"(\d{{1,9}}){_TIMES}(\d\d.*|\d[a-z]+|[a-z]{{1,2}}\d.*)", re.IGNORECASE)
_OLD_ISO = re.compile("(2[25]|4[235]|95)[0-7][0-3]")
_LONGEST = 60
_FEET_OF_METRES = {6.1: 20, 12.2: 40, 13.7: 45}
_HEIGHTS_IN_FEET = {
    **dict.fromkeys(("86", "85", "std", "standard", "gp", "dv", "dc", "s"), STANDARD_HEIGHT_M),
    **dict.fromkeys(("96", "95", "hc", "hq", "high", "highcube", "h"), HIGH_CUBE_HEIGHT_M),
    **dict.fromkeys(("8", "80"), Decimal("2.438")),
    **dict.fromkeys(("9", "90"), Decimal("2.743")),
    "43": Decimal("1.295"),
}
_EMPTY = "e m mt mty emp empty leer leeg vide vacio vazio vuoto bos порожнии 空 空箱 吉 吉箱 공"
_FULL = "f l fcl lcl full laden loaded voll vol plein lleno cheio pieno dolu груженыи 重 重箱 実 実入 적"
_IS_EMPTY = dict.fromkeys(_EMPTY.split(), True) | dict.fromkeys(_FULL.split(), False)


class ListedType(NamedTuple):
    """What a row tells of its boxes' type."""

    code: str = ""
    said: SizeType = SizeType()
    boxes: int | None = None
    """The 3 of '20GP*3'."""
    mixed: bool = False
    """One cell names several types."""
    disputed: bool = False
    """Two cells give different lengths."""


@lru_cache(maxsize=4096)
def listed_type(text: str) -> ListedType:
    if is_blank(text) or len(text) > _LONGEST:
        return ListedType("" if is_blank(text) else text)
    code, count = re.sub(r"^(\d{2,4})[.,]0+$", r"\1", _COUNT_IN_BRACKETS.sub(r"\1*\2", text)), None
    if len(re.findall(rf"[*×]|\d{_TIMES}\d|[a-z]{{2}}{_TIMES}\d", folded(code))) > 1:
        return ListedType(text, mixed=True)
    after, before = _COUNT_AFTER.fullmatch(code), _COUNT_BEFORE.fullmatch(code)
    if after and not (before and after[1].isdigit() and size_type(before[2]).length):
        code, count = after[1], int(after[2])
    elif before:
        code, count = before[2], int(before[1])
    return ListedType(code, size_type(code), count)


def is_plainly_a_type(text: str) -> bool:
    """'20GP' and "40' High Cube" are; '2210' and 'D2' could as well be ids."""
    kind = listed_type(text)
    if kind.mixed:
        return is_plainly_a_type(first) if (first := re.split("[+,;&]", text)[0].strip()) != text else False
    worded = len(kind.code) > 2 and not kind.code.isdigit() and not kind.said.guessed
    sized = kind.said.length in (20, 40, 45, 48, 53) and not re.search(r"\d{3}|\d\d\D+\d\d", kind.code)
    return worded and sized and (kind.said.understood or kind.boxes is not None or kind.code[2:] in "'’")


def names_a_build(text: str) -> bool:
    """'REEF', 'High cube': a type without its length."""
    said = listed_type(text).said
    return len(text) < 20 and said.build is not None and not re.search("[0-9]", text)


def may_be_a_type(text: str) -> bool:
    said = listed_type(text).said
    return bool(_OLD_ISO.fullmatch(text)) if text.isdigit() else len(text) < 6 and said.understood


@lru_cache(maxsize=4096)
def joined_type(types: tuple[str, ...], size: str, height: str, teu: str) -> ListedType:
    """Each cell fills what those before it leave open. `types` has the surest first."""
    parts = [kind for kind in map(listed_type, types) if kind.code]
    if size and not is_blank(size):
        parts = _with_size(parts, size)
    lengths = [kind for kind in parts if kind.said.length and not kind.said.guessed]
    main = next(iter(lengths or [kind for kind in parts if kind.said.length] or parts), ListedType())
    sure = {kind.said.length for kind in lengths}
    said = [kind.said for kind in parts if kind not in lengths or kind.said.length == main.said.length]
    builds = [one.build for one in said if one.build]
    heights = [one.height_m for one in said if one.height_m] or [STANDARD_HEIGHT_M] * bool(builds and lengths)
    by_teu = {"1": 20, "2": 40}.get(teu)
    return ListedType(
        main.code,
        SizeType(
            main.said.length or by_teu,
            listed_height(height) or max(heights, default=None),
            min(builds, key=lambda build: (build is not Build.REEFER, build is Build.DRY), default=None),
            next((one.empty for one in said if one.empty is not None), None),
            any(one.switched_off for one in said),
            main.said.guessed,
        ),
        next((kind.boxes for kind in parts if kind.boxes is not None), None),
        any(kind.mixed for kind in parts) and not lengths,
        len(sure) > 1,
    )


def _with_size(parts: list[ListedType], size: str) -> list[ListedType]:
    """'45' in a column of sizes is a length, unless it is half of an ISO code such as '45G1'."""
    sized = listed_type(_in_feet(size))
    if any(kind.said.length and not kind.said.guessed and kind.code.startswith(size) for kind in parts):
        return parts
    half = next((kind for kind in parts if not kind.said.length or kind.said.guessed), None)
    if half is None or any(kind.said.length and not kind.said.guessed for kind in parts):
        return [*parts, sized]
    code = f"{sized.code}{' ' * (len(half.code) > 2)}{half.code}"
    halves = re.fullmatch("[A-Za-z0-9][0-9]", half.code) or not sized.said.length
    if halves and size_type(code).length:
        said = size_type(code)
        said = said._replace(height_m=None) if sized.code in ("20", "40") else said
        return [ListedType(code, said, sized.boxes), *parts]
    return [sized._replace(code=code), *parts]


def _in_feet(size: str) -> str:
    """Some lists give the length in metres or millimetres."""
    found = re.fullmatch(r"(6|1[23])[.,]?([0-9]{1,3}) ?(m|cm|mm)?", size)
    feet = found and _FEET_OF_METRES.get(round(float(f"{found[1]}.{found[2]}"), 1))
    return str(feet or size)


def listed_height(text: str) -> Decimal | None:
    """Of 9'6", 96, 2.896, 290 cm or HC; or a yes or no under 'High cube'."""
    key = re.sub("ft|in|feet", "", key_of(text[:_LONGEST]))
    if metres := re.fullmatch("([12])([0-9]{1,3})(m|cm|mm)?", key):
        height = Decimal(f"{metres[1]}.{metres[2]}")
        return next(
            (h for h in (STANDARD_HEIGHT_M, HIGH_CUBE_HEIGHT_M) if abs(h - height) < Decimal("0.01")), height
        )
    if (high := yes_or_no(text)) is not None and key not in _HEIGHTS_IN_FEET:
        return HIGH_CUBE_HEIGHT_M if high else None
    return _HEIGHTS_IN_FEET.get(key)


@lru_cache(maxsize=256)
def is_empty(status: str) -> bool | None:
    """None when the cell does not say."""
    return _IS_EMPTY.get(key_of(status))


def empty_under(title: str, cell: str) -> bool | None:
    """The title may be the key: a yes under 'Full', an L under 'Vol/Leeg', EDIFACT's 4 under 'F/E'."""
    words = ["f", "e"] if key_of(title) == "fe" else words_of(title)
    named = {word[0]: empty for word in words if (empty := is_empty(word)) is not None}
    if len(named) == 1 and (answer := yes_or_no(cell)) is not None and cell.lower() not in named:
        return answer in named.values()
    keyed = {"4": True, "5": False} | named if len(named) == 2 else {}
    return keyed.get(cell.lower(), is_empty(cell))


def emptiness(titles: list[str], cells: Iterable[str], kind: ListedType) -> bool | None:
    answers = (*map(empty_under, titles, cells), kind.said.empty)
    return next((answer for answer in answers if answer is not None), None)
