"""Asks how much of the voyage an export shows, and how."""

from dataclasses import dataclass

from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QGridLayout,
    QRadioButton,
    QVBoxLayout,
    QWidget,
)

from stowage_app.model.voyage import Voyage
from stowage_app.reports.formats import Message, Options, Part
from stowage_app.ui.look.widgets import label

_PARTS = {
    Part.GENERAL_PLAN: "&General plan of the whole ship",
    Part.SUMMARY: "&Summary: recap, crane split and sign-off",
    Part.LISTS: "&Lists: restows, discharge, load, special cargo",
    Part.BAYS: "Plans of the worked &bays",
}


@dataclass(frozen=True)
class Scope:
    """The wording for one kind of export. With no words for the `whole` voyage, it is always of one call."""

    title: str
    whole: str
    one_call: str
    departures_only: bool = False
    message: Message | None = None
    note: str = ""
    action: str = "Export…"


class ScopeDialog(QDialog):
    """`takes` names the fields of `Options` to ask about, and `remarks` are shown above the buttons."""

    def __init__(
        self,
        parent: QWidget,
        scope: Scope,
        takes: tuple[str, ...],
        voyage: Voyage,
        call: int,
        remarks: list[str],
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(scope.title)
        self.setMinimumWidth(440)
        self._scope = scope
        self._column = QVBoxLayout(self)
        self._column.setContentsMargins(20, 18, 20, 16)
        self._column.setSpacing(10)
        self._column.addWidget(label(scope.title, "title"))
        if scope.note:
            self._column.addWidget(label(scope.note, "muted", wrap=True))
        is_ship = len(voyage.layout.bays) > 1
        self._ask_for_call_and_bay(voyage, call, is_ship, is_ship and "bay" in takes)
        self.parts = {
            part: self._tick(text, "parts" in takes and (is_ship or part is not Part.GENERAL_PLAN), True)
            for part, text in _PARTS.items()
        }
        self.restows_only = self._tick("&Restows only", "restows_only" in takes, False)
        self.dark = self._tick("&Dark background", "dark" in takes, False)
        for remark in remarks:
            self._column.addWidget(label(remark, "warning", wrap=True))
        self._add_buttons()

    def options(self) -> Options:
        ticked = frozenset(part for part, tick in self.parts.items() if tick.isChecked())
        return Options(
            call=self.calls.currentData() if self.one_call.isChecked() else None,
            dark=self.dark.isChecked(),
            bay=self.bays.currentData(),
            restows_only=self.restows_only.isChecked(),
            message=self._scope.message,
            parts=ticked or None,
        )

    def _ask_for_call_and_bay(self, voyage: Voyage, call: int, is_ship: bool, offers_bays: bool) -> None:
        scope = self._scope
        self.whole, self.one_call = QRadioButton(scope.whole), QRadioButton(scope.one_call)
        self.calls, self.bays = QComboBox(), QComboBox()
        for number in voyage.departure_calls if scope.departures_only else voyage.calls:
            port = voyage.port(number)
            self.calls.addItem(f"{number}  {port.code} {port.name}".strip(), number)
        self.calls.setCurrentIndex(max(0, min(call, self.calls.count()) - 1))
        self.calls.activated.connect(lambda: self.one_call.setChecked(True))
        self.bays.addItem("The whole ship", None)
        for bay in voyage.layout.ship.bays:
            self.bays.addItem(f"Bay {bay.number:02d}", bay.number)
        grid = QGridLayout()
        self._column.addLayout(grid)
        grid.setColumnStretch(1, 1)
        if scope.whole:
            grid.addWidget(self.whole, 0, 0, 1, 2)
        grid.addWidget(self.one_call if scope.whole else label(scope.one_call), 1, 0)
        grid.addWidget(self.calls, 1, 1)
        if offers_bays:
            grid.addWidget(label("Show"), 2, 0)
            grid.addWidget(self.bays, 2, 1)
        # A ship's plan goes out call by call.
        (self.whole if scope.whole and not is_ship else self.one_call).setChecked(True)

    def _tick(self, text: str, offered: bool, ticked: bool) -> QCheckBox:
        tick = QCheckBox(text, self)
        tick.setChecked(offered and ticked)
        tick.setVisible(offered)
        self._column.addWidget(tick)
        return tick

    def _add_buttons(self) -> None:
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.go = go = buttons.addButton(self._scope.action, QDialogButtonBox.ButtonRole.AcceptRole)
        go.setProperty("role", "primary")
        for tick in self.parts.values():
            tick.toggled.connect(lambda: go.setEnabled(self.options().parts is not None))
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self._column.addSpacing(4)
        self._column.addWidget(buttons)

    def ask(self) -> Options | None:
        options = self.options() if self.exec() else None
        self.deleteLater()
        return options
