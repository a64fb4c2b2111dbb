"""Adds one box, or twelve of 18 t from A to B."""

from dataclasses import replace
from itertools import islice

from PySide6.QtWidgets import QFormLayout, QHBoxLayout, QLineEdit, QWidget

from stowage_app.model.errors import StowageError
from stowage_app.model.limits import MAX_CONTAINERS
from stowage_app.model.obstacles import find_obstacles
from stowage_app.model.units import count_of, format_weight
from stowage_app.model.voyage import ON_ARRIVAL, Container, Voyage
from stowage_app.model.voyage_edits.bounds import check_count
from stowage_app.model.voyage_edits.containers import FIRST_ID, add_containers, free_ids
from stowage_app.ui.editor.containers.box_form import BoxForm
from stowage_app.ui.editor.containers.columns import HEIGHT, LENGTH, POD, POL, TYPE, WEIGHT
from stowage_app.ui.editor.controls import EditDialog
from stowage_app.ui.editor.entry import read_whole
from stowage_app.ui.editor.fields import Stepper
from stowage_app.ui.editor.workspace import Workspace
from stowage_app.ui.look.widgets import label, set_role

_FIRST_COLUMNS = (TYPE, LENGTH, HEIGHT, WEIGHT, POL, POD)


class AddBoxesDialog(EditDialog):
    def __init__(self, workspace: Workspace, start: Container, parent: QWidget) -> None:
        super().__init__("Add boxes", "Add", parent)
        self._workspace, self._start = workspace, start
        self.count = Stepper()
        self.count.lineEdit().setText("1")
        self.first_id = QLineEdit(start.id)
        self.first_id.setToolTip("Further boxes count on from this number")
        self.form = BoxForm(workspace.voyage, start, self)
        self.summary = label(wrap=True)
        self.summary.setMinimumHeight(3 * self.fontMetrics().lineSpacing())
        rows, further, both = QFormLayout(), QFormLayout(), QHBoxLayout()
        rows.addRow("Box number", self.first_id)
        rows.addRow("How many", self.count)
        for column, field in self.form.fields.items():
            (rows if column in _FIRST_COLUMNS else further).addRow(self.form.captions[column], field)
        both.setSpacing(20)
        both.addLayout(rows, 1)
        both.addLayout(further, 1)
        self.body.addLayout(both)
        self.body.addWidget(self.summary)
        for signal in (self.count.lineEdit().textChanged, self.first_id.textChanged, self.form.edited):
            signal.connect(self._review)
        self._review()
        self.first_id.setFocus()
        self.first_id.selectAll()

    def accept(self) -> None:
        if self.go_button.isEnabled():
            boxes = self._boxes()
            voyage = add_containers(self._workspace.voyage, boxes)
            self._workspace.apply(f"Add {count_of(len(boxes), 'box')}", voyage)
            super().accept()

    def _boxes(self) -> list[Container]:
        voyage = self._workspace.voyage
        count = read_whole(self.count.text(), "The number of boxes")
        check_count(len(voyage.containers) + count, MAX_CONTAINERS, "containers")
        box = self.form.filled_in(self._start, self.form.fields)
        first = self.first_id.text().strip() or FIRST_ID
        if not count or not box.weight_kg:
            raise StowageError("The number of boxes and their weight must be above 0.")
        if box.discharge <= box.load:
            raise StowageError("The POD must come after the POL.")
        if voyage.ship is None and box.length:
            raise StowageError(
                f"A {box.type} is {box.length} ft long, but the bay takes {voyage.bay.length} ft boxes."
            )
        return [replace(box, id=box_id) for box_id in islice(free_ids(first, voyage.by_id), count)]

    def _review(self) -> None:
        try:
            boxes = self._boxes()
            voyage = add_containers(self._workspace.voyage, boxes)
        except StowageError as error:
            text, role = str(error), "danger"
        else:
            warnings = [f"{obstacle.message}." for obstacle in find_obstacles(voyage)[:1]]
            text, role = " ".join([_summary(voyage, boxes), *warnings]), "warning" if warnings else "muted"
        self.summary.setText(text)
        set_role(self.summary, role)
        self.go_button.setEnabled(role != "danger")


def _summary(voyage: Voyage, boxes: list[Container]) -> str:
    box = boxes[0]
    origin = "on board on arrival," if box.load == ON_ARRIVAL else f"from {voyage.call_label(box.load)}"
    ids = box.id if len(boxes) == 1 else f"{box.id} to {boxes[-1].id}"
    cargo = f"{count_of(len(boxes), 'reefer' if box.reefer else 'box')} of {format_weight(box.weight_kg)}"
    return f"{cargo} {origin} to {voyage.call_label(box.discharge)}: {ids}."
