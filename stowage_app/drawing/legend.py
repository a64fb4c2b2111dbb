"""The key to a picture's colours and signs."""

from dataclasses import dataclass

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QPainter

from stowage_app.drawing.box import paint_shell
from stowage_app.drawing.style import BayStyle
from stowage_app.drawing.symbols import paint_pin, paint_plug, paint_reefer, paint_restow_tape
from stowage_app.drawing.text import LEFT, draw_text, text_width
from stowage_app.model.voyage import Voyage

_LINE_HEIGHT = 1.8
_LONGEST_NAME = 14


@dataclass(frozen=True)
class _Entry:
    text: str
    rect: QRectF
    group: int | None


class Legend:
    """Laid out in lines of at most `width` from (0, 0), with text `size` high."""

    def __init__(self, voyage: Voyage, style: BayStyle, width: float, size: float = 12) -> None:
        self.style, self._size = style, size
        self._entries: list[_Entry] = []
        x = y = 0.0
        for text, group in _items(voyage, style):
            span = min(text_width(text, size, True), size * _LONGEST_NAME) + size * 2.4
            if x and x + span > width:
                x, y = 0, y + size * _LINE_HEIGHT
            self._entries.append(_Entry(text, QRectF(x, y, span, size * _LINE_HEIGHT), group))
            x += span
        self.height = y + size * _LINE_HEIGHT

    def group_at(self, point: QPointF) -> int | None:
        return next((entry.group for entry in self._entries if entry.rect.contains(point)), None)

    def paint(self, painter: QPainter, top_left: QPointF) -> None:
        size, style = self._size, self.style
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.translate(top_left)
        for entry in self._entries:
            painter.setOpacity(0.4 if entry.group is not None and style.fades(entry.group) else 1)
            self._paint_sign(
                painter, entry, QRectF(entry.rect.x() + 1, entry.rect.y() + size * 0.4, size, size)
            )
            chosen = entry.group is not None and entry.group == style.highlight
            colour = style.theme.muted if entry.group is None else style.theme.text
            draw_text(
                painter, entry.rect.adjusted(size * 1.5, 0, 0, 0), entry.text, size, colour, chosen, LEFT
            )
        painter.restore()

    def _paint_sign(self, painter: QPainter, entry: _Entry, rect: QRectF) -> None:
        style = self.style
        if entry.group is not None:
            paint_shell(painter, rect, style.fill(entry.group), style.monochrome)
        elif entry.text == "Restow":
            paint_restow_tape(
                painter, rect.adjusted(0, rect.height() / 4, 0, -rect.height() / 4), style.monochrome
            )
        elif entry.text == "Reefer":
            paint_reefer(painter, rect)
        elif entry.text == "Plug":
            paint_plug(painter, rect, QColor(style.theme.muted))
        else:
            paint_pin(painter, rect, style.monochrome)


def _items(voyage: Voyage, style: BayStyle) -> list[tuple[str, int | None]]:
    groups = sorted({style.group(box) for box in voyage.containers})
    signs = {
        "Restow": True,
        "Reefer": any(box.reefer for box in voyage.containers),
        "Plug": voyage.bay.plug_count > 0,
        "Pin": bool(voyage.pins),
    }
    return [
        *((style.group_name(voyage, group), group) for group in groups),
        *((name, None) for name, used in signs.items() if used),
    ]
