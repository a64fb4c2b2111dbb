"""From a profile's 20 ft bays and single slots to a ship of paired bays and stacks."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from decimal import Decimal
from typing import NamedTuple, TypeVar

from stowage_app.model import limits
from stowage_app.model.errors import StowageError
from stowage_app.model.layout import across, layout_of
from stowage_app.model.ship import STANDARD_HEIGHT_M, Ship, ShipBay, ShipStack, is_on_deck
from stowage_app.model.ship_estimates import cover_name, with_covers
from stowage_app.model.slots import End

# Neighbouring 40 ft bays are about 15 m apart; any more has a deckhouse or a funnel in it.
_APART_M = 22
_MILLIMETRE = Decimal("0.001")
_Number = TypeVar("_Number", int, Decimal)
_OVER_THE_HULL = "Some low 40 ft slots of {} are not used: the file has no slot under one of their ends."

_Losses = defaultdict[str, set[int]]
"""For each note on what a voyage cannot hold, the bays that it concerns."""


class SlotData(NamedTuple):
    lengths: frozenset[int]
    plug: bool = False


@dataclass
class RowData:
    """One row of a 20 ft bay. A 40 ft slot is listed in one of its two bays only."""

    slots: dict[int, SlotData] = field(default_factory=dict)
    """By tier number."""
    tcg_m: Decimal | None = None
    floor_m: Decimal | None = None
    max_height_m: Decimal | None = None
    max_weight_kg: dict[int, int] = field(default_factory=dict)
    """By box length."""

    def tiers(self, *lengths: int) -> set[int]:
        return {tier for tier, slot in self.slots.items() if slot.lengths.intersection(lengths)}


@dataclass
class HalfBay:
    """The hold or the deck of one odd bay. It is `paired` with the bay aft (1), forward (-1) or neither."""

    number: int
    on_deck: bool
    paired: int = 0
    lcg_m: Decimal | None = None
    rows: dict[int, RowData] = field(default_factory=dict)
    lids: list[tuple[int, int]] = field(default_factory=list)
    """The port and starboard rows of each hatch cover."""


@dataclass(frozen=True)
class Profile:
    """`notes` say what the file lacks, and what it has that a voyage cannot hold."""

    ship: Ship
    notes: list[str]


def assemble(halves: list[HalfBay], name: str, call_sign: str = "", notes: Iterable[str] = ()) -> Profile:
    grouped: defaultdict[int, list[HalfBay]] = defaultdict(list)
    for half, number in zip(halves, _bay_numbers(halves), strict=True):
        grouped[number].append(half)
    losses: _Losses = defaultdict(set)
    bays, last_lcg = [], None
    for number, members in sorted(grouped.items()):
        if stacks := tuple(_stacks(number, members, losses)):
            lcgs = [half.lcg_m for half in members if half.lcg_m is not None]
            lcg = sum(lcgs) / len(lcgs) if lcgs else None
            apart = lcg is not None and last_lcg is not None and abs(Decimal(lcg) - last_lcg) > _APART_M
            bays.append(_covered(ShipBay(number, stacks, apart), members, losses))
            last_lcg = None if lcg is None else Decimal(lcg)
    ship = Ship(tuple(bays), name, call_sign=call_sign)
    _check(ship)
    other = {
        n for half in halves for row in half.rows.values() for s in row.slots.values() for n in s.lengths
    }
    unused = [f"Its slots for {feet} ft boxes are not used." for feet in sorted(other - {20, 40, 45})]
    lost = [text.format(_bays_named(numbers)) for text, numbers in losses.items()]
    return Profile(ship, [*_lacks(ship), *lost, *unused, *notes])


def _bays_named(numbers: set[int]) -> str:
    return f"bay{'s' * (len(numbers) > 1)} {', '.join(f'{number:02d}' for number in sorted(numbers))}"


def _bay_numbers(halves: list[HalfBay]) -> Iterator[int]:
    """A hold that is not paired stays with its deck, if that is. So does a 40 ft slot with no pairing."""
    evens = {half.number: half.number + half.paired for half in halves if half.paired}
    for half in sorted(halves, key=lambda half: half.number):
        if half.number not in evens and any(row.tiers(40, 45) for row in half.rows.values()):
            taken_aft = evens.get(half.number + 2, half.number + 1) != half.number + 1
            evens[half.number] = half.number - 1 if taken_aft and half.number > 1 else half.number + 1
        if (even := evens.get(half.number)) is not None:
            evens.setdefault(2 * even - half.number, even)
    for half in halves:
        yield (half.number + half.paired if half.paired else evens.get(half.number, half.number)) or 1


def _stacks(number: int, halves: list[HalfBay], losses: _Losses) -> Iterator[ShipStack]:
    for deck in (False, True):
        ends = {int(half.number > number): half for half in halves if half.on_deck == deck}
        for row in sorted({row for half in ends.values() for row in half.rows}, key=across):
            fore, aft = (ends[end].rows.get(row, RowData()) if end in ends else RowData() for end in (0, 1))
            if fore.tiers(20, 40, 45) or aft.tiers(20, 40, 45):
                yield _stack(number, row, fore, fore if number % 2 else aft, losses)


def _stack(bay: int, row: int, fore: RowData, aft: RowData, losses: _Losses) -> ShipStack:
    two_ends = bay % 2 == 0
    long = fore.tiers(40, 45) | aft.tiers(40, 45) if two_ends else set()
    if all(shorts := [end.tiers(20) for end in (fore, aft)]):
        # Where one end is deeper, a length given for the whole stack cannot be meant for its lowest slots.
        low, high = sorted(map(min, shorts))
        if over_the_hull := long.intersection(range(low, high)) if low <= min(long, default=0) else set():
            losses[_OVER_THE_HULL].add(bay)
            long -= over_the_hull
    usable = [short | long for short in shorts]
    first, last = min(usable[0] | usable[1]), max(usable[0] | usable[1])
    tiers = (last - first) // 2 + 1
    steps = [(min(end, default=last + 2) - first) // 2 for end in usable]
    lengths = tuple(feet for feet, found in ((20, any(shorts)), (40, long)) if found)
    open_to = [set(range(first + 2 * step, last + 1, 2)) for step in steps]
    barred = {End.WHOLE: (open_to[0] & open_to[1]) - long} if long else {}
    if any(shorts):
        sides = (End.FORE, End.AFT) if two_ends else (End.WHOLE,)
        barred |= {side: open_to[k] - shorts[k] for k, side in enumerate(sides)}
    ends = [fore, aft][: 1 + two_ends]
    # An end's own figures start at its own lowest slot.
    rises = [(min(end.slots, default=first) - first) // 2 * STANDARD_HEIGHT_M for end in ends]
    heights = [end.max_height_m + up for end, up in zip(ends, rises, strict=True) if end.max_height_m]
    floors = [
        (abs(up), end.floor_m - up) for end, up in zip(ends, rises, strict=True) if end.floor_m is not None
    ]
    return ShipStack(
        row=row,
        first_tier=first,
        tiers=tiers,
        lengths=lengths,
        first_tier_45=min((fore.tiers(45) | aft.tiers(45)) & long, default=None),
        steps=(steps[0], steps[1]),
        max_height_m=_rounded(min(heights, default=None)),
        max_weight_kg=_least(end.max_weight_kg.get(40) or end.max_weight_kg.get(45) for end in ends if long),
        max_weight_20_kg=_least(end.max_weight_kg.get(20) for end in ends if end.tiers(20)),
        plugs=tuple(sorted(t for end in ends for t, s in end.slots.items() if s.plug and first <= t <= last)),
        tcg_m=_rounded(next((end.tcg_m for end in ends if end.tcg_m is not None), None)),
        floor_m=_rounded(min(floors)[1]) if floors else None,
        barred=tuple((tier, end) for end in End for tier in sorted(barred.get(end, ()))),
    )


def _least(values: Iterable[_Number | None]) -> _Number | None:
    return min((value for value in values if value), default=None)


def _rounded(metres: Decimal | None) -> Decimal | None:
    return None if metres is None else Decimal(f"{metres.quantize(_MILLIMETRE).normalize() + 0:f}")


def _covered(bay: ShipBay, halves: list[HalfBay], losses: _Losses) -> ShipBay:
    if all(is_on_deck(stack) for stack in bay.stacks):
        return bay
    hold, deck = (_spans([half for half in halves if half.on_deck == level]) for level in (False, True))
    if not hold and not deck:
        losses["The file has no hatch covers for {}, so those are a guess."].add(bay.number)
        return with_covers(bay)
    if len(hold) != len(deck):
        hold = deck = hold or deck

    def covers(stack: ShipStack) -> tuple[str, ...]:
        on_deck, place = is_on_deck(stack), across(stack.row)
        gaps = [max(port - place, place - starboard, 0) for port, starboard in (deck if on_deck else hold)]
        # A deck row may stand beside the hatch, but a hold row is always reached through a cover.
        return tuple(cover_name(k) for k, gap in enumerate(gaps) if gap == (0 if on_deck else min(gaps)))[:8]

    return replace(bay, stacks=tuple(replace(stack, covers=covers(stack)) for stack in bay.stacks))


def _spans(halves: list[HalfBay]) -> list[tuple[int, int]]:
    """The covers of a bay from port to starboard. One may be wider at one end than at the other."""
    ends = [sorted({tuple(sorted(map(across, lid))) for lid in half.lids}) for half in halves]
    alike = [spans for spans in ends if len(spans) == max(map(len, ends))]
    return [(min(s[0] for s in lid), max(s[1] for s in lid)) for lid in zip(*alike, strict=True)]


def _check(ship: Ship) -> None:
    layout = layout_of(ship)
    if not layout.stacks:
        raise StowageError("it has no slot for a 20, 40 or 45 ft box")
    for count, most, things in (
        (len(ship.bays), limits.MAX_BAYS, "bays"),
        (len(layout.stacks), limits.MAX_SHIP_STACKS, "stacks"),
    ):
        if count > most:
            raise StowageError(f"it has {count:,} {things}; the limit is {most:,} {things}")
    for index, stack in enumerate(layout.stacks):
        sizes = [size for size in (stack.max_height_m, stack.tcg_m, stack.floor_m) if size]
        weights = (stack.max_weight_kg, stack.max_weight_20_kg)
        if stack.tiers > limits.MAX_TIERS:
            raise StowageError(f"{layout.stack_label(index)} is over the limit of {limits.MAX_TIERS} tiers")
        if any(abs(size) > limits.MAX_METRES for size in sizes) or (stack.max_height_m or 0) < 0:
            raise StowageError(f"{layout.stack_label(index)} has a height or a centre that no ship has")
        if any(not 0 <= (kg or 0) <= limits.MAX_STACK_KG for kg in weights):
            raise StowageError(f"{layout.stack_label(index)} has a weight limit that no ship has")
    for one, other in layout.clashes():
        raise StowageError(f"{layout.stack_label(one)} and {layout.stack_label(other)} have slots in common")


def _lacks(ship: Ship) -> Iterator[str]:
    stacks = layout_of(ship).stacks
    for what, so, has in (
        ("stack weights", "weight is not limited", [s.max_weight_kg or s.max_weight_20_kg for s in stacks]),
        ("stack heights", "only the tiers limit height", [s.max_height_m for s in stacks]),
        ("centres (TCG)", "a hull needs them", [s.tcg_m is not None for s in stacks]),
        ("floor heights (VCG)", "a hull needs them", [s.floor_m is not None for s in stacks]),
    ):
        if missing := sum(not each for each in has):
            part = f" for {missing:,} of {len(stacks):,} stacks" if missing < len(stacks) else ""
            yield f"The file has no {what}{part}: {so}."
    if not any(stack.plugs for stack in stacks):
        yield "The file has no reefer plugs: no live reefer can be loaded until you add some."
    if all(stack.first_tier_45 is None for stack in stacks):
        yield "The file has no 45 ft slots: no 45 ft box can be loaded until you add some."
    if any(stack.tier_number(stack.tiers - 1) >= 100 for stack in stacks):
        yield "BAPLIE 2.2 and MOVINS cannot name this ship's tiers from 100 up: block them if you send those."
    yield "The file has no hull data: trim, list, GM and strength are not checked."
