"""The plans found for the open voyage, kept in its file to compare and to switch between."""

from dataclasses import dataclass
from datetime import datetime

from PySide6.QtCore import QObject, Signal

from stowage_app.model.history import with_run
from stowage_app.model.plan import Plan, SavedPlan, VoyageFile
from stowage_app.model.revision import same_problem
from stowage_app.model.voyage import Voyage
from stowage_app.ui.charts.figure import Figure
from stowage_app.ui.document import Document
from stowage_app.ui.solve.request import Request


@dataclass(frozen=True, eq=False)
class Run:
    """The request and the course are known only for a run made since the file was opened."""

    saved: SavedPlan
    request: Request | None = None
    course: Figure | None = None

    @classmethod
    def just_made(
        cls,
        name: str,
        voyage: Voyage,
        plan: Plan,
        request: Request | None = None,
        seconds: float = 0,
        course: Figure | None = None,
    ) -> "Run":
        now = datetime.now().astimezone().replace(microsecond=0)
        return cls(SavedPlan(voyage, plan, now, note=str(name), seconds=round(seconds, 3)), request, course)

    @property
    def name(self) -> str:
        return self.saved.note or "Run"

    @property
    def plan(self) -> Plan:
        return self.saved.plan


class RunHistory(QObject):
    changed = Signal()
    """Comes after every change of the document too."""

    def __init__(self, document: Document, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.runs: list[Run] = []
        self._document = document
        self._last_chosen: Run | None = None
        self._fits: dict[Run, bool] = {}
        self._judged_for = document.voyage
        document.changed.connect(self._follow)
        document.history_changed.connect(self._follow)
        self._follow()

    @property
    def shown(self) -> Run | None:
        """The run whose plan is in the document."""
        plan = self._document.shown_plan
        if plan is None:
            return None
        alike = [run for run in self.runs if run.plan.departures == plan.departures]
        return max(reversed(alike), key=lambda run: (self.fits(run), run is self._last_chosen), default=None)

    def title(self, run: Run) -> str:
        return f"{self.runs.index(run) + 1}. {run.name}"

    def mention(self, run: Run) -> str:
        """The run's name inside a sentence."""
        return f"run {self.runs.index(run) + 1} ({run.name})"

    def fits(self, run: Run) -> bool:
        """False once an edit has made the run's fee that of another voyage."""
        voyage = self._document.voyage
        if voyage is not self._judged_for:
            self._fits, self._judged_for = {}, voyage
        if run not in self._fits:
            self._fits[run] = same_problem(run.saved.voyage, voyage) and all(
                pin.holds_in(run.plan.departures[pin.call - 1][pin.stack])
                for pin in voyage.pins
                if pin.call <= len(run.plan.departures) and pin.stack < len(run.plan.departures[pin.call - 1])
            )
        return self._fits[run]

    def add(self, run: Run) -> None:
        self._keep_current_plan()
        self._store(run)

    def show(self, run: Run, label: str = "") -> None:
        label = label or f"Switch to {self.mention(run)}"
        self._keep_current_plan()
        self._last_chosen = run
        document = self._document
        if run.request is not None and run.saved.voyage is document.voyage:
            # The solve has checked it, and a second check would stall the window on a large ship.
            document.edit(label, VoyageFile(document.voyage, run.plan))
        else:
            document.edit_plan(label, run.plan, made_for=run.saved.voyage)
        self.changed.emit()

    def _keep_current_plan(self) -> None:
        document = self._document
        plan = document.shown_plan if document.stale else document.plan
        if plan is not None and self.shown is None:
            self._store(Run.just_made("Earlier plan", document.shown_voyage, plan))

    def _store(self, run: Run) -> None:
        self.runs.append(run)
        self._document.keep_history(with_run(self._document.file, run.saved).history)

    def _follow(self) -> None:
        known = {id(run.saved): run for run in self.runs}
        stored = (saved for saved in self._document.file.history if saved.revision is None)
        self.runs = [known.get(id(saved)) or Run(saved) for saved in stored]
        self.changed.emit()
