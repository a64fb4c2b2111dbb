"""The lists and sums that go out for one call."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from decimal import Decimal
from math import inf

from stowage_app.model.moves import MoveKind
from stowage_app.model.recap import recap, size_name
from stowage_app.model.rolling import reasons_ashore
from stowage_app.model.slots import slots_by_id
from stowage_app.model.stability import Gauge, condition
from stowage_app.model.units import amount, tonnes
from stowage_app.model.voyage import Container
from stowage_app.reports.checked_plan import CheckedPlan
from stowage_app.reports.tables.table import (
    Column,
    Row,
    Table,
    Unit,
    counts,
    money_column,
    set_point,
    size_type,
    special_cargo,
    texts,
)

_TONNES = Column("Tonnes", Unit.TONNES)
_BOX = (*texts("Container", "Type"), _TONNES)


def restow_list(checked: CheckedPlan, call: int) -> Table:
    voyage, name, moves = checked.voyage, checked.voyage.layout.slot_name, checked.timeline.moves_at(call)
    returns = {move.container: name(move.slot) for move in moves if move.kind is MoveKind.RESTOW_ON}
    rows: list[Row] = []
    for move in sorted(
        (move for move in moves if move.kind is MoveKind.RESTOW_OFF), key=lambda move: move.slot
    ):
        box = voyage.by_id[move.container]
        slots = (name(move.slot), returns[box.id])
        rows.append(
            (*_box_cells(checked, box), checked.pod(box), *slots, move.reason, amount(move.fee_cents))
        )
    return Table((*_BOX, *texts("POD", "From", "To", "Reason"), money_column("Fee", voyage)), rows)


def work_list(checked: CheckedPlan, call: int, off: bool) -> Table:
    """What comes `off` the ship or else goes on, bay by bay in the crane's order, with restows in bold."""
    voyage, layout = checked.voyage, checked.voyage.layout
    kinds = (MoveKind.DISCHARGE, MoveKind.RESTOW_OFF, MoveKind.COVER_OFF)
    moves = enumerate(checked.timeline.moves_at(call), 1)
    chosen = [(number, move) for number, move in moves if (move.kind in kinds) == off]
    chosen.sort(key=lambda pair: layout.bay_of[pair[1].slot.stack])
    rows: list[Row] = []
    for number, move in chosen:
        if move.cover is not None:
            cover = layout.covers[move.cover]
            bay, what = (
                f"Bay {layout.bay_number(cover.bay):02d}",
                f"Cover {cover.name} {'off' if off else 'on'}",
            )
            rows.append((number, bay, what, None, None, None, None))
            continue
        box = voyage.by_id[move.container]
        remarks = ", ".join(filter(None, ("Restow" * move.kind.is_restow, special_cargo(box))))
        port = checked.pol(box) if off else checked.pod(box)
        rows.append((number, layout.slot_name(move.slot), *_box_cells(checked, box), port, remarks))
    stressed = (at for at, (_, move) in enumerate(chosen) if move.kind.is_restow or move.cover is not None)
    columns = (*counts("Move"), *texts("Slot"), *_BOX, *texts("POL" if off else "POD", "Remarks"))
    return Table(columns, rows, frozenset(stressed))


def reefer_list(checked: CheckedPlan, call: int) -> Table:
    """The live reefers on board on leaving."""
    rows: list[Row] = [
        (slot, *_box_cells(checked, box), checked.pol(box), checked.pod(box), set_point(box.details))
        for slot, box in _by_slot(checked, call)
        if box.reefer
    ]
    return Table((*texts("Slot"), *_BOX, *texts("POL", "POD", "Set to")), rows)


def dangerous_goods_list(checked: CheckedPlan, call: int) -> Table:
    """A row for each substance on board on leaving."""
    rows: list[Row] = [
        (
            *(slot, *_box_cells(checked, box), checked.pol(box), checked.pod(box)),
            *(goods.imdg_class, goods.un_number, goods.packing_group, goods.flashpoint, goods.name),
        )
        for slot, box in _by_slot(checked, call)
        for goods in box.details.dangerous_goods
    ]
    facts = texts("POL", "POD", "Class", "UN no", "Packing group", "Flashpoint", "Substance")
    return Table((*texts("Slot"), *_BOX, *facts), rows)


def ashore_list(checked: CheckedPlan, call: int) -> Table:
    """The boxes booked from this call that the plan leaves behind."""
    boxes = [box for box in map(checked.voyage.by_id.__getitem__, checked.plan.rolled) if box.load == call]
    reasons = reasons_ashore(checked.voyage, checked.plan) if boxes else {}
    rows: list[Row] = [
        (*_box_cells(checked, box), checked.pod(box), special_cargo(box), reasons[box.id]) for box in boxes
    ]
    return Table((*_BOX, *texts("POD", "Remarks", "Reason")), rows)


