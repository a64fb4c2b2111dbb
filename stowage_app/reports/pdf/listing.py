"""Tables that run on over columns and pages, and repeat their header. Long text wraps; none is cut."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal, localcontext
from functools import partial
from heapq import nlargest
from math import ceil

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QPainter

from stowage_app.drawing.text import LEFT, draw_text, font_of, text_width
from stowage_app.reports.pdf.pages import (
    BODY,
    GAP,
    INK,
    SHADE,
    SMALL,
    SUBHEADING,
    Pages,
    draw_rule,
    wrapped,
)
from stowage_app.reports.tables.table import Cell, Column, Table, Unit

_PLACES = {Unit.MONEY: 2, Unit.TONNES: 1, Unit.MOMENT: 1, Unit.METRES: 2}
_LINE = 1.25
_ROW_PADDING = 5
_CELL_PADDING = 7
_LEAST_ROWS = 4
_LEAST_FOR_REMARKS = 130
_MOST_ROWS_IN_ONE_RUN = 9
_MOST_ROWS_IN_LARGER_TEXT = 24
_MOST_CELL_LINES = 12
_WIDEST_SAMPLES = 40


@dataclass(frozen=True)
class _Row:
    """Each cell as its lines of text."""

    cells: list[list[str]]
    bold: bool
    height: float


def add_listing(pages: Pages, title: str, table: Table, if_empty: str = "") -> None:
    """A narrow table stands in several runs side by side. An empty one is left out, or said to be so."""
    if not table.rows:
        if if_empty:
            pages.add_text(f"{title}: {if_empty}", BODY, bold=True)
            pages.skip(GAP / 2)
        return
    listing = _Listing(table.without_empty_columns(), pages.paper.width)
    rows, heading = listing.rows, title
    while rows:
        first = sum(row.height for row in rows[: min(_LEAST_ROWS, ceil(len(rows) / listing.runs))])
        pages.keep(2 * SUBHEADING + listing.header.height + first)
        pages.add_text(heading, SUBHEADING, bold=True)
        runs = []
        for left in range(listing.runs, 0, -1):
            count = min(_rows_within(rows, pages.room - listing.header.height), ceil(len(rows) / left))
            runs.append(rows[:count])
            rows = rows[count:]
        height = listing.header.height + max(sum(row.height for row in run) for run in runs)
        pages.add(min(height, pages.room), *(partial(listing.paint, rows=run) for run in runs))
        heading = f"{title}, continued"
    pages.skip()


def add_side_by_side(pages: Pages, tables: dict[str, Table]) -> None:
    """Short tables next to each other under their titles; one under the other where they would not fit."""
    tables = {title: table.without_empty_columns() for title, table in tables.items() if table.rows}
    needs = [_Listing(table, pages.paper.width).needed_width for table in tables.values()]
    width = pages.paper.width - GAP * (len(needs) - 1)
    listings = [
        _Listing(table, width * need / sum(needs), most_runs=1)
        for table, need in zip(tables.values(), needs, strict=True)
    ]
    height = max((sum(row.height for row in (each.header, *each.rows)) for each in listings), default=0)
    if len(tables) < 2 or sum(needs) > width or height > pages.body_height(pages.paper) / 2:
        for title, table in tables.items():
            add_listing(pages, title, table)
        return
    pages.keep(1.5 * SUBHEADING + height)
    look = partial(draw_text, size=SUBHEADING, colour=INK, bold=True, align=LEFT)
    pages.add(1.5 * SUBHEADING, *(partial(look, text=title) for title in tables), shares=needs)
    pages.add(height, *(partial(each.paint, rows=each.rows) for each in listings), shares=needs)
    pages.skip()


def _rows_within(rows: list[_Row], height: float) -> int:
    for count, row in enumerate(rows):
        height -= row.height
        if height < 0:
            return max(count, 1)
    return len(rows)


class _Listing:
    """A table measured for a page of this width."""

    def __init__(self, table: Table, width: float, most_runs: int = 3) -> None:
        self._columns = table.columns
        texts = [[_text(*pair) for pair in zip(table.columns, row, strict=True)] for row in table.rows]
        self._size = BODY if len(texts) <= _MOST_ROWS_IN_LARGER_TEXT else SMALL
        needs = [self._need(index, texts) for index in range(len(table.columns))]
        self.needed_width = sum(needs)
        # A few long remarks may wrap, rather than cost every page a run.
        fitting = int((width + GAP) / (sum(needs[:-1]) + min(needs[-1], _LEAST_FOR_REMARKS) + GAP))
        self.runs = 1 if len(texts) <= _MOST_ROWS_IN_ONE_RUN else max(1, min(fitting, most_runs))
        self._widths = _shared_out(needs, (width + GAP) / self.runs - GAP)
        self._tight = [given < need for given, need in zip(self._widths, needs, strict=True)]
        self.header = self._row([column.title for column in table.columns], True)
        self.rows = [self._row(cells, index in table.stressed) for index, cells in enumerate(texts)]

    def _need(self, index: int, texts: list[list[str]]) -> float:
        longest = nlargest(
            _WIDEST_SAMPLES, {cells[index] for cells in texts}, key=lambda text: (len(text), text)
        )
        widths = (text_width(text, self._size, True) for text in (self._columns[index].title, *longest))
        return max(widths) + 2 * _CELL_PADDING

    def _row(self, texts: Sequence[str], bold: bool) -> _Row:
        cells = [
            _at_most(wrapped(text, width - 2 * _CELL_PADDING, self._size, bold)) if tight else [text]
            for text, width, tight in zip(texts, self._widths, self._tight, strict=True)
        ]
        return _Row(cells, bold, max(map(len, cells)) * self._size * _LINE + _ROW_PADDING)

    def paint(self, painter: QPainter, rect: QRectF, rows: list[_Row]) -> None:
        top = rect.top()
        for row in [self.header, *rows] if rows else []:
            if row.bold and row is not self.header:
                painter.fillRect(QRectF(rect.left(), top + 1, rect.width(), row.height - 1), QColor(SHADE))
            self._paint_row(painter, row, rect.left(), top)
            top += row.height
            draw_rule(painter, rect.left(), rect.right(), top, strong=row is self.header)

    def _paint_row(self, painter: QPainter, row: _Row, left: float, top: float) -> None:
        size = self._size
        painter.setFont(font_of(size, row.bold))
        painter.setPen(QColor(INK))
        for column, width, lines in zip(self._columns, self._widths, row.cells, strict=True):
            for index, line in enumerate(filter(None, lines)):
                x = left + _CELL_PADDING
                if column.unit is not Unit.TEXT:
                    x = left + width - _CELL_PADDING - text_width(line, size, row.bold)
                painter.drawText(QPointF(x, top + _ROW_PADDING / 2 + size * (1 + index * _LINE)), line)
            left += width


def _shared_out(needs: list[float], width: float) -> list[float]:
    """Spare width goes to all columns alike. Where it is short, the widest give way."""
    if sum(needs) <= width:
        return [need + (width - sum(needs)) / len(needs) for need in needs]
    left = width
    for done, need in enumerate(sorted(needs)):
        most = left / (len(needs) - done)
        if need > most:
            break
        left -= need
    return [min(need, most) for need in needs]


def _at_most(lines: list[str]) -> list[str]:
    """A row must fit on a page."""
    return lines if len(lines) <= _MOST_CELL_LINES else [*lines[: _MOST_CELL_LINES - 1], "…"]


def _text(column: Column, cell: Cell) -> str:
    if isinstance(cell, int):
        return f"{cell:,}"
    if not isinstance(cell, Decimal):
        return " ".join((cell or "").split())
    # A half goes up, as it does in the workbook.
    with localcontext(rounding=ROUND_HALF_UP):
        return f"{cell:,.{_PLACES.get(column.unit, 0)}f}"
