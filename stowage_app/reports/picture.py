"""One departure, or all of them side by side, under a heading and over a legend."""

from math import ceil, log, sqrt

from PySide6.QtCore import QPointF, QRectF, QSize
from PySide6.QtGui import QColor, QPainter

from stowage_app.drawing.legend import Legend
from stowage_app.drawing.overview import Card, overview_calls, paint_card
from stowage_app.drawing.style import BayStyle
from stowage_app.drawing.text import LEFT, draw_text
from stowage_app.model.errors import StowageError
from stowage_app.model.slots import level_count
from stowage_app.model.units import count_of
from stowage_app.reports.formats import Options
from stowage_app.reports.handout import Handout, Progress

_MARGIN = 24
_GAP = 14
_HEADING_HEIGHT = 66
_CARD_EXTRA = (48, 108)
"""The room in a card for its title and the bay's labels."""
_CELL = (72, 44)
_LEAST_BAY_WIDTH = 420
_LEAST_WIDTH = 720
_LARGE_SIDE = 1800
_SCREEN_SHAPE = 16 / 9


class Picture:
    """Its size follows from the bay's, so that every box has room for its number."""

    def __init__(self, handout: Handout, options: Options) -> None:
        self._handout, self._style = handout, BayStyle(options.theme)
        bay, calls = handout.voyage.bay, _calls(handout, options)
        across = max(len(bay.stacks) * _CELL[0], _LEAST_BAY_WIDTH if len(calls) > 1 else _LEAST_WIDTH)
        tier = min(across / len(bay.stacks) * _CELL[1] / _CELL[0], 2 * _CELL[1])
        width, height = across + _CARD_EXTRA[0], level_count(bay) * tier + _CARD_EXTRA[1]
        columns = _columns(len(calls), width / height)
        self._inner_width = columns * (width + _GAP) - _GAP
        inner_height = ceil(len(calls) / columns) * (height + _GAP)
        # A large picture is first seen whole, so its heading and legend grow with it.
        self._zoom = max(1, sqrt(self._inner_width * inner_height) / _LARGE_SIDE)
        self._margin = _MARGIN * self._zoom
        first = QRectF(self._margin, self._margin + _HEADING_HEIGHT * self._zoom, width, height)
        self._cards = [
            Card(call, first.translated(index % columns * (width + _GAP), index // columns * (height + _GAP)))
            for index, call in enumerate(calls)
        ]
        self._legend = Legend(handout.voyage, self._style, self._inner_width, round(15 * self._zoom))
        self._legend_top = self._cards[-1].rect.bottom() + _GAP * self._zoom
        bottom = self._legend_top + self._legend.height + _GAP * self._zoom
        self.size = QSize(ceil(self._inner_width + 2 * self._margin), ceil(bottom))

    def paint(self, painter: QPainter, progress: Progress) -> None:
        handout = self._handout
        painter.fillRect(QRectF(QPointF(), self.size), QColor(self._style.theme.window))
        self._paint_heading(painter)
        for done, card in enumerate(self._cards):
            progress(0.8 * done / len(self._cards))
            paint_card(painter, card, handout.voyage, handout.timeline.stowages, self._style)
        self._legend.paint(painter, QPointF(self._margin, self._legend_top))

    def _paint_heading(self, painter: QPainter) -> None:
        handout, plan, theme = self._handout, self._handout.plan, self._style.theme
        cost = f"{count_of(plan.shifts, 'restow')} in all, {handout.money(plan.total_fee_cents)}"
        line = QRectF(_MARGIN, _MARGIN - 4, self._inner_width / self._zoom, 34)
        painter.save()
        painter.scale(self._zoom, self._zoom)
        draw_text(painter, line, handout.title, 26, theme.text, True, LEFT)
        line.translate(0, 30)
        draw_text(painter, line, f"{handout.bay_description} · {cost}", 15, theme.muted, align=LEFT)
        painter.restore()


def _columns(count: int, card_shape: float) -> int:
    """As many as give about a screen's shape and leave few places empty."""

    def awkwardness(columns: int) -> float:
        rows = ceil(count / columns)
        return abs(log(card_shape * columns / rows / _SCREEN_SHAPE)) + 3 * (1 - count / (rows * columns))

    return min(range(1, count + 1), key=awkwardness)


def _calls(handout: Handout, options: Options) -> list[int]:
    voyage = handout.voyage
    if options.call is None:
        return overview_calls(voyage)
    if options.call not in voyage.departure_calls:
        raise StowageError(f"Call {options.call} is the last: it has no departure to draw.")
    return [options.call]
