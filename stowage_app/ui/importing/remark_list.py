"""What the reader did with the list, and what it needs to know."""

from collections.abc import Sequence

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QAbstractItemView, QListView, QListWidget, QListWidgetItem

from stowage_app.files.lists.choices import Level, Remark
from stowage_app.ui.look.icons import icon

_SYMBOLS = {
    Level.QUESTION: ("help-circle", "danger"),
    Level.WARNING: ("alert", "warning"),
    Level.NOTE: ("information-outline", "muted"),
}


class RemarkList(QListWidget):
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
