"""Likely covers, centres and floors for a ship whose description lacks them."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from decimal import Decimal
from string import ascii_uppercase

from stowage_app.model.layout import across
from stowage_app.model.ship import STANDARD_HEIGHT_M, Ship, ShipBay, ShipStack, is_on_deck

_HALF_PITCH_M = Decimal("1.25")
_TANK_TOP_M = Decimal(2)
_COAMING_AND_COVER_M = Decimal(2)
_WIDEST_SINGLE_COVER = 4
_NARROWEST_UNDER_THREE = 7


def cover_name(index: int) -> str:
    """From the port side."""
    return ascii_uppercase[index] if index < len(ascii_uppercase) else str(index + 1)


def with_covers(bay: ShipBay) -> ShipBay:
    """One cover for a narrow hold, else two or three. Deck rows outside the hatch stand on none."""
    levers = _levers(bay)
    hold = sorted(lever for lever, stack in zip(levers, bay.stacks, strict=True) if not is_on_deck(stack))
    panels = [panel for panel in _panels(hold) if panel]
    stacks = (
        replace(
            stack,
            covers=tuple(cover_name(k) for k, p in enumerate(panels) if p[0] - 2 < lever < p[-1] + 2),
        )
        for lever, stack in zip(levers, bay.stacks, strict=True)
    )
    return replace(bay, stacks=tuple(stacks))


def _panels(rows: list[int]) -> list[list[int]]:
    if len(rows) <= _WIDEST_SINGLE_COVER:
        return [rows]
    if len(rows) < _NARROWEST_UNDER_THREE and len(rows) % 2 == 0:
        return [rows[: len(rows) // 2], rows[len(rows) // 2 :]]
    side = round(len(rows) / 3)
    return [rows[:side], rows[side:-side], rows[-side:]]


def with_centres(ship: Ship) -> Ship:
    """Stacks with no `tcg_m` get one, with rows 2.5 m apart."""

    def centred(bay: ShipBay) -> Sequence[ShipStack]:
        return [
            replace(stack, tcg_m=lever * _HALF_PITCH_M) if stack.tcg_m is None else stack
            for lever, stack in zip(_levers(bay), bay.stacks, strict=True)
        ]

    return _with_stacks(ship, centred)


def with_floors(ship: Ship) -> Ship:
    """Stacks with no `floor_m` get one, counted in standard boxes from a usual tank top."""
    stacks = [stack for bay in ship.bays for stack in bay.stacks]
    hold_tiers = max((s.first_tier // 2 + s.tiers - 1 for s in stacks if not is_on_deck(s)), default=0)
    deck_tiers = [stack.first_tier for stack in stacks if is_on_deck(stack)]
    usual = max(sorted(set(deck_tiers)), key=deck_tiers.count, default=0)
    deck_m = _TANK_TOP_M + hold_tiers * STANDARD_HEIGHT_M + _COAMING_AND_COVER_M

    def floored(stack: ShipStack) -> ShipStack:
        base, lowest = (deck_m, usual) if is_on_deck(stack) else (_TANK_TOP_M, 2)
        floor = max(base + (stack.first_tier - lowest) // 2 * STANDARD_HEIGHT_M, _TANK_TOP_M)
        return replace(stack, floor_m=floor) if stack.floor_m is None else stack

    return _with_stacks(ship, lambda bay: [floored(stack) for stack in bay.stacks])


def _with_stacks(ship: Ship, stacks_of: Callable[[ShipBay], Sequence[ShipStack]]) -> Ship:
    return replace(ship, bays=tuple(replace(bay, stacks=tuple(stacks_of(bay))) for bay in ship.bays))


def _levers(bay: ShipBay) -> list[int]:
    """Half row pitches to starboard. Without a row 00, rows 01 and 02 meet on the centre line."""
    centred = {is_on_deck(stack) for stack in bay.stacks if stack.row == 0}
    return [
        2 * across(stack.row) - (0 if is_on_deck(stack) in centred else 1 if stack.row % 2 else -1)
        for stack in bay.stacks
    ]
