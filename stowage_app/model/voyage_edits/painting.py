"""Shaping one bay of a ship: painting slots, plugs, covers and limits over an area, and mirroring a side."""

from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import chain, count
from string import ascii_uppercase
from typing import Any

from stowage_app.model.layout import across
from stowage_app.model.ship import LOWEST_DECK_TIER, STANDARD_HEIGHT_M, ShipBay, ShipStack, is_on_deck

_ROW_PITCH_M = Decimal("2.5")


@dataclass(frozen=True)
class Area:
    """Row numbers and tier numbers, in the hold, on deck or both."""

    rows: Collection[int]
    tiers: Collection[int]

    def tiers_of(self, stack: ShipStack) -> list[int]:
        """The stack's slots in the area, as tier numbers."""
        return [tier for tier in tier_numbers(stack) if tier in self.tiers] if stack.row in self.rows else []


def tier_numbers(stack: ShipStack) -> range:
    return range(stack.first_tier, stack.tier_number(stack.tiers), 2)


def resized(stack: ShipStack, lowest: int, highest: int) -> ShipStack:
    """The stack from one tier number to another. Its floor and its headroom follow its lowest slot."""
    risen = (lowest - stack.first_tier) // 2
    rise, tiers = risen * STANDARD_HEIGHT_M, (highest - lowest) // 2 + 1
    fore, aft = (min(max(step - risen, 0), tiers) if step else 0 for step in stack.steps)
    return replace(
        stack,
        first_tier=lowest,
        tiers=tiers,
        steps=(fore, aft),
        plugs=tuple(tier for tier in stack.plugs if lowest <= tier <= highest),
        barred=tuple(slot for slot in stack.barred if lowest <= slot[0] <= highest),
        floor_m=stack.floor_m and max(stack.floor_m + rise, Decimal(0)),
        max_height_m=stack.max_height_m and max(stack.max_height_m - rise, STANDARD_HEIGHT_M),
    )


def add_slots(bay: ShipBay, area: Area) -> ShipBay:
    """A stack has no gaps, so it grows to reach the area. A new stack takes after its nearest neighbour."""
    stacks = list(bay.stacks)
    for deck in (False, True):
        tiers = [tier for tier in area.tiers if (tier >= LOWEST_DECK_TIER) == deck]
        for row in area.rows if tiers else ():
            here = (at for at, each in enumerate(stacks) if (each.row, is_on_deck(each)) == (row, deck))
            if (index := next(here, None)) is None:
                stacks.append(resized(_new_stack(bay, row, min(tiers)), min(tiers), max(tiers)))
            else:
                reach = [*tiers, *tier_numbers(stacks[index])]
                stacks[index] = resized(stacks[index], min(reach), max(reach))
    return _with_stacks(bay, stacks)


def remove_slots(bay: ShipBay, area: Area) -> ShipBay:
    """A stack loses its lowest slots if the area has them, or else all from the area up."""

    def cut(stack: ShipStack) -> Iterator[ShipStack]:
        tiers, hit = tier_numbers(stack), area.tiers_of(stack)
        if not hit:
            yield stack
        elif hit[0] > tiers[0]:
            yield resized(stack, tiers[0], hit[0] - 2)
        elif hit[-1] < tiers[-1]:
            yield resized(stack, hit[-1] + 2, tiers[-1])

    return _with_stacks(bay, [left for stack in bay.stacks for left in cut(stack)])


def set_plugs(bay: ShipBay, area: Area, each_tier: int) -> ShipBay:
    def plugged(stack: ShipStack, hit: list[int]) -> ShipStack:
        others = [tier for tier in stack.plugs if tier not in hit]
        return replace(stack, plugs=tuple(sorted(others + hit * each_tier)))

    return _painted(bay, area, plugged)


def set_45_ft(bay: ShipBay, area: Area, allowed: bool) -> ShipBay:
    """A stack takes 45 ft boxes from some tier up: from the area's lowest, or only above its highest."""

    def lengthened(stack: ShipStack, hit: list[int]) -> ShipStack:
        if allowed:
            return replace(stack, first_tier_45=hit[0])
        if stack.first_tier_45 is None or hit[-1] == tier_numbers(stack)[-1]:
            return replace(stack, first_tier_45=None)
        return replace(stack, first_tier_45=max(stack.first_tier_45, hit[-1] + 2))

    return _painted(bay, area, lengthened)


