"""Paints a cell of the cargo matrix: its boxes over their tonnes, on the colour of the POD."""

from PySide6.QtCore import QModelIndex, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QPainter, QPen
from PySide6.QtWidgets import QStyle, QStyledItemDelegate, QStyleOptionViewItem, QWidget

from stowage_app.drawing.port_colours import port_colour
from stowage_app.ui.editor.matrix.model import MatrixModel
from stowage_app.ui.item_types import Index
from stowage_app.ui.look.themes import current_theme

_SMALL_TYPE = 0.85
_PALEST, _DEEPEST = 0.14, 0.5


class MatrixCells(QStyledItemDelegate):
    def __init__(self, matrix: MatrixModel, parent: QWidget) -> None:
        super().__init__(parent)
        self._matrix = matrix
        self.target = QModelIndex()
        """The cell under a drag."""

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        theme, boxes, area = (
            current_theme(),
            self._matrix.boxes(index),
            QRectF(option.rect).adjusted(1, 1, -1, -1),
        )
        total = None in self._matrix.trip(index)
        wrong = bool(boxes) and not total and not self._matrix.is_possible(index)
        marked = index == self.target or (boxes and option.state & QStyle.StateFlag.State_Selected)
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        outline = theme.accent if marked else theme.danger
        painter.setPen(QPen(QColor(outline), 2) if marked or wrong else QPen(Qt.PenStyle.NoPen))
        painter.setBrush(self._fill(index))
        painter.drawRoundedRect(area, 4, 4)
        if boxes:
            painter.setPen(QColor(theme.danger if wrong else theme.muted if total else theme.text))
            self._paint_figures(painter, area, QFont(option.font), boxes)
        painter.restore()

    def _fill(self, index: Index) -> QColor:
        if not self._matrix.is_possible(index):
            return QColor(Qt.GlobalColor.transparent)
        if not (boxes := self._matrix.boxes(index)):
            return QColor(current_theme().window)
        colour = port_colour(self._matrix.trip(index)[1] or 0)
        colour.setAlphaF(_PALEST + (_DEEPEST - _PALEST) * len(boxes) / self._matrix.fullest)
        return colour

    def _paint_figures(self, painter: QPainter, area: QRectF, font: QFont, boxes: list[int]) -> None:
        kg = sum(self._matrix.voyage.containers[row].weight_kg for row in boxes)
        half, across = area.height() / 2, Qt.AlignmentFlag.AlignHCenter
        small = QFont(font)
        small.setPointSizeF(font.pointSizeF() * _SMALL_TYPE)
        font.setBold(True)
        painter.setFont(font)
        painter.drawText(
            area.adjusted(0, 0, 0, 1 - half), across | Qt.AlignmentFlag.AlignBottom, f"{len(boxes):,}"
        )
        painter.setFont(small)
        roomy = painter.fontMetrics().horizontalAdvance("0000 t") < area.width()
        weight = f"{kg / 1000:.0f}{' t' * roomy}"
        painter.drawText(area.adjusted(-1, half, 1, 0), across | Qt.AlignmentFlag.AlignTop, weight)
