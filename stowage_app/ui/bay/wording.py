"""What the view says about the instant on show, and about whatever is under the pointer."""

from html import escape

from stowage_app.drawing.bay import stack_load_kg
from stowage_app.drawing.frame import Frame
from stowage_app.drawing.gauge import Heel
from stowage_app.drawing.grid import Grid
from stowage_app.model.cranes import MOVES_AN_HOUR
from stowage_app.model.fee import CallFee, FeePart
from stowage_app.model.moves import Move, MoveKind, caption
from stowage_app.model.recap import size_name, totals
from stowage_app.model.restow_reasons import Reasons
from stowage_app.model.slots import End, Slot, placed
from stowage_app.model.units import count_of, format_money, format_weight
from stowage_app.model.voyage import ON_ARRIVAL, Container, Stowage, Voyage, pol_text
from stowage_app.ui.bay.stage import Stage

_LONGEST_NOTE = 200


def captioned_move(stage: Stage) -> Move | None:
    """None between calls, and while several cranes work too fast for a sentence each."""
    playback = stage.playback
    if playback.call == ON_ARRIVAL or playback.at_departure or (playback.playing and playback.side_by_side):
        return None
    return stage.frame().told


def headline(stage: Stage) -> str:
    call, frame = stage.playback.call, stage.frame()
    voyage = frame.voyage
    if call == ON_ARRIVAL:
        return f"On arrival at {_port_name(voyage, 1)}" if voyage.ports else "On arrival"
    leaving = stage.playback.at_departure and call in voyage.departure_calls
    parts = [f"{'Leaving' if leaving else 'At'} {_port_name(voyage, call)}"]
    if stage.is_ship and (move := captioned_move(stage)):
        bay = voyage.layout.bay_number(voyage.layout.bay_of[move.slot.stack])
        parts.append(f"crane {move.crane + 1}, bay {bay:02d}")
        if move.kind is MoveKind.RESTOW_OFF and (alike := stage.timeline.restows_like(move)) > 1:
            parts.append(f"{alike:,} like this")
    if frame.heel and frame.heel.excused:
        parts.append("heel over its limit: allowed until leaving")
    return " · ".join(parts)


def commentary(stage: Stage) -> str:
    if move := captioned_move(stage):
        return caption(stage.voyage, move)
    call, frame, timeline = stage.playback.call, stage.frame(), stage.timeline
    if call != ON_ARRIVAL and not stage.playback.at_departure:
        first, last = timeline.arrival_position(call), timeline.departure_position(call)
        cranes = count_of(timeline.crane_split(call).cranes_at_work, "crane")
        return f"{cranes} at work: {(frame.position - first) / max(last - first, 1):.0%} of the call is done"
    aboard = _aboard(frame.voyage, frame.stowage)
    if call == ON_ARRIVAL or not stage.has_plan:
        return aboard
    outcome = aboard if call in stage.voyage.departure_calls else "End of the voyage"
    return f"{_work_done(timeline.fees[call - 1])}. {outcome}."


def call_figures(stage: Stage) -> list[tuple[str, str, str]]:
    """The heading, value and small print of each, the most important first."""
    call, timeline, voyage = stage.playback.call, stage.timeline, stage.frame().voyage
    stowage = voyage.arrival_stowage if call == ON_ARRIVAL else timeline.stowages[call]
    cargo = totals(voyage, (voyage.by_id[box] for ids in stowage for box in ids))
    full = f"{cargo.teu / max(voyage.layout.teu, 1):.0%} full"
    figures = [("On arrival" if call == ON_ARRIVAL else "On leaving", f"{cargo.teu:,} TEU", full)]
    if call == ON_ARRIVAL or not stage.has_plan:
        counts = {
            "Reefers": cargo.reefers,
            "Dangerous": cargo.dangerous,
            "Empty": cargo.empties,
            "Over-size": cargo.oversize,
        }
        figures.append(("Cargo", f"{cargo.weight_kg / 1000:,.0f} t", count_of(cargo.boxes, "box")))
        return figures + [
            (name, f"{count:,}", "box" if count == 1 else "boxes") for name, count in counts.items() if count
        ]
    fee, split = timeline.fees[call - 1], timeline.crane_split(call)
    cranes = count_of(len(split.bays), "crane") + ", assumed" * split.assumed
    bays = " + ".join(f"{voyage.layout.bay_number(bay):02d}" for bay in split.long_crane)
    return [
        *figures,
        ("Moves", f"{sum(split.moves):,}", cranes),
        ("Restows", f"{len(fee.restowed):,}", format_money(fee.cents[FeePart.RESTOWS], voyage.currency)),
        ("Long crane", f"{split.long_crane_moves:,}", f"bay {bays}" if bays else "no work"),
        ("In port, at least", f"{split.least_hours:.1f} h", f"{MOVES_AN_HOUR} moves an hour"),
        (
            "Covers lifted",
            f"{len(fee.work.opened):,}",
            format_money(fee.cents[FeePart.COVERS], voyage.currency),
        ),
    ]


def bay_name(grid: Grid, locked: bool) -> tuple[str, str]:
    """The title of the large view, and how to read it. A lone bay has one only to show that it is locked."""
    section = grid.section
    if section.layout.lone and not locked:
        return "", ""
    ends = {End.FORE: "fore end", End.AFT: "aft end", None: "fore | aft in each row" if grid.split else ""}
    return f"Bay {section.title(grid.end)}", "locked" if locked else ends[grid.end]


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
    return tooltip(
        f"Slot {voyage.layout.slot_name(slot)}",
        "Blocked: no box may go here" if blocked else "",
        f"Has {'a reefer plug' if plugs == 1 else f'{plugs} reefer plugs'}" if plugs else "",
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


def tooltip(title: str, *lines: str) -> str:
    rest = "".join(f"<br>{escape(line)}" for line in lines if line)
    return f"<p style='white-space:pre'><b>{escape(title)}</b>{rest}</p>"


def _aboard(voyage: Voyage, stowage: Stowage) -> str:
    boxes = count_of(sum(map(len, stowage)), "box")
    return (
        f"{boxes} in {count_of(voyage.bay.slot_count, 'slot')}" if voyage.layout.lone else f"{boxes} on board"
    )


def _work_done(fee: CallFee) -> str:
    work, restowed = fee.work, len(fee.restowed)
    done = {
        "discharged": len(work.lifted) - restowed,
        "restowed": restowed,
        "loaded": sum(map(len, work.on.values())) - restowed,
        "left ashore": fee.counts[FeePart.ASHORE],
    }
    return ", ".join(f"{count:,} {word}" for word, count in done.items() if count) or "No moves"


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


def _port_name(voyage: Voyage, call: int) -> str:
    name = voyage.port(call).name
    return f"{name}, {voyage.call_label(call)}" if name else voyage.call_label(call)
