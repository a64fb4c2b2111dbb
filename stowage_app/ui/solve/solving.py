"""The window's solving part: its commands and panels, and what becomes of a run's result."""

from dataclasses import replace
from threading import Event

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from stowage_app.solvers.interface import Outcome, Result
from stowage_app.solvers.solve import prepare
from stowage_app.ui.changes.panel import ChangesPanel
from stowage_app.ui.charts.chart import load_plotting
from stowage_app.ui.document import Document
from stowage_app.ui.fee_wording import bill_text
from stowage_app.ui.parts import Command, Panel
from stowage_app.ui.solve.baseline_watch import BaselineWatch
from stowage_app.ui.solve.charts_panel import ChartsPanel
from stowage_app.ui.solve.goals_dialog import GoalsDialog
from stowage_app.ui.solve.panel import SolverPanel
from stowage_app.ui.solve.request import Request
from stowage_app.ui.solve.runner import Attempt, Runner
from stowage_app.ui.solve.runs import Run, RunHistory
from stowage_app.ui.solve.wording import PREPARING, SOLVING, proof_text
from stowage_app.ui.task import Task

_HEADINGS = {Outcome.NO_PLAN_EXISTS: "No plan exists", Outcome.NONE_FOUND: "No plan found"}
_EXAMPLE_FOR = {"slot-mip": "zhang-2018-table-1", "mip": "zhang-2018-table-1"}


def _get_ready(cancel: Event) -> None:
    load_plotting()
    if not cancel.is_set():
        prepare()


