"""The canvas of the main window, where boxes are selected, carried and dropped, by mouse or by keyboard."""

from collections.abc import Sequence

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import (
    QContextMenuEvent,
    QDragEnterEvent,
    QDragLeaveEvent,
    QDragMoveEvent,
    QDropEvent,
    QKeyEvent,
    QMouseEvent,
    QPainter,
)
from PySide6.QtWidgets import QApplication, QWidget

from stowage_app.drawing.highlights import paint_outlines
from stowage_app.model.slots import Slot, placed
from stowage_app.model.voyage_edits.stacking import occupant, slot_in
from stowage_app.ui.bay.ashore_tray import AshoreTray
from stowage_app.ui.bay.box_actions import BoxActions
from stowage_app.ui.bay.canvas import Canvas
from stowage_app.ui.bay.context_menu import LETTERS, ContextMenu
from stowage_app.ui.bay.dragging import Drag
from stowage_app.ui.bay.keys import ARROWS, slot_beyond, starting_slot
from stowage_app.ui.bay.overlays import DragOverlay, paint_band
from stowage_app.ui.bay.stage import Scale, Stage
from stowage_app.ui.editor.dragging import dragged_boxes
from stowage_app.ui.file_places import accept_as_copy
from stowage_app.ui.parts import Command

_CTRL, _SHIFT = Qt.KeyboardModifier.ControlModifier, Qt.KeyboardModifier.ShiftModifier
_ENTER = (Qt.Key.Key_Return, Qt.Key.Key_Enter)
_KEYS_HINT = "Arrow keys choose a slot, [ and ] a bay. Enter drops, Esc puts back."


