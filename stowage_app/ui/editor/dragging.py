"""How a drag starts, what it carries, and how a table scrolls under it."""

from PySide6.QtCore import QMimeData, QObject, QPoint, QRectF, Qt, QTimer
from PySide6.QtGui import QColor, QDrag, QDropEvent, QMouseEvent, QPainter, QPixmap
from PySide6.QtWidgets import QApplication, QTableView, QWidget

from stowage_app.ui.look.themes import current_theme
from stowage_app.ui.selection import unpack_rows

_MARGIN = 18
_INTERVAL_MS = 70


def begins_drag(pressed_at: QPoint, move: QMouseEvent) -> bool:
    distance = (move.position().toPoint() - pressed_at).manhattanLength()
    return bool(move.buttons() & Qt.MouseButton.LeftButton) and distance >= QApplication.startDragDistance()


def run_drag(source: QWidget, data: QMimeData, caption: str) -> None:
    """Returns once the drop is over. The target makes the edit."""
    drag = QDrag(source)
    drag.setMimeData(data)
    drag.setPixmap(_badge(source, caption))
    # Above the pointer, since the canvas draws the boxes and their verdict below it.
    drag.setHotSpot(QPoint(-12, source.fontMetrics().height() + 12))
    drag.exec(Qt.DropAction.MoveAction | Qt.DropAction.CopyAction, Qt.DropAction.MoveAction)


def dragged_boxes(event: QDropEvent, box_count: int) -> list[int]:
    """The rows in a drag, or none if they cannot be rows of this voyage."""
    rows = unpack_rows(event.mimeData())
    return rows if all(0 <= row < box_count for row in rows) else []


def _badge(source: QWidget, caption: str) -> QPixmap:
    metrics, ratio = source.fontMetrics(), source.devicePixelRatioF()
    caption = metrics.elidedText(caption, Qt.TextElideMode.ElideRight, 240)
    area = QRectF(0, 0, metrics.horizontalAdvance(caption) + 18, metrics.height() + 8)
    badge = QPixmap((area.size() * ratio).toSize())
    badge.setDevicePixelRatio(ratio)
    badge.fill(QColor(current_theme().accent))
    with QPainter(badge) as painter:
        painter.setFont(source.font())
        painter.setPen(QColor(current_theme().on_accent))
        painter.drawText(area, Qt.AlignmentFlag.AlignCenter, caption)
    return badge


class EdgeScroller(QObject):
    """Scrolls a table while a drag rests at its edge."""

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
