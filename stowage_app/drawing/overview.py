"""Every departure side by side."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPainter, QPen

from stowage_app.drawing.bay import fit_grid, paint_bay
from stowage_app.drawing.grid import Grid
from stowage_app.drawing.profile import Profile, paint_profile
from stowage_app.drawing.section import section_of
from stowage_app.drawing.style import BayStyle, marks_at
from stowage_app.drawing.text import LEFT, RIGHT, draw_text, text_width
from stowage_app.model.units import count_of, format_money
from stowage_app.model.voyage import ON_ARRIVAL, Stowage, Voyage

_GAP = 10
_PADDING = 8


@dataclass(frozen=True)
class Card:
    """The bay, or a ship's profile, on leaving `call`, or on arrival for call 0."""

    call: int
    rect: QRectF

    @property
    def title_size(self) -> float:
        return min(max(min(self.rect.width() / 26, self.rect.height() / 9), 9), 18)

    @property
    def bay_rect(self) -> QRectF:
        return self.rect.adjusted(_PADDING / 2, self.title_size * 2.5, -_PADDING, -_PADDING / 2)

    def grid(self, voyage: Voyage) -> Grid:
        return fit_grid(section_of(voyage.layout), self.bay_rect)


def overview_calls(voyage: Voyage) -> list[int]:
    """The arrival is shown when it has cargo."""
    return [*([ON_ARRIVAL] if any(voyage.arrival) else []), *voyage.departure_calls]


def overview_cards(voyage: Voyage, rect: QRectF) -> list[Card]:
    """In as many columns as make the boxes largest."""
    calls = overview_calls(voyage)
    if not calls:
        return []

    def cell_area(columns: int) -> float:
        card = _card(rect, calls, columns, 0)
        if not voyage.layout.lone:
            profile = Profile(voyage.layout, card.bay_rect)
            return profile.unit * profile.tier
        grid = card.grid(voyage)
        return grid.cell_width * grid.cell_height

    columns = max(range(1, len(calls) + 1), key=cell_area)
    return [_card(rect, calls, columns, index) for index in range(len(calls))]


def _card(rect: QRectF, calls: list[int], columns: int, index: int) -> Card:
    width, height = (rect.width() + _GAP) / columns, (rect.height() + _GAP) / ceil(len(calls) / columns)
    row, column = divmod(index, columns)
    return Card(
        calls[index], QRectF(rect.x() + column * width, rect.y() + row * height, width - _GAP, height - _GAP)
    )


def paint_card(
    painter: QPainter, card: Card, voyage: Voyage, states: Sequence[Stowage], style: BayStyle
) -> None:
    """`states` is as from `model.fee.stowages`."""
    theme, size = style.theme, card.title_size
    marks = marks_at(voyage, states, card.call)
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setPen(QPen(QColor(theme.border), 1))
    painter.setBrush(QColor(theme.surface))
    painter.drawRoundedRect(card.rect, 8, 8)
    line = QRectF(card.rect.x() + _PADDING, card.rect.y(), card.rect.width() - 2 * _PADDING, size * 2.5)
    title = "On arrival" if card.call == ON_ARRIVAL else f"Leaving {voyage.call_label(card.call)}"
    draw_text(painter, line, title, size, theme.text, True, LEFT)
    if restows := len(marks.restowed):
        fee = format_money(restows * voyage.port(card.call).shift_fee_cents, voyage.currency)
        line.setLeft(line.left() + text_width(title, size, True) + size / 2)
        cost = f"{count_of(restows, 'restow')}, {fee}"
        fits = text_width(cost, size * 0.9) <= line.width()
        draw_text(
            painter,
            line,
            cost if fits else fee,
            size * 0.9,
            theme.text if style.monochrome else theme.warning,
            align=RIGHT,
        )
    paint = paint_bay if voyage.layout.lone else paint_profile
    paint(painter, card.bay_rect, voyage, states[card.call], style, marks)
    painter.restore()
