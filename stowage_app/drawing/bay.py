"""A bay plan: slots, boxes, row and tier numbers, and stack weights."""

from collections.abc import Sequence
from math import ceil

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from stowage_app.drawing.box import paint_box
from stowage_app.drawing.grid import Grid, cell_size
from stowage_app.drawing.port_colours import ink_on
from stowage_app.drawing.style import NO_MARKS, BayStyle, Marks
from stowage_app.drawing.symbols import paint_plug
from stowage_app.drawing.text import SMALLEST_TEXT, draw_text, fitting_size, text_width
from stowage_app.drawing.theme import Theme
from stowage_app.model.slots import Slot, level_count, row_number, tier_number
from stowage_app.model.units import tonnes
from stowage_app.model.voyage import Bay, Stowage, Voyage

TIER_MARGIN = 2.1
FOOTER_HEIGHT = 3.7
"""The room for tier numbers beside a bay and for row numbers and weights under it, in label sizes."""
ROW_MARGIN = 1.7
"""The part of the footer that the row numbers take."""


def fit_grid(bay: Bay, rect: QRectF, shown: range | None = None) -> Grid:
    """The largest grid that fits in `rect` with its labels, centred."""
    shown = shown or range(len(bay.stacks))
    stacks, levels = max(len(shown), 1), level_count(bay)
    label = min(max(min(rect.width() / (stacks + 1) * 0.28, rect.height() / (levels + 2) * 0.34), 7), 14)
    margin, footer = label * TIER_MARGIN, label * FOOTER_HEIGHT
    width, height = cell_size((rect.width() - margin) / stacks, (rect.height() - footer) / levels)
    left = rect.center().x() - (stacks * width - margin) / 2
    return Grid(bay, shown, left, rect.center().y() + (levels * height - footer) / 2, width, height, label)


def paint_bay(
    painter: QPainter,
    rect: QRectF,
    voyage: Voyage,
    stowage: Stowage,
    style: BayStyle,
    marks: Marks = NO_MARKS,
    stacks: range | None = None,
) -> Grid:
    grid = fit_grid(voyage.bay, rect, stacks)
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    paint_slots(painter, grid, style.theme)
    paint_tier_numbers(painter, grid, style.theme.muted)
    paint_row_numbers(painter, grid, style.theme.text)
    for stack in grid.stacks:
        ids = stowage[stack]
        _paint_stack(painter, grid, voyage, stack, ids, style, marks)
        paint_stack_weight(painter, grid, voyage, stack, ids, style.theme)
    painter.restore()
    return grid


def paint_slots(painter: QPainter, grid: Grid, theme: Theme) -> None:
    bolt, shapes = min(grid.cell_height * 0.42, 26), grid.bay.stacks
    painter.setPen(QPen(QColor(theme.border), min(1.0, grid.cell_height / 16)))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    for stack in grid.stacks:
        lowest = grid.box_rect(Slot(stack, 0)).adjusted(0.5, 0.5, -0.5, -0.5)
        painter.drawRects(
            [lowest.translated(0, -tier * grid.cell_height) for tier in range(shapes[stack].tiers)]
        )
    for stack in grid.stacks:
        for tier in range(min(shapes[stack].plugs, shapes[stack].tiers)):
            sign = QRectF(0, 0, bolt * 0.9, bolt)
            sign.moveCenter(grid.box_rect(Slot(stack, tier)).center())
            paint_plug(painter, sign, QColor(theme.muted))


def paint_tier_numbers(painter: QPainter, grid: Grid, colour: str) -> None:
    size, height = grid.label_size, grid.cell_height
    for level in range(0, level_count(grid.bay), ceil(size * 1.1 / height)):
        rect = QRectF(
            grid.left - size * TIER_MARGIN, grid.floor - (level + 1) * height, size * TIER_MARGIN, height
        )
        draw_text(painter, rect, f"{tier_number(grid.bay, level):02d}", size, colour)


def paint_row_numbers(painter: QPainter, grid: Grid, colour: str) -> None:
    size, width = grid.label_size, grid.cell_width
    every = ceil(text_width("0" * len(f"{len(grid.bay.stacks):02d}"), size, True) * 1.15 / width) or 1
    for stack in grid.stacks[::every]:
        rect = QRectF(
            grid.left_of(stack) + (1 - every) / 2 * width, grid.floor, width * every, size * ROW_MARGIN
        )
        draw_text(painter, rect, f"{row_number(grid.bay, stack):02d}", size, colour, bold=True)


def _paint_stack(
    painter: QPainter,
    grid: Grid,
    voyage: Voyage,
    stack: int,
    ids: Sequence[str],
    style: BayStyle,
    marks: Marks,
) -> None:
    plugs = grid.bay.stacks[stack].plugs
    for tier, box in enumerate(ids):
        paint_box(
            painter, grid.box_rect(Slot(stack, tier)), voyage, voyage.by_id[box], style, marks, tier < plugs
        )


def paint_stack_weight(
    painter: QPainter, grid: Grid, voyage: Voyage, stack: int, ids: Sequence[str], theme: Theme
) -> None:
    """A bar that fills up to the limit, over the tonnes. An overweight stack's figure is on a red tag."""
    kg, limit = sum(voyage.by_id[box].weight_kg for box in ids), grid.bay.stacks[stack].max_weight_kg
    over = limit is not None and kg > limit
    size, width = grid.label_size, grid.cell_width * 0.88
    bar = QRectF(grid.left_of(stack) + grid.cell_width * 0.06, grid.floor + size * 1.75, width, size * 0.3)
    tag = QRectF(bar.left(), bar.bottom() + size * 0.15 if limit else bar.top(), width, size * 1.3)
    if limit:
        painter.fillRect(bar, QColor(theme.border))
        filled = QRectF(bar.left(), bar.top(), width * min(kg / limit, 1), bar.height())
        painter.fillRect(filled, QColor(theme.danger if over else theme.muted))
    if over:
        painter.fillRect(tag, QColor(theme.danger))
    ink = ink_on(QColor(theme.danger)) if over else theme.muted
    for text, widest in _weight_texts(kg, limit):
        if (fitted := fitting_size(widest, grid.cell_width * 0.94, size * 0.92)) >= SMALLEST_TEXT:
            draw_text(painter, tag.adjusted(-size, 0, size, 0), text, fitted, ink)
            return


def _weight_texts(kg: int, limit: int | None) -> list[tuple[str, str]]:
    """Ever shorter wordings, each with the sample that sizes it, so that neighbours match."""
    whole = str(tonnes(round(kg, -3)))
    if limit is None:
        return [(f"{whole} t", "000 t"), (whole, "000")]
    return [(f"{whole}/{tonnes(round(limit, -2))}", "000/000 "), (whole, "000")]
