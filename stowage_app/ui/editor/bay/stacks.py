"""The stacks of one bay as a table."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import groupby
from typing import Any

from stowage_app.model.errors import StowageError
from stowage_app.model.problems import Part
from stowage_app.model.ship import ShipStack, is_on_deck
from stowage_app.model.units import tonnes
from stowage_app.model.voyage import Voyage
from stowage_app.model.voyage_edits.bay import update_stacks
from stowage_app.model.voyage_edits.painting import resized
from stowage_app.model.voyage_edits.ship import update_bays
from stowage_app.ui.editor import entry
from stowage_app.ui.editor.table.column import Column
from stowage_app.ui.editor.table.model import RecordModel
from stowage_app.ui.editor.workspace import Workspace
from stowage_app.ui.item_types import Index

_LENGTHS = {"20 and 40": (20, 40), "20": (20,), "40": (40,)}


def _count_column(title: str, field: str, what: str, tip: str, **more: Any) -> Column:
    return Column(
        title, field, "", read=lambda voyage, text: entry.read_whole(text, what), tip=tip, figure=True, **more
    )


def _weight_column(title: str, field: str, tip: str) -> Column:
    return Column(
        title,
        field,
        "",
        show=lambda voyage, kg: "" if kg is None else str(tonnes(kg)),
        read=lambda voyage, text: (
            None if entry.means_no_limit(text) else entry.read_kg(text, "A stack's weight limit")
        ),
        tip=f"{tip}; empty or “none” for no limit",
        figure=True,
        when_blank="none",
    )


def _metres_column(title: str, field: str, what: str, tip: str) -> Column:
    def read(voyage: Voyage, text: str) -> Decimal | None:
        return None if entry.means_no_limit(text) else entry.read_metres(text, what)

    def show(voyage: Voyage, metres: Decimal | None) -> str:
        return "" if metres is None else f"{metres:f}"

    return Column(title, field, "", show, read, tip, figure=True, when_blank="none")


def _plugs_text(voyage: Voyage, plugs: Sequence[int]) -> str:
    """'82-86'. A tier with two plugs is named twice."""
    runs, left = [], sorted(plugs)
    while left:
        layer = sorted(set(left))
        for _, run in groupby(enumerate(layer), lambda pair: pair[1] - 2 * pair[0]):
            first, *rest = (f"{tier:02d}" for _, tier in run)
            runs.append("-".join([first, *rest[-1:]]))
        for tier in layer:
            left.remove(tier)
    return ", ".join(runs)


def _read_steps(voyage: Voyage, text: str) -> tuple[int, ...]:
    steps = tuple(entry.read_whole(word, "A step") for word in entry.read_words(text.replace("/", " ")))
    if len(steps) not in (0, 2):
        raise StowageError("Steps are two figures, fore and aft, such as 1/0.")
    return steps or (0, 0)


def _with_lowest(voyage: Voyage, stack: ShipStack, lowest: int) -> ShipStack:
    """The top stays where it is."""
    highest = stack.tier_number(stack.tiers - 1)
    if (
        lowest > highest
        or (highest - lowest) % 2
        or is_on_deck(replace(stack, first_tier=lowest)) != is_on_deck(stack)
    ):
        raise StowageError(f"Tier {lowest:02d} cannot be the lowest of a stack that ends at {highest:02d}.")
    return resized(stack, lowest, highest)


def _with_tiers(voyage: Voyage, stack: ShipStack, tiers: int) -> ShipStack:
    return resized(stack, stack.first_tier, stack.tier_number(tiers - 1))


ROW = Column("Row", "row", "", read=None, figure=True)
TIERS = _count_column("Tiers", "tiers", "The number of tiers", "How many boxes the stack holds")
BASE = _count_column("Base", "base", "A stack's base", "How many tiers above the floor the stack starts")
PLUGS = _count_column("Plugs", "plugs", "The number of plugs", "How many of the lowest slots have a plug")
LIMIT = _weight_column("Limit (t)", "max_weight_kg", "The most that the stack may weigh")
_LONE_COLUMNS = (ROW, TIERS, BASE, LIMIT, PLUGS)

LIMITS = (
    _weight_column("40 ft (t)", "max_weight_kg", "The most for the long boxes plus half of the 20s"),
    _weight_column(
        "20 ft (t)", "max_weight_20_kg", "The most at one end: its 20s plus half of the long boxes"
    ),
    _metres_column("Height (m)", "max_height_m", "A height limit", "The most from the stack's floor"),
    Column(
        "Lengths",
        "lengths",
        "",
        show=lambda voyage, lengths: " and ".join(map(str, sorted(lengths))),
        read=lambda voyage, text: entry.read_choice(text.strip() or "20 and 40", _LENGTHS, "The lengths"),
        tip="The lengths that the stack takes, in feet. A new entry holds for all of its tiers",
        put=lambda voyage, stack, lengths: replace(stack, lengths=lengths, barred=()),
        choices=lambda voyage: list(_LENGTHS),
    ),
)
_SHIP_COLUMNS = (
    replace(ROW, title="Stack", sample="00 deck", figure=False),
    _count_column(
        "From",
        "first_tier",
        "The lowest tier",
        "The number of the lowest tier",
        show=lambda voyage, tier: f"{tier:02d}",
        put=_with_lowest,
    ),
    replace(TIERS, put=_with_tiers),
    *LIMITS,
    Column(
        "Covers",
        "covers",
        "",
        show=lambda voyage, names: ", ".join(names),
        read=lambda voyage, text: tuple(dict.fromkeys(filter(None, map(str.strip, text.split(","))))),
        tip="The hatch covers that it lies under or stands on: A, or A, B",
    ),
    Column(
        "Plugs",
        "plugs",
        "",
        show=_plugs_text,
        read=lambda voyage, text: entry.read_tiers(text),
        tip="The tiers with a plug: 82-86. Name a tier twice for two plugs",
    ),
    Column(
        "45 ft from",
        "first_tier_45",
        "",
        show=lambda voyage, tier: "" if tier is None else f"{tier:02d}",
        read=lambda voyage, text: None if entry.means_no_limit(text) else entry.read_whole(text, "A tier"),
        tip="The lowest tier that takes a 45 ft box",
        figure=True,
        when_blank="none",
    ),
    Column(
        "Steps",
        "steps",
        "",
        show=lambda voyage, steps: "/".join(map(str, steps)) if any(steps) else "",
        read=_read_steps,
        tip="How many of the lowest slots are hull, fore and aft: 1/0",
    ),
    _metres_column("TCG (m)", "tcg_m", "A TCG", "Metres to starboard of the centre line; negative to port"),
    _metres_column("Floor (m)", "floor_m", "A floor", "Metres above the keel"),
)


class StackModel(RecordModel):
    part = Part.BAY
    noun = "stack"

    def __init__(self, workspace: Workspace) -> None:
        self._bay = 0
        super().__init__(workspace)

    @property
    def bay(self) -> int:
        """The index of the bay on show."""
        return max(min(self._bay, len(self.voyage.layout.bays) - 1), 0)

    def show_bay(self, bay: int) -> None:
        self.beginResetModel()
        self._bay = bay
        self.rows = self.arranged_rows()
        self.endResetModel()
        self.followed.emit(False)

    def arranged_columns(self) -> Sequence[Column]:
        return _LONE_COLUMNS if self.voyage.ship is None else _SHIP_COLUMNS

    def records(self) -> Sequence[Any]:
        if (ship := self.voyage.ship) is None:
            return self.voyage.bay.stacks
        return ship.bays[self.bay].stacks if ship.bays else ()

    def updated(self, changes: Mapping[int, Any]) -> Voyage:
        if (ship := self.voyage.ship) is None:
            return update_stacks(self.voyage, changes)
        stacks = tuple(changes.get(row, stack) for row, stack in enumerate(self.records()))
        return update_bays(self.voyage, {self.bay: replace(ship.bays[self.bay], stacks=stacks)})

    def name_of(self, row: int) -> str:
        return self.voyage.layout.stack_label(self._stack(row)).capitalize()

    def text(self, row: int, column: Column) -> str:
        if column.field != "row":
            return super().text(row, column)
        layout, stack = self.voyage.layout, self._stack(row)
        level = "" if layout.lone else " deck" if layout.on_deck[stack] else " hold"
        return f"{layout.stacks[stack].row:02d}{level}"

    def problem(self, index: Index) -> str:
        field, stack = self.columns[index.column()].field, self._stack(index.row())
        if field != "tiers":
            return self.workspace.problem_at(Part.BAY, stack, field)
        return self.workspace.problem_at(Part.ARRIVAL, stack) or self.workspace.problem_at(Part.BAY, stack)

    def _stack(self, row: int) -> int:
        return self.voyage.layout.bays[self.bay].start + row
