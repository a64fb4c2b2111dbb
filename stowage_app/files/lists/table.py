"""The rows of a sheet that are boxes, read a column at a time."""

from bisect import bisect_left, bisect_right
from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import pairwise

from stowage_app.files.lists.fields import Field
from stowage_app.files.lists.layout import Layout
from stowage_app.files.lists.text_keys import is_blank

_DITTO = frozenset(('"', "''", "〃", "„", "ditto", "do.", "同上", "상동"))
_SHARED_DOWNWARDS = (Field.POL, Field.POD, Field.TYPE, Field.SIZE, Field.STATUS)


@dataclass
class Table:
    layout: Layout
    numbers: list[int] = field(default_factory=list)
    """Of the rows that are boxes, as the user sees them."""
    rows: list[list[str]] = field(default_factory=list)
    passed_over: dict[int, str] = field(default_factory=dict)
    """The reason for each other row that is not blank."""
    stated_ports: list[tuple[int, Field, str]] = field(default_factory=list)
    """Headings such as 'POL: Shanghai', which hold for the rows below them."""
    other_header: int | None = None
    """The row from which the columns are in another order."""
    corrections: Mapping[tuple[int, Field], str] = field(default_factory=dict)

    def cells(self, named: Field) -> list[str]:
        """One for each box row; blank if the list has no such column."""
        column = self.layout.columns.get(named)
        if column is None:
            cells = self._types_from_titles() if named is Field.TYPE else self._stated(named)
        else:
            cells = [row[column] if column < len(row) else "" for row in self.rows]
            if named in _SHARED_DOWNWARDS:
                self._fill_down(cells, column)
        return cells

    def corrected(self, named: Field, cells: list[str] | None = None) -> list[str]:
        cells = self.cells(named) if cells is None else cells
        for index, text in self.typed(named).items():
            cells[index] = text
        return cells

    def typed(self, named: Field) -> dict[int, str]:
        """The user's corrections, by index."""
        typed = {row: text for (row, corrected), text in self.corrections.items() if corrected is named}
        return {index: typed[row] for index, row in enumerate(self.numbers) if row in typed} if typed else {}

    def _types_from_titles(self) -> list[str]:
        """Written as a type cell would be: '20GP*3'."""
        columns = [(column, self.layout.text(column)) for column in self.layout.size_columns]
        return (
            [
                "+".join(
                    f"{title}*{row[column] if row[column].isdigit() else 1}"
                    for column, title in columns
                    if column < len(row) and row[column] != "0" and not is_blank(row[column])
                )
                for row in self.rows
            ]
            if columns
            else [""] * len(self.rows)
        )

    def _stated(self, named: Field) -> list[str]:
        cells = [""] * len(self.rows)
        stated = [
            (bisect_right(self.numbers, row), port) for row, of, port in self.stated_ports if of is named
        ]
        for (start, port), (end, _) in pairwise([*stated, (len(cells), "")]):
            cells[start:end] = [port] * (end - start)
        return cells

    def _fill_down(self, cells: list[str], column: int) -> None:
        for merged_column, top, bottom in self.layout.sheet.merged:
            if merged_column == column and top >= self.layout.header.end_row:
                start, end = bisect_left(self.numbers, top + 1), bisect_right(self.numbers, bottom + 1)
                cells[start:end] = cells[start : start + 1] * (end - start)
        if not _DITTO.isdisjoint(cells):
            for index in range(1, len(cells)):
                if cells[index] in _DITTO:
                    cells[index] = cells[index - 1]
