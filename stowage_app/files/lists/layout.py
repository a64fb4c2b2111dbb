"""Which columns of a sheet are read, and what is to be said of those that are not."""

from dataclasses import dataclass, field
from functools import cached_property

from stowage_app.files.lists.choices import Level, Remark, Setting, listed, quoted, sentence
from stowage_app.files.lists.content import MOST, Content
from stowage_app.files.lists.fields import WEIGHT_FIELDS, Field
from stowage_app.files.lists.header import Header
from stowage_app.files.lists.kinds import is_plainly_a_type
from stowage_app.files.lists.sheet import Sheet, column_letter
from stowage_app.files.lists.special_cargo import names_danger
from stowage_app.files.lists.titles import LOOSE, Title, is_size_title

_MATTERS = {
    **dict.fromkeys((Field.TYPE, Field.SIZE), "sizes or types"),
    **dict.fromkeys((Field.IMO_CLASS, Field.UN_NUMBER), "dangerous goods"),
    Field.TEMPERATURE: "temperatures",
    Field.REEFER: "reefer marks",
    Field.HEIGHT: "heights",
    Field.OVER_SIZE: "over-size cargo",
    Field.STOW: "stowage instructions",
    Field.SLOT: "positions",
}


@dataclass
class Layout:
    """Which column of a sheet holds which field. `spares` fill the gaps of `columns`, or add to them."""

    sheet: Sheet
    header: Header
    columns: dict[Field, int] = field(default_factory=dict)
    spares: dict[Field, list[int]] = field(default_factory=dict)
    remarks: list[Remark] = field(default_factory=list)

    def every(self, named: Field) -> list[int]:
        return [self.columns[named], *self.spares.get(named, ())] if named in self.columns else []

    def add(self, named: Field, column: int) -> None:
        if self.columns.setdefault(named, column) != column:
            self.spares.setdefault(named, []).append(column)

    @property
    def unread(self) -> list[int]:
        used = {column for named in self.columns for column in self.every(named)}
        return sorted(set(range(self.sheet.width)).difference(used, self.size_columns))

    @property
    def exact(self) -> bool:
        """Whether Stowage wrote the sheet, so that every box is to be taken just as it is."""
        return Field.POL_CALL in self.columns and Field.POD_CALL in self.columns

    @property
    def has_weight(self) -> bool:
        return any(weight in self.columns for weight in WEIGHT_FIELDS)

    @cached_property
    def has_types(self) -> bool:
        return bool(self.columns.keys() & {Field.TYPE, Field.SIZE, Field.TEU} or self.size_columns)

    @property
    def size_columns(self) -> list[int]:
        """Titled "20'" or "40HC", with a tick or a count below, in place of a column of types."""
        if Field.TYPE in self.columns or Field.SIZE in self.columns:
            return []
        titled = (column for column, text in enumerate(self.header.texts) if is_size_title(text))
        return [column for column in titled if column not in self.columns.values()]

    def title(self, column: int) -> Title:
        return self.header.titles[column] if column < len(self.header.titles) else Title()

    def text(self, column: int) -> str:
        return self.header.texts[column] if column < len(self.header.texts) else ""

    def name(self, column: int) -> str:
        """'"Gross Weight" (column F)'."""
        place = f"column {column_letter(column)}"
        return f"{quoted(self.text(column))} ({place})" if self.text(column) else place


def name_unread(layout: Layout, content: Content) -> None:
    """A warning for each column that is not read and may matter, and one note for the others."""
    others = []
    for column in filter(content.cells, layout.unread):
        if noun := _looks_like(layout, content, column):
            text = f"{layout.name(column)} is not read, but looks like {noun}."
            layout.remarks.append(Remark(Level.WARNING, sentence(text), Setting.COLUMNS))
        else:
            others.append(quoted(layout.text(column)) if layout.text(column) else layout.name(column))
    if others and not layout.exact:
        layout.remarks.append(Remark(Level.NOTE, f"Not read: {listed(others, 12)}."))


def _looks_like(layout: Layout, content: Content, column: int) -> str:
    title = layout.title(column)
    if title.field is Field.OTHER:
        return ""
    if title.field in _MATTERS and (title.rank < LOOSE or content.fits(column, title.field)):
        return _MATTERS[title.field]
    if content.share(column, is_plainly_a_type) >= MOST:
        return _MATTERS[Field.TYPE]
    if content.holds_temperatures(column):
        return _MATTERS[Field.TEMPERATURE]
    if content.share(column, names_danger) or content.holds_classes(column):
        return _MATTERS[Field.IMO_CLASS]
    if Field.REEFER not in layout.columns and content.marks_reefers(column, layout.every(Field.TYPE), True):
        return _MATTERS[Field.REEFER] if content.fits(column, Field.REEFER) else ""
    return "weights" if not (layout.has_weight or title.field) and content.holds_weights(column) else ""
