"""Slots and their bay-row-tier numbers."""

from typing import NamedTuple

from stowage_app.model.voyage import Bay, Stowage

FIRST_HOLD_TIER = 2
FIRST_DECK_TIER = 82
# Ships with tall deck stacks start counting below 82.
_LOWEST_DECK_TIER = 70


class Slot(NamedTuple):
    """Indexes from 0: the stack from the port side, the tier from that stack's own bottom."""

    stack: int
    tier: int


def bay_number(bay: Bay) -> int:
    if bay.number is not None:
        return bay.number
    return 2 if bay.length == 40 else 1


def row_number(bay: Bay, stack: int) -> int:
    """Rows count outwards: even to port, odd to starboard, 00 on the centre line."""
    lever = bay.lever(stack)
    outwards = (abs(lever) + 1) // 2
    return 2 * outwards - 1 if lever > 0 else 2 * outwards


def tier_number(bay: Bay, level: int) -> int:
    """The number of the tier `level` boxes above the bay's floor."""
    return bay.first_tier + 2 * level


def is_on_deck(bay: Bay) -> bool:
    return bay.first_tier >= _LOWEST_DECK_TIER


def level_count(bay: Bay) -> int:
    """From the bay's floor to the top of its highest stack; at least 1, so that any bay can be drawn."""
    return max([1, *(stack.base + stack.tiers for stack in bay.stacks)])


def level_of(bay: Bay, slot: Slot) -> int:
    return bay.stacks[slot.stack].base + slot.tier


def slot_number(bay: Bay, slot: Slot) -> str:
    """Bay, row and tier, as in '220584'."""
    return (
        f"{bay_number(bay):02d}{row_number(bay, slot.stack):02d}{tier_number(bay, level_of(bay, slot)):02d}"
    )


def stack_label(bay: Bay, stack: int) -> str:
    """'stack 2 (row 04)': files count stacks, planners read rows."""
    return f"stack {stack + 1} (row {row_number(bay, stack):02d})"


def slots_by_id(stowage: Stowage) -> dict[str, Slot]:
    return {box: Slot(stack, tier) for stack, ids in enumerate(stowage) for tier, box in enumerate(ids)}
