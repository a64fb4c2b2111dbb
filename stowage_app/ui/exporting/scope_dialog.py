"""Asks how much of the voyage an export shows, and on what background."""

from dataclasses import dataclass

from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QHBoxLayout,
    QRadioButton,
    QVBoxLayout,
    QWidget,
)

from stowage_app.model.voyage import Voyage
from stowage_app.reports.formats import Options
from stowage_app.ui.look.widgets import label


@dataclass(frozen=True)
class Scope:
    """The wording for one kind of export."""

    title: str
    whole: str
    one_call: str
    departures_only: bool = False
    offers_dark: bool = True
    action: str = "Export…"


class ScopeDialog(QDialog):
    def __init__(self, parent: QWidget, scope: Scope, voyage: Voyage, call: int) -> None:
        super().__init__(parent)
        self.setWindowTitle(scope.title)
        self.setMinimumWidth(400)
        self.whole = QRadioButton(scope.whole, self)
        self.whole.setChecked(True)
        self.one_call = QRadioButton(scope.one_call, self)
        self.calls = QComboBox(self)
        for number in voyage.departure_calls if scope.departures_only else voyage.calls:
            port = voyage.port(number)
            self.calls.addItem(f"{number}  {port.code} {port.name}".strip(), number)
        self.calls.setCurrentIndex(max(0, min(call, self.calls.count()) - 1))
        self.calls.activated.connect(lambda: self.one_call.setChecked(True))
        self.dark = QCheckBox("&Dark background", self)
        self.dark.setVisible(scope.offers_dark)
        self._lay_out(scope)

    def options(self) -> Options:
        return Options(self.calls.currentData() if self.one_call.isChecked() else None, self.dark.isChecked())

    def _lay_out(self, scope: Scope) -> None:
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        buttons.addButton(scope.action, QDialogButtonBox.ButtonRole.AcceptRole).setProperty("role", "primary")
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        row = QHBoxLayout()
        row.addWidget(self.one_call)
        row.addWidget(self.calls, 1)
        column = QVBoxLayout(self)
        column.setContentsMargins(20, 18, 20, 16)
        column.setSpacing(12)
        column.addWidget(label(scope.title, "title"))
        column.addWidget(self.whole)
        column.addLayout(row)
        column.addWidget(self.dark)
        column.addWidget(buttons)


def ask_for_options(parent: QWidget, scope: Scope, voyage: Voyage, call: int) -> Options | None:
    dialog = ScopeDialog(parent, scope, voyage, call)
    options = dialog.options() if dialog.exec() else None
    dialog.deleteLater()
    return options
