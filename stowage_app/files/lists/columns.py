"""Step 3: which column holds which field, by its title and by what is in it."""

import re
from collections import defaultdict
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from itertools import filterfalse, islice, pairwise

from stowage_app.files.lists.cells import UNIT_WORDS, box_number, is_blank, parse_figure
from stowage_app.files.lists.choices import Level, Remark, Setting, quoted
from stowage_app.files.lists.header import Header, find_header, holds_data, one_row_header
from stowage_app.files.lists.kinds import is_plainly_a_type, size_type, stated_plug
from stowage_app.files.lists.ports import PortFinder, looks_like_port
from stowage_app.files.lists.sheet import Sheet, column_letter
from stowage_app.files.lists.titles import COPIED_ORDER, LOOSE, WEIGHT_FIELDS, Field, Title


@dataclass
class Layout:
    sheet: Sheet
    header: Header
    columns: dict[Field, int] = field(default_factory=dict)
    remarks: list[Remark] = field(default_factory=list)

    @property
    def exact(self) -> bool:
        """Whether Stowage wrote the sheet, so that every box is to be taken just as it is."""
        return Field.POL_CALL in self.columns and Field.POD_CALL in self.columns

    @property
    def has_weight(self) -> bool:
        return any(weight in self.columns for weight in WEIGHT_FIELDS)

    @property
    def size_columns(self) -> list[int]:
        """Titled "20'" or "40HC", with a tick or a count below, in place of a column of types."""
        if Field.TYPE in self.columns or Field.SIZE in self.columns:
            return []
        titled = (
            column for column, text in enumerate(self.header.texts) if len(text) < 9 and size_type(text).feet
        )
        return [column for column in titled if column not in self.columns.values()]

    def title(self, column: int) -> Title:
        return self.header.titles[column] if column < len(self.header.titles) else Title()

    def text(self, column: int) -> str:
        return self.header.texts[column] if column < len(self.header.texts) else ""

    def name(self, column: int) -> str:
        """'"Gross Weight" (column F)'."""
        place = f"column {column_letter(column)}"
        return f"{quoted(self.text(column))} ({place})" if self.text(column) else place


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


_MUST_BE_SURE = (Field.POL, Field.POD, Field.VGM, Field.GROSS, Field.WEIGHT)


def find_layout(sheet: Sheet, finder: PortFinder, chosen: Mapping[Field, int | None]) -> Layout:
    header = find_header(sheet)
    if not header.texts:
        header = _unknown_header(sheet)
    layout = Layout(sheet, header, {key: column for key, column in chosen.items() if column is not None})
    content = Content(sheet, header.end_row, finder)
    _map_titles(layout, content, chosen)
    if not header.texts and content.in_copied_order():
        _map_copied_rows(layout, content, chosen)
    _Unnamed(layout, content, chosen).map()
    return layout


def _unknown_header(sheet: Sheet) -> Header:
    """In a language that is not known, the header is the last wide row of words above the data."""
    header = Header()
    for index, row in enumerate(sheet.rows[:80]):
        if sum(map(bool, row)) < 3:
            continue
        if holds_data(row):
            return header
        header = one_row_header(row, index)
    return Header()


def _map_titles(layout: Layout, content: Content, chosen: Mapping[Field, int | None]) -> None:
    rivals: defaultdict[Field, list[int]] = defaultdict(list)
    for column, title in enumerate(layout.header.titles):
        named = _meaning(title, content, column)
        if named and named is not Field.OTHER and named not in chosen and column not in chosen.values():
            rivals[named].append(column)
    if Field.COUNT in rivals or any(content.holds_counts(column) for column in rivals.get(Field.TYPE, ())):
        rivals[Field.ID] = [column for column in rivals[Field.ID] if layout.title(column).rank < LOOSE]
    _drop_weights_without_figures(rivals, content)
    for named, columns in rivals.items():
        ranked = sorted(columns, key=lambda column: _doubt(layout, content, named, column))
        if ranked:
            layout.columns[named] = ranked[0]
        if len(ranked) > 1 and named in _MUST_BE_SURE:
            _report_rival(layout, content, named, ranked[0], ranked[1])


def _drop_weights_without_figures(rivals: dict[Field, list[int]], content: Content) -> None:
    """A column called VGM may only say whether the VGM has come."""
    weights = [named for named in WEIGHT_FIELDS if named in rivals]
    if any(content.share(column, parse_figure) for named in weights for column in rivals[named]):
        for named in weights:
            rivals[named] = [
                c for c in rivals[named] if content.share(c, parse_figure) or not content.cells(c)
            ]


