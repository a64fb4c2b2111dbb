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


def paint_bay_name(painter: QPainter, name: str, note: str, locked: bool, theme: Theme) -> None:
    """In the top left corner."""
    if not name:
        return
    bold, light = text_width(name, 13, True), text_width(note, 11) + 7 * bool(note)
    plate = QRectF(5, 4, bold + light + 17 + 16 * locked, 21)
    painter.setPen(QPen(QColor(theme.border), 1))
    painter.setBrush(QColor(theme.surface))
    painter.drawRoundedRect(plate, 6, 6)
    draw_text(painter, plate.adjusted(8, 0, 0, 0), name, 13, theme.text, True, LEFT)
    draw_text(painter, plate.adjusted(15 + bold, 1, 0, 0), note, 11, theme.muted, align=LEFT)
    if locked:
        paint_padlock(painter, QRectF(plate.right() - 20, plate.y() + 3, 15, 15))
