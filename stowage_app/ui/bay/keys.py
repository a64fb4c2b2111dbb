"""The keys that drive the player, alike in the window and on the projector."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent

from stowage_app.model.voyage import ON_ARRIVAL
from stowage_app.ui.bay.playback import SPEEDS, Playback
from stowage_app.ui.bay.stage import Stage

_Key = Qt.Key
_HELD = Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.AltModifier


def drive(stage: Stage, event: QKeyEvent) -> None:
    """Accepts the event if it is one of the player's keys."""
    playback = stage.playback
    actions: dict[int, Callable[[], None]] = {
        _Key.Key_Down: playback.next_call,
        _Key.Key_PageDown: playback.next_call,
        _Key.Key_Up: playback.previous_call,
        _Key.Key_PageUp: playback.previous_call,
        _Key.Key_Home: lambda: playback.go_to_call(ON_ARRIVAL),
        _Key.Key_End: lambda: playback.go_to_call(len(stage.voyage.ports)),
    }
    if stage.has_plan:
        actions |= {
            _Key.Key_Space: playback.toggle,
            _Key.Key_Right: playback.next_move,
            _Key.Key_Left: playback.previous_move,
            _Key.Key_R: playback.toggle_restows_only,
            _Key.Key_Plus: lambda: _shift_speed(playback, 1),
            _Key.Key_Equal: lambda: _shift_speed(playback, 1),
            _Key.Key_Minus: lambda: _shift_speed(playback, -1),
        }
    action = actions.get(event.key())
    event.setAccepted(action is not None and not event.modifiers() & _HELD)
    if action is not None and event.isAccepted():
        action()


def _shift_speed(playback: Playback, step: int) -> None:
    playback.set_speed(SPEEDS[min(max(SPEEDS.index(playback.speed) + step, 0), len(SPEEDS) - 1)])
