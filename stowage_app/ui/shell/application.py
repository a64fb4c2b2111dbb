"""The life of the process: Qt, the window, and a prompt exit."""

import gc
import os
import signal
import sys
import threading
from pathlib import Path

from PySide6.QtCore import QSettings, QTimer, QtMsgType, qInstallMessageHandler
from PySide6.QtWidgets import QApplication

from stowage_app import __version__
from stowage_app.ui.look.icons import app_icon
from stowage_app.ui.right_of_way import skip_survivors
from stowage_app.ui.shell.appearance import Appearance
from stowage_app.ui.shell.crash import CrashReporter
from stowage_app.ui.shell.failed_launch import graphics_advice, report_failed_launch
from stowage_app.ui.shell.first_compile import FirstCompile
from stowage_app.ui.shell.folders import HOME_VARIABLE
from stowage_app.ui.shell.launch import open_first_voyage
from stowage_app.ui.shell.window import MainWindow

_HEAD_START_MS = 200
"""For the window to paint itself before the solvers start loading and compete with it."""


def run(file: Path | None) -> int:
    # Ctrl-C in the terminal ends the program at once; unsaved work is offered back at the next launch.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    window = start(file)
    status = QApplication.exec()
    window.deleteLater()
    return leave(status)


def start(file: Path | None) -> MainWindow:
    app = create_application()
    CrashReporter(app).install()
    window = MainWindow(Appearance(app))
    window.show()
    QTimer.singleShot(0, window, lambda: open_first_voyage(window, file))
    compiling = FirstCompile(window, window.solving.warm_up)
    QTimer.singleShot(_HEAD_START_MS, compiling, compiling.start)
    app.aboutToQuit.connect(compiling.abandon)
    return window


def leave(status: int) -> int:
    """Hands `status` back, unless a worker is still busy: then the process ends here."""
    if threading.active_count() > 1:
        # A compile or a MIP cannot be interrupted, and would crash if Python were taken down around it.
        QSettings().sync()
        os._exit(status)
    return status


def create_application() -> QApplication:
    gc.callbacks.append(skip_survivors)
    app = _connect_to_display()
    app.setOrganizationName("Stowage")
    app.setApplicationName("Stowage")
    app.setApplicationVersion(__version__)
    app.setDesktopFileName("stowage")
    app.setWindowIcon(app_icon())
    QSettings.setDefaultFormat(QSettings.Format.IniFormat)
    if home := os.environ.get(HOME_VARIABLE):
        QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, home)
    return app


def _connect_to_display() -> QApplication:
    """Qt aborts the process when it cannot; its last message is the only chance to give advice."""
    complaints: list[str] = []

    def listen(kind: QtMsgType, _context: object, message: str) -> None:
        if kind == QtMsgType.QtFatalMsg:
            report_failed_launch(graphics_advice(next(iter(complaints), message)))
            os._exit(1)
        complaints.append(message)

    qInstallMessageHandler(listen)
    app = QApplication(sys.argv[:1])
    qInstallMessageHandler(None)
    return app
