"""The cargo matrix on screen. Boxes are dragged from cell to cell, and in from the list."""

from PySide6.QtCore import QModelIndex, QPoint, Qt, QTimer, Signal
from PySide6.QtGui import (
    QDragEnterEvent,
    QDragLeaveEvent,
    QDragMoveEvent,
    QDropEvent,
    QKeyEvent,
    QMouseEvent,
    QResizeEvent,
    QShowEvent,
)
from PySide6.QtWidgets import QHeaderView, QInputDialog, QTableView

from stowage_app.ui.editor.containers.trips import describe_boxes, set_ports
from stowage_app.ui.editor.dragging import EdgeScroller, begins_drag, dragged_boxes, run_drag
from stowage_app.ui.editor.matrix.cells import MatrixCells
from stowage_app.ui.editor.matrix.model import MatrixModel
from stowage_app.ui.editor.matrix.pod_header import PodHeader
from stowage_app.ui.editor.workspace import Workspace
from stowage_app.ui.selection import pack_rows

_WIDEST_CELL = 90
_NAME_PADDING = 11
_SCROLL_PIXELS = 16


class MatrixGrid(QTableView):
    add_requested = Signal(int, int)
    """The POL and the POD of the cell that was double-clicked."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self._pressed_at: QPoint | None = None
        self.matrix = MatrixModel(workspace)
        self._cells = MatrixCells(self.matrix, self)
        self._scroller = EdgeScroller(self, _SCROLL_PIXELS)
        self._pods = PodHeader(self)
        self.setHorizontalHeader(self._pods)
        self.setModel(self.matrix)
        self.setItemDelegate(self._cells)
        self.setAccessibleName("Cargo matrix")
        self.setSelectionMode(self.SelectionMode.SingleSelection)
        self.setHorizontalScrollMode(self.ScrollMode.ScrollPerPixel)
        self.setShowGrid(False)
        self.setCornerButtonEnabled(False)
        self.setAcceptDrops(True)
        self.viewport().setAcceptDrops(True)
        for header in (self.horizontalHeader(), self.verticalHeader()):
            header.setSectionsClickable(False)
            header.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.clicked.connect(self._select_boxes)
        self.doubleClicked.connect(self._ask_to_add)
        workspace.changed.connect(self._recount)

    def showEvent(self, event: QShowEvent) -> None:
        self.verticalHeader().setDefaultSectionSize(2 * self.fontMetrics().height() + 8)
        self._recount()
        super().showEvent(event)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_columns()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        before = self.currentIndex()
        super().keyPressEvent(event)
        if self.currentIndex() != before:
            self._select_boxes(self.currentIndex())

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pressed_at = event.position().toPoint()
        super().mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._pressed_at is not None and begins_drag(self._pressed_at, event):
            rows = self._rows_to_drag(self.indexAt(self._pressed_at))
            self._pressed_at = None
            if rows:
                run_drag(self, pack_rows(rows), describe_boxes(self.matrix.voyage, rows))

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        event.setAccepted(bool(self._rows_in(event)))

    def dragMoveEvent(self, event: QDragMoveEvent) -> None:
        cell = self.indexAt(event.position().toPoint())
        event.setAccepted(self.matrix.is_possible(cell))
        self._aim_at(cell if event.isAccepted() else QModelIndex(), event.position().toPoint())

    def dragLeaveEvent(self, event: QDragLeaveEvent) -> None:
        self._aim_at(QModelIndex(), None)

    def dropEvent(self, event: QDropEvent) -> None:
        self._aim_at(QModelIndex(), None)
        cell, rows = self.indexAt(event.position().toPoint()), self._rows_in(event)
        pol, pod = self.matrix.trip(cell)
        if pol is None or pod is None or not self.matrix.is_possible(cell):
            return
        event.accept()
        if len(rows) > 1 and event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
            # A dialog must wait until the system has finished the drag.
            QTimer.singleShot(0, self, lambda: self._ask_how_many(rows, pol, pod))
        else:
            set_ports(self._workspace, rows, load=pol, discharge=pod)

    def _ask_how_many(self, rows: list[int], pol: int, pod: int) -> None:
        dialog = QInputDialog(self)
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        dialog.setWindowTitle("Move boxes")
        dialog.setLabelText(f"How many of the {len(rows):,} boxes?")
        dialog.setIntRange(1, len(rows))
        dialog.setIntValue(1)
        dialog.intValueSelected.connect(
            lambda count: set_ports(self._workspace, rows[-count:], load=pol, discharge=pod)
        )
        dialog.open()

    def _rows_to_drag(self, cell: QModelIndex) -> list[int]:
        """The cell's selected boxes, or all of them if none is selected."""
        rows, selected = self.matrix.boxes(cell), set(self._workspace.document.selection.ids)
        return [row for row in rows if self.matrix.voyage.containers[row].id in selected] or rows

    def _rows_in(self, event: QDropEvent) -> list[int]:
        return dragged_boxes(event, len(self._workspace.voyage.containers))

    def _aim_at(self, cell: QModelIndex, at: QPoint | None) -> None:
        self._scroller.follow(at)
        self._cells.target = cell
        self.viewport().update()

    def _select_boxes(self, cell: QModelIndex) -> None:
        boxes = self.matrix.voyage.containers
        self._workspace.document.selection.select(boxes[row].id for row in self.matrix.boxes(cell))

    def _ask_to_add(self, cell: QModelIndex) -> None:
        if self.matrix.is_possible(cell):
            self.add_requested.emit(*self.matrix.trip(cell))

    def _recount(self) -> None:
        if self.isVisible():
            self.matrix.recount()
            self._fit_columns()

    def _fit_columns(self) -> None:
        names = [
            str(self.matrix.headerData(line, Qt.Orientation.Vertical))
            for line in range(self.matrix.rowCount())
        ]
        widest = max((self.fontMetrics().size(0, name).width() for name in names), default=0)
        self.verticalHeader().setFixedWidth(min(widest, _WIDEST_CELL) + _NAME_PADDING)
        share = self.viewport().width() // max(self.matrix.columnCount(), 1)
        narrowest = self.fontMetrics().horizontalAdvance("0000")
        self._pods.set_column_width(min(max(share, narrowest), _WIDEST_CELL))
