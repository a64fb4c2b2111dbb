"""The small signs on boxes and slots. Each differs in shape, so none relies on colour."""

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPolygonF

from stowage_app.drawing.palette import INK
from stowage_app.drawing.text import SMALLEST_TEXT, draw_text

RESTOW_YELLOW = "#ffd233"
_BOLT = ((0.62, 0.0), (0.16, 0.58), (0.46, 0.58), (0.36, 1.0), (0.84, 0.4), (0.53, 0.4))


def paint_plug(painter: QPainter, rect: QRectF, colour: QColor) -> None:
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(colour)
    corners = [QPointF(rect.x() + x * rect.width(), rect.y() + y * rect.height()) for x, y in _BOLT]
    painter.drawPolygon(QPolygonF(corners))


def paint_reefer(painter: QPainter, rect: QRectF) -> None:
    painter.setPen(QPen(QColor(INK), rect.height() / 18))
    painter.setBrush(QColor("#ffffff"))
    painter.drawRoundedRect(rect, rect.height() / 5, rect.height() / 5)
    if rect.height() >= SMALLEST_TEXT - 1:
        draw_text(painter, rect, "R", rect.height() * 0.9, INK, bold=True)


def paint_pin(painter: QPainter, rect: QRectF, monochrome: bool) -> None:
    size = rect.height()
    head = QPointF(rect.center().x() + size * 0.1, rect.top() + size * 0.34)
    for colour, width in (("#ffffff", size * 0.28), (INK, size * 0.13)):
        painter.setPen(QPen(QColor(colour), width, c=Qt.PenCapStyle.RoundCap))
        painter.drawLine(head, QPointF(rect.center().x() - size * 0.25, rect.bottom()))
    painter.setPen(QPen(QColor("#ffffff"), size * 0.11))
    painter.setBrush(QColor(INK if monochrome else "#e0202c"))
    painter.drawEllipse(head, size * 0.34, size * 0.34)


def paint_restow_tape(painter: QPainter, rect: QRectF, monochrome: bool) -> None:
    """A strip of hazard tape."""
    painter.setPen(QPen(QColor(INK), rect.height() / 8))
    painter.setBrush(QColor("#ffffff" if monochrome else RESTOW_YELLOW))
    painter.drawRect(rect)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(QColor(INK))
    stripes = max(2, round(rect.width() / max(rect.height(), 0.1) / 2.2))
    step = rect.width() / stripes / 2
    for stripe in range(stripes):
        x = rect.left() + 2 * stripe * step
        foot, head = QPointF(x, rect.bottom()), QPointF(x + step, rect.top())
        painter.drawPolygon(QPolygonF([foot, head, head + QPointF(step, 0), foot + QPointF(step, 0)]))
