"""The bay's slots as seen from aft. A stack is selected by a click and reshaped by dragging its ends."""

from collections.abc import Collection
from dataclasses import replace

from PySide6.QtCore import QPointF, QRectF, QSizeF, Qt, Signal
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from stowage_app.model.limits import MAX_TIERS
from stowage_app.model.slots import level_count, row_number, tier_number
from stowage_app.model.voyage import Bay, Stack
from stowage_app.ui.look.themes import current_theme

_MARGIN = 8
_LABEL_WIDTH, _LABEL_HEIGHT = 20, 14
_LARGEST_CELL = QSizeF(34, 24)


class BayShape(QWidget):
    picked = Signal(int)
    reshaped = Signal(int, object)
    """The index of a stack, and its new shape."""

    def __init__(self, bay: Bay) -> None:
        super().__init__()
        self.bay = bay
        self._selected: Collection[int] = ()
        self._grip: tuple[int, bool, float] | None = None
        """The stack being dragged, whether by its top, and where the drag began."""
        self._dragged: Stack | None = None
        self.setFixedHeight(150)
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.setCursor(Qt.CursorShape.SizeVerCursor)
        self.setAccessibleName("Shape of the bay")
        self.setToolTip("Drag the top or the bottom of a stack. A dot marks a plug.")

    def show_bay(self, bay: Bay) -> None:
        self.bay = bay
        self.update()

    def show_selection(self, stacks: Collection[int]) -> None:
        self._selected = stacks
        self.update()

    def slot_rect(self, stack: int, level: int) -> QRectF:
        """`level` counts from the bay's floor. One spare level leaves room to drag a stack higher."""
        across, levels = max(len(self.bay.stacks), 1), level_count(self.bay) + 1
        room = QRectF(self.rect()).adjusted(_MARGIN + _LABEL_WIDTH, 0, -_MARGIN, -_LABEL_HEIGHT - 4)
        cell = QSizeF(room.width() / across, room.height() / levels).boundedTo(_LARGEST_CELL)
        left = room.center().x() + (stack - across / 2) * cell.width()
        return QRectF(QPointF(left, room.bottom() - (level + 1) * cell.height()), cell)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        at, first = event.position(), self.slot_rect(0, 0)
        index = int((at.x() - first.left()) // first.width())
        if event.button() == Qt.MouseButton.LeftButton and 0 <= index < len(self.bay.stacks):
            stack = self.bay.stacks[index]
            middle = first.bottom() - (stack.base + stack.tiers / 2) * first.height()
            self._grip = index, at.y() <= middle, at.y()
            self.picked.emit(index)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._grip is not None:
            index, by_top, start = self._grip
            rise = round((start - event.position().y()) / self.slot_rect(0, 0).height())
            self._dragged = _stretched(self.bay.stacks[index], by_top, rise) if rise else None
            self.update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        grip, dragged, self._grip, self._dragged = self._grip, self._dragged, None, None
        if grip is not None and dragged is not None:
            self.reshaped.emit(grip[0], dragged)
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        theme = current_theme()
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(QColor(theme.border))
            painter.setBrush(QColor(theme.surface))
            painter.drawRoundedRect(QRectF(self.rect()).adjusted(0.5, 0.5, -0.5, -0.5), 8, 8)
            for index, stack in enumerate(self.bay.stacks):
                held = self._dragged if self._grip and self._grip[0] == index else None
                self._paint_stack(painter, index, held or stack)
            self._paint_numbers(painter)

    def _paint_stack(self, painter: QPainter, index: int, stack: Stack) -> None:
        theme, selected, floor = current_theme(), index in self._selected, self.slot_rect(index, 0)
        gap = min(floor.width(), floor.height()) / 14
        painter.setPen(Qt.PenStyle.NoPen)
        for tier in range(stack.tiers):
            slot = floor.translated(0, -(stack.base + tier) * floor.height()).adjusted(gap, gap, -gap, -gap)
            painter.setBrush(QColor(theme.accent if selected else theme.selection))
            painter.drawRoundedRect(slot, 2 * gap, 2 * gap)
            if tier < stack.plugs:
                painter.setBrush(QColor(theme.on_accent if selected else theme.accent))
                painter.drawEllipse(slot.center(), 2.2 * gap, 2.2 * gap)

    def _paint_numbers(self, painter: QPainter) -> None:
        font, first = self.font(), self.slot_rect(0, 0)
        font.setPixelSize(10)
        painter.setFont(font)
        painter.setPen(QColor(current_theme().muted))
        centred = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip
        for index in range(0, len(self.bay.stacks), 1 + int(16 / first.width())):
            area = QRectF(self.slot_rect(index, 0).bottomLeft(), QSizeF(first.width(), _LABEL_HEIGHT))
            painter.drawText(area, centred, f"{row_number(self.bay, index):02d}")
        for level in range(0, level_count(self.bay), 1 + int(10 / first.height())):
            area = self.slot_rect(0, level)
            area = QRectF(area.left() - _LABEL_WIDTH, area.top(), _LABEL_WIDTH, area.height())
            painter.drawText(area, centred, f"{tier_number(self.bay, level):02d}")


def _stretched(stack: Stack, by_top: bool, rise: int) -> Stack:
    """The other end of the stack stays where it is."""
    if by_top:
        return replace(stack, tiers=min(max(stack.tiers + rise, 1), MAX_TIERS))
    top = stack.base + stack.tiers
    base = max(min(stack.base + rise, top - 1, MAX_TIERS), top - MAX_TIERS, 0)
    return replace(stack, base=base, tiers=top - base)
