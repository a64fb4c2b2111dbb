"""Qt for painting into files, on a machine that may have no display."""

import sys

from stowage_app.model.errors import StowageError

# On Windows Qt's offscreen platform finds no fonts, and the native one works without a screen.
_PLATFORM = "windows" if sys.platform == "win32" else "offscreen"
_WITHOUT_QT = "XLSX, CSV and HTML can be exported without it."


def start_qt() -> None:
    try:
        from PySide6.QtGui import QFontDatabase, QGuiApplication
    except ImportError as error:
        raise StowageError(
            f"This format is drawn by Qt, which cannot load: {error}.\n"
            "On Debian or Ubuntu: sudo apt install libegl1 libgl1 libglib2.0-0 libdbus-1-3 libfontconfig1 "
            f"libxkbcommon0\n{_WITHOUT_QT}"
        ) from error
    if QGuiApplication.instance() is None:
        QGuiApplication(["stowage", "-platform", _PLATFORM])
    if not QFontDatabase.families():
        raise StowageError(
            f"This format needs a font, and none is installed.\n"
            f"On Debian or Ubuntu: sudo apt install fonts-dejavu-core\n{_WITHOUT_QT}"
        )
