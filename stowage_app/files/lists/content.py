"""Telling columns apart by what is in them, where their titles are missing, unknown or alike."""

import re
from collections.abc import Callable
from itertools import filterfalse, islice, pairwise

from stowage_app.files.lists.cells import (
    box_number,
    is_blank,
    parse_figure,
    slot_digits,
    unit_of,
    words_of,
    yes_or_no,
)
from stowage_app.files.lists.fields import COPIED_ORDER, Field
from stowage_app.files.lists.kinds import (
    is_empty,
    joined_type,
    listed_height,
    listed_type,
    may_be_a_type,
    names_a_build,
)
from stowage_app.files.lists.ports import PortFinder
from stowage_app.files.lists.sheet import Sheet
from stowage_app.files.lists.special_cargo import (
    is_a_class,
    is_a_setting,
    stated_plug,
    stow_in,
    temperature_in,
    wants_top,
)
from stowage_app.model.size_types import Build

MOST = 0.6

_FIRST_ROWS, _LATER_ROWS, _SAMPLE_CELLS = 200, 300, 200
_HEAVIEST_TARE_T = 6


def _is_answer(cell: str) -> bool:
    return yes_or_no(cell) is not None


_TESTS: dict[Field, Callable[[str], object]] = {
    Field.ID: box_number,
    Field.CHECK_DIGIT: re.compile("[0-9]").fullmatch,
    Field.TYPE: lambda cell: listed_type(cell).said.length,
    Field.HEIGHT: lambda cell: listed_height(cell) or _is_answer(cell),
    Field.REEFER: lambda cell: stated_plug(cell) is not None and (cell in "01" or not cell.isdigit()),
    Field.TEMPERATURE: is_a_setting,
    Field.SWITCHED_OFF: _is_answer,
    Field.VERIFIED: _is_answer,
    Field.STATUS: lambda cell: is_empty(cell) is not None,
    Field.EMPTY: lambda cell: is_empty(cell) is not None or _is_answer(cell),
    Field.IMO_CLASS: lambda cell: is_a_class(cell) or _is_answer(cell),
    Field.OVER_SIZE: lambda cell: _is_answer(cell) or re.search("[0-9]|^O[OHWL]", cell),
    Field.STOW: _is_answer,
    Field.SLOT: slot_digits,
    Field.BAY: re.compile("[0-9]{1,3}").fullmatch,
}


