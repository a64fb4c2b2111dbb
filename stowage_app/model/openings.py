"""What a stack can still take, and why a box finds no slot. The checker has the last word on any plan."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from decimal import Decimal
from enum import StrEnum
from math import inf
from typing import NamedTuple

from stowage_app.model.ship import STANDARD_HEIGHT_M
from stowage_app.model.slots import End, Slot, placed
from stowage_app.model.stack_rules import LEVEL_M
from stowage_app.model.voyage import Container, Stow, Voyage


class Opening(NamedTuple):
    """A slot in which a box could be put down, with the most that the limits and the weight order allow."""

    slot: Slot
    lengths: tuple[int, ...]
    on_deck: bool
    plug: bool
    room_m: float
    spare_kg: float
    in_order_kg: float = inf

    @property
    def most_kg(self) -> float:
        return min(self.spare_kg, self.in_order_kg)


class Hindrance(StrEnum):
    NO_ROOM = "no room"
    NO_20 = "no 20 ft slot"
    NO_40 = "no 40 ft slot"
    NO_45 = "no 45 ft slot"
    NO_DECK = "no room on deck"
    NO_HOLD = "no room in the hold"
    NO_PLUG = "no plug"
    TOO_HIGH = "too high"
    TOO_HEAVY = "too heavy"


class _Column(NamedTuple):
    """One end of a stack, `closed` by an over-height box. The weights are of its 20 ft boxes."""

    tier: int
    height_m: Decimal
    kg: int = 0
    lightest_kg: float = inf
    closed: bool = False
    reefer_tiers: tuple[int, ...] = ()


class StackTop(NamedTuple):
    """All that matters about a stack's boxes for the next one. A bay with one end has only `fore`."""

    stack: int
    fore: _Column
    aft: _Column
    long_kg: int = 0
    lightest_long_kg: float = inf

    @classmethod
    def of(cls, voyage: Voyage, stack: int, ids: Sequence[str] = ()) -> "StackTop":
        fore, aft = (_Column(steps, steps * STANDARD_HEIGHT_M) for steps in voyage.layout.stacks[stack].steps)
        top = cls(stack, fore, aft)
        for box, tier, end in placed(ids):
            top = top.with_box(voyage, voyage.by_id[box], tier, end)
        return top

    def with_box(self, voyage: Voyage, box: Container, tier: int, end: End) -> "StackTop":
        stack, fore, aft, long_kg, lightest = self
        kg = box.weight_kg
        if not voyage.layout.is_20_ft(stack, end):
            height = max(fore.height_m, aft.height_m) + box.height_m
            fore, aft = (_Column(tier + 1, height, c.kg, inf, c.closed or box.on_top) for c in (fore, aft))
            return StackTop(stack, fore, aft, long_kg + kg, min(lightest, kg))
        low = aft if end is End.AFT else fore
        high = _Column(
            *(tier + 1, low.height_m + box.height_m, low.kg + kg, min(low.lightest_kg, kg)),
            low.closed or box.on_top,
            (*low.reefer_tiers, tier) if box.reefer else low.reefer_tiers,
        )
        return self._replace(aft=high) if end is End.AFT else self._replace(fore=high)

    def opening_20(self, voyage: Voyage, end: End) -> Opening | None:
        limits = voyage.layout.stacks[self.stack]
        own, other = (self.aft, self.fore) if end is End.AFT else (self.fore, self.aft)
        if self.long_kg or own.closed:
            return None
        spare_kg = min(
            2 * _or_endless(limits.max_weight_kg) - own.kg - other.kg,
            _or_endless(limits.max_weight_20_kg) - own.kg
            if other.kg <= _or_endless(limits.max_weight_20_kg)
            else 0,
        )
        plug = limits.plugs_at(own.tier) > (own.tier in other.reefer_tiers)
        return self._opening(voyage, own, end, (20,), plug, spare_kg, own.lightest_kg)

    def opening_long(self, voyage: Voyage) -> Opening | None:
        limits, fore, aft = voyage.layout.stacks[self.stack], self.fore, self.aft
        if fore.tier != aft.tier or abs(fore.height_m - aft.height_m) > LEVEL_M or fore.closed or aft.closed:
            return None
        spare_kg = _or_endless(limits.max_weight_kg) - (fore.kg + aft.kg + 1) // 2
        if fore.kg or aft.kg:
            spare_kg = min(spare_kg, 2 * (_or_endless(limits.max_weight_20_kg) - max(fore.kg, aft.kg)))
        lengths = (40, 45) if limits.takes_45_at(fore.tier) else (40,)
        higher, plug = fore if fore.height_m > aft.height_m else aft, limits.plugs_at(fore.tier) > 0
        return self._opening(
            voyage, higher, End.WHOLE, lengths, plug, spare_kg - self.long_kg, self.lightest_long_kg
        )

    def openings(self, voyage: Voyage) -> list[Opening]:
        found = [self.opening_20(voyage, end) for end in voyage.layout.ends_for(self.stack, 20)]
        found += [self.opening_long(voyage) for _ in voyage.layout.ends_for(self.stack, 40)]
        return [opening for opening in found if opening is not None]

    def _opening(
        self,
        voyage: Voyage,
        column: _Column,
        end: End,
        lengths: tuple[int, ...],
        plug: bool,
        spare_kg: float,
        lightest_kg: float,
    ) -> Opening | None:
        limits, on_deck = voyage.layout.stacks[self.stack], voyage.layout.on_deck[self.stack]
        slot = Slot(self.stack, column.tier, end)
        if slot.tier >= limits.tiers or limits.bars(slot.tier, end) or is_blocked(voyage, slot):
            return None
        room_m = inf if limits.max_height_m is None else float(limits.max_height_m - column.height_m)
        in_order_kg = lightest_kg + _or_endless(voyage.rules.tolerance_kg(on_deck))
        return Opening(slot, lengths, on_deck, plug, room_m, spare_kg, in_order_kg)


