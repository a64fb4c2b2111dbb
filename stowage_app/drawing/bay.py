"""The one painter of a bay: slots, boxes, covers, row and tier numbers, and stack weights."""

from collections.abc import Callable, Sequence
from math import ceil

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from stowage_app.drawing.box import is_patch, paint_box, paint_patch
from stowage_app.drawing.grid import Grid, cell_size
from stowage_app.drawing.port_colours import ink_on
from stowage_app.drawing.section import Section, section_of
from stowage_app.drawing.style import NO_MARKS, BayStyle, Marks
from stowage_app.drawing.symbols import paint_blocked, paint_padlock, paint_plug
from stowage_app.drawing.text import SMALLEST_TEXT, draw_text, fitting_size, text_width
from stowage_app.drawing.theme import Theme
from stowage_app.model.slots import End, Slot, placed
from stowage_app.model.stack_rules import stack_loads_kg
from stowage_app.model.units import tonnes
from stowage_app.model.voyage import Container, Stowage, Voyage

TIER_MARGIN = 2.1
FOOTER_HEIGHT = 3.7
"""The room for tier numbers beside a bay and for row numbers and weights under it, in label sizes."""
ROW_MARGIN = 1.7
"""The part of the footer that the row numbers take."""
COVER_COLOUR = "#66768a"
_OUTLINED_FROM = 9
"""Smaller slots are patches: their outlines would drown the cargo."""
_ENDS = {int(end): end for end in End}

BoxPainter = Callable[[QPainter, QRectF, Voyage, Container, BayStyle, Marks, bool, bool], None]


def fit_grid(
    section: Section,
    rect: QRectF,
    columns: range | None = None,
    end: End | None = None,
    smallest_text: int = SMALLEST_TEXT,
) -> Grid:
    """The largest grid that fits in `rect` with its labels, centred."""
    columns = columns or range(section.width)
    across, levels = max(len(columns), 1), section.height
    label = min(rect.width() / (across + 1) * 0.28, rect.height() / (levels + 2) * 0.34, 14)
    label = max(label, smallest_text)
    margin, footer = label * TIER_MARGIN, label * FOOTER_HEIGHT
    header = footer * section.has_both
    width, height = cell_size(
        (rect.width() - margin) / across,
        (rect.height() - footer - header) / levels,
        end is None and section.has_two_ends,
    )
    left = rect.center().x() - (across * width - margin) / 2
    floor = rect.center().y() + (levels * height + header - footer) / 2
    return Grid(section, columns, left, floor, width, height, label, end)


def paint_bay(
    painter: QPainter,
    rect: QRectF,
    voyage: Voyage,
    stowage: Stowage,
    style: BayStyle,
    marks: Marks = NO_MARKS,
    columns: range | None = None,
    *,
    bay: int = 0,
    end: End | None = None,
) -> Grid:
    """One cross-section with all its labels. `columns` cuts a strip out of a wide bay."""
    grid = fit_grid(section_of(voyage.layout, bay), rect, columns, end, style.smallest_text)
    paint_section(painter, grid, voyage, stowage, style, marks)
    return grid


def paint_bay_plan(
    painter: QPainter, rect: QRectF, voyage: Voyage, stowage: Stowage, style: BayStyle, marks: Marks, bay: int
) -> None:
    """The fore and the aft section of a bay side by side, each under its number."""
    section, size = section_of(voyage.layout, bay), max(style.smallest_text * 1.3, 13)
    width = rect.width() / len(section.ends)
    for index, end in enumerate(section.ends):
        room = QRectF(rect.x() + index * width, rect.y(), width, rect.height()).adjusted(0, size * 1.6, 0, 0)
        grid = paint_bay(painter, room, voyage, stowage, style, marks, bay=bay, end=end)
        top = grid.rect.top() - grid.label_size * FOOTER_HEIGHT * section.has_both - size * 1.6
        line = QRectF(grid.left, top, grid.rect.width(), size * 1.6)
        paint_title(
            painter, line, f"Bay {section.title(end)}", size, style.theme.text, bay in marks.locked_bays
        )


def paint_title(painter: QPainter, line: QRectF, text: str, size: float, colour: str, locked: bool) -> None:
    draw_text(painter, line.adjusted(-4 * size, 0, 4 * size, 0), text, size, colour, True)
    if locked:
        left = line.center().x() + text_width(text, size, True) / 2 + size * 0.15
        paint_padlock(painter, QRectF(left, line.center().y() - size * 0.6, size * 1.15, size * 1.15))


