"""The picture of the ship, its general plan or one bay, with hover, zoom and pan. It changes nothing."""

from collections.abc import Collection, Iterator

from PySide6.QtCore import (
    QEasingCurve,
    QEvent,
    QPoint,
    QPointF,
    QRectF,
    QSizeF,
    Qt,
    QVariantAnimation,
    Signal,
)
from PySide6.QtGui import (
    QColor,
    QHelpEvent,
    QHoverEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QPixmap,
    QWheelEvent,
)
from PySide6.QtWidgets import QSizePolicy, QToolTip, QWidget

from stowage_app.drawing.berth import Berth
from stowage_app.drawing.box import paint_hold_mark
from stowage_app.drawing.crane import crane_pose
from stowage_app.drawing.general_plan import GeneralPlan
from stowage_app.drawing.grid import Grid
from stowage_app.drawing.highlights import paint_bay_name, paint_outlines
from stowage_app.drawing.scene import Geometry, Scene
from stowage_app.drawing.ship_scene import ShipBerth
from stowage_app.model.slots import End, Slot, placed
from stowage_app.ui.bay import tooltips, wording
from stowage_app.ui.bay.camera import Camera
from stowage_app.ui.bay.scenes import scene_of, subject_of
from stowage_app.ui.bay.stage import Scale, Stage

ZOOM_STEP = 1.3
_WHEEL_NOTCH = 120
_DIVE_MS = 320
_MOST_RINGED = 400
"""More lit boxes than this stand out well enough against the faded ones."""
# Any faster or wider, and a view that went to the quay and back with every box would be a blur.
_FASTEST_TRACKED = 2
_WIDEST_TRACKED_VIEWS = 2.5


