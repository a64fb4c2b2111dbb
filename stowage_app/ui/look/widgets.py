"""Small widgets that every panel uses. The style sheet knows them by their `role`."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QComboBox, QLabel, QProgressBar, QWidget


class Choice(QComboBox):
    """Leaves the wheel to the panel: scrolling past a field must not change it."""

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()


def label(text: str = "", role: str = "", *, wrap: bool = False) -> QLabel:
    """A label that shows markup in users' text as it was typed."""
    made = QLabel(text)
    made.setTextFormat(Qt.TextFormat.PlainText)
    made.setWordWrap(wrap)
    made.setProperty("role", role)
    return made


def set_role(widget: QWidget, role: str) -> None:
    """Restyle a widget that may already be on screen."""
    if widget.property("role") != role:
        widget.setProperty("role", role)
        widget.style().unpolish(widget)
        widget.style().polish(widget)


def menu_text(text: str) -> str:
    """Users' text for a menu, tab or button, where a lone ampersand would mark a shortcut."""
    return text.replace("&", "&&")


def progress_line() -> QProgressBar:
    """A thin bar that sweeps to and fro until it is given a maximum."""
    bar = QProgressBar(textVisible=False, maximum=0)
    bar.setFixedHeight(6)
    return bar