def paint_section(
    painter: QPainter, grid: Grid, voyage: Voyage, stowage: Stowage, style: BayStyle, marks: Marks
) -> None:
    theme = style.theme
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    paint_tier_numbers(painter, grid, theme.muted, theme.muted)
    paint_row_numbers(painter, grid, theme.text, theme.text)
    for stack in grid.stacks:
        paint_stack(painter, grid, voyage, stack, stowage[stack], style, marks)
        paint_stack_weight(painter, grid, voyage, stack, stowage[stack], theme, style.smallest_text)
    paint_covers(painter, grid, style, marks.open_covers)
    painter.restore()


def paint_stack(
    painter: QPainter,
    grid: Grid,
    voyage: Voyage,
    stack: int,
    ids: tuple[str, ...],
    style: BayStyle,
    marks: Marks,
    paint: BoxPainter = paint_box,
) -> None:
    shape = voyage.layout.stacks[stack]
    _paint_empty_slots(painter, grid, voyage, stack, ids, style)
    boxes, at_aft = voyage.by_id, grid.end is End.AFT
    patches = is_patch(grid.cell_width * 0.9, grid.cell_height * 0.9, style)
    for box, slot in grid.boxes(stack, ids):
        rect, as_cross = grid.box_rect(slot), at_aft and slot.end is End.WHOLE
        if patches:
            paint_patch(painter, rect, boxes[box], style, marks, as_cross)
        else:
            paint(painter, rect, voyage, boxes[box], style, marks, shape.plugs_at(slot.tier) > 0, as_cross)
    for slot in voyage.blocked:
        if slot.stack == stack and grid.shows(slot):
            paint_blocked(painter, grid.box_rect(slot), QColor(style.theme.danger))


def _paint_empty_slots(
    painter: QPainter, grid: Grid, voyage: Voyage, stack: int, ids: Sequence[str], style: BayStyle
) -> None:
    theme, shape = style.theme, voyage.layout.stacks[stack]
    free = dict.fromkeys(range(shape.tiers), int(grid.end or End.WHOLE))
    for _, tier, end in placed(ids):
        free[tier] = free.get(tier, 0) & ~int(end)
    steps = zip((End.FORE, End.AFT), shape.steps, strict=True)
    for end, count in steps if grid.section.has_two_ends else [(End.WHOLE, shape.steps[0])]:
        for tier in range(min(count, shape.tiers)):
            if free[tier] & end:
                free[tier] &= ~end
                painter.fillRect(grid.cell(Slot(stack, tier, end)), QColor(theme.muted))
    top = grid.y_of(grid.section.floor[stack] + grid.section.room[stack] + 0.05)
    rects = [(tier, grid.box_rect(Slot(stack, tier, _ENDS[ends]))) for tier, ends in free.items() if ends]
    rects = [(tier, rect) for tier, rect in rects if rect.top() >= top]
    if min(grid.cell_width, grid.cell_height) < _OUTLINED_FROM and not style.monochrome:
        patch = QColor(theme.border)
        patch.setAlpha(120)
        for _, rect in rects:
            painter.fillRect(rect, patch)
        return
    painter.setPen(QPen(QColor(theme.border), min(1.0, grid.cell_height / 12)))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.drawRects([rect.adjusted(0.5, 0.5, -0.5, -0.5) for _, rect in rects])
    bolt = min(grid.cell_height * 0.45, 26)
    for tier, rect in rects if shape.plugs else ():
        if shape.plugs_at(tier):
            sign = QRectF(0, 0, bolt * 0.9, bolt)
            sign.moveCenter(rect.center())
            paint_plug(painter, sign, QColor(theme.muted))


def paint_covers(painter: QPainter, grid: Grid, style: BayStyle, opened: frozenset[int]) -> None:
    """A cover that is off shows as its dashed outline."""
    strip = QRectF(grid.rect)
    for cover in grid.section.covers:
        if not (rect := grid.cover_rect(cover) & strip).isEmpty():
            paint_cover(painter, rect, grid.section.layout.covers[cover].name, style, cover in opened)


