"""XLSX, XLS and ODS.

The loader builds every sheet as a full rectangle, so a small file with one far cell, a repeat count or one
long text used everywhere could take all the memory there is. A workbook is therefore measured first, from
its raw bytes. They also tell which rows are hidden, as the loader does not.
"""

import io
import re
import string
import struct
import zipfile
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from pathlib import PurePosixPath
from typing import TYPE_CHECKING

from stowage_app.files.lists.cells import visible
from stowage_app.files.lists.sheet import (
    MAX_CELLS,
    MAX_COLUMNS,
    MAX_ROWS,
    Sheet,
    collect_rows,
    column_index,
    too_large,
)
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


LOCKED = "it is locked with a password; save a copy without one"
XLS_SHEET_START = 0x809

_CHUNK_BYTES = 2**21
_MAX_PARTS = 5_000
_ODS_ROWS = re.compile(rb"""rows-repeated=["']([0-9]{1,15})""")


def open_archive(data: bytes) -> zipfile.ZipFile:
    if data.count(b"PK\x01\x02") > _MAX_PARTS:
        raise StowageError(f"it is an archive of over {_MAX_PARTS:,} files, not a workbook")
    return zipfile.ZipFile(io.BytesIO(data))


def chunks(archive: zipfile.ZipFile, name: str) -> Iterator[bytes]:
    """They overlap, so that every tag is whole in one of them."""
    with archive.open(name) as part:
        tail = b""
        while chunk := part.read(_CHUNK_BYTES):
            yield tail + chunk
            tail = chunk[-200:]


def ods_rows(xml: bytes) -> Iterator[tuple[int, int, bytes]]:
    """For each run of like rows: the number of its last in the sheet, how many they are, and their XML."""
    last = 0
    for row in re.split(rb"<table:table-row(?![-s])", xml)[1:]:
        repeats = _ODS_ROWS.search(row, 0, row.find(b">"))
        height = int(repeats[1]) if repeats else 1
        last += height
        yield last, height, row
        if b"</table:table>" in row:
            last = 0


def xls_stream(data: bytes) -> bytes:
    import olefile

    with olefile.OleFileIO(io.BytesIO(data)) as parts:
        if parts.exists("EncryptedPackage"):
            raise StowageError(LOCKED)
        name = "Workbook" if parts.exists("Workbook") else "Book"
        if parts.get_size(name) > len(data):
            raise StowageError("it is cut short")
        return bytes(parts.openstream(name).read())


def xls_records(stream: bytes) -> Iterator[tuple[int, int, int, int, int]]:
    """Each record's place, kind and size, and its first two words: in a cell, the row and the column."""
    at, unpack = 0, struct.Struct("<4H").unpack_from
    while at + 8 <= len(stream):
        kind, size, row, column = unpack(stream, at)
        yield at, kind, size, row, column
        at += 4 + size


_MAX_UNPACKED_BYTES = 150 * 2**20
_MAX_TEXT_BYTES = 60 * 2**20

# A cell that is only formatted closes its own tag, and takes no room.
_XLSX_CELL = re.compile(rb"""r=["']([A-Za-z]{1,9}+[0-9]{1,12}+)["'][^>/]*+>""")
_XLSX_ROW = re.compile(rb"""row r=["']([0-9]{1,12})["'][^>/]*><c[ >](?!r=)""")
_XLSX_SHARED = re.compile(rb"""t=["']s["'][^>]*>\s*<(?:\w+:)?v>([0-9]{1,9})<""")
_ODS_COLUMNS = re.compile(rb"""columns-repeated=["']([0-9]{1,15})""")
_ODS_SPACES = re.compile(rb"""text:c=["']([0-9]{1,15})""")

_XLS_DIMENSIONS, _XLS_NUMBER_RUN = 0x200, 0xBD
_XLS_CELLS = {0x6, 0xD6, 0xFD, 0x203, 0x204, 0x205, 0x27E, _XLS_NUMBER_RUN}


@dataclass
class _Extent:
    """The sheet being measured, and the cells of the sheets before it."""

    rows: int = 0
    columns: int = 0
    earlier_cells: int = 0

    def reach(self, row: int, column: int) -> None:
        if row > self.rows or column > self.columns:
            self.rows, self.columns = max(self.rows, row), max(self.columns, column)
            cells = self.earlier_cells + self.rows * self.columns
            if self.rows > MAX_ROWS or self.columns > MAX_COLUMNS or cells > MAX_CELLS:
                raise too_large(self.rows, self.columns)

    def next_sheet(self) -> None:
        self.earlier_cells += self.rows * self.columns
        self.rows = self.columns = 0


def check_zipped_workbook(archive: zipfile.ZipFile) -> None:
    _check_unpacked(sum(part.file_size for part in archive.infolist()), _MAX_UNPACKED_BYTES)
    names = archive.namelist()
    if "content.xml" in names:
        _check_ods(archive.read("content.xml"))
    elif any(name.lower().endswith("workbook.xml") for name in names):
        _check_xlsx(archive)
    else:
        raise StowageError("it is not an XLSX, XLS or ODS workbook; save the list as one of those")


def _check_unpacked(size: int, most: int) -> None:
    if size > most:
        raise StowageError(f"it unpacks to {size // 2**20:,} MB; the limit is {most // 2**20} MB")


def _check_xlsx(archive: zipfile.ZipFile) -> None:
    lengths = _shared_text_lengths(archive)
    longest, text_bytes, extent = max(lengths, default=0), 0, _Extent()
    for name in archive.namelist():
        if "sheets/" not in name.lower():
            continue
        extent.next_sheet()
        for chunk in chunks(archive, name):
            extent.reach(*_farthest_cell(chunk))
            if longest * MAX_CELLS > 5 * _MAX_TEXT_BYTES:
                used = map(int, _XLSX_SHARED.findall(chunk))
                text_bytes += sum(lengths[index] for index in used if index < len(lengths))
                _check_unpacked(text_bytes, _MAX_TEXT_BYTES)


