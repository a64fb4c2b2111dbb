"""The key above a chart."""

from PySide6.QtCore import QPoint, QRect, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from stowage_app.ui.charts.figure import Bars, Figure, Line, resolve

_SWATCH = 16
_GAP = 5
_BETWEEN = 12


class Legend(QWidget):
    """Names every named series, on as many lines as its width needs."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self._entries: list[tuple[Line | Bars, QPoint]] = []

    def describe(self, figure: Figure, width: int) -> None:
        metrics = self.fontMetrics()
        every: list[Line | Bars] = [*figure.bars, *figure.lines]
        self._entries = []
        x = y = 0
        for series in (series for series in every if series.name):
            needed = _SWATCH + _GAP + metrics.horizontalAdvance(series.name)
            if x and x + needed > width:
                x, y = 0, y + metrics.height()
            self._entries.append((series, QPoint(x, y)))
            x += needed + _BETWEEN
        self.setFixedHeight(y + metrics.height() + 2 if self._entries else 0)
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            metrics = self.fontMetrics()
            for series, corner in self._entries:
                x, middle = corner.x(), corner.y() + metrics.height() // 2
                if isinstance(series, Bars):
                    painter.fillRect(QRect(x, middle - 4, _SWATCH, 9), resolve(series.colour))
                else:
                    style = Qt.PenStyle.DashLine if series.dashed else Qt.PenStyle.SolidLine
                    painter.setPen(QPen(resolve(series.colour), 2, style))
                    painter.drawLine(x + 1, middle, x + _SWATCH, middle)
                painter.setPen(resolve("muted"))
                painter.drawText(x + _SWATCH + _GAP, corner.y() + metrics.ascent(), series.name)
