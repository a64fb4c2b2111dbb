"""A bay's slots as seen from aft, to select stacks, drag their ends, or paint over with a brush."""

from collections.abc import Callable, Collection
from dataclasses import replace
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, QSizeF, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from stowage_app.model.layout import across
from stowage_app.model.limits import MAX_TIERS
from stowage_app.model.ship import LOWEST_DECK_TIER, ShipBay, ShipStack, is_on_deck
from stowage_app.model.slots import FIRST_DECK_TIER, FIRST_HOLD_TIER
from stowage_app.model.voyage import Voyage
from stowage_app.model.voyage_edits.painting import Area, resized, tier_numbers
from stowage_app.ui.look.themes import current_theme

_MARGIN = 6
_LABEL_WIDTH, _LABEL_HEIGHT = 20, 14
_LARGEST_CELL = QSizeF(34, 24)
_COVERS = -1
"""Stands among the tier numbers for the line between hold and deck."""
_ARROWS: dict[int, tuple[int, int]] = {
    Qt.Key.Key_Left: (-1, 0),
    Qt.Key.Key_Right: (1, 0),
    Qt.Key.Key_Up: (0, 1),
    Qt.Key.Key_Down: (0, -1),
}


class Cell(NamedTuple):
    """A row number and a tier number."""

    row: int
    tier: int


Stroke = Callable[[ShipBay, Cell, Area], ShipBay]
"""A brush's work on a bay, from the cell where it began over an area."""


