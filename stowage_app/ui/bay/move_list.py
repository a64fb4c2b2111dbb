"""The crane's moves as a table that follows the player and shares the selection."""

from bisect import bisect_left
from collections.abc import Sequence

from PySide6.QtCore import QAbstractTableModel, QModelIndex, Qt
from PySide6.QtGui import QColor, QFont, QResizeEvent, QShowEvent
from PySide6.QtWidgets import QTableView, QVBoxLayout, QWidget

from stowage_app.model.moves import Move, caption
from stowage_app.model.timeline import Timeline
from stowage_app.model.units import count_of
from stowage_app.ui.bay.call_panel import LEAST_WIDTH
from stowage_app.ui.bay.playback import MANY_MOVES
from stowage_app.ui.bay.stage import Stage
from stowage_app.ui.bay.wording import tooltip
from stowage_app.ui.item_types import NO_PARENT, Index, Role
from stowage_app.ui.look.themes import current_theme
from stowage_app.ui.look.widgets import label
from stowage_app.ui.task import Task

_COLUMNS = {"Call": "HKHKG", "Crane": "Crane", "Move": "Restow off", "Box": "MSKU0000000", "Slot": "0000000"}
"""Each column's heading and the text that sets its width; the box takes what is left."""
_CALL, _CRANE, _BOX = 0, 1, 3
_PADDING = 10
_SAMPLED, _LONGEST_ID = 200, 16


class MoveTable(QAbstractTableModel):
    def __init__(self, stage: Stage, parent: QWidget) -> None:
        super().__init__(parent)
        self._stage = stage
        self.positions: Sequence[int] = ()
        self.chosen: set[str] = set()
        self.current = -1
        self._shown: tuple[Timeline, bool] | None = None

    def reload(self) -> None:
        stage, timeline = self._stage, self._stage.timeline
        if (wanted := (timeline, stage.playback.restows_only)) != self._shown:
            self.beginResetModel()
            self._shown, self._timeline = wanted, timeline
            self.positions = range(len(timeline.moves) if stage.has_plan else 0)
            if self.positions and stage.playback.restows_only:
                self.positions = [at for call in stage.voyage.calls for at in timeline.restow_positions(call)]
            self.endResetModel()

    def move(self, row: int) -> Move:
        return self._timeline.moves[self.positions[row]]

    def rowCount(self, parent: Index = NO_PARENT) -> int:
        return 0 if parent.isValid() else len(self.positions)

    def columnCount(self, parent: Index = NO_PARENT) -> int:
        return len(_COLUMNS)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> object:
        across = orientation == Qt.Orientation.Horizontal
        return list(_COLUMNS)[section] if across and role == Role.DisplayRole else None

    def data(self, index: Index, role: int = Role.DisplayRole) -> object:
        if role not in (Role.DisplayRole, Role.ToolTipRole, Role.ForegroundRole, Role.BackgroundRole):
            return None
        move, voyage = self.move(index.row()), self._timeline.voyage
        current = self.positions[index.row()] == self.current
        match role:
            case Role.DisplayRole:
                what, where = move.container, voyage.layout.slot_name(move.slot)
                if move.cover is not None:
                    what, where = f"Cover {voyage.layout.covers[move.cover].name}", f"Bay {where[1:3]}"
                return (voyage.port(move.call).code, move.crane + 1, move.kind.value, what, where)[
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
        self._task = Task(self)
        self._task.finished.connect(self._show_moves)
        self._timeline = stage.timeline
        self.setMinimumWidth(LEAST_WIDTH)
        column = QVBoxLayout(self)
        column.setContentsMargins(3, 8, 3, 3)
        column.addWidget(self.summary)
        column.addWidget(self.table)
        self.table.selectionModel().currentRowChanged.connect(self._go_to)
        self.table.clicked.connect(self._go_to)
        stage.reloaded.connect(self._reload)
        stage.reloaded.connect(self._fit_columns)
        stage.playback.state_changed.connect(self._reload)
        stage.playback.moved.connect(self._follow)
        stage.document.selection.changed.connect(self._show_selection)
        self._reload()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit_columns()

    def showEvent(self, event: QShowEvent) -> None:
        self._fit_columns()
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
        header.setMinimumSectionSize(0)
        return table

    def _fit_columns(self) -> None:
        """No text is cut short: in a narrow panel the crane gives way, and then the call."""
        table, voyage = self.table, self._stage.voyage
        samples = list(_COLUMNS.values())
        samples[_BOX] = max((box.id for box in voyage.containers[:_SAMPLED]), key=len, default="Box")[
            :_LONGEST_ID
        ]
        widths = [table.fontMetrics().horizontalAdvance(text) + _PADDING for text in samples]
        widths[_BOX] = max(widths[_BOX] + _PADDING // 2, widths[_CALL])
        widths[_CRANE] *= self._stage.is_ship
        room = table.width() - table.verticalScrollBar().sizeHint().width() - 2 * table.frameWidth()
        for column in (_CRANE, _CALL):
            widths[column] *= sum(widths) <= room
        widths[_BOX] += max(room - sum(widths), 0)
        for column, width in enumerate(widths):
            table.setColumnHidden(column, not width)
            table.setColumnWidth(column, width)

    def _reload(self) -> None:
        """A large call's moves take long to work out, so the old rows stay until a worker has the new."""
        timeline, call = self._stage.timeline, self._stage.playback.call
        old, self._timeline = self._timeline, timeline
        edited = timeline is not old and timeline.voyage.layout is old.voyage.layout
        if edited and self.isVisible() and len(timeline.moves) > MANY_MOVES:
            self._task.start_after_repaint(lambda _: [timeline.moves_at(each) for each in (call, call + 1)])
        elif timeline is not old or not self._task.running:
            self._task.abandon()
            self._show_moves()

    def _show_moves(self) -> None:
        stage = self._stage
        self.model.reload()
        restows = count_of(stage.timeline.total_restows, "restow")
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
        # Only the call on show is searched in a ship, and not even that behind another tab.
        timeline, call = self._stage.timeline, max(self._stage.playback.call, 1)
        ends = (timeline.arrival_position(call), timeline.departure_position(call) * self.isVisible())
        near = range(*(bisect_left(model.positions, end) for end in ends))
        searched = near if self._stage.is_ship else range(len(model.positions))
        rows = [row for row in searched if model.move(row).container in model.chosen] if model.chosen else []
        self._scroll_to(min(rows, key=lambda row: abs(model.positions[row] - model.current), default=-1))

    def _scroll_to(self, row: int) -> None:
        if (index := self.model.index(row, 0)).isValid():
            self.table.scrollTo(index)
        self.table.viewport().update()

    def _go_to(self, index: QModelIndex) -> None:
        if index.isValid() and self.table.hasFocus() and not self._task.running:
            self._stage.playback.show_move(self.model.positions[index.row()])
            self._stage.document.selection.select(filter(None, [self.model.move(index.row()).container]))
