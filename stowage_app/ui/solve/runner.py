"""Runs one solve at a time on a snapshot of the voyage, away from the window's thread."""

from dataclasses import dataclass, field, replace
from threading import Event

from PySide6.QtCore import QObject, QTimer, Signal

from stowage_app.model.errors import StowageError
from stowage_app.model.plan import Plan, VoyageFile
from stowage_app.model.revision import plan_on_voyage
from stowage_app.solvers.interface import Outcome, Result
from stowage_app.solvers.solve import solve
from stowage_app.ui.solve.request import Request
from stowage_app.ui.solve.trace import Trace
from stowage_app.ui.task import Task

_REFRESH_MS = 125
# A compile cannot be interrupted, so Stop waits no longer than this for the solver's own answer.
_STOP_PATIENCE_MS = 400
# Handing in a ship's best plan takes the checker longer.
_STOP_PATIENCE_MS_A_BOX = 0.15
# A method that is compiled already has loaded and named its first phase by then.
_LOADING_SECONDS = 2


@dataclass(frozen=True)
class Attempt:
    """A solve under way. `file` is the document as it was at the start."""

    file: VoyageFile
    request: Request
    trace: Trace = field(default_factory=Trace)

    def work(self, cancel: Event) -> Result:
        request = self.request
        held = request.from_current_plan or request.keep or self.file.voyage.locks
        return solve(
            self.file.voyage,
            request.method,
            time_limit=request.time_limit,
            seed=request.seed,
            threads=request.threads,
            warm_start=plan_on_voyage(self.file) if held else None,
            keep=request.keep,
            settings=request.settings,
            on_progress=self.trace.note,
            cancel=cancel,
        )

    @property
    def best_plan(self) -> Plan | None:
        return self.trace.latest.plan if self.trace.latest else None

    @property
    def compiling(self) -> bool:
        return not self.trace.phase and self.trace.seconds > _LOADING_SECONDS

    def with_known_bound(self, plan: Plan) -> Plan:
        """What an earlier run proved about this voyage still holds."""
        known = self.file.plan.lower_bound_cents if self.file.plan else 0
        if not plan.lower_bound_cents < known <= plan.total_fee_cents:
            return plan
        return replace(plan, lower_bound_cents=known, optimal=known == plan.total_fee_cents)


class Runner(QObject):
    progressed = Signal(Attempt)
    """A few times a second, however often the solver reports."""
    ended = Signal(Attempt, Result)
    refused = Signal(str)

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.attempt: Attempt | None = None
        self._task = Task(self)
        self._task.finished.connect(self._end)
        self._task.failed.connect(self._fail)
        self._refresh = QTimer(self, interval=_REFRESH_MS)
        self._refresh.timeout.connect(self._report)
        self._patience = QTimer(self, singleShot=True)
        self._patience.timeout.connect(self._end_with_best_so_far)

    @property
    def stopping(self) -> bool:
        return self._patience.isActive()

    def start(self, file: VoyageFile, request: Request) -> None:
        self.attempt = Attempt(file, request)
        self._task.start(self.attempt.work)
        self._refresh.start()
        self._report()

    def stop(self) -> None:
        if self.attempt is not None and not self.stopping:
            self._task.cancel()
            self._patience.start(
                _STOP_PATIENCE_MS + round(_STOP_PATIENCE_MS_A_BOX * len(self.attempt.file.voyage.containers))
            )

    def abandon(self) -> None:
        self.attempt = None
        self._task.abandon()
        self._refresh.stop()
        self._patience.stop()

    def _report(self) -> None:
        self.progressed.emit(self.attempt)

    def _end(self, result: Result) -> None:
        attempt = self.attempt
        self.abandon()
        self.ended.emit(attempt, result)

    def _end_with_best_so_far(self, why_none: str = "Stopped before any plan was found.") -> None:
        if self.attempt is None:
            return
        plan, seconds = self.attempt.best_plan, self.attempt.trace.seconds
        if plan is None:
            self._end(Result(Outcome.NONE_FOUND, None, seconds, why_none))
        else:
            self._end(Result(Outcome.SOLVED, plan, seconds))

    def _fail(self, error: BaseException) -> None:
        if isinstance(error, StowageError):
            self.abandon()
            self.refused.emit(str(error))
        else:
            self._end_with_best_so_far("The solver stopped on an unexpected error.")
