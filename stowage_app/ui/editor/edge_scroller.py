"""Scrolls a table while a drag rests at its edge."""

from PySide6.QtCore import QObject, QPoint, QTimer
from PySide6.QtWidgets import QTableView

_MARGIN = 18
_INTERVAL_MS = 70


class EdgeScroller(QObject):
    def __init__(self, table: QTableView, sideways_step: int = 0) -> None:
        super().__init__(table)
        self._table, self._sideways_step = table, sideways_step
        self._at = QPoint()
        self._timer = QTimer(self, interval=_INTERVAL_MS)
        self._timer.timeout.connect(self._scroll)

    def follow(self, at: QPoint | None) -> None:
        """`at` is where the drag is in the viewport; None once it has left or dropped."""
        if at is None:
            self._timer.stop()
            return
        self._at = at
        if not self._timer.isActive():
            self._timer.start()

    def _scroll(self) -> None:
        room = self._table.viewport()
        for bar, place, length, step in (
            (self._table.verticalScrollBar(), self._at.y(), room.height(), 1),
            (self._table.horizontalScrollBar(), self._at.x(), room.width(), self._sideways_step),
        ):
            bar.setValue(bar.value() + step * ((place > length - _MARGIN) - (place < _MARGIN)))
