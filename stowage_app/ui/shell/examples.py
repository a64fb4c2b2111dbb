"""The voyages that ship with the program."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QMenu, QWidget

from stowage_app.assets import EXAMPLES
from stowage_app.files.voyage_file import read_voyage_file
from stowage_app.ui.look.icons import icon
from stowage_app.ui.look.widgets import menu_text

FIRST_EXAMPLE = EXAMPLES / "coastal-bay-22.json"


def is_example(path: Path) -> bool:
    return path.resolve().parent == EXAMPLES.resolve()


class ExamplesMenu(QMenu):
    def __init__(self, parent: QWidget, open_path: Callable[[Path], object]) -> None:
        super().__init__("E&xamples", parent, icon=icon("ferry"))
        self._open_path = open_path
        self.aboutToShow.connect(self._fill)

    def _fill(self) -> None:
        if self.isEmpty():
            for path in sorted(EXAMPLES.glob("*.json")):
                name = read_voyage_file(path).voyage.name or path.stem
                self.addAction(menu_text(name), partial(self._open_path, path))
