"""Charts of the heeling moment at each departure, and of the stack weights at the one on show."""

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QScrollArea, QVBoxLayout, QWidget

from stowage_app.model.balance import heeling_moment_tm, lever_sum, lever_sum_limit, stack_weights_kg
from stowage_app.model.slots import row_number
from stowage_app.model.units import format_moment, tonnes
from stowage_app.model.voyage import ON_ARRIVAL, Stowage, Voyage
from stowage_app.ui.bay.stage import Stage
from stowage_app.ui.charts.chart import Chart
from stowage_app.ui.charts.figure import Bars, Figure, Line
from stowage_app.ui.look.widgets import label

_HALF_BAR = 0.5


class BalancePanel(QScrollArea):
    def __init__(self, stage: Stage) -> None:
        super().__init__(widgetResizable=True)
        self._stage = stage
        self._drawn_for: object = None
        self.moments = Chart("The moment on leaving each call shows here once there is a plan.")
        self.weights = Chart("The bay has no stacks.")
        self._weights_title = label(role="heading", wrap=True)
        contents = QWidget()
        column = QVBoxLayout(contents)
        column.addWidget(label("Heeling moment on leaving, t·m", "heading"))
        column.addWidget(self.moments, 1)
        column.addWidget(self._weights_title)
        column.addWidget(self.weights, 1)
        column.addWidget(label("A planning aid, not an approved loading computer.", "muted", wrap=True))
        self.setWidget(contents)
        stage.reloaded.connect(self._refresh)
        stage.playback.state_changed.connect(self._refresh)

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def _refresh(self) -> None:
        stage, voyage = self._stage, self._stage.voyage
        call = min(stage.playback.call, len(voyage.departure_calls))
        if not self.isVisible() or (stage.film, call) == self._drawn_for:
            return
        self._drawn_for = (stage.film, call)
        states = stage.timeline.stowages
        self.moments.show_figure(moment_figure(voyage, states[1:-1], call) if stage.has_plan else None)
        self.weights.show_figure(weight_figure(voyage, states[call]) if voyage.bay.stacks else None)
        when = "arrival" if call == ON_ARRIVAL else f"leaving {voyage.call_label(call)}"
        self._weights_title.setText(f"Stack weights on {when}, t")


def moment_figure(voyage: Voyage, departures: list[Stowage], current: int) -> Figure:
    limit, stated = lever_sum_limit(voyage), voyage.rules.max_moment_tm
    colours = [
        "danger"
        if limit is not None and abs(lever_sum(voyage, stowage)) > limit
        else "accent"
        if call == current
        else "muted"
        for call, stowage in enumerate(departures, 1)
    ]
    moments = [float(heeling_moment_tm(voyage, stowage)) for stowage in departures]
    lines = []
    if stated is not None:
        ends = [-_HALF_BAR, len(departures) - _HALF_BAR]
        for name, side in ((f"Limit {format_moment(stated)}", 1), ("", -1)):
            lines.append(Line(name, ends, [side * float(stated)] * 2, "danger", dashed=True))
    bars = Bars("Stbd +, port −", moments, colours=colours)
    return Figure(lines, [bars], [voyage.port(call).code for call in voyage.departure_calls])


def weight_figure(voyage: Voyage, stowage: Stowage) -> Figure:
    weights, limits = stack_weights_kg(voyage, stowage), [stack.max_weight_kg for stack in voyage.bay.stacks]
    colours = [
        "danger" if limit is not None and kg > limit else "accent"
        for kg, limit in zip(weights, limits, strict=True)
    ]
    limited = [(stack, float(tonnes(limit))) for stack, limit in enumerate(limits) if limit is not None]
    lines = [
        Line("" if index else "Limit", [stack - _HALF_BAR, stack + _HALF_BAR], [limit, limit], "danger")
        for index, (stack, limit) in enumerate(limited)
    ]
    bars = Bars("Weight by row", [float(tonnes(kg)) for kg in weights], colours=colours)
    return Figure(lines, [bars], [f"{row_number(voyage.bay, stack):02d}" for stack in range(len(weights))])
