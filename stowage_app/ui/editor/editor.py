"""What the voyage editor offers to the window."""

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from stowage_app.model.problems import Part, Problem
from stowage_app.ui.document import Document
from stowage_app.ui.editor.bay.panel import BayPanel
from stowage_app.ui.editor.containers.panel import ContainerPanel
from stowage_app.ui.editor.matrix.panel import MatrixPanel
from stowage_app.ui.editor.problem_panel import ProblemPanel
from stowage_app.ui.editor.route.panel import RoutePanel
from stowage_app.ui.editor.workspace import Workspace
from stowage_app.ui.parts import Command, Panel


class VoyageEditor(QObject):
    state_changed = Signal()
    paste_requested = Signal(str)
    """Clipboard text that is a list of containers."""
    reveal_requested = Signal(str)
    """The key of a panel to raise."""
    use_ship_requested = Signal()

    def __init__(self, document: Document, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._workspace = workspace = Workspace(document, self)
        self.containers = ContainerPanel(workspace)
        self.route = RoutePanel(workspace)
        self.bay = BayPanel(workspace)
        self.matrix = MatrixPanel(workspace)
        self.problems = ProblemPanel(workspace)
        actions = self.containers.box_actions
        actions.list_pasted.connect(self.paste_requested)
        self.containers.table.changed.connect(self.state_changed)
        self.containers.problems_requested.connect(lambda: self.reveal_requested.emit("problems"))
        self.matrix.grid.add_requested.connect(lambda pol, pod: actions.add((pol, pod)))
        self.bay.bar.other_ship_requested.connect(self.use_ship_requested)
        self.problems.chosen.connect(self.go_to)
        self.problems.rows_chosen.connect(self._show_boxes)

    def panels(self) -> list[Panel]:
        return [
            Panel("containers", "Containers", self.containers),
            Panel("route", "Route", self.route),
            Panel("bay", self.bay.windowTitle(), self.bay),
            Panel("matrix", "Matrix", self.matrix),
            Panel("problems", "Problems", self.problems),
        ]

    def commands(self) -> list[Command]:
        return list(self.containers.box_actions.commands.values())

    def go_to(self, problem: Problem) -> None:
        voyage, index = self._workspace.voyage, problem.index or 0
        if problem.part in (Part.ROUTE, Part.LEG):
            self.reveal_requested.emit("route")
            self.route.table.go_to(index, problem.field or "fill")
            self.route.messages.say(problem.message)
        elif problem.part in (Part.BAY, Part.ARRIVAL, Part.HULL):
            self.reveal_requested.emit("bay")
            self.bay.go_to(index, problem.field or "tiers")
            self.bay.messages.say(problem.message)
        else:
            rows = [index]
            if problem.part is Part.PIN:
                rows = [
                    row for row, box in enumerate(voyage.containers) if box.id == voyage.pins[index].container
                ]
            self._show_boxes(rows, problem.field)
            self.containers.messages.say(problem.message)

    def _show_boxes(self, rows: list[int], field: str = "") -> None:
        self.reveal_requested.emit("containers")
        self.containers.show_rows(rows, field)
