"""What the canvas paints over the scene while boxes are held: the targets, the boxes and the verdict."""

from itertools import islice

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter, QPen

from stowage_app.drawing.box import paint_box
from stowage_app.drawing.highlights import paint_outlines
from stowage_app.drawing.text import LEFT, draw_text, font_of, text_width
from stowage_app.drawing.theme import Theme
from stowage_app.model.plan_edits.proposal import Proposal
from stowage_app.model.voyage_edits.stacking import occupant
from stowage_app.ui.bay.canvas import Canvas
from stowage_app.ui.bay.dragging import Drag

_TEXT_SIZE = 13
_CARD_WIDTH = 340
_PADDING = 9
_GHOST = QRectF(0, 0, 46, 36)
_MOST_GHOSTS = 3


class DragOverlay:
    """Keeps the rectangles of the slots tried so far: a general plan has thousands."""

    def __init__(self, canvas: Canvas, drag: Drag) -> None:
        self._canvas, self._drag = canvas, drag
        self._view: tuple[object, ...] = ()
        self._known = 0
        self._free: list[QRectF] = []
        self._swappable: list[QRectF] = []
        self._refused: list[QRectF] = []

    def paint(self, painter: QPainter) -> None:
        drag, style = self._drag, self._canvas.stage.style
        self._catch_up()
        self._paint_targets(painter, style.theme)
        if drag.target is not None and drag.proposal is not None:
            colour = style.theme.good if drag.proposal.legal else style.theme.danger
            paint_outlines(painter, self._canvas.slot_rects(drag.target), colour, style.theme)
        view = QRectF(self._canvas.rect())
        ghost = _GHOST.translated(drag.point + QPointF(8, 8))
        ghost.moveTop(min(ghost.top(), view.bottom() - ghost.height()))
        voyage = self._canvas.stage.document.voyage
        for depth, box in reversed(list(enumerate(drag.boxes[:_MOST_GHOSTS]))):
            if box in voyage.by_id:
                rect = ghost.translated(4 * depth, -4 * depth)
                painter.fillRect(rect.translated(2, 3), QColor(0, 0, 0, 70))
                paint_box(painter, rect, voyage, voyage.by_id[box], style)
        if drag.proposal is not None:
            _paint_verdict(painter, drag.proposal, ghost, view, style.theme)

    def _catch_up(self) -> None:
        canvas, held = self._canvas, self._drag.held
        if (view := (canvas.picture, QRectF(canvas.camera.view))) != self._view:
            self._view, self._known = view, 0
            self._free, self._swappable, self._refused = [], [], []
        new = list(islice(self._drag.verdicts.items(), self._known, None))
        self._known += len(new)
        if held is not None and new:
            taken = {slot for slot, _ in new if occupant(held.stowage, slot)}
            self._free += canvas.rects_of([slot for slot, legal in new if legal and slot not in taken])
            self._swappable += canvas.rects_of([slot for slot, legal in new if legal and slot in taken])
            self._refused += canvas.rects_of([slot for slot, legal in new if not legal and slot in taken])

    def _paint_targets(self, painter: QPainter, theme: Theme) -> None:
        veil, glow = QColor(theme.surface), QColor(theme.good)
        veil.setAlpha(185)
        glow.setAlpha(110)
        lit = [*self._free[:1], *self._swappable[:1]]
        ring = QPen(QColor(theme.good), 2 if lit and lit[0].height() > 16 else 1)
        sources = self._canvas.rects_of(self._drag.held.sources.values()) if self._drag.held else []
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
        for rects, pen, fill in (
            (self._refused, QPen(Qt.PenStyle.NoPen), veil),
            (self._free, ring, glow),
            (self._swappable, ring, QColor(Qt.GlobalColor.transparent)),
            (sources, QPen(QColor(theme.muted), 1.5, Qt.PenStyle.DashLine), QColor(theme.window)),
        ):
            painter.setPen(pen)
            painter.setBrush(fill)
            painter.drawRects(rects)
        painter.restore()


def paint_band(painter: QPainter, band: QRectF, theme: Theme) -> None:
    """The rectangle that is being drawn round boxes to select them."""
    fill = QColor(theme.accent)
    fill.setAlpha(40)
    painter.setPen(QPen(QColor(theme.accent), 1))
    painter.setBrush(fill)
    painter.drawRect(band)


def _paint_verdict(painter: QPainter, proposal: Proposal, ghost: QRectF, view: QRectF, theme: Theme) -> None:
    colour = (
        theme.danger if not proposal.legal else theme.warning if proposal.fee_change_cents > 0 else theme.good
    )
    font, wrap, title_height = font_of(_TEXT_SIZE), Qt.TextFlag.TextWordWrap.value, _TEXT_SIZE * 1.5
    detail = QFontMetricsF(font).boundingRect(QRectF(0, 0, _CARD_WIDTH, view.height()), wrap, proposal.detail)
    width = min(max(detail.width(), text_width(proposal.title, _TEXT_SIZE, True)) + 2, _CARD_WIDTH)
    card = QRectF(0, 0, width + 2 * _PADDING, title_height + detail.height() + 2 * _PADDING)
    below = ghost.bottom() + _PADDING
    card.moveTop(below if below + card.height() < view.bottom() else ghost.top() - card.height() - _PADDING)
    card.moveLeft(max(min(ghost.left(), view.right() - card.width() - 4), view.left() + 4))
    painter.setPen(QPen(QColor(colour), 1.5))
    painter.setBrush(QColor(theme.surface))
    painter.drawRoundedRect(card, 7, 7)
    inner = card.adjusted(_PADDING, _PADDING - 2, -_PADDING, 0)
    title = QRectF(inner.x(), inner.y(), inner.width(), title_height)
    draw_text(
        painter, title, proposal.title, _TEXT_SIZE, theme.text if proposal.legal else colour, True, LEFT
    )
    painter.setFont(font)
    painter.setPen(QColor(colour if proposal.legal else theme.text))
    painter.drawText(inner.adjusted(0, title_height, 0, 0), wrap, proposal.detail)
