"""The crane split of the call on show, and the long crane of every call."""

from stowage_app.model.cranes import MOVES_AN_HOUR, CraneSplit
from stowage_app.model.fee import CallFee, FeePart
from stowage_app.model.timeline import Timeline
from stowage_app.model.units import count_of, format_money
from stowage_app.model.voyage import Voyage
from stowage_app.ui.bay.call_panel import CallPanel
from stowage_app.ui.bay.stage import Stage
from stowage_app.ui.charts.figure import Bars, Figure
from stowage_app.ui.look.widgets import label


class CranePanel(CallPanel):
    def __init__(self, stage: Stage) -> None:
        super().__init__(stage)
        self.title, self.summary = label(role="heading", wrap=True), label(role="muted", wrap=True)
        self.column.addWidget(self.title)
        self.column.addWidget(self.summary)
        self.split, self.by_call = self.add_chart(), self.add_chart()
        self.column.addStretch()

    def fill(self, call: int) -> None:
        timeline, voyage, call = self.stage.timeline, self.stage.voyage, max(call, 1)
        planned = self.stage.has_plan and call in voyage.calls
        split = timeline.crane_split(call) if planned else None
        if split is None:
            self.title.setText("Crane split")
            self.summary.setText("The moves of each bay and crane show here once there is a plan.")
        else:
            self.title.setText(f"{voyage.call_label(call)}: {count_of(sum(split.moves), 'move')}")
            self.summary.setText(_summary(voyage, split, timeline.fees[call - 1]))
        by_bay = split_figure(voyage, split) if split and self.stage.is_ship and any(split.moves) else None
        self.show_chart(self.split, "Moves by crane and bay", by_bay)
        title = "The long crane of each call" if self.stage.is_ship else "Moves at each call"
        self.show_chart(self.by_call, title, long_crane_figure(timeline, call) if planned else None)


def split_figure(voyage: Voyage, split: CraneSplit) -> Figure:
    """The long crane's bays are amber; the other cranes take two colours in turn."""
    bays = [bay for bay, moves in enumerate(split.moves) if moves]
    firsts = {
        next((bay for bay in run if split.moves[bay]), None): crane for crane, run in enumerate(split.bays)
    }
    names = [
        f"{f'Crane {firsts[bay] + 1}: ' if bay in firsts else ''}{voyage.layout.bay_number(bay):02d}"
        for bay in bays
    ]
    colours = [
        "warning" if bay in split.long_crane else ("accent", "muted")[split.crane_of(bay) % 2] for bay in bays
    ]
    moves = [split.moves[bay] for bay in bays]
    bars = Bars("Long crane", moves, "warning", colours, [f"{count:,}" for count in moves])
    return Figure(bars=[bars], categories=names, horizontal=True)


def long_crane_figure(timeline: Timeline, current: int) -> Figure:
    calls = timeline.voyage.calls
    splits = [timeline.crane_split(call) for call in calls]
    bars = Bars(
        "",
        [split.long_crane_moves for split in splits],
        colours=["accent" if call == current else "muted" for call in calls],
        texts=[f"{split.long_crane_moves:,} · {split.least_hours:.1f} h" for split in splits],
    )
    return Figure(bars=[bars], categories=[port.code for port in timeline.voyage.ports], horizontal=True)


def _summary(voyage: Voyage, split: CraneSplit, fee: CallFee) -> str:
    if not split.long_crane:
        return "There is no work at this call."
    hours = (
        f"At {MOVES_AN_HOUR} moves a crane an hour the call takes at least {split.least_hours:.1f}\u00a0h."
    )
    if voyage.layout.lone:
        return hours
    cranes = count_of(len(split.bays), "crane") + (
        ", assumed since the call gives no number" if split.assumed else ""
    )
    numbers = " and ".join(f"{voyage.layout.bay_number(bay):02d}" for bay in split.long_crane)
    where = (
        f"bays {numbers}, which two cranes cannot work at once"
        if len(split.long_crane) > 1
        else f"bay {numbers}"
    )
    text = f"{cranes}. The long crane has {count_of(split.long_crane_moves, 'move')} in {where}."
    if delay := fee.counts[FeePart.DELAY]:
        price = format_money(fee.cents[FeePart.DELAY], voyage.currency)
        text += f" That is {delay:,} beyond an even split, which costs {price}."
    return f"{text} {hours}"
