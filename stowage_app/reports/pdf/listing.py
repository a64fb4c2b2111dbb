"""Tables that run on over pages and repeat their header."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from math import ceil

from PySide6.QtCore import QLineF, QRectF
from PySide6.QtGui import QColor, QPainter, QPen

from stowage_app.drawing.text import LEFT, RIGHT, draw_text, fitting_size, text_width
from stowage_app.reports.pdf.flow import INK, RULE, Flow, line_of
from stowage_app.reports.tables import Column, Kind

_SIZE = 14
_SMALLEST = 9
_ROW_HEIGHT = 22
_TITLE_HEIGHT = 30
_PADDING = 7
_WIDEST_TEXT = 420
_SHADE = "#ececec"


@dataclass(frozen=True)
class Line:
    cells: Sequence[str]
    stressed: bool = False


def add_listing(
    flow: Flow, title: str, columns: Sequence[Column], lines: list[Line], across: int = 1
) -> None:
    """`across` runs of the table stand side by side on a page."""
    paint = partial(_paint_run, columns=columns, needs=_needed_widths(columns, lines))
    while lines:
        flow.keep(_TITLE_HEIGHT + _ROW_HEIGHT * (1 + min(ceil(len(lines) / across), 5)))
        flow.add(_TITLE_HEIGHT, line_of(title, 17, bold=True))
        count = min(int(flow.room / _ROW_HEIGHT) - 1, ceil(len(lines) / across))
        runs = [partial(paint, lines=lines[run * count : (run + 1) * count]) for run in range(across)]
        flow.add((count + 1) * _ROW_HEIGHT, *runs)
        lines = lines[across * count :]
    flow.skip(14)


def _needed_widths(columns: Sequence[Column], lines: list[Line]) -> list[float]:
    longest = (
        max((line.cells[index] for line in lines), key=len, default="") for index in range(len(columns))
    )
    return [
        min(max(text_width(text, _SIZE, True) for text in (column.title, cell)), _WIDEST_TEXT) + 2 * _PADDING
        for column, cell in zip(columns, longest, strict=True)
    ]


def _paint_run(
    painter: QPainter, rect: QRectF, columns: Sequence[Column], needs: list[float], lines: list[Line]
) -> None:
    if not lines:
        return
    widths = [need * rect.width() / sum(needs) for need in needs]
    for row, line in enumerate([Line([column.title for column in columns], True), *lines]):
        band = QRectF(rect.x(), rect.y() + row * _ROW_HEIGHT, rect.width(), _ROW_HEIGHT)
        if row and line.stressed:
            painter.fillRect(band.adjusted(0, 1, 0, 0), QColor(_SHADE))
        painter.setPen(QPen(QColor(RULE), 0.6) if row else QPen(QColor(INK), 1.4))
        painter.drawLine(QLineF(band.bottomLeft(), band.bottomRight()))
        for column, width, text in zip(columns, widths, line.cells, strict=True):
            cell = QRectF(band.x() + _PADDING, band.y(), width - 2 * _PADDING, _ROW_HEIGHT)
            size = max(fitting_size(text, cell.width() + 1, _SIZE, line.stressed), _SMALLEST)
            draw_text(
                painter, cell, text, size, INK, line.stressed, LEFT if column.kind is Kind.TEXT else RIGHT
            )
            band.setLeft(band.x() + width)
