"""Makes a table's columns as wide as their contents, without measuring every row of a long list."""

from PySide6.QtGui import QFontMetrics
from PySide6.QtWidgets import QTableView

from stowage_app.ui.editor.table.column import Column
from stowage_app.ui.editor.table.model import SWATCH_SIZE, RecordModel

_MEASURED_ROWS = 30
_WIDEST_TEXT = 170
_TITLE_PADDING, _TEXT_PADDING, _ROW_PADDING = 11, 8, 9


def fit_table(table: QTableView, records: RecordModel, *, shrink: bool) -> None:
    metrics, numbers = table.fontMetrics(), table.verticalHeader()
    numbers.setDefaultSectionSize(metrics.height() + _ROW_PADDING)
    numbers.setFixedWidth(metrics.horizontalAdvance("0" * len(str(len(records.records())))) + _TITLE_PADDING)
    for place, column in enumerate(records.columns):
        width = _width(metrics, records, column)
        if shrink or width > table.columnWidth(place):
            table.setColumnWidth(place, width)


def _width(metrics: QFontMetrics, records: RecordModel, column: Column) -> int:
    count = len(records.records()) if column.read and not column.tick and column.field != "slot" else 0
    widest = metrics.horizontalAdvance(column.sample)
    sampled = {records.text(row, column): row for row in range(0, count, count // _MEASURED_ROWS + 1)}
    for text, row in sampled.items():
        swatch = 0 if records.swatch(row, column) is None else SWATCH_SIZE.width() + 6
        widest = max(widest, metrics.horizontalAdvance(text) + swatch)
    title = metrics.horizontalAdvance(column.short_title or column.title)
    return max(min(widest, _WIDEST_TEXT) + _TEXT_PADDING, title + _TITLE_PADDING)