class Solving(QObject):
    state_changed = Signal()
    solved = Signal()
    """A run has ended and its plan is the document's valid plan."""
    activity_changed = Signal(str)
    """What the run under way is doing, for one who waits for a plan; empty when none is."""
    reveal_requested = Signal(str)
    """The key of a panel that has something to tell."""
    example_requested = Signal(str)

    def __init__(self, document: Document, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._document, self._window = document, parent
        # First to hear of a change, so that no panel shows the baseline of the voyage before.
        self._baseline = BaselineWatch(document, self)
        self.history = RunHistory(document, self)
        self.solver_panel = SolverPanel(document, self.history, self._baseline)
        self.charts_panel = ChartsPanel(document, self.history, self._baseline)
        self.changes_panel = ChangesPanel(document)
        self.goals_dialog: GoalsDialog | None = None
        self._compiler = Task(self)
        self._runner = Runner(self)
        self._runner.progressed.connect(self._show_attempt)
        self._runner.ended.connect(self._land)
        self._runner.refused.connect(self._show_refusal)
        self.solver_panel.solve_button.clicked.connect(self.start)
        self.solver_panel.stop_button.clicked.connect(self.stop)
        self.solver_panel.pins_button.clicked.connect(self.resolve_around_pins)
        self.solver_panel.banner.way_out.clicked.connect(self.plan_afresh)
        self.solver_panel.form.example_button.clicked.connect(self._open_example)
        self.solver_panel.form.method.currentIndexChanged.connect(self._announce_state)
        document.changed.connect(self._enable_buttons)
        document.changed.connect(self.solver_panel.clear_failure)
        document.opened.connect(self._drop_work)
        self._announce_state()

    @property
    def busy(self) -> bool:
        return self._runner.attempt is not None

    def panels(self) -> list[Panel]:
        return [
            Panel("solver", "Solver", self.solver_panel),
            Panel("changes", "Changes", self.changes_panel),
            Panel("charts", "Charts", self.charts_panel),
        ]

    def commands(self) -> list[Command]:
        return [
            Command(
                "solve",
                "&Solve",
                self.start,
                "rocket-launch-outline",
                "F5",
                "Find the plan with the lowest fees, or bring the plan up to date",
                lambda: not self.busy,
            ),
            Command(
                "solve_afresh",
                "Plan a&fresh",
                self.plan_afresh,
                "refresh",
                tip="Look for the lowest fee, whatever has to move",
                enabled=lambda: not self.busy and self._document.shown_plan is not None,
            ),
            Command(
                "issue",
                "&Issue revision…",
                self.changes_panel.issue_plan,
                "stamper",
                tip="Number and date this plan, and keep it with the voyage",
                enabled=lambda: self._document.plan is not None,
            ),
            Command(
                "show_changes",
                "What &changed",
                lambda: self.reveal_requested.emit("changes"),
                "file-compare",
                tip="Compare any two plans, revisions or runs",
            ),
            Command(
                "stop",
                "S&top",
                self.stop,
                "stop",
                "Shift+F5",
                "End the run and keep its best plan",
                self._can_stop,
            ),
            Command(
                "resolve_pins",
                "&Re-solve around my pins",
                self.resolve_around_pins,
                "pin-outline",
                "Ctrl+F5",
                "Find the cheapest plan that keeps every pinned box in its stack",
                lambda: not self.busy and bool(self._document.voyage.pins),
            ),
            Command(
                "compare_goals",
                "Compare fe&west restows with lowest fee…",
                self.compare_goals,
                "scale-balance",
                tip="Show why more restows can cost less",
                enabled=lambda: not self.busy and bool(self._document.voyage.containers),
            ),
        ]

    def warm_up(self) -> None:
        """Loads and compiles in the background what the first run would have to wait for."""
        self._compiler.start(_get_ready)

    def start(self) -> None:
        self._run(self.solver_panel.form.request())

    def resolve_around_pins(self) -> None:
        self._run(replace(self.solver_panel.form.request(), from_current_plan=True, keep=False))

    def plan_afresh(self) -> None:
        self._run(replace(self.solver_panel.form.request(), keep=False))

    def stop(self) -> None:
        self._runner.stop()
        self._announce_state()

    def compare_goals(self) -> None:
        if self.goals_dialog is None:
            self.goals_dialog = GoalsDialog(self.history, self._window)
        self.goals_dialog.compare(self._document.file, self.solver_panel.form.request())

    def shut_down(self) -> None:
        """Returns at once. The workers are told to stop, and nothing more is heard of them."""
        self._drop_work()
        self._compiler.abandon()
        self._baseline.shut_down()

    def _open_example(self) -> None:
        self.example_requested.emit(
            _EXAMPLE_FOR.get(self.solver_panel.form.request().method, "coastal-bay-22")
        )

    def _can_stop(self) -> bool:
        return self.busy and not self._runner.stopping

    def _run(self, request: Request) -> None:
        if not self._document.voyage.containers:
            self._show_failure("Nothing to plan yet", "Add boxes under Containers, or import a load list.")
        elif request.keep and self._document.plan is not None and not self._document.plan.rolled:
            message = "This plan keeps every rule, so no box has to move. A plan made afresh may be cheaper."
            self._show_failure("Nothing has to change", message, "Plan afresh")
        elif not self.busy:
            self._runner.start(self._document.file, request)
            self.solver_panel.clear_failure()
            self._announce_state()

    def _show_attempt(self, attempt: Attempt) -> None:
        self.solver_panel.show_attempt(attempt)
        self.activity_changed.emit(PREPARING if attempt.compiling else SOLVING)

    def _drop_work(self) -> None:
        self._runner.abandon()
        if self.goals_dialog is not None:
            self.goals_dialog.reject()
        self._announce_state()

    def _land(self, attempt: Attempt, result: Result) -> None:
        if result.plan is None:
            self._show_failure(_HEADINGS[result.outcome], result.message)
            return
        voyage, request = attempt.file.voyage, attempt.request
        plan = attempt.with_known_bound(result.plan)
        course = attempt.trace.figure(result.seconds)
        run = Run.just_made(
            "Fewest changes" if request.keep else request.method_name,
            voyage,
            plan,
            request,
            result.seconds,
            course,
        )
        self.history.add(run)
        self.history.show(run, f"Solve ({run.name})")
        self._announce_state()
        self.solver_panel.show_newest_run()
        if self._document.plan is None:
            self._document.notice.emit("The voyage was edited during the run, so its plan is out of date.")
            return
        self._document.notice.emit(
            f"{bill_text(plan, voyage.currency)}. {proof_text(plan, voyage.currency)}."
        )
        if attempt.file.plan is not None or attempt.file.draft_voyage is not None:
            self.changes_panel.compare_with(attempt.file)
            self.reveal_requested.emit("changes")
        self.solved.emit()

    def _show_refusal(self, message: str) -> None:
        self._show_failure("Not solved", message)

    def _show_failure(self, heading: str, message: str, way_out: str = "") -> None:
        self._announce_state()
        self.solver_panel.show_failure(heading, message, way_out)
        self._document.notice.emit(f"{heading}. The Solver panel says why.")
        self.reveal_requested.emit("solver")

    def _announce_state(self) -> None:
        panel = self.solver_panel
        if not self.busy:
            panel.show_idle()
            self.activity_changed.emit("")
        self._enable_buttons()
        self.state_changed.emit()

    def _enable_buttons(self) -> None:
        panel = self.solver_panel
        for button in (panel.solve_button, panel.pins_button):
            button.setEnabled(not self.busy and not panel.form.refused)
        panel.stop_button.setEnabled(self._can_stop())
