"""The boxes that differ between two plans, a few lines each."""

from html import escape

from PySide6.QtCore import QAbstractListModel, QModelIndex, QPersistentModelIndex, QSize, Qt, Signal
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QListView, QStyle, QStyledItemDelegate, QStyleOptionViewItem

from stowage_app.model.changes import Change, ChangeKind
from stowage_app.ui.charts.figure import resolve
from stowage_app.ui.item_types import NO_PARENT

_PAD = 6
_COLOURS = {
    ChangeKind.MOVED: "warning",
    ChangeKind.LEFT_ASHORE: "danger",
    ChangeKind.STOWED: "good",
    ChangeKind.ADDED: "good",
    ChangeKind.CANCELLED: "danger",
    ChangeKind.AMENDED: "accent",
}


def _details(change: Change) -> list[str]:
    slots = change.now if change.was == change.now else " → ".join(filter(None, (change.was, change.now)))
    return list(filter(None, (slots, change.amended)))


class ChangeList(QListView):
    picked = Signal(list)
    """The ids of the rows selected."""

    def __init__(self) -> None:
        super().__init__()
        self.changes: tuple[Change, ...] = ()
        self.kind_names: dict[ChangeKind, str] = {}
        self._lines = _Lines(self)
        self.setModel(self._lines)
        self.setItemDelegate(_Entry(self))
        self.setAccessibleName("Changes")
        self.setEditTriggers(QListView.EditTrigger.NoEditTriggers)
        self.setSelectionMode(QListView.SelectionMode.ExtendedSelection)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.selectionModel().selectionChanged.connect(self._pass_on_selection)

    def show_changes(self, changes: tuple[Change, ...]) -> None:
        self._lines.beginResetModel()
        self.changes = changes
        self.setUniformItemSizes(not any(change.amended for change in changes))
        self._lines.endResetModel()

    def kind_name(self, change: Change) -> str:
        return self.kind_names.get(change.kind, change.kind)

    def _pass_on_selection(self) -> None:
        self.picked.emit([self.changes[index.row()].container for index in self.selectedIndexes()])


class _Lines(QAbstractListModel):
    def __init__(self, view: ChangeList) -> None:
        super().__init__(view)
        self._view = view

    def rowCount(self, parent: QModelIndex | QPersistentModelIndex = NO_PARENT) -> int:
        return 0 if parent.isValid() else len(self._view.changes)

    def data(
        self, index: QModelIndex | QPersistentModelIndex, role: int = Qt.ItemDataRole.DisplayRole
    ) -> object:
        if role not in (Qt.ItemDataRole.DisplayRole, Qt.ItemDataRole.ToolTipRole):
            return None
        change = self._view.changes[index.row()]
        line = f"{change.container} {self._view.kind_name(change)}: {'; '.join(_details(change))}"
        return line if role == Qt.ItemDataRole.DisplayRole else f"<p>{escape(line)}</p>"


class _Entry(QStyledItemDelegate):
    def __init__(self, view: ChangeList) -> None:
        super().__init__(view)
        self._view = view

    def sizeHint(self, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex) -> QSize:
        lines = 1 + max(len(_details(self._view.changes[index.row()])), 1)
        return QSize(1, lines * self._view.fontMetrics().height() + 2 * _PAD)

    def paint(
        self, painter: QPainter, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex
    ) -> None:
        view, change, flag = self._view, self._view.changes[index.row()], Qt.AlignmentFlag
        view.style().drawPrimitive(QStyle.PrimitiveElement.PE_PanelItemViewItem, option, painter, view)
        room, metrics, kind = (
            option.rect.adjusted(_PAD, _PAD, -_PAD, -_PAD),
            view.fontMetrics(),
            view.kind_name(change),
        )
        beside_kind = room.width() - metrics.horizontalAdvance(kind) - _PAD
        painter.save()
        for line, text, width, colour, side in (
            (0, change.container, beside_kind, "text", flag.AlignLeft),
            (0, kind, room.width(), _COLOURS[change.kind], flag.AlignRight),
            *((n, text, room.width(), "muted", flag.AlignLeft) for n, text in enumerate(_details(change), 1)),
        ):
            place = room.adjusted(0, line * metrics.height(), 0, 0)
            painter.setPen(resolve(colour))
            painter.drawText(place, side, metrics.elidedText(text, Qt.TextElideMode.ElideRight, width))
        painter.restore()
