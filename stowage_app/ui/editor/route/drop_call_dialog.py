"""Asks what becomes of the cargo of a call that is removed."""

from PySide6.QtWidgets import QComboBox, QWidget

from stowage_app.model.obstacles import find_obstacles
from stowage_app.model.problems import find_problems
from stowage_app.model.units import count_of
from stowage_app.model.voyage import ON_ARRIVAL, Voyage
from stowage_app.model.voyage_edits.route import NO_POD, remove_call, stand_ins
from stowage_app.ui.editor.controls import EditDialog
from stowage_app.ui.editor.workspace import Workspace
from stowage_app.ui.look.widgets import label, set_role

_DELETE: tuple[str, int | None] = ("Delete from the list", None)


class DropCallDialog(EditDialog):
    def __init__(self, workspace: Workspace, call: int, parent: QWidget) -> None:
        voyage = workspace.voyage
        super().__init__(f"Remove {voyage.call_label(call)}", "Remove call", parent)
        self._workspace, self._call = workspace, call
        others = [(voyage.call_label(other), other) for other in voyage.calls if other != call]
        pols = [(f"Load at {name}", other) for name, other in others]
        pods = [(f"Discharge at {name}", other) for name, other in others]
        pol, pod = stand_ins(voyage, call)
        self.outcome = label(wrap=True)
        self.outcome.setMinimumHeight(2 * self.fontMetrics().lineSpacing())
        self.new_pod = self._ask("discharge", [*pods, ("Keep without a POD", NO_POD), _DELETE], pod)
        self.new_pol = self._ask("load", [*pols, ("Keep as on board on arrival", ON_ARRIVAL), _DELETE], pol)
        self.body.addWidget(self.outcome)
        self._review()

    def accept(self) -> None:
        voyage = self._without_call()
        deleted = len(self._workspace.voyage.containers) - len(voyage.containers)
        undo_label = self.windowTitle() + (f" and {count_of(deleted, 'box')}" if deleted else "")
        self._workspace.apply(undo_label, voyage)
        super().accept()

    def _ask(self, field: str, answers: list[tuple[str, int | None]], usual: int) -> QComboBox:
        voyage, combo = self._workspace.voyage, QComboBox(self)
        for text, call in answers:
            combo.addItem(text, call)
        combo.setCurrentIndex(combo.findData(usual))
        combo.currentIndexChanged.connect(self._review)
        count = sum(getattr(box, field) == self._call for box in voyage.containers)
        combo.setVisible(count > 0)
        if count:
            heading = f"{count_of(count, 'box')} to {field} at {voyage.call_label(self._call)}"
            self.body.addWidget(label(heading, "heading"))
            self.body.addWidget(combo)
        return combo

    def _without_call(self) -> Voyage:
        pol, pod = self.new_pol.currentData(), self.new_pod.currentData()
        return remove_call(self._workspace.voyage, self._call, new_pol=pol, new_pod=pod)

    def _review(self) -> None:
        before, after = self._workspace.voyage, self._without_call()
        deleted = len(before.containers) - len(after.containers)
        problems = len(find_problems(after) + find_obstacles(after))
        text = f"This deletes {count_of(deleted, 'box')}" if deleted else "This keeps every box"
        text += f" and leaves {count_of(problems, 'problem')} to mend." if problems else "."
        self.outcome.setText(text)
        set_role(self.outcome, "warning" if deleted or problems else "muted")
