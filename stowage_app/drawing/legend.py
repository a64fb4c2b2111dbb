"""The key to a picture's colours and signs."""

from dataclasses import dataclass

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QPainter

from stowage_app.drawing.box import paint_shell
from stowage_app.drawing.palette import port_letters
from stowage_app.drawing.port_colours import ink_on
from stowage_app.drawing.style import BayStyle, ColourBy
from stowage_app.drawing.symbols import (
    Sign,
    paint_blocked,
    paint_padlock,
    paint_pin,
    paint_plug,
    paint_restow_tape,
    paint_sign,
    signs_of,
)
from stowage_app.drawing.text import LEFT, draw_text, text_width
from stowage_app.model.remembering import remembered
from stowage_app.model.voyage import Container, Voyage

_LINE_HEIGHT = 1.7
_LONGEST_NAME = 14
_RESTOW, _PLUG, _PIN, _LOCK, _BLOCKED = "Restow", "Plug", "Pin", "Locked", "Blocked"


@dataclass(frozen=True)
class _Entry:
    text: str
    rect: QRectF
    group: int | None


class Legend:
    """Laid out in lines of at most `width` from (0, 0), with text `size` high."""

    def __init__(self, voyage: Voyage, style: BayStyle, width: float, size: float = 12) -> None:
        self.style, self._size = style, (size := max(size, style.smallest_text))
        self._letters = port_letters(voyage) if style.colour_by is ColourBy.POD else {}
        self._entries: list[_Entry] = []
        x = y = 0.0
        for text, group in _items(voyage, style):
            span = min(text_width(text, size, group is not None), size * _LONGEST_NAME) + size * 2.3
            if x and x + span > width + size / 2:
                x, y = 0, y + size * _LINE_HEIGHT
            self._entries.append(_Entry(text, QRectF(x, y, span, size * _LINE_HEIGHT), group))
            x += span
        self.height = y + size * _LINE_HEIGHT
        self.rest_of_line = QRectF(x, y, max(width - x, 0), size * _LINE_HEIGHT)

    def group_at(self, point: QPointF) -> int | None:
        return next((entry.group for entry in self._entries if entry.rect.contains(point)), None)

    def paint(self, painter: QPainter, top_left: QPointF) -> None:
        size, style = self._size, self.style
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.translate(top_left)
        for entry in self._entries:
            chosen = entry.group is not None and entry.group == style.highlight
            painter.setOpacity(1 if chosen or entry.group is None or style.highlight is None else 0.4)
            sign = QRectF(entry.rect.x() + 1, entry.rect.y() + size * 0.25, size * 1.2, size * 1.2)
            if entry.group is None:
                self._paint_sign(
                    painter, entry.text, sign.adjusted(size / 10, size / 10, -size / 10, -size / 10)
                )
            else:
                self._paint_swatch(painter, entry.group, sign)
            colour = style.theme.muted if entry.group is None else style.theme.text
            name = entry.rect.adjusted(size * 1.6, 0, 0, 0)
            draw_text(painter, name, entry.text, size, colour, chosen, LEFT)
        painter.restore()

    def _paint_swatch(self, painter: QPainter, group: int, rect: QRectF) -> None:
        fill = self.style.fill(group)
        paint_shell(painter, rect, fill, self.style.monochrome)
        size = max(self._size * 0.9, self.style.smallest_text)
        draw_text(painter, rect, self._letters.get(group, ""), size, ink_on(fill), True)

    def _paint_sign(self, painter: QPainter, name: str, rect: QRectF) -> None:
        style, muted = self.style, QColor(self.style.theme.muted)
        if name == _RESTOW:
            paint_restow_tape(
                painter, rect.adjusted(0, rect.height() / 4, 0, -rect.height() / 4), style.monochrome
            )
        elif name == _PLUG:
            paint_plug(painter, rect, muted)
        elif name == _PIN:
            paint_pin(painter, rect, style.monochrome)
        elif name == _LOCK:
            paint_padlock(painter, rect)
        elif name == _BLOCKED:
            paint_blocked(painter, rect, QColor(style.theme.danger))
        elif name == Sign.HIGH_CUBE:
            paint_shell(painter, rect, QColor("#ffffff" if style.monochrome else "#c5ced9"), style.monochrome)
            corner = QRectF(rect.topLeft(), rect.size() * 0.6)
            paint_sign(painter, corner, Sign.HIGH_CUBE, style.monochrome, style.smallest_text)
        else:
            grown = rect.adjusted(*(way * rect.height() * 0.06 for way in (-1, -1, 1, 1)))
            paint_sign(painter, grown, Sign(name), style.monochrome, style.smallest_text)


@remembered
def _signs_carried(boxes: tuple[Container, ...]) -> set[Sign]:
    # Boxes are many, but their kinds are few.
    kinds = {(b.reefer, b.on_top, b.length, b.height_m, id(b.details)): b for b in boxes}
    return {sign for box in kinds.values() for sign in signs_of(box)}


def _items(voyage: Voyage, style: BayStyle) -> list[tuple[str, int | None]]:
    groups = sorted({style.group(box) for box in voyage.containers})
    carried = _signs_carried(voyage.containers)
    signs = {
        _RESTOW: True,
        **{sign.value: sign in carried for sign in Sign},
        _PLUG: any(stack.plugs for stack in voyage.layout.stacks),
        _PIN: any(pin.tier is None for pin in voyage.pins),
        _LOCK: any(pin.tier is not None for pin in voyage.pins) or bool(voyage.locks),
        _BLOCKED: bool(voyage.blocked),
    }
    return [
        *((style.group_name(voyage, group), group) for group in groups),
        *((name, None) for name, used in signs.items() if used),
    ]
