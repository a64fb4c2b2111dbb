"""Qt for painting into files, on a machine that may have no display."""

import sys

from stowage_app.model.errors import StowageError
from stowage_app.qt_libraries import missing_library_advice

# On Windows Qt's offscreen platform finds no fonts, and the native one works without a screen.
_PLATFORM = "windows" if sys.platform == "win32" else "offscreen"
_WITHOUT_QT = "EDI, XLSX, CSV and HTML can be exported without it."


def start_qt() -> None:
    try:
        from PySide6.QtGui import QFontDatabase, QGuiApplication
    except ImportError as error:
        advice = missing_library_advice() or error
        raise StowageError(
            f"This format is drawn by Qt, which cannot load.\n{advice}\n{_WITHOUT_QT}"
        ) from error
    if QGuiApplication.instance() is None:
        QGuiApplication(["stowage", "-platform", _PLATFORM])
    if not QFontDatabase.families():
        raise StowageError(
            f"This format needs a font, and none is installed.\n"
            f"On Debian or Ubuntu: sudo apt install fonts-dejavu-core\n{_WITHOUT_QT}"
        )
