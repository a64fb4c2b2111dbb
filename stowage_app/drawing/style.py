"""How boxes are coloured and marked."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import StrEnum

from PySide6.QtGui import QColor

from stowage_app.drawing.port_colours import port_colour
from stowage_app.drawing.theme import LIGHT, Theme
from stowage_app.model.fee import restowed_boxes
from stowage_app.model.voyage import ON_ARRIVAL, ON_BOARD, Container, Stowage, Voyage

_BAND_TONNES = 5
_WEIGHT_COLOURS = ("#fdf3b8", "#c9e58f", "#7ccb95", "#3aa8a5", "#2a7ba6", "#34508f", "#3b2766")
_PRINT_TINTS = ("#ffffff", "#dedede", "#f2f2f2", "#c6c6c6")


class ColourBy(StrEnum):
    POD = "POD"
    POL = "POL"
    WEIGHT = "Weight"


@dataclass(frozen=True)
class BayStyle:
    """Boxes of one colour form a group: a call, or a band of weights. `highlight` fades all other groups."""

    theme: Theme = LIGHT
    colour_by: ColourBy = ColourBy.POD
    monochrome: bool = False
    highlight: int | None = None

    def group(self, box: Container) -> int:
        if self.colour_by is ColourBy.WEIGHT:
            return min(max(box.weight_kg, 0) // (_BAND_TONNES * 1000), len(_WEIGHT_COLOURS) - 1)
        return box.discharge if self.colour_by is ColourBy.POD else box.load

    def group_name(self, voyage: Voyage, group: int) -> str:
        if self.colour_by is ColourBy.WEIGHT:
            low = group * _BAND_TONNES
            return (
                f"{low} t and over" if group == len(_WEIGHT_COLOURS) - 1 else f"{low}–{low + _BAND_TONNES} t"
            )
        if group == ON_ARRIVAL:
            return ON_BOARD if self.colour_by is ColourBy.POL else "No POD"
        return voyage.call_label(group)

    def fill(self, group: int) -> QColor:
        if self.monochrome:
            return QColor(_PRINT_TINTS[group % len(_PRINT_TINTS)])
        return QColor(_WEIGHT_COLOURS[group]) if self.colour_by is ColourBy.WEIGHT else port_colour(group)

    def fades(self, group: int) -> bool:
        return self.highlight not in (None, group)


PRINT_STYLE = BayStyle(
    replace(LIGHT, text="#000000", muted="#333333", border="#b4b4b4", raised="#ffffff", danger="#000000"),
    monochrome=True,
)


@dataclass(frozen=True)
class Marks:
    """The ids of the boxes that carry each mark."""

    restowed: frozenset[str] = frozenset()
    pinned: frozenset[str] = frozenset()


NO_MARKS = Marks()


def marks_at(voyage: Voyage, stowages: Sequence[Stowage], call: int) -> Marks:
    """What is restowed at `call` and pinned on leaving it. `stowages` is as from `model.fee.stowages`."""
    if call not in range(1, len(stowages)):
        return NO_MARKS
    restowed = restowed_boxes(stowages[call - 1], stowages[call])
    return Marks(frozenset(restowed), frozenset(pin.container for pin in voyage.pins if pin.call == call))
