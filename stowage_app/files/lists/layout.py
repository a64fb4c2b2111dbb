"""Which column of a sheet holds which field."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field

from stowage_app.files.lists.column_content import Content
from stowage_app.files.lists.fields import COPIED_ORDER, WEIGHT_FIELDS, Field
from stowage_app.files.lists.header_row import Header, find_header, holds_data, one_row_header
from stowage_app.files.lists.headers import LOOSE, Title
from stowage_app.files.lists.numbers import parse_figure
from stowage_app.files.lists.ports import PortFinder
from stowage_app.files.lists.remarks import Level, Remark, Setting, quoted
from stowage_app.files.lists.sheet import Sheet, column_letter
from stowage_app.files.lists.size_types import size_type

_MUST_BE_SURE = (Field.POL, Field.POD, Field.VGM, Field.GROSS, Field.WEIGHT)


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


def find_layout(sheet: Sheet, finder: PortFinder, chosen: Mapping[Field, int | None]) -> Layout:
    header = find_header(sheet)
    if not header.texts:
        header = _unknown_header(sheet)
    layout = Layout(sheet, header, {key: column for key, column in chosen.items() if column is not None})
    content = Content(sheet, header.end_row, finder)
    _map_titles(layout, content, chosen)
    if not header.texts and content.in_copied_order():
        _map_copied_rows(layout, content, chosen)
    _map_content(layout, content, chosen)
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
    if title.field is Field.CHECK_DIGIT:
        return (
            title.field
            if content.share(column, lambda cell: len(cell) == 1 and cell.isdigit()) == 1
            else None
        )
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


def _map_content(layout: Layout, content: Content, chosen: Mapping[Field, int | None]) -> None:
    """Gives the fields that no title names to untitled columns, where only one column will do."""

    def fitting(named: Field) -> list[int]:
        free = (
            c for c in range(content.width) if c not in layout.columns.values() and not layout.title(c).field
        )
        return [c for c in free if content.fits(c, named) and c not in layout.size_columns]

    def take(named: Field, columns: list[int]) -> None:
        if len(columns) == 1 and named not in chosen:
            layout.columns[named] = columns[0]
            text = f"{layout.name(columns[0])} is taken as the {named.label} because of what is in it."
            layout.remarks.append(Remark(Level.WARNING, text[0].upper() + text[1:], Setting.COLUMNS))

    if Field.ID not in layout.columns or not content.fits(layout.columns[Field.ID], Field.ID):
        take(Field.ID, fitting(Field.ID))
    ports = fitting(Field.POL)
    missing = [named for named in (Field.POL, Field.POD) if named not in layout.columns]
    if len(ports) == len(missing) == 2 and content.runs_backwards(*ports):
        ports.reverse()
    if len(ports) == len(missing):
        for named, column in zip(missing, ports, strict=True):
            take(named, [column])
    if Field.TYPE not in layout.columns and Field.SIZE not in layout.columns:
        take(Field.TYPE, [column for column in fitting(Field.TYPE) if content.holds_type_codes(column)])
    if not layout.has_weight:
        take(Field.WEIGHT, [column for column in fitting(Field.WEIGHT) if not content.counts_rows(column)])
