"""The tables of the whole voyage. Other programs read them, so a new column goes after the old ones."""

from collections import Counter
from decimal import Decimal

from stowage_app.model.balance import heeling_moment_tm, stack_weights_kg
from stowage_app.model.fee import FeePart, parts_in_use
from stowage_app.model.moves import Move, MoveKind
from stowage_app.model.slots import slots_by_id
from stowage_app.model.units import amount, tonnes
from stowage_app.model.voyage import Container, Voyage, pol_text
from stowage_app.reports.checked_plan import CheckedPlan
from stowage_app.reports.tables.table import (
    CALL_COLUMNS,
    Column,
    Row,
    Table,
    Unit,
    counts,
    for_every_call,
    listed,
    money_column,
    special_cargo,
    texts,
    yes_or_no,
)

_BOX = (*texts("Container"), Column("Weight (t)", Unit.TONNES), *texts("POL", "POD", "Type", "Reefer"))
_SIZE = (*counts("Length (ft)"), Column("Height (m)", Unit.METRES))
_IN_A_SHIP = (*counts("Bay"), *_SIZE, *texts("Special"))
_COUNTED = {
    FeePart.COVERS: "Covers",
    FeePart.DELAY: "Delay (moves)",
    FeePart.ASHORE: "Left ashore",
    FeePart.BALLAST: "Ballast (t)",
}


def calls_table(checked: CheckedPlan) -> Table:
    """A row for each call, and the totals in the last."""
    voyage = checked.voyage
    parts, each = parts_in_use(voyage)[1:], money_column("Fee each", voyage)
    leaving = (
        *counts("Boxes leaving"),
        Column("Weight leaving (t)", Unit.TONNES),
        Column("Moment (t·m)", Unit.MOMENT),
    )
    columns = (
        *CALL_COLUMNS,
        *counts("Discharged", "Loaded", "Restows"),
        each,
        money_column("Fee", voyage),
        *leaving,
        *counts(*(_COUNTED[part] for part in parts)),
    )
    rows = [(*_call_row(checked, fee.call), *(fee.counts[part] for part in parts)) for fee in checked.fees]
    return Table(columns, rows).with_total(1, ["Call", each.title, *(column.title for column in leaving)])


def fees_table(checked: CheckedPlan) -> Table:
    """What each part of the fee comes to at each call."""
    parts = parts_in_use(checked.voyage)
    columns = (*CALL_COLUMNS, *(money_column(title, checked.voyage) for title in (*parts, "Fee")))
    rows: list[Row] = [
        (
            fee.call,
            checked.call_title(fee.call),
            *(amount(fee.cents[part]) for part in parts),
            amount(fee.fee_cents),
        )
        for fee in checked.fees
    ]
    return Table(columns, rows).with_total(1, ["Call"])


def containers_table(checked: CheckedPlan) -> Table:
    """Laid out as a load list, so that it can be imported again."""
    voyage, arrival = checked.voyage, slots_by_id(checked.voyage.arrival)
    if voyage.layout.lone:
        more = counts("Arrival stack", "Arrival tier")
    else:
        facts = ("Stow", "On top", "Empty", "Temperature", "IMO class", "UN no", "Operator")
        more = (*texts("Arrival slot"), *_SIZE, *texts(*facts))
    rows: list[Row] = []
    for box in voyage.containers:
        slot = arrival.get(box.id)
        if voyage.layout.lone:
            rest: Row = (None, None) if slot is None else (slot.stack + 1, slot.tier + 1)
        else:
            rest = (slot and voyage.layout.slot_code(slot), *_load_list_cells(box))
        cells = _box_cells(checked, box, pol_text(voyage, box.load))
        rows.append((*cells, box.note, box.load, box.discharge, *rest))
    return Table((*_BOX, *texts("Note"), *counts("POL call", "POD call"), *more), rows)


