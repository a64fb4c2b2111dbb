"""The fields of a box, for the dialogs that add boxes and edit many at once."""

from typing import Any

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QCheckBox, QComboBox, QLineEdit

from stowage_app.model.voyage import Container, Voyage
from stowage_app.ui.editor.containers.columns import NOTE, POD, POL, REEFER, TYPE, WEIGHT
from stowage_app.ui.editor.table.column import Column

Field = QLineEdit | QComboBox | QCheckBox
CAPTIONS = {TYPE: "Type", WEIGHT: "Weight (t)", POL: "POL", POD: "POD", REEFER: "Reefer", NOTE: "Note"}


class BoxForm(QObject):
    edited = Signal(object)
    """The column whose field the user has changed."""

    def __init__(self, voyage: Voyage, start: Container, parent: QObject) -> None:
        super().__init__(parent)
        self._voyage = voyage
        self.fields = {column: self._field(column, column.text(voyage, start)) for column in CAPTIONS}

    def values(self, columns: list[Column]) -> dict[str, Any]:
        """Attributes of a `Container`. An entry that cannot be read raises `StowageError`."""
        return {
            column.field: column.read(self._voyage, _text_of(self.fields[column]))
            for column in columns
            if column.read
        }

    def _field(self, column: Column, text: str) -> Field:
        field: Field
        if column.choices:
            field = QComboBox()
            field.addItems(column.choices(self._voyage))
            field.setCurrentText(text)
            field.activated.connect(lambda: self.edited.emit(column))
        elif column.tick:
            field = QCheckBox("Needs a plug")
            field.setChecked(bool(text))
            field.clicked.connect(lambda: self.edited.emit(column))
        else:
            field = QLineEdit(text)
            field.textEdited.connect(lambda: self.edited.emit(column))
        field.setAccessibleName(CAPTIONS[column])
        field.setToolTip(column.tip)
        return field


def _text_of(field: Field) -> str:
    if isinstance(field, QCheckBox):
        return "Yes" if field.isChecked() else "No"
    return field.currentText() if isinstance(field, QComboBox) else field.text()
