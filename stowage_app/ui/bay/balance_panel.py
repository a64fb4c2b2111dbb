"""The moment and the fullest stack at each departure, and every stack's weight at the one on show."""

from PySide6.QtGui import QShowEvent

from stowage_app.model.voyage import ON_ARRIVAL
from stowage_app.ui.bay.balance_figures import fullest_stack_figure, moment_figure, weight_figure
from stowage_app.ui.bay.stage import Stage
from stowage_app.ui.charts.chart import Chart
from stowage_app.ui.look.scrolling import ScrollingColumn
from stowage_app.ui.look.widgets import label


class BalancePanel(ScrollingColumn):
    def __init__(self, stage: Stage) -> None:
        super().__init__()
        self._stage = stage
        self._drawn_for: object = None
        self.moments = Chart("Shows here once there is a plan.")
        self.fullest = Chart("Shows here once there is a plan.")
        self.weights = Chart("The bay has no stacks.")
        self._weights_title = label(role="heading", wrap=True)
        self.column.setSpacing(4)
        for heading, chart, stretch in (
            (label("Heeling moment on leaving, t·m", "heading"), self.moments, 0),
            (label("Fullest stack on leaving, t", "heading"), self.fullest, 0),
            (self._weights_title, self.weights, 1),
        ):
            self.column.addWidget(heading)
            self.column.addWidget(chart, stretch)
            self.column.addSpacing(4)
        self.column.addWidget(label("A planning aid, not an approved loading computer.", "muted", wrap=True))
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
        for chart, figure_of in ((self.moments, moment_figure), (self.fullest, fullest_stack_figure)):
            chart.show_figure(
                figure_of(voyage, states[1:-1], call) if stage.has_plan and states[2:] else None
            )
        self.weights.show_figure(weight_figure(voyage, states[call]) if voyage.bay.stacks else None)
        when = "arrival" if call == ON_ARRIVAL else f"leaving {voyage.call_label(call)}"
        self._weights_title.setText(f"Stack weights on {when}, t")
