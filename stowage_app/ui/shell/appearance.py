"""The user's choice of light, dark, or whatever the system uses."""

from functools import partial

from PySide6.QtCore import QObject, QSettings, Qt
from PySide6.QtWidgets import QApplication

from stowage_app.ui.look.themes import apply_theme, current_theme
from stowage_app.ui.parts import Command

_SETTING = "window/theme"
_CHOICES = {
    "system": ("Follow the &system", Qt.ColorScheme.Unknown),
    "light": ("&Light", Qt.ColorScheme.Light),
    "dark": ("&Dark", Qt.ColorScheme.Dark),
}


class Appearance(QObject):
    def __init__(self, app: QApplication) -> None:
        super().__init__()
        self._app = app
        remembered = str(QSettings().value(_SETTING))
        self._choice = remembered if remembered in _CHOICES else "system"
        self._ask_system()
        self._apply()
        # Queued, because the system replaces the palette after it sends this.
        app.styleHints().colorSchemeChanged.connect(self._apply, Qt.ConnectionType.QueuedConnection)

    def commands(self) -> list[Command]:
        return [
            Command(f"theme_{key}", text, partial(self._choose, key), checked=partial(self._is_chosen, key))
            for key, (text, _) in _CHOICES.items()
        ]

    def _is_chosen(self, choice: str) -> bool:
        return choice == self._choice

    def _choose(self, choice: str) -> None:
        self._choice = choice
        QSettings().setValue(_SETTING, choice)
        self._ask_system()
        self._apply()

    def _ask_system(self) -> None:
        """Where the system obliges, the title bar and its own dialogs change too."""
        self._app.styleHints().setColorScheme(_CHOICES[self._choice][1])

    def _apply(self) -> None:
        system_is_dark = self._app.styleHints().colorScheme() == Qt.ColorScheme.Dark
        dark = system_is_dark if self._choice == "system" else self._choice == "dark"
        if not self._app.styleSheet() or dark != current_theme().dark:
            apply_theme(self._app, dark)