def _meaning(title: Title, content: Content, column: int) -> Field | None:
    if title.maybe_tare and content.holds_tares(column):
        return Field.TARE
    if title.maybe_count and content.holds_small_counts(column):
        return Field.COUNT
    if title.field is Field.CHECK_DIGIT:
        return (
            title.field
            if content.share(column, lambda cell: len(cell) == 1 and cell.isdigit()) == 1
            else None
        )
    if title.field is Field.ID and content.share(column, is_plainly_a_type) > 0.5:
        # "Equipment" may be over box numbers, or over their types.
        return Field.TYPE
    if title.rank == LOOSE and title.field is not Field.ID:
        return title.field if title.field and content.fits(column, title.field) else None
    # "Unit" may be over box numbers, or over "KG" and "LBS".
    return Field.UNIT if title.field in (None, Field.ID) and content.holds_units(column) else title.field


def _doubt(layout: Layout, content: Content, named: Field, column: int) -> tuple[int, ...]:
    rank, unfit = layout.title(column).rank, not content.fits(column, named)
    if named in (Field.POL, Field.POD):
        return not content.cells(column), rank, not content.on_route(column), unfit
    if named in WEIGHT_FIELDS:
        return content.share(column, parse_figure) < 0.5, rank
    return unfit, not content.cells(column), rank


def _report_rival(layout: Layout, content: Content, named: Field, taken: int, other: int) -> None:
    if content.cells(other) and not content.agree(taken, other):
        text = f"{layout.name(other)} could also be the {named.label}; {layout.name(taken)} is used."
        layout.remarks.append(Remark(Level.WARNING, text, Setting.COLUMNS))


def _map_copied_rows(layout: Layout, content: Content, chosen: Mapping[Field, int | None]) -> None:
    for column, named in enumerate(COPIED_ORDER):
        if (
            named not in chosen
            and column not in chosen.values()
            and (column < content.width or named is Field.REEFER)
        ):
            layout.columns[named] = column


class _Unnamed:
    """Gives the fields that no title names to untitled columns, where only one column will do."""

    def __init__(self, layout: Layout, content: Content, chosen: Mapping[Field, int | None]) -> None:
        self._layout, self._content, self._chosen = layout, content, chosen

    def map(self) -> None:
        layout, content = self._layout, self._content
        if Field.ID not in layout.columns or not content.fits(layout.columns[Field.ID], Field.ID):
            self._map_ids()
        self._map_ports()
        if Field.TYPE not in layout.columns and Field.SIZE not in layout.columns:
            self._take(Field.TYPE, list(filter(content.holds_type_codes, self._fitting(Field.TYPE))))
        if not layout.has_weight:
            self._take(Field.WEIGHT, list(filterfalse(content.counts_rows, self._fitting(Field.WEIGHT))))

    def _map_ids(self) -> None:
        self._take(Field.ID, self._fitting(Field.ID))
        if not {Field.ID, Field.PREFIX} & self._chosen.keys() and Field.PREFIX not in self._layout.columns:
            owners = list(filter(self._content.holds_split_numbers, range(self._content.width)))
            self._take(Field.PREFIX, owners)
            self._take(Field.ID, [column + 1 for column in owners])

    def _map_ports(self) -> None:
        ports = self._fitting(Field.POL)
        missing = [named for named in (Field.POL, Field.POD) if named not in self._layout.columns]
        if len(ports) == len(missing) == 2 and self._content.runs_backwards(*ports):
            ports.reverse()
        if len(ports) == len(missing):
            for named, column in zip(missing, ports, strict=True):
                self._take(named, [column])

    def _fitting(self, named: Field) -> list[int]:
        used = {*self._layout.columns.values(), *self._layout.size_columns}
        free = (c for c in range(self._content.width) if c not in used and not self._layout.title(c).field)
        return [column for column in free if self._content.fits(column, named)]

    def _take(self, named: Field, columns: list[int]) -> None:
        if len(columns) == 1 and named not in self._chosen:
            self._layout.columns[named] = columns[0]
            text = f"{self._layout.name(columns[0])} is taken as the {named.label} because of what is in it."
            self._layout.remarks.append(Remark(Level.WARNING, text[0].upper() + text[1:], Setting.COLUMNS))
