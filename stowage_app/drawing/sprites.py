"""Boxes as ready-made pictures: copying one is several times quicker than lettering it again."""

from math import ceil

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QImage, QPainter

from stowage_app.drawing.box import paint_box
from stowage_app.drawing.style import BayStyle, Marks
from stowage_app.model.voyage import Container, Voyage

_MOST_BYTES = 48 * 1024 * 1024
_MARGIN = QPointF(1, 1)


class BoxSprites:
    """Stands in for `paint_box`, for one route in one size and style."""

    def __init__(self, pixel_ratio: float) -> None:
        self._ratio = pixel_ratio
        self._sprites: dict[object, QImage] = {}

    def __call__(
        self,
        painter: QPainter,
        rect: QRectF,
        voyage: Voyage,
        box: Container,
        style: BayStyle,
        marks: Marks,
        on_plug: bool,
        as_cross: bool,
    ) -> None:
        ratio, key = self._ratio, (box, on_plug, as_cross, marks.on(box.id))
        if (sprite := self._sprites.get(key)) is None:
            inner = QRectF(_MARGIN, rect.size())
            width, height = (ceil((edge + 1) * ratio) for edge in (inner.right(), inner.bottom()))
            sprite = QImage(width, height, QImage.Format.Format_ARGB32_Premultiplied)
            if len(self._sprites) * sprite.sizeInBytes() > _MOST_BYTES:
                self._sprites.clear()
            sprite.setDevicePixelRatio(ratio)
            sprite.fill(Qt.GlobalColor.transparent)
            with QPainter(sprite) as own:
                own.setRenderHint(QPainter.RenderHint.Antialiasing)
                paint_box(own, inner, voyage, box, style, marks, on_plug, as_cross)
            self._sprites[key] = sprite
        # On whole pixels of the screen, a copy is sharp.
        corner = rect.topLeft() - _MARGIN
        painter.drawImage(QPointF(round(corner.x() * ratio), round(corner.y() * ratio)) / ratio, sprite)
