"""Which of the `fields` a column's title names, and how surely."""

import re
from functools import lru_cache
from typing import NamedTuple

from stowage_app.files.lists.cells import (
    PAIR_MARKS,
    UNIT_WORDS,
    Unit,
    folded,
    key_of,
    with_plain_units,
    words_of,
)
from stowage_app.files.lists.fields import (
    FILLERS,
    LOOSE_PARTS,
    NOT_POL_OR_POD,
    PORT_PARTS,
    SPELLINGS,
    WEIGHT_ALONE,
    WEIGHT_FIELDS,
    WEIGHT_KINDS,
    WEIGHT_PARTS,
    Field,
)
from stowage_app.model.size_types import size_type

LOOSE = 3
"""The rank of a title that counts only if the content of its column bears it out."""

_LONGEST_TITLE = 80
_FILLERS = frozenset(FILLERS.split())
_CAMEL_HUMP = re.compile(r"(?<=[a-z])(?=[A-Z])")
# A title in two languages, or with a gloss: "箱号 Container No.", "Ladehafen / POL", "POD (port)".
_PARTS = re.compile(r"[\u2e80-\ud7af]+|[^\u2e80-\ud7af/()\[\]\n|]+")
_TOTAL_OR_TARE = re.compile(r"t(wgt|wt|w|weight)")
_TOGETHER = (
    (Field.TYPE, Field.SIZE, Field.HEIGHT, Field.STATUS),
    (Field.IMO_CLASS, Field.UN_NUMBER),
    (Field.TEMPERATURE, Field.REEFER),
)
"""A title that names several of one group is over the first."""
_IDS_OR_COUNTS = ("containers", "cntrs", "ctrs", "conteneurs", "contenedores")
_RUNNING_NUMBER = frozenset(("no", "nr", "number", "seq", "item", "sn", "序号"))


class Title(NamedTuple):
    field: Field | None = None
    unit: Unit | None = None
    rank: int = 0
    """Among titles of one field, the lowest is the surest."""
    maybe_tare: bool = False
    maybe_count: bool = False
    pod_first: bool = False


def _key(words: list[str]) -> str:
    return "".join(word for word in words if word not in _FILLERS)


def _known_titles() -> dict[str, Title]:
    known = {"del": Title(Field.OTHER)} | dict.fromkeys(_RUNNING_NUMBER, Title(Field.ID, rank=LOOSE))
    for field, text in (*SPELLINGS.items(), *WEIGHT_ALONE.items()):
        for rank, group in enumerate(text.split("|")):
            for words in filter(None, map(words_of, group.split(","))):
                known |= dict.fromkeys(("".join(words), " ".join(words)), Title(field, rank=rank))
    return known | dict.fromkeys(_IDS_OR_COUNTS, Title(Field.ID, maybe_count=True))


_KNOWN = _known_titles()


@lru_cache(maxsize=20_000)
def title_of(text: str) -> Title:
    if not text or len(text) > _LONGEST_TITLE:
        return Title()
    whole = _pair_title(text) or _whole_title(text)
    if whole.field:
        return whole
    parts = [title for part in _PARTS.findall(folded(text)) if (title := _whole_title(part)).field]
    parts = [part for part in parts if part.rank < LOOSE]
    if len({part.field for part in parts}) == 1:
        return min(parts, key=lambda part: part.rank)._replace(unit=whole.unit)
    for together in _TOGETHER:
        if parts and {part.field for part in parts} <= set(together):
            return Title(together[0])
    if [part.field for part in parts] == [Field.ID, Field.OTHER]:
        return parts[0]
    if any(part.field is Field.OTHER for part in parts):
        return Title(Field.OTHER)
    return whole if parts else _loose_title(text) or whole


def listed_title(text: str) -> Title:
    """Only for a title that is spelt as one of the known ones."""
    return _KNOWN.get(" ".join(words_of(text))) or _KNOWN.get(_key(words_of(text))) or Title()


def is_size_title(text: str) -> bool:
    """'HC' is one, but not '箱高'."""
    said = size_type(text)
    short = len(text) < (9 if said.empty is None else 16)
    return short and said.length is not None and (text.isascii() or not said.guessed)


def _pair_title(text: str) -> Title | None:
    """'POL/POD', 'From - To', 'POL/POD/FPOD'."""
    for mark in (*PAIR_MARKS, "&", "_", " "):
        ends = [listed_title(half).field for half in text.split(mark, 2)[:2]]
        if {*ends} != {Field.POL, Field.POD}:
            ends = [listed_title(half).field for half in text.split(mark, 1)]
        if set(ends) == {Field.POL, Field.POD}:
            return Title(Field.PORTS, pod_first=ends[0] is Field.POD)
    return None


