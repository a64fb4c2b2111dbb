"""A call's crane split: the moves in each bay as bars, with the cranes that make them."""

from functools import partial

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPainter, QPen

from stowage_app.drawing.text import draw_text, text_width
from stowage_app.model.cranes import MOVES_AN_HOUR, CraneSplit
from stowage_app.model.layout import Layout
from stowage_app.model.units import count_of
from stowage_app.reports.checked_plan import CheckedPlan
from stowage_app.reports.pdf.listing import add_listing
from stowage_app.reports.pdf.pages import GAP, INK, MUTED, SMALL, SUBHEADING, Pages, draw_rule
from stowage_app.reports.tables.one_call import crane_table

_CHART_HEIGHT = 170
_LINE = 1.5 * SMALL
_PALE, _DARK = "#d6d6d6", "#3a3a3a"


def add_crane_split(pages: Pages, checked: CheckedPlan, call: int) -> None:
    layout, split = checked.voyage.layout, checked.timeline.crane_split(call)
    if len(layout.bays) < 2 or not any(split.moves):
        return
    pages.keep(_CHART_HEIGHT + 4 * SUBHEADING)
    pages.add_text("Crane split", SUBHEADING, bold=True)
    pages.add_text(_in_words(layout, split))
    pages.add(_CHART_HEIGHT, partial(_paint_chart, layout=layout, split=split))
    pages.skip(GAP / 2)


def add_moves_by_bay(pages: Pages, checked: CheckedPlan, call: int) -> None:
    table = crane_table(checked, call)
    if len(checked.voyage.layout.bays) > 1 and table.rows:
        add_listing(pages, "Moves by bay", table.with_total(0, ["Crane"]))


def _in_words(layout: Layout, split: CraneSplit) -> str:
    bays = " and ".join(f"{layout.bay_number(bay):02d}" for bay in split.long_crane)
    cranes = count_of(len(split.bays), "crane") + " (assumed)" * split.assumed
    return (
        f"{count_of(sum(split.moves), 'move')}, {cranes}. The long crane, dark, has "
        f"{count_of(split.long_crane_moves, 'move')} in bay{'s' * (len(split.long_crane) > 1)} {bays}. "
        f"At least {split.least_hours:.1f} hours at {MOVES_AN_HOUR} moves an hour."
    )


def _paint_chart(painter: QPainter, rect: QRectF, layout: Layout, split: CraneSplit) -> None:
    """Bow first, as in the general plan."""
    width, base = rect.width() / len(split.moves), rect.bottom() - 2 * _LINE - 6
    tallest = base - rect.top() - _LINE
    for bay, moves in enumerate(split.moves):
        left, height = rect.left() + bay * width, tallest * moves / max(split.moves)
        bar = QRectF(left + width * 0.14, base - height, width * 0.72, height)
        if moves:
            painter.setPen(QPen(QColor(INK), 0.8))
            painter.setBrush(QColor(_DARK if bay in split.long_crane else _PALE))
            painter.drawRect(bar)
            figure = QRectF(left - width, bar.top() - _LINE, 3 * width, _LINE)
            draw_text(painter, figure, str(moves), SMALL, INK, bay in split.long_crane)
        draw_text(painter, QRectF(left, base, width, _LINE), f"{layout.bay_number(bay):02d}", SMALL, MUTED)
    for crane, bays in enumerate(split.bays):
        line = QRectF(
            rect.left() + bays.start * width + 4, rect.bottom() - _LINE, len(bays) * width - 8, _LINE
        )
        draw_rule(painter, line.left(), line.right(), line.top() - 2, strong=True)
        moves = split.moves_of(crane)
        wordings = (f"Crane {crane + 1}: {count_of(moves, 'move')}", f"{crane + 1}: {moves:,}")
        fitting = (text for text in wordings if text_width(text, SMALL, True) <= line.width())
        draw_text(painter, line, next(fitting, str(crane + 1)), SMALL, INK, True)
