"""The charts panel: the plan's fee and restows by port, beside plain loading or another run."""

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QVBoxLayout, QWidget

from stowage_app.model.plan import Plan
from stowage_app.model.units import format_money
from stowage_app.ui.charts.chart import Chart
from stowage_app.ui.document import Document
from stowage_app.ui.fee_wording import restows_text
from stowage_app.ui.look.scrolling import ScrollingColumn
from stowage_app.ui.look.widgets import label
from stowage_app.ui.solve.baseline_watch import BaselineWatch
from stowage_app.ui.solve.cards import PlanCard
from stowage_app.ui.solve.port_figures import PortFigures
from stowage_app.ui.solve.runs import Run, RunHistory
from stowage_app.ui.solve.wording import BASELINE_NAME, BASELINE_RULE, saving_text


class ChartsPanel(ScrollingColumn):
    def __init__(self, document: Document, history: RunHistory, baseline: BaselineWatch) -> None:
        super().__init__()
        self._document, self._history, self._baseline = document, history, baseline
        self._rivals: list[Run | None] = [None]
        """What each line of the `rival` list stands for; None is plain loading."""
        self.rival = QComboBox()
        self.rival.setAccessibleName("Compare with")
        self.rival.setMinimumWidth(100)
        self.card = PlanCard()
        self.fee_chart, self.restow_chart = Chart(), Chart()
        self._fee_heading = label(role="heading", wrap=True)
        self._charts = QWidget()
        self._lay_out()
        self.rival.activated.connect(self._refresh)
        history.changed.connect(self._refresh)
        baseline.changed.connect(self._refresh)

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def _lay_out(self) -> None:
        choice = QHBoxLayout()
        choice.addWidget(label("Compare with"))
        choice.addWidget(self.rival, 1)
        charts = QVBoxLayout(self._charts)
        charts.setContentsMargins(0, 0, 0, 0)
        charts.addLayout(choice)
        for heading, chart in (
            (self._fee_heading, self.fee_chart),
            (label("Restows by port", "heading"), self.restow_chart),
        ):
            charts.addSpacing(6)
            charts.addWidget(heading)
            charts.addWidget(chart)
        self.column.addWidget(self.card)
        self.column.addWidget(self._charts)
        self.column.addStretch(1)

    def _refresh(self) -> None:
        if not self.isVisible():
            return
        plan, voyage = self._document.plan, self._document.voyage
        self._charts.setVisible(plan is not None)
        if plan is None:
            self.card.show_no_plan("The plan is out of date" if self._document.stale else "No plan yet")
            self.card.set_status("Solve to see the fees and restows of each port, and what the plan saves.")
            self.card.set_remark("")
            return
        self._list_rivals()
        self.card.show_plan("This plan", plan, voyage.currency)
        figures = PortFigures(voyage, [("This plan", plan), *self._compare(plan)])
        self._fee_heading.setText(f"Fee by port, {voyage.currency}" if voyage.currency else "Fee by port")
        self.fee_chart.show_figure(figures.fees())
        self.restow_chart.show_figure(figures.restows())

    def _list_rivals(self) -> None:
        history = self._history
        chosen = self._rivals[max(self.rival.currentIndex(), 0)]
        self._rivals = [None, *filter(history.fits, history.runs)]
        self.rival.clear()
        self.rival.addItems([history.title(run) if run else BASELINE_NAME for run in self._rivals])
        self.rival.setCurrentIndex(self._rivals.index(chosen) if chosen in self._rivals else 0)

    def _compare(self, plan: Plan) -> list[tuple[str, Plan]]:
        """Says how the plan fares against the chosen rival, and returns that rival if it has a plan."""
        currency = self._document.voyage.currency
        if run := self._rivals[self.rival.currentIndex()]:
            name, rival, rule = self._history.title(run), run.plan, ""
            verdict = saving_text(plan, rival, self._history.mention(run), currency)
        elif self._baseline.plan is not None:
            name, rival, rule = BASELINE_NAME, self._baseline.plan, BASELINE_RULE
            verdict = self._baseline.verdict(plan)
        else:
            self.card.set_status(self._baseline.verdict(plan))
            self.card.set_remark(BASELINE_RULE, "muted")
            return []
        self.card.set_status(verdict, "good" if plan.total_fee_cents < rival.total_fee_cents else "")
        bill = f"{format_money(rival.total_fee_cents, currency)} for {restows_text(rival).lower()}"
        self.card.set_remark(f"{rule} It costs {bill}.".lstrip(), "muted")
        return [(name, rival)]
