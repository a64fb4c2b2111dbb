"""A list of the voyage's records as a table.

A *line* is a row as the table shows it, sorted and filtered; a *row* is the record's place in the voyage.
"""

from collections.abc import Mapping, Sequence
from functools import cache
from html import escape
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QSize, Qt, Signal
from PySide6.QtGui import QColor, QIcon, QPixmap

from stowage_app.model.errors import StowageError
from stowage_app.model.problems import Part
from stowage_app.model.units import count_of
from stowage_app.model.voyage import Voyage
from stowage_app.ui.editor.table.column import Column
from stowage_app.ui.editor.workspace import Workspace
from stowage_app.ui.item_types import NO_PARENT, Index, Role
from stowage_app.ui.look.themes import current_theme

Cells = Mapping[tuple[int, int], str]
"""Text by line and column."""

SWATCH_SIZE = QSize(6, 14)
_SELECTABLE = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable | Qt.ItemFlag.ItemIsDragEnabled
_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter


def plain_tip(text: str) -> str | None:
    """A tooltip that wraps, and shows markup as it was typed."""
    return f"<qt>{escape(text)}</qt>" if text else None


class RecordModel(QAbstractTableModel):
    refused = Signal(str)
    followed = Signal(bool)
    """The table shows a changed voyage; true if the change was typed or pasted into it."""

    part: Part
    noun: str
    invitation = ""
    """What the blank last line says, in a table where typing there adds a record."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.workspace = workspace
        self.voyage = workspace.voyage
        self.columns = self.arranged_columns()
        self.rows = self.arranged_rows()
        self._entering = False
        workspace.changed.connect(self._follow)

    def arranged_columns(self) -> Sequence[Column]:
        raise NotImplementedError

    def records(self) -> Sequence[Any]:
        raise NotImplementedError

    def updated(self, changes: Mapping[int, Any]) -> Voyage:
        raise NotImplementedError

    def extended(self, entries: Mapping[Column, str]) -> Voyage:
        """The voyage with one more record, from these entries in the blank line."""
        raise NotImplementedError

    def name_of(self, row: int) -> str:
        return f"{self.noun.capitalize()} {row + 1}"

    def is_blank(self, line: int) -> bool:
        return line == len(self.rows)

    def arranged_rows(self) -> list[int]:
        return list(range(len(self.records())))

    def text(self, row: int, column: Column) -> str:
        return column.text(self.voyage, self.records()[row])

    def swatch(self, row: int, column: Column) -> QColor | None:
        return None

    def problem(self, index: Index) -> str:
        if self.is_blank(index.row()):
            return ""
        return self.workspace.problem_at(
            self.part, self.rows[index.row()], self.columns[index.column()].field
        )

    def column_of(self, field: str) -> int:
        return next((place for place, column in enumerate(self.columns) if column.field == field), 0)

    def edited(self, cells: Cells) -> Voyage:
        """The voyage with these entries. One that cannot be read raises `StowageError`."""
        records, changes = self.records(), dict[int, Any]()
        for (line, place), text in cells.items():
            row, column = self.rows[line], self.columns[place]
            if column.read is None or text == self.text(row, column):
                continue
            try:
                changes[row] = column.entered(self.voyage, changes.get(row, records[row]), text)
            except StowageError as error:
                raise StowageError(f"{self.name_of(row)}: {error}") from error
        return self.updated(changes)

    def enter(self, cells: Cells, label: str = "") -> bool:
        """All of the entries as one undo step, or none of them."""
        self._entering = True
        try:
            if all(self.is_blank(line) for line, _ in cells):
                self._add(cells)
            else:
                self.workspace.apply(label or self._label(cells), self.edited(cells))
        except StowageError as error:
            self.refused.emit(str(error))
            return False
        finally:
            self._entering = False
        return True

    def rearrange(self) -> None:
        self._show(self.arranged_rows())
        self.followed.emit(False)

    def rowCount(self, parent: Index = NO_PARENT) -> int:
        return 0 if parent.isValid() else len(self.rows) + bool(self.invitation)

    def columnCount(self, parent: Index = NO_PARENT) -> int:
        return 0 if parent.isValid() else len(self.columns)

    def flags(self, index: Index) -> Qt.ItemFlag:
        return _flags(self.columns[index.column()]) if index.isValid() else Qt.ItemFlag.NoItemFlags

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> object:
        if orientation == Qt.Orientation.Vertical:
            number = str(self.rows[section] + 1) if section < len(self.rows) else ""
            return {Role.DisplayRole: number, Role.TextAlignmentRole: _RIGHT}.get(Role(role))
        column = self.columns[section]
        return {
            Role.DisplayRole: column.short_title or column.title,
            Role.ToolTipRole: plain_tip(column.tip),
            Role.TextAlignmentRole: _RIGHT if column.figure else _LEFT,
        }.get(Role(role))

    def data(self, index: Index, role: int = Role.DisplayRole) -> object:
        if self.is_blank(index.row()):
            return self._blank_data(index.column(), role)
        row, column = self.rows[index.row()], self.columns[index.column()]
        match role:
            case Role.DisplayRole if not column.tick:
                return self.text(row, column) or column.when_blank
            case Role.EditRole:
                return self.text(row, column)
            case Role.CheckStateRole if column.tick:
                return Qt.CheckState.Checked if self.text(row, column) else Qt.CheckState.Unchecked
            case Role.TextAlignmentRole if column.figure:
                return _RIGHT
            case Role.ForegroundRole if column.read is None or not self.text(row, column):
                return QColor(current_theme().muted)
            case Role.DecorationRole:
                colour = self.swatch(row, column)
                return None if colour is None else _swatch_icon(colour.name())
            case Role.ToolTipRole:
                return plain_tip(self.problem(index) or ("" if column.tick else self.text(row, column)))
        return None

    def setData(self, index: Index, value: object, role: int = Role.EditRole) -> bool:
        if role == Role.CheckStateRole:
            value = "No" if index.data(Role.EditRole) else "Yes"
        return self.enter({(index.row(), index.column()): str(value)})

    def _blank_data(self, place: int, role: int) -> object:
        return {
            Role.DisplayRole: "" if place else self.invitation,
            Role.EditRole: "",
            Role.ForegroundRole: QColor(current_theme().muted),
        }.get(Role(role))

    def _add(self, cells: Cells) -> None:
        if entries := {self.columns[place]: text for (_, place), text in cells.items() if text.strip()}:
            self.workspace.apply(f"Add a {self.noun}", self.extended(entries))

    def _label(self, cells: Cells) -> str:
        lines, places = ({*each} for each in zip(*cells, strict=True))
        title = self.columns[min(places)].title
        return f"Edit {title if title[:2].isupper() else title.lower()} of {count_of(len(lines), self.noun)}"

    def _follow(self) -> None:
        known = len(self.records())
        self.voyage = self.workspace.voyage
        if self._entering and len(self.records()) > known:
            # The blank line becomes the new record, under the cursor, and another opens below it.
            self.beginInsertRows(NO_PARENT, self.rowCount(), self.rowCount())
            self.rows = [*self.rows, known]
            self.endInsertRows()
        # A line being worked on stays where it is, even if the sort or the filter would now move it.
        self._show(self.rows if self._entering else self.arranged_rows())
        self.followed.emit(self._entering)

    def _show(self, rows: list[int]) -> None:
        if (columns := self.arranged_columns()) != self.columns or rows != self.rows:
            self.beginResetModel()
            self.rows, self.columns = rows, columns
            self.endResetModel()
        elif rows:
            self.dataChanged.emit(self.index(0, 0), self.index(len(rows) - 1, len(self.columns) - 1))


@cache
def _swatch_icon(colour: str) -> QIcon:
    """Keeps its colour in a selected row, where Qt would tint it."""
    patch = QPixmap(SWATCH_SIZE)
    patch.fill(QColor(colour))
    swatch = QIcon(patch)
    swatch.addPixmap(patch, QIcon.Mode.Selected)
    return swatch


@cache
def _flags(column: Column) -> Qt.ItemFlag:
    if column.read is None:
        return _SELECTABLE
    return _SELECTABLE | (Qt.ItemFlag.ItemIsUserCheckable if column.tick else Qt.ItemFlag.ItemIsEditable)
