"""Keeps the plain-loading plan of the open voyage up to date, in the background."""

from functools import partial

from PySide6.QtCore import QObject, Signal

from stowage_app.model.plan import Plan
from stowage_app.model.problems import find_problems
from stowage_app.model.revision import only_pins_differ
from stowage_app.model.voyage import Voyage
from stowage_app.solvers.baseline import plain_loading
from stowage_app.ui.document import Document
from stowage_app.ui.solve.wording import BASELINE_NAME, saving_text
from stowage_app.ui.task import Task


class BaselineWatch(QObject):
    """Works only while the document has a valid plan to compare with, and a voyage free of problems."""

    changed = Signal()

    def __init__(self, document: Document, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.plan: Plan | None = None
        self._document = document
        self._voyage: Voyage | None = None
        self._task = Task(self)
        self._task.finished.connect(self._keep)
        document.changed.connect(self._follow)
        self._follow()

    def verdict(self, plan: Plan) -> str:
        """How the document's plan compares."""
        if self._task.running:
            return f"Comparing with {BASELINE_NAME.lower()}…"
        if self._voyage is None:
            return f"Mend the voyage's problems to compare with {BASELINE_NAME.lower()}"
        if self.plan is None:
            return f"{BASELINE_NAME} finds no plan that keeps the rules, so there is no saving to state"
        name = BASELINE_NAME.lower() + (", which ignores the hull" if self._voyage.hull else "")
        return saving_text(plan, self.plan, name, self._voyage.currency)

    def shut_down(self) -> None:
        self._task.abandon()

    def _follow(self) -> None:
        voyage = self._document.voyage
        if voyage is self._voyage:
            return
        if self._voyage and self._document.plan and only_pins_differ(self._voyage, voyage):
            self._voyage = voyage
            return
        self._task.abandon()
        self.plan = self._voyage = None
        if self._document.plan is not None and not find_problems(voyage):
            self._voyage = voyage
            self._task.start_after_repaint(partial(plain_loading, voyage))

    def _keep(self, plan: Plan | None) -> None:
        self.plan = plan
        self.changed.emit()
