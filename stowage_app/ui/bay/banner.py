"""The line above the bay that says what to do next, whenever there is no valid plan."""

from collections.abc import Collection

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QFrame, QHBoxLayout, QPushButton

from stowage_app.model.plan_edits.faults import plan_faults
from stowage_app.model.plan_edits.fitting import plan_to_edit, with_gaps_closed
from stowage_app.model.plan_edits.proposal import name_boxes
from stowage_app.model.stows import moved_boxes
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
        self.by_hand.setToolTip(
            "Keep what still fits of this plan, let boxes come down into gaps, and edit it"
        )
        self.by_hand.clicked.connect(self._finish_by_hand)
        self.show_faults = QPushButton("Show")
        self.show_faults.setToolTip("Go to the next box at fault")
        self.show_faults.clicked.connect(self._show_next_fault)
        self._lit: frozenset[str] = frozenset()
        self._faults_shown = 0
        self.solve = QPushButton(icon("rocket-launch-outline", "on_accent"), "Solve")
        self.solve.clicked.connect(self.solve_requested)
        set_role(self.solve, "primary")
        self.progress = progress_line()
        self.progress.setFixedWidth(80)
        self._activity = ""
        row = QHBoxLayout(self)
        row.setContentsMargins(12, 5, 6, 5)
        row.addWidget(self.message, 1)
        row.addWidget(self.show_faults)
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
        found = plan_faults(document.file)
        self._light(found.misplaced)
        if document.plan is None:
            self.show_faults.setVisible(bool(found.faults) and not wait_for)
            self.solve.setText("Re-plan" if document.stale else "Solve")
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
        if not voyage.layout.stacks:
            return (
                f"The {voyage.layout.noun} has no stacks. Give it a shape under {voyage.layout.noun.title()}."
            )
        return "" if voyage.containers else "No boxes yet. Add some under Containers, or import a list."

    def _advice(self) -> str:
        if self._document.stale or self._stage.has_plan:
            return self._what_is_wrong()
        if self._stage.is_ship:
            return "No plan yet: Solve finds the cheapest. Or click a port and drag boxes here from the list."
        if self._stage.playback.call == ON_ARRIVAL:
            return (
                "No plan yet: Solve finds the cheapest. Boxes dragged here from the list are on board "
                "on arrival; click a port to stow by hand."
            )
        return "No plan yet: Solve finds the cheapest. Or drag boxes here from the list to stow them by hand."

    def _what_is_wrong(self) -> str:
        found, stale = plan_faults(self._document.file), self._document.stale
        waiting, at_fault, lines = found.unplaced, found.misplaced, []
        if waiting and stale:
            lines.append(f"{name_boxes(waiting)} {'has' if len(waiting) == 1 else 'have'} no slot yet.")
        elif waiting:
            lines.append(f"Unfinished plan: {count_of(len(waiting), 'box')} to go.")
        # Without the call and the stack, which Show goes to.
        said = found.faults[0].message.partition(": ")[2] if len(found.faults) == 1 else ""
        if at_fault and not waiting and said.startswith(at_fault[0]):
            lines.append(f"{said}.")
        elif at_fault:
            verb = "breaks" if len(at_fault) == 1 else "break"
            rules = ", ".join(dict.fromkeys(fault.rule for fault in found.faults))
            lines.append(f"{name_boxes(at_fault)} {verb} a rule: {rules}.")
        elif found.faults:
            lines.append(f"{found.faults[0]}.")
        elif waiting:
            lines.append("Drag from the tray, or solve.")
        return " ".join(lines) or f"This plan is {'out of date' if stale else 'not finished'}: see Problems."

    def _light(self, boxes: Collection[str]) -> None:
        """Boxes at fault stand out as soon as they are, and until they are mended."""
        selection, lit = self._document.selection, frozenset(boxes)
        if lit != self._lit and (lit or selection.lit == self._lit):
            selection.light(lit)
        self._lit = lit

    def _show_next_fault(self) -> None:
        found = plan_faults(self._document.file)
        if not found.faults:
            return
        self._faults_shown += 1
        index = (self._faults_shown - 1) % len(found.faults)
        fault, layout = found.faults[index], self._stage.voyage.layout
        self._stage.playback.go_to_call(min(fault.call or 1, len(self._stage.voyage.ports)))
        if fault.stack is not None and fault.stack < len(layout.stacks):
            self._stage.open_bay(layout.bay_of[fault.stack])
        self._document.selection.light(self._lit)
        self._document.selection.select(found.culprits[index])
        self._document.notice.emit(f"{index + 1} of {len(found.faults):,}. {fault}")

    def _finish_by_hand(self) -> None:
        voyage, kept = without_void_slots(self._document.voyage), plan_to_edit(self._document.file)
        plan = with_gaps_closed(voyage, kept)
        self._document.edit_plan("Finish the plan by hand", plan)
        if lowered := moved_boxes(voyage, kept.departures, plan.departures):
            self._document.notice.emit(f"{name_boxes(lowered)} came down into a gap")
