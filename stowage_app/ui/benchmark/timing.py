"""One line of the benchmark's table."""

import threading
import time
from collections.abc import Callable
from dataclasses import dataclass

from PySide6.QtWidgets import QApplication

_PAUSE_SECONDS, _LONGEST_WAIT_SECONDS = 0.7, 120


@dataclass(frozen=True)
class Timing:
    what: str
    ms: float
    target_ms: float | None = None

    @property
    def missed(self) -> bool:
        return self.target_ms is not None and self.ms > self.target_ms

    def row(self) -> str:
        verdict = "" if self.target_ms is None else "missed" if self.missed else "met"
        return f"| {self.what} | {self.ms:,.1f} | {self.target_ms or ''} | {verdict} |"


def elapsed_ms(work: Callable[[], object]) -> float:
    started = time.perf_counter()
    work()
    return (time.perf_counter() - started) * 1000


def shown_ms(work: Callable[[], object]) -> float:
    """Until the window has painted what the work changed."""
    return elapsed_ms(work) + elapsed_ms(QApplication.processEvents)


def let_workers_finish() -> None:
    """An edit is followed by an autosave and by plain loading, and a stopped solve takes time to end."""
    started = time.monotonic()
    while (waited := time.monotonic() - started) < _PAUSE_SECONDS or (
        threading.active_count() > 1 and waited < _LONGEST_WAIT_SECONDS
    ):
        QApplication.processEvents()
        time.sleep(0.05)
