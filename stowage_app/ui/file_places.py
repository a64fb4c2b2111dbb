"""The folders and names that file dialogs propose, and files that are dropped on the window."""

import re
from pathlib import Path

from platformdirs import user_documents_path
from PySide6.QtCore import QMimeData, Qt
from PySide6.QtGui import QDropEvent

_UNFIT_FOR_A_FILE_NAME = re.compile(r'[<>:"/\\|?*\x00-\x1f]+')


def starting_folder(*preferred: Path | None) -> Path:
    """The first that exists, else Documents. Given one that does not, Qt starts in the program's folder."""
    folders = (*preferred, user_documents_path())
    return next((folder for folder in folders if folder and folder.is_dir()), Path.home())


def file_stem(name: str) -> str:
    """A voyage's name as a file name that Windows accepts."""
    return " ".join(_UNFIT_FOR_A_FILE_NAME.sub(" ", name).split())[:100].strip(". ") or "Stowage plan"


def dropped_file(data: QMimeData) -> Path | None:
    return next((Path(url.toLocalFile()) for url in data.urls() if url.isLocalFile()), None)


def accept_as_copy(event: QDropEvent) -> bool:
    """For a drag's enter, move and drop. Shift proposes a move, after which the source deletes its file."""
    may_copy = bool(event.possibleActions() & Qt.DropAction.CopyAction)
    event.setDropAction(Qt.DropAction.CopyAction)
    event.setAccepted(may_copy)
    return may_copy
