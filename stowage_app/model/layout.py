"""A ship as everything inside reads it: one flat list of stacks, with bays and covers as groups of them."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import accumulate, pairwise

from stowage_app.model.ship import LOWEST_DECK_TIER, Ship, ShipStack, is_on_deck
from stowage_app.model.slots import End, Slot


@dataclass(frozen=True)
class Cover:
    """A hatch cover of the bay with index `bay`, and the stacks under it and on it."""

    bay: int
    name: str
    hold: tuple[int, ...]
    deck: tuple[int, ...]


def row_at(lever: int) -> int:
    """The row `lever` half pitches to starboard. Rows count outwards: even to port, odd to starboard."""
    outwards = (abs(lever) + 1) // 2
    return 2 * outwards - 1 if lever > 0 else 2 * outwards


def across(row: int) -> int:
    """Sorts rows from port to starboard: 04, 02, 00, 01, 03 give -2 to 2."""
    return (row + 1) // 2 if row % 2 else -row // 2


class Layout:
    """Bays, stacks and covers are indexes from 0. `lone_number` is set for a bay planned on its own."""

    def __init__(self, ship: Ship, lone_number: int | None = None) -> None:
        self.ship, self.lone_number = ship, lone_number
        self.stacks: tuple[ShipStack, ...] = tuple(stack for bay in ship.bays for stack in bay.stacks)
        starts = accumulate((len(bay.stacks) for bay in ship.bays), initial=0)
        self.bays = tuple(range(first, stop) for first, stop in pairwise(starts))
        self.bay_of = tuple(bay for bay, stacks in enumerate(self.bays) for _ in stacks)
        self.two_ends = tuple(ship.bays[bay].number % 2 == 0 for bay in self.bay_of)
        self.on_deck = tuple(is_on_deck(stack) for stack in self.stacks)
        if self.lone:
            self.on_deck = (all(self.on_deck),) * len(self.stacks)
        self.empty: tuple[tuple[str, ...], ...] = ((),) * len(self.stacks)
        self.covers, self.covers_of = self._find_covers()

    @property
    def lone(self) -> bool:
        return self.lone_number is not None

    @property
    def noun(self) -> str:
        return "bay" if self.lone else "ship"

    @cached_property
    def teu(self) -> int:
        """The capacity in 20 ft units."""
        return sum(
            max(stack.tiers - step, 0)
            for stack, two in zip(self.stacks, self.two_ends, strict=True)
            for step in stack.steps[: 1 + two]
        )

    def bay_number(self, bay: int) -> int:
        return self.ship.bays[bay].number if self.lone_number is None else self.lone_number

    def ends_for(self, stack: int, length: int) -> tuple[End, ...]:
        """The parts of a tier that a box of this length could take; none if the stack is not for it."""
        if min(length, 40) not in self.stacks[stack].lengths:
            return ()
        if self.two_ends[stack]:
            return (End.FORE, End.AFT) if length == 20 else (End.WHOLE,)
        return (End.WHOLE,) if length == 20 else ()

    def is_20_ft(self, stack: int, end: End) -> bool:
        return end is not End.WHOLE or not self.two_ends[stack]

    def lowest_tier(self, stack: int, end: End) -> int:
        """The first tier above the steps."""
        fore, aft = self.stacks[stack].steps
        if end is End.AFT:
            return aft
        return fore if self.is_20_ft(stack, end) else max(fore, aft)

    def has_slot(self, slot: Slot) -> bool:
        stack, tier, end = slot
        if not 0 <= stack < len(self.stacks) or not (end is End.WHOLE or self.two_ends[stack]):
            return False
        return self.lowest_tier(stack, end) <= tier < self.stacks[stack].tiers

    def slot_code(self, slot: Slot) -> str:
        """Bay, row and tier as files and BAPLIE have them: '0220584'."""
        return f"{self._prefix(slot.stack, slot.end)}{self.stacks[slot.stack].tier_number(slot.tier):02d}"

    def slot_name(self, slot: Slot) -> str:
        """For people. A lone bay drops a leading 0, unless a tier of three digits would make that unclear."""
        if self.lone_number is None:
            return self.slot_code(slot)
        stack = self.stacks[slot.stack]
        tier = stack.tier_number(slot.tier)
        return f"{self.lone_number:0{2 if tier < 100 else 3}d}{stack.row:02d}{tier:02d}"

    def find_slot(self, code: str) -> Slot | None:
        """The inverse of `slot_code`. The slot may lie in a step or above its stack: see `has_slot`."""
        if not (code.isascii() and code.isdigit()):
            return None
        near = None
        for digits in (2, 3):
            for stack, end in self._by_prefix.get(code[:-digits], ()):
                number = int(code[-digits:])
                tier, odd = divmod(number - self.stacks[stack].first_tier, 2)
                if odd or tier < 0:
                    continue
                if tier < self.stacks[stack].tiers:
                    return Slot(stack, tier, end)
                if self.lone or self.on_deck[stack] == (number >= LOWEST_DECK_TIER):
                    near = Slot(stack, tier, end)
        return near

    def stack_label(self, stack: int) -> str:
        """'bay 22 row 04 on deck', or 'stack 2 (row 04)' in a lone bay, whose file counts stacks."""
        row = f"row {self.stacks[stack].row:02d}"
        if self.lone:
            return f"stack {stack + 1} ({row})"
        where = "on deck" if self.on_deck[stack] else "in the hold"
        return f"bay {self.bay_number(self.bay_of[stack]):02d} {row} {where}"

    def cover_label(self, cover: int) -> str:
        return f"cover {self.covers[cover].name} of bay {self.bay_number(self.covers[cover].bay):02d}"

    def clashes(self) -> list[tuple[int, int]]:
        """Pairs of stacks that have a slot's number in common."""
        found = set()
        for sharing in self._by_prefix.values():
            rising = sorted((stack for stack, _ in sharing), key=lambda stack: self.stacks[stack].first_tier)
            for low, high in pairwise(stack for stack in rising if self.stacks[stack].tiers):
                if self.stacks[low].tier_number(self.stacks[low].tiers - 1) >= self.stacks[high].first_tier:
                    found.add((low, high))
        return sorted(found)

    def _prefix(self, stack: int, end: End) -> str:
        number = self.ship.bays[self.bay_of[stack]].number + (0, -1, 1, 0)[end]
        return f"{number:03d}{self.stacks[stack].row:02d}"

    @cached_property
    def _by_prefix(self) -> dict[str, list[tuple[int, End]]]:
        found = defaultdict(list)
        for stack, two in enumerate(self.two_ends):
            for end in End if two else (End.WHOLE,):
                found[self._prefix(stack, end)].append((stack, end))
        return dict(found)

    def _find_covers(self) -> tuple[tuple[Cover, ...], tuple[tuple[int, ...], ...]]:
        touching = defaultdict(list)
        for index, stack in enumerate(self.stacks):
            for name in dict.fromkeys(stack.covers):
                touching[self.bay_of[index], name].append(index)
        covers: list[Cover] = []
        covers_of: list[tuple[int, ...]] = [()] * len(self.stacks)
        for (bay, name), stacks in sorted(touching.items()):
            for index in stacks:
                covers_of[index] += (len(covers),)
            hold, deck = (tuple(s for s in stacks if self.on_deck[s] == side) for side in (False, True))
            covers.append(Cover(bay, name, hold, deck))
        return tuple(covers), tuple(covers_of)


@lru_cache(maxsize=4)
def layout_of(ship: Ship) -> Layout:
    """Every edit of the cargo makes a new voyage on the same ship."""
    return Layout(ship)
