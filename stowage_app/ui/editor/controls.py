"""The layouts, buttons, dialog and message line that the editor's panels share."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFrame,
    QHBoxLayout,
    QPushButton,
    QSizePolicy,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from stowage_app.model.errors import StowageError
from stowage_app.ui.look.icons import icon
from stowage_app.ui.look.widgets import label


def panel_layout(panel: QWidget) -> QVBoxLayout:
    layout = QVBoxLayout(panel)
    layout.setContentsMargins(6, 8, 4, 6)
    layout.setSpacing(6)
    return layout


def row_of(*widgets: QWidget | None) -> QHBoxLayout:
    """None stands for the stretch."""
    layout = QHBoxLayout()
    layout.setSpacing(2)
    for widget in widgets:
        if widget is None:
            layout.addStretch()
        else:
            layout.addWidget(widget)
    return layout


def tool_button(symbol: str, tip: str, run: Callable[[], object], text: str = "") -> QToolButton:
    button = QToolButton()
    button.setIcon(icon(symbol))
    button.setToolTip(tip)
    button.setAccessibleName(tip)
    # Taking the focus makes a cell that is being edited hand over its text first.
    button.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
    if text:
        button.setText(text)
        button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    button.clicked.connect(lambda: run())
    return button


class EditDialog(QDialog):
    """Subclasses fill `body` and make their edit in `accept`."""

    def __init__(self, title: str, verb: str, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setMinimumWidth(400)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.go_button = buttons.addButton(verb, QDialogButtonBox.ButtonRole.AcceptRole)
        self.go_button.setProperty("role", "primary")
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self.body = QVBoxLayout()
        self.body.setSpacing(10)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(16, 16, 16, 14)
        layout.addLayout(self.body)
        layout.addStretch()
        layout.addSpacing(6)
        layout.addWidget(buttons)
        self.go_button.setDefault(True)


class GuessLine(QFrame):
    """Marks what has only been guessed, with the button that confirms it."""

    def __init__(self, text: str, confirm: Callable[[], object]) -> None:
        super().__init__()
        self.setProperty("role", "banner")
        self.button = QPushButton("Confirm")
        self.button.clicked.connect(lambda: confirm())
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Maximum)
        row = QHBoxLayout(self)
        row.setContentsMargins(8, 5, 6, 5)
        row.addWidget(label(text, wrap=True), 1)
        row.addWidget(self.button)


class MessageLine(QFrame):
    """Says, right in a panel, why an entry is not taken."""

    def __init__(self) -> None:
        super().__init__()
        self.setProperty("role", "banner")
        self._label = label(wrap=True)
        self._label.setMinimumWidth(1)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Maximum)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(8, 5, 8, 5)
        layout.addWidget(self._label)
        self.hide()

    def text(self) -> str:
        return self._label.text()

    def say(self, text: str) -> None:
        self._label.setText(text)
        self.setVisible(bool(text))

    def clear(self) -> None:
        self.say("")

    def attempt(self, action: Callable[[], object]) -> bool:
        """Runs `action`, and shows its refusal if it raises one."""
        try:
            action()
        except StowageError as error:
            self.say(str(error))
            return False
        self.clear()
        return True
