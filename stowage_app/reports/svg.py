"""The picture as shapes and text, sharp at any size."""

import re
from pathlib import Path
from xml.sax.saxutils import quoteattr

from PySide6.QtCore import QPoint, QRect
from PySide6.QtGui import QFont, QFontInfo, QPainter
from PySide6.QtSvg import QSvgGenerator

from stowage_app.reports.checked_plan import CheckedPlan, Progress
from stowage_app.reports.formats import Options
from stowage_app.reports.picture import Picture
from stowage_app.reports.qt_file import qt_file

_SCREEN_DPI = 96
_GROUP = b"\n<g "
_UNMOVED = b'transform="matrix(1,0,0,1,0,0)"'
_ONE_TEXT = re.compile(rb"(\s*<text [^<]*</text>)\s*</g>\s*")
_INHERITED = re.compile(
    rb'\s(font-\w+="[^"]*"|(fill-opacity|stroke-opacity|stroke-width)="1"|stroke-line\w+="(square|bevel)"|%b)'
    % re.escape(_UNMOVED)
)
_FORBIDDEN_IN_XML = bytes(code for code in range(32) if code not in b"\t\n\r")


def write(checked: CheckedPlan, path: Path, options: Options, progress: Progress) -> None:
    picture = Picture(checked, options)
    with qt_file(path) as file:
        generator = QSvgGenerator()
        generator.setOutputDevice(file)
        generator.setResolution(_SCREEN_DPI)
        generator.setSize(picture.size)
        generator.setViewBox(QRect(QPoint(), picture.size))
        generator.setTitle(checked.title)
        generator.setDescription(checked.description)
        with QPainter(generator) as painter:
            picture.paint(painter, progress)
    path.write_bytes(_tidied(path.read_bytes()))


def _tidied(svg: bytes) -> bytes:
    """Qt lets control characters through, and repeats the whole pen and font for every shape.

    It also names just one font, perhaps by an alias of its own: a viewer that lacks it would use a serif.
    """
    font = QFont()
    head, root, *groups = svg.translate(None, _FORBIDDEN_IN_XML).split(_GROUP)
    fonts = f"font-family={quoteattr(f'{QFontInfo(font).family()!r}, Arial, sans-serif')} ".encode()
    body = b"".join(map(_lean_group, groups)).replace(f' font-family="{font.family()}"'.encode(), b"")
    return head + _GROUP + fonts + root + body


def _lean_group(group: bytes) -> bytes:
    attributes, _, content = group.partition(b">")
    if content.strip() == b"</g>":
        return b""
    if _UNMOVED in attributes and b" opacity=" not in attributes and (text := _ONE_TEXT.fullmatch(content)):
        # A text states all of its own look.
        return text[1]
    return _GROUP + _INHERITED.sub(b"", attributes).strip() + b">" + content
