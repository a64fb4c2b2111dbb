"""The rows of a list as they will be imported: to tick, and to correct in place."""

from collections.abc import Iterable
from html import escape
from typing import Any

from PySide6.QtCore import QAbstractTableModel, Qt
from PySide6.QtGui import QColor

from stowage_app.files.lists.entries import UNTICKED, Entry
from stowage_app.files.lists.titles import Field
from stowage_app.model.units import count_of, tonnes
from stowage_app.model.voyage import pol_text
from stowage_app.ui.importing.draft import ImportDraft
from stowage_app.ui.item_types import NO_PARENT, Index, Role
from stowage_app.ui.look.themes import current_theme

HEADINGS = ("Row", "Container", "Weight (t)", "POL", "POD", "Type", "Result")
ROW, ID, WEIGHT, POL, POD, TYPE, RESULT = range(len(HEADINGS))
_CORRECTABLE = {ID: Field.ID, WEIGHT: Field.WEIGHT, POL: Field.POL, POD: Field.POD, TYPE: Field.TYPE}
_FAULT_TINT = 45


class PreviewModel(QAbstractTableModel):
    def __init__(self, draft: ImportDraft) -> None:
        super().__init__(draft)
        self._draft = draft
        self.entries: list[Entry] = []

    def show(self, entries: list[Entry]) -> None:
        """Keeps the scroll position and the selection when the rows are the same ones."""
        if entries and [entry.row for entry in entries] == [entry.row for entry in self.entries]:
            self.entries = entries
            self._repaint()
        else:
            self.beginResetModel()
            self.entries = entries
            self.endResetModel()

    def tick(self, rows: Iterable[int], ticked: bool) -> None:
        unticked = self._draft.choices.unticked
        self._draft.choose(unticked=unticked.difference(rows) if ticked else unticked.union(rows))
        self._repaint()

    def _repaint(self) -> None:
        self.dataChanged.emit(self.index(0, 0), self.index(len(self.entries) - 1, RESULT))

    def rowCount(self, parent: Index = NO_PARENT) -> int:
        return 0 if parent.isValid() else len(self.entries)

    def columnCount(self, parent: Index = NO_PARENT) -> int:
        return 0 if parent.isValid() else len(HEADINGS)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if orientation != Qt.Orientation.Horizontal:
            return None
        if role == Role.TextAlignmentRole:
            return _alignment(section)
        return HEADINGS[section] if role == Role.DisplayRole else None

    def flags(self, index: Index) -> Qt.ItemFlag:
        flags = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
        if index.column() == ROW and self.entries[index.row()].left_out in ("", UNTICKED):
            return flags | Qt.ItemFlag.ItemIsUserCheckable
        return flags | Qt.ItemFlag.ItemIsEditable if index.column() in _CORRECTABLE else flags

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        entry, column = self.entries[index.row()], index.column()
        if role in (Role.DisplayRole, Role.EditRole):
            return self._text(entry, column)
        if role == Role.TextAlignmentRole:
            return _alignment(column)
        if role == Role.CheckStateRole and column == ROW:
            ticked = entry.left_out in ("", UNTICKED) and entry.row not in self._draft.choices.unticked
            return Qt.CheckState.Checked if ticked else Qt.CheckState.Unchecked
        if role == Role.ForegroundRole:
            return _ink(entry, column)
        if role == Role.BackgroundRole:
            return _tint(entry, column)
        return _tip(entry) if role == Role.ToolTipRole else None

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        entry, column = self.entries[index.row()], index.column()
        if role == Role.CheckStateRole:
            self.tick([entry.row], Qt.CheckState(value) == Qt.CheckState.Checked)
        elif (text := str(value).strip()) != self._text(entry, column):
            corrections = {**self._draft.choices.corrections, (entry.row, _CORRECTABLE[column]): text}
            self._draft.choose(corrections=corrections)
        return True

    def _text(self, entry: Entry, column: int) -> str:
        if column == RESULT:
            return _result(entry)
        pol, pod = entry.pol, entry.pod
        if entry.trip.discharge and self._draft.reading:
            voyage = self._draft.reading.voyage
            pol, pod = pol_text(voyage, entry.trip.load), voyage.call_label(entry.trip.discharge)
        weight = f"{tonnes(entry.weight_kg):.3f}" if entry.weight_kg else ""
        return (str(entry.row), entry.id, weight, pol, pod, entry.kind.code)[column]


def _result(entry: Entry) -> str:
    if entry.left_out:
        return f"Left out: {entry.left_out}"
    if entry.faults:
        return entry.fault_text[0].upper() + entry.fault_text[1:]
    if not entry.boxes:
        return ""
    boxes = count_of(entry.count, "reefer" if entry.reefer else "box")
    first, last = entry.boxes[0].id, entry.boxes[-1].id
    return boxes if first == entry.id else f"{boxes}: {first}" + (f" to {last}" if last != first else "")


def _alignment(column: int) -> Qt.AlignmentFlag:
    if column in (POL, POD, TYPE):
        return Qt.AlignmentFlag.AlignCenter
    side = Qt.AlignmentFlag.AlignRight if column == WEIGHT else Qt.AlignmentFlag.AlignLeft
    return side | Qt.AlignmentFlag.AlignVCenter


def _ink(entry: Entry, column: int) -> QColor | None:
    if entry.left_out or column == ROW:
        return QColor(current_theme().muted)
    if column == RESULT:
        return QColor(current_theme().danger if entry.faults else current_theme().good)
    return None


def _tint(entry: Entry, column: int) -> QColor | None:
    if entry.left_out or all(named != _CORRECTABLE.get(column) for named, _ in entry.faults):
        return None
    tint = QColor(current_theme().danger)
    tint.setAlpha(_FAULT_TINT)
    return tint


def _tip(entry: Entry) -> str:
    written = " | ".join(cell for cell in entry.cells if cell)[:400]
    return f"<p>{escape(_result(entry))}</p><p>In the list: {escape(written)}</p>"
