"""All that the web page replays. Every move, caption and fee is worked out here, not in the browser."""

from stowage_app.drawing.palette import ink_hex, port_hex, port_letters
from stowage_app.drawing.section import Section, section_of
from stowage_app.model.moves import Move, MoveKind, caption
from stowage_app.model.slots import End, Slot, slots_by_id
from stowage_app.model.units import count_of, format_money, format_weight
from stowage_app.model.voyage import Container
from stowage_app.reports.checked_plan import CheckedPlan, Progress
from stowage_app.reports.tables.table import size_type, special_cargo

Record = dict[str, object]

_ENDS = {End.FORE: 0, End.AFT: 1, End.WHOLE: 2}


def player_data(checked: CheckedPlan, progress: Progress) -> Record:
    """Boxes and calls are referred to by their index, so that an id is only ever text to show."""
    voyage, layout = checked.voyage, checked.voyage.layout
    index_of = {box.id: index for index, box in enumerate(voyage.containers)}
    sections = [section_of(layout, bay) for bay in range(len(layout.bays))]
    spans = {cover: span for section in sections for cover, span in section.covers.items()}
    moves: list[Record] = []
    for call in voyage.calls:
        progress(0.8 * call / len(voyage.ports))
        moves += _moves(checked, call, index_of)
    boxes, verdict = count_of(len(voyage.containers), "container"), checked.verdict
    return {
        "title": checked.title,
        "subtitle": f"{checked.description} · {boxes} · {checked.revision}",
        "notices": checked.notices,
        "noFee": checked.money(0),
        "total": f"of {checked.money(checked.plan.total_fee_cents)} · {verdict[0].lower()}{verdict[1:]}",
        "restows": checked.plan.shifts,
        "bays": list(map(_bay, sections)),
        "stacks": [_stack(sections[bay], stack) for stack, bay in enumerate(layout.bay_of)],
        "covers": [
            {"name": f"Cover {cover.name}", "first": spans[index][0], "last": spans[index][1] - 1}
            for index, cover in enumerate(layout.covers)
        ],
        "calls": [_call(checked, call) for call in voyage.calls],
        "boxes": [_box(checked, box) for box in voyage.containers],
        "arrival": [
            {"box": index_of[box], **_place(slot)} for box, slot in slots_by_id(voyage.arrival).items()
        ],
        "moves": moves,
    }


def _bay(section: Section) -> Record:
    layout = section.layout
    # Hold and deck differ where only one has a row 00. Then the deck's numbers are shown.
    labelled = [stack for stack in section.column if layout.on_deck[stack]] or section.column
    return {
        "name": f"Bay {section.title()}",
        "ends": [section.title(end) for end in section.ends],
        "width": section.width,
        "rows": [[section.column[stack], f"{layout.stacks[stack].row:02d}"] for stack in labelled],
        "tiers": [f"{number:02d}" for _, number in section.tier_labels],
        "holdTiers": sum(level < section.deck for level, _ in section.tier_labels),
        "stacks": list(section.column),
        "covers": list(section.covers),
    }


def _stack(section: Section, index: int) -> Record:
    layout, stack = section.layout, section.layout.stacks[index]
    return {
        "column": section.column[index],
        "base": round(section.floor[index] - section.cover_gap * layout.on_deck[index]),
        "tiers": stack.tiers,
        "steps": stack.steps,
        "plugs": [tier for tier in range(stack.tiers) if stack.plugs_at(tier)],
        "limitKg": stack.max_weight_kg if layout.two_ends[index] else stack.max_weight_20_kg,
    }


def _call(checked: CheckedPlan, call: int) -> Record:
    port, fee = checked.voyage.port(call), checked.fees[call - 1]
    return {
        "code": port.code,
        "letter": port_letters(checked.voyage)[call],
        "title": checked.call_title(call),
        "rate": f"{format_money(port.shift_fee_cents)} a restow",
        "cost": f"Fees {format_money(fee.fee_cents)}" if fee.fee_cents else "No fees",
        "restows": count_of(len(fee.restowed), "restow") if fee.restowed else "",
        "feeOnLeaving": checked.money(sum(each.fee_cents for each in checked.fees[:call])),
        "fill": port_hex(call),
        "ink": ink_hex(port_hex(call)),
        "start": checked.timeline.arrival_position(call),
        "end": checked.timeline.departure_position(call),
    }


def _box(checked: CheckedPlan, box: Container) -> Record:
    weight = format_weight(round(box.weight_kg, -2) or box.weight_kg)
    signs = {"R": box.reefer, "E": box.details.empty, "DG": box.details.dangerous_goods}
    facts = (size_type(checked.voyage, box), format_weight(box.weight_kg), special_cargo(box))
    return {
        "id": box.id,
        "kg": box.weight_kg,
        "label": " ".join([weight, *(sign for sign, shown in signs.items() if shown)]),
        "details": ", ".join(filter(None, facts)),
        "trip": f"{checked.pol(box)} → {checked.pod(box)}",
        "pod": box.discharge - 1,
    }


def _place(slot: Slot) -> Record:
    return {"stack": slot.stack, "tier": slot.tier, "end": _ENDS[slot.end]}


def _moves(checked: CheckedPlan, call: int, index_of: dict[str, int]) -> list[Record]:
    arrival = checked.timeline.moment(checked.timeline.arrival_position(call), call)
    cents, restows = arrival.fee_cents, arrival.restows
    records = []
    for move in checked.timeline.moves_at(call):
        cents += move.fee_cents
        restows += move.kind is MoveKind.RESTOW_OFF
        records.append(_move(checked, move, index_of) | {"fee": checked.money(cents), "restows": restows})
    return records


def _move(checked: CheckedPlan, move: Move, index_of: dict[str, int]) -> Record:
    layout = checked.voyage.layout
    bay = layout.bay_of[move.slot.stack]
    load: Record = {"cover": move.cover, "slot": f"Bay {layout.bay_number(bay):02d}"}
    if move.cover is None:
        load = {"box": index_of[move.container], "slot": layout.slot_name(move.slot), **_place(move.slot)}
    return load | {
        "call": move.call - 1,
        "bay": bay,
        "crane": move.crane + 1,
        "action": move.kind.value,
        "off": move.kind.lifts_off or move.kind is MoveKind.COVER_OFF,
        "restow": move.kind.is_restow,
        "caption": caption(checked.voyage, move),
    }
