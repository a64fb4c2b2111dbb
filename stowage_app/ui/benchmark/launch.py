"""From starting Python to the example painted in the window. Run as a module, it is one such launch."""

import os
import subprocess
import sys
import time
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from PySide6.QtCore import QEvent, QObject, QTimer
from PySide6.QtWidgets import QApplication

from stowage_app.ui.benchmark.timing import Timing
from stowage_app.ui.shell.application import start
from stowage_app.ui.shell.examples import SHIP
from stowage_app.ui.shell.first_compile import FirstCompile
from stowage_app.ui.shell.window import MainWindow

_LAUNCHES = 5


def launch_timings(scratch: Path) -> Iterator[Timing]:
    # The first launch leaves bytecode behind, as installing does, even where Python is told to write none.
    environment = {**os.environ, "PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": str(scratch)}
    _launch_ms(environment)
    times = [_launch_ms(environment) for _ in range(_LAUNCHES)]
    yield Timing(f"Warm launch to the example ship on screen, median of {_LAUNCHES}", median(times), 1500)


def _launch_ms(environment: dict[str, str]) -> float:
    started = time.time()
    painted = subprocess.check_output([sys.executable, "-m", __name__], env=environment, timeout=60)
    return (float(painted) - started) * 1000


class _FirstPaint(QObject):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window = window
        window.bay.canvas.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Paint and self._window.document.voyage.containers:
            QTimer.singleShot(0, self._report)
        return False

    def _report(self) -> None:
        print(time.time(), flush=True)
        for compiler in self._window.findChildren(FirstCompile):
            compiler.abandon()
        os._exit(0)


if __name__ == "__main__":
    _FirstPaint(start(SHIP.path))
    QApplication.exec()
