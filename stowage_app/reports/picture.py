"""One departure, or all of them side by side, under a heading and over a legend and the notices."""

from collections.abc import Callable
from functools import partial
from math import ceil, log, sqrt

from PySide6.QtCore import QPointF, QRectF, QSize, QSizeF
from PySide6.QtGui import QColor, QPainter, QPen

from stowage_app.drawing.bay import paint_bay_plan
from stowage_app.drawing.general_plan import GeneralPlan
from stowage_app.drawing.legend import Legend
from stowage_app.drawing.overview import Card, overview_calls, paint_card
from stowage_app.drawing.profile import paint_profile
from stowage_app.drawing.section import section_of
from stowage_app.drawing.style import BayStyle, marks_at
from stowage_app.drawing.text import LEFT, draw_text
from stowage_app.model.errors import StowageError
from stowage_app.model.units import count_of
from stowage_app.model.voyage import ON_ARRIVAL
from stowage_app.reports.checked_plan import CheckedPlan, Progress
from stowage_app.reports.formats import Options
from stowage_app.reports.pdf.pages import wrapped

_MARGIN = 24
_GAP = 14
_HEADING_HEIGHT = 66
_NOTICE_SIZE, _NOTICE_HEIGHT = 14, 20
_CARD_EXTRA = QSizeF(48, 108)
"""The room in a card for its title and the bay's labels."""
_CELL = (72, 44)
_SMALL_CELL = 15
_PROFILE = QSizeF(900, 290)
_PROFILE_SHARE = 0.2
_LEAST_BAY_WIDTH = 420
_LEAST_WIDTH = 720
_LARGE_SIDE = 1800
_SCREEN_SHAPE = 16 / 9


