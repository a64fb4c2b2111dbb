"""All in a scene that stands still: sky, water, quay, the crane's frame and the empty ship."""

from dataclasses import replace
from itertools import groupby

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QLinearGradient, QPainter, QPainterPath, QPen

from stowage_app.drawing.bay import ROW_MARGIN, TIER_MARGIN, paint_row_numbers, paint_tier_numbers
from stowage_app.drawing.berth import Berth
from stowage_app.drawing.grid import Grid
from stowage_app.drawing.symbols import paint_restow_tape
from stowage_app.drawing.text import draw_text, fitting_size
from stowage_app.drawing.theme import HULL_LABELS, Paints, Theme, paints_of

# Heights, in units, of the sheds and stacks across the harbour.
_SKYLINE = (2, 3.5, 3.5, 1.5, 5, 2.5, 2.5, 4, 1, 3, 6, 2)


def paint_scenery(painter: QPainter, berth: Berth, view: QRectF, theme: Theme) -> None:
    paints = paints_of(theme)
    paint_harbour(painter, berth.rect, berth.waterline, berth.unit, paints)
    _paint_quay(painter, berth, theme)
    _paint_gantry(painter, berth, paints)
    _paint_hull(painter, berth, view, paints)
    paint_tier_numbers(painter, berth.grid, HULL_LABELS.muted, theme.muted)
    paint_row_numbers(painter, berth.grid, HULL_LABELS.text, theme.text)


def _fill_down(painter: QPainter, rect: QRectF, colours: tuple[str, str]) -> None:
    gradient = QLinearGradient(rect.topLeft(), rect.bottomLeft())
    gradient.setColorAt(0, QColor(colours[0]))
    gradient.setColorAt(1, QColor(colours[1]))
    painter.fillRect(rect, gradient)


def paint_harbour(painter: QPainter, rect: QRectF, level: float, unit: float, paints: Paints) -> None:
    """Sky and skyline above the water's `level`, and ripples under it."""
    _fill_down(painter, QRectF(rect.topLeft(), QPointF(rect.right(), level + 1)), paints.sky)
    step = unit * 2.6
    for index in range(int(rect.width() / step) + 1):
        height, x = _SKYLINE[index % len(_SKYLINE)] * unit, rect.left() + index * step
        painter.fillRect(QRectF(x, level - height, step + 1, height) & rect, QColor(paints.skyline))
    _fill_down(painter, QRectF(QPointF(rect.left(), level), rect.bottomRight()), paints.water)
    painter.setPen(QPen(QColor(255, 255, 255, 46), unit * 0.14, c=Qt.PenCapStyle.RoundCap))
    for row in range(int((rect.bottom() - level) / unit / 1.5)):
        y = level + (row * 1.5 + 0.7) * unit
        for index in range(int(min(rect.width() / unit / 7, 40))):
            x = rect.left() + (index * 7 + (row * 2.7 + index * index * 1.3) % 4.5) * unit
            painter.drawLine(QLineF(x, y, x + unit * (1 + (row + index) % 3 * 0.6), y))


def _paint_quay(painter: QPainter, berth: Berth, theme: Theme) -> None:
    paints, unit = paints_of(theme), berth.unit
    quay = QRectF(QPointF(berth.quay_left, berth.quay_top), berth.rect.bottomRight())
    _fill_down(painter, quay, paints.quay)
    painter.fillRect(
        QRectF(quay.x(), quay.y(), quay.width(), unit * 0.45), QColor(paints.quay[1]).darker(118)
    )
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(QColor("#141a22"))
    painter.drawRoundedRect(
        QRectF(berth.hull.right(), quay.y() + unit * 0.5, unit * 0.7, unit * 1.9), unit / 4, unit / 4
    )
    paint_restow_tape(painter, QRectF(berth.yard.x(), quay.y(), berth.yard.width(), unit * 0.45), False)
    label = QRectF(berth.yard.x() - unit, quay.y() + unit * 0.6, berth.yard.width() + 2 * unit, unit * 1.5)
    draw_text(painter, label, "Restows", fitting_size("Restows", label.width(), unit), theme.text)