class EditingCanvas(Canvas):
    replan_requested = Signal(int)
    cursor_moved = Signal()
    """Another slot is under the cursor, so other commands may apply."""

    def __init__(self, stage: Stage, parent: QWidget | None = None) -> None:
        super().__init__(stage, parent)
        self.drag: Drag | None = None
        self.box_actions, self.tray = BoxActions(stage), AshoreTray(stage.document)
        self._selection = stage.document.selection
        self._commands = {command.key: command for command in self._all_commands()}
        self._overlay: DragOverlay | None = None
        self._by_keys = False
        self._pressed: tuple[str, QPointF] | None = None
        self._band: QRectF | None = None
        self.setAcceptDrops(True)
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.tray.picked.connect(self.carry_by_keys)
        stage.reloaded.connect(self._end_drag)
        stage.playback.moved.connect(self._end_drag)
        stage.refocused.connect(self._follow_the_view)
        stage.document.opened.connect(lambda: self._put_cursor(None))

    def commands(self) -> list[Command]:
        return list(self._commands.values())

    def carry_by_keys(self, boxes: Sequence[str]) -> None:
        self.setFocus()
        drag = self._begin_drag(boxes)
        if drag.held is None:
            self._drop()
            return
        self._by_keys = True
        start = next(iter(drag.held.sources.values()), None) or starting_slot(self.stage)
        if start is not None:
            self._aim_at(drag, start)
        self.stage.document.notice.emit(_KEYS_HINT)

    def paint_over(self, painter: QPainter) -> None:
        if self._overlay is not None:
            self._overlay.paint(painter)
            return
        super().paint_over(painter)
        theme, cursor = self.stage.style.theme, self._cursor()
        if cursor is not None and occupant(self.stage.frame().stowage, cursor) is None:
            paint_outlines(painter, self.slot_rects(cursor), theme.accent, theme)
        if self._band is not None:
            paint_band(painter, self._band.normalized(), theme)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._end_drag()
        point, left = event.position(), event.button() == Qt.MouseButton.LeftButton
        found, adding = self.box_at(point), bool(event.modifiers() & (_CTRL | _SHIFT))
        if event.button() == Qt.MouseButton.MiddleButton or self.stage.scale is Scale.SHIP:
            super().mousePressEvent(event)
            return
        self._put_cursor(found[1] if found else self.slot_at(point))
        if found is not None:
            self._pressed = (found[0], point) if left else None
            if found[0] not in self._selection.ids and not (left and adding):
                self._selection.select([found[0]])
        elif left and (adding or self.camera.zoom == 1):
            self._band = QRectF(point, point)
        else:
            super().mousePressEvent(event)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if self.stage.scale is Scale.BAY and not event.modifiers() and self.box_at(event.position()):
            self._select_stack()
        else:
            super().mouseDoubleClickEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        point = event.position()
        if self._pressed and (point - self._pressed[1]).manhattanLength() >= QApplication.startDragDistance():
            self._begin_drag(
                self._handful(self._pressed[0], with_those_above=bool(event.modifiers() & _SHIFT))
            )
            self.setCursor(Qt.CursorShape.ClosedHandCursor)
        if self.drag is not None:
            if not self._by_keys:
                self._hover(self.drag, point)
        elif self._band is not None:
            self._band.setBottomRight(point)
            self.update()
        elif event.buttons():
            super().mouseMoveEvent(event)
        else:
            self.setCursor(
                Qt.CursorShape.OpenHandCursor if self.box_at(point) else Qt.CursorShape.ArrowCursor
            )

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        pressed, band, self._pressed, self._band = self._pressed, self._band, None, None
        kept = self._selection.ids if event.modifiers() & (_CTRL | _SHIFT) else ()
        if self.drag is not None and not self._by_keys:
            self._hover(self.drag, event.position())
            self._drop()
        elif pressed is not None:
            box = pressed[0]
            self._selection.select([each for each in kept if each != box] if box in kept else [*kept, box])
        elif band is not None:
            self._selection.select([*kept, *self.boxes_in(band.normalized())])
            self.update()
        super().mouseReleaseEvent(event)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        self.stage.playback.pause()
        by_mouse = event.reason() == QContextMenuEvent.Reason.Mouse
        if by_mouse and (bay := self.bay_at(QPointF(event.pos()))) is not None:
            self.stage.show_bay(bay)
        menu = ContextMenu(self.stage, self)
        on_box = self.box_at(QPointF(event.pos())) if by_mouse else self.box_actions.selected_aboard()
        if on_box:
            keys = ("move_boxes", "select_stack", "lock_boxes", "pin", "leave_ashore")
            menu.offer_commands(self._commands[key] for key in keys)
        for group in (
            () if on_box else ("block_slot", "block_above", "unblock_all"),
            ("lock_bay", "lock_calls", "clear_pins"),
        ):
            menu.offer_commands(each for each in map(self._commands.__getitem__, group) if each.enabled())
        menu.offer_replan(max(self.stage.playback.call, 1), self.replan_requested.emit)
        menu.popup(event.globalPos())

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.FocusOut and self._by_keys:
            self._end_drag()
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, held = event.key(), event.modifiers() & ~Qt.KeyboardModifier.KeypadModifier
        letters = {ord(letter): name for name, letter in LETTERS.items()} | dict.fromkeys(
            _ENTER, "move_boxes"
        )
        if key == Qt.Key.Key_Escape:
            self._escape()
        elif self.drag is not None and self._by_keys and key in ARROWS:
            self._step_target(self.drag, ARROWS[key])
        elif self.drag is not None and self._by_keys and key in _ENTER:
            self._drop_if_legal(self.drag)
        elif self.drag is None and key in ARROWS and held & _SHIFT:
            self._step_cursor(ARROWS[key], extend=bool(held & _CTRL))
        elif self.drag is None and not held and key in letters and self._commands[letters[key]].enabled():
            self._commands[letters[key]].run()
        else:
            event.ignore()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        boxes = self.stage.document.voyage.containers
        if ids := [boxes[row].id for row in dragged_boxes(event, len(boxes))]:
            self._hover(self._begin_drag(ids), event.position())
            accept_as_copy(event)

    def dragMoveEvent(self, event: QDragMoveEvent) -> None:
        if self.drag is not None:
            self._hover(self.drag, event.position())
        # A drop that will be refused is let through too, so that the status bar can say why.
        event.setAccepted(self.drag is not None and self.drag.proposal is not None and accept_as_copy(event))

    def dragLeaveEvent(self, event: QDragLeaveEvent) -> None:
        self._end_drag()

    def dropEvent(self, event: QDropEvent) -> None:
        if self.drag is not None:
            self._hover(self.drag, event.position())
        event.setAccepted(accept_as_copy(event) and self._drop())

    def _all_commands(self) -> list[Command]:
        return [
            Command(
                "move_boxes",
                "&Move by keyboard",
                lambda: self.carry_by_keys(self._selection.ids),
                "cursor-move",
                "Ctrl+M",
                "Pick up the selected boxes, and choose their slot with the arrow keys",
                lambda: bool(self._selection.ids),
            ),
            Command(
                "select_stack",
                "Select the whole &stack",
                self._select_stack,
                "table-column",
                enabled=lambda: bool(self.box_actions.selected_aboard()),
            ),
            *self.box_actions.commands(),
        ]

    def _cursor(self) -> Slot | None:
        cursor = self.box_actions.cursor
        return cursor if cursor and self.stage.frame().voyage.layout.has_slot(cursor) else None

    def _put_cursor(self, slot: Slot | None) -> None:
        self.box_actions.cursor = slot
        self.cursor_moved.emit()
        self.update()

    def _select_stack(self) -> None:
        chosen = set(self._selection.ids)
        stacks = (ids for ids in self.stage.frame().stowage if not chosen.isdisjoint(ids))
        self._selection.select(box for ids in stacks for box in ids)

    def _handful(self, box: str, *, with_those_above: bool) -> Sequence[str]:
        if with_those_above and (slot := self._cursor()):
            pile = placed(self.stage.frame().stowage[slot.stack])
            self._selection.select(each for each, tier, _ in pile if tier >= slot.tier)
        elif box not in self._selection.ids:
            self._selection.select([*self._selection.ids, box])
        return [box, *(each for each in self._selection.ids if each != box)]

    def _escape(self) -> None:
        if self.drag is None:
            self._selection.select(())
            self._selection.light(())
            self.stage.toggle_highlight(None)
            self._put_cursor(None)
        self._end_drag()

    def _step_cursor(self, way: QPointF, *, extend: bool) -> None:
        stowage, cursor = self.stage.frame().stowage, self._cursor()
        if cursor is None or (rect := self.slot_rect(cursor)).isEmpty():
            slot = starting_slot(self.stage)
        else:
            inside = rect.center() - QPointF(rect.width() / 8, 0)
            slot = slot_beyond(
                self, inside, rect, way, lambda s: s[:2] != cursor[:2] or not s.end & cursor.end
            )
        if slot is not None:
            box = occupant(stowage, slot)
            self._put_cursor(slot_in(slot.stack, stowage[slot.stack], box) if box else slot)
            self._selection.select([*(self._selection.ids if extend else ()), *filter(None, [box])])
            self.reveal(slot)

    def _step_target(self, drag: Drag, way: QPointF) -> None:
        here = self.slot_at(drag.point)
        if here and (
            slot := slot_beyond(
                self,
                drag.point,
                self.slot_rect(here),
                way,
                lambda s: drag.target_at(s) not in (None, drag.target),
            )
        ):
            self._aim_at(drag, slot)

    def _aim_at(self, drag: Drag, slot: Slot) -> None:
        self.reveal(slot)
        rect = self.slot_rect(slot)
        drag.hover(rect.center() - QPointF(rect.width() / 8, 0), slot)

    def _drop_if_legal(self, drag: Drag) -> None:
        """The boxes stay in hand after a refusal, so that the next slot is one key away."""
        if drag.proposal is not None and not drag.proposal.legal:
            self.stage.document.notice.emit(str(drag.proposal))
        else:
            self._put_cursor(drag.target or self._cursor())
            self._drop()

    def _follow_the_view(self) -> None:
        if (drag := self.drag) is None:
            return
        drag.survey(self.stacks_shown)
        in_sight = (
            drag.target is not None
            and self.stage.frame().voyage.layout.bay_of[drag.target.stack] == self.stage.bay
        )
        if (
            self._by_keys
            and not in_sight
            and self.stage.scale is not Scale.SHIP
            and (slot := starting_slot(self.stage))
        ):
            drag.hover(self.slot_rect(slot).center(), slot)

    def _begin_drag(self, boxes: Sequence[str]) -> Drag:
        self._end_drag()
        self._pressed = None
        if self.stage.scale is Scale.SHIP:
            self.stage.set_scale(Scale.PLAN)
        self.drag = drag = Drag(self.stage, boxes, self)
        self._overlay = DragOverlay(self, drag)
        drag.changed.connect(self.update)
        drag.survey(self.stacks_shown)
        return drag

    def _hover(self, drag: Drag, point: QPointF) -> None:
        self.drag_over(point)
        over_tray = self.tray.rect().contains(self.tray.mapFromGlobal(self.mapToGlobal(point.toPoint())))
        if self.tray.isVisible() and over_tray:
            drag.hover_ashore(point)
        else:
            drag.hover(point, self.slot_at(point) if QRectF(self.rect()).contains(point) else None)

    def _drop(self) -> bool:
        drag = self.drag
        self._end_drag()
        return drag is not None and drag.drop()

    def _end_drag(self) -> None:
        if self.drag is not None:
            self.drag.close()
            self.drag = self._overlay = None
            self._by_keys = False
            self.update()
