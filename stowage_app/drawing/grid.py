"""Where each slot of a bay lies in a picture."""

from dataclasses import dataclass, replace
from math import ceil, floor

from PySide6.QtCore import QPointF, QRectF

from stowage_app.model.slots import Slot, level_count, level_of
from stowage_app.model.voyage import Bay

_WIDEST_CELL = 1.75
_NARROWEST_CELL = 0.95
_GAP = 0.035


def cell_size(width: float, height: float) -> tuple[float, float]:
    """The largest cell within this size that still looks like the end of a container."""
    width, height = max(width, 0.01), max(height, 0.01)
    return min(width, height * _WIDEST_CELL), min(height, width / _NARROWEST_CELL)


@dataclass(frozen=True)
class Grid:
    """Seen from aft: the port side is at `left`. `label_size` is that of row, tier and weight figures."""

    bay: Bay
    stacks: range
    """The stacks that are drawn: all, unless a wide bay is cut into strips."""
    left: float
    floor: float
    cell_width: float
    cell_height: float
    label_size: float

    @property
    def rect(self) -> QRectF:
        height = level_count(self.bay) * self.cell_height
        return QRectF(self.left, self.floor - height, len(self.stacks) * self.cell_width, height)

    def within(self, view: QRectF) -> "Grid":
        """Only the stacks that show in `view`, each where it was."""
        first = max(floor((view.left() - self.left) / self.cell_width), 0)
        last = max(ceil((view.right() - self.left) / self.cell_width), 0)
        return replace(self, stacks=self.stacks[first:last], left=self.left + first * self.cell_width)

    def left_of(self, stack: int) -> float:
        return self.left + (stack - self.stacks.start) * self.cell_width

    def cell(self, slot: Slot) -> QRectF:
        top = self.floor - (level_of(self.bay, slot) + 1) * self.cell_height
        return QRectF(self.left_of(slot.stack), top, self.cell_width, self.cell_height)

    def box_rect(self, slot: Slot) -> QRectF:
        gap = self.cell_height * _GAP
        return self.cell(slot).adjusted(gap * 1.4, gap, -gap * 1.4, -gap / 2)

    def stack_at(self, point: QPointF) -> int | None:
        stack = self.stacks.start + floor((point.x() - self.left) / self.cell_width)
        return stack if stack in self.stacks else None

    def slot_at(self, point: QPointF) -> Slot | None:
        """The tier is not held to the stack's height, since a faulty stack can stand higher."""
        stack = self.stack_at(point)
        if stack is None:
            return None
        tier = floor((self.floor - point.y()) / self.cell_height) - self.bay.stacks[stack].base
        return Slot(stack, tier) if tier >= 0 else None
