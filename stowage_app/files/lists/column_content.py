"""Telling columns apart by what is in them, where their titles are missing, unknown or alike."""

import re
from collections.abc import Callable
from itertools import islice, pairwise

from stowage_app.files.lists.box_numbers import box_number
from stowage_app.files.lists.fields import COPIED_ORDER, Field
from stowage_app.files.lists.numbers import UNIT_WORDS, parse_figure
from stowage_app.files.lists.plugs import stated_plug
from stowage_app.files.lists.ports import PortFinder, looks_like_port
from stowage_app.files.lists.sheet import Sheet
from stowage_app.files.lists.size_types import size_type
from stowage_app.files.lists.text_keys import is_blank

_SAMPLE_ROWS = 200
_MOST = 0.6
_HEAVIEST_TARE_T = 6


class Content:
    """The first rows under the header."""

    def __init__(self, sheet: Sheet, first_row: int, finder: PortFinder) -> None:
        wide = (row for row in islice(sheet.rows, first_row, None) if sum(map(bool, row)) > 1)
        self.rows = list(islice(wide, _SAMPLE_ROWS))
        self.width = max(map(len, self.rows), default=0)
        self._finder = finder

    def cells(self, column: int) -> list[str]:
        return [row[column] for row in self.rows if column < len(row) and not is_blank(row[column])]

    def share(self, column: int, test: Callable[[str], object]) -> float:
        cells = self.cells(column)
        return sum(bool(test(cell)) for cell in cells) / len(cells) if cells else 0

    def fits(self, column: int, field: Field) -> bool:
        """Whether most of the column is what that field holds."""
        tests: dict[Field, Callable[[str], object]] = {
            Field.ID: box_number,
            Field.POL: self._is_port,
            Field.POD: self._is_port,
            Field.TYPE: lambda cell: size_type(cell).feet,
            Field.WEIGHT: _is_box_weight,
        }
        return self.share(column, tests.get(field, bool)) >= _MOST

    def on_route(self, column: int) -> bool:
        return self.share(column, self._finder.calls) >= _MOST

    def counts_rows(self, column: int) -> bool:
        cells = self.cells(column)
        numbers = [int(cell) for cell in cells if len(cell) < 9 and cell.isdecimal()]
        steps = [after - before == 1 for before, after in pairwise(numbers)]
        return numbers[:1] == [1] and sum(steps) >= _MOST * (len(cells) - 1)

    def holds_small_counts(self, column: int) -> bool:
        return self.share(column, re.compile("[1-9]?[0-9]").fullmatch) >= _MOST and not self.counts_rows(
            column
        )

    def holds_tares(self, column: int) -> bool:
        return self.share(column, lambda cell: 0 < _tonnes(cell) <= _HEAVIEST_TARE_T) > 0.9

    def holds_units(self, column: int) -> bool:
        """'MT' and 'T' alone are no proof: they also mark empty boxes and true."""
        units = {cell.lower() for cell in self.cells(column)}
        return units <= UNIT_WORDS.keys() and bool(units - {"mt", "t"})

    def holds_counts(self, column: int) -> bool:
        return any(size_type(cell).boxes for cell in self.cells(column))

    def holds_type_codes(self, column: int) -> bool:
        """Stricter than `fits`: a weight of 2210 kg or 20 t also reads as a size."""
        return self.share(column, parse_figure) < _MOST and max(map(len, self.cells(column))) < 10

    def holds_split_numbers(self, column: int) -> bool:
        """Owners' codes here, and the rest of each box number in the next column."""
        owners = self.share(column, re.compile("[A-Za-z]{3}[Uu]").fullmatch)
        return (
            owners >= _MOST and self.share(column + 1, re.compile("[0-9]{5,7}(-[0-9])?").fullmatch) >= _MOST
        )

    def agree(self, first: int, second: int) -> bool:
        """Whether two columns say the same, as a port's code and its name do."""
        pairs = {(row[first], row[second]) for row in self.rows if max(first, second) < len(row)}
        return all(a == b or self._finder.calls(a) == self._finder.calls(b) != () for a, b in pairs)

    def in_copied_order(self) -> bool:
        ports = [
            self.on_route(c) or not (self.share(c, parse_figure) or self.fits(c, Field.TYPE)) for c in (2, 3)
        ]
        return (
            4 <= self.width <= len(COPIED_ORDER)
            and self.share(1, parse_figure) >= _MOST
            and all(ports)
            and not self.fits(0, Field.POL)
            and all(stated_plug(cell) is not None and not parse_figure(cell) for cell in self.cells(4))
        )

    def runs_backwards(self, pol: int, pod: int) -> bool:
        trips = [
            (self._finder.calls(row[pol]), self._finder.calls(row[pod]))
            for row in self.rows
            if max(pol, pod) < len(row)
        ]
        return bool(trips) and all(start and end and start[0] > end[-1] for start, end in trips)

    def _is_port(self, cell: str) -> bool:
        return not cell.isdigit() and bool(self._finder.calls(cell) or looks_like_port(cell))


def _tonnes(cell: str) -> float:
    figure = parse_figure(cell)
    value = float(figure.value) if figure else 0
    return value / 1000 if value >= 100 else value


def _is_box_weight(cell: str) -> bool:
    return 1 <= _tonnes(cell) <= 50
