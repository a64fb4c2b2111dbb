"""The Route panel: the voyage's name and currency, and its calls."""

from dataclasses import replace

from PySide6.QtWidgets import QGridLayout, QLineEdit, QWidget

from stowage_app.model.voyage import Port
from stowage_app.model.voyage_edits.route import add_call, move_calls, remove_call
from stowage_app.ui.editor.controls import GuessLine, MessageLine, panel_layout, row_of, tool_button
from stowage_app.ui.editor.fields import Binding, Setting
from stowage_app.ui.editor.route.drop_call_dialog import DropCallDialog
from stowage_app.ui.editor.route.table import RouteTable
from stowage_app.ui.editor.workspace import Workspace
from stowage_app.ui.look.widgets import label

_NAME = Setting(
    "Rename the voyage", lambda voyage: voyage.name, lambda voyage, text: replace(voyage, name=text.strip())
)
_CURRENCY = Setting(
    "Change the currency",
    lambda voyage: voyage.currency,
    lambda voyage, text: replace(voyage, currency=text.strip()),
)
_NUMBER = Setting(
    "Change the voyage number",
    lambda voyage: voyage.number,
    lambda voyage, text: replace(voyage, number=text.strip()),
)
_GUESS = "The order of the calls and their fees are a guess. Drag the calls into order and type the fees."
_FIRST_FEE_CENTS = 100


class RoutePanel(QWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.messages = MessageLine()
        self.table = RouteTable(workspace, self.messages)
        self.name, self.number, self.currency = QLineEdit(), QLineEdit(), QLineEdit()
        self.guess = GuessLine(_GUESS, self._confirm)
        self.add_button = tool_button("plus", "Add a call after the selected one", self._add, "Add call")
        self.earlier_button = tool_button("arrow-up", "Call earlier", lambda: self._shift(-1))
        self.later_button = tool_button("arrow-down", "Call later", lambda: self._shift(1))
        self.remove_button = tool_button("trash-can-outline", "Remove the selected call", self._remove)
        layout = panel_layout(self)
        layout.addWidget(self.guess)
        layout.addLayout(self._heading_fields())
        buttons = (self.add_button, self.earlier_button, self.later_button, self.remove_button)
        layout.addLayout(row_of(label("Calls", "heading"), None, *buttons))
        layout.addWidget(self.table, 1)
        layout.addWidget(self.messages)
        layout.addWidget(label("Drag a call to move it; its cargo goes with it.", "muted", wrap=True))
        self.table.rows_moved.connect(self._move)
        self.table.delete_pressed.connect(self._remove)
        self.table.selectionModel().selectionChanged.connect(self._enable_buttons)
        workspace.changed.connect(self._enable_buttons)
        self._enable_buttons()

    def _heading_fields(self) -> QGridLayout:
        grid = QGridLayout()
        grid.setVerticalSpacing(2)
        fields = (
            ("Voyage", self.name, _NAME, 3),
            ("Number", self.number, _NUMBER, 1),
            ("Currency", self.currency, _CURRENCY, 1),
        )
        for place, (caption, field, setting, stretch) in enumerate(fields):
            Binding(field, setting, self._workspace, self.messages)
            field.setAccessibleName(caption)
            grid.addWidget(label(caption, "muted"), 0, place)
            grid.addWidget(field, 1, place)
            grid.setColumnStretch(place, stretch)
        return grid

    def _confirm(self) -> None:
        self._workspace.apply("Confirm the route", replace(self._workspace.voyage, route_guessed=False))

    def _enable_buttons(self) -> None:
        self.guess.setVisible(self._workspace.voyage.route_guessed)
        rows = self.table.selected_rows()
        self.earlier_button.setEnabled(bool(rows) and rows[0] > 0)
        self.later_button.setEnabled(bool(rows) and rows[-1] < len(self._workspace.voyage.ports) - 1)
        self.remove_button.setEnabled(len(rows) == 1)

    def _add(self) -> None:
        voyage = self._workspace.voyage
        row = max(self.table.selected_rows(), default=len(voyage.ports) - 1) + 1
        port = replace(voyage.port(row), code="", name="", extra={}) if row else Port("", _FIRST_FEE_CENTS)
        if self.messages.attempt(
            lambda: self._workspace.apply("Add a call", add_call(voyage, port, row + 1))
        ):
            self.table.go_to(row, "code")
            self.table.edit(self.table.currentIndex())

    def _shift(self, step: int) -> None:
        rows = self.table.selected_rows()
        before = rows[0] - 1 if step < 0 else rows[-1] + 2
        self._move(rows, before if before < len(self._workspace.voyage.ports) else None)

    def _move(self, rows: list[int], before: int | None) -> None:
        voyage, calls = self._workspace.voyage, [row + 1 for row in rows]
        name = voyage.call_label(calls[0]) if len(calls) == 1 else f"{len(calls)} calls"
        self._workspace.apply(
            f"Move {name}", move_calls(voyage, calls, None if before is None else before + 1)
        )
        first = sum(row not in rows for row in range(len(voyage.ports) if before is None else before))
        self.table.select_rows(range(first, first + len(rows)))

    def _remove(self) -> None:
        if not self.remove_button.isEnabled():
            return
        voyage, call = self._workspace.voyage, self.table.selected_rows()[0] + 1
        if any(call in (box.load, box.discharge) for box in voyage.containers):
            DropCallDialog(self._workspace, call, self).open()
        else:
            shorter = remove_call(voyage, call, new_pol=None, new_pod=None)
            self._workspace.apply(f"Remove {voyage.call_label(call)}", shorter)
