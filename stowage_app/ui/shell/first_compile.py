"""Compiles the solvers in a process of its own. In a thread, a first launch would stutter for a minute."""

import sys
from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QObject, QProcess

import stowage_app


class FirstCompile(QProcess):
    """Fills the store of compiled code, or finds it full. `then` is called however that ends."""

    def __init__(self, parent: QObject, then: Callable[[], object]) -> None:
        super().__init__(parent)
        self.setProgram(sys.executable)
        # In the self-contained folder the executable is the window itself.
        self.setArguments(
            ["--compile"] if getattr(sys, "frozen", False) else ["-m", "stowage_app", "--compile"]
        )
        self.setWorkingDirectory(str(Path(stowage_app.__file__).parents[1]))
        self.setStandardOutputFile(QProcess.nullDevice())
        self.setStandardErrorFile(QProcess.nullDevice())
        self.stateChanged.connect(lambda state: state == QProcess.ProcessState.NotRunning and then())

    def abandon(self) -> None:
        """The kernels that are done stay in the store."""
        self.blockSignals(True)
        self.kill()
        self.waitForFinished()
