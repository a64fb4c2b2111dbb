"""The plans found for the open voyage, kept to compare and to switch between."""

from dataclasses import dataclass

from PySide6.QtCore import QObject, Signal

from stowage_app.model.plan import Plan
from stowage_app.model.revision import still_fits
from stowage_app.model.voyage import Voyage
from stowage_app.ui.charts.figure import Figure
from stowage_app.ui.document import Document
from stowage_app.ui.solve.request import Request


@dataclass(frozen=True, eq=False)
class Run:
    """A plan that came with the file or was made by hand has no request, time or course."""

    name: str
    voyage: Voyage
    plan: Plan
    request: Request | None = None
    seconds: float | None = None
    course: Figure | None = None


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
        document.changed.connect(self.changed)
        document.opened.connect(self._forget)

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
        """False once an edit has outdated the run's plan."""
        voyage = self._document.voyage
        if voyage is not self._judged_for:
            self._fits, self._judged_for = {}, voyage
        if run not in self._fits:
            self._fits[run] = still_fits(run.plan, run.voyage, voyage)
        return self._fits[run]

    def add(self, run: Run) -> None:
        self._keep_current_plan()
        self.runs.append(run)
        self.changed.emit()

    def show(self, run: Run, label: str = "") -> None:
        self._keep_current_plan()
        self._last_chosen = run
        self._document.edit_plan(label or f"Switch to {self.mention(run)}", run.plan, made_for=run.voyage)
        self.changed.emit()

    def _keep_current_plan(self) -> None:
        plan = self._document.plan
        if plan is not None and self.shown is None:
            self.runs.append(Run("Earlier plan", self._document.voyage, plan))

    def _forget(self) -> None:
        self.runs, self._last_chosen, self._fits = [], None, {}
        self.changed.emit()
