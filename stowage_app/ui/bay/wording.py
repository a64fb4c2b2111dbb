"""What the bay view says about the instant on show and about a box."""

from collections import Counter
from html import escape

from stowage_app.drawing.frame import Frame
from stowage_app.model.balance import stack_weights_kg
from stowage_app.model.moves import Move, MoveKind, caption
from stowage_app.model.slots import Slot, slot_number, stack_label
from stowage_app.model.units import count_of, format_money, format_weight
from stowage_app.model.voyage import ON_ARRIVAL, Bay, Voyage, pol_text
from stowage_app.ui.bay.stage import Stage

_LONGEST_NOTE = 200


def captioned_move(stage: Stage) -> Move | None:
    """The move under way or, in a pause between two moves of a call, the last one."""
    if stage.playback.call == ON_ARRIVAL or stage.playback.at_departure:
        return None
    return stage.frame().move or stage.frame().previous


def headline(stage: Stage) -> str:
    call, voyage = stage.playback.call, stage.frame().voyage
    if call == ON_ARRIVAL:
        return f"On arrival at {_port_name(voyage, 1)}" if voyage.ports else "On arrival"
    leaving = stage.playback.at_departure and call in voyage.departure_calls
    return f"{'Leaving' if leaving else 'At'} {_port_name(voyage, call)}"


def commentary(stage: Stage) -> str:
    if move := captioned_move(stage):
        return caption(stage.voyage, move)
    call, frame, timeline = stage.playback.call, stage.frame(), stage.timeline
    aboard = (
        f"{count_of(sum(map(len, frame.stowage)), 'box')} in {count_of(frame.voyage.bay.slot_count, 'slot')}"
    )
    if call == ON_ARRIVAL or not stage.has_plan:
        return aboard
    done = Counter(move.kind for move in timeline.moves_at(call))
    words = {MoveKind.DISCHARGE: "discharged", MoveKind.RESTOW_OFF: "restowed", MoveKind.LOAD: "loaded"}
    work = ", ".join(f"{done[kind]:,} {word}" for kind, word in words.items() if done[kind]) or "No moves"
    return f"{work}. {aboard if call in stage.voyage.departure_calls else 'End of the voyage'}."


def box_tooltip(stage: Stage, voyage: Voyage, box_id: str, slot: Slot | None, call: int) -> str:
    box = voyage.by_id[box_id]
    pol = pol_text(voyage, box.load)
    kind = (format_weight(box.weight_kg), box.type, "reefer" if box.reefer else "")
    lines = [
        f"Slot {slot_number(voyage.bay, slot)}" if slot else "On the quay",
        ", ".join(filter(None, kind)),
        f"{pol} → {voyage.call_label(box.discharge)}",
    ]
    if any((pin.container, pin.call) == (box_id, call) for pin in voyage.pins):
        lines.append(f"Pinned to its stack on leaving {voyage.call_label(call)}")
    for move in (stage.timeline.moves[at] for at in stage.playback.restow_positions):
        if move.container == box_id and move.kind is MoveKind.RESTOW_OFF:
            fee = format_money(move.fee_cents, voyage.currency)
            lines.append(f"Restowed at {stage.voyage.call_label(move.call)} for {fee}: {move.reason}")
    return tooltip(box_id, *lines, box.note[:_LONGEST_NOTE])


def slot_tooltip(bay: Bay, slot: Slot) -> str:
    shape = bay.stacks[slot.stack]
    plug = "Has a reefer plug" if slot.tier < shape.plugs else ""
    return tooltip(f"Slot {slot_number(bay, slot)}", plug) if slot.tier < shape.tiers else ""


def stack_tooltip(frame: Frame, stack: int) -> str:
    bay, weight = frame.voyage.bay, format_weight(stack_weights_kg(frame.voyage, frame.stowage)[stack])
    limit = bay.stacks[stack].max_weight_kg
    load = weight if limit is None else f"{weight} of {format_weight(limit)}"
    return tooltip(stack_label(bay, stack).capitalize(), load)


def tooltip(title: str, *lines: str) -> str:
    rest = "".join(f"<br>{escape(line)}" for line in lines if line)
    return f"<p style='white-space:pre'><b>{escape(title)}</b>{rest}</p>"


def _port_name(voyage: Voyage, call: int) -> str:
    name = voyage.port(call).name
    return f"{name}, {voyage.call_label(call)}" if name else voyage.call_label(call)
