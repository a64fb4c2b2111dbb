"""The general plan: every bay as a small cross-section, bow first."""

from collections.abc import Sequence
from math import ceil

from PySide6.QtCore import QPointF, QRectF, QSizeF
from PySide6.QtGui import QPainter

from stowage_app.drawing.bay import (
    ROW_MARGIN,
    TIER_MARGIN,
    paint_covers,
    paint_row_numbers,
    paint_stack,
    paint_tier_numbers,
    paint_title,
)
from stowage_app.drawing.grid import Grid
from stowage_app.drawing.section import Section, section_of
from stowage_app.drawing.style import NO_MARKS, BayStyle, Marks
from stowage_app.model.slots import End
from stowage_app.model.voyage import Stowage, Voyage

# In label sizes.
_TITLE = 1.5
_BETWEEN_ENDS = 0.4
_AROUND = 0.5
_NUMBERED_FROM = 1.25
"""The size of a cell, in label sizes, from which rows and tiers are numbered."""
_MOST_OBLONG = 1.45
_LETTER_SHAPE = 0.8


class GeneralPlan:
    """The two ends of a bay stand together on one card, or if `joined` share the cells of one section.

    A `zoom` above 1 grows the plan beyond `rect`.
    """

    def __init__(
        self,
        voyage: Voyage,
        rect: QRectF,
        bays: Sequence[int] | None = None,
        label_size: float = 9,
        zoom: float = 1,
        whole_pixels: bool = False,
        joined: bool = False,
    ) -> None:
        self._joined = joined
        self._voyage, self._label, self._whole_pixels = voyage, label_size, whole_pixels
        bays = range(len(voyage.layout.bays)) if bays is None else bays
        self._sections = [section_of(voyage.layout, bay, alike=True) for bay in bays]
        self._ends = max((len(self._ends_of(section)) for section in self._sections), default=1)
        self.rect = self.focus = QRectF(rect.topLeft(), rect.size() * zoom)
        self.cards: dict[int, QRectF] = {}
        self.grids: list[Grid] = []
        self.cell, self.numbered = QSizeF(1, 1), False
        if self._sections:
            self._lay_out(max(range(1, len(bays) + 1), key=lambda across: self._merit(rect, across)))

    @property
    def cell_width(self) -> float:
        return self.cell.width()

    def bay_at(self, point: QPointF) -> int | None:
        return next((bay for bay, card in self.cards.items() if card.contains(point)), None)

    def paint(self, painter: QPainter, stowage: Stowage, style: BayStyle, marks: Marks = NO_MARKS) -> None:
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for grid in self.grids:
            self.paint_labels(painter, grid, style, marks)
            paint_covers(painter, grid, style, marks.open_covers)
            for stack in grid.stacks:
                paint_stack(painter, grid, self._voyage, stack, stowage[stack], style, marks)
        painter.restore()

    def paint_labels(self, painter: QPainter, grid: Grid, style: BayStyle, marks: Marks) -> None:
        theme, size, section = style.theme, self._label, grid.section
        top = grid.rect.top() - size * (_TITLE + ROW_MARGIN * (self.numbered and section.has_both))
        line = QRectF(grid.left, top, grid.rect.width(), size * _TITLE)
        first = grid.end is not End.AFT
        locked = first and section.bay in marks.locked_bays
        paint_title(
            painter, line, section.title(grid.end), size * 1.1, theme.text if first else theme.muted, locked
        )
        if self.numbered:
            paint_row_numbers(painter, grid, theme.muted, theme.muted)
            if first:
                paint_tier_numbers(painter, grid, theme.muted, theme.muted)

    def _ends_of(self, section: Section) -> tuple[End | None, ...]:
        return (None,) if self._joined else section.ends

    def _card_size(self, rect: QRectF, across: int) -> QSizeF:
        return QSizeF(rect.width() / across, rect.height() / ceil(len(self._sections) / across))

    def _margins(self, numbered: bool) -> QSizeF:
        beside = 4 * _AROUND + _BETWEEN_ENDS * (self._ends - 1) + (TIER_MARGIN - _AROUND) * numbered
        rows = ROW_MARGIN * (1 + self._sections[0].has_both) * numbered
        return QSizeF(beside, 2.2 * _AROUND + _TITLE + rows) * self._label

    def _cell(self, card: QSizeF, numbered: bool) -> QSizeF:
        room, shape = card - self._margins(numbered), self._sections[0]
        width, height = (
            max(room.width() / self._ends / shape.width, 0.05),
            max(room.height() / shape.height, 0.05),
        )
        if self._whole_pixels and min(width, height) >= 2:
            width, height = int(width), int(height)
            return QSizeF(min(width, round(height * _MOST_OBLONG)), min(height, round(width * _MOST_OBLONG)))
        widest = _MOST_OBLONG * (1 + self._joined)
        return QSizeF(min(width, height * widest), min(height, width * _MOST_OBLONG))

    def _merit(self, rect: QRectF, across: int) -> float:
        cell = self._cell(self._card_size(rect, across), False)
        if self._joined:
            # Each half of a cell is to hold a letter, which is narrower than it is high.
            return min(cell.width() / 2 / _LETTER_SHAPE, cell.height())
        return cell.width() * cell.height()

    def _lay_out(self, across: int) -> None:
        size, label = self._card_size(self.rect, across), self._label
        cell = self._cell(size, True)
        self.numbered = numbered = min(cell.width(), cell.height()) >= label * _NUMBERED_FROM
        self.cell = cell = cell if numbered else self._cell(size, False)
        for index, section in enumerate(self._sections):
            row, column = divmod(index, across)
            card = QRectF(self.rect.topLeft() + QPointF(column * size.width(), row * size.height()), size)
            self.cards[section.bay] = card.adjusted(*(way * label * _AROUND / 2 for way in (1, 1, -1, -1)))
            step = section.width * cell.width() + label * _BETWEEN_ENDS
            beside = label * ((TIER_MARGIN - _AROUND) * numbered + _BETWEEN_ENDS)
            left = card.center().x() - (len(self._ends_of(section)) * step - beside) / 2
            above = label * (_TITLE - _AROUND - ROW_MARGIN * (numbered and not section.has_both))
            floor = card.center().y() + (section.height * cell.height() + above) / 2
            if self._whole_pixels:
                left, floor, step = round(left), round(floor), round(step)
            self.grids += [
                Grid(
                    section,
                    range(section.width),
                    left + at * step,
                    floor,
                    cell.width(),
                    cell.height(),
                    label,
                    end,
                )
                for at, end in enumerate(self._ends_of(section))
            ]
