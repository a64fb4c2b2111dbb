"""Step 1: from a file or pasted text to sheets. The kind of file is told by its content, not its name."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from html.parser import HTMLParser
from itertools import islice
from pathlib import Path

from stowage_app.files.collector import collector_paused
from stowage_app.files.disk import read_bytes
from stowage_app.files.edi.load_list import EdiList, read_load_list
from stowage_app.files.lists.sheet import MAX_CELLS, MAX_COLUMNS, MAX_ROWS, Sheet, collect_rows, too_large
from stowage_app.files.lists.text_encoding import decode_text
from stowage_app.files.lists.titles import title_of
from stowage_app.files.lists.workbook import is_workbook, read_workbook
from stowage_app.model.errors import StowageError
from stowage_app.model.limits import MAX_FILE_BYTES

_NOT_A_LIST = "a list is a CSV, TSV, XLSX, XLS or ODS file, or a COPRAR"


@dataclass(frozen=True)
class Source:
    """A list that has been opened, and not yet read."""

    name: str
    sheets: tuple[Sheet, ...]
    has_row_numbers: bool = True
    """False for pasted text and a terminal's message, whose rows the user cannot look up."""


def open_list(path: Path, encoding: str | None = None) -> Source:
    return parse_list(read_bytes(path), path.name, encoding)


@collector_paused()
def parse_list(data: bytes, name: str, encoding: str | None = None) -> Source:
    try:
        if not is_workbook(data) and (message := read_load_list(data)):
            return Source(name, (_message_sheet(message),), has_row_numbers=False)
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
    return replace(parse_list(text.encode("utf-8", "replace"), "the pasted rows"), has_row_numbers=False)


def _message_sheet(message: EdiList) -> Sheet:
    rows = [["Container", "Type", "Gross weight (kg)", "POL", "POD"]]
    rows += [[box.id, box.type, str(box.weight_kg), pol, pod] for box, pol, pod in message.boxes]
    boxes = {number: listed.box for number, listed in enumerate(message.boxes, 2)}
    return Sheet("", collect_rows(rows), boxes=boxes, warnings=tuple(message.warnings))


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


# The last two stand for columns lined up with spaces, and for words typed with one space between.
_SEPARATORS = ("\t", ";", ",", "|", "，", "  ", " ")
_DECLARED = re.compile(r'"?sep=(.)"?[,;]*(?:\r\n|\r|\n)', re.IGNORECASE)
_SAMPLE_CHARACTERS = 30_000
_SAMPLE_ROWS = 120
_EXCEL_TEXT = re.compile(r'="(.*)"')


def read_delimited(text: str) -> Sheet:
    if declared := _DECLARED.match(text):
        # Excel hides this line, so it has no row number.
        separator, text = declared[1], text[declared.end() :]
    else:
        sample = text[:_SAMPLE_CHARACTERS]
        separator = max(_SEPARATORS, key=lambda candidate: _merit(sample, candidate))
    # Excel can write a million empty rows after the last one in use.
    text = text.rstrip(separator + " \r\n")
    if separator.strip(" ") and text.count(separator) > MAX_CELLS:
        raise StowageError(f"it is over the limit of {MAX_CELLS:,} cells")
    rows = collect_rows(_checked(_split(text, separator), separator))
    return Sheet("", rows, separator=separator)


def _split(text: str, separator: str) -> Iterator[list[str]]:
    lines = _lines(text)
    if not separator.strip(" "):
        gap = re.compile(f"{separator}+")
        return (gap.split(line.strip(), MAX_COLUMNS) for line in lines)
    return csv.reader(lines, delimiter=separator, skipinitialspace=True)


def _lines(text: str) -> Iterator[str]:
    # Bytes, because a StringIO would take four for each character.
    return io.TextIOWrapper(io.BytesIO(text.replace("\r\r\n", "\n").encode("utf-8", "replace")), "utf-8")


def _merit(sample: str, separator: str) -> tuple[int, int]:
    """How many column titles it reveals, then how many rows it cuts to one same width."""
    rows: list[list[str]] = []
    with suppress(csv.Error, ValueError):
        rows.extend(islice(_split(sample, separator), _SAMPLE_ROWS))
    widths = Counter(len(row) for row in rows if len(row) > 2)
    alike = max(widths.values(), default=0)
    titles = max((len({title_of(cell).field for cell in row[:80]} - {None}) for row in rows[:40]), default=0)
    if not separator.strip(" "):
        # Spaces also part the words of a title, so they count only where no real separator will do.
        return min(titles, 2) - (titles < 3), 0
    return (titles if titles > 1 else 0) + (alike > 0), alike


