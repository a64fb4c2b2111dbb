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
# Qt opens a group at every change of pen or font, drawn in or not, and passes on characters that XML forbids.
_WASTE = re.compile(rb"<g [^>]*>\s*</g>\s*|[\x00-\x08\x0b\x0c\x0e-\x1f]")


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
    path.write_bytes(_with_fallback_font(_WASTE.sub(b"", path.read_bytes())))


def _with_fallback_font(svg: bytes) -> bytes:
    """Qt names one font, perhaps by an alias of its own; a viewer that lacks it would use a serif."""
    font = QFont()
    families = f"'{QFontInfo(font).family()}', Arial, sans-serif"
    return svg.replace(f'font-family="{font.family()}"'.encode(), f'font-family="{families}"'.encode())
