"""What the canvas paints over the scene: the selection, and a drag with its targets and its verdict."""

from collections.abc import Iterable, Mapping

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter, QPen

from stowage_app.drawing.box import paint_box, pin_rect
from stowage_app.drawing.frame import Frame
from stowage_app.drawing.grid import Grid
from stowage_app.drawing.style import BayStyle, Marks
from stowage_app.drawing.symbols import paint_pin
from stowage_app.drawing.text import LEFT, draw_text, font_of, text_width
from stowage_app.drawing.theme import Theme
from stowage_app.model.plan_edits.proposal import Proposal
from stowage_app.ui.bay.dragging import Drag

_TEXT_SIZE = 13
_CARD_WIDTH = 340
_PADDING = 9


def paint_outlines(painter: QPainter, rects: Iterable[QRectF], colour: str, theme: Theme) -> None:
    """A ring with a halo, which shows on a box of any colour."""
    painter.setBrush(Qt.BrushStyle.NoBrush)
    if listed := list(rects):
        weight = min(max(listed[0].height() / 16, 1), 3)
        for ink, width in ((theme.surface, weight * 2.2), (colour, weight)):
            painter.setPen(QPen(QColor(ink), width, j=Qt.PenJoinStyle.MiterJoin))
            painter.drawRects(listed)


def paint_selection(painter: QPainter, rects: Mapping[str, QRectF], marks: Marks, theme: Theme) -> None:
    paint_outlines(painter, rects.values(), theme.text, theme)
    # A box is selected as it is pinned, and the ring would hide its pin.
    for box in marks.pinned.intersection(rects):
        paint_pin(painter, pin_rect(rects[box]), monochrome=False)


def paint_drag(
    painter: QPainter, drag: Drag, grid: Grid, view: QRectF, frame: Frame, style: BayStyle
) -> None:
    theme = style.theme
    _paint_targets(painter, drag, grid, frame, theme)
    proposal, ghost = drag.proposal, QRectF(0, 0, max(grid.cell_width, 36), max(grid.cell_height, 26))
    if drag.target is not None and proposal is not None:
        paint_outlines(
            painter, [grid.box_rect(drag.target)], theme.good if proposal.legal else theme.danger, theme
        )
    ghost.moveTopLeft(drag.point - QPointF(ghost.width(), ghost.height()) * 0.2)
    if box := frame.voyage.by_id.get(drag.boxes[0]):
        painter.fillRect(ghost.translated(3, 4), QColor(0, 0, 0, 70))
        paint_box(painter, ghost, frame.voyage, box, style)
    if proposal is not None:
        _paint_verdict(painter, proposal, ghost, view, theme)


def _paint_targets(painter: QPainter, drag: Drag, grid: Grid, frame: Frame, theme: Theme) -> None:
    veil, glow = QColor(theme.window), QColor(theme.good)
    veil.setAlpha(175)
    glow.setAlpha(90)
    lit = []
    for slot, legal in drag.verdicts.items():
        occupied = slot.tier < len(frame.stowage[slot.stack])
        if legal:
            lit.append(grid.box_rect(slot))
        if legal != occupied:
            painter.fillRect(grid.cell(slot) if occupied else grid.box_rect(slot), veil if occupied else glow)
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.setPen(QPen(QColor(theme.good), min(grid.cell_height / 10, 2)))
    painter.drawRects(lit)
    if drag.source is not None:
        painter.setBrush(QColor(theme.window))
        painter.setPen(QPen(QColor(theme.muted), 1.5, Qt.PenStyle.DashLine))
        painter.drawRect(grid.box_rect(drag.source))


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
