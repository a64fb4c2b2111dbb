"""The canvas of the main window, where boxes are selected, dragged and dropped."""

from collections.abc import Sequence

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import (
    QDragEnterEvent,
    QDragLeaveEvent,
    QDragMoveEvent,
    QDropEvent,
    QKeyEvent,
    QMouseEvent,
    QPainter,
)
from PySide6.QtWidgets import QApplication, QWidget

from stowage_app.ui.bay.canvas import Canvas
from stowage_app.ui.bay.dragging import Drag
from stowage_app.ui.bay.overlays import paint_drag
from stowage_app.ui.bay.stage import Stage
from stowage_app.ui.selection import unpack_rows

_ADDING = Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.ShiftModifier


class EditingCanvas(Canvas):
    def __init__(self, stage: Stage, parent: QWidget | None = None) -> None:
        super().__init__(stage, parent)
        self.drag: Drag | None = None
        self._pressed: tuple[str, QPointF] | None = None
        self.setAcceptDrops(True)
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        stage.reloaded.connect(self._end_drag)
        stage.playback.moved.connect(self._end_drag)

    def paint_over(self, painter: QPainter) -> None:
        if self.drag is None:
            super().paint_over(painter)
        else:
            painter.translate(-self.camera.view.topLeft())
            paint_drag(
                painter,
                self.drag,
                self.picture.grids[0],
                self.camera.view,
                self.stage.frame(),
                self.stage.style,
            )

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._end_drag()
        selection, found = self.stage.document.selection, self.box_at(event.position())
        left = event.button() == Qt.MouseButton.LeftButton
        if found is None or event.button() == Qt.MouseButton.MiddleButton:
            if left and self.camera.zoom == 1:
                selection.select(())
            super().mousePressEvent(event)
            return
        box, slot = found
        if left and event.modifiers() & _ADDING:
            others = [each for each in selection.ids if each != box]
            selection.select(others if box in selection.ids else [*others, box])
        elif left or box not in selection.ids:
            selection.select([box])
            self._pressed = (box, event.position()) if left and slot else None

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        point = event.position()
        if self._pressed and (point - self._pressed[1]).manhattanLength() >= QApplication.startDragDistance():
            self._begin_drag([self._pressed[0]])
            self.setCursor(Qt.CursorShape.ClosedHandCursor)
        if self.drag is not None:
            self._hover(self.drag, point)
        elif event.buttons():
            super().mouseMoveEvent(event)
        else:
            self.setCursor(
                Qt.CursorShape.OpenHandCursor if self.box_at(point) else Qt.CursorShape.ArrowCursor
            )

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._pressed = None
        self._drop(event.position())
        super().mouseReleaseEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() != Qt.Key.Key_Escape:
            event.ignore()
        elif self.drag is not None:
            self._end_drag()
        else:
            self.stage.document.selection.select(())
            self.stage.toggle_highlight(None)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        boxes = self.stage.document.voyage.containers
        ids = [boxes[row].id for row in unpack_rows(event.mimeData()) if 0 <= row < len(boxes)]
        if ids and self.picture.grids:
            self._hover(self._begin_drag(ids), event.position())
            event.acceptProposedAction()

    def dragMoveEvent(self, event: QDragMoveEvent) -> None:
        if self.drag is not None:
            self._hover(self.drag, event.position())
        # A drop that will be refused is let through too, so that the status bar can say why.
        event.setAccepted(self.drag is not None and self.drag.proposal is not None)

    def dragLeaveEvent(self, event: QDragLeaveEvent) -> None:
        self._end_drag()

    def dropEvent(self, event: QDropEvent) -> None:
        event.setDropAction(Qt.DropAction.CopyAction)
        event.setAccepted(self._drop(event.position()))

    def _begin_drag(self, boxes: Sequence[str]) -> Drag:
        self._end_drag()
        self._pressed = None
        self.drag = Drag(self.stage, boxes, self)
        self.drag.changed.connect(self.update)
        return self.drag

    def _hover(self, drag: Drag, point: QPointF) -> None:
        self.camera.creep_towards(point)
        drag.hover(self.camera.to_scene(point), self.picture.grids[0])

    def _drop(self, point: QPointF) -> bool:
        if (drag := self.drag) is None:
            return False
        drag.hover(self.camera.to_scene(point), self.picture.grids[0])
        self._end_drag()
        return drag.drop()

    def _end_drag(self) -> None:
        if self.drag is not None:
            self.drag.close()
            self.drag = None
            self.update()
