"""Asks the planner to confirm the calls of a BAPLIE that is already on screen."""

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QDialog, QHBoxLayout, QPushButton, QVBoxLayout, QWidget

from stowage_app.files import exchange
from stowage_app.files.lists.choices import Level, Remark
from stowage_app.model.plan import VoyageFile
from stowage_app.model.problems import Part
from stowage_app.model.voyage import Voyage
from stowage_app.ui.document import Document
from stowage_app.ui.editor.route.panel import RoutePanel
from stowage_app.ui.editor.workspace import Workspace
from stowage_app.ui.importing.report import RemarkList
from stowage_app.ui.look.widgets import label

_WIDTH, _MOST_HEIGHT, _MARGIN = 400, 860, 16


class CallsDialog(QDialog):
    """The editor's own Route panel, on a copy of the voyage: nothing changes until it is accepted."""

    ship_requested = Signal()

    def __init__(self, voyage: Voyage, warnings: Sequence[str], parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._copy = Document(VoyageFile(replace(voyage, route_guessed=False)), self)
        self._workspace = Workspace(self._copy, self)
        self.route, self.remarks = RoutePanel(self._workspace), RemarkList()
        self.summary, self.status = label("", "muted", wrap=True), label("", "danger", wrap=True)
        self.ship_button = QPushButton("Use a ship profile…", autoDefault=False)
        self.later_button = QPushButton("Later", autoDefault=False)
        self.confirm_button = QPushButton("Confirm", default=True)
        self._arrange()
        if parent:
            self._stand_aside(parent)
        self.show_findings(voyage, warnings)
        self.ship_button.clicked.connect(self.ship_requested)
        self.later_button.clicked.connect(self.reject)
        self.confirm_button.clicked.connect(self.accept)
        self._workspace.changed.connect(self._judge)
        self.confirm_button.setFocus()

    @property
    def voyage(self) -> Voyage:
        return self._copy.voyage

    def show_findings(self, voyage: Voyage, warnings: Sequence[str]) -> None:
        self._copy.edit_voyage("", replace(voyage, route_guessed=False))
        self.summary.setText(exchange.cargo_summary(voyage))
        remarks = [Remark(Level.WARNING, text) for text in (*warnings, *exchange.unchecked(voyage))]
        remarks += [Remark(Level.NOTE, text) for text in exchange.guesses(voyage)]
        self.remarks.show_remarks(remarks)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Enter ends the typing of a fee; it must not confirm as well."""
        typing = self.route.isAncestorOf(self.focusWidget())
        if not (typing and event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)):
            super().keyPressEvent(event)

    def _arrange(self) -> None:
        self.setWindowTitle("Confirm the calls")
        self.remarks.setAccessibleName("Guesses and warnings")
        self.confirm_button.setProperty("role", "primary")
        self.status.hide()
        self.route.table.hideColumn(self.route.table.records.column_of("name"))
        if layout := self.route.layout():
            layout.setContentsMargins(0, 0, 0, 0)
        footer = QHBoxLayout()
        footer.addWidget(self.ship_button)
        footer.addStretch()
        footer.addWidget(self.later_button)
        footer.addWidget(self.confirm_button)
        column = QVBoxLayout(self)
        column.setContentsMargins(14, 12, 14, 12)
        column.setSpacing(6)
        column.addWidget(label("Are the calls and fees right?", "title"))
        column.addWidget(self.summary)
        column.addWidget(self.route, 6)
        column.addWidget(label("Guesses and warnings", "heading"))
        column.addWidget(self.remarks, 4)
        column.addWidget(self.status)
        column.addLayout(footer)

    def _stand_aside(self, window: QWidget) -> None:
        """Along the window's left edge, so that the ship stays in view."""
        frame = window.geometry()
        self.resize(_WIDTH, min(frame.height() - 2 * _MARGIN, _MOST_HEIGHT))
        self.move(frame.left(), frame.top())

    def _judge(self) -> None:
        problems = [each.message for each in self._workspace.problems if each.part is Part.ROUTE]
        self.status.setText(problems[0] if problems else "")
        self.status.setVisible(bool(problems))
        self.confirm_button.setEnabled(not problems)
