"""What a right click on the bay or on the rotation offers."""

from collections.abc import Callable, Iterable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMenu, QWidget

from stowage_app.model.voyage import ON_ARRIVAL
from stowage_app.ui.bay.box_actions import BoxActions
from stowage_app.ui.bay.stage import Stage
from stowage_app.ui.look.icons import icon
from stowage_app.ui.look.widgets import menu_text
from stowage_app.ui.parts import Command


class ContextMenu(QMenu):
    def __init__(self, stage: Stage, parent: QWidget) -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._stage = stage

    def offer_for_box(self, box: str, actions: BoxActions) -> None:
        text = "Unpin" if actions.all_pinned() else "Pin to its stack"
        self._offer("pin-outline", f"{text}\tP", actions.toggle_pins, bool(actions.pinnable()))
        on_arrival = self._stage.playback.call == ON_ARRIVAL
        text = "Load at the first call instead" if on_arrival else "Take out of the plan"
        self._offer("tray-arrow-up", text, lambda: actions.take_off(box), actions.can_take_off(box))
        self.addSeparator()

    def offer_replan(self, call: int, replan: Callable[[int], object]) -> None:
        voyage = self._stage.voyage
        text = f"Replan from here ({menu_text(voyage.call_label(call))})"
        possible = self._stage.document.plan is not None and call in voyage.departure_calls
        self._offer("source-branch", text, lambda: replan(call), possible)

    def offer_commands(self, commands: Iterable[Command]) -> None:
        for command in commands:
            self._offer(command.icon, command.text, command.run, command.enabled())

    def _offer(self, symbol: str, text: str, run: Callable[[], object], enabled: bool) -> None:
        self.addAction(icon(symbol), text, run).setEnabled(enabled)
