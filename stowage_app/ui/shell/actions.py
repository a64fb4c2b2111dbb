"""Turns commands into the window's actions, and keeps them enabled and ticked as they should be."""

from collections.abc import Callable, Iterable
from functools import partial

from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QAbstractSpinBox, QApplication, QComboBox, QLineEdit, QWidget

from stowage_app.model.errors import StowageError
from stowage_app.ui.dialogs import show_error
from stowage_app.ui.look.icons import icon
from stowage_app.ui.parts import Command

_ACT_ON_TYPING = {"cut", "copy", "paste", "select_all", "delete"}


class Actions:
    """`in_reach` says of a command's key whether what it acts on is on the screen."""

    def __init__(self, window: QWidget, commands: Iterable[Command], in_reach: Callable[[str], bool]) -> None:
        self._window, self._in_reach = window, in_reach
        self._commands = {command.key: command for command in commands}
        self._actions = {key: self._action(command) for key, command in self._commands.items()}
        # The window holds them too, so that shortcuts work while the menu bar is hidden.
        window.addActions(list(self._actions.values()))
        self.refresh()

    def __getitem__(self, key: str) -> QAction:
        return self._actions[key]

    def __contains__(self, key: str) -> bool:
        return key in self._actions

    def refresh(self) -> None:
        for key, command in self._commands.items():
            self._actions[key].setEnabled(self._in_reach(key) and command.enabled())
            if command.checked:
                self._actions[key].setChecked(command.checked())

    def _action(self, command: Command) -> QAction:
        action = QAction(command.text, self._window)
        action.setObjectName(command.key)
        if command.icon:
            action.setIcon(icon(command.icon))
        if isinstance(command.shortcut, str):
            action.setShortcuts(QKeySequence.listFromString(command.shortcut) if command.shortcut else [])
        else:
            action.setShortcuts(command.shortcut)
        keys = action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
        action.setToolTip((command.tip or action.iconText()) + (f" ({keys})" if keys else ""))
        action.setStatusTip(command.tip)
        action.setCheckable(command.checked is not None)
        action.triggered.connect(partial(self._run, command))
        return action

    def _run(self, command: Command, _checked: bool = False) -> None:
        if command.key not in _ACT_ON_TYPING:
            finish_typing()
        try:
            command.run()
        except StowageError as error:
            show_error(self._window, str(error))
        self.refresh()


def finish_typing() -> None:
    """A field hands over its text on losing focus, which neither a shortcut nor the toolbar takes from it."""
    field = QApplication.focusWidget()
    if isinstance(field, QLineEdit | QAbstractSpinBox | QComboBox) and (around := field.parentWidget()):
        around.setFocus()
        if field.isVisible():
            field.setFocus()
