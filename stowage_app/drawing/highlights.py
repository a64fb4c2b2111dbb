"""Rings and tags that point boxes out."""

from collections.abc import Iterable

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from stowage_app.drawing.palette import ink_hex
from stowage_app.drawing.symbols import paint_padlock
from stowage_app.drawing.text import LEFT, draw_text, text_width
from stowage_app.drawing.theme import Theme

CAUSE_COLOUR = "#e5202e"
"""Rings whatever makes a restow necessary."""
_TAG_TEXT = 11


def paint_outlines(
    painter: QPainter, rects: Iterable[QRectF], colour: str, theme: Theme, weight: float = 0
) -> None:
    """A ring with a halo, which shows on a box of any colour."""
    painter.setBrush(Qt.BrushStyle.NoBrush)
    if listed := list(rects):
        weight = weight or min(max(listed[0].height() / 16, 1.2), 3)
        for ink, width in ((theme.surface, weight * 2.2), (colour, weight)):
            painter.setPen(QPen(QColor(ink), width, j=Qt.PenJoinStyle.MiterJoin))
            painter.drawRects(listed)


def paint_tag(painter: QPainter, beside: QRectF, text: str, colour: str, view: QRectF) -> None:
    """A label on a short line, to the left of what it names, or to the right where there is no room."""
    tag = QRectF(0, 0, min(text_width(text, _TAG_TEXT, True) + 12, view.width() / 2), _TAG_TEXT + 7)
    to_the_left = beside.left() - tag.width() - 10 > view.left()
    start = QPointF(beside.left() if to_the_left else beside.right(), beside.center().y())
    tag.moveCenter(start + QPointF((tag.width() / 2 + 8) * (-1 if to_the_left else 1), 0))
    painter.setPen(QPen(QColor(colour), 2))
    painter.drawLine(QLineF(start, tag.center()))
    painter.setPen(QPen(QColor("#ffffff"), 1))
    painter.setBrush(QColor(colour))
    painter.drawRoundedRect(tag, 5, 5)
    draw_text(painter, tag, text, _TAG_TEXT, ink_hex(colour), True)


def paint_bay_name(painter: QPainter, view: QRectF, name: str, note: str, locked: bool, theme: Theme) -> None:
    """In the bottom right corner of `view`."""
    if not name:
        return
    bold = text_width(name, 15, True)
    plate = QRectF(0, 0, max(bold + 19 * locked, text_width(note, 10)) + 17, 40 if note else 27)
    plate.moveBottomRight(view.bottomRight() - QPointF(6, 6))
    painter.setPen(QPen(QColor(theme.border), 1))
    painter.setBrush(QColor(theme.surface))
    painter.drawRoundedRect(plate, 6, 6)
    line = QRectF(plate.x() + 8, plate.y() + 4, plate.width(), 19)
    draw_text(painter, line, name, 15, theme.text, True, LEFT)
    draw_text(painter, line.translated(0, 15), note, 10, theme.muted, align=LEFT)
    if locked:
        paint_padlock(painter, QRectF(line.x() + bold + 4, line.y() + 1, 16, 16))
