"""The plan as an Excel workbook."""

import io
from collections.abc import Callable
from pathlib import Path
from typing import Any

import xlsxwriter

from stowage_app.drawing.theme import LIGHT
from stowage_app.model.errors import StowageError
from stowage_app.model.units import amount
from stowage_app.reports.formats import Options
from stowage_app.reports.handout import Handout, Progress
from stowage_app.reports.tables import (
    Cell,
    Kind,
    Table,
    calls_table,
    containers_table,
    money_column,
    moves_table,
    positions_table,
)

_SHEET_ROWS = 1_048_576
_A4 = 9
_NUMBER_FORMATS = {
    Kind.TEXT: "@",
    Kind.COUNT: "#,##0",
    Kind.MONEY: "#,##0.00",
    Kind.TONNES: "#,##0.000",
    Kind.MOMENT: "#,##0.0",
}
_HEADER = {"bold": True, "font_color": LIGHT.on_accent, "bg_color": LIGHT.accent}


def write(handout: Handout, path: Path, options: Options, progress: Progress) -> None:
    lists = {}
    for name, build in (
        ("Containers", containers_table),
        ("Positions", positions_table),
        ("Moves", moves_table),
    ):
        progress(0)
        lists[name] = build(handout)
        if len(lists[name].rows) >= _SHEET_ROWS:
            raise StowageError(f"The {name} sheet would pass Excel's limit of {_SHEET_ROWS:,} rows.")
    done = iter(range(total := sum(len(table.rows) for table in lists.values())))
    # XlsxWriter would wrap a disk error in its own, and leave scratch files behind on a cancel.
    packed = io.BytesIO()
    book = xlsxwriter.Workbook(packed, {"in_memory": True})
    book.set_properties({"title": _encodable(handout.title[:255])})
    _write_summary(book, handout)
    for name, table in lists.items():
        _write_list(book, name, table, lambda: progress(0.7 * next(done) / total))
    book.close()
    path.write_bytes(packed.getvalue())


def _write_summary(book: Any, handout: Handout) -> None:
    sheet = _add_sheet(book, "Summary")
    sheet.hide_gridlines(2)
    _write_cell(sheet, 0, 0, handout.title, book.add_format({"bold": True, "font_size": 16}))
    sheet.write_string(1, 0, handout.bay_description, book.add_format({"font_color": LIGHT.muted}))
    figures: list[tuple[str, Cell, Kind]] = [
        (money_column("Total fee", handout).title, amount(handout.plan.total_fee_cents), Kind.MONEY),
        ("Restows", handout.plan.shifts, Kind.COUNT),
        ("Containers", len(handout.voyage.containers), Kind.COUNT),
        ("Status", handout.verdict, Kind.TEXT),
    ]
    for row, (name, value, kind) in enumerate(figures, 3):
        _write_cell(sheet, row, 0, name, None)
        _write_cell(sheet, row, 1, value, _style(book, kind, bold=True, align="left"))
    table, top = calls_table(handout), len(figures) + 4
    _write_header(book, sheet, top, table)
    sheet.set_column(0, 0, 16)
    sheet.set_column(1, 1, 28)
    for row, cells in enumerate(table.rows, top + 1):
        look = {"bold": True, "top": 1} if cells is table.rows[-1] else {}
        for index, (column, cell) in enumerate(zip(table.columns, cells, strict=True)):
            _write_cell(sheet, row, index, cell, _style(book, column.kind, **look))


def _write_list(book: Any, name: str, table: Table, on_row: Callable[[], object]) -> None:
    sheet = _add_sheet(book, name)
    _write_header(book, sheet, 0, table)
    sheet.freeze_panes(1, 0)
    sheet.repeat_rows(0)
    sheet.autofilter(0, 0, len(table.rows), len(table.columns) - 1)
    plain, bold = ([_style(book, column.kind, bold=on) for column in table.columns] for on in (False, True))
    for row, cells in enumerate(table.rows, 1):
        on_row()
        styles = bold if row - 1 in table.stressed else plain
        for index, cell in enumerate(cells):
            _write_cell(sheet, row, index, cell, styles[index])


def _add_sheet(book: Any, name: str) -> Any:
    sheet = book.add_worksheet(name)
    sheet.set_paper(_A4)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
    sheet.set_footer("&L&A&RPage &P of &N")
    return sheet


def _write_header(book: Any, sheet: Any, row: int, table: Table) -> None:
    for index, column in enumerate(table.columns):
        _write_cell(sheet, row, index, column.title, _style(book, column.kind, **_HEADER))
        longest = max((len(str(cells[index] or "")) for cells in table.rows), default=0)
        sheet.set_column(index, index, min(60, max(len(column.title) + 5, 1.2 * longest + 2)))


def _style(book: Any, kind: Kind, **look: object) -> Any:
    align = {Kind.TEXT: "left", Kind.COUNT: "center"}.get(kind, "right")
    indent = 0 if kind is Kind.COUNT or "align" in look else 1
    return book.add_format({"num_format": _NUMBER_FORMATS[kind], "align": align, "indent": indent, **look})


def _write_cell(sheet: Any, row: int, column: int, cell: Cell, style: Any) -> None:
    """Never XlsxWriter's own `write`, which turns text such as `=1+1` into a formula."""
    cell = _encodable(cell) if isinstance(cell, str) else cell
    if cell is None or cell == "":
        sheet.write_blank(row, column, None, style)
    elif not isinstance(cell, str):
        sheet.write_number(row, column, cell, style)
    elif cell.startswith("<r>") and cell.endswith("</r>"):
        # XlsxWriter takes such text for its own markup unless it comes in fragments.
        sheet.write_rich_string(row, column, cell[:1], cell[1:2], cell[2:], style)
    else:
        sheet.write_string(row, column, cell, style)


def _encodable(text: str) -> str:
    """JSON can hold half of a surrogate pair, which XML cannot."""
    return text.encode(errors="replace").decode()
