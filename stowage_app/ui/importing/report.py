"""What the reader did with the list, what it needs to know, and the recap."""

from collections.abc import Sequence

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import (
    QAbstractItemView,
    QGridLayout,
    QLabel,
    QListView,
    QListWidget,
    QListWidgetItem,
    QScrollArea,
    QWidget,
)

from stowage_app.files.lists.choices import Level, Remark
from stowage_app.ui.look.icons import icon
from stowage_app.ui.look.widgets import label

_SYMBOLS = {
    Level.QUESTION: ("help-circle", "danger"),
    Level.WARNING: ("alert", "warning"),
    Level.NOTE: ("information-outline", "muted"),
}


class RemarkList(QListWidget):
    """Questions first, then warnings, then notes."""

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("How the list is read")
        self.setIconSize(QSize(16, 16))
        self.setSpacing(2)
        self.setWordWrap(True)
        self.setResizeMode(QListView.ResizeMode.Adjust)
        self.setTextElideMode(Qt.TextElideMode.ElideNone)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.setSelectionMode(QAbstractItemView.SelectionMode.NoSelection)

    def show_remarks(self, remarks: Sequence[Remark]) -> None:
        self.clear()
        for remark in remarks:
            self.addItem(QListWidgetItem(icon(*_SYMBOLS[remark.level]), remark.text))


class Recap(QScrollArea):
    """The totals to check against the sender's."""

    def __init__(self) -> None:
        super().__init__()
        self.figures: dict[str, QLabel] = {}
        inside = QWidget()
        self._grid = QGridLayout(inside)
        self._grid.setContentsMargins(10, 0, 4, 0)
        self._grid.setVerticalSpacing(4)
        self._grid.setColumnStretch(1, 1)
        self._grid.setAlignment(Qt.AlignmentFlag.AlignTop)
        self._grid.addWidget(label("Recap of the list", "heading"), 0, 0, 1, 2)
        self.setAccessibleName("Recap of the list")
        self.setWidget(inside)
        self.setWidgetResizable(True)
        self.setFrameShape(QScrollArea.Shape.NoFrame)

    def show_recap(self, lines: Sequence[tuple[str, str]]) -> None:
        for caption, figures in lines:
            if caption not in self.figures:
                self.figures[caption] = label(wrap=True)
                self.figures[caption].setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
                row = len(self.figures)
                self._grid.addWidget(label(caption, "muted"), row, 0, Qt.AlignmentFlag.AlignTop)
                self._grid.addWidget(self.figures[caption], row, 1)
            # A line may break only between two figures.
            self.figures[caption].setText(figures.replace(" ", "\u00a0").replace(",\u00a0", ", ") or "None")
