"""A likely ship for a BAPLIE, which lists only the slots in use."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field, replace
from itertools import accumulate, pairwise
from statistics import median_high, mode

from stowage_app.files.edi.cells import Cell, Stowed
from stowage_app.model.layout import across
from stowage_app.model.ship import Ship, ShipBay, ShipStack
from stowage_app.model.ship_estimates import with_centres, with_covers
from stowage_app.model.slots import FIRST_DECK_TIER

_TIERS_WITH_PLUGS = 3
_FEWEST_TIERS = 3
_HIGHEST_WRITABLE_TIER = 98
# A longer run of unused bays is more likely a mistyped number than an empty part of the ship.
_LONGEST_GAP = 16

Pairing = dict[tuple[int, bool], int]
"""The ship's bay for each bay number, in the hold and on deck."""


def pair_bays(cells: Collection[Cell]) -> Pairing:
    """Even bays in use take their odd neighbours. The odd bays left pair up, as far as they can."""
    long = Counter((cell.bay, cell.on_deck) for cell in cells if cell.bay % 2 == 0)
    short = {cell.bay for cell in cells if cell.bay % 2}
    pairing: Pairing = {}
    for deck in (False, True):
        bays: dict[int, int] = {}
        for even, _ in sorted(long, key=lambda key: (key[1] != deck, -long[key], key)):
            if even - 1 not in bays and even + 1 not in bays:
                bays |= dict.fromkeys((even - 1, even, even + 1), even)
        for run in _free_runs(bays, short):
            bays |= _paired_run(run, short, open_ended=run[-1] > max(bays, default=0))
        for even, _ in long:
            # One that overlaps a fuller neighbour is no bay of its own.
            bays.setdefault(even, even - 2 if bays.get(even - 2) == even - 2 else even + 2)
        pairing |= {(number, deck): bay for number, bay in bays.items()}
    return pairing


def _free_runs(paired: Collection[int], used: set[int]) -> list[list[int]]:
    known = sorted({-1, *used, *(number for number in paired if number % 2)})
    numbers = {*used}
    for low, high in pairwise(known):
        numbers.update(range(low + 2, high, 2) if high - low <= _LONGEST_GAP + 2 else ())
    runs: list[list[int]] = []
    for number in sorted(numbers.difference(paired)):
        if runs and runs[-1][-1] == number - 2:
            runs[-1].append(number)
        else:
            runs.append([number])
    return runs


def _paired_run(run: list[int], used: set[int], open_ended: bool) -> dict[int, int]:
    """Of an odd count, one stays single: the one that leaves the pairs most alike, or else the foremost."""
    bays: dict[int, int] = {}
    if len(run) % 2:

        def mismatch(index: int) -> tuple[int, bool]:
            rest = [number in used for number in run[:index] + run[index + 1 :]]
            return sum(a != b for a, b in zip(rest[::2], rest[1::2], strict=True)), open_ended and run[
                index
            ] % 4 != 1

        single = run[min(range(0, len(run), 2), key=mismatch)]
        run = [number for number in run if number != single]
        bays |= {single: single} if single in used else {}
    for fore in run[::2]:
        bays |= dict.fromkeys((fore, fore + 1, fore + 2), fore + 1)
    return bays


@dataclass
class _Row:
    """What the cargo shows of one stack."""

    lowest: dict[int, int] = field(default_factory=dict)
    """The lowest tier in use at each end, fore (0) and aft (1)."""
    top: int = 0
    reefers: Counter[int] = field(default_factory=Counter)
    tiers_45: list[int] = field(default_factory=list)

    @property
    def floor(self) -> int:
        return min(self.lowest.values())

    def add(self, each: Stowed, bay: int) -> None:
        number, _, tier = each.cell
        for end in (0, 1) if number == bay else (int(number > bay),):
            self.lowest[end] = min(tier, self.lowest.get(end, tier))
        self.top = max(self.top, tier)
        self.reefers[tier] += each.box.reefer
        self.tiers_45 += [tier] * (each.box.length == 45)


_Rows = dict[int, _Row]


