"""The ship at its berth with the crane at work."""

from collections.abc import Sequence

from PySide6.QtCore import QRectF
from PySide6.QtGui import QImage, QPainter

from stowage_app.drawing.bay import paint_stack, paint_stack_weight
from stowage_app.drawing.berth import Berth
from stowage_app.drawing.crane import paint_work
from stowage_app.drawing.frame import Frame
from stowage_app.drawing.gauge import paint_gauge
from stowage_app.drawing.scenery import HULL_LABELS, paint_scenery
from stowage_app.drawing.style import BayStyle
from stowage_app.model.slots import Slot


class SceneRenderer:
    """Paints frames of one berth quickly, by keeping the scenery and redrawing only the stacks that change.

    `view` is the part of the scene that is seen; `pixel_ratio` is the screen's.
    """

    def __init__(
        self, berth: Berth, style: BayStyle, view: QRectF | None = None, pixel_ratio: float = 1
    ) -> None:
        self.berth, self._style = berth, style
        self._view = berth.rect if view is None else view
        self._scenery = QImage((self._view.size() * pixel_ratio).toSize(), QImage.Format.Format_RGB32)
        self._scenery.setDevicePixelRatio(pixel_ratio)
        self._scenery.fill(style.theme.window)
        with self._painter_on(self._scenery) as painter:
            paint_scenery(painter, berth, style.theme)
        self._laden = self._scenery.copy()
        self._drawn: dict[int, Sequence[object]] = {}

    def paint(self, painter: QPainter, frame: Frame) -> None:
        self._restack(frame)
        painter.save()
        painter.drawImage(self._view.topLeft(), self._laden)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        paint_work(painter, self.berth, frame, self._style)
        paint_gauge(painter, self.berth.gauge, frame.heel, self._style.theme)
        painter.restore()

    def _painter_on(self, image: QImage) -> QPainter:
        painter = QPainter(image)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.translate(-self._view.topLeft())
        return painter

    def _restack(self, frame: Frame) -> None:
        grid, marks = self.berth.grid, frame.marks
        with self._painter_on(self._laden) as painter:
            for stack, ids in enumerate(frame.stowage):
                look = (ids, marks.restowed.intersection(ids), marks.pinned.intersection(ids))
                if self._drawn.get(stack) == look:
                    continue
                self._drawn[stack] = look
                cell = grid.cell(Slot(stack, 0))
                column = QRectF(cell.x(), self._view.y(), cell.width(), self._view.height())
                if not column.intersects(self._view):
                    continue
                # Whole pixels, so that neighbouring columns neither overlap nor leave a seam.
                left, right = round(column.left()), round(column.right())
                painter.setClipRect(QRectF(left, column.y(), right - left, column.height()))
                painter.drawImage(self._view.topLeft(), self._scenery)
                paint_stack(painter, grid, frame.voyage, stack, ids, self._style, marks)
                paint_stack_weight(painter, grid, frame.voyage, stack, ids, HULL_LABELS)
