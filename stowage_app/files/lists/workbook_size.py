"""Measuring a workbook before it is loaded.

The loader builds every sheet as a full rectangle, so a small file with one far cell, a repeat count or one
long text used everywhere could take all the memory there is.
"""

import re
import string
import struct
import zipfile
from dataclasses import dataclass

from stowage_app.files.lists.sheet import MAX_CELLS, MAX_COLUMNS, MAX_ROWS, column_index, too_large
from stowage_app.files.lists.workbook_parts import XLS_SHEET_START, chunks, ods_rows, xls_records
from stowage_app.model.errors import StowageError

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
