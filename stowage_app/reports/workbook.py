"""The plan as an Excel workbook."""

import io
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

import xlsxwriter

from stowage_app.drawing.theme import LIGHT
from stowage_app.model.errors import StowageError
from stowage_app.model.notices import HULL_NOTICE
from stowage_app.model.units import amount
from stowage_app.reports.checked_plan import CheckedPlan, Progress
from stowage_app.reports.formats import Options
from stowage_app.reports.tables import one_call
from stowage_app.reports.tables.table import Cell, Table, Unit, for_every_call, money_column
from stowage_app.reports.tables.whole_voyage import (
    calls_table,
    containers_table,
    fees_table,
    moves_table,
    positions_table,
)

_SHEET_ROWS = 1_048_576
_A4 = 9
_NUMBER_FORMATS = {
    Unit.TEXT: "@",
    Unit.COUNT: "#,##0",
    Unit.MONEY: "#,##0.00",
    Unit.TONNES: "#,##0.000",
    Unit.MOMENT: "#,##0.0",
    Unit.METRES: "0.000",
}
_HEADER = {"bold": True, "font_color": LIGHT.on_accent, "bg_color": LIGHT.accent}
_CALL_SHEETS = {
    "Restows": one_call.restow_list,
    "Recap": one_call.recap_table,
    "Types": one_call.size_types_table,
    "Cranes": one_call.crane_table,
    "Reefers": one_call.reefer_list,
    "Dangerous goods": one_call.dangerous_goods_list,
    "Left ashore": one_call.ashore_list,
    "Hull": one_call.hull_table,
    "Ballast": one_call.ballast_table,
}


def write(checked: CheckedPlan, path: Path, options: Options, progress: Progress) -> None:
    lists = {}
    for name, table in _lists(checked):
        progress(0)
        lists[name] = table
        if len(table.rows) >= _SHEET_ROWS:
            raise StowageError(f"The {name} sheet would pass Excel's limit of {_SHEET_ROWS:,} rows.")
    done = iter(range(total := sum(len(table.rows) for table in lists.values())))
    # XlsxWriter would wrap a disk error in its own, and leave scratch files behind on a cancel.
    packed = io.BytesIO()
    book = xlsxwriter.Workbook(packed, {"in_memory": True})
    book.set_properties({"title": _encodable(checked.title[:255])})
    _write_summary(book, checked)
    for name, table in lists.items():
        _write_list(book, name, table, lambda: progress(0.7 * next(done) / total))
    for sheet in book.worksheets():
        sheet.set_footer(f"&L&A · {checked.revision}&RPage &P of &N")
        sheet.set_header(f"&L&8{' '.join(checked.notices)}")
    book.close()
    path.write_bytes(packed.getvalue())


def _lists(checked: CheckedPlan) -> Iterator[tuple[str, Table]]:
    """The first three are always there. A ship adds those of the others that have rows."""
    yield "Containers", containers_table(checked)
    yield "Positions", positions_table(checked)
    yield "Moves", moves_table(checked)
    if not checked.voyage.layout.lone:
        yield "Fees", fees_table(checked)
    for name, table_at in _CALL_SHEETS.items():
        if not checked.voyage.layout.lone or table_at is one_call.dangerous_goods_list:
            table = for_every_call(checked.voyage, partial(table_at, checked))
            if table.rows:
                yield name, table


def _write_summary(book: Any, checked: CheckedPlan) -> None:
    sheet = _add_sheet(book, "Summary")
    sheet.hide_gridlines(2)
    _write_cell(sheet, 0, 0, checked.title, book.add_format({"bold": True, "font_size": 16}))
    muted = book.add_format({"font_color": LIGHT.muted})
    _write_cell(sheet, 1, 0, checked.description, muted)
    _write_cell(sheet, 2, 0, checked.revision, muted)
    warning = book.add_format({"bold": True, "font_color": LIGHT.warning})
    for row, notice in enumerate([*checked.notices, *([HULL_NOTICE] if checked.voyage.hull else [])], 3):
        _write_cell(sheet, row, 2, notice, warning)
    figures: list[tuple[str, Cell, Unit]] = [
        (money_column("Total fee", checked.voyage).title, amount(checked.plan.total_fee_cents), Unit.MONEY),
        ("Restows", checked.plan.shifts, Unit.COUNT),
        ("Containers", len(checked.voyage.containers), Unit.COUNT),
        ("Status", checked.verdict, Unit.TEXT),
    ]
    for row, (name, value, unit) in enumerate(figures, 3):
        _write_cell(sheet, row, 0, name, None)
        _write_cell(sheet, row, 1, value, _style(book, unit, bold=True, align="left"))
    table, top = calls_table(checked), len(figures) + 4
    _write_header(book, sheet, top, table)
    sheet.set_column(0, 0, 16)
    sheet.set_column(1, 1, 28)
    for row, cells in enumerate(table.rows, top + 1):
        look = {"bold": True, "top": 1} if cells is table.rows[-1] else {}
        for index, (column, cell) in enumerate(zip(table.columns, cells, strict=True)):
            _write_cell(sheet, row, index, cell, _style(book, column.unit, **look))


def _write_list(book: Any, name: str, table: Table, on_row: Callable[[], object]) -> None:
    sheet = _add_sheet(book, name)
    _write_header(book, sheet, 0, table)
    sheet.freeze_panes(1, 0)
    sheet.repeat_rows(0)
    sheet.autofilter(0, 0, len(table.rows), len(table.columns) - 1)
    plain, bold = ([_style(book, column.unit, bold=on) for column in table.columns] for on in (False, True))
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
    return sheet


def _write_header(book: Any, sheet: Any, row: int, table: Table) -> None:
    for index, column in enumerate(table.columns):
        _write_cell(sheet, row, index, column.title, _style(book, column.unit, **_HEADER))
        longest = max((len(str(cells[index] or "")) for cells in table.rows), default=0)
        sheet.set_column(index, index, min(60, max(len(column.title) + 5, 1.2 * longest + 2)))


def _style(book: Any, unit: Unit, **look: object) -> Any:
    align = {Unit.TEXT: "left", Unit.COUNT: "center"}.get(unit, "right")
    indent = 0 if unit is Unit.COUNT or "align" in look else 1
    return book.add_format({"num_format": _NUMBER_FORMATS[unit], "align": align, "indent": indent, **look})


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
