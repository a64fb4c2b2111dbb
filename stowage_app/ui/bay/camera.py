"""Which part of a scene a canvas shows, and how large."""

from collections.abc import Callable

from PySide6.QtCore import QPointF, QRectF, QSizeF

from stowage_app.drawing.scene import Geometry

_LARGEST_CELL_PIXELS = 170
_LEAST_RANGE = 2
_EDGE_PIXELS = 30
_CREEP_PIXELS = 24
_TRACKING_MARGIN = 0.12

LayOut = Callable[[QRectF, float], Geometry]
"""Lays a scene out for a view and a zoom."""


class Camera:
    geometry: Geometry

    def __init__(self) -> None:
        self.zoom = 1.0
        self.view = QRectF(0, 0, 1, 1)
        self._subject: object = None
        self._lay_out: LayOut | None = None

    def aim(self, subject: object, size: QSizeF, lay_out: LayOut) -> None:
        """The scene is laid out anew whenever `subject` or `size` is different."""
        if (subject, size) != self._subject:
            self._subject, self._lay_out = (subject, size), lay_out
            self.view = QRectF(self.view.topLeft(), size)
            self._refit()

    def to_scene(self, point: QPointF) -> QPointF:
        return point + self.view.topLeft()

    def zoom_by(self, factor: float, anchor: QPointF) -> None:
        """The slot under `anchor`, a point of the canvas, stays there."""
        old = self.geometry.focus
        from_corner = self.to_scene(anchor) - old.topLeft()
        most = max(_LARGEST_CELL_PIXELS * self.zoom / self.geometry.cell_width, _LEAST_RANGE)
        self.zoom = min(max(self.zoom * factor, 1), most)
        self._refit()
        new = self.geometry.focus
        x = new.left() + from_corner.x() * new.width() / max(old.width(), 0.01)
        y = new.top() + from_corner.y() * new.height() / max(old.height(), 0.01)
        self.pan(QPointF(x, y) - self.to_scene(anchor))

    def fit(self) -> None:
        self.zoom = 1
        self._refit()

    def pan(self, step: QPointF) -> None:
        corner, scene, size = self.view.topLeft() + step, self.geometry.rect, self.view.size()
        # Whole pixels keep the cached layers sharp.
        x = int(min(max(corner.x(), 0), scene.width() - size.width()))
        y = int(min(max(corner.y(), 0), scene.height() - size.height()))
        self.view = QRectF(QPointF(x, y), size)

    def bring_into_view(self, rect: QRectF) -> None:
        if not self.view.contains(rect):
            self.pan(rect.center() - self.view.center())

    def track(self, rect: QRectF) -> None:
        """Pans no further than it takes to keep `rect` clear of the edges."""
        across, down = self.view.width() * _TRACKING_MARGIN, self.view.height() * _TRACKING_MARGIN
        calm = self.view.adjusted(across, down, -across, -down)
        x = max(rect.right() - calm.right(), 0) + min(rect.left() - calm.left(), 0)
        y = max(rect.bottom() - calm.bottom(), 0) + min(rect.top() - calm.top(), 0)
        self.pan(QPointF(x, y))

    def creep_towards(self, point: QPointF) -> None:
        """Pans a little when a point of the canvas is near its edge, so that a drag can reach any slot."""
        x, y = (
            _CREEP_PIXELS * ((at > side - _EDGE_PIXELS) - (at < _EDGE_PIXELS))
            for at, side in ((point.x(), self.view.width()), (point.y(), self.view.height()))
        )
        self.pan(QPointF(x, y))

    def _refit(self) -> None:
        if self._lay_out is not None:
            self.geometry = self._lay_out(QRectF(QPointF(), self.view.size()), self.zoom)
            self.pan(QPointF())
