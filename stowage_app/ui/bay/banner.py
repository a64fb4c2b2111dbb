"""The line above the bay that says what to do next, whenever there is no valid plan."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QFrame, QHBoxLayout, QPushButton

from stowage_app.model.checker import Rule, check_departures
from stowage_app.model.plan import priced_plan
from stowage_app.model.plan_edits.departures import BY_HAND
from stowage_app.model.plan_edits.fitting import fitted_departures
from stowage_app.model.units import count_of
from stowage_app.model.voyage import ON_ARRIVAL
from stowage_app.model.voyage_edits.arrival import without_void_slots
from stowage_app.ui.bay.stage import Stage
from stowage_app.ui.look.icons import icon
from stowage_app.ui.look.widgets import label, progress_line, set_role


class Banner(QFrame):
    solve_requested = Signal()

    def __init__(self, stage: Stage) -> None:
        super().__init__()
        self._stage, self._document = stage, stage.document
        self.message = label(wrap=True)
        self.by_hand = QPushButton("Finish by hand")
        self.by_hand.setToolTip("Keep what still fits of this plan and edit it")
        self.by_hand.clicked.connect(self._finish_by_hand)
        self.solve = QPushButton(icon("rocket-launch-outline", "on_accent"), "Solve")
        self.solve.clicked.connect(self.solve_requested)
        set_role(self.solve, "primary")
        self.progress = progress_line()
        self.progress.setFixedWidth(80)
        self._activity = ""
        row = QHBoxLayout(self)
        row.setContentsMargins(12, 5, 6, 5)
        row.addWidget(self.message, 1)
        row.addWidget(self.by_hand)
        row.addWidget(self.solve)
        row.addWidget(self.progress)
        # The same with and without buttons, so that the bay under it holds still.
        row.addStrut(self.solve.sizeHint().height())
        self._call_shown = stage.playback.call
        stage.reloaded.connect(self.refresh)
        stage.playback.moved.connect(self._follow)

    def show_activity(self, text: str) -> None:
        """What a solver is doing takes the place of the advice, until `text` is empty again."""
        if text != self._activity:
            self._activity = text
            self.refresh()

    def refresh(self) -> None:
        document, wait_for = self._document, self._activity or self._missing()
        self.setHidden(document.plan is not None)
        if document.plan is None:
            set_role(self, "banner" if self._stage.has_plan else "card")
            self.message.setText(wait_for or self._advice())
            self.solve.setHidden(bool(wait_for))
            self.by_hand.setVisible(document.stale and not wait_for)
            self.progress.setVisible(bool(self._activity))

    def _follow(self) -> None:
        call = self._stage.playback.call
        if call != self._call_shown and not self._stage.has_plan:
            self.refresh()
        self._call_shown = call

    def _missing(self) -> str:
        voyage = self._document.voyage
        if len(voyage.ports) < 2:
            return "The route needs at least two calls. Add them under Route."
        if not voyage.bay.stacks:
            return "The bay has no stacks. Give it a shape under Bay."
        return "" if voyage.containers else "No boxes yet. Add some under Containers, or import a list."

    def _advice(self) -> str:
        if self._document.stale:
            return "This plan is out of date: the voyage has changed since it was made."
        if self._stage.has_plan:
            return self._draft_progress()
        if self._stage.playback.call == ON_ARRIVAL:
            return (
                "No plan yet: Solve finds the cheapest. Boxes dragged here from the list are on board "
                "on arrival; click a port to stow by hand."
            )
        return "No plan yet: Solve finds the cheapest. Or drag boxes here from the list to stow them by hand."

    def _draft_progress(self) -> str:
        voyage, states = self._stage.voyage, self._stage.timeline.stowages
        placed = {box for stowage in states for ids in stowage for box in ids}
        if left := len(voyage.containers) - len(placed):
            return f"Unfinished plan: {count_of(left, 'box')} to go. Drag from the list, or Solve."
        faults = (fault for fault in check_departures(voyage, states[1:-1]) if fault.rule is not Rule.CARGO)
        return next((f"This plan breaks a rule. {fault}." for fault in faults), "This plan is not finished.")

    def _finish_by_hand(self) -> None:
        voyage, draft = without_void_slots(self._document.voyage), self._document.file.draft
        departures = fitted_departures(voyage, draft.departures if draft else ())
        self._document.edit_plan("Finish the plan by hand", priced_plan(voyage, departures, BY_HAND))
