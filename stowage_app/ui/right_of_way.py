"""Keeps Python's interpreter from stalling the window while worker threads run."""

import gc
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import contextmanager
from typing import TypeVar

from PySide6.QtCore import QEventLoop, Qt
from PySide6.QtGui import QGuiApplication

_Answer = TypeVar("_Answer")
_FRAME_SECONDS = 0.02
_UNNOTICED_SECONDS = 0.06

# The window takes the interpreter's lock hundreds of times a frame, and waits this long each time for a
# worker that is running Python code. The default is 5 ms. Windows waits in whole milliseconds, and would
# spin for anything less.
_SWITCH_SECONDS = 0.001 if sys.platform == "win32" else 0.0001
_NEVER = 2**31 - 1
_USUAL_SWITCH_SECONDS, _USUAL_THRESHOLDS = sys.getswitchinterval(), gc.get_threshold()

_workers: set[int] = set()
_lock = threading.Lock()


def skip_survivors(phase: str, collection: dict[str, int]) -> None:
    """For `gc.callbacks`. Every full collection would spend 100 ms on a large ship, in the midst of an edit.

    What has outlived one is not looked at again. It is still freed when its last reference goes.
    """
    if phase == "stop" and collection["generation"] == 2:
        gc.freeze()


@contextmanager
def window_first() -> Iterator[None]:
    """For a worker thread. Full garbage collections wait: during a compile each stops all for 250 ms."""
    modules = len(sys.modules)
    with _lock:
        _workers.add(threading.get_ident())
        sys.setswitchinterval(_SWITCH_SECONDS)
        gc.set_threshold(*_USUAL_THRESHOLDS[:2], _NEVER)
    try:
        yield
    finally:
        if len(sys.modules) > modules:
            # What a library and its compiler have built stays for good: later collections can skip it.
            gc.freeze()
        with _lock:
            _workers.discard(threading.get_ident())
            if not _workers:
                sys.setswitchinterval(_USUAL_SWITCH_SECONDS)
                gc.set_threshold(*_USUAL_THRESHOLDS)


def wait_for(work: Callable[[], _Answer]) -> _Answer:
    """Does `work` in a worker and hands back its answer. Meanwhile the window paints, but takes no input."""
    with ThreadPoolExecutor(1, "waited for") as worker:
        answer = worker.submit(window_first()(work))
        if wait([answer], _UNNOTICED_SECONDS).not_done:
            QGuiApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)
            while wait([answer], _FRAME_SECONDS).not_done:
                QGuiApplication.processEvents(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
            QGuiApplication.restoreOverrideCursor()
    return answer.result()
