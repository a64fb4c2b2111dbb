"""Which part of the scene a canvas shows, and how large."""

from PySide6.QtCore import QPointF, QRectF, QSizeF

from stowage_app.drawing.berth import Berth
from stowage_app.model.voyage import Bay

_LARGEST_CELL_PIXELS = 170
_LEAST_RANGE = 2
_EDGE_PIXELS = 30
_CREEP_PIXELS = 24
_TRACKING_MARGIN = 0.12


class Camera:
    def __init__(self) -> None:
        self.zoom = 1.0
        self._subject: tuple[Bay, QSizeF, int] = (Bay(()), QSizeF(1, 1), 0)
        self.view = QRectF(0, 0, 1, 1)
        self.berth = self._new_berth()

    def aim(self, bay: Bay, size: QSizeF, most_waiting: int) -> None:
        if (bay, size, most_waiting) != self._subject:
            self._subject = (bay, size, most_waiting)
            self.view = QRectF(self.view.topLeft(), size)
            self.berth = self._new_berth()
            self.pan(QPointF())

    def to_scene(self, point: QPointF) -> QPointF:
        return point + self.view.topLeft()

    def zoom_by(self, factor: float, anchor: QPointF) -> None:
        """The slot under `anchor`, a point of the canvas, stays there."""
        old = self.berth.grid
        from_corner = self.to_scene(anchor) - QPointF(old.left, old.floor)
        most = max(_LARGEST_CELL_PIXELS * self.zoom / old.cell_width, _LEAST_RANGE)
        self.zoom = min(max(self.zoom * factor, 1), most)
        self.berth = self._new_berth()
        new = self.berth.grid
        x = new.left + from_corner.x() * new.cell_width / old.cell_width
        y = new.floor + from_corner.y() * new.cell_height / old.cell_height
        self.pan(QPointF(x, y) - self.to_scene(anchor))

    def fit(self) -> None:
        self.zoom_by(0, QPointF())

    def pan(self, step: QPointF) -> None:
        corner, scene, size = self.view.topLeft() + step, self.berth.rect, self.view.size()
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

    def _new_berth(self) -> Berth:
        bay, size, most_waiting = self._subject
        return Berth(bay, QRectF(QPointF(), size), most_waiting, self.zoom)
