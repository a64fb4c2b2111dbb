"""The solver panel: the form, the buttons, the result, the live chart and the runs."""

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QHBoxLayout, QPushButton

from stowage_app.model.units import count_of
from stowage_app.ui.charts.chart import Chart
from stowage_app.ui.charts.figure import Figure
from stowage_app.ui.document import Document
from stowage_app.ui.look.icons import icon
from stowage_app.ui.look.scrolling import ScrollingColumn
from stowage_app.ui.look.widgets import label, progress_line
from stowage_app.ui.solve.baseline_watch import BaselineWatch
from stowage_app.ui.solve.cards import FailureCard, PlanCard
from stowage_app.ui.solve.fee_parts import FeeParts
from stowage_app.ui.solve.method_form import MethodForm
from stowage_app.ui.solve.runner import Attempt
from stowage_app.ui.solve.runs import RunHistory
from stowage_app.ui.solve.runs_table import RunsTable
from stowage_app.ui.solve.wording import BASELINE_RULE, format_seconds, proof_text

_BAR_STEPS = 1000
_TALLEST_CHART = 260


class SolverPanel(ScrollingColumn):
    """Shows the run under way or, with none, the plan in the document."""

    def __init__(self, document: Document, history: RunHistory, baseline: BaselineWatch) -> None:
        super().__init__()
        self._document, self._history, self._baseline = document, history, baseline
        self._solving = False
        self.form = MethodForm()
        self.solve_button = QPushButton(icon("rocket-launch-outline", "on_accent"), "Solve")
        self.solve_button.setProperty("role", "primary")
        self.stop_button = QPushButton(icon("stop"), "Stop")
        self.stop_button.setToolTip("End the run and keep its best plan")
        self.pins_button = QPushButton(icon("pin-outline"), "Re-solve around my pins")
        self.banner = FailureCard()
        self.card = PlanCard()
        self.card.remark.setToolTip(BASELINE_RULE)
        self.progress = progress_line()
        self.parts = FeeParts()
        self.card.column.addWidget(self.parts)
        self.card.column.addWidget(self.progress)
        self.chart_heading = label(role="heading")
        self.chart = Chart("Waiting for the first plan")
        self.chart.setMaximumHeight(_TALLEST_CHART)
        self.runs = RunsTable(history)
        self._lay_out()
        history.changed.connect(self._refresh)
        baseline.changed.connect(self._refresh)
        self.show_idle()

    def show_attempt(self, attempt: Attempt) -> None:
        self._solving = True
        self.parts.hide()
        trace, plan, currency = attempt.trace, attempt.best_plan, attempt.file.voyage.currency
        if plan is None:
            self.card.show_no_plan("Looking for a plan")
            self.card.set_status("")
        else:
            self.card.show_plan("Best so far", plan, currency)
            self.card.set_status(proof_text(plan, currency) if plan.lower_bound_cents else "")
        self.card.set_remark(_activity(attempt), "muted")
        self.progress.setMaximum(_BAR_STEPS if trace.phase or trace.generation is not None else 0)
        self.progress.setValue(round(_BAR_STEPS * _share_done(attempt)))
        self.progress.show()
        self._show_course(trace.figure(trace.seconds) if trace.phase or plan else None)

    def show_idle(self) -> None:
        self._solving = False
        self.progress.hide()
        self._refresh()

    def show_newest_run(self) -> None:
        # The table has its new height only once the event loop has laid it out.
        QTimer.singleShot(0, self, lambda: self.ensureWidgetVisible(self.runs, 0, 8))

    def show_failure(self, heading: str, message: str, way_out: str = "") -> None:
        self.banner.announce(heading, message, way_out)
        self._refresh()
        self.ensureVisible(0, self.solve_button.y(), 0, 0)

    def clear_failure(self) -> None:
        self.banner.hide()
        self._refresh()

    def _lay_out(self) -> None:
        buttons = QHBoxLayout()
        buttons.addWidget(self.solve_button, 2)
        buttons.addWidget(self.stop_button, 1)
        self.column.addWidget(self.form)
        self.column.addLayout(buttons)
        for widget in (self.pins_button, self.banner, self.card, self.runs, self.chart_heading):
            self.column.addWidget(widget)
        self.column.addWidget(self.chart, 100)
        self.column.addStretch(1)

    def _refresh(self) -> None:
        self.form.follow(self._document.voyage, self._document.file.plan is not None or self._document.stale)
        pins = len(self._document.voyage.pins)
        self.pins_button.setToolTip(f"Find the cheapest plan that keeps {count_of(pins, 'pin')}")
        self.pins_button.setVisible(pins > 0)
        self.runs.setVisible(bool(self._history.runs))
        self.card.setVisible(self._solving or self.banner.isHidden() or self._document.plan is not None)
        if not self._solving:
            self._describe_plan()
            self.parts.follow(self._document.voyage, self._document.plan, self._baseline.plan)
            shown = self._history.shown
            self._show_course(shown.course if shown and self.banner.isHidden() else None)

    def _describe_plan(self) -> None:
        document, card = self._document, self.card
        plan, currency = document.shown_plan, document.shown_voyage.currency
        card.set_remark("")
        if plan is None:
            card.show_no_plan("No plan yet")
            card.set_status("Solve finds the plan with the lowest fees.")
        elif document.stale:
            card.show_plan("Before your edits", plan, currency)
            card.set_status("Out of date. Solve brings it up to date.", "warning")
        elif document.plan is None:
            card.show_no_plan("Unfinished plan")
            card.set_status("It leaves boxes out or breaks a rule. Solve makes a complete one.", "warning")
        else:
            card.show_plan("This plan", plan, currency)
            card.set_status(proof_text(plan, currency), "good" if plan.optimal else "")
            card.set_remark(self._baseline.verdict(plan))

    def _show_course(self, course: Figure | None) -> None:
        self.chart_heading.setText("Fee by generation" if course and course.whole_x else "Fee against time")
        self.chart.show_figure(course)
        for widget in (self.chart_heading, self.chart):
            widget.setVisible(self._solving or course is not None)


def _activity(attempt: Attempt) -> str:
    trace = attempt.trace
    if trace.generation is not None:
        return f"Generation {trace.generation:,}, {format_seconds(trace.seconds)}"
    if trace.phase:
        return f"{trace.phase}, {format_seconds(trace.seconds)}"
    return (
        f"Getting ready, {format_seconds(trace.seconds)}. This takes longest the first time after installing."
    )


def _share_done(attempt: Attempt) -> float:
    request, trace = attempt.request, attempt.trace
    bred = (trace.generation or 0) / request.settings.get("generations", 1)
    return min(1, max(bred, trace.seconds / request.time_limit))
