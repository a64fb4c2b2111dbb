"""What the voyage editor offers to the window."""

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from stowage_app.ui.document import Document
from stowage_app.ui.parts import Command, Panel


class VoyageEditor(QObject):
    state_changed = Signal()
    paste_requested = Signal(str)
    reveal_requested = Signal(str)

    def __init__(self, document: Document, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        keys = ("containers", "route", "bay", "matrix", "problems")
        self._panels = [Panel(key, key.title(), QWidget()) for key in keys]

    def panels(self) -> list[Panel]:
        return self._panels

    def commands(self) -> list[Command]:
        keys = ("add_boxes", "duplicate", "delete", "bulk_edit", "cut", "copy", "paste", "select_all")
        return [Command(key, key.replace("_", " ").capitalize(), lambda: None) for key in keys]
