"""One container, seen from its end. The larger it is drawn, the more it says."""

import re
from functools import lru_cache

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from stowage_app.drawing.palette import INK, is_locode, place_of, port_letters
from stowage_app.drawing.port_colours import ink_on
from stowage_app.drawing.style import NO_MARKS, BayStyle, ColourBy, Marks
from stowage_app.drawing.symbols import (
    Sign,
    paint_cross,
    paint_padlock,
    paint_pin,
    paint_plug,
    paint_restow_tape,
    paint_sign,
    signs_of,
)
from stowage_app.drawing.text import draw_text, fitting_size
from stowage_app.model.ship import STANDARD_HEIGHT_M
from stowage_app.model.units import format_weight
from stowage_app.model.voyage import ON_ARRIVAL, Container, Voyage

FADED = 0.18
_AFT_END = 0.45
_PLAIN_BELOW = 7
_LEADING = 1.16
_BOX_NUMBER = re.compile(r"([A-Z]{4}) ?(\d{6,7})")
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
    as_cross: bool = False,
) -> None:
    """`as_cross` is for a long box in the aft section of its bay."""
    if is_patch(rect.width(), rect.height(), style):
        paint_patch(painter, rect, box, style, marks, as_cross)
        return
    if style.monochrome and not as_cross and min(rect.width(), rect.height()) < style.smallest_text:
        _paint_letter(painter, rect, voyage, box, style, marks)
        return
    fill = QColor(style.theme.surface) if box.id in marks.dimmed else style.fill(style.group(box))
    opacity = painter.opacity()
    painter.setOpacity(opacity * _strength(box, style, as_cross))
    paint_shell(painter, rect, fill, style.monochrome)
    if as_cross:
        paint_cross(painter, rect, QColor(style.theme.muted if style.monochrome else style.theme.text))
    else:
        _paint_face(painter, rect, voyage, box, style, marks, on_plug, ink_on(fill))
    painter.setOpacity(opacity)


def is_patch(width: float, height: float, style: BayStyle) -> bool:
    """Whether a box of this size is too small for anything but its colour."""
    return min(width, height) < _PLAIN_BELOW and not style.monochrome


def paint_patch(
    painter: QPainter, rect: QRectF, box: Container, style: BayStyle, marks: Marks, as_cross: bool
) -> None:
    """A restow has a dark foot, and dangerous goods a red dot."""
    strength = _strength(box, style, as_cross)
    painter.fillRect(rect, style.fill(style.group(box), strength))
    if strength == 1 and box.id in marks.restowed:
        painter.fillRect(rect.adjusted(0, rect.height() * 0.62, 0, 0), QColor(INK))
    if strength == 1 and box.details.dangerous_goods:
        across, down = rect.width() / 5, rect.height() / 5
        paint_sign(
            painter, rect.adjusted(across, down, -across, -down), Sign.DANGEROUS, False, style.smallest_text
        )


def _paint_letter(
    painter: QPainter, rect: QRectF, voyage: Voyage, box: Container, style: BayStyle, marks: Marks
) -> None:
    """A box on paper that its port's letter fills. A restow is outlined, and dangerous goods are black."""
    size, dangerous = style.smallest_text, bool(box.details.dangerous_goods)
    painter.fillRect(rect, QColor(INK) if dangerous else style.fill(style.group(box)))
    if box.id in marks.restowed:
        painter.setPen(QPen(QColor(INK), size / 12))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.drawRect(rect)
    if rect.height() >= size * 0.76 and rect.width() >= size * 0.56:
        letter = port_letters(voyage).get(box.discharge, "?")
        draw_text(painter, rect.adjusted(-size, 0, size, 0), letter, size, "#ffffff" if dangerous else INK)


def _strength(box: Container, style: BayStyle, as_cross: bool) -> float:
    return FADED if style.fades(box) else _AFT_END if as_cross and not style.monochrome else 1


def pin_rect(box: QRectF) -> QRectF:
    size = min(max(box.height() * 0.3, 13), box.height() * 0.7, box.width(), 26)
    return QRectF(box.right() - size, box.top(), size, size)


