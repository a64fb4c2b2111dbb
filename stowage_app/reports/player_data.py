"""All that the web page replays. Every move, caption and fee is worked out here, not in the browser."""

from stowage_app.drawing.palette import ink_hex, port_hex
from stowage_app.model.moves import caption
from stowage_app.model.slots import level_count, row_number, slot_number, tier_number
from stowage_app.model.units import count_of, format_money, format_weight
from stowage_app.reports.handout import Handout

Record = dict[str, object]


def player_data(handout: Handout) -> Record:
    """Boxes and calls are referred to by their index, so that an id is only ever text to show."""
    voyage, bay = handout.voyage, handout.voyage.bay
    index_of = {box.id: index for index, box in enumerate(voyage.containers)}
    return {
        "title": handout.title,
        "subtitle": f"{handout.bay_description} · {count_of(len(voyage.containers), 'container')}",
        "noFee": handout.money(0),
        "total": f"of {handout.money(handout.plan.total_fee_cents)} · {handout.verdict.lower()}",
        "restows": handout.plan.shifts,
        "mostWaiting": max(len(fee.restowed) for fee in handout.fees),
        "tiers": [f"{tier_number(bay, level):02d}" for level in range(level_count(bay))],
        "stacks": _stacks(handout),
        "calls": [_call(handout, call) for call in voyage.calls],
        "boxes": _boxes(handout),
        "arrival": [[index_of[box] for box in ids] for ids in voyage.arrival_stowage],
        "moves": _moves(handout, index_of),
    }


def _stacks(handout: Handout) -> list[Record]:
    bay = handout.voyage.bay
    return [
        {
            "row": f"{row_number(bay, index):02d}",
            "base": stack.base,
            "tiers": stack.tiers,
            "plugs": stack.plugs,
            "limitKg": stack.max_weight_kg,
        }
        for index, stack in enumerate(bay.stacks)
    ]


def _call(handout: Handout, call: int) -> Record:
    port, fee = handout.voyage.port(call), handout.fees[call - 1]
    restows = f"{count_of(len(fee.restowed), 'restow')}: {format_money(fee.fee_cents)}"
    return {
        "code": port.code,
        "title": handout.call_title(call),
        "rate": f"{format_money(port.shift_fee_cents)} a restow",
        "cost": restows if fee.restowed else "",
        "fill": port_hex(call),
        "ink": ink_hex(port_hex(call)),
        "start": handout.timeline.arrival_position(call),
        "end": handout.timeline.departure_position(call),
    }


def _boxes(handout: Handout) -> list[Record]:
    return [
        {
            "id": box.id,
            "kg": box.weight_kg,
            "weight": format_weight(box.weight_kg),
            "trip": f"{handout.pol(box)} → {handout.pod(box)}",
            "pod": box.discharge - 1,
            "reefer": box.reefer,
        }
        for box in handout.voyage.containers
    ]


def _moves(handout: Handout, index_of: dict[str, int]) -> list[Record]:
    voyage, timeline = handout.voyage, handout.timeline
    return [
        {
            "call": move.call - 1,
            "action": move.kind.value,
            "off": move.kind.lifts_off,
            "restow": move.kind.is_restow,
            "box": index_of[move.container],
            "stack": move.slot.stack,
            "tier": move.slot.tier,
            "slot": slot_number(voyage.bay, move.slot),
            "caption": caption(voyage, move),
            "fee": handout.money(timeline.moment(position).fee_cents),
            "restows": timeline.moment(position).restows,
        }
        for position, move in enumerate(timeline.moves, 1)
    ]