class Picture:
    """Its size follows from the ship's, so that each box has room for its number or its letter.

    A whole ship is drawn as a profile for each departure, or as the general plan of one.
    """

    def __init__(self, checked: CheckedPlan, options: Options) -> None:
        self._checked, self._style = checked, BayStyle(options.theme)
        calls = _calls(checked, options)
        card, self._paint_card = self._choose_card(options, several=len(calls) > 1)
        across, down = card.width() + _GAP, card.height() + _GAP
        columns = _columns(len(calls), card.width() / card.height())
        self._inner_width = columns * across - _GAP
        # A large picture is first seen whole, so its heading and legend grow with it.
        self._zoom = zoom = max(1, sqrt(self._inner_width * ceil(len(calls) / columns) * down) / _LARGE_SIDE)
        first = QRectF(QPointF(_MARGIN, _MARGIN + _HEADING_HEIGHT) * zoom, card)
        self._cards = [
            Card(call, first.translated(index % columns * across, index // columns * down))
            for index, call in enumerate(calls)
        ]
        self._legend = Legend(checked.voyage, self._style, self._inner_width, round(15 * zoom))
        self._legend_top = self._cards[-1].rect.bottom() + _GAP * zoom
        notices = " ".join(checked.notices)
        self._notices = wrapped(notices, self._inner_width / zoom, _NOTICE_SIZE, True) if notices else []
        bottom = self._legend_top + self._legend.height + (_GAP + len(self._notices) * _NOTICE_HEIGHT) * zoom
        self.size = QSize(ceil(self._inner_width + 2 * _MARGIN * zoom), ceil(bottom))

    def paint(self, painter: QPainter, progress: Progress) -> None:
        painter.fillRect(QRectF(QPointF(), self.size), QColor(self._style.theme.window))
        self._paint_words(painter)
        for done, card in enumerate(self._cards):
            progress(0.8 * done / len(self._cards))
            self._paint_card(painter, card)
        self._legend.paint(painter, QPointF(_MARGIN * self._zoom, self._legend_top))

    def _choose_card(
        self, options: Options, several: bool
    ) -> tuple[QSizeF, Callable[[QPainter, Card], None]]:
        checked, layout = self._checked, self._checked.voyage.layout
        usual = partial(
            paint_card, voyage=checked.voyage, states=checked.timeline.stowages, style=self._style
        )
        if options.bay is None and len(layout.bays) > 1:
            if several:
                return _PROFILE, usual
            shape = section_of(layout, alike=True)
            area = len(layout.bays) * (2 * shape.width + 5) * (shape.height + 6) * _SMALL_CELL**2
            width = max(sqrt(area * _SCREEN_SHAPE) * 1.15, 2 * _LEAST_WIDTH)
            return QSizeF(width, width / _SCREEN_SHAPE / (1 - _PROFILE_SHARE)), self._paint_general_plan
        bay = 0 if options.bay is None else checked.bay_index(options.bay)
        section = section_of(layout, bay)
        columns = section.width * len(section.ends)
        width = max(columns * _CELL[0], _LEAST_BAY_WIDTH if several else _LEAST_WIDTH)
        tier = min(width / columns * _CELL[1] / _CELL[0], 2 * _CELL[1])
        if layout.lone:
            return QSizeF(width, section.height * tier) + _CARD_EXTRA, usual
        return QSizeF(width, section.height * tier * 1.2) + _CARD_EXTRA * 2, partial(self._paint_bay, bay=bay)

    def _paint_general_plan(self, painter: QPainter, card: Card) -> None:
        voyage, states, room = self._checked.voyage, self._checked.timeline.stowages, card.bay_rect
        marks, strip = marks_at(voyage, states, card.call), room.height() * _PROFILE_SHARE
        self._paint_frame(painter, card)
        above = QRectF(
            room.center().x() - room.width() * 0.35, card.rect.top() + _GAP, room.width() * 0.7, strip
        )
        paint_profile(painter, above, voyage, states[card.call], self._style, marks)
        plan = GeneralPlan(voyage, room.adjusted(0, strip, 0, 0), label_size=10 * self._zoom)
        plan.paint(painter, states[card.call], self._style, marks)

    def _paint_bay(self, painter: QPainter, card: Card, bay: int) -> None:
        voyage, states = self._checked.voyage, self._checked.timeline.stowages
        self._paint_frame(painter, card)
        marks = marks_at(voyage, states, card.call)
        paint_bay_plan(painter, card.bay_rect, voyage, states[card.call], self._style, marks, bay)

    def _paint_frame(self, painter: QPainter, card: Card) -> None:
        theme, port = self._style.theme, self._checked.voyage.call_label(card.call)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(QPen(QColor(theme.border), 1))
        painter.setBrush(QColor(theme.surface))
        painter.drawRoundedRect(card.rect, 8, 8)
        line = QRectF(card.rect.x() + _GAP, card.rect.y(), card.rect.width() / 2, card.title_size * 2.5)
        size = card.title_size * sqrt(self._zoom)
        title = "On arrival" if card.call == ON_ARRIVAL else f"Leaving {port}"
        draw_text(painter, line, title, size, theme.text, True, LEFT)

    def _paint_words(self, painter: QPainter) -> None:
        checked, plan, theme = self._checked, self._checked.plan, self._style.theme
        cost = f"{count_of(plan.shifts, 'restow')} in all, {checked.money(plan.total_fee_cents)}"
        line = QRectF(_MARGIN, _MARGIN - 4, self._inner_width / self._zoom, 34)
        painter.save()
        painter.scale(self._zoom, self._zoom)
        draw_text(painter, line, checked.title, 26, theme.text, True, LEFT)
        line.translate(0, 30)
        draw_text(
            painter, line, f"{checked.description} · {cost} · {checked.revision}", 15, theme.muted, align=LEFT
        )
        line.moveTop((self._legend_top + self._legend.height) / self._zoom)
        line.setHeight(_NOTICE_HEIGHT)
        for notice in self._notices:
            draw_text(painter, line, notice, _NOTICE_SIZE, theme.warning, True, LEFT)
            line.translate(0, _NOTICE_HEIGHT)
        painter.restore()


def _columns(count: int, card_shape: float) -> int:
    """As many as give about a screen's shape and leave few places empty."""

    def awkwardness(columns: int) -> float:
        rows = ceil(count / columns)
        return abs(log(card_shape * columns / rows / _SCREEN_SHAPE)) + 3 * (1 - count / (rows * columns))

    return min(range(1, count + 1), key=awkwardness)


def _calls(checked: CheckedPlan, options: Options) -> list[int]:
    voyage = checked.voyage
    if options.call is None:
        return overview_calls(voyage)
    if options.call not in voyage.departure_calls:
        raise StowageError(f"Call {options.call} is the last: it has no departure to draw.")
    return [options.call]
