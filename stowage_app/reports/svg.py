"""The picture as shapes and text, sharp at any size."""

import re
from pathlib import Path

from PySide6.QtCore import QPoint, QRect
from PySide6.QtGui import QFont, QFontInfo, QPainter
from PySide6.QtSvg import QSvgGenerator

from stowage_app.reports.formats import Options
from stowage_app.reports.handout import Handout, Progress
from stowage_app.reports.picture import Picture
from stowage_app.reports.qt_file import qt_file

_SCREEN_DPI = 96
_GROUP = b"\n<g "
_REST_OF_EMPTY_GROUP = re.compile(rb"[^>]*>\s*</g>\s*")
_FORBIDDEN_IN_XML = bytes(code for code in range(32) if code not in b"\t\n\r")


def write(handout: Handout, path: Path, options: Options, progress: Progress) -> None:
    picture = Picture(handout, options)
    with qt_file(path) as file:
        generator = QSvgGenerator()
        generator.setOutputDevice(file)
        generator.setResolution(_SCREEN_DPI)
        generator.setSize(picture.size)
        generator.setViewBox(QRect(QPoint(), picture.size))
        generator.setTitle(handout.title)
        generator.setDescription(handout.bay_description)
        with QPainter(generator) as painter:
            picture.paint(painter, progress)
    path.write_bytes(_tidied(path.read_bytes()))


def _tidied(svg: bytes) -> bytes:
    """Qt opens a group at every change of pen, drawn in or not, and lets control characters through.

    It also names just one font, perhaps by an alias of its own: a viewer that lacks it would use a serif.
    """
    font = QFont()
    named = f'font-family="{font.family()}"'.encode()
    with_fallbacks = f"font-family=\"'{QFontInfo(font).family()}', Arial, sans-serif\"".encode()
    return _GROUP.join(
        part.translate(None, _FORBIDDEN_IN_XML).replace(named, with_fallbacks)
        for part in svg.split(_GROUP)
        if not _REST_OF_EMPTY_GROUP.fullmatch(part)
    )
