"""The Problems panel: what is wrong with the voyage or its plan, and quick ways to mend it."""

from collections.abc import Iterator
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QPushButton, QVBoxLayout, QWidget

from stowage_app.model.plan_edits.faults import PlanFaults, plan_faults
from stowage_app.model.problems import Part, Problem
from stowage_app.model.units import count_of
from stowage_app.model.voyage import Voyage
from stowage_app.model.voyage_edits.remedies import Remedy, find_remedies
from stowage_app.ui.editor.controls import MessageLine, panel_layout
from stowage_app.ui.editor.workspace import Workspace
from stowage_app.ui.look.icons import icon
from stowage_app.ui.look.widgets import label, set_role

_MOST_LISTED = 300


class ProblemPanel(QWidget):
    chosen = Signal(object)
    """The problem to go to."""
    rows_chosen = Signal(list)

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.heading, self._advice = label(role="heading"), label(role="muted", wrap=True)
        self.messages = MessageLine()
        self.list = QListWidget()
        self.list.setWordWrap(True)
        self.list.setSpacing(3)
        self.list.setAccessibleName("Problems")
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.setResizeMode(QListWidget.ResizeMode.Adjust)
        self.list.setTextElideMode(Qt.TextElideMode.ElideNone)
        self.select_button = QPushButton(icon("playlist-check", "accent"), "")
        self.select_button.clicked.connect(lambda: self.rows_chosen.emit(self._faulty_rows()))
        self.remedy_buttons: list[QPushButton] = []
        self._remedies = QVBoxLayout()
        layout = panel_layout(self)
        layout.addWidget(self.heading)
        layout.addWidget(self._advice)
        layout.addWidget(self.select_button)
        layout.addLayout(self._remedies)
        layout.addWidget(self.messages)
        layout.addWidget(self.list, 1)
        layout.addStretch()
        self.list.itemClicked.connect(self._choose)
        self.list.itemActivated.connect(self._choose)
        self._listed: list[Problem] = []
        workspace.document.changed.connect(self._refresh)

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()
        super().showEvent(event)

    def _refresh(self) -> None:
        found = plan_faults(self._workspace.document.file)
        count = len(self._workspace.problems) + len(found.faults) + len(found.unplaced)
        self.setWindowTitle(f"Problems ({count:,})" if count else "Problems")
        if not self.isVisible():
            return
        self._listed = problems = [*self._workspace.problems, *_plan_problems(self._workspace.voyage, found)]
        symbol = icon("alert-circle-outline", "danger")
        self.heading.setText(f"{count_of(len(problems), 'problem')} to mend" if problems else "No problems")
        set_role(self.heading, "heading" if problems else "good")
        self._advice.setText(self._advice_text())
        self.messages.clear()
        self.list.clear()
        self.list.setVisible(bool(problems))
        for problem in problems[:_MOST_LISTED]:
            self.list.addItem(QListWidgetItem(symbol, problem.message))
        faulty = len(self._faulty_rows())
        self.select_button.setText(f"Select the {faulty:,} boxes in the list")
        self.select_button.setVisible(faulty > 1)
        self._offer(list(find_remedies(self._workspace.voyage, self._workspace.problems)))

    def _faulty_rows(self) -> list[int]:
        return sorted({each.index or 0 for each in self._listed if each.part is Part.CONTAINER})

    def _advice_text(self) -> str:
        count = len(self._listed)
        if not count:
            return f"The route, the {self._workspace.voyage.layout.noun} and the list agree: ready to solve."
        listed = f"The first {_MOST_LISTED} are listed. " * (count > _MOST_LISTED)
        if not self._workspace.problems:
            return f"{listed}The rest of the plan still holds. Move these boxes by hand, or re-plan."
        return f"{listed}Click one to go to it. You can save the voyage as it is."

    def _offer(self, remedies: list[Remedy]) -> None:
        for button in self.remedy_buttons:
            button.hide()
            button.deleteLater()
        self.remedy_buttons = [QPushButton(icon("auto-fix", "accent"), each.label) for each in remedies]
        for button, remedy in zip(self.remedy_buttons, remedies, strict=True):
            button.clicked.connect(partial(self._mend, remedy))
            self._remedies.addWidget(button)

    def _mend(self, remedy: Remedy) -> None:
        self.messages.attempt(lambda: self._workspace.apply(remedy.label, remedy.mend()))

    def _choose(self, item: QListWidgetItem) -> None:
        self.chosen.emit(self._listed[self.list.row(item)])


def _plan_problems(voyage: Voyage, found: PlanFaults) -> Iterator[Problem]:
    rows = {box.id: row for row, box in enumerate(voyage.containers)} if found.boxes else {}
    for fault, boxes in zip(found.faults, found.culprits, strict=True):
        if known := [box for box in boxes if box in rows]:
            yield Problem(fault.message, Part.CONTAINER, rows[known[0]])
        else:
            yield Problem(fault.message, Part.LEG, (fault.call or 1) - 1)
    yield from (Problem(f"{box} has no slot yet", Part.CONTAINER, rows[box]) for box in found.unplaced)
