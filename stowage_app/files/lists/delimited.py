"""CSV, TSV and their kin."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from stowage_app.files.lists.headers import title_of
from stowage_app.files.lists.sheet import MAX_CELLS, MAX_COLUMNS, Sheet, collect_rows
from stowage_app.model.errors import StowageError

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
