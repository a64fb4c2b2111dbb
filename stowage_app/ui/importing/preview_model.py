"""The rows of a list as they will be imported, to tick and to correct, and the boxes that will go."""

from collections.abc import Iterable
from enum import StrEnum
from html import escape
from typing import Any, NamedTuple

from PySide6.QtCore import QAbstractTableModel, Qt
from PySide6.QtGui import QColor

from stowage_app.files.lists.choices import Mode, Place, quoted, sentence
from stowage_app.files.lists.entries import UNTICKED, Entry
from stowage_app.files.lists.fields import Field
from stowage_app.files.lists.findings import change_text, kind_name
from stowage_app.files.lists.reading import Reading
from stowage_app.model.units import count_of, tonnes
from stowage_app.model.voyage import Container, Voyage, pol_text
from stowage_app.ui.importing.draft import ImportDraft
from stowage_app.ui.item_types import NO_PARENT, Index, Role
from stowage_app.ui.look.themes import current_theme

HEADINGS = ("Row", "Container", "Weight (t)", "POL", "POD", "Type", "Plug", "Result")
ROW, ID, WEIGHT, POL, POD, TYPE, PLUG, RESULT = range(len(HEADINGS))
_CORRECTABLE = {ID: Field.ID, WEIGHT: Field.WEIGHT, POL: Field.POL, POD: Field.POD, TYPE: Field.TYPE}
_FAULT_TINT = 45


class Outcome(StrEnum):
    FAULTY = "Faulty"
    CANCELLED = "Cancelled"
    CHANGED = "Changed"
    ADDED = "Added"
    UNCHANGED = "Unchanged"
    LEFT_OUT = "Left out"


class Line(NamedTuple):
    """A row of the list, or with no `entry` a box that an update cancels. `was` is a changed box before."""

    outcome: Outcome
    entry: Entry | None
    box: Container | None
    was: Container | None = None


def lines_of(reading: Reading, mode: Mode) -> list[Line]:
    """What is cancelled comes first, so that it cannot be overlooked."""
    update = reading.update
    added, was = {box.id for box in update.added}, {new.id: old for old, new in update.changed}

    def line(entry: Entry) -> Line:
        if not entry.boxes:
            return Line(Outcome.LEFT_OUT if entry.left_out else Outcome.FAULTY, entry, None)
        if any(box.id in added for box in entry.boxes):
            return Line(Outcome.ADDED, entry, entry.boxes[0])
        box = next((box for box in entry.boxes if box.id in was), entry.boxes[0])
        return Line(Outcome.CHANGED if box.id in was else Outcome.UNCHANGED, entry, box, was.get(box.id))

    cancelled = update.cancelled if mode is Mode.UPDATE else ()
    return [*(Line(Outcome.CANCELLED, None, box) for box in cancelled), *map(line, reading.entries)]


