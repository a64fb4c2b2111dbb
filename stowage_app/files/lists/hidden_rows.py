"""The rows that a workbook hides or filters out, which the loader does not tell.

Each function gives the row numbers of every sheet, in the order of the sheets.
"""

import re
import struct
import zipfile
from pathlib import PurePosixPath

from stowage_app.files.lists.sheet import MAX_ROWS
from stowage_app.files.lists.workbook_parts import XLS_SHEET_START, chunks, ods_rows, xls_records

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
