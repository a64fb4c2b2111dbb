"""One container, seen from its end. The larger it is drawn, the more it says."""

from functools import lru_cache

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPainter, QPen

from stowage_app.drawing.palette import INK
from stowage_app.drawing.port_colours import ink_on
from stowage_app.drawing.style import NO_MARKS, BayStyle, ColourBy, Marks
from stowage_app.drawing.symbols import paint_pin, paint_plug, paint_reefer, paint_restow_tape
from stowage_app.drawing.text import SMALLEST_TEXT, draw_text, fitting_size
from stowage_app.model.units import format_weight
from stowage_app.model.voyage import ON_ARRIVAL, Container, Voyage

_FADED = 0.18
_LOCODE_LENGTH = 5
_COMFORTABLE_TEXT = 9
_Line = tuple[str, int, bool]
"""Text, size and whether it is bold."""


def paint_box(
    painter: QPainter,
    rect: QRectF,
    voyage: Voyage,
    box: Container,
    style: BayStyle,
    marks: Marks = NO_MARKS,
    on_plug: bool = False,
) -> None:
    group = style.group(box)
    fill, opacity = style.fill(group), painter.opacity()
    ink = ink_on(fill)
    if style.fades(group):
        painter.setOpacity(opacity * _FADED)
    paint_shell(painter, rect, fill, style.monochrome)
    face = QRectF(rect)
    if box.id in marks.restowed:
        face.setHeight(rect.height() * 0.85)
        tape = QRectF(face.bottomLeft(), rect.bottomRight())
        paint_restow_tape(painter, tape, style.monochrome)
    if box.id in marks.pinned:
        face.setTop(pin_rect(rect).center().y())
    sign = min(max(min(rect.height(), rect.width()) * 0.22, 8), rect.height() * 0.45)
    taken = sign * (1.7 if box.reefer else 0.9 if on_plug else 0)
    _paint_lines(painter, face, _lines(voyage, box, style, face, taken), ink)
    if box.reefer:
        paint_reefer(painter, QRectF(face.left(), face.bottom() - sign, sign, sign))
    if on_plug:
        paint_plug(
            painter, QRectF(face.right() - sign * 0.9, face.bottom() - sign, sign * 0.8, sign * 0.85), ink
        )
    if box.id in marks.pinned:
        paint_pin(painter, pin_rect(rect), style.monochrome)
    painter.setOpacity(opacity)


def pin_rect(box: QRectF) -> QRectF:
    size = min(max(box.height() * 0.3, 13), box.height() * 0.7, box.width(), 26)
    return QRectF(box.right() - size, box.top(), size, size)


def paint_shell(painter: QPainter, rect: QRectF, fill: QColor, monochrome: bool) -> None:
    radius = min(rect.height() * 0.07, 5)
    painter.setPen(QPen(QColor(INK) if monochrome else fill.darker(128), min(1.0, rect.height() / 16)))
    painter.setBrush(fill)
    painter.drawRoundedRect(rect, radius, radius)


def _paint_lines(painter: QPainter, face: QRectF, lines: list[_Line], ink: QColor) -> None:
    top = face.center().y() - sum(size for _, size, _ in lines) * 0.6
    for text, size, bold in lines:
        draw_text(painter, QRectF(face.left(), top, face.width(), size * 1.2), text, size, ink, bold)
        top += size * 1.2


def _lines(voyage: Voyage, box: Container, style: BayStyle, face: QRectF, taken: float) -> list[_Line]:
    """`taken` is how much of the last line's width goes to the signs in the corners."""
    width, height = face.width() * 0.9, face.height()
    small = min(max(height * 0.2, 8), 18)
    details: list[_Line] = []
    if height >= 22:
        # Sized as a weight of full length, so that neighbours match.
        usual = fitting_size("00.0 t", width, small)
        sized = (
            (text, fitting_size(text, width - taken, usual), False) for text in _details(voyage, box, style)
        )
        details += [line for line in sized if line[1] >= SMALLEST_TEXT][:1]
    if height >= 33:
        details.insert(0, (box.id, fitting_size(box.id, width, small), False))
    details = [line for line in details if line[1] >= SMALLEST_TEXT]
    largest = min(height * (0.62, 0.38, 0.28)[len(details)], face.width() * 0.4, 28)
    heading = _heading(_code(voyage, box.discharge), box.discharge, int(width * 0.9), int(largest))
    return [heading, *details] if heading else []


def _code(voyage: Voyage, call: int) -> str:
    return (voyage.port(call).code or str(call)) if call in voyage.calls else "?"


def _details(voyage: Voyage, box: Container, style: BayStyle) -> list[str]:
    """Longest first."""
    if style.colour_by is ColourBy.POL:
        return ["on board" if box.load == ON_ARRIVAL else f"ex {_code(voyage, box.load)}"]
    return [format_weight(round(box.weight_kg, places) or box.weight_kg) for places in (-2, -3)]


@lru_cache(maxsize=1024)
def _heading(code: str, call: int, width: int, largest: int) -> _Line | None:
    """The POD in full, else its three letters of place, else the number of its call."""
    # Every UN/LOCODE is sized as a wide one, so that neighbours match.
    is_locode = len(code) == _LOCODE_LENGTH and code.isascii() and code.isupper()
    short = code[2:] if is_locode else code[:3]
    for text, smallest in ((code, _COMFORTABLE_TEXT), (short, SMALLEST_TEXT - 1), (str(call), 5)):
        measured = "H" * len(text) if is_locode else text
        size = min(
            fitting_size(measured, width, largest, True), fitting_size(text, width * 1.15, largest, True)
        )
        if size >= min(smallest, max(largest, 5)):
            return text, size, True
    return None
