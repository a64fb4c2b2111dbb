"""The ship at its berth with the crane at work."""

from PySide6.QtCore import QRectF
from PySide6.QtGui import QImage, QPainter

from stowage_app.drawing.bay import paint_stack_weight
from stowage_app.drawing.berth import Berth
from stowage_app.drawing.crane import paint_work
from stowage_app.drawing.frame import Frame
from stowage_app.drawing.gauge import paint_gauge
from stowage_app.drawing.rulers import paint_rulers
from stowage_app.drawing.scenery import HULL_LABELS, paint_scenery
from stowage_app.drawing.sprites import BoxSprites
from stowage_app.drawing.style import BayStyle


class SceneRenderer:
    """Paints frames of one voyage quickly: it keeps the scenery and redraws only the stacks that change.

    `view` is the part of the scene that is seen; `pixel_ratio` is the screen's.
    """

    def __init__(
        self, berth: Berth, style: BayStyle, view: QRectF | None = None, pixel_ratio: float = 1
    ) -> None:
        self._berth, self._style, self._ratio = berth, style, pixel_ratio
        self._sprites = BoxSprites(berth.grid, style, pixel_ratio)
        self.look_at(berth.rect if view is None else view)

    def look_at(self, view: QRectF) -> None:
        self.view = view
        self._scenery = QImage((view.size() * self._ratio).toSize(), QImage.Format.Format_RGB32)
        self._scenery.setDevicePixelRatio(self._ratio)
        self._scenery.fill(self._style.theme.window)
        with self._painter_on(self._scenery) as painter:
            paint_scenery(painter, self._berth, view, self._style.theme)
        self._laden = self._scenery.copy()
        self._drawn: dict[int, object] = {}

    def paint(self, painter: QPainter, frame: Frame) -> None:
        self._restack(frame)
        painter.save()
        painter.drawImage(self.view.topLeft(), self._laden)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        paint_work(painter, self._berth, frame, self._style)
        paint_gauge(painter, self._berth.gauge, frame.heel, self._style.theme)
        paint_rulers(painter, self._berth.grid, self.view, self._style.theme)
        painter.restore()

    def _painter_on(self, image: QImage) -> QPainter:
        painter = QPainter(image)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.translate(-self.view.topLeft())
        return painter

    def _restack(self, frame: Frame) -> None:
        marks = frame.marks
        with self._painter_on(self._laden) as painter:
            for stack, ids in enumerate(frame.stowage):
                look = (ids, marks.restowed.intersection(ids), marks.pinned.intersection(ids))
                if self._drawn.get(stack) != look:
                    self._drawn[stack] = look
                    self._redraw(painter, frame, stack)

    def _redraw(self, painter: QPainter, frame: Frame, stack: int) -> None:
        grid, ids, view = self._berth.grid, frame.stowage[stack], self.view
        # Whole pixels, so that neighbouring columns neither overlap nor leave a seam.
        left, right = round(grid.left_of(stack)), round(grid.left_of(stack + 1))
        if right > view.left() and left < view.right():
            painter.setClipRect(QRectF(left, view.y(), right - left, view.height()))
            painter.drawImage(view.topLeft(), self._scenery)
            self._sprites.paint_stack(painter, frame, stack, ids)
            paint_stack_weight(painter, grid, frame.voyage, stack, ids, HULL_LABELS)
