"""XLSX, XLS and ODS."""

import io
from collections.abc import Iterable
from functools import lru_cache
from typing import TYPE_CHECKING

from stowage_app.files.lists.hidden_rows import hidden_in_xls, hidden_in_zipped
from stowage_app.files.lists.sheet import Sheet, collect_rows
from stowage_app.files.lists.text_keys import visible
from stowage_app.files.lists.workbook_parts import LOCKED, open_archive, xls_stream
from stowage_app.files.lists.workbook_size import check_xls, check_zipped_workbook
from stowage_app.model.errors import StowageError

if TYPE_CHECKING:
    from python_calamine import CalamineSheet

_ZIP_MARK = b"PK\x03\x04"
_OLE_MARK = b"\xd0\xcf\x11\xe0"


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP_MARK, _OLE_MARK))


def read_workbook(data: bytes) -> list[Sheet]:
    from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

    try:
        hidden_rows = dict(enumerate(_inspect(data)))
        with CalamineWorkbook.from_filelike(io.BytesIO(data)) as book:
            return [
                _sheet(
                    book.get_sheet_by_index(index),
                    about.visible != SheetVisibleEnum.Visible,
                    hidden_rows.get(index, ()),
                )
                for index, about in enumerate(book.sheets_metadata)
                if about.typ == SheetTypeEnum.WorkSheet
            ]
    except (StowageError, KeyboardInterrupt, SystemExit):
        raise
    except PasswordError as error:
        raise StowageError(LOCKED) from error
    except BaseException as error:
        # Three libraries read the bytes, each with errors of its own, and a Rust panic is no Exception.
        raise StowageError("it is damaged, cut short, or not a workbook") from error


def _inspect(data: bytes) -> list[set[int]]:
    """Refuses a workbook that is too large to load, and gives the hidden rows of each sheet."""
    if data.startswith(_OLE_MARK):
        check_xls(stream := xls_stream(data))
        return hidden_in_xls(stream)
    with open_archive(data) as archive:
        check_zipped_workbook(archive)
        return hidden_in_zipped(archive)


def _sheet(sheet: "CalamineSheet", hidden: bool, hidden_rows: Iterable[int]) -> Sheet:
    if sheet.start is None:
        return Sheet(sheet.name, [])
    margin = [""] * sheet.start[1]
    rows = collect_rows(
        margin + [visible(cell).strip() if type(cell) is str else _text(cell) for cell in row]
        for row in sheet.iter_rows()
    )
    merged = [
        (left, top, bottom) for (top, left), (bottom, _) in sheet.merged_cell_ranges or () if bottom > top
    ]
    return Sheet(sheet.name, rows, hidden, tuple(merged), frozenset(hidden_rows))


@lru_cache(maxsize=2**16, typed=True)
def _text(cell: object) -> str:
    """A number as Excel shows it: 15 digits, and no '.0'."""
    return f"{cell:.15g}" if type(cell) is float else str(cell)