def set_cover(bay: ShipBay, area: Area, name: str) -> ShipBay:
    """One cover, or none, between the hold and the deck of the area's rows."""
    covers = (name,) if name else ()
    stacks = (replace(stack, covers=covers) if stack.row in area.rows else stack for stack in bay.stacks)
    return replace(bay, stacks=tuple(stacks))


def set_limits(bay: ShipBay, area: Area, **fields: Any) -> ShipBay:
    """New lengths hold for all tiers of a stack."""
    fields |= {"barred": ()} if "lengths" in fields else {}
    return _painted(bay, area, lambda stack, _: replace(stack, **fields))


def unused_cover_names(taken: Collection[str]) -> Iterator[str]:
    names = (letter * times for times in count(1) for letter in ascii_uppercase)
    return (name for name in names if name not in taken)


def mirrored(bay: ShipBay, *, from_port: bool) -> ShipBay:
    """The other side becomes the mirror image of this one, with covers of its own."""
    side = -1 if from_port else 1
    kept = [stack for stack in bay.stacks if across(stack.row) * side > 0]
    centre = [stack for stack in bay.stacks if stack.row == 0]
    inner = min((abs(across(stack.row)) for stack in kept), default=0)
    opposite = [stack for stack in bay.stacks if across(stack.row) == -side * inner]
    # A cover across the centre line is its own mirror image.
    spanning = {n for stack in centre or opposite if len(stack.covers) == 1 for n in stack.covers}
    names = dict.fromkeys(name for stack in kept for name in stack.covers if name not in spanning)
    taken = {*names, *spanning}
    # The other side keeps the names that it has, so a symmetric bay stays as it is.
    others = {(stack.row - side, is_on_deck(stack)): stack.covers for stack in bay.stacks}
    facing = (n for s in kept for n in others.get((s.row, is_on_deck(s)), ()) if n not in taken)
    theirs = list(dict.fromkeys(facing))
    twins = dict(zip(names, chain(theirs, unused_cover_names({*taken, *theirs})), strict=False))
    images = [
        replace(
            stack,
            row=stack.row + side,
            tcg_m=stack.tcg_m and -stack.tcg_m,
            covers=tuple(twins.get(name, name) for name in stack.covers),
        )
        for stack in kept
    ]
    for index, stack in enumerate(centre):
        if shared := next((name for name in stack.covers if name in twins), None):
            centre[index] = replace(stack, covers=(shared, twins[shared]))
    return _with_stacks(bay, [*kept, *centre, *images])


def _painted(bay: ShipBay, area: Area, paint: Callable[[ShipStack, list[int]], ShipStack]) -> ShipBay:
    stacks = (paint(stack, hit) if (hit := area.tiers_of(stack)) else stack for stack in bay.stacks)
    return replace(bay, stacks=tuple(stacks))


def _with_stacks(bay: ShipBay, stacks: Iterable[ShipStack]) -> ShipBay:
    """Stacks that were there keep their order, which pins in a file count by. New ones follow."""
    order = {(stack.row, is_on_deck(stack)): index for index, stack in enumerate(bay.stacks)}

    def place(stack: ShipStack) -> tuple[int, bool, int]:
        return order.get((stack.row, is_on_deck(stack)), len(order)), is_on_deck(stack), across(stack.row)

    return replace(bay, stacks=tuple(sorted(stacks, key=place)))


def _new_stack(bay: ShipBay, row: int, tier: int) -> ShipStack:
    deck = tier >= LOWEST_DECK_TIER
    nearest = sorted(bay.stacks, key=lambda stack: abs(across(stack.row) - across(row)))
    if not nearest:
        return ShipStack(row, tier, 1)
    beside = nearest[0]
    tcg = None if beside.tcg_m is None else beside.tcg_m + (across(row) - across(beside.row)) * _ROW_PITCH_M
    like = next((stack for stack in nearest if is_on_deck(stack) == deck), ShipStack(row, tier, 1))
    return replace(like, row=row, covers=beside.covers, plugs=(), steps=(0, 0), tcg_m=tcg, barred=())
