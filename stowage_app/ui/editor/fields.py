"""Form fields that show one value of the voyage and edit it."""

from collections.abc import Callable
from dataclasses import dataclass

from PySide6.QtCore import QEvent, QObject, Qt, Signal
from PySide6.QtGui import QKeyEvent, QKeySequence, QWheelEvent
from PySide6.QtWidgets import QAbstractSpinBox, QLineEdit

from stowage_app.model.voyage import Voyage
from stowage_app.ui.editor.controls import MessageLine
from stowage_app.ui.editor.workspace import Workspace


@dataclass(frozen=True)
class Setting:
    """One value as text. `show` gives None where there is no single value."""

    undo_label: str
    show: Callable[[Voyage], str | None]
    edit: Callable[[Voyage, str], Voyage]
    when_blank: str = ""


class Stepper(QAbstractSpinBox):
    """A spin box without a range of its own, so that a figure past a limit is refused by name."""

    def stepEnabled(self) -> QAbstractSpinBox.StepEnabledFlag:
        return self.StepEnabledFlag.StepUpEnabled | self.StepEnabledFlag.StepDownEnabled

    def stepBy(self, steps: int) -> None:
        line = self.lineEdit()
        if line.text().isdecimal() and len(line.text()) < 10:
            line.setText(str(max(int(line.text()) + steps, 0)))
            line.textEdited.emit(line.text())
            self.editingFinished.emit()

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()


class Binding(QObject):
    """Checks the text as it is typed, and makes it one undo step on Enter or on leaving the field."""

    previewed = Signal(object)
    """The voyage as it would be with the text so far."""

    def __init__(
        self, widget: QLineEdit | Stepper, setting: Setting, workspace: Workspace, messages: MessageLine
    ) -> None:
        super().__init__(widget)
        self._line = widget.lineEdit() if isinstance(widget, Stepper) else widget
        self._setting, self._workspace, self._messages = setting, workspace, messages
        self._typed = False
        self._line.textEdited.connect(self._preview)
        widget.editingFinished.connect(self._commit)
        widget.installEventFilter(self)
        workspace.changed.connect(self.show_value)
        self.show_value()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QKeyEvent):
            return False
        if event.type() == QEvent.Type.KeyPress and event.key() == Qt.Key.Key_Escape:
            self._messages.clear()
            self.show_value()
        # With nothing typed, Undo and Redo are the window's.
        history = event.matches(QKeySequence.StandardKey.Undo) or event.matches(QKeySequence.StandardKey.Redo)
        return event.type() == QEvent.Type.ShortcutOverride and history and not self._typed

    def _edited(self) -> Voyage:
        return self._setting.edit(self._workspace.voyage, self._line.text())

    def _preview(self, text: str) -> None:
        self._typed = True
        if text:
            self._messages.attempt(lambda: self.previewed.emit(self._edited()))
        else:
            self._messages.clear()

    def _commit(self) -> None:
        if self._typed:
            self._messages.attempt(lambda: self._workspace.apply(self._setting.undo_label, self._edited()))
            self.show_value()

    def show_value(self) -> None:
        text = self._setting.show(self._workspace.voyage)
        self._line.setText(text or "")
        was_typed, self._typed = self._typed, False
        self._line.setPlaceholderText("varies" if text is None else self._setting.when_blank)
        if was_typed:
            self.previewed.emit(self._workspace.voyage)
