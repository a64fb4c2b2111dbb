"""Where the window keeps its own files."""

import os
from pathlib import Path

import platformdirs
from PySide6.QtCore import QSettings

HOME_VARIABLE = "STOWAGE_HOME"
"""Names one folder for settings, recovery files and the log, in place of the system's usual ones."""


def data_folder() -> Path:
    return Path(os.environ.get(HOME_VARIABLE) or platformdirs.user_data_dir("Stowage", appauthor=False))


def place_settings() -> None:
    QSettings.setDefaultFormat(QSettings.Format.IniFormat)
    if home := os.environ.get(HOME_VARIABLE):
        QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, home)
