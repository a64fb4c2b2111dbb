"""Finding the slots of one ship in another, such as the same ship after an edit."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace

from stowage_app.model.layout import Layout
from stowage_app.model.ship import Ship, is_on_deck
from stowage_app.model.slots import Slot, pile_of, placed
from stowage_app.model.voyage import Pin, Stowage


class SlotMap:
    """Slots go by bay, row and tier. A bay that has only been renumbered keeps its cargo."""

    def __init__(self, old: Layout, new: Layout) -> None:
        self._old, self._new = old, new
        places = {key: stack for stack, key in enumerate(_stack_keys(new, {}))}
        self.renumbered = _renumbered(old.ship, new.ship)
        self.stacks = [places.get(key) for key in _stack_keys(old, self.renumbered)]

    def slot(self, slot: Slot) -> Slot | None:
        if slot.stack >= len(self.stacks) or (stack := self.stacks[slot.stack]) is None:
            return None
        if self._old.two_ends[slot.stack] != self._new.two_ends[stack]:
            return None
        number = self._old.stacks[slot.stack].tier_number(slot.tier)
        found = Slot(stack, (number - self._new.stacks[stack].first_tier) // 2, slot.end)
        return found if self._new.has_slot(found) else None

    def stowage(self, stowage: Stowage) -> Stowage:
        """Without the boxes whose slots are gone."""
        stacks = list(self._new.empty)
        for old, (ids, new) in enumerate(zip(stowage, self.stacks, strict=False)):
            if new is None or not ids:
                continue
            if self._shape(self._old, old) == self._shape(self._new, new):
                stacks[new] = ids
            else:
                slots = ((box, self.slot(Slot(old, tier, end))) for box, tier, end in placed(ids))
                stacks[new] = pile_of((box, slot.tier, slot.end) for box, slot in slots if slot)
        return tuple(stacks)

    def pin(self, pin: Pin) -> Pin | None:
        if pin.tier is not None:
            slot = self.slot(Slot(pin.stack, pin.tier, pin.end))
            return slot and replace(pin, stack=slot.stack, tier=slot.tier)
        stack = self.stacks[pin.stack] if pin.stack < len(self.stacks) else None
        return None if stack is None else replace(pin, stack=stack)

    @staticmethod
    def _shape(layout: Layout, stack: int) -> tuple[object, ...]:
        shape = layout.stacks[stack]
        return shape.first_tier, shape.tiers, shape.steps, layout.two_ends[stack]


def _renumbered(old: Ship, new: Ship) -> dict[int, int]:
    if len(old.bays) != len(new.bays):
        return {}
    pairs = [(was, now) for was, now in zip(old.bays, new.bays, strict=True) if was.number != now.number]
    return {was.number: now.number for was, now in pairs if len(pairs) == 1 and was.stacks is now.stacks}


def _stack_keys(layout: Layout, numbers: Mapping[int, int]) -> list[tuple[object, ...]]:
    """Bay, row, hold or deck, and a count for the rare row that has two stacks on one level."""
    seen: Counter[tuple[int, int, bool]] = Counter()
    keys: list[tuple[object, ...]] = []
    for bay, stack in zip(layout.bay_of, layout.stacks, strict=True):
        number = layout.ship.bays[bay].number
        key = numbers.get(number, number), stack.row, is_on_deck(stack)
        seen[key] += 1
        keys.append((*key, seen[key]))
    return keys
