"""The calls in a row: click one to go there, or drop rows of the list on it to set their POL or POD."""

from PySide6.QtCore import QEvent, QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import (
    QColor,
    QDragEnterEvent,
    QDragLeaveEvent,
    QDragMoveEvent,
    QDropEvent,
    QHelpEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QPen,
)
from PySide6.QtWidgets import QToolTip, QWidget

from stowage_app.drawing.palette import place_of
from stowage_app.drawing.port_colours import ink_on, port_colour
from stowage_app.drawing.symbols import paint_padlock
from stowage_app.drawing.text import draw_text, fitting_size, text_width
from stowage_app.model.fee import CallFee, FeePart
from stowage_app.model.units import count_of, format_money
from stowage_app.model.voyage import ON_ARRIVAL, Voyage
from stowage_app.ui.bay.port_drop import PortDrop
from stowage_app.ui.bay.stage import Stage
from stowage_app.ui.bay.wording import tooltip
from stowage_app.ui.file_places import accept_as_copy
from stowage_app.ui.look.themes import current_theme
from stowage_app.ui.selection import unpack_rows

_HEIGHT = 62
_SMALLEST_TEXT = 9
_LONE_LABEL = 64


class RotationBar(QWidget):
    """The first stop is the arrival. `scale` enlarges everything, for a projector."""

    def __init__(self, stage: Stage, scale: float = 1, parent: QWidget | None = None) -> None:
        super().__init__(parent, mouseTracking=True)
        self._stage, self._scale = stage, scale
        self._fees: list[CallFee] = []
        self._hovered: int | None = None
        self._drop: PortDrop | None = None
        self._painted: tuple[int, int] | None = None
        self.setFixedHeight(round(_HEIGHT * scale))
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setAccessibleName("Port rotation")
        stage.reloaded.connect(self._reload)
        stage.playback.moved.connect(self._follow)
        self._reload()

    def stop_rect(self, call: int) -> QRectF:
        width = self.width() / (len(self._voyage.ports) + 1)
        return QRectF(call * width, 0, width, self.height())

    def call_at(self, point: QPointF) -> int:
        return min(max(int(point.x() / self.stop_rect(0).width()), 0), len(self._voyage.ports))

    @property
    def _voyage(self) -> Voyage:
        """Rows are dropped on the route as it stands, which a stale plan may not have."""
        return self._stage.voyage if self._drop is None else self._stage.document.voyage

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            stops = range(len(self._voyage.ports) + 1)
            if self._drop is not None:
                for call in stops:
                    self._drop.paint_stop(painter, call, self.stop_rect(call))
                return
            self._paint_track(painter)
            for call in stops:
                self._paint_stop(painter, call)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._stage.playback.go_to_call(self.call_at(event.position()))

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self._hovered = self.call_at(event.position())
        self.update()

    def leaveEvent(self, event: QEvent) -> None:
        self._hovered = None
        self.update()

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            QToolTip.showText(event.globalPos(), self._tooltip(self.call_at(QPointF(event.pos()))), self)
            return True
        return super().event(event)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if rows := unpack_rows(event.mimeData()):
            self._drop = PortDrop(self._stage.document, rows)
            accept_as_copy(event)
            self.update()

    def dragMoveEvent(self, event: QDragMoveEvent) -> None:
        if self._aim(event.position()):
            accept_as_copy(event)
        else:
            event.ignore()

    def dragLeaveEvent(self, event: QDragLeaveEvent) -> None:
        self._drop = None
        self.update()

    def dropEvent(self, event: QDropEvent) -> None:
        aimed = self._aim(event.position())
        drop, self._drop = self._drop, None
        if drop is not None and aimed:
            drop.carry_out()
            accept_as_copy(event)

    def _aim(self, point: QPointF) -> bool:
        self.update()
        return self._drop is not None and self._drop.aim(self.call_at(point), point.y() < self.height() / 2)

    def _reload(self) -> None:
        self._fees = self._stage.timeline.fees
        self.update()

    def _follow(self) -> None:
        if (now := (self._stage.playback.call, round(self._reached().x()))) != self._painted:
            self._painted = now
            self.update()

    def _dot(self, call: int) -> QPointF:
        return QPointF(self.stop_rect(call).center().x(), 16 * self._scale)

    def _reached(self) -> QPointF:
        """The line up to a call fills as the work there gets done."""
        cursor, timeline = self._stage.playback, self._stage.timeline
        first, last = timeline.arrival_position(cursor.call), timeline.departure_position(cursor.call)
        to_do = (last - cursor.position) / (last - first) if last > first else 0
        return self._dot(cursor.call) - QPointF(self.stop_rect(0).width() * to_do, 0)

    def _paint_track(self, painter: QPainter) -> None:
        theme, cursor = current_theme(), self._stage.playback
        painter.setPen(Qt.PenStyle.NoPen)
        for call, colour in ((self._hovered, theme.surface), (cursor.call, theme.selection)):
            if call is not None:
                painter.setBrush(QColor(colour))
                painter.drawRoundedRect(self.stop_rect(call).adjusted(1, 1, -1, -1), 8, 8)
        for end, colour in (
            (self._dot(len(self._voyage.ports)), theme.border),
            (self._reached(), theme.accent),
        ):
            painter.setPen(QPen(QColor(colour), 3 * self._scale))
            painter.drawLine(QLineF(self._dot(0), end))

    def _paint_stop(self, painter: QPainter, call: int) -> None:
        theme, rect, scale, dot = current_theme(), self.stop_rect(call), self._scale, self._dot(call)
        current, fill = call == self._stage.playback.call, port_colour(call)
        radius = min(10 * scale, rect.width() * 0.46)
        painter.setPen(QPen(QColor(theme.text if current else theme.window), 1.5 * scale))
        painter.setBrush(fill)
        painter.drawEllipse(dot, radius, radius)
        if call != ON_ARRIVAL:
            face = QRectF(dot.x() - radius, dot.y() - radius, 2 * radius, 2 * radius)
            draw_text(painter, face, str(call), radius * 1.1, ink_on(fill), True)
        if 0 < call <= self._voyage.locks.until_call:
            paint_padlock(
                painter, QRectF(dot.x() + radius * 0.55, dot.y() - radius * 0.1, radius * 1.3, radius * 1.3)
            )
        name = "Arrival" if call == ON_ARRIVAL else self._voyage.port(call).code
        line = QRectF(rect.x() + 1, 28 * scale, rect.width() - 2, 16 * scale)
        if (
            text_width("HHHHH", _SMALLEST_TEXT, True)
            > line.width()
            >= text_width("HHH", _SMALLEST_TEXT, True)
        ):
            name = "Arr." if call == ON_ARRIVAL else place_of(name)
        elif text_width("HHHHH", _SMALLEST_TEXT, True) > line.width():
            # On a long route there is room to name only the call on show.
            if not current:
                return
            line.setWidth(_LONE_LABEL * scale)
            line.moveLeft(min(max(dot.x() - line.width() / 2, 0), self.width() - line.width()))
        size = max(
            fitting_size(name if call == ON_ARRIVAL else "H" * len(name), line.width() - 4, 13 * scale, True),
            _SMALLEST_TEXT,
        )
        draw_text(painter, line, name, size, theme.text, True)
        if call != ON_ARRIVAL:
            self._paint_cost(painter, line.translated(0, 15 * scale), call)

    def _paint_cost(self, painter: QPainter, line: QRectF, call: int) -> None:
        theme, size = current_theme(), 11 * self._scale
        restows = len(self._fees[call - 1].restowed) if self._stage.has_plan else 0
        price = format_money(self._voyage.port(call).shift_fee_cents)
        wordings = [f"{count_of(restows, 'restow')} × {price}", f"{restows} × {price}", f"{restows}×"]
        if not restows:
            wordings = [f"fee {price}", price]
        room = line.width() - size / 2
        if text := next((each for each in wordings if text_width(each, size, True) <= room), ""):
            draw_text(painter, line, text, size, theme.warning if restows else theme.muted, bool(restows))

    def _tooltip(self, call: int) -> str:
        if call == ON_ARRIVAL:
            return tooltip("Arrival", "What is on board on reaching the first call")
        voyage, fee = self._stage.voyage, self._fees[call - 1]
        port, total = voyage.port(call), format_money(fee.cents[FeePart.RESTOWS], voyage.currency)
        return tooltip(
            f"Call {call}: {port.code} {port.name}",
            f"{format_money(port.shift_fee_cents, voyage.currency)} a restow",
            f"{count_of(len(fee.restowed), 'restow')}, {total}" if self._stage.has_plan else "",
            *(
                f"{part}: {format_money(cents, voyage.currency)}"
                for part, cents in fee.cents.items()
                if cents and part is not FeePart.RESTOWS and self._stage.has_plan
            ),
        )
