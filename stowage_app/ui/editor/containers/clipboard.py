"""Rows of the container list to and from a spreadsheet."""

import csv
import io
from collections.abc import Sequence
from html import escape

from PySide6.QtCore import QMimeData

from stowage_app.files.csv_cell import inert
from stowage_app.ui.editor.containers.columns import MAIN_COLUMNS, NOTE, SLOT, WEIGHT
from stowage_app.ui.editor.containers.model import ContainerModel
from stowage_app.ui.editor.table.column import Column

_EXACT_TEXT = "application/x-stowage-cells"
# The text format as Excel and LibreOffice each spell it.
_AS_TEXT = """style='mso-number-format:"\\@";white-space:pre-wrap' sdnum="1033;0;@\""""
_LINE_BREAK = '<br style="mso-data-placement:same-cell">'


def pack_cells(boxes: ContainerModel, rows: Sequence[int], only: Column | None = None) -> QMimeData:
    """Whole rows get a header. Spreadsheets take the HTML, where each cell says if it is text or a number."""

    def in_use(column: Column) -> bool:
        always = column in MAIN_COLUMNS or column is NOTE
        return always or (column is not SLOT and any(boxes.text(row, column) for row in rows))

    columns = [only] if only else list(filter(in_use, boxes.columns))
    cells = [[boxes.text(row, column) for column in columns] for row in rows]
    titles = ["Weight (t)" if column is WEIGHT else column.title for column in columns]
    header = [titles] if len(columns) > 1 else []
    data = QMimeData()
    data.setData(_EXACT_TEXT, _tabbed(header + cells).encode("utf-8", "replace"))
    data.setText(_tabbed(header + [[inert(text) for text in line] for line in cells]))
    data.setHtml(_html(header, cells, columns))
    return data


def clipboard_text(data: QMimeData) -> str:
    if data.hasFormat(_EXACT_TEXT):
        return bytes(data.data(_EXACT_TEXT).data()).decode("utf-8", "replace")
    return data.text()


def read_block(text: str) -> list[list[str]]:
    """Tab-separated text as a spreadsheet writes it."""
    try:
        lines = list(csv.reader(io.StringIO(text, newline=""), "excel-tab", strict=True))
    except csv.Error:
        lines = [line.split("\t") for line in text.splitlines()]
    return [line or [""] for line in lines]


def _tabbed(lines: list[list[str]]) -> str:
    text = io.StringIO()
    csv.writer(text, "excel-tab").writerows(lines)
    return text.getvalue()


def _html(header: list[list[str]], cells: list[list[str]], columns: Sequence[Column]) -> str:
    lines = ["".join(f"<th>{title}</th>" for title in titles) for titles in header]
    lines += ["".join(map(_html_cell, line, columns)) for line in cells]
    table = "".join(f"<tr>{line}</tr>" for line in lines)
    return (
        '<html xmlns:x="urn:schemas-microsoft-com:office:excel"><head><meta charset="utf-8"></head>'
        f"<body><table>{table}</table></body></html>"
    )


def _html_cell(text: str, column: Column) -> str:
    if column.figure and text:
        # The attributes carry the value past a spreadsheet that expects a decimal comma.
        return f'<td x:num="{text}" sdval="{text}">{text}</td>'
    shown = escape(text).replace("\n", _LINE_BREAK)
    return f"<td x:str {_AS_TEXT}>{shown}</td>"
