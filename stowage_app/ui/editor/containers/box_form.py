"""The fields of a box, for the dialogs that add boxes and edit many at once."""

from collections.abc import Iterable

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QCheckBox, QComboBox, QLineEdit

from stowage_app.model.voyage import Container, Voyage
from stowage_app.ui.editor.containers import columns
from stowage_app.ui.editor.table.column import Column

Field = QLineEdit | QComboBox | QCheckBox
_CAPTIONS = {
    columns.TYPE: "Type",
    columns.LENGTH: "Length (ft)",
    columns.HEIGHT: "Height (m)",
    columns.WEIGHT: "Weight (t)",
    columns.POL: "POL",
    columns.POD: "POD",
    columns.REEFER: "Reefer",
    columns.STOW: "Stow",
    columns.ON_TOP: "On top",
    columns.EMPTY: "Empty",
    columns.VGM: "VGM",
    columns.IMDG: "IMDG class",
    columns.NOTE: "Note",
}
_TICKED = {
    columns.REEFER: "Needs a plug",
    columns.ON_TOP: "Nothing may stand above it",
    columns.EMPTY: "Holds no cargo",
    columns.VGM: "The weight is verified",
}
_SET_BY_TYPE = (columns.LENGTH, columns.HEIGHT, columns.REEFER)


class BoxForm(QObject):
    """Typing a type fills in the fields that follow from it."""

    edited = Signal(object)
    """The column whose field the user has changed."""

    def __init__(self, voyage: Voyage, start: Container, parent: QObject) -> None:
        super().__init__(parent)
        self._voyage, self._start = voyage, start
        shown = columns.columns_of(voyage)
        self.captions = {column: caption for column, caption in _CAPTIONS.items() if column in shown}
        self.fields = {column: self._field(column) for column in self.captions}
        self.edited.connect(self._follow_type)

    def filled_in(self, box: Container, chosen: Iterable[Column]) -> Container:
        """The box with the entries of these fields. One that cannot be read raises `StowageError`."""
        for column in chosen:
            box = column.entered(self._voyage, box, _text_of(self.fields[column]))
        return box

    def _follow_type(self, edited: Column) -> None:
        if edited is columns.TYPE:
            typed = self.filled_in(self._start, [edited])
            for column in filter(self.fields.__contains__, _SET_BY_TYPE):
                _set_text(self.fields[column], column.text(self._voyage, typed))

    def _field(self, column: Column) -> Field:
        field: Field
        if column.choices:
            field = QComboBox()
            field.addItems(column.choices(self._voyage))
            field.activated.connect(lambda: self.edited.emit(column))
        elif column.tick:
            field = QCheckBox(_TICKED[column])
            field.clicked.connect(lambda: self.edited.emit(column))
        else:
            field = QLineEdit()
            field.textEdited.connect(lambda: self.edited.emit(column))
        _set_text(field, column.text(self._voyage, self._start))
        field.setAccessibleName(self.captions[column])
        field.setToolTip(column.tip)
        return field


def _text_of(field: Field) -> str:
    if isinstance(field, QCheckBox):
        return "Yes" if field.isChecked() else "No"
    return field.currentText() if isinstance(field, QComboBox) else field.text()


def _set_text(field: Field, text: str) -> None:
    if isinstance(field, QCheckBox):
        field.setChecked(bool(text))
    elif isinstance(field, QComboBox):
        field.setCurrentText(text)
    else:
        field.setText(text)
