"""The Containers panel: the table with its filter, buttons and totals."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QPoint, Qt, Signal
from PySide6.QtWidgets import QLineEdit, QWidget

from stowage_app.model.units import count_of
from stowage_app.ui.editor.containers.actions import ContainerActions
from stowage_app.ui.editor.containers.port_tray import PortTray
from stowage_app.ui.editor.containers.table import ContainerTable
from stowage_app.ui.editor.containers.trips import describe_boxes
from stowage_app.ui.editor.controls import MessageLine, panel_layout, row_of, tool_button
from stowage_app.ui.editor.workspace import Workspace
from stowage_app.ui.look.icons import icon
from stowage_app.ui.look.widgets import label

_EMPTY = (
    "No containers yet.\n\nType in the blank row, paste rows from Excel, or drop a load list on the window."
)


class ContainerPanel(QWidget):
    problems_requested = Signal()

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.messages = MessageLine()
        self.table = ContainerTable(workspace, self.messages)
        self.box_actions = ContainerActions(workspace, self.table)
        self.filter = _filter_field()
        self.tray: PortTray | None = None
        self.totals = label(role="muted")
        self.totals.setMinimumWidth(1)
        self._hint = label("Drag rows into a slot, onto a port, or to reorder.", "muted", wrap=True)
        self.problem_link = tool_button(
            "alert-circle", "Show the problems", self.problems_requested.emit, " "
        )
        self.problem_link.setIcon(icon("alert-circle", "danger"))
        self.add_button = tool_button("plus", "Type a new box into the list", self.table.start_new_box, "Add")
        self.buttons = {
            key: tool_button(command.icon, command.tip, partial(self.box_actions.run, key))
            for key in ("add_boxes", "bulk_edit", "duplicate", "delete")
            for command in [self.box_actions.commands[key]]
        }
        self._layout = panel_layout(self)
        self._layout.addLayout(row_of(self.filter, self.add_button, *self.buttons.values()))
        self._layout.addWidget(self.table, 1)
        self._layout.addWidget(self.messages)
        self._layout.addLayout(row_of(self.totals, None, self.problem_link))
        self._layout.addWidget(self._hint)
        self._connect()
        self._show_state()

    def show_rows(self, rows: Sequence[int], field: str = "") -> None:
        """Selects the rows, and lifts the filter if it hides any of them."""
        if not set(rows) <= set(self.table.boxes.rows):
            self.filter.clear()
        self.table.select_rows(rows, self.table.boxes.column_of(field))
        self.table.setFocus()

    def _connect(self) -> None:
        self.filter.textChanged.connect(self.table.set_filter)
        self.table.changed.connect(self._show_state)
        self.table.dragging.connect(self._show_tray)
        self.table.delete_pressed.connect(partial(self.box_actions.run, "delete"))
        self.table.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.table.customContextMenuRequested.connect(self._show_menu)
        self.box_actions.added.connect(self.show_rows)
        self._workspace.document.opened.connect(self.filter.clear)
        self._workspace.document.opened.connect(self.table.clear_sort)
        self._workspace.document.opened.connect(self.table.scrollToTop)

    def _show_state(self) -> None:
        voyage, listed, selected = self._workspace.voyage, self.table.boxes.rows, self.table.selected_rows()
        totals = describe_boxes(voyage, selected or listed)
        if selected or len(listed) < len(voyage.containers):
            totals = f"{'Selected' if selected else 'Found'}: {totals} (of {len(voyage.containers):,})"
        self.totals.setText(totals)
        self.table.when_empty = "No container matches the filter." if voyage.containers else _EMPTY
        self._hint.setVisible(bool(voyage.containers))
        self.problem_link.setText(count_of(len(self._workspace.problems), "problem"))
        self.problem_link.setVisible(bool(self._workspace.problems))
        for key, button in self.buttons.items():
            button.setEnabled(self.box_actions.commands[key].enabled())

    def _show_tray(self, dragging: bool) -> None:
        if self.tray is not None:
            self.tray.hide()
            self.tray.deleteLater()
        self.tray = PortTray(self._workspace, self.table.carried, self.width() - 24) if dragging else None
        if self.tray is not None:
            self._layout.insertWidget(self._layout.indexOf(self.messages), self.tray)
            self.tray.show()
            self._layout.activate()

    def _show_menu(self, at: QPoint) -> None:
        menu = self.box_actions.context_menu()
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.popup(self.table.viewport().mapToGlobal(at))


def _filter_field() -> QLineEdit:
    field = QLineEdit(placeholderText="Filter", clearButtonEnabled=True)
    field.setAccessibleName("Filter")
    field.setToolTip("Every word must match.\nTry a box number, reefer, 45ft, dg, empty, oog or pod:HKHKG.")
    field.addAction(icon("magnify", "muted"), QLineEdit.ActionPosition.LeadingPosition)
    return field
