"""All departures side by side. A click selects a box in each of them; a double click opens one."""

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, QTimer, Signal
from PySide6.QtGui import QColor, QHelpEvent, QImage, QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QToolTip, QWidget

from stowage_app.drawing.highlights import paint_outlines
from stowage_app.drawing.overview import Card, overview_cards, paint_card
from stowage_app.model.slots import Slot, slots_by_id
from stowage_app.ui.bay.stage import Stage
from stowage_app.ui.bay.tooltips import box_tooltip
from stowage_app.ui.bay.wording import tooltip

_BOXES_AT_A_TIME = 1000


class OverviewCanvas(QWidget):
    opened = Signal()

    def __init__(self, stage: Stage) -> None:
        super().__init__(focusPolicy=Qt.FocusPolicy.StrongFocus, accessibleName="All departures")
        self._stage = stage
        self.cards: list[Card] = []
        self._unpainted: list[Card] = []
        self._picture = QImage()
        self._drawn_for: object = None
        for signal in (
            stage.reloaded,
            stage.restyled,
            stage.playback.state_changed,
            stage.document.selection.changed,
        ):
            signal.connect(self.update)

    def paintEvent(self, event: QPaintEvent) -> None:
        self._draw_more()
        stage, chosen = self._stage, self._stage.document.selection.ids
        theme = stage.style.theme
        with QPainter(self) as painter:
            painter.drawImage(0, 0, self._picture)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for card in self.cards:
                if chosen and not stage.is_ship:
                    grid, slots = card.grid(stage.voyage), slots_by_id(stage.timeline.stowages[card.call])
                    paint_outlines(
                        painter,
                        (grid.box_rect(slots[box]) for box in chosen if box in slots),
                        theme.text,
                        theme,
                    )
                if card.call == stage.playback.call:
                    painter.setPen(QPen(QColor(theme.accent), 2))
                    painter.setBrush(Qt.BrushStyle.NoBrush)
                    painter.drawRoundedRect(card.rect, 8, 8)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if card := self._card_at(event.position()):
            found = self._box_at(card, event.position())
            self._stage.playback.go_to_call(card.call)
            self._stage.document.selection.select([found[0]] if found else [])

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if card := self._card_at(event.position()):
            self._stage.playback.go_to_call(card.call)
            self.opened.emit()

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            text, point = "", QPointF(event.pos())
            if card := self._card_at(point):
                text = tooltip("Double-click to open")
                if found := self._box_at(card, point):
                    text = box_tooltip(self._stage, self._stage.voyage, *found, card.call)
            QToolTip.showText(event.globalPos(), text, self)
            return True
        return super().event(event)

    def _card_at(self, point: QPointF) -> Card | None:
        return next((card for card in self.cards if card.rect.contains(point)), None)

    def _box_at(self, card: Card, point: QPointF) -> tuple[str, Slot] | None:
        slot = None if self._stage.is_ship else card.grid(self._stage.voyage).slot_at(point)
        ids = self._stage.timeline.stowages[card.call][slot.stack] if slot else ()
        return (ids[slot.tier], slot) if slot and slot.tier < len(ids) else None

    def _draw_more(self) -> None:
        """A large plan fills in card by card, so that the window stays alive."""
        stage, ratio = self._stage, self.devicePixelRatioF()
        if (wanted := (stage.frames, stage.style, self.size(), ratio)) != self._drawn_for:
            self._drawn_for = wanted
            self._picture = QImage(self.size() * ratio, QImage.Format.Format_RGB32)
            self._picture.setDevicePixelRatio(ratio)
            self._picture.fill(stage.style.theme.window)
            self.cards = overview_cards(stage.voyage, QRectF(self.rect()).adjusted(1.5, 1.5, -1.5, -1.5))
            self._unpainted = self.cards[::-1]
        budget = _BOXES_AT_A_TIME
        with QPainter(self._picture) as painter:
            while self._unpainted and budget > 0:
                paint_card(painter, self._unpainted.pop(), stage.voyage, stage.timeline.stowages, stage.style)
                budget -= stage.voyage.layout.teu
        if self._unpainted:
            QTimer.singleShot(0, self, self.update)
