"""The dial that shows the heeling moment."""

from dataclasses import dataclass
from decimal import Decimal
from math import cos, radians, sin

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from stowage_app.drawing.text import draw_text, fitting_size
from stowage_app.drawing.theme import Theme
from stowage_app.model.units import format_moment

_SWING_DEGREES = 62


@dataclass(frozen=True)
class Heel:
    """Tonne-metres, negative to port. The limit binds only on leaving a call, and so does `over`."""

    moment: float
    full_scale: float
    limit: float | None
    over: bool

    @property
    def excused(self) -> bool:
        """Beyond the limit, but only while the cranes are at work."""
        return not self.over and self.limit is not None and round(abs(self.moment), 4) > self.limit

    def __str__(self) -> str:
        whole = round(self.moment)
        side = "port" if whole < 0 else "stbd"
        return f"{format_moment(Decimal(whole))} {side}" if whole else "Upright"


def paint_gauge(painter: QPainter, rect: QRectF, heel: Heel, theme: Theme) -> None:
    unit = rect.height() / 7
    painter.setPen(QPen(QColor(theme.border), 1))
    painter.setBrush(QColor(theme.surface))
    painter.drawRoundedRect(rect, unit * 0.6, unit * 0.6)
    radius, pivot = unit * 2.4, QPointF(rect.center().x(), rect.top() + unit * 3.1)
    dial = QRectF(pivot.x() - radius, pivot.y() - radius, 2 * radius, 2 * radius)
    bands = [(1.0, theme.border)]
    if heel.limit is not None:
        bands = [
            (1.0, theme.danger if heel.over else theme.warning if heel.excused else theme.border),
            (heel.limit / heel.full_scale, theme.good),
        ]
    for share, colour in bands:
        painter.setPen(QPen(QColor(colour), unit * 0.5, c=Qt.PenCapStyle.FlatCap))
        painter.drawArc(
            dial, round((90 - _SWING_DEGREES * share) * 16), round(2 * _SWING_DEGREES * share * 16)
        )
    angle = radians(_SWING_DEGREES * min(max(heel.moment / heel.full_scale, -1), 1))
    painter.setPen(QPen(QColor(theme.text), unit * 0.18, c=Qt.PenCapStyle.RoundCap))
    painter.drawLine(pivot, pivot + QPointF(sin(angle), -cos(angle)) * (radius + unit * 0.3))
    painter.setBrush(QColor(theme.text))
    painter.drawEllipse(pivot, unit * 0.17, unit * 0.17)
    for side, letter in ((-1, "P"), (1, "S")):
        corner = QRectF(pivot.x() + side * unit * 3.1 - unit, pivot.y() - unit * 1.5, 2 * unit, unit)
        draw_text(painter, corner, letter, unit * 0.85, theme.muted)
    line = QRectF(rect.x() + unit * 0.3, pivot.y() + unit * 0.35, rect.width() - unit * 0.6, unit * 1.25)
    size = fitting_size(str(heel), line.width(), unit * 1.05, True)
    draw_text(painter, line, str(heel), size, theme.danger if heel.over else theme.text, True)
    notes = ["Heeling moment", "no limit" if heel.limit is None else f"limit {heel.limit:,.10g} at sea"]
    if heel.excused:
        notes = ["Allowed in port:", f"{heel.limit:,.10g} is the limit at sea"]
    size = min(fitting_size(note, line.width(), unit * 0.92) for note in notes)
    for index, note in enumerate(notes):
        place = line.translated(0, unit * (1.15 + index))
        draw_text(painter, place, note, size, theme.warning if heel.excused else theme.muted)
