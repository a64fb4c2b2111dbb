"""The Bay panel: the bay's shape over the fields and the table that change it."""

from PySide6.QtWidgets import QHeaderView, QScrollArea, QVBoxLayout, QWidget

from stowage_app.model.units import count_of
from stowage_app.model.voyage import Stack, Voyage
from stowage_app.model.voyage_edits.bay import insert_stacks, remove_stacks, update_stacks
from stowage_app.ui.editor.bay.form import BayForm
from stowage_app.ui.editor.bay.shape import BayShape
from stowage_app.ui.editor.bay.stacks import StackModel
from stowage_app.ui.editor.controls import MessageLine, panel_layout, row_of, tool_button
from stowage_app.ui.editor.table.view import RecordView
from stowage_app.ui.editor.workspace import Workspace
from stowage_app.ui.look.widgets import label

_SECTION_GAP = 6


class BayPanel(QWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.messages = MessageLine()
        self.shape = BayShape(workspace.voyage.bay)
        self.form = BayForm(workspace, self.messages, self)
        self.table = RecordView(StackModel(workspace), self.messages)
        self.table.setAccessibleName("Stacks")
        self.table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.table.horizontalHeader().setSectionsClickable(False)
        self.table.setMinimumHeight(9 * self.fontMetrics().height())
        self.capacity = label(role="muted")
        self.add_button = tool_button("plus", "Add a stack after the selected one", self._insert)
        self.remove_button = tool_button("trash-can-outline", "Remove the selected stacks", self._remove)
        scroller = QScrollArea(widgetResizable=True)
        scroller.setWidget(self._sections())
        layout = panel_layout(self)
        layout.addWidget(self.shape)
        layout.addWidget(scroller, 1)
        layout.addWidget(self.messages)
        self.form.previewed.connect(self._show_shape)
        self.shape.picked.connect(lambda index: self.table.go_to(index, "tiers"))
        self.shape.reshaped.connect(self._reshape)
        self.table.delete_pressed.connect(self._remove)
        self.table.selectionModel().selectionChanged.connect(self._show_selection)
        workspace.changed.connect(self._show_selection)
        self._show_shape(workspace.voyage)
        self._show_selection()

    def _sections(self) -> QWidget:
        sections = QWidget()
        layout = QVBoxLayout(sections)
        layout.setContentsMargins(0, 0, 2, 0)
        layout.setSpacing(4)
        layout.addLayout(row_of(label("All stacks", "heading"), None, self.capacity))
        layout.addLayout(self.form.all_stacks())
        layout.addSpacing(_SECTION_GAP)
        layout.addLayout(
            row_of(label("Stack by stack", "heading"), None, self.add_button, self.remove_button)
        )
        layout.addWidget(self.table, 1)
        for heading, grids in (("Rules", [self.form.rules()]), ("Particulars", self.form.particulars())):
            layout.addSpacing(_SECTION_GAP)
            layout.addWidget(label(heading, "heading"))
            for grid in grids:
                layout.addLayout(grid)
        return sections

    def _show_shape(self, voyage: Voyage) -> None:
        bay = voyage.bay
        self.shape.show_bay(bay)
        self.capacity.setText(f"{count_of(bay.slot_count, 'slot')}, {count_of(bay.plug_count, 'plug')}")

    def _show_selection(self) -> None:
        self.shape.show_selection(set(self.table.selected_rows()))
        self.remove_button.setEnabled(bool(self.table.selected_rows()))

    def _reshape(self, index: int, stack: Stack) -> None:
        self._workspace.apply(
            f"Reshape stack {index + 1}", update_stacks(self._workspace.voyage, {index: stack})
        )

    def _insert(self) -> None:
        voyage = self._workspace.voyage
        index = max(self.table.selected_rows(), default=len(voyage.bay.stacks) - 1) + 1
        if self.messages.attempt(lambda: self._workspace.apply("Add a stack", insert_stacks(voyage, index))):
            self.table.go_to(index, "tiers")

    def _remove(self) -> None:
        if rows := self.table.selected_rows():
            voyage = remove_stacks(self._workspace.voyage, rows)
            self._workspace.apply(f"Remove {count_of(len(rows), 'stack')}", voyage)
