"""Autosave, and finding the work that a window which died has left behind.

Each window has a file of its own and holds a lock on it while it lives. A file whose lock can be taken is
an orphan.
"""

import threading
import uuid
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QTimer, Signal

from stowage_app.files.voyage_file import read_voyage_file, write_voyage_file
from stowage_app.model.errors import StowageError
from stowage_app.model.plan import VoyageFile
from stowage_app.ui.document import Document, modified_at
from stowage_app.ui.right_of_way import window_first
from stowage_app.ui.shell.folders import data_folder

_DELAY_MS = 500
_ORIGIN_KEY = "autosave_of"


class RecoveryFile:
    """An ordinary voyage file with one more key, which names the file that the work belongs in."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._lock = QLockFile(str(path.with_suffix(".lock")))
        # However old a lock is, it holds until its process has gone.
        self._lock.setStaleLockTime(0)

    def claim(self) -> bool:
        return self._lock.isLocked() or self._lock.tryLock(0)

    def release(self) -> None:
        self._lock.unlock()

    def write(self, file: VoyageFile, origin: Path | None) -> None:
        with suppress(OSError):
            self.path.parent.mkdir(parents=True, exist_ok=True)
        if not self.claim():
            raise StowageError(f"Cannot write in {self.path.parent}: it is read-only or the disk is full.")
        extra = {**file.voyage.extra, _ORIGIN_KEY: str(origin or "")}
        write_voyage_file(self.path, replace(file, voyage=replace(file.voyage, extra=extra)))

    def read(self) -> tuple[VoyageFile, Path | None]:
        file = read_voyage_file(self.path)
        extra = dict(file.voyage.extra)
        origin = extra.pop(_ORIGIN_KEY, "")
        return replace(file, voyage=replace(file.voyage, extra=extra)), Path(str(origin)) if origin else None

    def set_aside(self) -> Path:
        """Keep a file that cannot be read under a name that is not offered again."""
        with suppress(OSError):
            self.path = self.path.rename(self.path.with_suffix(".damaged"))
        self.release()
        return self.path

    def discard(self) -> None:
        with suppress(OSError):
            for path in [self.path, *self.path.parent.glob(f".{self.path.stem}-*.tmp")]:
                path.unlink(missing_ok=True)
        self.release()


def orphans() -> Iterator[RecoveryFile]:
    """Newest first. Each is claimed, so that no other window offers it until it is released."""
    for path in sorted((data_folder() / "recovery").glob("*.json"), key=modified_at, reverse=True):
        found = RecoveryFile(path)
        if found.claim():
            yield found


class Autosave(QObject):
    """Keeps a recovery file for as long as the document has unsaved changes. Writes in the background."""

    trouble = Signal(str)
    """After each attempt: why it failed, or nothing."""

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self._document = document
        self._file = RecoveryFile(data_folder() / "recovery" / f"{uuid.uuid4().hex}.json")
        self._writer: threading.Thread | None = None
        self._timer = QTimer(self, singleShot=True, interval=_DELAY_MS)
        self._timer.timeout.connect(self._catch_up)
        document.changed.connect(self._schedule)
        document.history_changed.connect(self._schedule)
        document.saved_state_changed.connect(self._schedule)

    def adopt(self, orphan: RecoveryFile) -> None:
        """Carry on in the file that the work came from, so that there is never a moment without a copy."""
        self._discard()
        self._file = orphan

    def close(self) -> None:
        """The user has saved the work or let it go."""
        self._timer.blockSignals(True)
        self._discard()

    def _discard(self) -> None:
        if self._writer:
            self._writer.join()
        self._file.discard()

    def _schedule(self) -> None:
        # Not restarted by each edit, or a run of quick edits would put the copy off for ever.
        if not self._timer.isActive():
            self._timer.start()

    def _catch_up(self) -> None:
        if self._writer and self._writer.is_alive():
            self._timer.start()
        elif self._document.modified:
            snapshot = (self._document.file, self._document.path)
            self._writer = threading.Thread(target=self._write, args=snapshot, name="autosave")
            self._writer.start()
        else:
            self._file.discard()

    def _write(self, file: VoyageFile, origin: Path | None) -> None:
        try:
            with window_first():
                self._file.write(file, origin)
        except StowageError as error:
            self.trouble.emit(str(error))
        else:
            self.trouble.emit("")
