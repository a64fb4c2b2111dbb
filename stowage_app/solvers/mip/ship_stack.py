"""The rules of one stack of a ship on leaving one call, as constraints."""

from collections.abc import Callable
from itertools import combinations
from typing import NamedTuple

from stowage_app.model.layout import Layout
from stowage_app.model.openings import is_blocked
from stowage_app.model.ship import STANDARD_HEIGHT_M
from stowage_app.model.slots import End, Slot
from stowage_app.model.stack_rules import LEVEL_M, stack_loads_kg
from stowage_app.model.voyage import Container, Stow, Voyage
from stowage_app.solvers.mip.program import Expression, Program, Variable, total

_MM = 1000


class Placing(NamedTuple):
    """Whether `box`, or a twin of it, is `here` in `slot` on leaving a call.

    It may have `stayed` there through the call, and even be `untouched` since arrival. It is `judged` by the
    rules if it is here and not trusted as cargo on arrival.
    """

    box: Container
    slot: Slot
    here: Expression
    stayed: Expression
    untouched: Expression
    judged: Expression

    def takes(self, tier: int, side: End) -> bool:
        return self.slot.tier == tier and bool(self.slot.end & side)


def sides_of(layout: Layout, stack: int) -> tuple[End, ...]:
    return (End.FORE, End.AFT) if layout.two_ends[stack] else (End.WHOLE,)


def slots_for(voyage: Voyage, box: Container, call: int, home: Slot | None) -> dict[Slot, bool]:
    """Where the box may be on leaving `call`. False marks an arrival slot that does not suit it."""
    layout, length = voyage.layout, voyage.length_of(box)
    slots = {} if home is None else {home: False}
    for index, stack in enumerate(layout.stacks):
        if box.stow and (box.stow == Stow.DECK) != layout.on_deck[index]:
            continue
        for end in layout.ends_for(index, length):
            for tier in range(layout.lowest_tier(index, end), stack.tiers):
                blocked = stack.bars(tier, end) or is_blocked(voyage, Slot(index, tier, end))
                unplugged = box.reefer and not stack.plugs_at(tier)
                if not (blocked or unplugged or (length == 45 and not stack.takes_45_at(tier))):
                    slots[Slot(index, tier, end)] = True
    for pin in voyage.pins:
        if (pin.container, pin.call) == (box.id, call):
            pinned = (pin.stack,) if pin.tier is None else (pin.stack, pin.tier, pin.end)
            slots = {slot: fits for slot, fits in slots.items() if slot[: len(pinned)] == pinned}
    return slots


