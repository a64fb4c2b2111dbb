"""The stacks as a table."""

from collections.abc import Mapping, Sequence

from stowage_app.model.problems import Part
from stowage_app.model.slots import row_number
from stowage_app.model.units import tonnes
from stowage_app.model.voyage import Stack, Voyage
from stowage_app.model.voyage_edits.bay import update_stacks
from stowage_app.ui.editor.entry import means_no_limit, read_kg, read_whole
from stowage_app.ui.editor.table.column import Column
from stowage_app.ui.editor.table.model import RecordModel
from stowage_app.ui.item_types import Index


def _count_column(title: str, field: str, what: str, tip: str) -> Column:
    return Column(title, field, "", read=lambda voyage, text: read_whole(text, what), tip=tip, figure=True)


ROW = Column("Row", "row", "", read=None, figure=True)
TIERS = _count_column("Tiers", "tiers", "The number of tiers", "How many boxes the stack holds")
BASE = _count_column("Base", "base", "A stack's base", "How many tiers above the floor the stack starts")
PLUGS = _count_column("Plugs", "plugs", "The number of plugs", "How many of the lowest slots have a plug")
LIMIT = Column(
    "Limit (t)",
    "max_weight_kg",
    "",
    show=lambda voyage, kg: "" if kg is None else str(tonnes(kg)),
    read=lambda voyage, text: None if means_no_limit(text) else read_kg(text, "A stack's weight limit"),
    tip="The most that the stack may weigh; empty or “none” for no limit",
    figure=True,
    when_blank="none",
)


class StackModel(RecordModel):
    columns = (ROW, TIERS, BASE, LIMIT, PLUGS)
    part = Part.BAY
    noun = "stack"

    def records(self) -> Sequence[Stack]:
        return self.voyage.bay.stacks

    def updated(self, changes: Mapping[int, Stack]) -> Voyage:
        return update_stacks(self.voyage, changes)

    def text(self, row: int, column: Column) -> str:
        return f"{row_number(self.voyage.bay, row):02d}" if column is ROW else super().text(row, column)

    def problem(self, index: Index) -> str:
        about_height = self.columns[index.column()] is TIERS
        return self.workspace.problem_at(Part.ARRIVAL, index.row()) if about_height else ""