def _loose_title(text: str) -> Title | None:
    """'Operational POD', 'Loaded in port', 'Carriage temp'."""
    words, key = words_of(_CAMEL_HUMP.sub(" ", text)), key_of(text)
    for field, parts in PORT_PARTS:
        if field in words or (_has(key, "port 港") and _has(key, parts)):
            return Title(field, rank=LOOSE)
    if re.search("[°º] ?[cf]|t ?°", folded(text)):
        return Title(Field.TEMPERATURE, rank=LOOSE)

    def has(part: str) -> bool:
        # 'Wharf' is no RF, and 'Budget' no DG.
        return part in key if len(part) > 3 or not part.isascii() else any(w.startswith(part) for w in words)

    found = (field for field, parts in LOOSE_PARTS if any(map(has, parts.split())))
    return next((Title(field, rank=LOOSE) for field in found), None)


def _whole_title(text: str) -> Title:
    # Spaces count first: "port de chargement" is the opposite of "port dechargement".
    if known := _KNOWN.get(" ".join(words_of(text))) or _KNOWN.get(key_of(text)):
        return known
    words = words_of(with_plain_units(_CAMEL_HUMP.sub(" ", text)))
    if words[:1] == ["t"] and len(words) > 1:
        words[:2] = ["t" + words[1]]
    unit = next((UNIT_WORDS[word] for word in reversed(words) if word in UNIT_WORDS), None)
    words = [word for word in words if word not in UNIT_WORDS]
    if unit in (Unit.SHORT_TON, Unit.LONG_TON) and len(text) < 4:
        # Alone, 'ST' is more often a status or a size-type.
        return Title()
    if weight := _weight_title(words, unit):
        return weight
    decoy = not set(words).isdisjoint(NOT_POL_OR_POD.split())
    return _known_title(words) or Title(Field.OTHER if decoy else None, unit)


def _known_title(words: list[str]) -> Title | None:
    key = _key(words)
    # "CNTRNO", "POLCODE", "Temp °C", "Reefer Y/N"
    return _KNOWN.get(key) or _KNOWN.get(
        re.sub("(?<=...)(no|nr|nbr|number|code|cd|name|cm|c|f|y|yn|1)$", "", key)
    )


def _weight_title(words: list[str], unit: Unit | None) -> Title | None:
    key = _key(words)
    if known := _KNOWN.get(key):
        return known._replace(unit=unit) if known.field in WEIGHT_FIELDS else _with_unit(known, unit)
    if _TOTAL_OR_TARE.fullmatch(key):
        return Title(Field.GROSS, unit, 1, maybe_tare=True)
    if glued := re.fullmatch("(.+?)(kgs?|lbs?|tons?|tonnes|公斤|千克|吨)", key):
        return _weight_title([glued[1]], UNIT_WORDS[glued[2]])
    if not ("vgm" in key or {"wt", "mass"} & set(words) or key.endswith("wt") or _has(key, WEIGHT_PARTS)):
        # "KGS", or a word of another language with "(kg)" after it.
        return Title(_weight_kind(key), unit, 1) if unit else None
    return Title(_weight_kind(key), unit, rank=int(len(words) > 3))


def _with_unit(known: Title, unit: Unit | None) -> Title:
    """'Container (kg)' is a weight; 'Full/MT' is not."""
    return Title(Field.WEIGHT, unit, 1) if unit and known.field is Field.ID else known


def _weight_kind(key: str) -> Field:
    return next((field for field, parts in WEIGHT_KINDS if _has(key, parts)), Field.WEIGHT)


def _has(key: str, parts: str) -> bool:
    return any(part in key for part in parts.split())


def count_titles(text: str) -> int:
    """How many column titles there are in the start of a text file, whatever its separator."""
    cells = {cell.strip('" ') for cell in re.split(r"[,;|\t\r\n<>]", text) if not cell.isascii()}
    return sum(
        title_of(cell).field is not None
        and title_of(cell).rank < LOOSE
        and "\ufffd" not in cell
        and _needs_letters(cell)
        for cell in cells
    )


def _needs_letters(cell: str) -> bool:
    """Whether the title is lost without its non-ASCII letters; if not, it says nothing of the code page."""
    return title_of(re.sub("[^\0-\x7f]", " ", cell)).field != title_of(cell).field