def is_blocked(voyage: Voyage, slot: Slot) -> bool:
    return any(other[:2] == slot[:2] and other.end & slot.end for other in voyage.blocked)


def best_openings(voyage: Voyage, stacks: Iterable[int]) -> Iterator[Opening]:
    """What these stacks could take at best, with nothing beneath to weigh on them. Each sort comes once."""
    layout = voyage.layout
    for index in stacks:
        stack, on_deck = layout.stacks[index], layout.on_deck[index]
        room_m = inf if stack.max_height_m is None else float(stack.max_height_m)
        limit_kg, top = _or_endless(stack.max_weight_kg), Slot(index, stack.tiers - 1)
        tiers = {(tier - stack.first_tier) // 2 for tier in stack.plugs}
        top_plug = max((tier for tier in tiers if 0 <= tier < stack.tiers), default=None)
        for slot, plug in [(top, False)] + ([] if top_plug is None else [(Slot(index, top_plug), True)]):
            if layout.ends_for(index, 20):
                spare_kg = min(2 * limit_kg, _or_endless(stack.max_weight_20_kg))
                yield Opening(slot, (20,), on_deck, plug, room_m, spare_kg)
            if layout.ends_for(index, 40):
                lengths = (40, 45) if stack.takes_45_at(slot.tier) else (40,)
                yield Opening(slot, lengths, on_deck, plug, room_m, limit_kg)


class Vacancies:
    """Says of many boxes, quickly, what keeps each out of all of these openings."""

    def __init__(self, voyage: Voyage, openings: Iterable[Opening]) -> None:
        self._voyage, self._openings = voyage, list({each[1:]: each for each in openings}.values())
        self._by_build: dict[object, tuple[Hindrance, float]] = {}

    def hindrance(self, box: Container) -> Hindrance | None:
        build = box.length, box.stow, box.reefer, box.height_m
        if build not in self._by_build:
            self._by_build[build] = self._sift(box)
        hindrance, most_kg = self._by_build[build]
        return hindrance if box.weight_kg > most_kg else None

    def _sift(self, box: Container) -> tuple[Hindrance, float]:
        length, height_m = self._voyage.length_of(box), float(box.height_m)
        on_deck = box.stow == Stow.DECK
        sieves: list[tuple[Hindrance, Callable[[Opening], bool]]] = [
            (Hindrance.NO_ROOM, lambda each: True),
            (_NO_LENGTH.get(length, Hindrance.NO_ROOM), lambda each: length in each.lengths),
            (
                Hindrance.NO_DECK if on_deck else Hindrance.NO_HOLD,
                lambda e: not box.stow or e.on_deck == on_deck,
            ),
            (Hindrance.NO_PLUG, lambda each: each.plug or not box.reefer),
            (Hindrance.TOO_HIGH, lambda each: each.room_m >= height_m),
        ]
        left: Collection[Opening] = self._openings
        for hindrance, passes in sieves:
            if not (left := list(filter(passes, left))):
                return hindrance, -inf
        return Hindrance.TOO_HEAVY, max(each.most_kg for each in left)


_NO_LENGTH = {20: Hindrance.NO_20, 40: Hindrance.NO_40, 45: Hindrance.NO_45}


def _or_endless(limit: int | None) -> float:
    return inf if limit is None else limit
