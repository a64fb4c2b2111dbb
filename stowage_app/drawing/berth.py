"""Where the bay, the quay, the crane and the restows that wait lie in a scene."""

from collections.abc import Sequence
from functools import lru_cache

from PySide6.QtCore import QPointF, QRectF, QSizeF

from stowage_app.drawing.bay import FOOTER_HEIGHT, TIER_MARGIN
from stowage_app.drawing.grid import Grid, cell_size
from stowage_app.drawing.section import Section
from stowage_app.model.slots import End

_YARD_COLUMNS = 2
_HEADROOM_CELLS = 1.15
_LARGEST_CELL = 13
# In units: what lies beside the cells of the ship and the quay, and above and below them.
_WALL = TIER_MARGIN + 0.3
_OPEN_WATER = 2.2
_SHIP_MARGIN = _OPEN_WATER + 2 * _WALL + 0.7
_QUAY_MARGIN = 5.9
_NARROWEST_QUAY = 11
_SKY = 6.2
_UNDER_HOLD = FOOTER_HEIGHT + 2.8
_UNDER_DECK = FOOTER_HEIGHT + 6
_SKY_OVER_A_TALL_BAY = 5.9
_UNDER_A_TALL_BAY = FOOTER_HEIGHT + 1.5
_GAUGE = (9.8, 7)


