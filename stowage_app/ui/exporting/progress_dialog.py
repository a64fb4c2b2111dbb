"""One export, run off the window's thread behind a progress dialog."""

from collections.abc import Callable
from threading import Event

from PySide6.QtCore import QCoreApplication, QTimer
from PySide6.QtWidgets import QProgressDialog, QWidget

from stowage_app.model.errors import Cancelled
from stowage_app.reports.checked_plan import Progress
from stowage_app.ui.look.widgets import label
from stowage_app.ui.task import Task

Export = Callable[[Progress], None]

_STEPS = 1000
_REFRESH_MS = 50
_SHOW_AFTER_MS = 400
_TIDY_UP_SECONDS = 5


class ExportProgress(QProgressDialog):
    """Not modal: the export works on a snapshot, so the planner can carry on."""

    def __init__(self, text: str, work: Export, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Export")
        self.setLabel(label(text))
        self.setMinimumWidth(380)
        self.setRange(0, _STEPS)
        self.setMinimumDuration(_SHOW_AFTER_MS)
        self.setValue(0)
        self._work, self._share, self._over = work, 0.0, Event()
        self._refresh = QTimer(self, interval=_REFRESH_MS)
        self._refresh.timeout.connect(lambda: self.setValue(int(self._share * (_STEPS - 1))))
        self.worker = Task(self)
        self.worker.finished.connect(self._dismiss)
        self.worker.failed.connect(self._dismiss)
        self.canceled.connect(self._stop)
        if app := QCoreApplication.instance():
            app.aboutToQuit.connect(self._stop_and_wait)
        self.worker.start(self._run)
        self._refresh.start()

    def _run(self, cancel: Event) -> None:
        def report(share: float) -> None:
            if cancel.is_set():
                raise Cancelled
            self._share = share

        try:
            self._work(report)
        finally:
            self._over.set()

    def _stop(self) -> None:
        self._refresh.stop()
        self.worker.cancel()

    def _stop_and_wait(self) -> None:
        """The worker must remove its scratch file before the process ends."""
        self._stop()
        self._over.wait(_TIDY_UP_SECONDS)

    def _dismiss(self) -> None:
        self._refresh.stop()
        self.reset()
        self.deleteLater()
