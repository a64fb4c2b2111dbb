"""A titled group of drop-down lists that is refilled after every reading."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QFormLayout, QLabel, QWidget

from stowage_app.ui.look.widgets import Choice, label, set_role

_CAPTION_WIDTH = 104


class Pick(NamedTuple):
    key: str
    caption: str
    options: Sequence[tuple[str, Any]]
    current: Any
    choose: Callable[[Any], None]
    urgent: bool = False


class _Combo(Choice):
    def __init__(self, pick: Pick) -> None:
        super().__init__()
        self.pick = pick
        self.setAccessibleName(pick.caption)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(8)
        self.activated.connect(self._chosen)

    def offer(self, pick: Pick) -> None:
        self.pick = pick
        texts = [text for text, _ in pick.options]
        if texts != [self.itemText(index) for index in range(self.count())]:
            self.clear()
            self.addItems(texts)
        values = [value for _, value in pick.options]
        self.setCurrentIndex(values.index(pick.current) if pick.current in values else 0)

    def _chosen(self, index: int) -> None:
        self.pick.choose(self.pick.options[index][1])


class ChoiceForm(QWidget):
    """A list that stays keeps its widget, and with it the keyboard's focus."""

    def __init__(self, heading: str) -> None:
        super().__init__()
        self.combos: dict[str, _Combo] = {}
        self._captions: dict[str, QLabel] = {}
        self._form = QFormLayout(self)
        self._form.setContentsMargins(0, 6, 0, 0)
        self._form.setVerticalSpacing(5)
        self._form.addRow(label(heading, "heading"))

    def offer(self, picks: Sequence[Pick]) -> None:
        for key in self.combos.keys() - {pick.key for pick in picks}:
            del self._captions[key]
            self._form.removeRow(self.combos.pop(key))
        for row, pick in enumerate(picks, 1):
            if pick.key not in self.combos:
                self._insert(row, pick)
            self.combos[pick.key].offer(pick)
            set_role(self._captions[pick.key], "danger" if pick.urgent else "")
        self.setVisible(bool(picks))

    def _insert(self, row: int, pick: Pick) -> None:
        caption = label(
            self.fontMetrics().elidedText(pick.caption, Qt.TextElideMode.ElideRight, _CAPTION_WIDTH)
        )
        caption.setMinimumWidth(_CAPTION_WIDTH)
        self._captions[pick.key], self.combos[pick.key] = caption, _Combo(pick)
        self._form.insertRow(row, caption, self.combos[pick.key])
