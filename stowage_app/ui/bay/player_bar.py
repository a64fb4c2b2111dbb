"""The row of controls under the bay."""

from collections.abc import Mapping

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QToolButton, QWidget

from stowage_app.drawing.style import ColourBy
from stowage_app.ui.bay.playback import SPEEDS
from stowage_app.ui.bay.stage import Stage
from stowage_app.ui.look.icons import icon
from stowage_app.ui.look.widgets import set_role
from stowage_app.ui.parts import Command

_NARROWEST = 560
_ROOMY = 670


class PlayerBar(QWidget):
    def __init__(self, stage: Stage, commands: Mapping[str, Command], finder: QWidget) -> None:
        super().__init__()
        self._stage, self._commands = stage, commands
        self.buttons: dict[str, QToolButton] = {}
        self.speed = _choice([f"{speed:g}×" for speed in SPEEDS], "Speed")
        self.speed.activated.connect(lambda index: stage.playback.set_speed(SPEEDS[index]))
        self.colour = _choice(list(ColourBy), "Colour the boxes by")
        self.colour.activated.connect(lambda index: stage.set_colour_by(list(ColourBy)[index]))
        self._row = row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.setSpacing(3)
        self._add_buttons("previous_call", "previous_move", "play", "next_move", "next_call")
        row.addWidget(self.speed)
        self._add_buttons("restows_only")
        row.addStretch(1)
        row.addWidget(finder, 3)
        row.addWidget(self.colour)
        self._add_buttons("zoom_out", "zoom_fit", "zoom_in")
        set_role(self.buttons["play"], "primary")
        self.buttons["play"].setMinimumWidth(44)
        self.setMinimumWidth(_NARROWEST)
        self._play_icons = (icon("play", "on_accent"), icon("pause", "on_accent"))
        self.refresh()

    def resizeEvent(self, event: QResizeEvent) -> None:
        styles, roomy = Qt.ToolButtonStyle, self.width() >= _ROOMY
        self.buttons["restows_only"].setToolButtonStyle(
            styles.ToolButtonTextBesideIcon if roomy else styles.ToolButtonIconOnly
        )

    def refresh(self) -> None:
        for key, button in self.buttons.items():
            command = self._commands[key]
            button.setEnabled(command.enabled())
            button.setChecked(button.isCheckable() and command.checked is not None and command.checked())
        self.buttons["play"].setIcon(self._play_icons[self._stage.playback.playing])
        self.speed.setCurrentIndex(SPEEDS.index(self._stage.playback.speed))
        self.colour.setCurrentText(self._stage.colour_by)

    def _add_buttons(self, *keys: str) -> None:
        for key in keys:
            command = self._commands[key]
            name = command.text.replace("&", "")
            button = QToolButton()
            button.setText(name)
            button.setToolTip(command.tip or name)
            button.setIconSize(QSize(20, 20))
            button.setIcon(icon(command.icon))
            button.setCheckable(command.checked is not None)
            # The keys stay with the canvas, so that Space plays whichever button was clicked last.
            button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
            button.clicked.connect(lambda _checked=False, run=command.run: run())
            self.buttons[key] = button
            self._row.addWidget(button)


def _choice(items: list[str], name: str) -> QComboBox:
    box = QComboBox()
    box.setToolTip(name)
    box.setAccessibleName(name)
    box.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    box.addItems(items)
    return box