class BayShape(QWidget):
    """Without a `stroke`, a click selects a stack and a drag stretches it."""

    picked = Signal(int)
    stretched = Signal(int, object)
    """The index of a stack in its bay, and its new shape."""
    painted = Signal(object, object)
    """The cell where a stroke began, and its area."""

    def __init__(self) -> None:
        super().__init__()
        self.bay = ShipBay(1, ())
        self.stroke: Stroke | None = None
        self.stands_out: Callable[[ShipStack], bool] = lambda stack: False
        self._rows: list[int] = []
        self._tiers: list[int] = []
        self._lone = True
        self._selected: Collection[int] = ()
        self._from: Cell | None = None
        self._to: Cell | None = None
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAccessibleName("Shape of the bay")

    def show_bay(self, voyage: Voyage, index: int) -> None:
        """A ship's bay has a spare row and tier all round, to paint new slots in."""
        layout = voyage.layout
        self.bay = layout.ship.bays[index] if index < len(layout.bays) else ShipBay(1, ())
        stacks, self._lone = self.bay.stacks, layout.lone
        if layout.lone:
            self._rows = [stack.row for stack in stacks] or [0]
            self._tiers = _span([t for s in stacks for t in tier_numbers(s)], voyage.bay.first_tier)
        else:
            widest = max((abs(across(stack.row)) for stack in stacks), default=3)
            self._rows = sorted(range(2 * widest + 3), key=across)
            hold, deck = (
                [t for s in stacks if is_on_deck(s) == up for t in tier_numbers(s)] for up in (0, 1)
            )
            below = [tier for tier in _span(hold, FIRST_HOLD_TIER) if tier < LOWEST_DECK_TIER]
            self._tiers = [
                *below,
                _COVERS,
                *_span(deck, max(min(deck, default=FIRST_DECK_TIER) - 2, LOWEST_DECK_TIER)),
            ]
        self.setFixedHeight(150 if layout.lone else 232)
        self.update()

    def show_selection(self, stacks: Collection[int]) -> None:
        self._selected = stacks
        self.update()

    def cell_rect(self, row: int, tier: int) -> QRectF:
        room = QRectF(self.rect()).adjusted(_MARGIN + _LABEL_WIDTH, _MARGIN, -_MARGIN, -_LABEL_HEIGHT - 4)
        size = QSizeF(room.width() / len(self._rows), room.height() / len(self._tiers)).boundedTo(
            _LARGEST_CELL
        )
        left = room.center().x() + (self._rows.index(row) - len(self._rows) / 2) * size.width()
        return QRectF(QPointF(left, room.bottom() - (self._tiers.index(tier) + 1) * size.height()), size)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self._from = self._to = self._cell_at(event.position())
            if self.stroke is None and (index := self._gripped()) is not None:
                self.picked.emit(index)
            self.update()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._from is not None:
            self._to = self._cell_at(event.position())
            self.update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._finish()
        self._to = None

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Arrows move a cursor, with Shift over an area. Space paints it, and Escape abandons a stroke."""
        cursor = self._to or Cell(self._rows[0], self._tiers[0])
        if self.stroke is not None and event.key() in _ARROWS:
            extending = bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier)
            self._from = (self._from or cursor) if extending else None
            self._to = self._cell_beside(cursor, *_ARROWS[event.key()])
        elif self.stroke is not None and event.key() == Qt.Key.Key_Space:
            self._from, self._to = self._from or cursor, cursor
            self._finish()
        elif event.key() == Qt.Key.Key_Escape:
            self._from = self._to = None
        else:
            event.ignore()
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        theme, bay, font = current_theme(), self._shown_bay(), self.font()
        font.setPixelSize(10)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setFont(font)
            painter.setPen(QColor(theme.accent if self.hasFocus() and self.stroke else theme.border))
            painter.setBrush(QColor(theme.surface))
            painter.drawRoundedRect(QRectF(self.rect()).adjusted(0.5, 0.5, -0.5, -0.5), 8, 8)
            if self.stroke is not None:
                self._paint_free_cells(painter)
            for index, stack in enumerate(bay.stacks):
                lit = self.stands_out(stack) if self.stroke else index in self._selected
                self._paint_stack(painter, stack, lit)
            self._paint_covers(painter, bay)
            self._paint_numbers(painter)
            if self.stroke is not None and self._to is not None and self._has(self._to):
                painter.setPen(QPen(QColor(theme.text), 1.5))
                painter.setBrush(Qt.BrushStyle.NoBrush)
                painter.drawRect(self.cell_rect(*self._to) | self.cell_rect(*(self._from or self._to)))

    def _has(self, cell: Cell) -> bool:
        return cell.row in self._rows and cell.tier in self._tiers

    def _cell_at(self, point: QPointF) -> Cell:
        corner = Cell(self._rows[0], self._tiers[0])
        first = self.cell_rect(*corner)
        right, up = (
            (point.x() - first.left()) // first.width(),
            (first.bottom() - point.y()) // first.height(),
        )
        return self._cell_beside(corner, int(right), int(up))

    def _cell_beside(self, cell: Cell, right: int, up: int) -> Cell:
        def stepped(numbers: list[int], number: int, steps: int) -> int:
            start = numbers.index(number) if number in numbers else 0
            return numbers[min(max(start + steps, 0), len(numbers) - 1)]

        return Cell(stepped(self._rows, cell.row, right), stepped(self._tiers, cell.tier, up))

    def _area(self, start: Cell, end: Cell) -> Area:
        def between(numbers: list[int], one: int, other: int) -> list[int]:
            first, last = sorted(map(numbers.index, (one, other)))
            return [number for number in numbers[first : last + 1] if number != _COVERS]

        return Area(between(self._rows, start.row, end.row), between(self._tiers, start.tier, end.tier))

    def _gripped(self) -> int | None:
        if (cell := self._from) is None or cell.tier == _COVERS:
            return None
        deck = cell.tier >= LOWEST_DECK_TIER
        level = (i for i, s in enumerate(self.bay.stacks) if self._lone or is_on_deck(s) == deck)
        return next((index for index in level if self.bay.stacks[index].row == cell.row), None)

    def _stretched(self, index: int) -> ShipStack:
        """The half of the stack that was gripped follows the pointer, and the other end stays."""
        stack, start, end = self.bay.stacks[index], self._from, self._to
        if start is None or end is None or end.tier == _COVERS:
            return stack
        if not self._lone and (end.tier >= LOWEST_DECK_TIER) != is_on_deck(stack):
            return stack
        lowest, highest, rise = stack.first_tier, stack.tier_number(stack.tiers - 1), end.tier - start.tier
        reach = 2 * (MAX_TIERS - 1)
        if 2 * start.tier >= lowest + highest:
            return resized(stack, lowest, min(max(highest + rise, lowest), lowest + reach))
        floor = LOWEST_DECK_TIER if is_on_deck(stack) and not self._lone else self._tiers[0]
        return resized(stack, min(max(lowest + rise, floor, highest - reach), highest), highest)

    def _shown_bay(self) -> ShipBay:
        if self._from is None or self._to is None:
            return self.bay
        if self.stroke is not None:
            return self.stroke(self.bay, self._from, self._area(self._from, self._to))
        held = self._gripped()
        stacks = (self._stretched(i) if i == held else stack for i, stack in enumerate(self.bay.stacks))
        return replace(self.bay, stacks=tuple(stacks))

    def _finish(self) -> None:
        start, end, held = self._from, self._to, self._gripped()
        shape = None if held is None else self._stretched(held)
        self._from = None
        if self.stroke is not None and start is not None and end is not None:
            self.painted.emit(start, self._area(start, end))
        elif held is not None and start != end and shape != self.bay.stacks[held]:
            self.stretched.emit(held, shape)
        self.update()

    def _slot_rect(self, row: int, tier: int) -> QRectF:
        cell = self.cell_rect(row, tier)
        gap = min(cell.width(), cell.height()) / 14
        return cell.adjusted(gap, gap, -gap, -gap)

    def _paint_free_cells(self, painter: QPainter) -> None:
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(QColor(current_theme().window))
        painter.drawRects([self._slot_rect(r, t) for r in self._rows for t in self._tiers if t != _COVERS])

    def _paint_stack(self, painter: QPainter, stack: ShipStack, lit: bool) -> None:
        theme = current_theme()
        fill, ink = QColor(theme.accent), QColor(theme.on_accent if lit else theme.accent)
        fill.setAlpha(255 if lit else 70)
        painter.setPen(Qt.PenStyle.NoPen)
        for tier, number in enumerate(tier_numbers(stack)):
            if not self._has(Cell(stack.row, number)):
                continue
            slot = self._slot_rect(stack.row, number)
            unit = min(slot.width(), slot.height()) / 12
            painter.setBrush(fill)
            painter.drawRoundedRect(slot, 2 * unit, 2 * unit)
            if tier < max(stack.steps):
                painter.setBrush(QColor(theme.muted))
                painter.drawPolygon([slot.topLeft(), slot.bottomLeft(), slot.bottomRight()])
            if stack.takes_45_at(tier):
                painter.fillRect(
                    slot.adjusted(unit, 0, -unit, 2 * unit - slot.height()), QColor(theme.warning)
                )
            painter.setBrush(ink)
            for plug in range(plugs := min(stack.plugs_at(tier), 2)):
                aside = QPointF((plug - (plugs - 1) / 2) * 5.2 * unit, 0)
                painter.drawEllipse(slot.center() + aside, 2.2 * unit, 2.2 * unit)

    def _paint_covers(self, painter: QPainter, bay: ShipBay) -> None:
        """A row that two covers share shows half of each."""
        theme, spans = current_theme(), dict[str, QRectF]()
        for stack in bay.stacks:
            for name in stack.covers if self._has(Cell(stack.row, _COVERS)) else ():
                cell = self.cell_rect(stack.row, _COVERS)
                if len(stack.covers) > 1:
                    cell = QRectF(cell.center().x() - 0.1, cell.top(), 0.2, cell.height())
                spans[name] = spans.get(name, cell) | cell
        for name, span in spans.items():
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(QColor(theme.muted))
            painter.drawRoundedRect(span.adjusted(1, 0.5, -1, -0.5), 3, 3)
            painter.setPen(QColor(theme.surface))
            text = painter.fontMetrics().elidedText(name, Qt.TextElideMode.ElideRight, int(span.width()))
            painter.drawText(span, Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip, text)

    def _paint_numbers(self, painter: QPainter) -> None:
        first = self.cell_rect(self._rows[0], self._tiers[0])
        painter.setPen(QColor(current_theme().muted))
        centred = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip
        for row in self._rows[:: 1 + int(14 / first.width())]:
            area = QRectF(
                self.cell_rect(row, self._tiers[0]).bottomLeft(), QSizeF(first.width(), _LABEL_HEIGHT)
            )
            painter.drawText(area, centred, f"{row:02d}")
        for tier in self._tiers[:: 1 + int(9 / first.height())]:
            if tier != _COVERS:
                area = QRectF(
                    first.left() - _LABEL_WIDTH,
                    self.cell_rect(self._rows[0], tier).top(),
                    _LABEL_WIDTH,
                    first.height(),
                )
                painter.drawText(area, centred, f"{tier:02d}")


def _span(tiers: Collection[int], lowest: int) -> list[int]:
    """Tier numbers from `lowest` or below to one above the highest of `tiers`."""
    return list(range(min([lowest, *tiers]), max(tiers, default=lowest + 4) + 3, 2))
