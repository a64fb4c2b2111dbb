"""File > Import, dropped lists and pasted lists."""

from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QFileDialog, QWidget

from stowage_app.ui.document import Document
from stowage_app.ui.parts import Command, Panel


class ListImporter(QObject):
    state_changed = Signal()

    def __init__(self, document: Document, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._document, self._window = document, parent

    def commands(self) -> list[Command]:
        return [Command("import_list", "&Import list…", self._choose_file, "mdi6.table-arrow-left", "Ctrl+I")]

    def panels(self) -> list[Panel]:
        return []

    def import_file(self, path: Path) -> None:
        self._document.notice.emit(f"Cannot import {path.name} yet.")

    def import_text(self, text: str) -> None:
        self._document.notice.emit("Cannot import pasted rows yet.")

    def _choose_file(self) -> None:
        if name := QFileDialog.getOpenFileName(self._window, "Import a load list")[0]:
            self.import_file(Path(name))
