"""Says, right in a panel, why an entry is not taken."""

from collections.abc import Callable

from PySide6.QtWidgets import QFrame, QSizePolicy, QVBoxLayout

from stowage_app.model.errors import StowageError
from stowage_app.ui.look.widgets import label


class MessageLine(QFrame):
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
