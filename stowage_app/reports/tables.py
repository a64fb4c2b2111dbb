"""The tables that the workbook, the CSV file and the PDF share."""

from collections import Counter
from dataclasses import dataclass
from decimal import Decimal
from enum import Enum, auto

from stowage_app.model.balance import heeling_moment_tm, stack_weights_kg
from stowage_app.model.moves import Move, MoveKind
from stowage_app.model.slots import level_of, row_number, slot_number, slots_by_id, tier_number
from stowage_app.model.units import amount, tonnes
from stowage_app.model.voyage import Container
from stowage_app.reports.handout import Handout

Cell = str | int | Decimal | None


class Kind(Enum):
    TEXT = auto()
    COUNT = auto()
    MONEY = auto()
    TONNES = auto()
    MOMENT = auto()


@dataclass(frozen=True)
class Column:
    title: str
    kind: Kind = Kind.TEXT


@dataclass(frozen=True)
class Table:
    columns: tuple[Column, ...]
    rows: list[tuple[Cell, ...]]
    stressed: frozenset[int] = frozenset()
    """Indexes of the rows to set in bold."""


_CALL = (Column("Call", Kind.COUNT), Column("Port"))
_BOX = (
    Column("Container"),
    Column("Weight (t)", Kind.TONNES),
    Column("POL"),
    Column("POD"),
    Column("Type"),
    Column("Reefer"),
)


def calls_table(handout: Handout) -> Table:
    """A row for each call, and the totals in the last."""
    columns = (
        *_CALL,
        Column("Discharged", Kind.COUNT),
        Column("Loaded", Kind.COUNT),
        Column("Restows", Kind.COUNT),
        money_column("Fee each", handout),
        money_column("Fee", handout),
        Column("Boxes leaving", Kind.COUNT),
        Column("Weight leaving (t)", Kind.TONNES),
        Column("Moment (t·m)", Kind.MOMENT),
    )
    kinds = Counter(move.kind for move in handout.timeline.moves)
    counts = (kinds[MoveKind.DISCHARGE], kinds[MoveKind.LOAD], handout.plan.shifts)
    total = (None, "Total", *counts, None, amount(handout.plan.total_fee_cents), None, None, None)
    return Table(columns, [*(_call_row(handout, call) for call in handout.voyage.calls), total])


def containers_table(handout: Handout) -> Table:
    """Laid out as a load list, so that it can be imported again."""
    arrival = slots_by_id(handout.voyage.arrival)
    rows: list[tuple[Cell, ...]] = []
    for box in handout.voyage.containers:
        slot = arrival.get(box.id)
        place = (None, None) if slot is None else (slot.stack + 1, slot.tier + 1)
        rows.append((*_box_cells(handout, box), box.note, box.load, box.discharge, *place))
    numbers = (
        Column(title, Kind.COUNT) for title in ("POL call", "POD call", "Arrival stack", "Arrival tier")
    )
    return Table((*_BOX, Column("Note"), *numbers), rows)


def positions_table(handout: Handout) -> Table:
    """Where every box stands on arrival at the first call and on leaving each call."""
    voyage, bay = handout.voyage, handout.voyage.bay
    cells = {box.id: _box_cells(handout, box) for box in voyage.containers}
    rows: list[tuple[Cell, ...]] = []
    for index, stowage in enumerate(handout.timeline.stowages[:-1]):
        call, condition = (index, "Departure") if index else (1, "Arrival")
        for box, slot in slots_by_id(stowage).items():
            place = (
                slot_number(bay, slot),
                row_number(bay, slot.stack),
                tier_number(bay, level_of(bay, slot)),
            )
            rows.append((call, voyage.port(call).code, condition, *place, *cells[box]))
    place_columns = (Column("Slot"), Column("Row", Kind.COUNT), Column("Tier", Kind.COUNT))
    return Table((*_CALL, Column("Condition"), *place_columns, *_BOX), rows)


def moves_table(handout: Handout) -> Table:
    """The crane's moves in order, numbered afresh at each call."""
    columns = (
        *_CALL,
        Column("Move", Kind.COUNT),
        Column("Action"),
        Column("Slot"),
        *_BOX,
        money_column("Fee", handout),
        Column("Reason"),
    )
    rows = [
        _move_row(handout, number, move)
        for call in handout.voyage.calls
        for number, move in enumerate(handout.timeline.moves_at(call), 1)
    ]
    restows = (index for index, move in enumerate(handout.timeline.moves) if move.kind.is_restow)
    return Table(columns, rows, frozenset(restows))


def _call_row(handout: Handout, call: int) -> tuple[Cell, ...]:
    voyage, fee = handout.voyage, handout.fees[call - 1]
    kinds = Counter(move.kind for move in handout.timeline.moves_at(call))
    leaving = handout.timeline.stowages[call]
    return (
        call,
        handout.call_title(call),
        kinds[MoveKind.DISCHARGE],
        kinds[MoveKind.LOAD],
        len(fee.restowed),
        amount(voyage.port(call).shift_fee_cents),
        amount(fee.fee_cents),
        sum(len(ids) for ids in leaving),
        tonnes(sum(stack_weights_kg(voyage, leaving))),
        heeling_moment_tm(voyage, leaving),
    )


def _move_row(handout: Handout, number: int, move: Move) -> tuple[Cell, ...]:
    voyage = handout.voyage
    return (
        move.call,
        voyage.port(move.call).code,
        number,
        move.kind.value,
        slot_number(voyage.bay, move.slot),
        *_box_cells(handout, voyage.by_id[move.container]),
        amount(move.fee_cents) if move.kind is MoveKind.RESTOW_OFF else None,
        move.reason,
    )


def _box_cells(handout: Handout, box: Container) -> tuple[Cell, ...]:
    reefer = "Yes" if box.reefer else "No"
    return box.id, tonnes(box.weight_kg), handout.pol(box), handout.pod(box), box.type, reefer


def money_column(title: str, handout: Handout) -> Column:
    currency = handout.voyage.currency
    return Column(f"{title} ({currency})" if currency else title, Kind.MONEY)