class PreviewModel(QAbstractTableModel):
    """Ticks and corrections go into the draft's choices; the file is never changed."""

    def __init__(self, draft: ImportDraft) -> None:
        super().__init__(draft)
        self._draft = draft
        self.lines: list[Line] = []

    @property
    def _voyage(self) -> Voyage:
        return self._draft.reading.voyage if self._draft.reading else self._draft.voyage

    def show(self, lines: list[Line]) -> None:
        """Keeps the scroll position and the selection when the rows are the same ones."""
        if lines and list(map(_place, lines)) == list(map(_place, self.lines)):
            self.lines = lines
            self._repaint()
        else:
            self.beginResetModel()
            self.lines = lines
            self.endResetModel()

    def tick(self, rows: Iterable[Place], ticked: bool) -> None:
        unticked = self._draft.choices.unticked
        self._draft.choose(unticked=unticked.difference(rows) if ticked else unticked.union(rows))
        self._repaint()

    def _repaint(self) -> None:
        self.dataChanged.emit(self.index(0, 0), self.index(len(self.lines) - 1, RESULT))

    def rowCount(self, parent: Index = NO_PARENT) -> int:
        return 0 if parent.isValid() else len(self.lines)

    def columnCount(self, parent: Index = NO_PARENT) -> int:
        return 0 if parent.isValid() else len(HEADINGS)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if orientation != Qt.Orientation.Horizontal:
            return None
        if role == Role.TextAlignmentRole:
            return _alignment(section)
        return HEADINGS[section] if role == Role.DisplayRole else None

    def flags(self, index: Index) -> Qt.ItemFlag:
        flags, column = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable, index.column()
        _, entry, box, _ = self.lines[index.row()]
        if entry and ((column == ROW and entry.left_out in ("", UNTICKED)) or (column == PLUG and box)):
            return flags | Qt.ItemFlag.ItemIsUserCheckable
        return flags | Qt.ItemFlag.ItemIsEditable if entry and column in _CORRECTABLE else flags

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        line, column = self.lines[index.row()], index.column()
        if role in (Role.DisplayRole, Role.EditRole):
            return self._text(line, column)
        if role == Role.TextAlignmentRole:
            return _alignment(column)
        if role == Role.CheckStateRole:
            ticked = self._ticked(line, column)
            return None if ticked is None else Qt.CheckState.Checked if ticked else Qt.CheckState.Unchecked
        if role == Role.ForegroundRole:
            return _ink(line, column)
        if role == Role.BackgroundRole:
            return _tint(line, column)
        return self._tip(line) if role == Role.ToolTipRole else None

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        line, column = self.lines[index.row()], index.column()
        if line.entry is None:
            return False
        if role == Role.CheckStateRole and column == ROW:
            self.tick([line.entry.place], Qt.CheckState(value) == Qt.CheckState.Checked)
        elif role == Role.CheckStateRole:
            self._correct(
                line.entry, Field.REEFER, "yes" if Qt.CheckState(value) == Qt.CheckState.Checked else "no"
            )
        elif (text := str(value).strip()) != self._text(line, column):
            self._correct(line.entry, _CORRECTABLE[column], text)
        return True

    def _correct(self, entry: Entry, named: Field, text: str) -> None:
        self._draft.choose(corrections={**self._draft.choices.corrections, (entry.place, named): text})

    def _ticked(self, line: Line, column: int) -> bool | None:
        if line.entry and column == ROW:
            return (
                line.entry.left_out in ("", UNTICKED) and line.entry.place not in self._draft.choices.unticked
            )
        return line.box.reefer if line.entry and line.box and column == PLUG else None

    def _text(self, line: Line, column: int) -> str:
        (_, entry, box, _), voyage = line, self._voyage
        if column == RESULT:
            return self._result(line)
        if entry is None:
            assert box is not None
            ports = pol_text(voyage, box.load), voyage.call_label(box.discharge)
            return ("", box.id, f"{tonnes(box.weight_kg):.3f}", *ports, box.type, "")[column]
        pol, pod = entry.pol, entry.pod
        if entry.trip.discharge:
            pol, pod = pol_text(voyage, entry.trip.load), voyage.call_label(entry.trip.discharge)
        weight = f"{tonnes(entry.weight_kg):.3f}" if entry.weight_kg else ""
        several = self._draft.reading is not None and self._draft.reading.where.several_sheets
        row = f"{entry.place[0][:12]} {entry.row}" if several else str(entry.row)
        return (row, entry.id, weight, pol, pod, box.type if box else entry.kind.code, "")[column]

    def _result(self, line: Line) -> str:
        outcome, entry, box, was = line
        if entry is None:
            return "Cancelled"
        if box is None:
            return f"Left out: {entry.left_out}" if entry.left_out else sentence(entry.fault_text)
        if was:
            return f"Changed: {change_text(self._voyage, was, box)}"
        facts = [kind_name(self._voyage, box), *_specials(box)]
        if box.id != entry.id:
            facts.append(box.id if entry.count == 1 else f"{count_of(entry.count, 'box')} from {box.id}")
        return f"{outcome.value}: " * (self._draft.choices.mode is Mode.UPDATE) + ", ".join(facts)

    def _tip(self, line: Line) -> str:
        if line.entry is None:
            return "In the voyage, but marked as cancelled or no longer on the list."
        doubts = [text.format(rows="this row", cells=quoted(cell)) for text, _, cell in line.entry.doubts]
        written = " | ".join(cell for cell in line.entry.cells if cell)[:400]
        return "".join(
            f"<p>{escape(text)}</p>" for text in (self._result(line), *doubts, f"In the list: {written}")
        )


def _place(line: Line) -> Place | None:
    return line.entry.place if line.entry else None


def _specials(box: Container) -> list[str]:
    details = box.details
    marks = {
        f"{details.temperature} °{'F' if details.fahrenheit else 'C'}": details.temperature is not None,
        "empty": details.empty,
        "IMDG "
        + "/".join(goods.imdg_class or "?" for goods in details.dangerous_goods): details.dangerous_goods,
        "over-size": details.oversize,
        "on top": box.on_top,
        f"{box.stow.value} only": box.stow,
    }
    return [text for text, holds in marks.items() if holds]


def _alignment(column: int) -> Qt.AlignmentFlag:
    if column in (POL, POD, TYPE):
        return Qt.AlignmentFlag.AlignCenter
    side = Qt.AlignmentFlag.AlignRight if column == WEIGHT else Qt.AlignmentFlag.AlignLeft
    return side | Qt.AlignmentFlag.AlignVCenter


def _ink(line: Line, column: int) -> QColor | None:
    theme = current_theme()
    if line.outcome is Outcome.CANCELLED or (column == RESULT and line.outcome is Outcome.FAULTY):
        return QColor(theme.danger)
    if line.outcome is Outcome.LEFT_OUT or column == ROW:
        return QColor(theme.muted)
    if column != RESULT:
        return None
    if line.entry and line.entry.doubts:
        return QColor(theme.warning)
    return QColor({Outcome.ADDED: theme.good, Outcome.CHANGED: theme.accent}.get(line.outcome, theme.muted))


def _tint(line: Line, column: int) -> QColor | None:
    faults = line.entry.faults if line.entry and line.outcome is Outcome.FAULTY else ()
    if all(named != _CORRECTABLE.get(column) for named, _ in faults):
        return None
    tint = QColor(current_theme().danger)
    tint.setAlpha(_FAULT_TINT)
    return tint
