"""What happens on an exception that nobody expected: it is logged and shown, and the window carries on."""

import math
import platform
import sys
import threading
import time
import traceback
from contextlib import suppress
from datetime import datetime

from PySide6.QtCore import QObject, Qt, Signal, qVersion
from PySide6.QtGui import QFontDatabase
from PySide6.QtWidgets import QApplication, QDialog, QDialogButtonBox, QPlainTextEdit, QVBoxLayout, QWidget

from stowage_app import __version__
from stowage_app.model.errors import StowageError
from stowage_app.ui.dialogs import show_error
from stowage_app.ui.look.widgets import label, set_role
from stowage_app.ui.shell.folders import add_to_log, log_path

_QUIET_SECONDS = 3


def versions() -> str:
    return (
        f"Stowage {__version__}, Python {platform.python_version()}, Qt {qVersion()}, {platform.platform()}"
    )


class CrashReporter(QObject):
    _crashed = Signal(str)
    _refused = Signal(str)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._dialog: CrashDialog | None = None
        self._last_seen: dict[str, float] = {}
        # Queued: the exception may come from another thread, or from the middle of a paint.
        self._crashed.connect(self._show_crash, Qt.ConnectionType.QueuedConnection)
        self._refused.connect(self._show_refusal, Qt.ConnectionType.QueuedConnection)

    def install(self) -> None:
        sys.excepthook = lambda _kind, error, _trace: self._catch(error)
        threading.excepthook = lambda caught: self._catch(caught.exc_value or caught.exc_type())

    def _catch(self, error: BaseException) -> None:
        """Logs at once: during start-up there is no event loop yet, and may never be."""
        trace = "".join(traceback.format_exception(error))
        if self._is_repeating(trace):
            return
        if isinstance(error, StowageError):
            self._refused.emit(str(error))
            return
        entry = f"{datetime.now():%Y-%m-%d %H:%M:%S}  {versions()}\n{trace}"
        with suppress(OSError):
            print(entry, file=sys.stderr)
        add_to_log(entry)
        self._crashed.emit(entry)

    def _show_refusal(self, message: str) -> None:
        show_error(QApplication.activeWindow(), message)

    def _show_crash(self, entry: str) -> None:
        if self._dialog is None:
            self._dialog = CrashDialog(QApplication.activeWindow())
            self._dialog.destroyed.connect(self._forget_dialog)
        self._dialog.log.appendPlainText(entry)
        self._dialog.show()

    def _forget_dialog(self) -> None:
        self._dialog = None

    def _is_repeating(self, trace: str) -> bool:
        """A fault in every frame must not bury the window, or nobody could reach Save."""
        before, self._last_seen[trace] = self._last_seen.get(trace, -math.inf), time.monotonic()
        return self._last_seen[trace] - before < _QUIET_SECONDS


class CrashDialog(QDialog):
    """Not modal, so that the voyage can be saved while it is open."""

    def __init__(self, parent: QWidget | None) -> None:
        super().__init__(parent)
        self.setWindowTitle("Unexpected error")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.resize(680, 420)
        self.log = QPlainTextEdit(readOnly=True)
        self.log.setFont(QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont))
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        buttons.rejected.connect(self.reject)
        copy = buttons.addButton("Copy log", QDialogButtonBox.ButtonRole.ActionRole)
        set_role(copy, "primary")
        copy.clicked.connect(lambda: QApplication.clipboard().setText(self.log.toPlainText()))
        advice = (
            "Your voyage is still open and can be saved. If this happens again, "
            "copy the log and send it to whoever looks after Stowage for you."
        )
        layout = QVBoxLayout(self)
        layout.setContentsMargins(18, 16, 18, 14)
        layout.setSpacing(10)
        layout.addWidget(label("Something went wrong inside Stowage", "title"))
        layout.addWidget(label(advice, wrap=True))
        layout.addWidget(self.log)
        layout.addWidget(label(f"The log is also in {log_path()}", "muted", wrap=True))
        layout.addWidget(buttons)
