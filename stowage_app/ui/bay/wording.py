"""What the view says about the instant on show."""

from html import escape

from stowage_app.drawing.grid import Grid
from stowage_app.model.cranes import MOVES_AN_HOUR
from stowage_app.model.fee import CallFee, FeePart
from stowage_app.model.moves import Move, MoveKind, caption
from stowage_app.model.recap import teu_of, totals
from stowage_app.model.slots import End
from stowage_app.model.units import count_of
from stowage_app.model.voyage import ON_ARRIVAL, Stowage, Voyage
from stowage_app.ui.bay.stage import Stage
from stowage_app.ui.fee_wording import fee_text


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
            parts.append(f"1 of {alike:,} alike")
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
    boxes = [voyage.by_id[box] for ids in stowage for box in ids]
    teu = teu_of(voyage, boxes)
    full = f"{teu / max(voyage.layout.teu, 1):.0%} full"
    figures = [("On arrival" if call == ON_ARRIVAL else "On leaving", f"{teu:,} TEU", full)]
    if call == ON_ARRIVAL or not stage.has_plan:
        cargo = totals(voyage, boxes)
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

    def cost(part: FeePart) -> str:
        return fee_text(fee.cents[part], voyage.currency) if fee.cents[part] else "no fee"

    return [
        *figures,
        ("Moves", f"{sum(split.moves):,}", cranes),
        ("Restows", f"{len(fee.restowed):,}", cost(FeePart.RESTOWS)),
        ("Long crane", f"{split.long_crane_moves:,}", f"bay {bays}" if bays else "no work"),
        ("In port, at least", f"{split.least_hours:.1f} h", f"{MOVES_AN_HOUR} moves an hour"),
        ("Covers lifted", f"{len(fee.work.opened):,}", cost(FeePart.COVERS)),
    ]


def bay_name(grid: Grid, locked: bool) -> tuple[str, str]:
    """The title of the large view, and how to read it. A lone bay has one only to show that it is locked."""
    section = grid.section
    if section.layout.lone and not locked:
        return "", ""
    ends = {End.FORE: "fore end", End.AFT: "aft end", None: "fore | aft in each row" if grid.split else ""}
    return f"Bay {section.title(grid.end)}", "locked" if locked else ends[grid.end]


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


def _port_name(voyage: Voyage, call: int) -> str:
    name = voyage.port(call).name
    return f"{name}, {voyage.call_label(call)}" if name else voyage.call_label(call)
