"""The shape of a bay's cross-section, in rows across and tiers up. No Qt, so a web page can use it too."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import groupby, pairwise
from math import ceil

from stowage_app.model.layout import Layout, across
from stowage_app.model.ship import HIGH_CUBE_HEIGHT_M, STANDARD_HEIGHT_M
from stowage_app.model.slots import End, placed
from stowage_app.model.voyage import Voyage

_COVER_GAP = 0.55
_HIGH_CUBE = float(HIGH_CUBE_HEIGHT_M / STANDARD_HEIGHT_M)


class Section:
    """A column is one row wide, counted from the port side. A level is one tier high, from the lowest slot.

    With `true_heights` there is room for high cubes. With `alike`, every bay of the ship has the same size.
    """

    def __init__(self, layout: Layout, bay: int, true_heights: bool = False, alike: bool = False) -> None:
        self.layout, self.bay = layout, bay
        self.true_heights = true_heights and not layout.lone
        own = layout.bays[bay] if bay < len(layout.bays) else range(0)
        frame = _frame(layout, range(len(layout.stacks)) if alike else own, self.true_heights)
        self.width, self.height, self.deck, self.cover_gap = frame.width, frame.height, frame.deck, frame.gap
        self.has_hold, self.has_both = frame.deck > 0 or not own, frame.gap > 0
        self.has_two_ends = any(layout.two_ends[s] and 20 in layout.stacks[s].lengths for s in own)
        self.column = {stack: frame.offsets[stack] + (frame.width - 1) / 2 for stack in own}
        self.floor = {stack: frame.floors[stack] for stack in own}
        self.room = {stack: _room(layout, stack, self.true_heights) for stack in own}
        tiers = ((stack, tier) for stack in own for tier in range(layout.stacks[stack].tiers))
        self.tier_labels = sorted(
            {(self.floor[s] + tier, layout.stacks[s].tier_number(tier)) for s, tier in tiers}
        )
        """The level of each tier's floor, with its number."""
        self.covers = self._cover_spans()
        """For each cover's index, the columns that it lies between."""

    @property
    def ends(self) -> tuple[End | None, ...]:
        """The drawings that a printed plan has of this bay."""
        return (End.FORE, End.AFT) if self.has_two_ends else (None,)

    def on_deck(self, stack: int) -> bool:
        return self.layout.on_deck[stack]

    def labelled_above(self, stack: int) -> bool:
        """Whether the stack's row and weight are written over the section, as the deck's are over a hold."""
        return self.has_both and self.layout.on_deck[stack]

    def title(self, end: End | None = None) -> str:
        """'21 (22)' for the fore end of bay 22, where its long boxes are drawn, and '23' for the aft end."""
        number = self.layout.bay_number(self.bay) if self.column else 0
        if end is End.FORE:
            return f"{number - 1:02d} ({number:02d})"
        return f"{number + (end is End.AFT):02d}"

    def _cover_spans(self) -> dict[int, tuple[float, float]]:
        spans = {}
        for index, cover in enumerate(self.layout.covers):
            if cover.bay == self.bay:
                columns = [self.column[stack] for stack in (*cover.hold, *cover.deck)]
                spans[index] = (min(columns), max(columns) + 1)
        # A stack that stands on two covers has the joint under its middle.
        for left, right in pairwise(sorted(spans, key=lambda index: sum(spans[index]))):
            if spans[left][0] < spans[right][0] < spans[left][1] < spans[right][1]:
                joint = (spans[left][1] + spans[right][0]) / 2
                spans[left], spans[right] = (spans[left][0], joint), (joint, spans[right][1])
        return spans


@lru_cache(maxsize=256)
def section_of(layout: Layout, bay: int = 0, true_heights: bool = False, alike: bool = False) -> Section:
    return Section(layout, bay, true_heights, alike)


@dataclass(frozen=True)
class _Frame:
    """`deck` is the level of the top of the hold, and `offsets` are from the centre line."""

    width: int
    height: float
    deck: float
    gap: float
    offsets: dict[int, float]
    floors: dict[int, float]


@lru_cache(maxsize=8)
def _frame(layout: Layout, stacks: range, true_heights: bool) -> _Frame:
    hold, deck = ([stack for stack in stacks if layout.on_deck[stack] == side] for side in (False, True))
    floors: dict[int, float] = {}

    def build(part: Sequence[int], base: float) -> float:
        lowest = min((layout.stacks[stack].first_tier for stack in part), default=0)
        floors.update({stack: base + (layout.stacks[stack].first_tier - lowest) / 2 for stack in part})
        return max((floors[stack] + _room(layout, stack, true_heights) for stack in part), default=base)

    top_of_hold = build(hold, 0)
    gap = _COVER_GAP if hold and (deck or any(layout.covers_of[stack] for stack in hold)) else 0
    # Each bay's deck stands on its covers, whatever number its first tier has.
    decks = (build(list(part), top_of_hold + gap) for _, part in groupby(deck, layout.bay_of.__getitem__))
    height = max(decks, default=top_of_hold + gap)
    offsets = _offsets(layout, stacks)
    width = ceil(2 * max(map(abs, offsets.values()), default=0) + 1)
    return _Frame(width, max(height, 1), top_of_hold, gap, offsets, floors)


def _offsets(layout: Layout, stacks: Iterable[int]) -> dict[int, float]:
    """A hold or a deck with no row 00 has the centre line between two rows."""
    rows = {stack: layout.stacks[stack].row for stack in stacks}
    centred = {(layout.bay_of[stack], layout.on_deck[stack]) for stack, row in rows.items() if row == 0}
    inwards = {
        stack: 0 if (layout.bay_of[stack], layout.on_deck[stack]) in centred else 0.5 for stack in rows
    }
    return {stack: across(row) + inwards[stack] * (-1 if row % 2 else 1) for stack, row in rows.items()}


def _room(layout: Layout, stack: int, true_heights: bool) -> float:
    shape = layout.stacks[stack]
    if not true_heights:
        return shape.tiers
    highest = shape.tiers * _HIGH_CUBE
    allowed = highest if shape.max_height_m is None else float(shape.max_height_m / STANDARD_HEIGHT_M)
    return max(shape.tiers, min(allowed, highest))


@dataclass(frozen=True)
class Levels:
    """The bottom and top of each tier of a laden stack, fore and aft. Above them, tiers are plain."""

    fore: list[tuple[float, float]]
    aft: list[tuple[float, float]]

    def span(self, tier: int, end: End) -> tuple[float, float]:
        if end is End.WHOLE:
            return max(self.span(tier, End.FORE), self.span(tier, End.AFT))
        spans = self.fore if end is End.FORE else self.aft
        if tier < len(spans):
            return spans[tier]
        bottom = (spans[-1][1] if spans else 0) + tier - len(spans)
        return bottom, bottom + 1


def true_levels(voyage: Voyage, ids: Sequence[str]) -> Levels:
    levels = Levels([], [])
    for box, tier, end in placed(ids):
        bottom = levels.span(tier, end)[0]
        top = bottom + float(voyage.by_id[box].height_m / STANDARD_HEIGHT_M)
        for side, spans in ((End.FORE, levels.fore), (End.AFT, levels.aft)):
            while side & end and len(spans) <= tier:
                spans.append((bottom, top) if len(spans) == tier else levels.span(len(spans), side))
    return levels
