"""What to tell someone whose window cannot open. Imports no Qt, which may be what is broken."""

import ctypes
import os
import shutil
import subprocess
import sys
from contextlib import suppress
from datetime import datetime

from stowage_app import __version__
from stowage_app.qt_libraries import missing_library_advice
from stowage_app.ui.shell.folders import add_to_log, log_path

_WINDOWS_ERROR_ICON = 0x10
_DESKTOP_MESSAGE_PROGRAMS = (
    ("zenity", "--error", "--no-markup", "--text"),
    ("kdialog", "--error"),
    ("xmessage",),
)
_WITHOUT_A_WINDOW = """The command line needs no window:
  stowage solve VOYAGE.json -o PLAN.json
  stowage export PLAN.json -o PLAN.html"""


def report_failed_launch(advice: str, trace: str = "") -> None:
    """Logs and prints it. A program started from an icon has no console, and shows a message box too."""
    if add_to_log(f"{datetime.now():%Y-%m-%d %H:%M:%S}  Stowage {__version__}\n{advice}\n{trace}"):
        advice += f"\n\nThis is also in {log_path()}"
    with suppress(OSError):
        print(advice, file=sys.stderr, flush=True)
    with suppress(OSError):
        _show_without_qt(advice)


def _show_without_qt(text: str) -> None:
    if sys.platform == "win32":
        if sys.__stderr__ is None:
            ctypes.windll.user32.MessageBoxW(None, text, "Stowage", _WINDOWS_ERROR_ICON)
    elif not sys.stderr.isatty() and not _missing_display_advice():
        for command in _DESKTOP_MESSAGE_PROGRAMS:
            if shutil.which(command[0]):
                subprocess.Popen([*command, text], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
                return


def graphics_advice(complaint: str) -> str:
    """Qt's own `complaint` often blames the wrong library, so it is shown only when no cause is found."""
    causes = [cause for cause in (_missing_display_advice(), missing_library_advice()) if cause]
    return "\n\n".join(["Stowage cannot open its window.", *(causes or [complaint]), _WITHOUT_A_WINDOW])


def _missing_display_advice() -> str:
    if sys.platform != "linux" or os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY"):
        return ""
    return "There is no display. Start it from a desktop, or log in with `ssh -X`."
