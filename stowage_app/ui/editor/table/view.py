"""A table whose rows are selected whole and whose cells are edited in place."""

from collections.abc import Iterable, Sequence
from itertools import groupby

from PySide6.QtCore import QEvent, QItemSelection, QItemSelectionModel, QModelIndex, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QKeySequence, QPainter, QPaintEvent, QResizeEvent, QShowEvent
from PySide6.QtWidgets import QHeaderView, QTableView

from stowage_app.model.errors import StowageError
from stowage_app.ui.editor.controls import MessageLine
from stowage_app.ui.editor.table.column import Column
from stowage_app.ui.editor.table.delegate import CellDelegate
from stowage_app.ui.editor.table.model import SWATCH_SIZE, RecordModel
from stowage_app.ui.editor.table.sizing import fit_table
from stowage_app.ui.look.themes import current_theme

Key = Qt.Key
_Select = QItemSelectionModel.SelectionFlag


class RecordView(QTableView):
    delete_pressed = Signal()

    def __init__(self, records: RecordModel, messages: MessageLine) -> None:
        super().__init__()
        self.records, self.messages = records, messages
        self.when_empty = ""
        self._sized: Sequence[Column] = ()
        self.setModel(records)
        self.setSelectionBehavior(self.SelectionBehavior.SelectRows)
        self.setHorizontalScrollMode(self.ScrollMode.ScrollPerPixel)
        self.setWordWrap(False)
        self.setCornerButtonEnabled(False)
        self.setIconSize(SWATCH_SIZE)
        for header in (self.horizontalHeader(), self.verticalHeader()):
            header.setHighlightSections(False)
            header.setMinimumSectionSize(self.fontMetrics().height())
        # A header that knows the selection asks the model about every selected cell each time it paints.
        self.horizontalHeader().setSelectionModel(QItemSelectionModel(records, self))
        self.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        delegate = CellDelegate(records, self)
        delegate.typed.connect(self._check_typing)
        delegate.entered.connect(self._enter)
        delegate.closeEditor.connect(self._editor_closed)
        self.setItemDelegate(delegate)
        records.refused.connect(messages.say)
        records.workspace.changed.connect(messages.clear)
        records.followed.connect(lambda: self._fit())
        records.workspace.document.opened.connect(self._fit_afresh)

    def selected_lines(self) -> list[int]:
        selection = self.selectionModel().selection()
        spans = map(selection.at, range(selection.count()))
        listed = len(self.records.rows)
        return sorted({line for span in spans for line in range(span.top(), min(span.bottom() + 1, listed))})

    def has_selection(self) -> bool:
        selection = self.selectionModel().selection()
        return any(selection.at(span).top() < len(self.records.rows) for span in range(selection.count()))

    def selected_rows(self) -> list[int]:
        rows = self.records.rows
        return [rows[line] for line in self.selected_lines()]

    def select_rows(self, rows: Iterable[int], column: int | None = None) -> None:
        """Selects those that are listed, and brings the cursor to the first unless it is on one."""
        wanted = set(rows)
        lines = [line for line, row in enumerate(self.records.rows) if row in wanted]
        selection, cell, last = QItemSelection(), self.records.index, self.records.columnCount() - 1
        for _, run in groupby(enumerate(lines), lambda pair: pair[1] - pair[0]):
            span = [line for _, line in run]
            selection.select(cell(span[0], 0), cell(span[-1], last))
        self.selectionModel().select(selection, _Select.ClearAndSelect)
        cursor = self.currentIndex()
        if lines and (column is not None or cursor.row() not in lines):
            cursor = cell(lines[0], max(cursor.column(), 0) if column is None else column)
            self.selectionModel().setCurrentIndex(cursor, _Select.NoUpdate)
            self.scrollTo(cursor.siblingAtRow(lines[-1]))
            self.scrollTo(cursor)

    def go_to(self, row: int, field: str = "") -> None:
        self.select_rows([row], self.records.column_of(field))
        self.setFocus()

    def claims(self, event: QKeyEvent) -> bool:
        """Whether a key is this table's, though the window has it as a shortcut for the containers."""
        return event.key() == Key.Key_Delete or event.matches(QKeySequence.StandardKey.SelectAll)

    def event(self, event: QEvent) -> bool:
        if (
            event.type() == QEvent.Type.ShortcutOverride
            and isinstance(event, QKeyEvent)
            and self.claims(event)
        ):
            event.accept()
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        editing = self.state() == self.State.EditingState
        if event.key() == Key.Key_Delete and not editing:
            self.delete_pressed.emit()
        elif event.key() in (Key.Key_Return, Key.Key_Enter) and not editing:
            self.edit(self.currentIndex(), self.EditTrigger.EditKeyPressed, event)
        else:
            super().keyPressEvent(event)

    def showEvent(self, event: QShowEvent) -> None:
        self._fit()
        super().showEvent(event)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        # A message that appears under the table must not hide the cell that it is about.
        if self.state() == self.State.EditingState:
            self.scrollTo(self.currentIndex())

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self.records.rows:
            with QPainter(self.viewport()) as painter:
                painter.setPen(QColor(current_theme().muted))
                area = self.viewport().rect().adjusted(24, 0, -24, 0)
                painter.drawText(
                    area, Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap, self.when_empty
                )

    def warning_for(self, index: QModelIndex, text: str) -> str:
        """What would be wrong with this entry."""
        column = self.records.columns[index.column()]
        try:
            if text and column.read and not column.choices:
                column.read(self.records.voyage, text)
        except StowageError as error:
            return str(error)
        return ""

    def _fit(self) -> None:
        """Within one voyage columns only grow, so that they keep still during an edit."""
        if self.isVisible():
            fit_table(self, self.records, shrink=self._sized != self.records.columns)
            self._sized = self.records.columns

    def _fit_afresh(self) -> None:
        self._sized = ()
        self._fit()

    def _check_typing(self, index: QModelIndex, text: str) -> None:
        self.messages.say(self.warning_for(index, text))

    def _enter(self, index: QModelIndex, text: str) -> None:
        lines = self.selected_lines()
        if index.row() not in lines or self.records.columns[index.column()].unique:
            lines = [index.row()]
        if self.records.enter({(line, index.column()): text for line in lines}):
            self.messages.say(self.records.problem(index))

    def _editor_closed(self, _editor: object, hint: CellDelegate.EndEditHint) -> None:
        if hint == CellDelegate.EndEditHint.RevertModelCache:
            self.messages.clear()
