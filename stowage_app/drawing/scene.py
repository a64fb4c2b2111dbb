"""Pictures that are painted frame after frame: what they share, and the one of a bay at its berth."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Protocol

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QImage, QPainter, QPen

from stowage_app.drawing.bay import paint_covers, paint_stack, paint_stack_weight
from stowage_app.drawing.berth import Berth
from stowage_app.drawing.crane import crane_pose, paint_work
from stowage_app.drawing.frame import Frame, Frames
from stowage_app.drawing.gauge import paint_gauge
from stowage_app.drawing.grid import Grid
from stowage_app.drawing.highlights import CAUSE_COLOUR, paint_outlines, paint_tag
from stowage_app.drawing.palette import INK
from stowage_app.drawing.scenery import paint_rulers, paint_scenery
from stowage_app.drawing.section import section_of
from stowage_app.drawing.sprites import BoxSprites
from stowage_app.drawing.style import BayStyle
from stowage_app.drawing.theme import HULL_LABELS
from stowage_app.model.slots import Slot
from stowage_app.model.voyage import Voyage

_NUMBER_SHOWS_FROM = 110
"""In a narrower box the number is small or missing, so one that the caption names gets a tag."""


class Geometry(Protocol):
    """Where things lie in a scene. Zooming keeps the same point of `focus` under the pointer."""

    rect: QRectF
    focus: QRectF
    grids: list[Grid]

    @property
    def cell_width(self) -> float: ...


class Scene:
    """Paints frames of one ship quickly: it keeps what stands still, and redraws only stacks that change.

    `view` is the part of the scene that is seen; `pixel_ratio` is the screen's.
    """

    def __init__(self, geometry: Geometry, style: BayStyle, view: QRectF | None, pixel_ratio: float) -> None:
        self.geometry, self.style, self._ratio = geometry, style, pixel_ratio
        self._sprites = BoxSprites(pixel_ratio)
        self.look_at(geometry.rect if view is None else view)

    def look_at(self, view: QRectF) -> None:
        self.view = view
        self._still = QImage((view.size() * self._ratio).toSize(), QImage.Format.Format_RGB32)
        self._still.setDevicePixelRatio(self._ratio)
        self._still.fill(self.style.theme.window)
        with self._painter_on(self._still) as painter:
            self.paint_still(painter)
        self._laden = self._still.copy()
        self._drawn: Frame | None = None

    def paint(self, painter: QPainter, frame: Frame) -> None:
        if self._drawn is not frame:
            with self._painter_on(self._laden) as own:
                self.restack(own, frame)
            self._drawn = frame
        painter.save()
        painter.drawImage(self.view.topLeft(), self._laden)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        self.paint_moving(painter, frame)
        painter.restore()

    def paint_still(self, painter: QPainter) -> None:
        raise NotImplementedError

    def restack(self, painter: QPainter, frame: Frame) -> None:
        """Brings the kept picture of the cargo up to date."""
        raise NotImplementedError

    def paint_moving(self, painter: QPainter, frame: Frame) -> None:
        raise NotImplementedError

    def slot_rects(self, frame: Frame, slots: Iterable[Slot]) -> list[QRectF]:
        by_bay: dict[int, list[Grid]] = {}
        for grid in self.geometry.grids:
            by_bay.setdefault(grid.section.bay, []).append(grid.laden(frame.voyage, frame.stowage))
        bay_of = frame.voyage.layout.bay_of
        return [
            grid.box_rect(slot)
            for slot in slots
            for grid in by_bay.get(bay_of[slot.stack], ())
            if grid.shows(slot)
        ]

    def cover_rects(self, cover: int) -> list[QRectF]:
        return [grid.cover_rect(cover) for grid in self.geometry.grids if cover in grid.section.covers]

    def _paint_cause(self, painter: QPainter, frame: Frame) -> None:
        """Rings the boxes and the cover that a move is made for. Those yet to be loaded are dashed."""
        if frame.told is None or (cause := frame.told.cause) is None:
            return
        there, to_come = (
            self.slot_rects(frame, (slot for slot, aboard in frame.cause_slots.values() if aboard == wanted))
            for wanted in (True, False)
        )
        paint_outlines(painter, there, CAUSE_COLOUR, self.style.theme)
        painter.setPen(QPen(QColor(CAUSE_COLOUR), 1.2, Qt.PenStyle.DashLine))
        painter.drawRects(to_come)
        if cause.cover is not None:
            covers = [rect.adjusted(-1, -1, 1, 1) for rect in self.cover_rects(cause.cover)]
            paint_outlines(painter, covers, CAUSE_COLOUR, self.style.theme, weight=2)

    def _changed_stacks(self, frame: Frame, stacks: Sequence[int]) -> list[int]:
        if self._drawn is None:
            return list(stacks)
        old, new, before, now = self._drawn.stowage, frame.stowage, self._drawn.marks, frame.marks
        restyled = now.differing_from(before) | _edited_boxes(self._drawn.voyage, frame.voyage)
        reblocked = {slot.stack for slot in set(self._drawn.voyage.blocked) ^ set(frame.voyage.blocked)}
        return [
            stack
            for stack in stacks
            if (new[stack] is not old[stack] and new[stack] != old[stack])
            or (restyled and not restyled.isdisjoint(new[stack]))
            or stack in reblocked
        ]

    def _wipe(self, painter: QPainter, rect: QRectF) -> None:
        """Takes the cargo out of `rect`, and keeps the painter inside it."""
        painter.setClipRect(rect)
        if self._drawn is not None:
            painter.drawImage(self.view.topLeft(), self._still)

    def _painter_on(self, image: QImage) -> QPainter:
        painter = QPainter(image)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.translate(-self.view.topLeft())
        return painter


def _edited_boxes(old: Voyage, new: Voyage) -> set[str]:
    if old.containers is new.containers:
        return set()
    known = old.by_id
    return {box.id for box in new.containers if known.get(box.id) is not box}


class BayScene(Scene):
    """One bay at its berth, with the crane at work."""

    def __init__(
        self, berth: Berth, style: BayStyle, view: QRectF | None = None, pixel_ratio: float = 1
    ) -> None:
        self._berth = berth
        super().__init__(
            berth, replace(style, true_heights=berth.grid.section.true_heights), view, pixel_ratio
        )

    def paint_still(self, painter: QPainter) -> None:
        paint_scenery(painter, self._berth, self.view, self.style.theme)

    def restack(self, painter: QPainter, frame: Frame) -> None:
        grid, voyage, view = self._berth.grid.laden(frame.voyage, frame.stowage), frame.voyage, self.view
        section, changed = grid.section, set(self._changed_stacks(frame, seen := grid.within(view).stacks))
        strips: dict[tuple[float, bool], list[int]] = {}
        for stack in seen:
            strips.setdefault((section.column[stack], section.labelled_above(stack)), []).append(stack)
        for (_, above), sharing in strips.items():
            if changed.isdisjoint(sharing):
                continue
            # The strip takes in the stack's weight, and any boxes that stand too high.
            room = grid.strip(sharing[0])
            if above or not section.has_both:
                room.setTop(view.top())
            if not above:
                room.setBottom(view.bottom())
            self._wipe(painter, room)
            for stack in sharing:
                paint_stack(
                    painter, grid, voyage, stack, frame.stowage[stack], self.style, frame.marks, self._sprites
                )
            labels = self.style.theme if above else HULL_LABELS
            paint_stack_weight(painter, grid, voyage, sharing[0], frame.stowage[sharing[0]], labels)

    def paint_moving(self, painter: QPainter, frame: Frame) -> None:
        berth, theme = self._berth, self.style.theme
        paint_covers(painter, berth.grid, self.style, frame.marks.open_covers)
        self._paint_cause(painter, frame)
        paint_work(painter, berth, frame, self.style)
        if frame.heel is not None:
            paint_gauge(painter, berth.gauge, frame.heel, theme)
        paint_rulers(painter, berth.grid, self.view, theme)
        self._paint_tags(painter, frame)

    def _paint_tags(self, painter: QPainter, frame: Frame) -> None:
        """Names the boxes that the caption of a restow names."""
        move, berth = frame.told, self._berth
        if (
            move is None
            or move.cause is None
            or move.cover is not None
            or berth.cell_width >= _NUMBER_SHOWS_FROM
        ):
            return
        for box in move.cause.boxes[:1] if move.cause.cover is None else ():
            slot, aboard = frame.cause_slots.get(box, (None, False))
            for rect in self.slot_rects(frame, [slot] if slot else []):
                paint_tag(painter, rect, box if aboard else f"{box} goes here", CAUSE_COLOUR, self.view)
        lifted = crane_pose(berth, frame).box
        waiting = berth.yard_rects(frame.yard_turns, frame.waiting).get(move.container)
        in_place = (
            self.slot_rects(frame, [move.slot]) if move.container in frame.stowage[move.slot.stack] else []
        )
        for rect in in_place or filter(None, [lifted or waiting]):
            paint_tag(painter, rect, move.container, INK, self.view)


def bay_scene(frames: Frames, rect: QRectF, style: BayStyle, bay: int = 0) -> BayScene:
    """For those of `frames` that are asked for with the same `bay`."""
    section = section_of(frames.timeline.voyage.layout, bay, true_heights=True)
    return BayScene(Berth(section, rect, frames.most_waiting), style)
