"""One export, run off the window's thread behind a progress dialog."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from threading import Event

from PySide6.QtCore import QCoreApplication, Qt, QTimer, Signal
from PySide6.QtWidgets import QProgressDialog, QWidget

from stowage_app.model.errors import Cancelled, StowageError
from stowage_app.reports.handout import Progress
from stowage_app.ui.look.widgets import label

_STEPS = 1000
_POLL_MS = 40
_SHOW_AFTER_MS = 400


class ExportTask(QProgressDialog):
    """Emits one of `succeeded`, `stopped` and `failed`, always after `ended`."""

    ended = Signal()
    succeeded = Signal()
    stopped = Signal()
    failed = Signal(str)

    def __init__(self, text: str, work: Callable[[Progress], None], parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Export")
        self.setLabel(label(text))
        self.setMinimumWidth(380)
        self.setRange(0, _STEPS)
        self.setAutoReset(False)
        self.setMinimumDuration(_SHOW_AFTER_MS)
        self.setValue(0)
        self._share = 0.0
        self._stop = Event()
        self.canceled.connect(self._stop.set)
        if app := QCoreApplication.instance():
            app.aboutToQuit.connect(self.abandon, Qt.ConnectionType.DirectConnection)
        self._pool = ThreadPoolExecutor(1, "export")
        self._work = self._pool.submit(work, self._report)
        self._poll = QTimer(self, interval=_POLL_MS)
        self._poll.timeout.connect(self._follow)
        self._poll.start()

    def abandon(self) -> None:
        """Stop, and wait until the worker has let go of Qt and of its scratch file."""
        self._stop.set()
        self._pool.shutdown()

    def _report(self, share: float) -> None:
        if self._stop.is_set():
            raise Cancelled
        self._share = share

    def _follow(self) -> None:
        if not self._work.done():
            if not self._stop.is_set():
                self.setValue(round(self._share * _STEPS))
            return
        self._poll.stop()
        self._pool.shutdown()
        self.reset()
        self.deleteLater()
        self.ended.emit()
        try:
            self._work.result()
        except Cancelled:
            self.stopped.emit()
        except StowageError as error:
            self.failed.emit(str(error))
        else:
            self.succeeded.emit()