class Canvas(QWidget):
    """Points and rectangles are in the widget's own coordinates."""

    dragged_to = Signal(QPoint)
    """A drag has reached this point of the screen, which may lie outside the canvas."""

    def __init__(self, stage: Stage, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.stage = stage
        self.camera = Camera()
        self._scene: Scene | None = None
        self._painted: tuple[object, ...] = ()
        self._scale = stage.scale
        self._pan_from: QPointF | None = None
        self._panned_away = False
        self._hovered_bay: int | None = None
        self._left_behind = QPixmap(), QPointF()
        self._dive = QVariantAnimation(self, startValue=0.0, endValue=1.0, duration=_DIVE_MS)
        self._dive.setEasingCurve(QEasingCurve.Type.InQuad)
        self._dive.valueChanged.connect(lambda _: self.update())
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setAttribute(Qt.WidgetAttribute.WA_Hover)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.setMinimumSize(240, 180)
        self.setAccessibleName("Stowage")
        stage.playback.moved.connect(self._follow)
        stage.playback.state_changed.connect(self._take_hold_at_a_pause)
        stage.refocused.connect(self._refocus)
        for signal in (stage.reloaded, stage.restyled, stage.document.selection.changed):
            signal.connect(self.update)

    @property
    def picture(self) -> Geometry:
        """Where things lie in the scene on show."""
        subject, lay_out = subject_of(self.stage)
        self.camera.aim(subject, QSizeF(self.size()), lay_out)
        return self.camera.geometry

    @property
    def stacks_shown(self) -> list[int]:
        return list(dict.fromkeys(stack for grid in self.picture.grids for stack in grid.stacks))

    def slot_at(self, point: QPointF, length: int = 20) -> Slot | None:
        """For a box of this length. The tier may be above the top of the stack."""
        grid = self._grid_at(point)
        slot = grid.slot_at(self.camera.to_scene(point)) if grid else None
        return slot._replace(end=End.WHOLE) if slot and length > 20 else slot

    def slot_rects(self, slot: Slot) -> list[QRectF]:
        """Two for a long box in the general plan; none if the slot is not on show."""
        return self.rects_of([slot])

    def slot_rect(self, slot: Slot) -> QRectF:
        return next(iter(self.slot_rects(slot)), QRectF())

    def rects_of(self, slots: Collection[Slot]) -> list[QRectF]:
        rects, corner = (
            self._current_scene().slot_rects(self.stage.frame(), slots),
            self.camera.view.topLeft(),
        )
        return [rect.translated(-corner) for rect in rects]

    def box_at(self, point: QPointF) -> tuple[str, Slot | None] | None:
        """The box under a point, with its slot if it is on board."""
        for box, rect in self._boxes_ashore():
            if rect.contains(point):
                return box, None
        if slot := self.slot_at(point):
            for box, tier, end in placed(self.stage.frame().stowage[slot.stack]):
                if tier == slot.tier and end & slot.end:
                    return box, slot._replace(end=end)
        return None

    def boxes_in(self, rect: QRectF) -> list[str]:
        frame, grids, area = (
            self.stage.frame(),
            self._laden_grids(),
            rect.translated(self.camera.view.topLeft()),
        )
        touched = (
            box
            for grid in grids
            if grid.rect.intersects(area)
            for stack in grid.within(area).stacks
            for box, slot in grid.boxes(stack, frame.stowage[stack])
            if grid.box_rect(slot).intersects(area)
        )
        return list(dict.fromkeys(touched))

    def bay_at(self, point: QPointF) -> int | None:
        """In the profile or the general plan."""
        picture, at = self.picture, self.camera.to_scene(point)
        if isinstance(picture, ShipBerth):
            return picture.profile.bay_at(at)
        return picture.bay_at(at) if isinstance(picture, GeneralPlan) else None

    def drag_over(self, point: QPointF) -> None:
        """Lets a drag reach any slot: the view creeps at its edges, and the profile changes the bay."""
        if QRectF(self.rect()).contains(point):
            self.camera.creep_towards(point)
        self.dragged_to.emit(self.mapToGlobal(point.toPoint()))

    def zoom_by(self, factor: float, anchor: QPointF | None = None) -> None:
        """Zooming into the profile opens a bay."""
        middle = (self.picture.focus & self.camera.view).center() - self.camera.view.topLeft()
        if self.stage.scale is Scale.SHIP and factor > 1:
            self.dive(middle if anchor is None else anchor)
        else:
            self.camera.zoom_by(factor, middle if anchor is None else anchor)
        self.update()

    def zoom_to_fit(self) -> None:
        self.camera.fit()
        self.update()

    def dive(self, point: QPointF) -> None:
        """Into the bay under a point, with the picture that is left growing and fading."""
        if (bay := self.bay_at(point)) is not None:
            self._left_behind = self.grab(), point
            self.stage.open_bay(bay)
            self._dive.start()

    def reveal(self, slot: Slot) -> None:
        stage = self.stage
        bay = stage.frame().voyage.layout.bay_of[slot.stack]
        (stage.show_bay if stage.scale is Scale.PLAN else stage.open_bay)(bay)
        if stage.end is not None and not slot.end & stage.end:
            stage.show_end(slot.end)
        self.camera.bring_into_view(self.slot_rect(slot).translated(self.camera.view.topLeft()))
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        scene, frame = self._current_scene(), self.stage.frame()
        with QPainter(self) as painter:
            painter.translate(-self.camera.view.topLeft())
            scene.paint(painter, frame)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            self._paint_hovered_bay(painter)
            painter.translate(self.camera.view.topLeft())
            if isinstance(scene.geometry, Berth):
                grid = scene.geometry.grid
                locked = grid.section.bay in frame.marks.locked_bays
                room = QRectF(self.rect())
                if frame.heel and self.camera.zoom == 1:
                    room.setBottom(scene.geometry.truck.top())
                paint_bay_name(painter, room, *wording.bay_name(grid, locked), locked, scene.style.theme)
            self.paint_over(painter)
            self._paint_dive(painter)

    def paint_over(self, painter: QPainter) -> None:
        """The rings of lit and of selected boxes."""
        frame, style, selection = self.stage.frame(), self.stage.style, self.stage.document.selection
        if 0 < len(selection.lit) <= _MOST_RINGED:
            paint_outlines(
                painter,
                self.rects_of(self._slots_of(selection.lit).values()),
                style.theme.accent,
                style.theme,
            )
        if chosen := frozenset(selection.ids):
            slots = self._slots_of(chosen)
            ashore = [rect for box, rect in self._boxes_ashore() if box in chosen]
            paint_outlines(painter, [*self.rects_of(slots.values()), *ashore], style.theme.text, style.theme)
            # A box is selected as it is pinned, and the ring would hide its pin.
            for box in (frame.marks.pinned | frame.marks.locked).intersection(slots):
                if self.stage.scale is Scale.BAY and not (rect := self.slot_rect(slots[box])).isEmpty():
                    paint_hold_mark(painter, rect, box, style, frame.marks)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            QToolTip.showText(event.globalPos(), self.tooltip_at(QPointF(event.pos())), self)
            return True
        if isinstance(event, QHoverEvent):
            over_ship = self.stage.scale is Scale.SHIP and event.type() != QEvent.Type.HoverLeave
            if (bay := self.bay_at(event.position()) if over_ship else None) != self._hovered_bay:
                self._hovered_bay = bay
                self.update()
        return super().event(event)

    def tooltip_at(self, point: QPointF) -> str:
        frame, picture, at = self.stage.frame(), self.picture, self.camera.to_scene(point)
        if found := self.box_at(point):
            return tooltips.box_tooltip(self.stage, frame.voyage, *found, self.stage.playback.call)
        if isinstance(picture, Berth) and frame.heel and picture.gauge.contains(at):
            return tooltips.heel_tooltip(frame.heel)
        if grid := self._grid_at(point):
            for cover in grid.section.covers:
                if grid.cover_rect(cover).contains(at):
                    return tooltips.cover_tooltip(self.stage, cover)
            if (slot := grid.slot_at(at)) and frame.voyage.layout.has_slot(slot):
                return tooltips.slot_tooltip(frame.voyage, slot)
            if isinstance(picture, Berth) and (stack := grid.stack_at(at)) is not None:
                return tooltips.stack_tooltip(frame, stack)
        bay = self.bay_at(point)
        return "" if bay is None else tooltips.bay_tooltip(self.stage, bay)

    def wheelEvent(self, event: QWheelEvent) -> None:
        turn = event.angleDelta()
        if abs(turn.x()) > abs(turn.y()):
            self._pan(QPointF(-turn.x(), 0))
        elif self._dive.state() != QVariantAnimation.State.Running:
            self.zoom_by(ZOOM_STEP ** (turn.y() / _WHEEL_NOTCH), event.position())

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton and self.stage.scale is Scale.SHIP:
            self.dive(event.position())
        elif event.button() != Qt.MouseButton.RightButton and self.camera.zoom > 1:
            self._pan_from = event.position()
            self.setCursor(Qt.CursorShape.ClosedHandCursor)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if self.stage.scale is Scale.PLAN:
            self.dive(event.position())
        elif self._dive.state() != QVariantAnimation.State.Running:
            self.mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._pan_from is not None:
            self._pan(self._pan_from - event.position())
            self._pan_from = event.position()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._pan_from = None
        self.unsetCursor()

    def _laden_grids(self) -> list[Grid]:
        frame = self.stage.frame()
        return [grid.laden(frame.voyage, frame.stowage) for grid in self.picture.grids]

    def _grid_at(self, point: QPointF) -> Grid | None:
        grids, at = self._laden_grids(), self.camera.to_scene(point)
        return next(
            (grid for grid in grids if isinstance(self.camera.geometry, Berth) or grid.rect.contains(at)),
            None,
        )

    def _slots_of(self, boxes: frozenset[str]) -> dict[str, Slot]:
        return {
            box: Slot(stack, tier, end)
            for stack, ids in enumerate(self.stage.frame().stowage)
            if not boxes.isdisjoint(ids)
            for box, tier, end in placed(ids)
            if box in boxes
        }

    def _boxes_ashore(self) -> Iterator[tuple[str, QRectF]]:
        frame, berth, corner = self.stage.frame(), self.picture, self.camera.view.topLeft()
        if isinstance(berth, Berth):
            if frame.move and frame.move.container and (carried := crane_pose(berth, frame).box) is not None:
                yield frame.move.container, carried.translated(-corner)
            for box, rect in berth.yard_rects(frame.yard_turns, frame.waiting).items():
                yield box, rect.translated(-corner)

    def _current_scene(self) -> Scene:
        picture, style, ratio, voyage = (
            self.picture,
            self.stage.style,
            self.devicePixelRatioF(),
            self.stage.frame().voyage,
        )
        key = (picture, style, ratio, voyage.ports)
        if self._scene is None or key != self._painted:
            self._scene = scene_of(picture, self.stage, self.camera.view, ratio)
        elif self._scene.view != self.camera.view:
            self._scene.look_at(self.camera.view)
        self._painted = key
        return self._scene

    def _paint_hovered_bay(self, painter: QPainter) -> None:
        picture = self.camera.geometry
        if isinstance(picture, ShipBerth) and self._hovered_bay in range(len(picture.profile.bays)):
            accent, column = (
                QColor(self.stage.style.theme.accent),
                picture.profile.column(self._hovered_bay or 0),
            )
            painter.setPen(accent)
            accent.setAlpha(50)
            painter.setBrush(accent)
            painter.drawRoundedRect(column, 4, 4)

    def _paint_dive(self, painter: QPainter) -> None:
        if self._dive.state() == QVariantAnimation.State.Running:
            (picture, anchor), done = self._left_behind, self._dive.currentValue()
            painter.setOpacity(1 - done)
            painter.translate(anchor)
            painter.scale(1 + 5 * done, 1 + 5 * done)
            painter.drawPixmap(-anchor, picture)

    def _pan(self, step: QPointF) -> None:
        self._panned_away = self.stage.playback.running
        self.camera.pan(step)
        self.update()

    def _take_hold_at_a_pause(self) -> None:
        self._panned_away &= self.stage.playback.running

    def _refocus(self) -> None:
        if self._scale is not self.stage.scale:
            self._scale = self.stage.scale
            self.camera.fit()
        self.update()

    def _follow(self) -> None:
        """Keeps the crane's work in sight while zoomed in, unless the planner has panned away from it."""
        self.update()
        if self._panned_away or self.camera.zoom == 1:
            return
        camera, frame, berth = self.camera, self.stage.frame(), self.picture
        if (
            frame.move is not None
            and isinstance(berth, Berth)
            and frame.move.slot.stack in berth.grid.section.column
        ):
            narrow = berth.rect.width() <= _WIDEST_TRACKED_VIEWS * camera.view.width()
            if narrow and self.stage.playback.speed <= _FASTEST_TRACKED:
                camera.track(crane_pose(berth, frame).hook)
            else:
                camera.bring_into_view(berth.grid.cell(frame.move.slot))
