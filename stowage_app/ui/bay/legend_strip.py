"""Under the picture: the legend, where a click on a colour fades every other, and the plan's notices."""

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QMouseEvent, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QWidget

from stowage_app.drawing.legend import Legend
from stowage_app.drawing.text import font_of, text_width
from stowage_app.model.notices import notices
from stowage_app.ui.bay.stage import Stage
from stowage_app.ui.look.icons import icon

_WRAPPED = Qt.TextFlag.TextWordWrap.value | Qt.AlignmentFlag.AlignVCenter.value
_WIDE = 1400


class LegendStrip(QWidget):
    """`notice` says what the plan rests on that is only guessed, and what it has not been checked for."""

    def __init__(self, stage: Stage, parent: QWidget | None = None) -> None:
        super().__init__(parent, mouseTracking=True, toolTip="Click a colour to pick out its boxes")
        self._stage = stage
        self._laid_out: tuple[object, ...] = ()
        self._warning = icon("alert-outline", "warning")
        self._lay_out()
        stage.reloaded.connect(self._lay_out)
        stage.restyled.connect(self._lay_out)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._lay_out()

    def paintEvent(self, event: QPaintEvent) -> None:
        self._lay_out()
        with QPainter(self) as painter:
            self.legend.paint(painter, QPointF())
            if self.notice:
                size, room = self._size, self._notice_rect
                sign = QRectF(room.x() - size * 1.6, room.y() + size * 0.2, size * 1.3, size * 1.3)
                self._warning.paint(painter, sign.toRect())
                painter.setFont(font_of(size))
                painter.setPen(QColor(self.legend.style.theme.warning))
                painter.drawText(room, _WRAPPED, self.notice)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._stage.toggle_highlight(self.legend.group_at(event.position()))

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        over_colour = self.legend.group_at(event.position()) is not None
        self.setCursor(Qt.CursorShape.PointingHandCursor if over_colour else Qt.CursorShape.ArrowCursor)

    def _lay_out(self) -> None:
        stage, width = self._stage, self.width()
        voyages = (stage.voyage, stage.document.voyage)
        # Identity first: comparing two large voyages box by box takes longer than laying out again.
        if (key := (*map(id, voyages), stage.style, width, voyages)) != self._laid_out:
            self._laid_out, self._size = key, 11 if width < _WIDE else 13
            self.legend = Legend(stage.voyage, stage.style, width, self._size)
            self.notice = " ".join(notices(stage.document.voyage))
            self._notice_rect = self._place_notice()
            self.setAccessibleDescription(self.notice)
            self.setFixedHeight(round(self._notice_rect.bottom()))
            self.update()

    def _place_notice(self) -> QRectF:
        """At the end of the legend's last line if it fits there, since the picture needs all the height."""
        size, rest = self._size, self.legend.rest_of_line
        if not self.notice or (needed := text_width(self.notice, size) + size) + size * 1.6 <= rest.width():
            return rest.adjusted(rest.width() - needed, 0, 0, 0) if self.notice else rest
        room = QRectF(size * 1.7, rest.bottom(), self.width() - size * 1.7, 0)
        room.setHeight(
            QFontMetricsF(font_of(size)).boundingRect(room, _WRAPPED, self.notice).height() + size / 2
        )
        return room
