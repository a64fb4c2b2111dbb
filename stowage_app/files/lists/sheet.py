"""A grid of text: what every kind of list file is turned into first."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property

from stowage_app.model.errors import StowageError
from stowage_app.model.limits import MAX_CONTAINERS
from stowage_app.model.voyage import Container

# Room for a blank row after every box.
MAX_ROWS = 2 * MAX_CONTAINERS + 10_000
MAX_COLUMNS = 500
MAX_CELLS = 3_000_000
_MAX_FILLED_ROWS = MAX_CONTAINERS + 5_000


@dataclass(frozen=True, eq=False)
class Sheet:
    """`rows[0]` is the row that the user sees as 1. Cells are trimmed; rows may differ in length."""

    name: str
    rows: list[list[str]]
    hidden: bool = False
    merged: tuple[tuple[int, int, int], ...] = ()
    """Column, first row and last row of each cell that is merged downwards."""
    hidden_rows: frozenset[int] = frozenset()
    """Hidden or filtered out, by the numbers that the user sees."""
    separator: str = ""
    guessed_encoding: str = ""

    boxes: Mapping[int, Container] = field(default_factory=dict)
    """For a list made of a terminal's message: all that it says of the box in each row."""
    warnings: tuple[str, ...] = ()

    @cached_property
    def width(self) -> int:
        return max(map(len, self.rows), default=0)


def collect_rows(rows: Iterable[list[str]]) -> list[list[str]]:
    """Drops the blank cells that end a row, and stops reading as soon as a limit is passed."""
    kept: list[list[str]] = []
    filled = cells = 0
    for row in rows:
        while row and not row[-1]:
            row.pop()
        kept.append(row)
        filled += bool(row)
        cells += len(row)
        if filled > _MAX_FILLED_ROWS:
            raise StowageError(
                f"it has over {_MAX_FILLED_ROWS:,} rows; the limit is {MAX_CONTAINERS:,} containers"
            )
        if cells > MAX_CELLS or len(row) > MAX_COLUMNS or len(kept) > MAX_ROWS:
            raise too_large(len(kept), len(row))
    return kept


def too_large(rows: int, columns: int) -> StowageError:
    return StowageError(
        f"it reaches row {rows:,} and column {column_letter(max(columns, 1) - 1)}; the limit is "
        f"{MAX_CONTAINERS:,} containers in {MAX_ROWS:,} rows, {MAX_COLUMNS} columns and {MAX_CELLS:,} cells. "
        "Copy the list alone into a new file"
    )


def column_letter(index: int) -> str:
    """'A' for 0, 'AA' for 26."""
    before, last = divmod(index, 26)
    return (column_letter(before - 1) if before else "") + chr(ord("A") + last)


def column_index(letters: str) -> int:
    index = 0
    for letter in letters.upper():
        index = 26 * index + ord(letter) - ord("A") + 1
    return index - 1
