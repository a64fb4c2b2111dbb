"""Boxes as ready-made pictures: copying one is several times quicker than lettering it again."""

from collections.abc import Sequence
from math import ceil

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QImage, QPainter

from stowage_app.drawing.box import paint_box
from stowage_app.drawing.frame import Frame
from stowage_app.drawing.grid import Grid
from stowage_app.drawing.style import BayStyle
from stowage_app.model.slots import Slot

_MOST_BYTES = 48 * 1024 * 1024
_MARGIN = QPointF(1, 1)


class BoxSprites:
    """For one voyage in one grid and style."""

    def __init__(self, grid: Grid, style: BayStyle, pixel_ratio: float) -> None:
        self._grid, self._style, self._ratio = grid, style, pixel_ratio
        self._sprites: dict[tuple[str, bool, bool, bool], QImage] = {}

    def paint_stack(self, painter: QPainter, frame: Frame, stack: int, ids: Sequence[str]) -> None:
        marks, plugs, ratio = frame.marks, self._grid.bay.stacks[stack].plugs, self._ratio
        lowest = self._grid.box_rect(Slot(stack, 0))
        corner = lowest.topLeft() - _MARGIN
        # On whole pixels of the screen, a copy is sharp.
        x, bottom_y = round(corner.x() * ratio) / ratio, corner.y()
        for tier, box in enumerate(ids):
            key = (box, tier < plugs, box in marks.restowed, box in marks.pinned)
            if (sprite := self._sprites.get(key)) is None:
                sprite = self._sprites[key] = self._draw(frame, box, lowest, tier < plugs)
            painter.drawImage(
                QPointF(x, round((bottom_y - tier * self._grid.cell_height) * ratio) / ratio), sprite
            )

    def _draw(self, frame: Frame, box: str, like: QRectF, on_plug: bool) -> QImage:
        rect = QRectF(_MARGIN, like.size())
        width, height = (ceil((edge + 1) * self._ratio) for edge in (rect.right(), rect.bottom()))
        sprite = QImage(width, height, QImage.Format.Format_ARGB32_Premultiplied)
        if len(self._sprites) * sprite.sizeInBytes() > _MOST_BYTES:
            self._sprites.clear()
        sprite.setDevicePixelRatio(self._ratio)
        sprite.fill(Qt.GlobalColor.transparent)
        with QPainter(sprite) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            paint_box(painter, rect, frame.voyage, frame.voyage.by_id[box], self._style, frame.marks, on_plug)
        return sprite
