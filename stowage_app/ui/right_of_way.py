"""Keeps Python's interpreter from stalling the window while worker threads run."""

import gc
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager

# The window takes the interpreter's lock hundreds of times a frame, and waits this long each time for a
# worker that is running Python code. The default is 5 ms. Windows waits in whole milliseconds, and would
# spin for anything less.
_SWITCH_SECONDS = 0.001 if sys.platform == "win32" else 0.0001
_NEVER = 2**31 - 1
_USUAL_SWITCH_SECONDS, _USUAL_THRESHOLDS = sys.getswitchinterval(), gc.get_threshold()

_workers: set[int] = set()
_lock = threading.Lock()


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
