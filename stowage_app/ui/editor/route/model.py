"""The calls as a table, each with the fill of the leg that follows it."""

from collections.abc import Mapping, Sequence

from PySide6.QtGui import QColor

from stowage_app.drawing.port_colours import port_colour
from stowage_app.model.obstacles import LegLoad, leg_loads
from stowage_app.model.problems import Part
from stowage_app.model.units import amount, count_of, format_weight
from stowage_app.model.voyage import Port, Voyage
from stowage_app.model.voyage_edits.route import update_ports
from stowage_app.ui.editor.entry import read_cents, read_whole
from stowage_app.ui.editor.table.column import Column
from stowage_app.ui.editor.table.model import RecordModel
from stowage_app.ui.editor.workspace import Workspace
from stowage_app.ui.item_types import Index


def _fee_column(title: str, field: str, tip: str) -> Column:
    return Column(
        title,
        field,
        "000",
        show=lambda voyage, cents: f"{amount(cents):.2f}".removesuffix(".00"),
        read=lambda voyage, text: read_cents(text, voyage.currency, f"A {title.lower()} fee"),
        tip=tip,
        figure=True,
    )


CODE = Column("Port", "code", "CNSHA 0", tip="The port's code, such as CNSHA", unique=True)
NAME = Column("Name", "name", "", unique=True)
FEE = _fee_column("Restow", "shift_fee_cents", "The price of one restow at this call")
COVER = _fee_column("Cover", "cover_fee_cents", "The price of opening one hatch cover at this call")
CRANES = Column(
    "Cranes",
    "cranes",
    "00",
    show=lambda voyage, cranes: str(cranes or ""),
    read=lambda voyage, text: read_whole(text.strip() or "0", "The number of cranes"),
    tip="The cranes that work the ship here. With none, no delay is counted",
    figure=True,
    when_blank="–",
)
DELAY = _fee_column(
    "Delay", "delay_fee_cents", "The price of each move of the long crane beyond an even split"
)
FILL = Column(
    "Leaving", "fill", "000 / 000", read=None, tip="How full it is on leaving: a bay in boxes, a ship in TEU"
)


class RouteModel(RecordModel):
    part = Part.ROUTE
    noun = "call"

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._legs: list[LegLoad] | None = None
        self._teu: dict[int, int] = {}
        workspace.changed.connect(self._forget_legs)

    def arranged_columns(self) -> Sequence[Column]:
        return (
            (CODE, NAME, FEE, FILL)
            if self.voyage.ship is None
            else (CODE, FEE, COVER, CRANES, DELAY, FILL, NAME)
        )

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
        (used, room), plugs = self.fill(leg), sum(len(stack.plugs) for stack in self.voyage.layout.stacks)
        place = f" in {count_of(room, 'slot')}" if self.voyage.ship is None else f", {used:,} of {room:,} TEU"
        return (
            f"{count_of(leg.boxes, 'box')}{place}, {format_weight(leg.weight_kg)}; "
            f"{count_of(leg.reefers, 'reefer')} on {count_of(plugs, 'plug')}"
        )

    def fill(self, leg: LegLoad) -> tuple[int, int]:
        """What is used and what there is: slots of a lone bay, or TEU of a ship."""
        if self.voyage.ship is None:
            return leg.boxes, self.voyage.bay.slot_count
        if leg.call not in self._teu:
            self._teu[leg.call] = sum(1 + (box.length > 20) for box in self.voyage.aboard_leaving(leg.call))
        return self._teu[leg.call], self.voyage.layout.teu

    def swatch(self, row: int, column: Column) -> QColor | None:
        return port_colour(row + 1) if column is CODE else None

    def problem(self, index: Index) -> str:
        if self.columns[index.column()] is FILL:
            return self.workspace.problem_at(Part.LEG, index.row())
        return super().problem(index)

    def _forget_legs(self) -> None:
        self._legs, self._teu = None, {}
