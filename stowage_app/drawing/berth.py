"""Where the ship, the quay and the crane lie in a scene. Everything scales with the scene, so it can zoom."""

from collections.abc import Sequence
from math import ceil

from PySide6.QtCore import QRectF

from stowage_app.drawing.bay import FOOTER_HEIGHT, TIER_MARGIN
from stowage_app.drawing.grid import Grid, cell_size, level_count
from stowage_app.model.moves import Move, MoveKind
from stowage_app.model.slots import FIRST_DECK_TIER, Slot
from stowage_app.model.voyage import Bay

_YARD_COLUMNS = 2
_HEADROOM_CELLS = 1.15
_LARGEST_CELL = 13
# In units: what lies beside the cells of the bay and the quay, and what lies above and below them.
_FIXED_WIDTH = 2 * TIER_MARGIN + 9.8
_FIXED_HEIGHT = FOOTER_HEIGHT + 9


class Berth:
    """`unit` is about the height of a label. The yard has room for `most_waiting` restows."""

    def __init__(self, bay: Bay, rect: QRectF, most_waiting: int = 0) -> None:
        stacks, levels = max(len(bay.stacks), 1), level_count(bay)
        self.rect, self.on_deck = rect, bay.first_tier >= FIRST_DECK_TIER - 10
        self.unit = unit = max(min(rect.width() / 68, rect.height() / 44), 0.1)
        yard_columns = _YARD_COLUMNS if most_waiting > 1 and stacks > 4 else 1
        across, down = stacks + 1 + yard_columns, levels + _HEADROOM_CELLS
        width, height = cell_size(
            min((rect.width() - _FIXED_WIDTH * unit) / across, _LARGEST_CELL * unit),
            (rect.height() - _FIXED_HEIGHT * unit) / down,
        )
        spare_width = rect.width() - _FIXED_WIDTH * unit - across * width
        spare_height = rect.height() - _FIXED_HEIGHT * unit - down * height
        wall, label = (TIER_MARGIN + 0.3) * unit, min(unit, max(width * 0.36, unit * 0.7))
        floor = rect.bottom() - (FOOTER_HEIGHT + 2.8) * unit - spare_height * 0.3
        self.grid = Grid(
            bay,
            range(len(bay.stacks)),
            rect.left() + spare_width / 2 + unit * 2.2 + wall,
            floor,
            width,
            height,
            label,
        )
        cells = self.grid.rect
        deck = floor if self.on_deck else cells.top()
        self.hull = QRectF(cells.left() - wall, deck, cells.width() + 2 * wall, 0)
        self.hull.setBottom(floor + (FOOTER_HEIGHT + 1.2) * unit)
        self.quay_left = self.hull.right() + unit * 0.7
        self.quay_top = floor + unit if self.on_deck else floor - cells.height() * 0.36
        self.waterline = self.quay_top + unit * 2.1
        self.travel_top = cells.top() - height * _HEADROOM_CELLS
        """The top of a box that is being carried clear of every stack."""
        self.boom = self.travel_top - unit * 2.2
        """The underside of the crane's boom."""
        box = self.grid.box_rect(Slot(0, 0)) if bay.stacks else QRectF(0, 0, width, height)
        self.truck = QRectF(self.quay_left + unit * 2, 0, box.width(), box.height())
        self.truck.moveBottom(self.quay_top - min(unit * 1.3, height * 0.45))
        self.yard = QRectF(self.truck.right() + unit, cells.top(), yard_columns * width, 0)
        self.yard.setBottom(self.quay_top)
        self.legs = (self.quay_left + unit * 1.1, self.yard.right() + unit * 1.1)
        self._columns = yard_columns
        while self._columns * self._pile_limit() < most_waiting:
            self._columns += 1

    def _yard_cell(self) -> tuple[float, float]:
        width = self.yard.width() / self._columns
        return width, self.grid.cell_height * width / self.grid.cell_width

    def _pile_limit(self) -> int:
        return max(int(self.yard.height() / self._yard_cell()[1]), 1)

    def yard_rects(self, restow_moves: Sequence[Move], waiting: Sequence[str]) -> dict[str, QRectF]:
        """Where each of the `waiting` boxes stands."""
        if not waiting:
            return {}
        width, height = self._yard_cell()
        present, rects = set(waiting), {}
        for column, pile in enumerate(_piles(restow_moves, self._columns, self._pile_limit())):
            for tier, box in enumerate(box for box in pile if box in present):
                cell = QRectF(
                    self.yard.x() + column * width, self.quay_top - (tier + 1) * height, width, height
                )
                rects[box] = cell.adjusted(width * 0.04, height * 0.05, -width * 0.04, 0)
        return rects


def _piles(restow_moves: Sequence[Move], columns: int, limit: int) -> list[list[str]]:
    """Where it can, a box goes on one that returns to the ship later, so that the crane finds it on top."""
    returns = {move.container: turn for turn, move in enumerate(restow_moves)}
    piles: list[list[str]] = [[] for _ in range(columns)]
    limit = max(limit, ceil(len(returns) / columns))
    for move in restow_moves:
        if move.kind is MoveKind.RESTOW_OFF:
            turn = returns[move.container]
            with_room = (pile for pile in piles if len(pile) < limit)
            min(with_room, key=lambda pile: (bool(pile) and returns[pile[-1]] < turn, len(pile))).append(
                move.container
            )
    return piles
