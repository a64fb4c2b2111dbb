"""Where the ship is, what the crane does and why, and the fee so far."""

from PySide6.QtCore import QRectF, Qt, QVariantAnimation
from PySide6.QtGui import QColor, QFontMetricsF, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from stowage_app.drawing.symbols import paint_restow_tape
from stowage_app.drawing.text import LEFT, RIGHT, draw_text, fitting_size, font_of, text_width
from stowage_app.model.units import count_of
from stowage_app.ui.bay.stage import Stage
from stowage_app.ui.bay.wording import captioned_move, commentary, headline
from stowage_app.ui.fee_wording import fee_figure, fee_text
from stowage_app.ui.look.themes import current_theme

_HEIGHT = 60
_FLASH_MS = 900
_WRAPPED = Qt.TextFlag.TextWordWrap.value | Qt.AlignmentFlag.AlignVCenter.value


class CaptionStrip(QWidget):
    def __init__(self, stage: Stage, scale: float = 1, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._stage, self._scale = stage, scale
        self.headline = self.caption = self.fee = self._tally = ""
        self._fee_cents, self._is_restow, self._total = 0, False, ""
        self._flash = QVariantAnimation(self, startValue=1.0, endValue=0.0, duration=_FLASH_MS)
        self._flash.valueChanged.connect(lambda _: self.update())
        self.setFixedHeight(round(_HEIGHT * scale))
        self.setAccessibleName("Caption")
        stage.reloaded.connect(self._reload)
        for signal in (stage.playback.moved, stage.playback.state_changed, stage.refocused):
            signal.connect(self._follow)
        self._reload()

    def _reload(self) -> None:
        stage = self._stage
        self._total = fee_text(stage.timeline.total_fee_cents, stage.voyage.currency)
        self._follow()
        self.update()

    def _follow(self) -> None:
        stage, frame, move = self._stage, self._stage.frame(), captioned_move(self._stage)
        if frame.fee_cents > self._fee_cents and stage.playback.running and not stage.playback.side_by_side:
            self._flash.stop()
            self._flash.start()
        self._fee_cents, self._is_restow = frame.fee_cents, move is not None and move.kind.is_restow
        fee = fee_figure(frame.fee_cents, frame.voyage.currency) if stage.has_plan else ""
        tally = f"{count_of(frame.restows, 'restow')} so far · voyage {self._total}"
        texts = (headline(stage), commentary(stage), fee, tally)
        if texts != (self.headline, self.caption, self.fee, self._tally):
            self.headline, self.caption, self.fee, self._tally = texts
            self.setAccessibleDescription(f"{self.headline}. {self.caption}")
            self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        theme, scale = current_theme(), self._scale
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(QPen(QColor(theme.border), 1))
            painter.setBrush(QColor(theme.surface))
            card = QRectF(self.rect()).adjusted(0.5, 0.5, -0.5, -0.5)
            painter.drawRoundedRect(card, 8, 8)
            inner = card.adjusted(12 * scale, 5 * scale, -12 * scale, -4 * scale)
            if self.fee:
                inner.setRight(inner.right() - self._paint_fee(painter, inner) - 12 * scale)
            self._paint_words(painter, inner)

    def _paint_fee(self, painter: QPainter, rect: QRectF) -> float:
        """Returns the width it takes."""
        theme, scale = current_theme(), self._scale
        width = max(text_width(self._total, 28 * scale, True), text_width(self._tally, 11 * scale))
        figure = QRectF(rect.right() - width, rect.y(), width, rect.height() * 0.68)
        glow = self._flash.currentValue() if self._flash.state() == QVariantAnimation.State.Running else 0
        draw_text(
            painter,
            figure,
            self.fee,
            (25 + 3 * glow) * scale,
            theme.warning if glow else theme.text,
            True,
            RIGHT,
        )
        under = QRectF(figure.bottomLeft(), rect.bottomRight())
        draw_text(painter, under, self._tally, 11 * scale, theme.muted, align=RIGHT)
        return width

    def _paint_words(self, painter: QPainter, rect: QRectF) -> None:
        theme, scale = current_theme(), self._scale
        top = QRectF(rect.x(), rect.y(), rect.width(), 18 * scale)
        draw_text(painter, top, self.headline, 12 * scale, theme.accent, True, LEFT)
        body = rect.adjusted(0, top.height() - scale, 0, 0)
        if self._is_restow:
            paint_restow_tape(
                painter, QRectF(body.x(), body.center().y() - 5 * scale, 22 * scale, 10 * scale), False
            )
            body.setLeft(body.left() + 29 * scale)
        one_line = fitting_size(self.caption, body.width() - 2, 17 * scale, self._is_restow)
        for size in (
            (one_line,) if one_line >= 13 * scale else (size * scale for size in (14, 13, 12, 11, 10))
        ):
            font = font_of(round(size), self._is_restow)
            if QFontMetricsF(font).boundingRect(body, _WRAPPED, self.caption).height() <= body.height():
                break
        painter.setFont(font)
        painter.setPen(QColor(theme.text))
        painter.drawText(body, _WRAPPED, self.caption)
