"""The keys that drive the player, in the window and on the projector, and where arrows lead among slots."""

from collections.abc import Callable

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QKeyEvent

from stowage_app.model.slots import End, Slot, placed
from stowage_app.model.voyage import ON_ARRIVAL
from stowage_app.ui.bay.canvas import Canvas
from stowage_app.ui.bay.playback import SPEEDS, Playback
from stowage_app.ui.bay.stage import Scale, Stage

_Key = Qt.Key
_HELD = Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.AltModifier
_MOST_PROBES = 120
ARROWS: dict[int, QPointF] = {
    _Key.Key_Left: QPointF(-1, 0),
    _Key.Key_Right: QPointF(1, 0),
    _Key.Key_Up: QPointF(0, -1),
    _Key.Key_Down: QPointF(0, 1),
}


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
    if stage.is_ship:
        actions |= {
            _Key.Key_BracketLeft: lambda: stage.show_bay(stage.bay - 1),
            _Key.Key_BracketRight: lambda: stage.show_bay(stage.bay + 1),
            _Key.Key_1: lambda: stage.set_scale(Scale.SHIP),
            _Key.Key_2: lambda: stage.set_scale(Scale.PLAN),
            _Key.Key_3: lambda: stage.set_scale(Scale.BAY),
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
    # Many keyboards make a bracket with AltGr, which Windows reports as Ctrl and Alt together.
    event.setAccepted(
        action is not None and event.modifiers() & _HELD in (Qt.KeyboardModifier.NoModifier, _HELD)
    )
    if action is not None and event.isAccepted():
        action()


def starting_slot(stage: Stage) -> Slot | None:
    """Somewhere for the keyboard to start from: the top of a stack in the middle of the bay on show."""
    layout, stowage = stage.frame().voyage.layout, stage.frame().stowage
    if stage.bay >= len(layout.bays) or not (stacks := layout.bays[stage.bay]):
        return None
    stack = min(stacks, key=lambda each: (layout.stacks[each].row, not layout.on_deck[each]))
    top = max((tier + 1 for _, tier, _ in placed(stowage[stack])), default=0)
    end = (stage.end or End.FORE) if layout.two_ends[stack] else End.WHOLE
    return Slot(stack, max(min(top, layout.stacks[stack].tiers - 1), 0), end)


def slot_beyond(
    canvas: Canvas, start: QPointF, cell: QRectF, way: QPointF, wanted: Callable[[Slot], bool]
) -> Slot | None:
    """The first wanted slot that way from a point, as the picture on show has them."""
    step = QPointF(way.x() * cell.width(), way.y() * cell.height()) / 3
    layout = canvas.stage.frame().voyage.layout
    slots = (canvas.slot_at(start + step * steps) for steps in range(1, _MOST_PROBES))
    return next((slot for slot in slots if slot and layout.has_slot(slot) and wanted(slot)), None)


def _shift_speed(playback: Playback, step: int) -> None:
    playback.set_speed(SPEEDS[min(max(SPEEDS.index(playback.speed) + step, 0), len(SPEEDS) - 1)])