def paint_shell(painter: QPainter, rect: QRectF, fill: QColor, monochrome: bool) -> None:
    radius = min(rect.height() * 0.07, 5)
    painter.setPen(QPen(QColor(INK) if monochrome else fill.darker(128), min(1.0, rect.height() / 16)))
    painter.setBrush(fill)
    if radius > 1 and not monochrome:
        painter.drawRoundedRect(rect, radius, radius)
    else:
        painter.drawRect(rect)


def paint_hold_mark(painter: QPainter, rect: QRectF, box: str, style: BayStyle, marks: Marks) -> None:
    """The padlock of a box that keeps its slot, or the pin of one that keeps its stack."""
    if box in marks.locked:
        paint_padlock(painter, pin_rect(rect))
    elif box in marks.pinned:
        paint_pin(painter, pin_rect(rect), style.monochrome)


def _paint_face(
    painter: QPainter,
    rect: QRectF,
    voyage: Voyage,
    box: Container,
    style: BayStyle,
    marks: Marks,
    on_plug: bool,
    ink: QColor,
) -> None:
    face, smallest = QRectF(rect), style.smallest_text
    if box.id in marks.dimmed:
        if smallest <= min(face.height() * 1.1, face.width() * 1.3):
            letter = port_letters(voyage).get(box.discharge, "?")
            draw_text(painter, face.adjusted(-smallest, 0, smallest, 0), letter, smallest, style.theme.muted)
        return
    if box.id in marks.restowed:
        face.setHeight(rect.height() - min(max(rect.height() * 0.15, 3), rect.height() * 0.25))
        paint_restow_tape(painter, QRectF(face.bottomLeft(), rect.bottomRight()), style.monochrome)
    taken = _paint_signs(painter, face, box, style, on_plug, ink)
    lines = _lines(voyage, box, style, face, taken)
    top = face.center().y() - sum(size for _, size, _ in lines) * _LEADING / 2
    for text, size, bold in lines:
        line = QRectF(face.left() - size, top, face.width() + 2 * size, size * _LEADING)
        draw_text(painter, line, text, size, ink, bold)
        top = line.bottom()
    paint_hold_mark(painter, rect, box.id, style, marks)


def _paint_signs(
    painter: QPainter, face: QRectF, box: Container, style: BayStyle, on_plug: bool, ink: QColor
) -> float:
    """In the corners. Returns how much of the last line's width they take."""
    side, smallest = min(face.height(), face.width()), style.smallest_text
    lettered = side >= smallest * 2.8
    size = max(side * 0.22, smallest * 1.15) if lettered else side * 0.38
    signs = signs_of(box)
    if Sign.HIGH_CUBE in signs:
        signs.remove(Sign.HIGH_CUBE)
        corner = QRectF(face.x(), face.y(), min(size, side * 0.3), min(size, side * 0.3))
        paint_sign(painter, corner, Sign.HIGH_CUBE, style.monochrome, smallest)
    lefts = (face.left(), face.right() - size)
    corners = [QRectF(x, y, size, size) for y in (face.bottom() - size, face.top()) for x in lefts]
    del corners[2]
    if lettered and _is_narrow(face, style):
        corners = [QRectF(x, face.top(), size, size) for x in reversed(lefts)]
    for sign, corner in zip(signs, corners, strict=False):
        dangerous = box.details.dangerous_goods[0].imdg_class if sign is Sign.DANGEROUS else ""
        text = dangerous if fitting_size(dangerous, size, size, True) >= smallest else dangerous[:1]
        if sign is Sign.LONG and lettered:
            inwards = size * 0.5
            corner.adjust(*((0, 0, inwards, 0) if corner.left() == face.left() else (-inwards, 0, 0, 0)))
        paint_sign(painter, corner, sign, style.monochrome, smallest, text)
    on_plug = on_plug and not style.monochrome
    if on_plug and lettered and len(signs) < 2:
        paint_plug(painter, corners[1].adjusted(size * 0.1, 0, -size * 0.1, -size * 0.15), ink)
    return size * (1.7 if signs else 0.9 if on_plug else 0) * lettered


def _is_narrow(face: QRectF, style: BayStyle) -> bool:
    """On paper such a box has its signs beside its port's letter, clear of its number."""
    return style.monochrome and face.width() < style.smallest_text * 4.5