def recap_table(checked: CheckedPlan, call: int) -> Table:
    """What is on board on leaving, by POD and size. Its columns are the same at every call."""
    voyage, cargo = checked.voyage, checked.aboard_leaving(call)
    sizes = sorted({size_name(voyage, box) for box in voyage.containers})
    by_size = Counter((box.discharge, size_name(voyage, box)) for box in cargo)
    rows: list[Row] = [
        (
            checked.call_title(pod),
            *(by_size[pod, size] for size in sizes),
            *(sums.boxes, sums.teu, tonnes(sums.weight_kg)),
            *(sums.reefers, sums.empties, sums.dangerous, sums.oversize),
        )
        for pod, sums in sorted(recap(voyage, cargo, lambda box: box.discharge).items())
    ]
    special = counts("Reefers", "Empty", "Dangerous", "Over-size")
    return Table((*texts("POD"), *counts(*sizes, "Boxes", "TEU"), _TONNES, *special), rows)


def size_types_table(checked: CheckedPlan, call: int) -> Table:
    """For each size-type, the boxes that come off, go on and sail."""
    voyage = checked.voyage
    worked = Counter(
        (size_type(voyage, voyage.by_id[move.container]), move.kind)
        for move in checked.timeline.moves_at(call)
        if move.cover is None
    )
    leaving = recap(voyage, checked.aboard_leaving(call), lambda box: size_type(voyage, box))
    rows: list[Row] = []
    for code in sorted({code for code, _ in worked} | set(leaving)):
        moved = (worked[code, kind] for kind in (MoveKind.DISCHARGE, MoveKind.LOAD, MoveKind.RESTOW_OFF))
        sums = leaving.get(code)
        rows.append(
            (code, *moved, *((sums.boxes, sums.teu, tonnes(sums.weight_kg)) if sums else (0, 0, None)))
        )
    return Table((*texts("Type"), *counts("Discharge", "Load", "Restow", "Leaving", "TEU"), _TONNES), rows)


def crane_table(checked: CheckedPlan, call: int) -> Table:
    """A row for each crane in each bay that it works. A restow is two moves; covers are counted apart."""
    layout = checked.voyage.layout
    work: dict[tuple[int, int], Counter[MoveKind]] = defaultdict(Counter)
    for move in checked.timeline.moves_at(call):
        work[layout.bay_of[move.slot.stack], move.crane][move.kind] += 1
    box_moves = (MoveKind.DISCHARGE, MoveKind.RESTOW_OFF, MoveKind.RESTOW_ON, MoveKind.LOAD)
    rows: list[Row] = [
        (
            *(f"{layout.bay_number(bay):02d}", crane + 1),
            *(kinds[kind] for kind in box_moves),
            *(sum(kinds[kind] for kind in box_moves), kinds[MoveKind.COVER_OFF]),
        )
        for (bay, crane), kinds in sorted(work.items())
    ]
    return Table((*texts("Bay"), *counts("Crane", *box_moves, "Moves", "Covers")), rows)


def hull_table(checked: CheckedPlan, call: int) -> Table:
    """How the ship floats on leaving. No rows without a hull, or after the last call that loads."""
    columns, voyage, ballast = texts("Check", "On leaving", "Allowed"), checked.voyage, checked.plan.ballast
    tanks = ballast[call - 1] if call <= len(ballast) else ()
    afloat = condition(voyage, checked.timeline.stowages[call], tanks)
    if afloat is None or call > voyage.last_load_call:
        return Table(columns, [])
    worst = (max(gauges, key=_share_of_limit) for gauges in (afloat.shear, afloat.bending))
    rows: list[Row] = [
        ("Displacement", f"{afloat.displacement_t:,.0f} t", None),
        *map(_gauge_cells, (afloat.gm, afloat.lcg, afloat.tcg, *worst)),
    ]
    return Table(columns, rows)


def ballast_table(checked: CheckedPlan, call: int) -> Table:
    """The tanks that hold water on leaving."""
    hull, ballast = checked.voyage.hull, checked.plan.ballast
    filled = zip(hull.tanks, ballast[call - 1], strict=True) if hull and call <= len(ballast) else ()
    rows: list[Row] = [
        (number, water, round(tank.capacity)) for number, (tank, water) in enumerate(filled, 1) if water
    ]
    return Table(counts("Tank", "Ballast (t)", "Capacity (t)"), rows)


def _share_of_limit(gauge: Gauge) -> float:
    return gauge.value / ((gauge.most if gauge.value > 0 else gauge.least) or inf)


def _gauge_cells(gauge: Gauge) -> Row:
    def figure(value: float) -> str:
        return f"{value:z,.{2 if gauge.unit == 'm' else 0}f}"

    allowed = f"at least {figure(gauge.least)}"
    if gauge.most < inf:
        allowed = f"{figure(gauge.least)} to {figure(gauge.most)}"
    return gauge.name, f"{figure(gauge.value)} {gauge.unit}", f"{allowed} {gauge.unit}"


def _box_cells(checked: CheckedPlan, box: Container) -> tuple[str, str, Decimal]:
    return box.id, size_type(checked.voyage, box), tonnes(box.weight_kg)


def _by_slot(checked: CheckedPlan, call: int) -> Iterator[tuple[str, Container]]:
    voyage, slots = checked.voyage, slots_by_id(checked.timeline.stowages[call])
    for name, box in sorted((voyage.layout.slot_name(slot), box) for box, slot in slots.items()):
        yield name, voyage.by_id[box]
