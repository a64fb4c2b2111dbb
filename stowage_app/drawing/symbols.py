"""The small signs on boxes and slots. Each differs in shape, so none relies on colour."""

from collections.abc import Iterable
from enum import StrEnum

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPolygonF

from stowage_app.drawing.palette import INK
from stowage_app.drawing.text import draw_text, fitting_size
from stowage_app.model.ship import STANDARD_HEIGHT_M
from stowage_app.model.voyage import Container

RESTOW_YELLOW = "#ffd233"
_BOLT = ((0.62, 0.0), (0.16, 0.58), (0.46, 0.58), (0.36, 1.0), (0.84, 0.4), (0.53, 0.4))
_DIAMOND = ((0.5, -0.12), (1.12, 0.5), (0.5, 1.12), (-0.12, 0.5))
_PEAK = ((0.5, 0.05), (1.0, 0.95), (0.0, 0.95))


class Sign(StrEnum):
    """What is special about a box."""

    DANGEROUS = "Dangerous goods"
    REEFER = "Reefer"
    OVER_SIZE = "Over-size"
    EMPTY = "Empty"
    LONG = "45 ft"
    HIGH_CUBE = "High cube"


def signs_of(box: Container) -> list[Sign]:
    """The most important first."""
    details = box.details
    applies = (
        details.dangerous_goods,
        box.reefer,
        box.on_top or details.oversize,
        details.empty,
        box.length == 45,
        box.height_m > STANDARD_HEIGHT_M,
    )
    return [sign for sign, yes in zip(_SIGNS, applies, strict=True) if yes]


_SIGNS = tuple(Sign)
_LETTERS = {Sign.REEFER: "R", Sign.EMPTY: "E", Sign.LONG: "45"}


def paint_sign(
    painter: QPainter, rect: QRectF, sign: Sign, monochrome: bool, smallest: int, text: str = ""
) -> None:
    """`text` is a class of dangerous goods. Letters under `smallest` are left out."""
    ink, text = INK, text or _LETTERS.get(sign, "")
    painter.setPen(QPen(QColor(INK), max(rect.height() / 18, 0.4)))
    painter.setBrush(QColor("#ffffff"))
    if sign is Sign.DANGEROUS:
        ink = "#ffffff"
        painter.setPen(QPen(QColor(ink), max(rect.height() / 14, 0.4)))
        painter.setBrush(QColor(INK if monochrome else "#d7102a"))
        _paint_shape(painter, rect, _DIAMOND)
    elif sign is Sign.OVER_SIZE:
        painter.setBrush(QColor(INK if monochrome else "#ff9d1c"))
        _paint_shape(painter, rect, _PEAK)
    elif sign is Sign.HIGH_CUBE:
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(QColor(16, 22, 29, 255 if monochrome else 170))
        _paint_shape(painter, rect, ((0, 0), (1, 0), (0, 1)))
    elif sign is Sign.EMPTY:
        painter.drawEllipse(rect)
    elif sign is Sign.LONG:
        ink = "#ffffff"
        painter.fillRect(rect, QColor(INK))
    else:
        painter.drawRoundedRect(rect, rect.height() / 5, rect.height() / 5)
    if text and (size := fitting_size(text, rect.width() * 1.05, rect.height() * 0.9, True)) >= smallest:
        draw_text(painter, rect.adjusted(-size, 0, size, 0), text, size, ink, bold=True)


def _paint_shape(painter: QPainter, rect: QRectF, corners: Iterable[tuple[float, float]]) -> None:
    left, top, width, height = rect.x(), rect.y(), rect.width(), rect.height()
    painter.drawPolygon(QPolygonF([QPointF(left + x * width, top + y * height) for x, y in corners]))


def paint_plug(painter: QPainter, rect: QRectF, colour: QColor) -> None:
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(colour)
    _paint_shape(painter, rect, _BOLT)


def paint_cross(painter: QPainter, rect: QRectF, colour: QColor) -> None:
    """The aft end of a long box."""
    painter.setPen(QPen(colour, min(max(rect.height() / 22, 0.5), 1.5)))
    painter.drawLines(
        [QLineF(rect.topLeft(), rect.bottomRight()), QLineF(rect.topRight(), rect.bottomLeft())]
    )


def paint_blocked(painter: QPainter, rect: QRectF, colour: QColor) -> None:
    """A hatched slot."""
    shade = QColor(colour)
    shade.setAlpha(60)
    painter.fillRect(rect, shade)
    painter.setPen(QPen(colour, min(max(rect.height() / 24, 0.5), 1.5)))
    left, top, width, height = rect.x(), rect.y(), rect.width(), rect.height()
    for share in (1 / 3, 2 / 3, 1):
        painter.drawLine(QLineF(left, top + height * share, left + width * share, top))
    for share in (1 / 3, 2 / 3):
        painter.drawLine(QLineF(left + width * share, top + height, left + width, top + height * share))


def paint_padlock(painter: QPainter, rect: QRectF) -> None:
    size, left, top = rect.height(), rect.center().x() - rect.height() / 2, rect.top()
    shackle = QRectF(left + size * 0.3, top + size * 0.14, size * 0.4, size * 0.6)
    body = QRectF(left + size * 0.15, top + size * 0.44, size * 0.7, size * 0.5)
    for colour, halo in (("#ffffff", size * 0.16), (INK, 0)):
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.setPen(QPen(QColor(colour), size * 0.12 + halo))
        painter.drawRoundedRect(shackle, size * 0.2, size * 0.2)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(QColor(colour))
        painter.drawRoundedRect(body.adjusted(-halo / 2, -halo / 2, halo / 2, halo / 2), size / 9, size / 9)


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
