"""Where each slot of a bay lies in a picture."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from math import ceil, floor

from PySide6.QtCore import QPointF, QRectF

from stowage_app.drawing.section import Levels, Section, true_levels
from stowage_app.model.slots import End, Slot, placed
from stowage_app.model.voyage import Stowage, Voyage

_WIDEST_CELL = 1.75
_NARROWEST_CELL = 0.95
_GAP = 0.035


def cell_size(width: float, height: float, split: bool = False) -> tuple[float, float]:
    """The largest cell within this size that still looks like the end of a container, or of two."""
    width, height = max(width, 0.01), max(height, 0.01)
    return min(width, height * _WIDEST_CELL * (1.9 if split else 1)), min(height, width / _NARROWEST_CELL)


@dataclass(frozen=True)
class Grid:
    """Seen from aft: the port side is at `left`. `label_size` is that of row, tier and weight figures."""

    section: Section
    columns: range
    """The columns that are drawn: all, unless a wide bay is cut into strips."""
    left: float
    floor: float
    cell_width: float
    cell_height: float
    label_size: float
    end: End | None = None
    """The one end that is drawn. With None, a cell has the fore end at its left and the aft at its right."""
    cargo: tuple[Voyage, Stowage] | None = field(default=None, compare=False)
    _levels: dict[int, Levels] = field(default_factory=dict, init=False, compare=False)
    _lowest: dict[tuple[int, End], QRectF] = field(default_factory=dict, init=False, compare=False)

    @property
    def rect(self) -> QRectF:
        height = self.section.height * self.cell_height
        return QRectF(self.left, self.floor - height, len(self.columns) * self.cell_width, height)

    @property
    def split(self) -> bool:
        return self.end is None and self.section.has_two_ends

    @property
    def stacks(self) -> list[int]:
        first, last = self.columns.start - 1, self.columns.stop
        return [stack for stack, column in self.section.column.items() if first < column < last]

    def laden(self, voyage: Voyage, stowage: Stowage) -> "Grid":
        """With each slot as high as the boxes in and under it make it, if the section has room for that."""
        return replace(self, cargo=(voyage, stowage)) if self.section.true_heights else self

    def within(self, view: QRectF) -> "Grid":
        """Only the columns that show in `view`, each where it was."""
        first = max(floor((view.left() - self.left) / self.cell_width), 0)
        last = max(ceil((view.right() - self.left) / self.cell_width), 0)
        return replace(self, columns=self.columns[first:last], left=self.left + first * self.cell_width)

    def x_of(self, column: float) -> float:
        return self.left + (column - self.columns.start) * self.cell_width

    def y_of(self, level: float) -> float:
        return self.floor - level * self.cell_height

    def left_of(self, stack: int) -> float:
        return self.x_of(self.section.column[stack])

    def shows(self, slot: Slot) -> bool:
        in_sight = self.end is None or slot.end in (self.end, End.WHOLE)
        return in_sight and slot.stack in self.section.column

    def cell(self, slot: Slot) -> QRectF:
        bottom, top = self._span(slot)
        left, width = self.left_of(slot.stack), self.cell_width
        if self.split:
            # Rows stand further apart than the two ends of one row.
            left, width = left + width * 0.03, width * 0.94
            if slot.end != End.WHOLE:
                left, width = left + width / 2 * (slot.end == End.AFT), width / 2
        return QRectF(left, self.y_of(top), width, (top - bottom) * self.cell_height)

    def box_rect(self, slot: Slot) -> QRectF:
        if self.cargo is not None:
            return self._inside(self.cell(slot))
        # A general plan asks for thousands, and a stack's differ only in height.
        stack, tier, end = slot
        if (lowest := self._lowest.get((stack, end))) is None:
            lowest = self._lowest[stack, end] = self._inside(self.cell(Slot(stack, 0, end)))
        return lowest.translated(0, -tier * self.cell_height)

    def boxes(self, stack: int, ids: tuple[str, ...]) -> Iterator[tuple[str, Slot]]:
        """The boxes of a stack that show at this end."""
        for box, tier, end in placed(ids):
            if self.end is None or end in (self.end, End.WHOLE):
                yield box, Slot(stack, tier, end)

    def strip(self, stack: int) -> QRectF:
        """The room of a stack, on whole pixels, so that neighbours neither overlap nor leave a seam."""
        section, left = self.section, self.left_of(stack)
        top, bottom = self.rect.top(), self.floor
        if section.labelled_above(stack):
            bottom = self.y_of(section.deck + section.cover_gap)
        elif section.has_both:
            top = self.y_of(section.deck)
        return QRectF(QPointF(round(left), round(top)), QPointF(round(left + self.cell_width), round(bottom)))

    def cover_rect(self, cover: int) -> QRectF:
        (first, last), deck = self.section.covers[cover], self.section.deck
        gap, thickness = self.cell_width * 0.06, self.section.cover_gap * self.cell_height
        return QRectF(
            self.x_of(first) + gap,
            self.y_of(deck) - thickness * 0.88,
            (last - first) * self.cell_width - 2 * gap,
            thickness * 0.72,
        )

    def stack_at(self, point: QPointF) -> int | None:
        """Above and below the slots too, where the stacks' numbers are."""
        section, level = self.section, (self.floor - point.y()) / self.cell_height
        column = self.columns.start + (point.x() - self.left) / self.cell_width
        on_deck = level >= section.deck
        if not self.columns.start <= column < self.columns.stop:
            return None
        here = [
            stack
            for stack, first in section.column.items()
            if first <= column < first + 1 and (not section.has_both or section.on_deck(stack) == on_deck)
        ]
        beneath = [stack for stack in here if section.floor[stack] <= level]
        return max(beneath or here[:1], key=section.floor.__getitem__, default=None)

    def slot_at(self, point: QPointF) -> Slot | None:
        """At one end. The tier is not held to the stack's height, since a faulty stack can stand higher."""
        stack, level = self.stack_at(point), (self.floor - point.y()) / self.cell_height
        if stack is None or level < self.section.floor[stack]:
            return None
        end = End.WHOLE if self.end is None else self.end
        if self.split:
            end = End.AFT if point.x() - self.left_of(stack) > self.cell_width / 2 else End.FORE
        tier = 0
        while self._span(Slot(stack, tier, end))[1] <= level:
            tier += 1
        return Slot(stack, tier, end)

    def _inside(self, cell: QRectF) -> QRectF:
        gap = max(self.cell_height * _GAP, min(self.cell_height * 0.08, 0.4))
        across = gap * (0.7 if self.split else 1.4)
        return cell.adjusted(across, gap, -across, -gap / 2)

    def _span(self, slot: Slot) -> tuple[float, float]:
        """The levels of a slot's bottom and top."""
        stack, base = slot.stack, self.section.floor[slot.stack]
        if self.cargo is None:
            return base + slot.tier, base + slot.tier + 1
        if stack not in self._levels:
            voyage, stowage = self.cargo
            self._levels[stack] = true_levels(voyage, stowage[stack])
        bottom, top = self._levels[stack].span(slot.tier, slot.end)
        return base + bottom, base + top
