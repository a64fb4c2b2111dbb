"""The picture of the ship at its berth, with hover, zoom and pan. It changes nothing."""

from collections.abc import Iterator

from PySide6.QtCore import QEvent, QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QHelpEvent, QMouseEvent, QPainter, QPaintEvent, QWheelEvent
from PySide6.QtWidgets import QSizePolicy, QToolTip, QWidget

from stowage_app.drawing.berth import Berth
from stowage_app.drawing.crane import crane_pose
from stowage_app.drawing.scene import SceneRenderer
from stowage_app.model.plan_edits.proposal import occupant
from stowage_app.model.slots import Slot
from stowage_app.ui.bay.camera import Camera
from stowage_app.ui.bay.follower import Follower
from stowage_app.ui.bay.overlays import paint_selection
from stowage_app.ui.bay.stage import Stage
from stowage_app.ui.bay.wording import box_tooltip, slot_tooltip, stack_tooltip, tooltip

ZOOM_STEP = 1.3
_WHEEL_NOTCH = 120


class Canvas(QWidget):
    def __init__(self, stage: Stage, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.stage = stage
        self.camera = Camera()
        self._follower = Follower(stage, self.camera)
        self._renderer: SceneRenderer | None = None
        self._rendered: object = None
        self._pan_from: QPointF | None = None
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.setMinimumSize(240, 180)
        self.setAccessibleName("Bay")
        stage.playback.moved.connect(self._follow)
        stage.playback.state_changed.connect(self._follower.take_hold_at_a_pause)
        for signal in (stage.reloaded, stage.restyled, stage.document.selection.changed):
            signal.connect(self.update)

    @property
    def berth(self) -> Berth:
        self._aim_camera()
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
            grid, frame = self.berth.grid, self.stage.frame()
            rects = {
                box: grid.box_rect(Slot(stack, tier))
                for stack, ids in enumerate(frame.stowage)
                for tier, box in enumerate(ids)
                if box in chosen
            }
            rects |= {box: rect for box, rect in self._boxes_ashore() if box in chosen}
            paint_selection(painter, rects, frame.marks, self.stage.style.theme)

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
        if slot := grid.slot_at(at):
            return slot_tooltip(grid.bay, slot)
        stack = grid.stack_at(at)
        return stack_tooltip(frame, stack) if stack is not None and self.berth.hull.contains(at) else ""

    def wheelEvent(self, event: QWheelEvent) -> None:
        turn = event.angleDelta()
        if abs(turn.x()) > abs(turn.y()):
            self._pan(QPointF(-turn.x(), 0))
        else:
            self.zoom_by(ZOOM_STEP ** (turn.y() / _WHEEL_NOTCH), event.position())

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() != Qt.MouseButton.RightButton and self.camera.zoom > 1:
            self._pan_from = event.position()
            self.setCursor(Qt.CursorShape.ClosedHandCursor)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._pan_from is not None:
            self._pan(self._pan_from - event.position())
            self._pan_from = event.position()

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
        key = (berth, style, ratio, self.stage.frame().voyage)
        if self._renderer is None or key != self._rendered:
            self._renderer = SceneRenderer(berth, style, self.camera.view, ratio)
        elif self._renderer.view != self.camera.view:
            self._renderer.look_at(self.camera.view)
        self._rendered = key
        return self._renderer

    def _pan(self, step: QPointF) -> None:
        self._follower.let_go()
        self.camera.pan(step)
        self.update()

    def _follow(self) -> None:
        self._aim_camera()
        self._follower.follow()
        self.update()

    def _aim_camera(self) -> None:
        self.camera.aim(self.stage.frame().voyage.bay, QSizeF(self.size()), self.stage.film.most_waiting)
