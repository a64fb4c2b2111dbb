"""The voyages opened or saved lately. Kept in the settings, so that every window shows the same list."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QSettings
from PySide6.QtWidgets import QMenu, QWidget

from stowage_app.ui.file_places import starting_folder
from stowage_app.ui.look.icons import icon
from stowage_app.ui.look.widgets import menu_text

_SETTING = "files/recent"
_MOST = 9


def recent_files() -> list[Path]:
    """Newest first."""
    stored = QSettings().value(_SETTING)
    # A settings file gives a list of one back as plain text.
    names = [stored] if isinstance(stored, str) else stored if isinstance(stored, list) else []
    return [Path(name) for name in names if name]


def note_recent(path: Path) -> None:
    _store([path, *(other for other in recent_files() if other != path)])


def recent_folder() -> Path:
    return starting_folder(*(path.parent for path in recent_files()[:1]))


def _store(paths: list[Path]) -> None:
    QSettings().setValue(_SETTING, [str(path) for path in paths[:_MOST]])


class RecentMenu(QMenu):
    def __init__(self, parent: QWidget, open_path: Callable[[Path], object]) -> None:
        super().__init__("Open &recent", parent, icon=icon("history"))
        self._open_path = open_path
        self.aboutToShow.connect(self._fill)

    def _fill(self) -> None:
        self.clear()
        paths = recent_files()
        for number, path in enumerate(paths, 1):
            text = menu_text(f"{path.name}  —  {path.parent.name or path.parent}")
            self.addAction(f"&{number}  {text}", partial(self._open_path, path)).setStatusTip(str(path))
        if paths:
            self.addSeparator()
            self.addAction("&Clear this list", partial(_store, []))
        else:
            self.addAction("No recent files").setEnabled(False)