def _paint_gantry(painter: QPainter, berth: Berth, paints: Paints) -> None:
    unit, (near, far) = berth.unit, berth.legs
    colour, tip = QColor(paints.crane), berth.hull.left() + unit
    top, tail = berth.boom - unit, far + unit * 1.2
    apex = QPointF(near, max(top - unit * 7, berth.rect.top() + unit * 0.6))
    painter.setPen(QPen(colour, unit * 0.12))
    for x in (tip + (near - tip) * 0.12, tip + (near - tip) * 0.56, tail - unit * 0.4):
        painter.drawLine(apex, QPointF(x, top))
    painter.setPen(QPen(colour, unit * 0.4, c=Qt.PenCapStyle.RoundCap))
    painter.drawLine(apex, QPointF(near, top))
    painter.drawLine(apex, QPointF(near + (far - near) * 0.45, top))
    brace = min((far - near) / 2, (berth.quay_top - berth.boom) / 3)
    faint = QColor(colour)
    faint.setAlpha(110)
    painter.setPen(QPen(faint, unit * 0.3))
    painter.drawLine(QLineF(near, berth.boom + brace, near + brace, berth.boom))
    painter.drawLine(QLineF(far, berth.boom + brace, far - brace, berth.boom))
    for x in (near, far):
        painter.fillRect(QRectF(x - unit * 0.35, top, unit * 0.7, berth.quay_top - top), colour)
        painter.fillRect(
            QRectF(x - unit * 0.65, berth.quay_top - unit * 0.7, unit * 1.3, unit * 0.7), colour.darker(150)
        )
    house = QRectF(far - unit * 2.6, top - unit * 1.3, unit * 3.4, unit * 1.3)
    painter.fillRect(house, colour.darker(125))
    _paint_boom(painter, QRectF(tip, top, tail - tip, unit), colour)


def _paint_boom(painter: QPainter, rect: QRectF, colour: QColor) -> None:
    """A lattice girder."""
    bays = max(round(rect.width() / rect.height()), 1)
    ends = (rect.bottom(), rect.top())
    painter.setPen(QPen(colour, rect.height() * 0.13))
    painter.drawPolyline(
        [QPointF(rect.x() + rect.width() * at / bays, ends[at % 2]) for at in range(bays + 1)]
    )
    painter.setPen(QPen(colour, rect.height() * 0.26, j=Qt.PenJoinStyle.RoundJoin))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.drawRect(rect)


def _paint_hull(painter: QPainter, berth: Berth, view: QRectF, paints: Paints) -> None:
    hull, grid, unit = berth.hull, berth.grid, berth.unit
    bilge = min(unit * 4.2, hull.height(), hull.width() / 2)
    outline = QPainterPath(hull.topLeft())
    outline.lineTo(hull.left(), hull.bottom() - bilge)
    outline.quadTo(hull.bottomLeft(), QPointF(hull.left() + bilge, hull.bottom()))
    outline.lineTo(hull.right() - bilge, hull.bottom())
    outline.quadTo(hull.bottomRight(), QPointF(hull.right(), hull.bottom() - bilge))
    outline.lineTo(hull.topRight())
    painter.fillPath(outline, QColor(paints.hull))
    keel = QPainterPath()
    keel.addRect(QRectF(hull.left(), hull.bottom() - unit * 0.9, hull.width(), unit))
    painter.fillPath(outline.intersected(keel), QColor(paints.keel))
    steps = QPainterPath()
    far_end = grid.floor + 1 if berth.on_deck else hull.top() - 0.5
    # One rectangle for each level run of stacks: a path of hundreds is slow to fill.
    section = grid.section
    lowest = [stack for stack in grid.within(view).stacks if not section.labelled_above(stack)]
    for floor, run in groupby(sorted(lowest, key=grid.left_of), section.floor.__getitem__):
        lefts = [grid.left_of(stack) for stack in run]
        corner = QPointF(lefts[-1] + grid.cell_width, far_end)
        steps.addRect(QRectF(QPointF(lefts[0], grid.y_of(floor)), corner).normalized())
    painter.fillPath(steps, QColor(paints.hull if berth.on_deck else paints.hold))


def paint_rulers(painter: QPainter, grid: Grid, view: QRectF, theme: Theme) -> None:
    """Tier and row numbers along the edges of a view that is zoomed in past the ship's own."""
    cells, hull = grid.rect & view, QColor(paints_of(theme).hull)
    if cells.isEmpty():
        return
    width, height = grid.label_size * TIER_MARGIN, grid.label_size * ROW_MARGIN
    if grid.left - width < view.left():
        painter.fillRect(QRectF(view.left(), cells.top(), width, cells.height()), hull)
        paint_tier_numbers(
            painter, replace(grid, left=view.left() + width), HULL_LABELS.muted, HULL_LABELS.muted
        )
    if grid.floor + height > view.bottom():
        painter.fillRect(QRectF(cells.left(), view.bottom() - height, cells.width(), height), hull)
        paint_row_numbers(painter, replace(grid, floor=view.bottom() - height), HULL_LABELS.text, None)
