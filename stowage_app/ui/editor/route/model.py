"""The calls as a table, each with the fill of the leg that follows it."""

from collections.abc import Mapping, Sequence

from PySide6.QtGui import QColor

from stowage_app.drawing.port_colours import port_colour
from stowage_app.model.obstacles import LegLoad, leg_loads
from stowage_app.model.problems import Part
from stowage_app.model.units import amount, count_of, format_weight
from stowage_app.model.voyage import Port, Voyage
from stowage_app.model.voyage_edits.route import update_ports
from stowage_app.ui.editor.entry import read_cents
from stowage_app.ui.editor.table.column import Column
from stowage_app.ui.editor.table.model import RecordModel
from stowage_app.ui.editor.workspace import Workspace
from stowage_app.ui.item_types import Index

CODE = Column("Port", "code", "CNSHA 00", tip="The port's code, such as CNSHA", unique=True)
NAME = Column("Name", "name", "", unique=True)
FEE = Column(
    "Fee",
    "shift_fee_cents",
    "0000.00",
    show=lambda voyage, cents: f"{amount(cents):.2f}",
    read=lambda voyage, text: read_cents(text, voyage.currency),
    tip="The price of one restow at this call",
    figure=True,
)
FILL = Column(
    "Leaving", "fill", " 000 / 000 ", read=None, tip="Boxes on board on leaving, of the bay's slots"
)


class RouteModel(RecordModel):
    columns = (CODE, NAME, FEE, FILL)
    part = Part.ROUTE
    noun = "call"

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._legs: list[LegLoad] | None = None
        workspace.changed.connect(self._forget_legs)

    def records(self) -> Sequence[Port]:
        return self.voyage.ports

    def updated(self, changes: Mapping[int, Port]) -> Voyage:
        return update_ports(self.voyage, changes)

    def leg(self, row: int) -> LegLoad | None:
        if self._legs is None:
            self._legs = leg_loads(self.voyage)
        return self._legs[row] if row < len(self._legs) else None

    def text(self, row: int, column: Column) -> str:
        if column is not FILL:
            return super().text(row, column)
        if (leg := self.leg(row)) is None:
            return ""
        bay = self.voyage.bay
        return (
            f"{count_of(leg.boxes, 'box')} in {count_of(bay.slot_count, 'slot')}, "
            f"{format_weight(leg.weight_kg)}; "
            f"{count_of(leg.reefers, 'reefer')} on {count_of(bay.plug_count, 'plug')}"
        )

    def swatch(self, row: int, column: Column) -> QColor | None:
        return port_colour(row + 1) if column is CODE else None

    def problem(self, index: Index) -> str:
        if self.columns[index.column()] is FILL:
            return self.workspace.problem_at(Part.LEG, index.row())
        return super().problem(index)

    def _forget_legs(self) -> None:
        self._legs = None
