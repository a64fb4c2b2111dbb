"""Where the window keeps its own files. Imports no Qt, so that a launch which fails can be logged."""

import os
from contextlib import suppress
from pathlib import Path

import platformdirs

HOME_VARIABLE = "STOWAGE_HOME"
"""Names one folder for settings, recovery files and the log, in place of the system's usual ones."""

_LARGEST_LOG_BYTES = 2**20


def data_folder() -> Path:
    return Path(os.environ.get(HOME_VARIABLE) or platformdirs.user_data_dir("Stowage", appauthor=False))


def log_path() -> Path:
    return data_folder() / "errors.log"


def add_to_log(entry: str) -> bool:
    """Whether it could be written."""
    path = log_path()
    with suppress(OSError):
        path.parent.mkdir(parents=True, exist_ok=True)
        full = path.exists() and path.stat().st_size > _LARGEST_LOG_BYTES
        with path.open("w" if full else "a", encoding="utf-8", errors="backslashreplace") as file:
            print(entry, file=file)
        return True
    return False
