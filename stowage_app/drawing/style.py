"""How boxes are coloured and marked."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import lru_cache

from PySide6.QtGui import QColor

from stowage_app.drawing.palette import port_hex
from stowage_app.drawing.symbols import Sign, signs_of
from stowage_app.drawing.text import SMALLEST_TEXT
from stowage_app.drawing.theme import LIGHT, Theme
from stowage_app.model.lifting import work_between
from stowage_app.model.voyage import ON_ARRIVAL, ON_BOARD, Container, Stowage, Voyage

_BAND_TONNES = 5
_WEIGHT_COLOURS = ("#fdf3b8", "#c9e58f", "#7ccb95", "#3aa8a5", "#2a7ba6", "#34508f", "#3b2766")
_SIZES = {
    "20 ft": "#f5c469",
    "20 ft high": "#d9622b",
    "40 ft": "#7cc7f0",
    "40 ft high": "#1f6bb5",
    "45 ft": "#885288",
}
_SPECIALS = {
    Sign.DANGEROUS: "#d7263d",
    Sign.OVER_SIZE: "#f0a530",
    Sign.REEFER: "#1f78c1",
    Sign.EMPTY: "#acebe2",
}
_GROUPS_BY_CARGO = {**{sign.value: colour for sign, colour in _SPECIALS.items()}, "Other cargo": "#b4bdc9"}
_PRINT_TINT = 0.32


class ColourBy(StrEnum):
    POD = "POD"
    POL = "POL"
    WEIGHT = "Weight"
    SIZE = "Size"
    SPECIAL = "Special"


_WEIGHT_BANDS = {
    f"{low}–{low + _BAND_TONNES} t" if colour != _WEIGHT_COLOURS[-1] else f"{low} t and over": colour
    for low, colour in zip(range(0, 100, _BAND_TONNES), _WEIGHT_COLOURS, strict=False)
}
_FIXED_GROUPS = {
    ColourBy.WEIGHT: tuple(_WEIGHT_BANDS.items()),
    ColourBy.SIZE: tuple(_SIZES.items()),
    ColourBy.SPECIAL: tuple(_GROUPS_BY_CARGO.items()),
}
"""The name and colour of each group, where the groups are not calls."""


@dataclass(frozen=True)
class BayStyle:
    """Boxes of one colour form a group: a call, a band of weights, a size or a kind of cargo."""

    theme: Theme = LIGHT
    colour_by: ColourBy = ColourBy.POD
    monochrome: bool = False
    """Black lines and letters on pale tints, for any printer."""
    highlight: int | None = None
    """The one group that does not fade."""
    lit: frozenset[str] = frozenset()
    """If there are any, the only boxes that do not fade."""
    smallest_text: int = SMALLEST_TEXT
    """What would have to be lettered smaller is left out."""
    true_heights: bool = False
    """High cubes are drawn taller, but lettered like their neighbours."""

    def group(self, box: Container) -> int:
        match self.colour_by:
            case ColourBy.POD:
                return box.discharge
            case ColourBy.POL:
                return box.load
            case ColourBy.WEIGHT:
                return min(max(box.weight_kg, 0) // (_BAND_TONNES * 1000), len(_WEIGHT_COLOURS) - 1)
            case ColourBy.SIZE:
                return 4 if box.length == 45 else 2 * (box.length == 40) + (Sign.HIGH_CUBE in signs_of(box))
            case ColourBy.SPECIAL:
                signs = signs_of(box)
                return next((group for group, sign in enumerate(_SPECIALS) if sign in signs), len(_SPECIALS))

    def group_name(self, voyage: Voyage, group: int) -> str:
        if self.colour_by in _FIXED_GROUPS:
            return _FIXED_GROUPS[self.colour_by][group][0]
        if group == ON_ARRIVAL:
            return ON_BOARD if self.colour_by is ColourBy.POL else "No POD"
        return voyage.call_label(group)

    def fill(self, group: int, opacity: float = 1) -> QColor:
        return _fill(self.colour_by, group, self.monochrome, opacity)

    def fades(self, box: Container) -> bool:
        if self.lit and box.id not in self.lit:
            return True
        return self.highlight is not None and self.highlight != self.group(box)


@lru_cache(maxsize=512)
def _fill(colour_by: ColourBy, group: int, pale: bool, opacity: float) -> QColor:
    full = QColor(_FIXED_GROUPS[colour_by][group][1] if colour_by in _FIXED_GROUPS else port_hex(group))
    red, green, blue = (
        1 - (_PRINT_TINT if pale else 1) * (1 - part) for part in (full.redF(), full.greenF(), full.blueF())
    )
    return QColor.fromRgbF(red, green, blue, opacity)


PRINT_STYLE = BayStyle(
    replace(LIGHT, text="#000000", muted="#333333", border="#b4b4b4", raised="#ffffff", danger="#000000"),
    monochrome=True,
)


@dataclass(frozen=True)
class Marks:
    """The ids of the boxes that carry each mark, and the indexes of covers and bays that do."""

    restowed: frozenset[str] = frozenset()
    pinned: frozenset[str] = frozenset()
    locked: frozenset[str] = frozenset()
    dimmed: frozenset[str] = frozenset()
    """Drawn as outlines: on paper, the boxes that a call does not touch."""
    open_covers: frozenset[int] = frozenset()
    locked_bays: frozenset[int] = frozenset()

    def on(self, box: str) -> tuple[bool, ...]:
        return box in self.restowed, box in self.pinned, box in self.locked, box in self.dimmed

    def differing_from(self, other: "Marks") -> frozenset[str]:
        """The boxes that the two mark differently."""
        pairs = (self.restowed, other.restowed), (self.pinned, other.pinned), (self.locked, other.locked)
        return frozenset().union(*(mine ^ theirs for mine, theirs in pairs if mine is not theirs))


NO_MARKS = Marks()


def marks_at(voyage: Voyage, stowages: Sequence[Stowage], call: int) -> Marks:
    """What is restowed at `call` and held on leaving it. `stowages` is as from `model.fee.stowages`."""
    if call not in range(1, len(stowages)):
        return NO_MARKS
    return marks_of(voyage, call, work_between(voyage.layout, stowages[call - 1], stowages[call]).restowed)


def marks_of(voyage: Voyage, call: int, restowed: Collection[str]) -> Marks:
    pins, layout, locks = [pin for pin in voyage.pins if pin.call == call], voyage.layout, voyage.locks
    bays = range(len(layout.bays))
    return Marks(
        restowed=frozenset(restowed),
        pinned=frozenset(pin.container for pin in pins if pin.tier is None),
        locked=frozenset(pin.container for pin in pins if pin.tier is not None),
        locked_bays=frozenset(
            b for b in bays if call <= locks.until_call or layout.bay_number(b) in locks.bays
        ),
    )
