"""What the panels about the call on show have in common."""

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QLabel

from stowage_app.ui.bay.stage import Stage
from stowage_app.ui.charts.chart import Chart
from stowage_app.ui.charts.figure import Figure
from stowage_app.ui.look.scrolling import ScrollingColumn
from stowage_app.ui.look.widgets import label

LEAST_WIDTH = 270
"""The narrowest panel that cuts no text short."""


class CallPanel(ScrollingColumn):
    """Fills itself anew for each plan, call and bay, but only while it can be seen."""

    def __init__(self, stage: Stage) -> None:
        super().__init__()
        self.stage = stage
        self._filled_for: object = None
        self._titles: dict[Chart, QLabel] = {}
        self.column.setSpacing(4)
        self.setMinimumWidth(LEAST_WIDTH)
        for signal in (stage.reloaded, stage.refocused, stage.playback.state_changed):
            signal.connect(self._refresh)

    def fill(self, call: int) -> None:
        raise NotImplementedError

    def add_chart(self, stretch: int = 0) -> Chart:
        chart = Chart()
        self._titles[chart] = title = label(role="heading", wrap=True)
        title.setContentsMargins(0, 6, 0, 0)
        self.column.addWidget(title)
        self.column.addWidget(chart, stretch)
        return chart

    def show_chart(self, chart: Chart, title: str, figure: Figure | None) -> None:
        """With no figure the chart and its title make way."""
        self._titles[chart].setText(title)
        for part in (self._titles[chart], chart):
            part.setVisible(figure is not None)
        chart.show_figure(figure)

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def _refresh(self) -> None:
        stage = self.stage
        if (
            self.isVisible()
            and (wanted := (stage.frames, stage.playback.call, stage.bay)) != self._filled_for
        ):
            self._filled_for = wanted
            self.fill(stage.playback.call)