def _checked(rows: Iterator[list[str]], separator: str) -> Iterator[list[str]]:
    number = 0
    try:
        for number, row in enumerate(rows, 1):
            cells = list(map(str.strip, row))
            whole = "".join(row)
            if "\n" in whole and any(_swallows_rows(cell, separator, len(row)) for cell in row):
                raise _open_quote(number)
            yield [_unwrapped(cell) for cell in cells] if '="' in whole else cells
    except (csv.Error, ValueError) as error:
        raise StowageError(
            f"row {number + 1} has an endless cell, or a quote that is never closed"
        ) from error


def _swallows_rows(cell: str, separator: str, width: int) -> bool:
    return any(line.count(separator) >= max(width - 1, 2) for line in cell.split("\n")[1:])


def _open_quote(row: int) -> StowageError:
    return StowageError(f'row {row} opens a quote (") that is not closed, and so hides the rows below it')


def _unwrapped(cell: str) -> str:
    """`="007"` is how a CSV tells Excel to keep the zeros."""
    wrapped = _EXCEL_TEXT.fullmatch(cell)
    return wrapped[1] if wrapped else cell


_MAX_TAGS = 250_000


def is_markup(text: str) -> bool:
    return (
        re.match(r"\s*+<(\?xml|!doctype|html|table|meta|head|body|style|div)\b", text, re.IGNORECASE)
        is not None
    )


def read_markup(text: str) -> list[Sheet]:
    if text.count("<") > _MAX_TAGS:
        raise _too_long()
    parser = _Tables()
    try:
        parser.feed(text)
    except (AssertionError, ValueError) as error:
        raise StowageError("it is a damaged web page") from error
    if parser.open_tables:
        raise StowageError("it is cut short in the middle of a table")
    if not parser.sheets:
        raise StowageError("it is a web page or an XML file with no table in it")
    return parser.sheets


class _Tables(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.sheets: list[Sheet] = []
        self.open_tables = 0
        self._name = ""
        self._room = _MAX_TAGS
        self._rows: list[list[list[str]]] = []
        self._cell: list[str] | None = None
        self._merged: list[tuple[int, int, int]] = []
        self._covered_until: dict[int, int] = {}

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        given = {key.removeprefix("ss:"): value or "" for key, value in attrs}
        match tag.removeprefix("ss:"):
            case "worksheet":
                self._name = given.get("name", "")
            case "table":
                self.open_tables += 1
            case "tr" | "row":
                self._start_row(max(_whole(given, "index"), len(self._rows) + 1))
            case "td" | "th" | "cell" if self._rows:
                self._start_cell(given)
            case "br":
                self.handle_data(" ")
            case "comment":
                self._cell = None

    def handle_endtag(self, tag: str) -> None:
        match tag.removeprefix("ss:"):
            case "td" | "th" | "cell":
                self._cell = None
            case "table" if self.open_tables:
                self.open_tables -= 1
                rows = collect_rows([" ".join("".join(cell).split()) for cell in row] for row in self._rows)
                name = self._name or f"Table {len(self.sheets) + 1}"
                self.sheets.append(Sheet(name, rows, merged=tuple(self._merged)))
                self._rows, self._merged, self._covered_until = [], [], {}

    def handle_data(self, data: str) -> None:
        if self._cell is not None:
            self._cell.append(data)

    def _start_row(self, number: int) -> None:
        self._make_room(number - len(self._rows), number, 1)
        self._rows += [[] for _ in range(number - len(self._rows))]

    def _start_cell(self, given: dict[str, str]) -> None:
        row, index = self._rows[-1], len(self._rows) - 1
        column = max(len(row), _whole(given, "index") - 1)
        while self._covered_until.get(column, -1) >= index:
            column += 1
        across = max(_whole(given, "colspan"), _whole(given, "mergeacross") + 1)
        self._make_room(column + across - len(row), index + 1, column + across)
        row += [[] for _ in range(column + across - len(row))]
        self._cell = row[column]
        if down := max(_whole(given, "rowspan") - 1, _whole(given, "mergedown")):
            self._merged.append((column, index, index + down))
            self._covered_until |= dict.fromkeys(range(column, column + across), index + down)

    def _make_room(self, added: int, rows: int, columns: int) -> None:
        self._room -= added
        if self._room < 0:
            raise _too_long()
        if rows > MAX_ROWS or columns > MAX_COLUMNS:
            raise too_large(rows, columns)


def _too_long() -> StowageError:
    return StowageError(f"it is a web page over the limit of {_MAX_TAGS:,} tags; save it from Excel as XLSX")


def _whole(attributes: dict[str, str], key: str) -> int:
    digits = re.fullmatch("[0-9]{1,9}", attributes.get(key, ""))
    return int(digits[0]) if digits else 0
