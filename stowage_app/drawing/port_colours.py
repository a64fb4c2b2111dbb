"""One colour for each call, the same everywhere."""

from PySide6.QtGui import QColor

_COLOURS = (
    "#0072b2",
    "#e69f00",
    "#009e73",
    "#cc79a7",
    "#56b4e9",
    "#d55e00",
    "#f0e442",
    "#5d4a9c",
)


def port_colour(call: int) -> QColor:
    return QColor(_COLOURS[(call - 1) % len(_COLOURS)])


def ink_on(fill: QColor) -> QColor:
    """Black or white, whichever reads better on `fill`."""
    luminance = 0.2126 * fill.redF() ** 2.2 + 0.7152 * fill.greenF() ** 2.2 + 0.0722 * fill.blueF() ** 2.2
    return QColor("#10161d" if luminance > 0.19 else "#ffffff")
