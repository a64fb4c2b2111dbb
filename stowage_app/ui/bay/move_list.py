"""The crane's moves as a table that follows the player and shares the selection."""

from bisect import bisect_left
from collections.abc import Sequence

from PySide6.QtCore import QAbstractTableModel, QModelIndex, Qt
from PySide6.QtGui import QColor, QFont, QShowEvent
from PySide6.QtWidgets import QHeaderView, QTableView, QVBoxLayout, QWidget

from stowage_app.model.moves import Move, caption
from stowage_app.model.slots import slot_number
from stowage_app.model.units import count_of
from stowage_app.ui.bay.stage import Stage
from stowage_app.ui.bay.wording import tooltip
from stowage_app.ui.item_types import NO_PARENT, Index, Role
from stowage_app.ui.look.themes import current_theme
from stowage_app.ui.look.widgets import label

_COLUMNS = {"Call": "HKHKG", "Move": "Restow off", "Box": "", "Slot": "000000"}
"""Each column's heading and the text that sets its width; the box takes what is left."""


class MoveTable(QAbstractTableModel):
    def __init__(self, stage: Stage, parent: QWidget) -> None:
        super().__init__(parent)
        self._stage = stage
        self.positions: Sequence[int] = ()
        self.chosen: set[str] = set()
        self.current = -1
        self._moves: Sequence[Move] = ()

    def reload(self) -> None:
        stage = self._stage
        moves = stage.timeline.moves if stage.has_plan else ()
        positions = (
            stage.playback.restow_positions if stage.playback.restows_only and moves else range(len(moves))
        )
        if moves is not self._moves or positions != self.positions:
            self.beginResetModel()
            self._moves, self._voyage, self.positions = moves, stage.voyage, positions
            self.endResetModel()

    def move(self, row: int) -> Move:
        return self._moves[self.positions[row]]

    def rowCount(self, parent: Index = NO_PARENT) -> int:
        return 0 if parent.isValid() else len(self.positions)

    def columnCount(self, parent: Index = NO_PARENT) -> int:
        return len(_COLUMNS)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> object:
        across = orientation == Qt.Orientation.Horizontal
        return list(_COLUMNS)[section] if across and role == Role.DisplayRole else None

    def data(self, index: Index, role: int = Role.DisplayRole) -> object:
        move, voyage = self.move(index.row()), self._voyage
        current = self.positions[index.row()] == self.current
        match role:
            case Role.DisplayRole:
                port = voyage.port(move.call).code
                return (port, move.kind.value, move.container, slot_number(voyage.bay, move.slot))[
                    index.column()
                ]
            case Role.ToolTipRole:
                return tooltip(f"Move {self.positions[index.row()] + 1:,}", caption(voyage, move))
            case Role.ForegroundRole if current or move.kind.is_restow:
                return QColor(current_theme().on_accent if current else current_theme().warning)
            case Role.BackgroundRole if current or move.container in self.chosen:
                return QColor(current_theme().accent if current else current_theme().selection)
        return None


class MoveList(QWidget):
    def __init__(self, stage: Stage) -> None:
        super().__init__()
        self._stage = stage
        self.model = MoveTable(stage, self)
        self.summary = label(role="muted", wrap=True)
        self.table = self._new_table()
        column = QVBoxLayout(self)
        column.setContentsMargins(6, 8, 6, 6)
        column.addWidget(self.summary)
        column.addWidget(self.table)
        self.table.selectionModel().currentRowChanged.connect(self._go_to)
        self.table.clicked.connect(self._go_to)
        stage.reloaded.connect(self._reload)
        stage.playback.state_changed.connect(self._reload)
        stage.playback.moved.connect(self._follow)
        stage.document.selection.changed.connect(self._show_selection)
        self._reload()

    def showEvent(self, event: QShowEvent) -> None:
        self._scroll_to(bisect_left(self.model.positions, self.model.current))

    def _new_table(self) -> QTableView:
        table = QTableView(showGrid=False, wordWrap=False)
        table.setTabKeyNavigation(False)
        table.setAccessibleName("Crane moves")
        font = QFont(self.font())
        font.setPointSizeF(min(font.pointSizeF(), 9))
        table.setFont(font)
        table.setModel(self.model)
        table.setSelectionMode(QTableView.SelectionMode.NoSelection)
        table.verticalHeader().hide()
        table.verticalHeader().setDefaultSectionSize(table.fontMetrics().height() + 8)
        header = table.horizontalHeader()
        header.setDefaultAlignment(Qt.AlignmentFlag.AlignLeft)
        for column, widest in enumerate(_COLUMNS.values()):
            header.resizeSection(column, table.fontMetrics().horizontalAdvance(widest) + 9)
            if not widest:
                header.setSectionResizeMode(column, QHeaderView.ResizeMode.Stretch)
        return table

    def _reload(self) -> None:
        stage = self._stage
        self.model.reload()
        restows = count_of(len(stage.playback.restow_positions) // 2, "restow")
        summary = f"{count_of(len(stage.timeline.moves), 'crane move')}, {restows}"
        self.summary.setText(
            summary if stage.has_plan else "The crane's moves show here once there is a plan."
        )
        self._follow()

    def _follow(self) -> None:
        """Marks the move under way, else the last one done."""
        playback = self._stage.playback
        current = playback.position - (not playback.fraction)
        if current != self.model.current:
            self.model.current = current
            self._scroll_to(bisect_left(self.model.positions, current))

    def _show_selection(self) -> None:
        model = self.model
        model.chosen = set(self._stage.document.selection.ids)
        rows = [row for row in range(len(model.positions)) if model.move(row).container in model.chosen]
        self._scroll_to(min(rows, key=lambda row: abs(model.positions[row] - model.current), default=-1))

    def _scroll_to(self, row: int) -> None:
        if (index := self.model.index(row, 0)).isValid():
            self.table.scrollTo(index)
        self.table.viewport().update()

    def _go_to(self, index: QModelIndex) -> None:
        if index.isValid() and self.table.hasFocus():
            self._stage.playback.show_move(self.model.positions[index.row()])
            self._stage.document.selection.select([self.model.move(index.row()).container])
