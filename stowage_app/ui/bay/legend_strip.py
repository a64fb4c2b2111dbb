"""The legend under the bay. A click on a colour fades every other."""

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QWidget

from stowage_app.drawing.legend import Legend
from stowage_app.ui.bay.stage import Stage


class LegendStrip(QWidget):
    def __init__(self, stage: Stage, parent: QWidget | None = None) -> None:
        super().__init__(parent, mouseTracking=True, toolTip="Click a colour to pick out its boxes")
        self._stage = stage
        self._laid_out: tuple[object, ...] = ()
        self._lay_out()
        stage.reloaded.connect(self._lay_out)
        stage.restyled.connect(self._lay_out)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._lay_out()

    def paintEvent(self, event: QPaintEvent) -> None:
        if self.legend.style != self._stage.style:
            self._lay_out()
        with QPainter(self) as painter:
            self.legend.paint(painter, QPointF())

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._stage.toggle_highlight(self.legend.group_at(event.position()))

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        over_colour = self.legend.group_at(event.position()) is not None
        self.setCursor(Qt.CursorShape.PointingHandCursor if over_colour else Qt.CursorShape.ArrowCursor)

    def _lay_out(self) -> None:
        voyage, style, width = self._stage.voyage, self._stage.style, self.width()
        if (key := (voyage, style, width)) != self._laid_out:
            self._laid_out, self.legend = key, Legend(voyage, style, width, 11 if width < 1100 else 13)
            self.setFixedHeight(round(self.legend.height))
            self.update()