def paint_cover(painter: QPainter, rect: QRectF, name: str, style: BayStyle, is_open: bool = False) -> None:
    colour = QColor(style.theme.text if style.monochrome else COVER_COLOUR)
    if is_open:
        painter.setPen(QPen(colour, min(rect.height() / 5, 1.2), Qt.PenStyle.DashLine))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.drawRect(rect)
    else:
        painter.fillRect(rect, colour)
    if (size := min(rect.height() * 1.1, 16)) >= style.smallest_text:
        draw_text(painter, rect, name, size, colour if is_open else "#ffffff", True)


def paint_tier_numbers(painter: QPainter, grid: Grid, in_hold: str, on_deck: str) -> None:
    size, height, last = grid.label_size, grid.cell_height, None
    for level, number in grid.section.tier_labels:
        if last is None or (level - last) * height >= size * 1.05:
            last, colour = level, on_deck if level >= grid.section.deck else in_hold
            rect = QRectF(grid.left - size * TIER_MARGIN, grid.y_of(level + 1), size * TIER_MARGIN, height)
            draw_text(painter, rect, f"{number:02d}", size, colour)


def paint_row_numbers(painter: QPainter, grid: Grid, below: str, above: str | None) -> None:
    """Those of the deck go above, unless that colour is None."""
    size, width, section = grid.label_size, grid.cell_width, grid.section
    every = ceil(text_width("0" * len(f"{section.width:02d}"), size, True) * 1.15 / width) or 1
    for stack in grid.stacks:
        colour = above if section.labelled_above(stack) else below
        if colour is not None and int(section.column[stack] - grid.columns.start) % every == 0:
            top = grid.rect.top() - size * ROW_MARGIN if section.labelled_above(stack) else grid.floor
            rect = QRectF(
                grid.left_of(stack) + (1 - every) / 2 * width, top, width * every, size * ROW_MARGIN
            )
            draw_text(painter, rect, f"{section.layout.stacks[stack].row:02d}", size, colour, bold=True)


def stack_load_kg(voyage: Voyage, stack: int, ids: Sequence[str]) -> tuple[int, int | None]:
    """The load with its limit: of a stack's two limits the one that is nearer."""
    shape, loads = voyage.layout.stacks[stack], stack_loads_kg(voyage, stack, ids)
    pairs = zip(loads, (shape.max_weight_kg, shape.max_weight_20_kg), strict=True)
    if limited := [(kg, limit) for kg, limit in pairs if limit]:
        return max(limited, key=lambda pair: pair[0] / pair[1])
    return sum(voyage.by_id[box].weight_kg for box in ids), None


def paint_stack_weight(
    painter: QPainter,
    grid: Grid,
    voyage: Voyage,
    stack: int,
    ids: Sequence[str],
    theme: Theme,
    smallest: int = SMALLEST_TEXT,
) -> None:
    """A bar that fills up to the limit, beside the tonnes. An overweight stack's figure is on a red tag."""
    kg, limit = stack_load_kg(voyage, stack, ids)
    over = limit is not None and kg > limit
    size, width = grid.label_size, grid.cell_width * 0.88
    bar = QRectF(grid.left_of(stack) + grid.cell_width * 0.06, grid.floor + size * 1.75, width, size * 0.3)
    tag = QRectF(bar.left(), bar.bottom() + size * 0.15 if limit else bar.top(), width, size * 1.3)
    if grid.section.labelled_above(stack):
        for part in (bar, tag):
            part.moveBottom(grid.rect.top() - (part.top() - grid.floor))
    if limit:
        painter.fillRect(bar, QColor(theme.border))
        filled = QRectF(bar.left(), bar.top(), width * min(kg / limit, 1), bar.height())
        painter.fillRect(filled, QColor(theme.danger if over else theme.muted))
    if over:
        painter.fillRect(tag, QColor(theme.danger))
    ink = ink_on(QColor(theme.danger)) if over else theme.muted
    for text, widest in _weight_texts(kg, limit):
        if (fitted := fitting_size(widest, grid.cell_width * 0.94, max(size * 0.92, smallest))) >= smallest:
            draw_text(painter, tag.adjusted(-size, 0, size, 0), text, fitted, ink)
            return


def _weight_texts(kg: int, limit: int | None) -> list[tuple[str, str]]:
    """Ever shorter wordings, each with the sample that sizes it, so that neighbours match."""
    whole = str(tonnes(round(kg, -3)))
    if limit is None:
        return [(f"{whole} t", "000 t"), (whole, "000")]
    return [(f"{whole}/{tonnes(round(limit, -3))}", "000/000 "), (whole, "000")]
