"""The table of containers, tied to the selection that the whole window shares."""

from PySide6.QtCore import QMimeData, QModelIndex, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QAbstractItemDelegate

from stowage_app.model.units import count_of
from stowage_app.model.voyage_edits.containers import order_after_move, reorder_containers
from stowage_app.ui.editor.containers.columns import ID, SLOT, WEIGHT
from stowage_app.ui.editor.containers.model import ContainerModel
from stowage_app.ui.editor.containers.trips import describe_boxes
from stowage_app.ui.editor.controls import MessageLine
from stowage_app.ui.editor.table.drag_view import DragView
from stowage_app.ui.editor.workspace import Workspace
from stowage_app.ui.selection import pack_rows


class ContainerTable(DragView):
    changed = Signal()
    """Other rows are listed or selected, or their boxes are different."""

    def __init__(self, workspace: Workspace, messages: MessageLine) -> None:
        self.boxes = ContainerModel(workspace)
        super().__init__(self.boxes, messages)
        self.setAccessibleName("Containers")
        self._workspace, self._shared = workspace, workspace.document.selection
        self._following = False
        header = self.horizontalHeader()
        header.setStretchLastSection(True)
        # Boxes go by their numbers, and a narrow panel needs the room.
        self.verticalHeader().hide()
        header.setSortIndicatorShown(True)
        header.setSortIndicatorClearable(True)
        self.clear_sort()
        header.sectionPressed.disconnect()
        header.sectionEntered.disconnect()
        header.sortIndicatorChanged.connect(self._sort)
        self.selectionModel().selectionChanged.connect(self._share_selection)
        self._shared.changed.connect(self._follow_selection)
        self.boxes.followed.connect(self._follow_list)
        workspace.document.changed.connect(self._show_slots)
        self.rows_moved.connect(self._reorder)
        self.itemDelegate().closeEditor.connect(self._step_down)

    def set_filter(self, text: str) -> None:
        self.boxes.filter_text = text
        self.boxes.rearrange()

    def clear_sort(self) -> None:
        self.horizontalHeader().setSortIndicator(-1, Qt.SortOrder.AscendingOrder)

    def start_new_box(self) -> None:
        """Opens the blank line, for the box's number."""
        self.setFocus()
        self.setCurrentIndex(self.boxes.index(len(self.boxes.rows), 0))
        self.edit(self.currentIndex())

    def pack(self, rows: list[int]) -> tuple[QMimeData, str]:
        return pack_rows(rows), describe_boxes(self.boxes.voyage, rows)

    def claims(self, event: QKeyEvent) -> bool:
        """Delete and Select All are the window's commands for this very table."""
        return False

    def warning_for(self, index: QModelIndex, text: str) -> str:
        if self.boxes.columns[index.column()] is ID:
            typed = text.strip()
            if typed != index.data(Qt.ItemDataRole.EditRole) and typed in self.boxes.voyage.by_id:
                return f"Duplicate id: {typed} is in the list already."
        return super().warning_for(index, text)

    def _step_down(self, _editor: object, hint: QAbstractItemDelegate.EndEditHint) -> None:
        """Enter goes on to the next row, as in a spreadsheet, unless there is something to see to here."""
        cursor, by_enter = self.currentIndex(), hint == QAbstractItemDelegate.EndEditHint.SubmitModelCache
        if not by_enter or len(rows := self.selected_rows()) != 1 or self.messages.text():
            return
        weight = self.boxes.columns.index(WEIGHT)
        if cursor.column() < weight and not self.boxes.records()[rows[0]].weight_kg:
            self.setCurrentIndex(cursor.siblingAtColumn(cursor.column() + 1))
        elif self.boxes.is_blank(cursor.row() + 1):
            self.setCurrentIndex(self.boxes.index(cursor.row() + 1, 0))
        else:
            self.setCurrentIndex(cursor.siblingAtRow(cursor.row() + 1))

    def _show_slots(self) -> None:
        """A new plan changes that column alone, which is mostly scrolled out of sight."""
        if SLOT in self.boxes.columns:
            place = self.boxes.columns.index(SLOT)
            self.viewport().update(
                self.columnViewportPosition(place), 0, self.columnWidth(place), self.height()
            )

    def _selected_ids(self) -> list[str]:
        boxes = self.boxes.records()
        return [boxes[row].id for row in self.selected_rows() if row < len(boxes)]

    def _share_selection(self) -> None:
        if not self._following:
            self._shared.select(self._selected_ids())
            self.changed.emit()

    def _follow_selection(self) -> None:
        ids = set(self._shared.ids)
        # Of two rows with one id, the one that was clicked stays the only one selected.
        if ids != set(self._selected_ids()):
            self._following = True
            self.select_rows(row for row, box in enumerate(self.boxes.records()) if box.id in ids)
            self._following = False
        self.changed.emit()

    def _follow_list(self, entered_here: bool) -> None:
        if entered_here:
            self._share_selection()
        else:
            self._follow_selection()

    def _sort(self, place: int, order: Qt.SortOrder) -> None:
        self.boxes.sort_column = self.boxes.columns[place] if place >= 0 else None
        self.boxes.descending = order == Qt.SortOrder.DescendingOrder
        self.boxes.rearrange()

    def _reorder(self, rows: list[int], before: int | None) -> None:
        """In a sorted table the order on screen becomes the list's own."""
        shown = self.boxes.sorted_rows()
        order = order_after_move(shown, rows, before)
        if order != shown:
            self.clear_sort()
            voyage = reorder_containers(self.boxes.voyage, order)
            self._workspace.apply(f"Move {count_of(len(rows), 'container')} in the list", voyage)
            first = order.index(rows[0])
            self.select_rows(range(first, first + len(rows)))
