"""Exit statuses, and standard streams that cannot cost a command its work."""

import errno
import io
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout, suppress
from pathlib import Path
from typing import Any, TextIO, cast

from stowage_app.model.errors import StowageError

EXIT_DONE = 0
EXIT_NO_PLAN = 1
EXIT_BAD_INPUT = 2
EXIT_INTERRUPTED = 130

# Windows reports a pipe with no reader as an invalid argument.
_READER_HAS_LEFT = {errno.EPIPE, errno.EINVAL, errno.EBADF}


def tell(message: str) -> None:
    """Says something to the person, and keeps it out of the command's output."""
    with suppress(OSError):
        print(message, file=sys.stderr or io.StringIO())


@contextmanager
def safe_streams() -> Iterator[None]:
    """Printing never raises in the block, so files still get written. Lost output is an error at its end."""
    output, messages = _SafeStream(sys.stdout), _SafeStream(sys.stderr)
    with redirect_stdout(cast(TextIO, output)), redirect_stderr(cast(TextIO, messages)):
        try:
            yield
        finally:
            output.flush()
            messages.flush()
            if output.failure and output.failure.errno not in _READER_HAS_LEFT:
                cause = str(output.failure.strerror).lower()
                raise StowageError(f"Cannot write to standard output: {cause}.")


class _SafeStream:
    def __init__(self, stream: TextIO | None) -> None:
        self._stream = stream or io.StringIO()
        self.failure: OSError | None = None
        if isinstance(stream, io.TextIOWrapper):
            # Windows gives a pipe or a file a code page, which may lack the letters of a port's name.
            chosen = stream.isatty() or "PYTHONIOENCODING" in os.environ
            stream.reconfigure(encoding=None if chosen else "utf-8", errors="replace")

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)

    def write(self, text: str) -> int:
        with self._noting_failure():
            self._stream.write(text)
        return len(text)

    def flush(self) -> None:
        with self._noting_failure():
            self._stream.flush()

    @contextmanager
    def _noting_failure(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            self.failure = self.failure or error
            # Or Python would try the buffered text again as it exits, and complain.
            with suppress(OSError), Path(os.devnull).open("wb") as nowhere:
                os.dup2(nowhere.fileno(), self._stream.fileno())