class Content:
    """The rows under the header. Rare cells count too: a list's only reefer may be in its last row."""

    def __init__(self, sheet: Sheet, first_row: int, finder: PortFinder) -> None:
        self._all = [row for row in sheet.rows[first_row:] if len(row) - row.count("") > 1]
        self.rows = self._all[:_FIRST_ROWS] + self._all[_FIRST_ROWS :: len(self._all) // _LATER_ROWS + 1]
        self.width = max(map(len, self._all), default=0)
        self._finder = finder
        self._cells: dict[int, list[str]] = {}

    def cells(self, column: int) -> list[str]:
        """The first that are filled."""
        if column not in self._cells:
            filled = (row[column] for row in self._all if column < len(row) and row[column])
            self._cells[column] = list(islice(filterfalse(is_blank, filled), _SAMPLE_CELLS))
        return self._cells[column]

    def share(self, column: int, test: Callable[[str], object]) -> float:
        cells = self.cells(column)
        return sum(bool(test(cell)) for cell in cells) / len(cells) if cells else 0

    def fits(self, column: int, field: Field) -> bool:
        """Whether most of the column is what that field holds."""
        if field in (Field.POL, Field.POD, Field.PORTS):
            test = self._finder.is_pair if field is Field.PORTS else self._finder.is_port
            return self.share(column, test) >= MOST
        if field is Field.STOW and self.share(column, lambda cell: stow_in(cell) or wants_top(cell)):
            # Among stowage codes, few say deck or hold.
            return True
        return self.share(column, _TESTS.get(field, bool)) >= MOST

    def on_route(self, column: int) -> bool:
        return self.share(column, self._finder.calls) >= MOST

    def holds_small_counts(self, column: int) -> bool:
        cells = self.cells(column)
        numbers = [int(cell) for cell in cells if len(cell) < 3 and cell.isdecimal()]
        steps = sum(after - before == 1 for before, after in pairwise(numbers))
        counts_rows = numbers[:1] == [1] and steps >= MOST * (len(cells) - 1)
        return len(numbers) >= MOST * len(cells) > 0 and not counts_rows

    def holds_tares(self, column: int) -> bool:
        return self.share(column, lambda cell: 0 < _tonnes(cell) <= _HEAVIEST_TARE_T) > 0.9

    def holds_weights(self, column: int) -> bool:
        """Serial numbers, positions and dates are figures too."""
        cells = self.cells(column)
        if self.share(column, lambda cell: 1.5 <= _tonnes(cell) <= 50 and cell[0] != "0") < 0.8:
            return False
        if self.holds_figures_with_units(column) or len(cells) < 3 or not all(map(str.isdecimal, cells)):
            return True
        numbers = [int(cell[:9]) for cell in cells]
        serial = 0 < max(numbers) - min(numbers) <= 2 * len(numbers) and numbers == sorted(numbers)
        close = min(numbers) > 100 and 0 < max(numbers) - min(numbers) < 400
        slots = self.share(column, lambda cell: slot_digits(cell) and cell[-1] != "0") > 0.7
        return not (serial or close or slots or self.holds_type_codes(column))

    def holds_figures_with_units(self, column: int) -> bool:
        return self.share(column, lambda cell: (figure := parse_figure(cell)) and figure.unit) >= MOST

    def holds_units(self, column: int) -> bool:
        """'MT', 'ST' and 'T' alone are no proof: they also mark empty boxes, standard ones and true."""
        units = {cell.lower() for cell in self.cells(column)}
        return all(map(unit_of, units)) and bool(units - {"mt", "t", "st", "lt"})

    def holds_counts(self, column: int) -> bool:
        return any(listed_type(cell).boxes for cell in self.cells(column))

    def holds_type_codes(self, column: int) -> bool:
        sized = self.share(column, lambda cell: len(cell) < 6 and listed_type(cell).said.length)
        return sized >= 0.9 and self.share(column, may_be_a_type) >= (
            0.9 if self.share(column, str.isdigit) else MOST
        )

    def holds_builds(self, column: int) -> bool:
        def is_cargo_kind(cell: str) -> bool:
            return names_a_build(cell) or is_empty(cell) is not None or cell.upper() in ("DG", "OOG", "AK")

        return self.share(column, names_a_build) > 0 and self.share(column, is_cargo_kind) >= 0.9

    def holds_heights(self, column: int) -> bool:
        return self.share(column, re.compile(r"[89] ?['’′] ?6\W{0,2}|2[.,]?(59|89)[0-9]").fullmatch) >= 0.9

    def holds_sizes(self, column: int) -> bool:
        sizes = set(self.cells(column))
        return "40" in sizes and sizes <= {"20", "40", "45"}

    def holds_temperatures(self, column: int) -> bool:
        def is_plain(cell: str) -> bool:
            return len(cell) < 14 and temperature_in(cell, bare=False) is not None

        signed = self.share(column, lambda cell: is_plain(cell) and re.search("[-−+°℃]", cell))
        return signed > 0 and self.share(column, is_plain) >= 0.3 and self.share(column, is_a_setting) >= 0.8

    def holds_full_and_empty(self, column: int, title: str) -> bool:
        if {is_empty(word) for word in words_of(title)} >= {True, False}:
            return True
        return {is_empty(cell) for cell in self.cells(column) if cell not in "LlMm"} == {True, False}

    def holds_classes(self, column: int) -> bool:
        divided = self.share(column, re.compile(r"[24]\.[1-3]|[56]\.[12]").fullmatch)
        return divided > 0 and self.share(column, lambda cell: len(cell) < 4 and is_a_class(cell)) == 1

    def holds_slots(self, column: int) -> bool:
        return (
            self.share(column, slot_digits) == 1 and self.share(column, re.compile("0.{5,6}").fullmatch) > 0
        )

    def holds_split_numbers(self, column: int) -> bool:
        """Owners' codes here, and the rest of each box number in the next column."""
        owners = self.share(column, re.compile("[A-Za-z]{3}[Uu]").fullmatch)
        return owners >= MOST and self.share(column + 1, re.compile("[0-9]{5,7}(-[0-9])?").fullmatch) >= MOST

    def lacks_types(self, types: list[int], size: int | None) -> bool:
        """Whether these columns leave the length or the build of some row open."""
        rows = {(tuple(_cell(row, column) for column in types), _cell(row, size)) for row in self._all}
        return not all(joined_type(codes, size, "", "").said.understood for codes, size in rows)

    def marks_reefers(self, column: int, types: list[int], hinted: bool) -> bool:
        """Whether the column has a yes or a temperature for reefer types, and for none of the other rows.

        One mark could be chance, unless the title has `hinted` at reefers.
        """
        if self.share(column, lambda cell: _is_answer(cell) or (len(cell) < 8 and is_a_setting(cell))) < 1:
            return False
        reefers, others = list[str](), list[str]()
        for row in self._all:
            kind = joined_type(tuple(_cell(row, at) for at in types), "", "", "")
            # A tank may be heated or cooled too.
            powered = kind.said.reefer or (hinted and kind.said.build is Build.TANK)
            (reefers if powered else others).append(_cell(row, column))
        marks = sum(bool(stated_plug(cell)) for cell in reefers if not is_blank(cell))
        unmarked = all(is_blank(cell) or stated_plug(cell) is False for cell in others)
        return unmarked and (marks > 0 if hinted else marks > 1 and bool(others))

    def agree(self, first: int, second: int) -> bool:
        """Whether two columns say the same wherever both are filled, as a port's code and its name do."""
        pairs = {(_cell(row, first), _cell(row, second)) for row in self.rows}
        calls = self._finder.calls
        return all(a == b or is_blank(a) or is_blank(b) or calls(a) == calls(b) != () for a, b in pairs)

    def fills(self, first: int, second: int) -> bool:
        return any(is_blank(_cell(row, first)) and not is_blank(_cell(row, second)) for row in self._all)

    def in_copied_order(self) -> bool:
        ports = [
            self.on_route(c) or not (self.share(c, parse_figure) or self.fits(c, Field.TYPE)) for c in (2, 3)
        ]
        return (
            4 <= self.width <= len(COPIED_ORDER)
            and self.share(1, parse_figure) >= MOST
            and all(ports)
            and not self.fits(0, Field.POL)
            and all(stated_plug(cell) is not None and not re.search("[0-9]", cell) for cell in self.cells(4))
        )

    def runs_backwards(self, pol: int, pod: int) -> bool:
        calls = self._finder.calls
        trips = [(calls(row[pol]), calls(row[pod])) for row in self.rows if max(pol, pod) < len(row)]
        return bool(trips) and all(start and end and start[0] > end[-1] for start, end in trips)


def _cell(row: list[str], column: int | None) -> str:
    return row[column] if column is not None and column < len(row) else ""


def _tonnes(cell: str) -> float:
    figure = parse_figure(cell)
    value = float(figure.value) if figure else 0
    return value / 1000 if value >= 100 else value