class Berth:
    """`unit` is about the height of a label. The yard is wider where `most_waiting` restows are several.

    A `zoom` above 1 enlarges the cells, and the scene grows beyond `rect` to hold them.
    """

    def __init__(
        self, section: Section, rect: QRectF, most_waiting: int = 0, zoom: float = 1, end: End | None = None
    ) -> None:
        self.on_deck = not section.has_hold
        self._columns = _YARD_COLUMNS if most_waiting > 1 else 1
        self._lay_out_bay(section, rect, zoom, end)
        self._lay_out_shore()
        self.grids, self.focus, self.cell_width = [self.grid], self.grid.rect, self.grid.cell_width

    def _lay_out_bay(self, section: Section, view: QRectF, zoom: float, end: End | None) -> None:
        stacks, on_quay = section.width, 1 + self._columns
        down, sky, under = (
            section.height + _HEADROOM_CELLS,
            _SKY,
            _UNDER_DECK if self.on_deck else _UNDER_HOLD,
        )
        if section.has_both:
            sky, under = _SKY_OVER_A_TALL_BAY, _UNDER_A_TALL_BAY
        unit = max(min(view.width() / 64, view.height() / 41), 0.1)
        widest = min(
            (view.width() - (_SHIP_MARGIN + _QUAY_MARGIN) * unit) / (stacks + on_quay),
            (view.width() - (_SHIP_MARGIN + _NARROWEST_QUAY) * unit) / stacks,
            _LARGEST_CELL * unit,
        )
        tallest = (view.height() - (sky + under) * unit) / down
        split = end is None and section.has_two_ends
        width, height = (zoom * side for side in cell_size(widest, tallest, split))
        # The slivers of a very wide bay are stretched, so that its tiers can still be told apart.
        height = max(height, min(tallest, unit * 1.4))
        self.unit = unit = unit * zoom**0.2
        quay = max(_QUAY_MARGIN * unit + on_quay * width, _NARROWEST_QUAY * unit)
        needed = QSizeF(_SHIP_MARGIN * unit + stacks * width + quay, (sky + under) * unit + down * height)
        self.rect = QRectF(view.topLeft(), view.size().expandedTo(needed))
        spare = self.rect.size() - needed
        left = view.left() + spare.width() / 2 + (_OPEN_WATER + _WALL) * unit
        floor = self.rect.bottom() - under * unit - spare.height() * 0.35
        label = min(unit, max(width * 0.36, unit * 0.8))
        self.grid = Grid(section, range(stacks), left, floor, width, height, label, end)

    def _lay_out_shore(self) -> None:
        grid, unit = self.grid, self.unit
        floor, width, height, wall = grid.floor, grid.cell_width, grid.cell_height, _WALL * unit
        cells = self.grid.rect
        deck = grid.y_of(grid.section.deck)
        depth = floor - deck
        self.hull = QRectF(cells.left() - wall, deck, cells.width() + 2 * wall, 0)
        self.hull.setBottom(floor + (FOOTER_HEIGHT + (3.6 if self.on_deck else 1.2)) * unit)
        self.quay_left = self.hull.right() + unit * 0.7
        self.quay_top = floor - max(depth * (0.7 if grid.section.has_both else 0.36), min(unit * 2.5, depth))
        self.waterline = self.quay_top + unit * (4 if self.on_deck else 2.1)
        self.travel_top = cells.top() - height * _HEADROOM_CELLS - 2.2 * unit * grid.section.has_both
        """The top of a box that is being carried clear of every stack."""
        self.boom = self.travel_top - unit * 2.2
        """The underside of the crane's boom."""
        box = QSizeF(width - height * 0.1, height * 0.95)
        self.truck = QRectF(self.quay_left + unit * 2, 0, box.width(), box.height())
        self.truck.moveBottom(self.quay_top - min(unit * 1.3, height * 0.45))
        self.yard = QRectF(self.truck.right() + unit, cells.top(), self._columns * width, 0)
        self.yard.setBottom(self.quay_top)
        self.legs = (self.quay_left + unit * 1.1, self.yard.right() + unit * 1.1)
        self.gauge = QRectF(0, 0, _GAUGE[0] * unit, _GAUGE[1] * unit)
        middle = max(sum(self.legs) / 2, self.quay_left + _NARROWEST_QUAY * unit / 2)
        top = max(
            min(floor - unit, self.rect.bottom() - self.gauge.height() - unit / 2), self.quay_top + unit * 2.3
        )
        self.gauge.moveCenter(QPointF(middle, top + self.gauge.height() / 2))

    def yard_rects(self, turns: tuple[str, ...], waiting: Sequence[str]) -> dict[str, QRectF]:
        """Where each of the `waiting` boxes stands. `turns` is as for `_yard_piles`."""
        if not waiting:
            return {}
        piles = _yard_piles(turns, self._columns, self.yard.height() / self.grid.cell_height)
        width = self.yard.width() / len(piles)
        height = self.grid.cell_height * width / self.grid.cell_width
        present, rects = set(waiting), {}
        for column, pile in enumerate(piles):
            for tier, box in enumerate(box for box in pile if box in present):
                cell = QRectF(
                    self.yard.x() + column * width, self.quay_top - (tier + 1) * height, width, height
                )
                rects[box] = cell.adjusted(width * 0.04, height * 0.05, -width * 0.04, 0)
        return rects


@lru_cache(maxsize=4)
def _yard_piles(turns: tuple[str, ...], columns: int, tiers: float) -> list[list[str]]:
    """For a yard of `columns` by `tiers` boxes. If that will not do, there are more piles, drawn smaller.

    `turns` has each box twice: when it comes off the ship and when it goes back.
    """
    count = max(columns, len(_piled(turns, 0, len(turns))))
    while len(piles := _piled(turns, count, max(int(tiers * count / columns), 1))) > count:
        count += 1
    return piles


def _piled(turns: Sequence[str], least: int, height: int) -> list[list[str]]:
    """A box goes only on one that returns to the ship later, so that the crane always finds it on top."""
    returns = {box: turn for turn, box in enumerate(turns)}
    piles: list[list[str]] = []
    for box in dict.fromkeys(turns):
        fitting = [pile for pile in piles if len(pile) < height and returns[pile[-1]] > returns[box]]
        if fitting:
            min(fitting, key=lambda pile: returns[pile[-1]]).append(box)
        else:
            piles.append([box])
    return piles + [[] for _ in range(least - len(piles))]
