"""A file for Qt to write."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from PySide6.QtCore import QBuffer, QIODevice


@contextmanager
def qt_file(path: Path) -> Iterator[QIODevice]:
    """Qt's writers keep quiet about a full disk, so they write to memory and Python writes the file."""
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    yield buffer
    path.write_bytes(buffer.data().data())