def positions_table(checked: CheckedPlan) -> Table:
    """Where every box stands on arrival at the first call and on leaving each call."""
    voyage, layout = checked.voyage, checked.voyage.layout
    cells = {box.id: _box_cells(checked, box, checked.pol(box)) for box in voyage.containers}
    sizes = {box.id: _size_cells(voyage, box) for box in voyage.containers}
    rows: list[Row] = []
    for index, stowage in enumerate(checked.timeline.stowages[:-1]):
        call, condition = (index, "Departure") if index else (1, "Arrival")
        for box, slot in slots_by_id(stowage).items():
            stack, name = layout.stacks[slot.stack], layout.slot_name(slot)
            more = () if layout.lone else (int(name[:3]), *sizes[box])
            place = (name, stack.row, stack.tier_number(slot.tier))
            rows.append((call, voyage.port(call).code, condition, *place, *cells[box], *more))
    columns = (*CALL_COLUMNS, *texts("Condition", "Slot"), *counts("Row", "Tier"), *_BOX)
    return Table(columns if layout.lone else (*columns, *_IN_A_SHIP), rows)


def moves_table(checked: CheckedPlan) -> Table:
    """The cranes' moves in order, numbered afresh at each call."""
    voyage = checked.voyage
    columns = (
        *counts("Move"),
        *texts("Action", "Slot"),
        *_BOX,
        money_column("Fee", voyage),
        *texts("Reason"),
    )
    if not voyage.layout.lone:
        columns += (*_IN_A_SHIP, *counts("Crane"), *texts("Cover"))

    def table_at(call: int) -> Table:
        moves = checked.timeline.moves_at(call)
        rows = [(number, *_move_cells(checked, move)) for number, move in enumerate(moves, 1)]
        return Table(columns, rows, frozenset(at for at, move in enumerate(moves) if move.kind.is_restow))

    return for_every_call(voyage, table_at)


def _call_row(checked: CheckedPlan, call: int) -> Row:
    voyage, fee = checked.voyage, checked.fees[call - 1]
    kinds = Counter(move.kind for move in checked.timeline.moves_at(call))
    leaving = checked.timeline.stowages[call]
    # A ship need not say where its stacks stand.
    has_levers = all(stack.tcg_m is not None for stack in voyage.layout.stacks)
    return (
        call,
        checked.call_title(call),
        kinds[MoveKind.DISCHARGE],
        kinds[MoveKind.LOAD],
        len(fee.restowed),
        amount(voyage.port(call).shift_fee_cents),
        amount(fee.fee_cents),
        sum(len(ids) for ids in leaving),
        tonnes(sum(stack_weights_kg(voyage, leaving))),
        heeling_moment_tm(voyage, leaving) if has_levers else None,
    )


def _move_cells(checked: CheckedPlan, move: Move) -> Row:
    voyage, layout = checked.voyage, checked.voyage.layout
    fee = amount(move.fee_cents) if move.kind in (MoveKind.RESTOW_OFF, MoveKind.COVER_OFF) else None
    if move.cover is not None:
        cover = layout.covers[move.cover]
        where = (layout.bay_number(cover.bay), None, None, None, move.crane + 1, cover.name)
        return (move.kind.value, None, *[None] * len(_BOX), fee, move.reason, *where)
    box, slot = voyage.by_id[move.container], layout.slot_name(move.slot)
    more = () if layout.lone else (int(slot[:3]), *_size_cells(voyage, box), move.crane + 1, None)
    return (move.kind.value, slot, *_box_cells(checked, box, checked.pol(box)), fee, move.reason, *more)


def _box_cells(checked: CheckedPlan, box: Container, pol: str) -> Row:
    return box.id, tonnes(box.weight_kg), pol, checked.pod(box), box.type, yes_or_no(box.reefer)


def _size_cells(voyage: Voyage, box: Container) -> Row:
    return voyage.length_of(box), Decimal(box.height_m), special_cargo(box)


def _load_list_cells(box: Container) -> Row:
    details, goods = box.details, box.details.dangerous_goods
    scale = "F" if details.fahrenheit else "C"
    return (
        box.length,
        Decimal(box.height_m),
        box.stow.value,
        yes_or_no(box.on_top),
        yes_or_no(details.empty),
        None if details.temperature is None else f"{details.temperature:f} {scale}",
        listed(goods, lambda each: each.imdg_class),
        listed(goods, lambda each: each.un_number),
        details.operator,
    )
