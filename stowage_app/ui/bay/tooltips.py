"""What the view says about whatever is under the pointer."""

from stowage_app.drawing.bay import stack_load_kg
from stowage_app.drawing.frame import Frame
from stowage_app.drawing.gauge import Heel
from stowage_app.model.recap import size_name, totals
from stowage_app.model.restow_reasons import Reasons
from stowage_app.model.slots import End, Slot, placed
from stowage_app.model.units import count_of, format_money, format_weight
from stowage_app.model.voyage import ON_ARRIVAL, Container, Voyage, pol_text
from stowage_app.ui.bay.stage import Stage
from stowage_app.ui.bay.wording import tooltip

_LONGEST_NOTE = 200


def box_tooltip(stage: Stage, voyage: Voyage, box_id: str, slot: Slot | None, call: int) -> str:
    box = voyage.by_id[box_id]
    kind = (format_weight(box.weight_kg), box.type or ("" if voyage.layout.lone else size_name(voyage, box)))
    lines = [
        f"Slot {voyage.layout.slot_name(slot)}" if slot else "On the quay",
        ", ".join(filter(None, (*kind, "reefer" if box.reefer else ""))),
        f"{box.details.pol or pol_text(voyage, box.load)} → {voyage.call_label(box.discharge)}",
        *_special_cargo(box),
    ]
    for pin in voyage.pins:
        if (pin.container, pin.call) == (box_id, call):
            held = "Pinned to its stack" if pin.tier is None else "Locked in its slot"
            lines.append(f"{held} on leaving {voyage.call_label(call)}")
    return tooltip(box_id, *lines, *_restows_of(stage, box_id), box.note[:_LONGEST_NOTE])


def slot_tooltip(voyage: Voyage, slot: Slot) -> str:
    shape = voyage.layout.stacks[slot.stack]
    blocked = any(each[:2] == slot[:2] and each.end & slot.end for each in voyage.blocked)
    plugs = shape.plugs_at(slot.tier)
    ends = (end for end in End if end & slot.end and shape.bars(slot.tier, end))
    barred = sorted({"20" if voyage.layout.is_20_ft(slot.stack, end) else "40" for end in ends})
    return tooltip(
        f"Slot {voyage.layout.slot_name(slot)}",
        "Blocked: no box may go here" if blocked else "",
        f"Has {'a reefer plug' if plugs == 1 else f'{plugs} reefer plugs'}" if plugs else "",
        f"Takes no {' or '.join(barred)} ft box" if barred else "",
        "Takes a 45 ft box" if shape.takes_45_at(slot.tier) else "",
    )


def stack_tooltip(frame: Frame, stack: int) -> str:
    kg, limit = stack_load_kg(frame.voyage, stack, frame.stowage[stack])
    load = format_weight(kg) if limit is None else f"{format_weight(kg)} of {format_weight(limit)}"
    return tooltip(frame.voyage.layout.stack_label(stack).capitalize(), load)


def cover_tooltip(stage: Stage, cover: int) -> str:
    call, voyage = stage.playback.call, stage.frame().voyage
    title = f"Hatch {voyage.layout.cover_label(cover)}"
    if call == ON_ARRIVAL or not stage.has_plan:
        return tooltip(title)
    opens = cover in stage.timeline.fees[call - 1].work.opened
    what = f"Opens {_reasons(stage, call).for_cover(cover).text}" if opens else "Stays shut"
    return tooltip(title, f"{what} at {voyage.call_label(call)}")


def bay_tooltip(stage: Stage, bay: int) -> str:
    frame, call = stage.frame(), stage.playback.call
    voyage = frame.voyage
    cargo = totals(
        voyage, (voyage.by_id[box] for stack in voyage.layout.bays[bay] for box in frame.stowage[stack])
    )
    lines = [f"{count_of(cargo.boxes, 'box')}, {cargo.teu:,} TEU, {cargo.weight_kg / 1000:,.0f} t"]
    if call != ON_ARRIVAL and stage.has_plan:
        lines.append(
            f"{count_of(stage.timeline.crane_split(call).moves[bay], 'move')} at {voyage.call_label(call)}"
        )
    return tooltip(
        f"Bay {voyage.layout.bay_number(bay):02d}", *lines, "Locked" * (bay in frame.marks.locked_bays)
    )


def heel_tooltip(heel: Heel) -> str:
    return tooltip(
        "Heeling moment",
        str(heel),
        "A limit applies only on leaving a call: the crane works one box at a time,",
        "so the ship may lean further in between. It is level enough again when it sails."
        if not heel.over
        else "and this departure is over it.",
    )


def _special_cargo(box: Container) -> list[str]:
    details, lines = box.details, []
    for goods in details.dangerous_goods:
        number = f", UN {goods.un_number}" if goods.un_number else ""
        lines.append(f"Dangerous goods: class {goods.imdg_class}{number} (segregation is not checked)")
    if details.temperature is not None:
        lines.append(f"Set to {details.temperature} °{'F' if details.fahrenheit else 'C'}")
    if sides := [f"{side} {cm} cm" for side, cm in vars(details.oversize).items() if cm]:
        lines.append(f"Over-size: {', '.join(sides)}")
    flags = {
        "Empty": details.empty,
        "Nothing may stand on it": box.on_top,
        f"{box.stow.capitalize()} only": box.stow,
    }
    return [*lines, *(text for text, applies in flags.items() if applies)]


def _reasons(stage: Stage, call: int) -> Reasons:
    timeline = stage.timeline
    return Reasons(
        stage.voyage, call, timeline.stowages[call - 1], timeline.stowages[call], timeline.fees[call - 1].work
    )


def _restows_of(stage: Stage, box: str) -> list[str]:
    voyage, lines = stage.voyage, []
    for fee in stage.timeline.fees if stage.has_plan else ():
        if box in fee.restowed:
            stack, ids = next(
                pair for pair in enumerate(stage.timeline.stowages[fee.call - 1]) if box in pair[1]
            )
            slot = next(Slot(stack, tier, end) for each, tier, end in placed(ids) if each == box)
            price = format_money(voyage.port(fee.call).shift_fee_cents, voyage.currency)
            reason = _reasons(stage, fee.call).for_restow(box, slot).text
            lines.append(f"Restowed at {voyage.call_label(fee.call)} for {price}: {reason}")
    return lines
