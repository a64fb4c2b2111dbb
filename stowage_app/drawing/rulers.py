"""Tier and row numbers along the edges of a view that is zoomed in past the ship's own."""

from dataclasses import replace

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPainter

from stowage_app.drawing.bay import ROW_MARGIN, TIER_MARGIN, paint_row_numbers, paint_tier_numbers
from stowage_app.drawing.grid import Grid
from stowage_app.drawing.theme import HULL_LABELS, Theme, paints_of


def paint_rulers(painter: QPainter, grid: Grid, view: QRectF, theme: Theme) -> None:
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
