"""Paints a cell with its problem, and edits it in place."""

from PySide6.QtCore import QAbstractItemModel, QModelIndex, QPoint, Qt, Signal
from PySide6.QtGui import QColor, QPainter, QPalette
from PySide6.QtWidgets import QComboBox, QLineEdit, QStyle, QStyledItemDelegate, QStyleOptionViewItem, QWidget

from stowage_app.ui.editor.table.model import RecordModel
from stowage_app.ui.item_types import Index, Role
from stowage_app.ui.look.themes import current_theme

_CORNER = 8


class CellDelegate(QStyledItemDelegate):
    typed = Signal(QModelIndex, str)
    entered = Signal(QModelIndex, str)

    def __init__(self, model: RecordModel, parent: QWidget) -> None:
        super().__init__(parent)
        self._model = model

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        theme, cell = current_theme(), QStyleOptionViewItem(option)
        cell.state &= ~QStyle.StateFlag.State_HasFocus
        if faulty := self._model.problem(index):
            for role in (QPalette.ColorRole.Text, QPalette.ColorRole.HighlightedText):
                cell.palette.setColor(role, QColor(theme.danger))
        super().paint(painter, cell, index)
        painter.save()
        if faulty:
            _mark_problem(painter, option, QColor(theme.danger))
        if option.state & QStyle.StateFlag.State_HasFocus:
            painter.setPen(QColor(theme.accent))
            painter.drawRect(option.rect.adjusted(0, 0, -1, -1))
        painter.restore()

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        cell = self._model.index(index.row(), index.column())
        choices = self._model.columns[index.column()].choices
        line = QLineEdit(parent)
        line.textEdited.connect(lambda: self.typed.emit(cell, line.text()))
        if choices is None:
            return line
        combo = QComboBox(parent)
        combo.setLineEdit(line)
        combo.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
        combo.setMaxVisibleItems(20)
        combo.addItems(choices(self._model.voyage))
        combo.activated.connect(self._take_choice)
        return combo

    def updateEditorGeometry(self, editor: QWidget, option: QStyleOptionViewItem, index: Index) -> None:
        area = option.rect
        if isinstance(editor, QComboBox):
            area.setWidth(max(area.width(), editor.sizeHint().width() + 2 * _CORNER))
            area.moveRight(min(area.right(), option.widget.width() - 2 * _CORNER))
        editor.setGeometry(area)

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        text = index.data(Role.EditRole)
        if isinstance(editor, QComboBox):
            editor.setCurrentIndex(editor.findText(text))
        _line_of(editor).setText(text)
        _line_of(editor).selectAll()

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        line = _line_of(editor)
        if line.isModified() or line.text() != index.data(Role.EditRole):
            self.entered.emit(model.index(index.row(), index.column()), line.text())

    def _take_choice(self) -> None:
        if isinstance(combo := self.sender(), QComboBox):
            self.commitData.emit(combo)
            self.closeEditor.emit(combo)


def _line_of(editor: QWidget) -> QLineEdit:
    line = editor.lineEdit() if isinstance(editor, QComboBox) else editor
    assert isinstance(line, QLineEdit)
    return line


def _mark_problem(painter: QPainter, option: QStyleOptionViewItem, colour: QColor) -> None:
    corner = option.rect.topRight() + QPoint(1, 0)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(colour)
    painter.drawPolygon([corner, corner - QPoint(_CORNER, 0), corner + QPoint(0, _CORNER)])
    painter.setBrush(Qt.BrushStyle.NoBrush)
    colour.setAlpha(36)
    painter.fillRect(option.rect, colour)
