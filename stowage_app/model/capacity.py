"""What a ship has only so much of: slots of each sort, plugs, height and stack weight."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from itertools import accumulate
from math import ceil, floor, inf

from stowage_app.model.ship import STANDARD_HEIGHT_M
from stowage_app.model.slots import End, Slot
from stowage_app.model.stack_rules import Rule, stack_breaches
from stowage_app.model.units import count_of, format_weight
from stowage_app.model.voyage import ON_ARRIVAL, Container, Stow, Voyage


@dataclass(frozen=True)
class Resource:
    """The boxes in a stack cannot `use` more than it `has`, unless they are excused as cargo on arrival.

    `excuse` is the rule that such boxes break. `wording` puts a leg's use and the ship's total into words.
    """

    use: Callable[[Container], int]
    has: Callable[[int], float]
    excuse: tuple[Rule, ...]
    wording: Callable[[int, int], str]


class Capacity:
    """The resources of one voyage. Safe on a half-finished one."""

    def __init__(self, voyage: Voyage) -> None:
        self._voyage, self._layout = voyage, voyage.layout
        self.resources = list(self._resources())

    def use_by_leg(self, resource: Resource, boxes: Iterable[Container]) -> list[int]:
        """Index 0 is on leaving the first call."""
        legs = max(len(self._voyage.ports) - 1, 0)
        change = [0] * (legs + 1)
        for box in boxes:
            if used := resource.use(box):
                first, stop = max(box.load - 1, 0), min(box.discharge - 1, legs)
                if first < stop:
                    change[first] += used
                    change[stop] -= used
        return list(accumulate(change[:legs]))

    def by_stack(self, resource: Resource) -> list[float]:
        return [resource.has(stack) for stack in range(len(self._layout.stacks))]

    def excused(self, resource: Resource, call: int) -> dict[int, int]:
        """By stack, the most that trusted cargo could use beyond the limit on leaving `call`."""
        found = {}
        for stack, breaking in self._arrival_breaches.items():
            boxes = {
                box.id: box for rule, box in breaking if rule in resource.excuse and box.discharge > call
            }
            found[stack] = sum(map(resource.use, boxes.values()))
        return found

    @cached_property
    def _arrival_breaches(self) -> dict[int, list[tuple[Rule, Container]]]:
        voyage, found = self._voyage, {}
        for stack, ids in zip(range(len(self._layout.stacks)), voyage.arrival, strict=False):
            if voyage.trusts_arrival and ids and all(box in voyage.by_id for box in ids):
                breaches = stack_breaches(voyage, stack, ids)
                named = [
                    (b.rule, voyage.by_id[box]) for b in breaches for box in ids if b.container in (box, None)
                ]
                found[stack] = named
        return {stack: named for stack, named in found.items() if named}

    def _resources(self) -> Iterator[Resource]:
        if self._layout.lone:
            yield Resource(lambda box: 1, self._places, (), _counted("box", "slot"))
        else:
            yield Resource(self._teu, self._cells, (Rule.BLOCKED,), "{:,} TEU and has room for {:,}".format)
            yield from self._slots_of_each_sort()
        yield Resource(
            lambda box: box.reefer,
            self._plugs,
            (Rule.PLUG, Rule.LENGTH),
            lambda use, has: f"{count_of(use, 'reefer')} and has too few plugs: {has:,}",
        )
        yield Resource(
            lambda box: box.weight_kg * self._teu(box), self._strength, (Rule.STACK_WEIGHT,), self._weights
        )
        if any(stack.max_height_m is not None for stack in self._layout.stacks):
            heights = {box.height_m for box in self._voyage.containers}
            mm = {height: floor(height * 1000) for height in heights}
            tallest = max(heights, default=STANDARD_HEIGHT_M)
            yield Resource(
                lambda box: mm[box.height_m] * self._teu(box),
                lambda stack: self._headroom(stack, tallest),
                (Rule.HEIGHT,),
                lambda use, has: (
                    f"boxes that are {(use - has) / 1000:,.1f} m too high in all for its height limits"
                ),
            )

    def _slots_of_each_sort(self) -> Iterator[Resource]:
        for lengths in (20,), (40, 45), (45,):
            yield self._slots_for(lengths)
        yield self._room(Stow.DECK, "on deck")
        yield self._room(Stow.HOLD, "in the hold")

    def _slots_for(self, lengths: tuple[int, ...]) -> Resource:
        feet = " or ".join(map(str, lengths))
        return Resource(
            lambda box: box.length in lengths,
            lambda stack: self._places(stack, lengths[0]),
            (Rule.LENGTH, Rule.BLOCKED),
            lambda use, has: f"{count_of(use, 'box')} of {feet} ft and has {count_of(has, 'slot')} for them",
        )

    def _room(self, stow: Stow, where: str) -> Resource:
        return Resource(
            lambda box: self._teu(box) if box.stow == stow else 0,
            lambda stack: self._cells(stack) * (self._layout.on_deck[stack] == (stow == Stow.DECK)),
            (Rule.STOW, Rule.BLOCKED),
            lambda use, has: f"{use:,} TEU that must go {where} and has room there for {has:,}",
        )

    def _teu(self, box: Container) -> int:
        return 1 if (box.length or self._voyage.bay.length) == 20 else 2

    def _sides(self, stack: int) -> tuple[End, ...]:
        return (End.FORE, End.AFT) if self._layout.two_ends[stack] else (End.WHOLE,)

    def _tiers(self, stack: int, end: End) -> list[int]:
        tiers = range(self._layout.lowest_tier(stack, end), self._layout.stacks[stack].tiers)
        blocked = {slot.tier for slot in self._blocked.get(stack, ()) if slot.end & end}
        return [tier for tier in tiers if tier not in blocked]

    @cached_property
    def _blocked(self) -> dict[int, list[Slot]]:
        by_stack = defaultdict(list)
        for slot in self._voyage.blocked:
            by_stack[slot.stack].append(slot)
        return by_stack

    def _cells(self, stack: int) -> int:
        return sum(len(self._tiers(stack, side)) for side in self._sides(stack))

    def _places(self, stack: int, length: int = 0) -> int:
        limits, ends = (
            self._layout.stacks[stack],
            self._layout.ends_for(stack, length or self._voyage.bay.length),
        )
        tiers = [tier for end in ends for tier in self._tiers(stack, end) if not limits.bars(tier, end)]
        return sum(map(limits.takes_45_at, tiers)) if length == 45 else len(tiers)

    def _plugs(self, stack: int) -> int:
        limits = self._layout.stacks[stack]
        most = len(self._layout.ends_for(stack, 20)) or 1
        return sum(min(limits.plugs_at(tier), most) for tier in range(limits.tiers)) if limits.plugs else 0

    def _strength(self, stack: int) -> float:
        """In kilograms for each 20 ft of a box's length."""
        limits = self._layout.stacks[stack]
        whole = inf if limits.max_weight_kg is None else 2 * limits.max_weight_kg
        if self._layout.two_ends[stack] or limits.max_weight_20_kg is None:
            return whole
        return min(whole, limits.max_weight_20_kg)

    def _weights(self, use: int, has: int) -> str:
        halved = not self._layout.lone or self._voyage.bay.length != 20
        note = "" if self._layout.lone else ", with each 20 ft box at half its weight,"
        weight, limits = format_weight(use >> halved), format_weight(has >> halved)
        return f"{weight}{note} and its stack weight limits add up to {limits}"

    def _headroom(self, stack: int, tallest: Decimal) -> int:
        """In millimetres, for both ends together."""
        limits, total = self._layout.stacks[stack], 0
        for side in self._sides(stack):
            steps = self._layout.lowest_tier(stack, side)
            room = max(limits.tiers - steps, 0) * tallest
            if limits.max_height_m is not None:
                room = min(room, max(limits.max_height_m - steps * STANDARD_HEIGHT_M, Decimal(0)))
            total += ceil(room * 1000)
        return total


def _counted(noun: str, room: str) -> Callable[[int, int], str]:
    return lambda use, has: f"{count_of(use, noun)} and has {count_of(has, room)}"


def must_go(voyage: Voyage) -> list[Container]:
    """The boxes that no plan may leave ashore."""
    if voyage.rules.roll_fee_cents is None:
        return list(voyage.containers)
    pinned = {pin.container for pin in voyage.pins}
    return [box for box in voyage.containers if box.load == ON_ARRIVAL or box.id in pinned]
