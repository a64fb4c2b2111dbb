"""What a part of the window offers, as data. The main window alone turns it into menus and docks."""

from collections.abc import Callable
from dataclasses import dataclass

from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QWidget


@dataclass(frozen=True)
class Command:
    """One row of the action table. `enabled` and `checked` are asked again after every change."""

    key: str
    text: str
    run: Callable[[], object]
    icon: str = ""
    shortcut: str | QKeySequence.StandardKey = ""
    tip: str = ""
    enabled: Callable[[], bool] = lambda: True
    checked: Callable[[], bool] | None = None


@dataclass(frozen=True)
class Panel:
    """The contents of a dock. `key` names it in the remembered layout."""

    key: str
    title: str
    widget: QWidget
