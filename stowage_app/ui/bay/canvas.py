"""The picture of the ship at its berth, with hover, zoom and pan. It changes nothing."""

from collections.abc import Iterator

from PySide6.QtCore import QEvent, QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QHelpEvent, QMouseEvent, QPainter, QPaintEvent, QWheelEvent
from PySide6.QtWidgets import QSizePolicy, QToolTip, QWidget

from stowage_app.drawing.berth import Berth
from stowage_app.drawing.crane import crane_pose
from stowage_app.drawing.scene import SceneRenderer
from stowage_app.model.balance import stack_weights_kg
from stowage_app.model.plan_edits.proposal import occupant
from stowage_app.model.slots import Slot, slot_number, stack_label
from stowage_app.model.units import format_weight
from stowage_app.ui.bay.camera import Camera
from stowage_app.ui.bay.overlays import paint_outlines
from stowage_app.ui.bay.stage import Stage
from stowage_app.ui.bay.wording import box_tooltip, tooltip

ZOOM_STEP = 1.3
_WHEEL_NOTCH = 120


class Canvas(QWidget):
    def __init__(self, stage: Stage, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.stage = stage
        self.camera = Camera()
        self._renderer: tuple[object, SceneRenderer] | None = None
        self._pan_from: QPointF | None = None
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.setMinimumSize(240, 180)
        self.setAccessibleName("Bay")
        stage.reloaded.connect(self._forget_picture)
        for signal in (stage.restyled, stage.playback.moved, stage.document.selection.changed):
            signal.connect(self.update)

    @property
    def berth(self) -> Berth:
        self.camera.aim(self.stage.frame().voyage.bay, QSizeF(self.size()), self.stage.film.most_waiting)
        return self.camera.berth

    def slot_rect(self, slot: Slot) -> QRectF:
        return self.berth.grid.box_rect(slot).translated(-self.camera.view.topLeft())

    def box_at(self, point: QPointF) -> tuple[str, Slot | None] | None:
        """The box under a point of the canvas, with its slot if it is on board."""
        grid, at = self.berth.grid, self.camera.to_scene(point)
        for box, rect in self._boxes_ashore():
            if rect.contains(at):
                return box, None
        slot = grid.slot_at(at)
        found = occupant(self.stage.frame().stowage, slot) if slot else None
        return None if found is None else (found, slot)

    def zoom_by(self, factor: float, anchor: QPointF | None = None) -> None:
        middle = (self.berth.grid.rect & self.camera.view).center() - self.camera.view.topLeft()
        self.camera.zoom_by(factor, middle if anchor is None else anchor)
        self.update()

    def zoom_to_fit(self) -> None:
        self.camera.fit()
        self.update()

    def reveal(self, slot: Slot) -> None:
        self.camera.bring_into_view(self.berth.grid.cell(slot))
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        renderer = self._current_renderer()
        with QPainter(self) as painter:
            painter.translate(-self.camera.view.topLeft())
            renderer.paint(painter, self.stage.frame())
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            self.paint_over(painter)

    def paint_over(self, painter: QPainter) -> None:
        if chosen := set(self.stage.document.selection.ids):
            grid, theme = self.berth.grid, self.stage.style.theme
            aboard = [
                grid.box_rect(Slot(stack, tier))
                for stack, ids in enumerate(self.stage.frame().stowage)
                for tier, box in enumerate(ids)
                if box in chosen
            ]
            ashore = [rect for box, rect in self._boxes_ashore() if box in chosen]
            paint_outlines(painter, aboard + ashore, theme.text, theme)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            QToolTip.showText(event.globalPos(), self.tooltip_at(QPointF(event.pos())), self)
            return True
        return super().event(event)

    def tooltip_at(self, point: QPointF) -> str:
        frame, grid, at = self.stage.frame(), self.berth.grid, self.camera.to_scene(point)
        if found := self.box_at(point):
            return box_tooltip(self.stage, frame.voyage, *found, self.stage.playback.call)
        if self.berth.gauge.contains(at):
            return tooltip("Heeling moment", str(frame.heel), "A limit applies only on leaving a call")
        stack, slot = grid.stack_at(at), grid.slot_at(at)
        if stack is None:
            return ""
        shape = grid.bay.stacks[stack]
        if slot is not None:
            plug = "Has a reefer plug" if slot.tier < shape.plugs else ""
            return tooltip(f"Slot {slot_number(grid.bay, slot)}", plug) if slot.tier < shape.tiers else ""
        limit = "" if shape.max_weight_kg is None else f" of {format_weight(shape.max_weight_kg)}"
        weight = format_weight(stack_weights_kg(frame.voyage, frame.stowage)[stack]) + limit
        return (
            tooltip(stack_label(grid.bay, stack).capitalize(), weight) if self.berth.hull.contains(at) else ""
        )

    def wheelEvent(self, event: QWheelEvent) -> None:
        turn = event.angleDelta()
        if abs(turn.x()) > abs(turn.y()):
            self.camera.pan(QPointF(-turn.x(), 0))
            self.update()
        else:
            self.zoom_by(ZOOM_STEP ** (turn.y() / _WHEEL_NOTCH), event.position())

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() != Qt.MouseButton.RightButton and self.camera.zoom > 1:
            self._pan_from = event.position()
            self.setCursor(Qt.CursorShape.ClosedHandCursor)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._pan_from is not None:
            self.camera.pan(self._pan_from - event.position())
            self._pan_from = event.position()
            self.update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._pan_from = None
        self.unsetCursor()

    def _boxes_ashore(self) -> Iterator[tuple[str, QRectF]]:
        frame, berth = self.stage.frame(), self.berth
        if frame.move is not None and (carried := crane_pose(berth, frame).box) is not None:
            yield frame.move.container, carried
        yield from berth.yard_rects(frame.restow_moves, frame.waiting).items()

    def _current_renderer(self) -> SceneRenderer:
        berth, style, ratio = self.berth, self.stage.style, self.devicePixelRatioF()
        key = (berth, style, ratio, id(self.stage.frame().voyage))
        if self._renderer is None or self._renderer[0] != key:
            self._renderer = key, SceneRenderer(berth, style, self.camera.view, ratio)
        elif self._renderer[1].view != self.camera.view:
            self._renderer[1].look_at(self.camera.view)
        return self._renderer[1]

    def _forget_picture(self) -> None:
        self._renderer = None
        self.update()
