"""Sets the plan for the fewest restows beside the plan for the lowest fee, and explains the difference."""

from threading import Event

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QHBoxLayout,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from stowage_app.bench.goals import Goal, GoalComparison, compare_goals
from stowage_app.model.errors import StowageError
from stowage_app.model.plan import Plan, VoyageFile
from stowage_app.model.units import count_of
from stowage_app.solvers.interface import Progress
from stowage_app.ui.charts.chart import Chart
from stowage_app.ui.look.scrolling import ScrollingColumn
from stowage_app.ui.look.widgets import label, progress_line
from stowage_app.ui.solve.cards import FailureCard, PlanCard
from stowage_app.ui.solve.port_figures import PortFigures
from stowage_app.ui.solve.request import Request
from stowage_app.ui.solve.runs import Run, RunHistory
from stowage_app.ui.solve.wording import goals_explanation, goals_headline, proof_text
from stowage_app.ui.task import Task

_REFRESH_MS = 200
_WIDTH = 720
_FRAME = 30
_BUTTON_ROW = 50


def _no_worse_than(found: GoalComparison, in_hand: Plan) -> GoalComparison:
    """A longer run may have given the planner a better plan than these two short ones did."""
    return GoalComparison(
        min(found.fewest_restows, in_hand, key=lambda plan: plan.shifts),
        min(found.lowest_fee, in_hand, key=lambda plan: (plan.total_fee_cents, not plan.optimal)),
    )


class GoalsDialog(QDialog):
    """Both plans join the runs. The document changes only when the planner picks one."""

    def __init__(self, history: RunHistory, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.setWindowTitle("Fewest restows against lowest fee")
        self._history = history
        self._runs: dict[Goal, Run] = {}
        self._heard: dict[Goal, Progress] = {}
        self.headline, self.explanation = label(role="title", wrap=True), label(wrap=True)
        self.progress = progress_line()
        self.banner = FailureCard()
        self.cards = {goal: PlanCard() for goal in Goal}
        self.use_buttons = {goal: QPushButton("Use this plan", autoDefault=False) for goal in Goal}
        self.chart = Chart()
        self._chart_heading = label("Fee by port, both plans at the ports' real prices", "heading")
        self._page = ScrollingColumn(margin=6)
        self._lay_out()
        self._task = Task(self)
        self._task.finished.connect(self._show_comparison)
        self._task.failed.connect(self._show_failure)
        self._refresh = QTimer(self, interval=_REFRESH_MS)
        self._refresh.timeout.connect(self._show_progress)

    def compare(self, file: VoyageFile, request: Request) -> None:
        voyage = file.voyage
        self._voyage, self._request = voyage, request
        heard = self._heard = {}

        def work(cancel: Event) -> GoalComparison:
            found = compare_goals(
                voyage,
                request.method,
                time_limit=request.time_limit,
                seed=request.seed,
                threads=request.threads,
                settings=request.settings,
                on_progress=heard.__setitem__,
                cancel=cancel,
            )
            return _no_worse_than(found, file.plan) if file.plan else found

        self.headline.setText("Planning the voyage twice")
        self.explanation.setText(
            "First for the fewest restows, as if every port charged the same; then for the lowest fee. "
            f"Method: {request.method_name}, up to {request.time_limit:g} s each."
        )
        self.banner.hide()
        self._show_progress()
        self._show_stage(working=True, compared=False)
        self._task.start(work)
        self._refresh.start()
        self.open()

    def done(self, result: int) -> None:
        self._task.abandon()
        self._refresh.stop()
        super().done(result)

    def _lay_out(self) -> None:
        page = self._page
        pair = QHBoxLayout()
        for goal, card in self.cards.items():
            card.column.addStretch(1)
            card.column.addWidget(self.use_buttons[goal])
            self.use_buttons[goal].clicked.connect(self._use_plan)
            pair.addWidget(card, 1)
        for widget in (self.headline, self.explanation, self.progress, self.banner):
            page.column.addWidget(widget)
        page.column.addLayout(pair)
        page.column.addWidget(self._chart_heading)
        page.column.addWidget(self.chart)
        page.column.addStretch(1)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        buttons.rejected.connect(self.reject)
        column = QVBoxLayout(self)
        column.addWidget(page)
        column.addWidget(buttons)
        self.resize(_WIDTH, 0)

    def _show_stage(self, working: bool, compared: bool) -> None:
        self.progress.setVisible(working)
        for widget in (self.explanation, self.headline, *self.cards.values()):
            widget.setVisible(working or compared)
        for result in (self.chart, self._chart_heading, *self.use_buttons.values()):
            result.setVisible(compared)
        if not working:
            self._refresh.stop()
        # The layout knows its height only once the event loop has shown and hidden these.
        QTimer.singleShot(0, self, self._fit_contents)

    def _fit_contents(self) -> None:
        screen = self.screen().availableGeometry()
        wanted = self._page.column.totalHeightForWidth(_WIDTH - _FRAME) + _BUTTON_ROW + _FRAME
        self.resize(_WIDTH, min(wanted, screen.height() - 2 * _FRAME))
        if self.isVisible():
            self.move(self.x(), max(screen.top(), screen.center().y() - self.frameGeometry().height() // 2))

    def _show_progress(self) -> None:
        for goal, card in self.cards.items():
            card.show_no_plan(goal)
            card.set_remark("")
            heard = self._heard.get(goal)
            if heard is None or heard.plan is None:
                card.set_status("No plan yet")
            elif goal is Goal.FEWEST_RESTOWS:
                card.set_status(f"Best so far: {count_of(heard.plan.shifts, 'restow')}")
            else:
                card.show_plan(goal, heard.plan, self._voyage.currency)
                card.set_status("Best so far")
        if self._page.verticalScrollBar().isVisible():
            self._fit_contents()

    def _show_comparison(self, comparison: GoalComparison) -> None:
        currency = self._voyage.currency
        plans = {Goal.FEWEST_RESTOWS: comparison.fewest_restows, Goal.LOWEST_FEE: comparison.lowest_fee}
        for goal, plan in plans.items():
            self._runs[goal] = Run.just_made(goal, self._voyage, plan, self._request)
            self._history.add(self._runs[goal])
            self.cards[goal].show_plan(goal, plan, currency)
        counted = self._heard[Goal.FEWEST_RESTOWS].plan
        proved = counted is not None and counted.optimal
        self.cards[Goal.FEWEST_RESTOWS].set_status(
            "Proved fewest" if proved else "Not proved fewest", "good" if proved else ""
        )
        cheapest = comparison.lowest_fee
        self.cards[Goal.LOWEST_FEE].set_status(
            proof_text(cheapest, currency), "good" if cheapest.optimal else ""
        )
        self.headline.setText(goals_headline(comparison, currency))
        self.explanation.setText(goals_explanation(comparison, currency))
        self.chart.show_figure(PortFigures(self._voyage, list(plans.items()), ("muted", "accent")).bills())
        self._show_stage(working=False, compared=True)

    def _show_failure(self, error: BaseException) -> None:
        known = isinstance(error, StowageError)
        self.banner.announce("Nothing to compare", str(error) if known else "The solver stopped on an error.")
        self._show_stage(working=False, compared=False)

    def _use_plan(self) -> None:
        goal = next(goal for goal, button in self.use_buttons.items() if button is self.sender())
        self._history.show(self._runs[goal], f"Use the plan for the {goal.lower()}")
        self.accept()
