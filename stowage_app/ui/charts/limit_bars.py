"""Figures against their limits, each as a marker on a bar whose green part is what is allowed."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import isinf

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from stowage_app.drawing.text import LEFT, RIGHT, draw_text, text_width
from stowage_app.ui.look.themes import current_theme

_ROW = 39
_OUTSIDE = 0.18
"""How much of the bar lies beyond each limit, as a share of the allowed span."""


@dataclass(frozen=True)
class Limit:
    """`text` is the value in words and `allowed` its limits. `most` may be infinite."""

    name: str
    text: str
    allowed: str
    value: float
    least: float
    most: float
    holds: bool


class LimitBars(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.limits: Sequence[Limit] = ()

    def show_limits(self, limits: Sequence[Limit]) -> None:
        self.limits = limits
        self.setFixedHeight(len(limits) * _ROW)
        self.setAccessibleDescription(
            ". ".join(f"{each.name} {each.text}, {each.allowed}" for each in limits)
        )
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for index, limit in enumerate(self.limits):
                _paint_limit(painter, QRectF(0, index * _ROW + 4, self.width(), 18), limit)


def _paint_limit(painter: QPainter, line: QRectF, limit: Limit) -> None:
    theme = current_theme()
    ink = theme.text if limit.holds else theme.danger
    draw_text(painter, line, limit.name, 12, theme.text, align=LEFT)
    draw_text(painter, line, limit.text, 13, ink, True, RIGHT)
    between = line.adjusted(text_width(limit.name, 12) + 6, 0, -text_width(limit.text, 13, True) - 4, 0)
    draw_text(painter, between, limit.allowed, 11, theme.muted, align=LEFT)
    most = max(limit.value * 1.3, limit.least * 4, limit.least + 1) if isinf(limit.most) else limit.most
    margin = max(most - limit.least, 1e-6) * _OUTSIDE
    low, high = limit.least - margin * (limit.least != 0), most + margin * (not isinf(limit.most))
    bar = QRectF(line.x(), line.bottom() + 4, line.width(), 6)

    def x_of(value: float) -> float:
        return bar.x() + bar.width() * min(max((value - low) / (high - low), 0), 1)

    painter.setPen(Qt.PenStyle.NoPen)
    for colour, alpha, left, right in ((theme.border, 255, low, high), (theme.good, 150, limit.least, most)):
        fill = QColor(colour)
        fill.setAlpha(alpha)
        painter.setBrush(fill)
        painter.drawRoundedRect(QRectF(x_of(left), bar.y(), x_of(right) - x_of(left), bar.height()), 3, 3)
    painter.setPen(QPen(QColor(theme.window), 2))
    painter.setBrush(QColor(ink))
    painter.drawEllipse(QPointF(min(max(x_of(limit.value), 6), bar.right() - 6), bar.center().y()), 6, 6)