def _lines(voyage: Voyage, box: Container, style: BayStyle, face: QRectF, taken: float) -> list[_Line]:
    """The POD, then as room allows the weight and the number. `taken` is as from `_paint_signs`."""
    width, height, smallest = face.width() * 0.92, face.height(), style.smallest_text
    if style.true_heights and box.height_m > STANDARD_HEIGHT_M:
        height *= float(STANDARD_HEIGHT_M / box.height_m)
    room = int((height * 0.94 - smallest * 0.3) / (smallest * _LEADING)) - 1
    signs_on_top = bool(taken) and _is_narrow(face, style)
    taken = 0 if signs_on_top else taken
    details: list[_Line] = []
    if room > 0:
        small = min(max(height * 0.19, smallest + (room > 3)), smallest * 2.5)
        # Sized as a weight of full length, so that neighbours match.
        usual = max(fitting_size("00.0 t", width, small), smallest)
        sized = (
            (text, fitting_size(text, width - taken, usual), False) for text in _facts(voyage, box, style)
        )
        details = [line for line in sized if line[1] >= smallest][:1]
        clear = width if details or style.monochrome else width - taken
        details = _number(box.id, clear, small, smallest, room - len(details)) + details
        if style.monochrome and room == 1:
            # A printed plan is worked from by the boxes' numbers.
            details = _number(box.id, width, small, smallest, 1) or details
    left = (height * 0.94 - sum(size for _, size, _ in details) * _LEADING) / _LEADING
    share = (0.66, 0.38, 0.28, 0.24)[len(details)]
    largest = min(height * share, left, face.width() * 0.6, smallest * 4)
    if smallest <= min(height * 1.1, face.width() * 1.3):
        largest = max(largest, smallest)
    call = box.discharge
    letter = port_letters(voyage).get(call, "?")
    code = letter if signs_on_top else _code(voyage, call)
    heading = _heading(code, letter, int(width * 0.92), int(largest), smallest)
    return [heading, *details] if heading else []


def _number(box: str, width: float, largest: float, smallest: int, lines: int) -> list[_Line]:
    """Whole, on two lines if need be; else its last figures, which are what people read out."""
    parts = (
        match.groups()
        if (match := _BOX_NUMBER.fullmatch(box))
        else (box[: len(box) // 2], box[len(box) // 2 :])
    )
    for texts in ((box,), parts, (f"…{box[-7:]}",), (f"…{box[-4:]}",), (box[-4:],)):
        size = min(fitting_size(text, width, largest) for text in texts)
        if len(texts) > 1:
            size = min(size, max(int(largest * 0.85), smallest))
        cramped = texts == (box,) and lines > 1 and size < min(smallest + 2, int(largest * 0.85))
        if size >= smallest and len(texts) <= lines and not cramped:
            return [(text, size, False) for text in texts]
    return []


def _code(voyage: Voyage, call: int) -> str:
    return (voyage.port(call).code or str(call)) if call in voyage.calls else "?"


def _facts(voyage: Voyage, box: Container, style: BayStyle) -> list[str]:
    """Longest first."""
    if style.colour_by is ColourBy.POL:
        return ["on board" if box.load == ON_ARRIVAL else f"ex {_code(voyage, box.load)}"]
    weights = [format_weight(round(box.weight_kg, places) or box.weight_kg) for places in (-2, -3)]
    if style.colour_by is ColourBy.SIZE and box.type:
        return [f"{box.type} {weights[0]}", box.type]
    typed = (
        [f"{box.type} {weights[0]}", f"{box.type} {weights[0][:-2]}"] if box.type and style.monochrome else []
    )
    return [*typed, *weights]


@lru_cache(maxsize=1024)
def _heading(code: str, letter: str, width: int, largest: int, smallest: int) -> _Line | None:
    """The POD in full, else its three letters of place, else its one letter."""
    if largest < smallest:
        return None
    for text, least in ((code, min(smallest + 2, largest)), (place_of(code), smallest)):
        # Every UN/LOCODE is sized as a wide one, so that neighbours match.
        measured = "H" * len(text) if is_locode(code) else text
        size = min(
            fitting_size(measured, width, largest, True), fitting_size(text, width * 1.15, largest, True)
        )
        if size >= least:
            return text, size, True
    return letter, largest, True