class ShipStackRules:
    """Each rule binds the box that is judged, given all that is here."""

    def __init__(self, program: Program, voyage: Voyage, stack: int, placings: list[Placing]) -> None:
        self._program, self._require, self._voyage = program, program.require, voyage
        self._stack, self._limits, self._placings = stack, voyage.layout.stacks[stack], placings
        self._sides = sides_of(voyage.layout, stack)
        self._tiers = range(self._limits.tiers)
        self._cells = {
            (tier, side): [each for each in placings if each.takes(tier, side)]
            for tier in self._tiers
            for side in self._sides
        }

    def require_all(self) -> None:
        for side in self._sides:
            self._support(side)
            for low, high in combinations(self._tiers, 2):
                self._stacking(self._cells[low, side], self._cells[high, side])
        self._shared_plugs()
        self._heights()
        self._weights()

    def _support(self, side: End) -> None:
        lowest = self._voyage.layout.lowest_tier(self._stack, side)
        for tier in self._tiers[lowest:]:
            self._require(_here(self._cells[tier, side]) <= 1)
            if tier > lowest:
                self._require(_judged(self._cells[tier, side]) <= _here(self._cells[tier - 1, side]))

    def _stacking(self, low: list[Placing], high: list[Placing]) -> None:
        self._exclude([each for each in low if each.box.on_top], _judged(high))
        short = [each for each in high if each.slot.end is not End.WHOLE]
        self._exclude([each for each in low if each.slot.end is End.WHOLE], _judged(short))
        tolerance = self._voyage.rules.tolerance_kg(self._voyage.layout.on_deck[self._stack])
        if tolerance is None:
            return
        for end, kg in sorted({(each.slot.end, each.box.weight_kg) for each in low}):
            light = [each for each in low if each.slot.end is end and each.box.weight_kg <= kg]
            heavy = [each for each in high if each.slot.end is end and each.box.weight_kg > kg + tolerance]
            self._exclude(light, total(each.here - each.untouched for each in heavy))

    def _shared_plugs(self) -> None:
        """A tier with no plug is offered to no reefer, and one with two has enough."""
        for tier in self._tiers:
            if len(self._sides) == 2 and self._limits.plugs_at(tier) == 1:
                fore, aft = (
                    [each for each in self._cells[tier, side] if each.box.reefer and each.slot.end is side]
                    for side in self._sides
                )
                self._exclude(fore, _judged(aft))
                self._exclude(aft, _judged(fore))

    def _heights(self) -> None:
        """Follows the top of each end upwards. A long box brings both to the same height."""
        if self._limits.max_height_m is None and len(self._sides) == 1:
            return
        tallest = max(STANDARD_HEIGHT_M, *(each.box.height_m for each in self._placings))
        most = float(tallest * _MM) * (len(self._tiers) + max(self._limits.steps))
        steps = zip(self._sides, self._limits.steps, strict=False)
        tops: dict[End, Expression] = {side: float(count * STANDARD_HEIGHT_M * _MM) for side, count in steps}
        for tier in self._tiers:
            feet, tops = tops, {side: self._program.real(most) for side in self._sides}
            cells = {side: self._cells[tier, side] for side in self._sides}
            long = [each for each in cells.get(End.FORE, ()) if each.slot.end is End.WHOLE]
            for side, top in tops.items():
                own = feet[side] + total(float(e.box.height_m * _MM) * e.here for e in cells[side])
                self._require(top >= own)
                self._require(top <= own + most * _here(long))
                if (limit := self._limits.max_height_m) is not None:
                    self._require(top <= float(limit * _MM) + most * (1 - _judged(cells[side])))
            for one, other in (self._sides, self._sides[::-1]) if long else ():
                self._require(tops[one] - tops[other] <= most * (1 - _here(long)))
                self._require(feet[one] - feet[other] <= float(LEVEL_M * _MM) + most * (1 - _judged(long)))

    def _weights(self) -> None:
        """In half kilograms, because a limit counts some boxes by half."""
        limits, two_ends = self._limits, len(self._sides) == 2
        long = self._kg(End.WHOLE) if two_ends else 0
        short = [self._kg(side) for side in self._sides]
        slack = 4 * len(self._tiers) * max(each.box.weight_kg for each in self._placings)
        excused = slack * (1 - self._any(_judged)) if self._arrives_overweight() else 0
        if limits.max_weight_kg is not None:
            self._require(2 * long + total(short) <= 2 * limits.max_weight_kg + excused)
        if limits.max_weight_20_kg is not None:
            if two_ends:
                holds_20 = self._any(lambda cell: _here([e for e in cell if e.slot.end is not End.WHOLE]))
                excused += slack * (1 - holds_20)
            for end in short:
                self._require(2 * end + long <= 2 * limits.max_weight_20_kg + excused)

    def _arrives_overweight(self) -> bool:
        voyage, limits = self._voyage, (self._limits.max_weight_kg, self._limits.max_weight_20_kg)
        loads = stack_loads_kg(voyage, self._stack, voyage.arrival_stowage[self._stack])
        return any(limit is not None and kg > limit for kg, limit in zip(loads, limits, strict=True))

    def _kg(self, end: End) -> Expression:
        return total(each.box.weight_kg * each.here for each in self._placings if each.slot.end is end)

    def _any(self, in_cell: Callable[[list[Placing]], Expression]) -> Variable:
        """A variable that is 1 when this is so of any cell."""
        switch = self._program.integer(1)
        for cell in self._cells.values():
            self._require(in_cell(cell) <= switch)
        return switch

    def _exclude(self, one_cell: list[Placing], other: Expression) -> None:
        if one_cell and len(other):
            self._require(_here(one_cell) + other <= 1)


def _here(placings: list[Placing]) -> Expression:
    return total(each.here for each in placings)


def _judged(placings: list[Placing]) -> Expression:
    return total(each.judged for each in placings)