class _Level:
    """The hold or the deck, along the whole ship."""

    def __init__(self, cargo: Iterable[Stowed], pairing: Pairing, deck: bool) -> None:
        self.deck = deck
        self.bays: dict[int, _Rows] = {
            bay: defaultdict(_Row) for bay in sorted({bay for (_, on), bay in pairing.items() if on == deck})
        }
        for each in cargo:
            if each.cell.on_deck == deck:
                bay = pairing[each.cell.bay, deck]
                self.bays[bay][each.cell.row].add(each, bay)
        loaded = [rows for rows in self.bays.values() if rows]
        self.seen = [row for rows in loaded for row in rows.values()]
        middles = [0 in rows for rows in loaded if rows.keys() & {0, 1, 2}]
        self.centre_row = 2 * sum(middles) >= len(middles) > 0
        self.usual_floor = mode(row.floor for row in self.seen) if self.seen else FIRST_DECK_TIER
        self.usual_top = self._usual_top([max(row.top for row in rows.values()) for rows in loaded])
        self.tier_45 = min((tier for row in self.seen for tier in row.tiers_45), default=None)
        self.widths = dict(zip(self.bays, self._widths(), strict=True))

    def _usual_top(self, tops: list[int]) -> int:
        """Holds end at one height, under their covers. On deck there is a tier to spare."""
        least = self.usual_floor + 2 * (_FEWEST_TIERS - 1)
        if self.deck:
            return max(least, min(max(tops, default=0) + 2, _HIGHEST_WRITABLE_TIER))
        return min(max(least, sorted(tops)[3 * len(tops) // 4]), 48) if tops else 0

    def _widths(self) -> list[int]:
        """Rows to each side. A hull has no waist, and a deck keeps its beam to the stern."""
        used = [max((abs(across(row)) for row in rows), default=0) for rows in self.bays.values()]
        from_bow, from_stern = accumulate(used, max), reversed([*accumulate(reversed(used), max)])
        return [fore if self.deck else min(fore, aft) for fore, aft in zip(from_bow, from_stern, strict=True)]

    def stacks(self, bay: int, width: int) -> list[ShipStack]:
        seen = self.bays[bay]
        centre = 0 in seen or (self.centre_row and not self._shuns_centre(seen))
        rows = [*range(2 * width, 0, -2), *[0] * centre, *range(1, 2 * width, 2)]
        return [self._stack(bay, row) for row in rows]

    def _shuns_centre(self, seen: _Rows) -> bool:
        """A bay that is loaded from side to side, but for row 00, has none."""
        return len(seen) >= 4 and seen.keys() == set(range(1, max(seen) + 1))

    def _stack(self, bay: int, row: int) -> ShipStack:
        seen = self.bays[bay]
        own, twin = seen.get(row), seen.get(row and (row + 1 if row % 2 else row - 1))
        both = [each for each in (own, twin) if each]
        floor = both[0].floor if both else self._likely_floor(bay, row)
        top = max(floor, self.usual_top, *(each.top for each in (both if self.deck else seen.values())))
        # A box with nothing under one end stands on a step of the hull.
        fore, aft = ((both[0].lowest.get(end, floor) - floor) // 2 if both else 0 for end in (0, 1))
        plugs = Counter(range(floor, floor + 2 * _TIERS_WITH_PLUGS, 2) if self.deck else ())
        for each in both:
            plugs |= each.reefers
        return ShipStack(
            row=row,
            first_tier=floor,
            tiers=(top - floor) // 2 + 1,
            lengths=(20,) if bay % 2 else (20, 40),
            first_tier_45=None if bay % 2 else self._first_tier_45(floor, top, both),
            steps=(fore, aft),
            plugs=tuple(sorted(tier for tier in plugs.elements() if floor <= tier <= top)),
        )

    def _first_tier_45(self, floor: int, top: int, both: list[_Row]) -> int | None:
        seen = [tier for each in both for tier in each.tiers_45]
        lowest = min(self.tier_45 or 999, self.usual_floor + 2) if self.deck else min(seen, default=None)
        return None if lowest is None or lowest > top else max(lowest, floor)

    def _likely_floor(self, bay: int, row: int) -> int:
        """A deck is flat. A hold is no deeper than the same row of the nearest bay, or than further in."""
        seen, out = self.bays[bay], abs(across(row))
        if self.deck:
            return median_high(each.floor for each in seen.values()) if seen else self.usual_floor
        inner = sorted((abs(across(r)), each.floor) for r, each in seen.items() if abs(across(r)) < out)
        alike = [
            (abs(number - bay), each.floor)
            for number, rows in self.bays.items()
            for other, each in rows.items()
            if abs(across(other)) == out
        ]
        floors = [floor for _, floor in inner[-1:] + sorted(alike)[:1]]
        return max(floors, default=self.usual_floor)


def guess_ship(cargo: Collection[Stowed], pairing: Pairing) -> Ship:
    """Symmetric as far as the cargo allows, with room above and beside it, covers and plugs."""
    hold, deck = _Level(cargo, pairing, deck=False), _Level(cargo, pairing, deck=True)
    if not deck.seen:
        deck.centre_row = hold.centre_row
    bays = []
    for number in sorted({*hold.bays, *deck.bays}):
        stacks, below = [], hold.widths.get(number, 0)
        # Cargo on deck over nothing stands on the engine room or the mooring deck.
        if hold.seen and number in hold.bays and (hold.bays[number] or not deck.bays.get(number)):
            below = max(below, 1, min(deck.widths.get(number, 0), max(hold.widths.values())) - 2)
            stacks += hold.stacks(number, below)
        if number in deck.bays:
            stacks += deck.stacks(number, max(deck.widths[number], below + 1))
        if stacks:
            bays.append(with_covers(ShipBay(number, tuple(stacks))))
    return replace(with_centres(Ship(tuple(bays))), guessed=True)
