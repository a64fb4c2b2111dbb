"""What an import found, where it may be too much for a message box."""

from collections.abc import Sequence

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QDialog, QHBoxLayout, QPushButton, QVBoxLayout, QWidget

from stowage_app.files.lists.choices import Level, Remark
from stowage_app.ui.importing.report import RemarkList
from stowage_app.ui.look.widgets import label

_WIDTH = 680
_FRAME_HEIGHT, _LINE_HEIGHT, _MOST_LINES = 110, 24, 14


class FindingsDialog(QDialog):
    """With a `way_on` it asks, and Cancel is the default. Without one it only tells."""

    def __init__(
        self, parent: QWidget | None, heading: str, remarks: Sequence[Remark], way_on: str = ""
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle("Stowage")
        self.heading, self.remarks = label(heading, "heading", wrap=True), RemarkList()
        self.remarks.setAccessibleName("Findings")
        self.remarks.show_remarks(remarks)
        self.on_button = QPushButton(way_on, autoDefault=False)
        self.close_button = QPushButton("Cancel" if way_on else "OK", default=True)
        self.close_button.setProperty("role", "primary")
        self.on_button.clicked.connect(self.accept)
        self.close_button.clicked.connect(self.reject)
        buttons = QHBoxLayout()
        buttons.addStretch()
        for button in (self.on_button, self.close_button) if way_on else (self.close_button,):
            buttons.addWidget(button)
        column = QVBoxLayout(self)
        column.setContentsMargins(18, 14, 18, 14)
        column.setSpacing(10)
        column.addWidget(self.heading)
        column.addWidget(self.remarks, 1)
        column.addLayout(buttons)
        self.resize(QSize(_WIDTH, _FRAME_HEIGHT + _LINE_HEIGHT * min(len(remarks) + 1, _MOST_LINES)))
        self.close_button.setFocus()

    @classmethod
    def ask(cls, parent: QWidget | None, heading: str, lines: Sequence[str], way_on: str) -> bool:
        return cls(parent, heading, [Remark(Level.WARNING, line) for line in lines], way_on)._answer()

    @classmethod
    def tell(
        cls, parent: QWidget | None, heading: str, notes: Sequence[str], warnings: Sequence[str]
    ) -> None:
        remarks = [Remark(Level.NOTE, note) for note in notes]
        cls(parent, heading, remarks + [Remark(Level.WARNING, line) for line in warnings])._answer()

    def _answer(self) -> bool:
        accepted = bool(self.exec())
        self.deleteLater()
        return accepted
