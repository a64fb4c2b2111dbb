"""Which column of a sheet holds which field."""

from dataclasses import dataclass, field

from stowage_app.files.lists.fields import WEIGHT_FIELDS, Field
from stowage_app.files.lists.header_row import Header
from stowage_app.files.lists.headers import Title
from stowage_app.files.lists.remarks import Remark, quoted
from stowage_app.files.lists.sheet import Sheet, column_letter
from stowage_app.files.lists.size_types import size_type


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
