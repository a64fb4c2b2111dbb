"""Messages and questions. Their text is never taken for markup."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMessageBox, QWidget

from stowage_app.ui.look.icons import icon
from stowage_app.ui.look.widgets import set_role

_SYMBOLS = {"danger": "alert-circle-outline", "warning": "alert-outline", "accent": "help-circle-outline"}
_SYMBOL_SIZE = 40


def show_error(parent: QWidget | None, message: str) -> None:
    _ask(parent, message, "danger", ["OK"], "")


def show_warning(parent: QWidget | None, message: str) -> None:
    _ask(parent, message, "warning", ["OK"], "")


def confirm(parent: QWidget | None, question: str, yes: str = "OK", no: str = "Cancel") -> bool:
    return choose(parent, question, [yes], no) == yes


def choose(
    parent: QWidget | None, question: str, answers: Sequence[str], cancel: str = "Cancel"
) -> str | None:
    """The answer picked, or None for `cancel` or Escape. The first answer is the default."""
    return _ask(parent, question, "accent", answers, cancel)


def _ask(parent: QWidget | None, text: str, role: str, answers: Sequence[str], cancel: str) -> str | None:
    box = QMessageBox(parent)
    box.setWindowTitle("Stowage")
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    box.setText(text)
    box.setIconPixmap(icon(_SYMBOLS[role], role).pixmap(_SYMBOL_SIZE))
    default = box.addButton(answers[0], QMessageBox.ButtonRole.AcceptRole)
    set_role(default, "primary")
    box.setDefaultButton(default)
    buttons = [
        default,
        *(box.addButton(other, QMessageBox.ButtonRole.DestructiveRole) for other in answers[1:]),
    ]
    if cancel:
        box.addButton(cancel, QMessageBox.ButtonRole.RejectRole)
    box.exec()
    clicked = box.clickedButton()
    box.deleteLater()
    return next((answer for answer, button in zip(answers, buttons, strict=True) if button is clicked), None)
