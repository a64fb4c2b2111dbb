"""Gives many boxes the same weight, ports, type or note."""

from PySide6.QtWidgets import QCheckBox, QGridLayout, QWidget

from stowage_app.model.units import count_of
from stowage_app.model.voyage import Container
from stowage_app.model.voyage_edits.containers import update_containers
from stowage_app.ui.editor.containers.box_form import BoxForm
from stowage_app.ui.editor.controls import EditDialog, MessageLine
from stowage_app.ui.editor.table.column import Column
from stowage_app.ui.editor.workspace import Workspace
from stowage_app.ui.look.widgets import label


class BulkEditDialog(EditDialog):
    def __init__(self, workspace: Workspace, rows: list[int], parent: QWidget) -> None:
        super().__init__(f"Edit {count_of(len(rows), 'box')}", "Apply", parent)
        self._workspace, self._rows = workspace, rows
        self.form = BoxForm(workspace.voyage, workspace.voyage.containers[rows[0]], self)
        self.ticks = {column: QCheckBox(caption) for column, caption in self.form.captions.items()}
        self.messages = MessageLine()
        layout = QGridLayout()
        layout.setColumnStretch(1, 1)
        for line, (column, tick) in enumerate(self.ticks.items()):
            layout.addWidget(tick, line, 0)
            layout.addWidget(self.form.fields[column], line, 1)
            tick.toggled.connect(self._review)
        self.body.addWidget(label("Ticked fields are set for every selected box.", "muted"))
        self.body.addLayout(layout)
        self.body.addWidget(self.messages)
        self.form.edited.connect(self._tick)
        self._review()
        next(iter(self.form.fields.values())).setFocus()

    def accept(self) -> None:
        if self.messages.attempt(self._apply):
            super().accept()

    def _ticked(self) -> list[Column]:
        return [column for column, tick in self.ticks.items() if tick.isChecked()]

    def _filled_in(self, row: int) -> Container:
        return self.form.filled_in(self._workspace.voyage.containers[row], self._ticked())

    def _tick(self, column: Column) -> None:
        self.ticks[column].setChecked(True)
        self._review()

    def _review(self) -> None:
        readable = self.messages.attempt(lambda: self._filled_in(self._rows[0]))
        self.go_button.setEnabled(readable and bool(self._ticked()))

    def _apply(self) -> None:
        voyage = update_containers(self._workspace.voyage, {row: self._filled_in(row) for row in self._rows})
        self._workspace.apply(self.windowTitle(), voyage)
