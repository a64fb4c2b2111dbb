"""Reading users' files with limits, and replacing them without ever leaving half a file."""

import errno
import os
import shutil
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from stowage_app.model.errors import StowageError
from stowage_app.model.limits import MAX_FILE_BYTES

_CAUSES = {
    errno.ENOENT: "there is no such file or folder",
    errno.EISDIR: "it is a folder",
    errno.ENOSPC: "the disk is full",
    errno.EROFS: "the folder is read-only",
    errno.EACCES: "it is read-only, protected, or open in another program",
    errno.EPERM: "it is read-only, protected, or open in another program",
}


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(MAX_FILE_BYTES + 1)
    except (OSError, ValueError) as error:
        raise StowageError(f"Cannot read {path}: {_cause(error)}.") from error
    if len(data) > MAX_FILE_BYTES:
        raise StowageError(f"{path.name} is over the limit of {MAX_FILE_BYTES // 2**20} MB a file.")
    return data


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yields a scratch file to write, which takes the place of `path` only if the block succeeds."""
    with _scratch_for(path) as (scratch, target):
        yield scratch
        with scratch.open("r+b") as file:
            os.fsync(file.fileno())
        with suppress(OSError):
            shutil.copymode(target, scratch)
        scratch.replace(target)


def require_writable(path: Path) -> None:
    """Raises now what writing `path` would raise after long work. It changes nothing on the disk."""
    with _scratch_for(path) as (_, target):
        if target.exists():
            # On Windows this fails while a spreadsheet or a PDF reader holds the file.
            target.open("ab").close()


@contextmanager
def _scratch_for(path: Path) -> Iterator[tuple[Path, Path]]:
    """Yields an empty file beside `path`, and the file that `path` leads to."""
    try:
        target = path.resolve()
    except (OSError, ValueError, RuntimeError) as error:
        raise StowageError(f"Cannot write {path}: {_cause(error)}.") from error
    scratch = target.parent / f".{target.stem[:40]}-{uuid.uuid4().hex[:8]}.tmp"
    try:
        if target.exists() and not target.is_file():
            raise OSError(errno.EISDIR if target.is_dir() else 0, "it is not an ordinary file")
        if target.exists() and not os.access(target, os.W_OK):
            raise PermissionError(errno.EACCES, "read-only")
        scratch.touch()
        yield scratch, target
    except OSError as error:
        raise StowageError(f"Cannot write {path}: {_cause(error)}.") from error
    finally:
        with suppress(OSError):
            scratch.unlink()


def write_text(path: Path, text: str) -> None:
    with replacing(path) as scratch:
        # Only a lone surrogate cannot be encoded, and its backslash form is what JSON reads back.
        scratch.write_bytes(text.encode("utf-8", "backslashreplace"))


def _cause(error: Exception) -> str:
    if not isinstance(error, OSError):
        return "no file can have that name"
    return _CAUSES.get(error.errno or 0) or (error.strerror or str(error)).lower()
