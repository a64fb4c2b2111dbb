"""A table whose rows can be dragged: to another place in it, or out of it."""

from PySide6.QtCore import QMimeData, QPoint, Signal
from PySide6.QtGui import (
    QColor,
    QDragEnterEvent,
    QDragLeaveEvent,
    QDragMoveEvent,
    QDropEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
)

from stowage_app.ui.editor.controls import MessageLine
from stowage_app.ui.editor.dragging import EdgeScroller, begins_drag, run_drag
from stowage_app.ui.editor.table.model import RecordModel
from stowage_app.ui.editor.table.view import RecordView
from stowage_app.ui.look.themes import current_theme


class DragView(RecordView):
    dragging = Signal(bool)
    rows_moved = Signal(list, object)
    """The rows, and the row that they are dropped in front of: None for the end."""

    def __init__(self, records: RecordModel, messages: MessageLine) -> None:
        super().__init__(records, messages)
        self.setDragEnabled(True)
        self.setAcceptDrops(True)
        self.viewport().setAcceptDrops(True)
        self.hover: QPoint | None = None
        """Where a drag is over the table."""
        self.carried: list[int] = []
        """The rows being dragged from this table."""
        self._pressed_at: QPoint | None = None
        self._scroller = EdgeScroller(self)

    def pack(self, rows: list[int]) -> tuple[QMimeData, str]:
        """What a drag of `rows` carries, and its caption."""
        raise NotImplementedError

    def takes(self, event: QDropEvent) -> bool:
        return bool(self.carried)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        at = event.position().toPoint()
        self._pressed_at = at if self.indexAt(at).isValid() else None
        super().mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._pressed_at is None or not event.buttons():
            super().mouseMoveEvent(event)
        elif begins_drag(self._pressed_at, event) and self.selected_rows():
            self._pressed_at = None
            self.carried = self.selected_rows()
            self.dragging.emit(True)
            run_drag(self, *self.pack(self.carried))
            self.carried = []
            self._set_hover(None)
            self.dragging.emit(False)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        self.dragMoveEvent(event)

    def dragMoveEvent(self, event: QDragMoveEvent) -> None:
        event.setAccepted(self.takes(event))
        self._set_hover(event.position().toPoint() if event.isAccepted() else None)

    def dragLeaveEvent(self, event: QDragLeaveEvent) -> None:
        self._set_hover(None)

    def dropEvent(self, event: QDropEvent) -> None:
        self._set_hover(None)
        if self.carried:
            rows, gap = self.records.rows, self._gap_at(event.position().toPoint())
            event.accept()
            self.rows_moved.emit(self.carried, rows[gap] if gap < len(rows) else None)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self.hover is not None and self.carried:
            y = self.rowViewportPosition(0) + self._gap_at(self.hover) * self.rowHeight(0)
            with QPainter(self.viewport()) as painter:
                painter.fillRect(0, max(y - 2, 0), self.viewport().width(), 3, QColor(current_theme().accent))

    def _gap_at(self, at: QPoint) -> int:
        gap = round((at.y() - self.rowViewportPosition(0)) / self.rowHeight(0))
        return min(max(gap, 0), len(self.records.rows))

    def _set_hover(self, at: QPoint | None) -> None:
        self.hover = at
        self._scroller.follow(at)
        self.viewport().update()
