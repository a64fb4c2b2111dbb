"""The PODs over the cargo matrix. Their names stand upright when the columns are too narrow for them."""

from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtGui import QColor, QPainter
from PySide6.QtWidgets import QHeaderView, QWidget

from stowage_app.ui.look.themes import current_theme

_PADDING = 5
_LONGEST_NAME = 80


class PodHeader(QHeaderView):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(Qt.Orientation.Horizontal, parent)
        self.setMinimumSectionSize(1)

    def name_size(self) -> QSize:
        """The room that the largest name needs."""
        size = QSize()
        for section in range(self.count()):
            size = size.expandedTo(self.fontMetrics().size(0, self._name(section)))
        return QSize(min(size.width(), _LONGEST_NAME) + _PADDING, size.height() + _PADDING)

    def set_column_width(self, width: int) -> None:
        self.setDefaultSectionSize(width)
        self.setFixedHeight(
            _PADDING + (self.name_size().width() if self._upright() else self.name_size().height())
        )

    def paintSection(self, painter: QPainter, rect: QRect, logicalIndex: int) -> None:
        theme, alignment = current_theme(), Qt.AlignmentFlag.AlignCenter
        painter.save()
        painter.fillRect(rect, QColor(theme.raised))
        painter.fillRect(rect.left(), rect.bottom(), rect.width(), 1, QColor(theme.border))
        painter.setPen(QColor(theme.muted))
        if self._upright():
            painter.translate(rect.bottomLeft())
            painter.rotate(-90)
            rect = QRect(_PADDING, 0, rect.height() - _PADDING, rect.width())
            alignment = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
        painter.drawText(rect, alignment, self._name(logicalIndex))
        painter.restore()

    def _upright(self) -> bool:
        return self.defaultSectionSize() < self.name_size().width()

    def _name(self, section: int) -> str:
        return str(self.model().headerData(section, Qt.Orientation.Horizontal))
