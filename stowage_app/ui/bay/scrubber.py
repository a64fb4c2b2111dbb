"""The whole plan as one slider, coloured call by call, with a tick at each restow."""

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QSlider, QWidget

from stowage_app.drawing.port_colours import port_colour
from stowage_app.model.moves import MoveKind
from stowage_app.ui.bay.stage import Stage
from stowage_app.ui.look.themes import current_theme

_KNOB = 7
_MOST_MOVES_TICKED = 6000


class Scrubber(QSlider):
    def __init__(self, stage: Stage, parent: QWidget | None = None) -> None:
        super().__init__(Qt.Orientation.Horizontal, parent)
        self._stage = stage
        self._restows: tuple[object, list[int]] = None, []
        self.setFixedHeight(20)
        self.setAccessibleName("Position in the plan")
        self.actionTriggered.connect(lambda _: stage.playback.seek(self.sliderPosition()))
        stage.reloaded.connect(self._follow)
        stage.reloaded.connect(self.update)
        stage.playback.moved.connect(self._follow)
        self._follow()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.mouseMoveEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if event.buttons() & Qt.MouseButton.LeftButton:
            share = (event.position().x() - _KNOB) / max(self.width() - 2 * _KNOB, 1)
            self._stage.playback.seek(round(share * self.maximum()))

    def paintEvent(self, event: QPaintEvent) -> None:
        theme, timeline, middle = current_theme(), self._stage.timeline, self.height() - _KNOB - 1
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            if not self.maximum():
                painter.fillRect(QRectF(0, middle - 2, self.width(), 4), QColor(theme.border))
                return
            for call in timeline.voyage.calls:
                left, right = (
                    self._x(timeline.arrival_position(call)),
                    self._x(timeline.departure_position(call)),
                )
                painter.fillRect(QRectF(left, middle - 3, max(right - left - 1.5, 0), 6), port_colour(call))
            ahead, knob = QColor(theme.window), self._x(self.value())
            ahead.setAlpha(150)
            painter.fillRect(QRectF(knob, 0, self.width(), self.height()), ahead)
            self._paint_restows(painter, middle - 5)
            painter.setPen(QPen(QColor(theme.text if self.hasFocus() else theme.surface), 2))
            painter.setBrush(QColor(theme.accent))
            painter.drawEllipse(QPointF(knob, middle), _KNOB - 0.5, _KNOB - 0.5)

    def _paint_restows(self, painter: QPainter, bottom: float) -> None:
        """Where ticks would run together, a line over each call that has any."""
        timeline, colour = self._stage.timeline, QColor(current_theme().warning)
        calls = [fee.call for fee in timeline.fees if fee.restowed]
        if self.maximum() > _MOST_MOVES_TICKED:
            for call in calls:
                left, right = (
                    self._x(timeline.arrival_position(call)),
                    self._x(timeline.departure_position(call)),
                )
                painter.fillRect(QRectF(left, bottom - 2, max(right - left - 1.5, 1), 2), colour)
            return
        if self._restows[0] is not timeline:
            positions = (at for call in calls for at in timeline.restow_positions(call))
            self._restows = (
                timeline,
                [at for at in positions if timeline.moves[at].kind is MoveKind.RESTOW_OFF],
            )
        painter.setPen(QPen(colour, 2))
        painter.drawLines(
            [QLineF(x, 2, x, bottom) for x in {round(self._x(at + 0.5)) for at in self._restows[1]}]
        )

    def _x(self, position: float) -> float:
        return _KNOB + (self.width() - 2 * _KNOB) * position / self.maximum()

    def _follow(self) -> None:
        self.setMaximum(len(self._stage.timeline.moves) if self._stage.has_plan else 0)
        self.setEnabled(self._stage.has_plan)
        self.setValue(self._stage.playback.position)