def _farthest_cell(xml: bytes) -> tuple[int, int]:
    """The highest row and the highest column in use, from 1."""
    places = b" ".join(_XLSX_CELL.findall(xml))
    rows = {*places.translate(None, string.ascii_letters.encode()).split(), *_XLSX_ROW.findall(xml)}
    columns = set(places.translate(None, string.digits.encode()).decode().split())
    return max(map(int, rows), default=0), max(map(column_index, columns), default=0) + 1


def _shared_text_lengths(archive: zipfile.ZipFile) -> list[int]:
    for part in archive.infolist():
        if part.filename.lower().endswith("sharedstrings.xml"):
            _check_unpacked(part.file_size, _MAX_TEXT_BYTES)
            texts = re.split(rb"<(?:\w+:)?si\b", archive.read(part), maxsplit=MAX_CELLS // 2)
            return [len(text) for text in texts[1:]]
    return []


def _check_ods(xml: bytes) -> None:
    if (rows := xml.count(b"<table:table-row")) > 2 * MAX_ROWS:
        raise too_large(rows, 1)
    extent, text_bytes = _Extent(), sum(map(int, _ODS_SPACES.findall(xml)))
    for row_number, height, row in ods_rows(xml):
        if (last_value := row.rfind(b"office:value-type")) >= 0:
            end = row.find(b">", last_value)
            widths = [int(width) for width in _ODS_COLUMNS.findall(row, 0, end)]
            cells = row.count(b"<table:table-cell", 0, end) + row.count(b"<table:covered-table-cell", 0, end)
            extent.reach(row_number, cells + sum(widths) - len(widths))
            text_bytes += len(row) * (height * max(widths, default=1) - 1) // cells
        if b"</table:table>" in row:
            extent.next_sheet()
    _check_unpacked(text_bytes, _MAX_UNPACKED_BYTES)


def check_xls(stream: bytes) -> None:
    extent = _Extent()
    for at, kind, size, row, column in xls_records(stream):
        if kind in _XLS_CELLS:
            extent.reach(row + 1, column + ((size - 6) // 6 if kind == _XLS_NUMBER_RUN else 1))
        elif kind == XLS_SHEET_START:
            extent.next_sheet()
        elif kind == _XLS_DIMENSIONS and size == 14:
            # The loader reserves what this record claims.
            top, bottom, left, right = struct.unpack_from("<2I2H", stream, at + 4)
            if not (top <= bottom <= 2**16 and left <= right <= 2**8 + 1):
                raise StowageError("it is damaged")


_XLSX_SHEET = re.compile(rb"""<(?:\w{1,9}:)?sheet\b[^<>]*?:id=["']([^"']+)""")
_XLSX_LINK = re.compile(rb"<Relationship\b[^<>]*>")
_XLSX_HIDDEN = re.compile(rb"""row r=["']([0-9]{1,7})["'][^<>]{0,200}?hidden=["'][1t]""")
_ODS_HIDDEN = re.compile(rb"""[^>]*?visibility=["'](?:collapse|filter)""")
_XLS_SHEET_ENTRY, _XLS_ROW, _XLS_HIDDEN_FLAG = 0x85, 0x208, 0x20


def hidden_in_zipped(archive: zipfile.ZipFile) -> list[set[int]]:
    if "content.xml" in archive.namelist():
        return _hidden_in_ods(archive.read("content.xml"))
    parts = {PurePosixPath(name).name: name for name in archive.namelist()}
    if not {"workbook.xml", "workbook.xml.rels"} <= parts.keys():
        return []
    links = {
        _attribute(link, b"Id"): PurePosixPath(_attribute(link, b"Target").decode()).name
        for link in _XLSX_LINK.findall(next(chunks(archive, parts["workbook.xml.rels"]), b""))
    }
    sheets = _XLSX_SHEET.findall(next(chunks(archive, parts["workbook.xml"]), b""))
    hidden = {name: _hidden_in_xlsx(archive, parts[name]) for name in parts.keys() & map(links.get, sheets)}
    return [hidden.get(links.get(sheet, ""), set()) for sheet in sheets]


def _attribute(tag: bytes, name: bytes) -> bytes:
    found = re.search(rb"""\b%b=["']([^"']*)""" % name, tag)
    return found[1] if found else b""


def _hidden_in_xlsx(archive: zipfile.ZipFile, name: str) -> set[int]:
    marked = (chunk for chunk in chunks(archive, name) if b"hidden=" in chunk)
    return {row for chunk in marked for row in map(int, _XLSX_HIDDEN.findall(chunk)) if row <= MAX_ROWS}


def _hidden_in_ods(xml: bytes) -> list[set[int]]:
    sheets: list[set[int]] = [set()]
    for last, height, row in ods_rows(xml):
        if _ODS_HIDDEN.match(row) and b"office:value-type" in row:
            sheets[-1].update(range(last - height + 1, last + 1))
        if b"</table:table>" in row:
            sheets.append(set())
    return sheets


def hidden_in_xls(stream: bytes) -> list[set[int]]:
    sheets: dict[int, set[int]] = {}
    rows: set[int] = set()
    for at, kind, size, row, _ in xls_records(stream):
        if kind == _XLS_SHEET_ENTRY:
            sheets[struct.unpack_from("<I", stream, at + 4)[0]] = set()
        elif kind == XLS_SHEET_START:
            rows = sheets.get(at, set())
        elif kind == _XLS_ROW and size == 16 and stream[at + 16] & _XLS_HIDDEN_FLAG:
            rows.add(row + 1)
    return list(sheets.values())
