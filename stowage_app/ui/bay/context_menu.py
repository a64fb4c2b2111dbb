"""What a right click on the ship or on the rotation offers."""

from collections.abc import Callable, Iterable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMenu, QWidget

from stowage_app.model.voyage import ON_ARRIVAL
from stowage_app.ui.bay.stage import Stage
from stowage_app.ui.look.icons import icon
from stowage_app.ui.look.widgets import menu_text
from stowage_app.ui.parts import Command

LETTERS = {
    "move_boxes": "M",
    "select_stack": "S",
    "lock_boxes": "L",
    "pin": "P",
    "leave_ashore": "A",
    "block_slot": "B",
}
"""The keys that run commands while the ship has the keyboard."""
_WHEN_TICKED = {
    "lock_boxes": "Unlock",
    "pin": "Unpin",
    "lock_bay": "Unlock this bay",
    "lock_calls": "Unlock the calls",
    "block_slot": "Unblock this slot",
}


class ContextMenu(QMenu):
    def __init__(self, stage: Stage, parent: QWidget) -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._stage = stage

    def offer_replan(self, call: int, replan: Callable[[int], object]) -> None:
        voyage = self._stage.voyage
        text = f"Replan from here ({menu_text(voyage.call_label(call))})"
        possible = self._stage.document.plan is not None and call in voyage.departure_calls
        self.addAction(icon("source-branch"), text, lambda: replan(call)).setEnabled(possible)

    def offer_commands(self, commands: Iterable[Command]) -> None:
        for command in commands:
            text = "\t".join(filter(None, (self._wording(command), LETTERS.get(command.key))))
            action = self.addAction(text, command.run)
            action.setEnabled(command.enabled())
            if command.icon:
                action.setIcon(icon(command.icon))
        self.addSeparator()

    def _wording(self, command: Command) -> str:
        """A menu that opens on one box says what a click will do, where the menu bar shows a tick."""
        if command.checked and command.checked():
            return _WHEN_TICKED.get(command.key, command.text)
        if command.key == "leave_ashore" and self._stage.playback.call == ON_ARRIVAL:
            return "Load at the first call instead"
        if command.key == "leave_ashore" and self._stage.voyage.rules.roll_fee_cents is None:
            return "Take out of the plan"
        return command.text.replace("&", "")
