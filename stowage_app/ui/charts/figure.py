"""What a chart shows, as plain data, so that no panel has to import pyqtgraph."""

from collections.abc import Sequence
from dataclasses import dataclass

from PySide6.QtGui import QColor

from stowage_app.ui.look.themes import current_theme

Colour = str | QColor
"""The name of one of the theme's colours, such as 'accent', or a fixed colour."""


def resolve(colour: Colour) -> QColor:
    return QColor(getattr(current_theme(), colour) if isinstance(colour, str) else colour)


@dataclass(frozen=True)
class Line:
    """A series with no name stays out of the legend. Over categories, x counts them from 0."""

    name: str
    xs: Sequence[float]
    ys: Sequence[float]
    colour: Colour = "accent"
    stepped: bool = False
    dashed: bool = False
    in_pairs: bool = False
    """Each two points make a stroke of their own."""


@dataclass(frozen=True)
class Bars:
    """A value for each category. `colours` gives each bar its own; `texts` go beside horizontal bars."""

    name: str
    values: Sequence[float]
    colour: Colour = "accent"
    colours: Sequence[Colour] = ()
    texts: Sequence[str] = ()


@dataclass(frozen=True)
class Figure:
    """With no `categories` the x axis is numeric and starts at 0."""

    lines: Sequence[Line] = ()
    bars: Sequence[Bars] = ()
    categories: Sequence[str] = ()
    horizontal: bool = False
    """Lists the categories downwards, which suits a narrow dock. Lines turn with them."""
    x_unit: str = ""
    whole_x: bool = False
    value_ceiling: float | None = None
    """Cuts off values above this, so that a few large ones do not flatten the rest."""

    @property
    def values(self) -> list[float]:
        return [y for line in self.lines for y in line.ys] + [y for bars in self.bars for y in bars.values]
