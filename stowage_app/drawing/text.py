"""Plain text at a size in pixels of the painter's own coordinates."""

from functools import lru_cache

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter

LEFT = Qt.AlignmentFlag.AlignLeft
CENTRE = Qt.AlignmentFlag.AlignHCenter
RIGHT = Qt.AlignmentFlag.AlignRight
SMALLEST_TEXT = 7
_MEASURING_SIZE = 100
_ONE_LINE = Qt.AlignmentFlag.AlignVCenter.value | Qt.TextFlag.TextSingleLine.value
_UNCLIPPED = Qt.TextFlag.TextDontClip.value


@lru_cache(maxsize=256)
def font_of(size: int, bold: bool = False) -> QFont:
    font = QFont()
    font.setPixelSize(max(size, 1))
    font.setBold(bold)
    # Unhinted widths grow in step with the size, so one measurement serves every zoom and device.
    font.setHintingPreference(QFont.HintingPreference.PreferVerticalHinting)
    return font


@lru_cache(maxsize=16384)
def _width_per_pixel(text: str, bold: bool) -> float:
    return QFontMetricsF(font_of(_MEASURING_SIZE, bold)).horizontalAdvance(text) / _MEASURING_SIZE


def text_width(text: str, size: float, bold: bool = False) -> float:
    return _width_per_pixel(text, bold) * int(size)


def fitting_size(text: str, width: float, largest: float, bold: bool = False) -> int:
    """The size, up to `largest`, at which the text is no wider than `width`."""
    return int(min(largest, width / max(_width_per_pixel(text, bold), 0.01)))


def draw_text(
    painter: QPainter,
    rect: QRectF,
    text: str,
    size: float,
    colour: QColor | str,
    bold: bool = False,
    align: Qt.AlignmentFlag = CENTRE,
) -> None:
    """One line, cut short with an ellipsis where it is wider than `rect`."""
    font = font_of(int(size), bold)
    if text_width(text, size, bold) > rect.width() + 1:
        text = QFontMetricsF(font).elidedText(text, Qt.TextElideMode.ElideRight, rect.width())
    painter.setFont(font)
    painter.setPen(QColor(colour))
    painter.drawText(rect, align.value | _ONE_LINE | _UNCLIPPED, text)
