"""The folders and names that file dialogs propose."""

import re
from pathlib import Path

from platformdirs import user_documents_path

_UNFIT_FOR_A_FILE_NAME = re.compile(r'[<>:"/\\|?*\x00-\x1f]+')


def starting_folder(*preferred: Path | None) -> Path:
    """The first that exists, else Documents. Given one that does not, Qt starts in the program's folder."""
    folders = (*preferred, user_documents_path())
    return next((folder for folder in folders if folder and folder.is_dir()), Path.home())


def file_stem(name: str) -> str:
    """A voyage's name as a file name that Windows accepts."""
    return " ".join(_UNFIT_FOR_A_FILE_NAME.sub(" ", name).split())[:100].strip(". ") or "Stowage plan"
