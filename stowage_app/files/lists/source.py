"""From a file or pasted text to sheets. The kind of file is told by its content, never by its name."""

import re
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

from stowage_app.files.collector import collector_paused
from stowage_app.files.disk import read_bytes
from stowage_app.files.lists.delimited import read_delimited
from stowage_app.files.lists.markup_tables import is_markup, read_markup
from stowage_app.files.lists.sheet import Sheet
from stowage_app.files.lists.text_encoding import decode_text
from stowage_app.files.lists.workbook import is_workbook, read_workbook
from stowage_app.model.errors import StowageError
from stowage_app.model.limits import MAX_FILE_BYTES

_NOT_A_LIST = "a list is a CSV, TSV, XLSX, XLS or ODS file"


@dataclass(frozen=True)
class Source:
    name: str
    sheets: tuple[Sheet, ...]


def open_list(path: Path, encoding: str | None = None) -> Source:
    return parse_list(read_bytes(path), path.name, encoding)


@collector_paused()
def parse_list(data: bytes, name: str, encoding: str | None = None) -> Source:
    try:
        sheets = read_workbook(data) if is_workbook(data) else _text_sheets(data, encoding)
        filled = tuple(_unpacked(sheet) for sheet in sheets if any(sheet.rows))
        if not filled:
            raise StowageError("it is empty")
    except StowageError as error:
        raise StowageError(f"Cannot import {name}: {error}.") from error
    return Source(name, filled)


def pasted_list(text: str) -> Source:
    if len(text) > MAX_FILE_BYTES:
        raise StowageError(f"The pasted text is over the limit of {MAX_FILE_BYTES // 2**20} MB.")
    return parse_list(text.encode("utf-8", "replace"), "the pasted rows")


def _unpacked(sheet: Sheet) -> Sheet:
    """Excel puts each line of a CSV into one cell when it expects another separator, and saves it so."""
    lines = ["".join(row) for row in sheet.rows] if sheet.width == 1 else []
    if not any(re.search("[,;\t].*[,;\t]", line[:500]) for line in lines[:80]):
        return sheet
    with suppress(StowageError):
        split = read_delimited("\n".join(line.replace("\n", " ") for line in lines))
        return replace(sheet, rows=split.rows, separator=split.separator)
    return sheet


def _text_sheets(data: bytes, encoding: str | None) -> list[Sheet]:
    if data.startswith(b"%PDF"):
        raise StowageError(f"it is a PDF; {_NOT_A_LIST}")
    text, guessed = decode_text(data, encoding)
    if "\0" in text:
        raise StowageError(f"it is a binary file; {_NOT_A_LIST}")
    if text[:1000].lstrip().startswith("{"):
        raise StowageError(f"it looks like a voyage file, which is opened, not imported; {_NOT_A_LIST}")
    sheets = read_markup(text) if is_markup(text) else [read_delimited(text)]
    return [replace(sheet, guessed_encoding=guessed) for sheet in sheets]
