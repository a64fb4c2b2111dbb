"""Finding a sheet's layout, by the titles of its columns and by what is in them."""

from collections import defaultdict
from collections.abc import Mapping
from itertools import filterfalse

from stowage_app.files.lists.column_content import Content
from stowage_app.files.lists.fields import COPIED_ORDER, WEIGHT_FIELDS, Field
from stowage_app.files.lists.header_row import Header, find_header, holds_data, one_row_header
from stowage_app.files.lists.headers import LOOSE, Title
from stowage_app.files.lists.layout import Layout
from stowage_app.files.lists.numbers import parse_figure
from stowage_app.files.lists.ports import PortFinder
from stowage_app.files.lists.remarks import Level, Remark, Setting
from stowage_app.files.lists.sheet import Sheet
from stowage_app.files.lists.size_types import is_plainly_a_type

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
