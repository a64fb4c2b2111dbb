"""The stacks as plain loading builds them up and digs them out, with a table of what each could take."""

from typing import Any

import numpy as np

from stowage_app.model.layout import Layout
from stowage_app.model.lifting import untouched_height
from stowage_app.model.limits import MAX_CALLS
from stowage_app.model.openings import Opening, StackTop
from stowage_app.model.slots import End, Placed, pile_of, placed
from stowage_app.model.voyage import Container, Stow, Stowage, Voyage

Array = Any
NEVER = MAX_CALLS + 1

# The figures of an opening. It is closed while MOST_KG is 0. An end is UNEVEN while the other is higher.
MOST_KG, SPARE_KG, IN_ORDER_KG, ROOM_M, PLUG, TAKES_45, TIER, END, UNEVEN = range(9)
_CLOSED = (0.0,) * 9
_GOLDEN_SECTION = 0.618034


class Stacks:
    """Each stack's boxes are in an order in which they could be put down.

    The tables have a row for each number of its boxes that a stack might keep, and `top` for all of them.
    """

    def __init__(self, voyage: Voyage) -> None:
        self._voyage, self._layout = voyage, voyage.layout
        count, layout = len(self._layout.stacks), self._layout
        self._takes_20 = [layout.ends_for(stack, 20) for stack in range(count)]
        self._takes_long = [bool(layout.ends_for(stack, 40)) for stack in range(count)]
        self.depth = 1 + max(stack.tiers for stack in layout.stacks) * (1 + any(layout.two_ends))
        self.boxes: list[list[Placed]] = [[] for _ in range(count)]
        self._tops = [[StackTop.of(voyage, stack)] for stack in range(count)]
        self._openings = np.zeros((2, len(_CLOSED), count, self.depth))
        self._top_openings = np.zeros((2, len(_CLOSED), count))
        self.first_out = np.full((count, self.depth), NEVER)
        self.top_first_out = np.full(count, NEVER)
        self.on_deck = np.array(layout.on_deck)
        self.tiers = np.array([stack.tiers for stack in layout.stacks])
        for stack in range(count):
            self._note_top(stack)
        self.refill(voyage.arrival_stowage)

    def stowage(self) -> Stowage:
        return tuple(map(pile_of, self.boxes))

    def refill(self, stowage: Stowage) -> None:
        for stack, ids in enumerate(stowage):
            if tuple(self.boxes[stack]) != placed(ids):
                self.lift_down_to(stack, 0)
                for box, tier, end in placed(ids):
                    self._add(stack, self._voyage.by_id[box], tier, end)

    def openings(self, box: Container, dug: bool = False) -> Array:
        """By figure and stack for a box of this length; if `dug`, also by how many boxes stay beneath it."""
        return (self._openings if dug else self._top_openings)[int(self._voyage.length_of(box) > 20)]

    def taking(self, box: Container, openings: Array, filler_kg: int = 0) -> Array:
        """Which of the openings take the box. `filler_kg` of a weight limit is kept for each slot above."""
        takes = (openings[MOST_KG] >= box.weight_kg) & (openings[ROOM_M] >= float(box.height_m))
        if box.reefer:
            takes &= openings[PLUG] > 0
        if box.length == 45:
            takes &= openings[TAKES_45] > 0
        if box.stow:
            takes[self.on_deck != (box.stow == Stow.DECK)] = False
        if filler_kg:
            above = (self.tiers - openings[TIER].T - 1).T
            takes &= openings[SPARE_KG] >= box.weight_kg + above * min(filler_kg, box.weight_kg)
        return takes

    def put(self, stack: int, box: Container) -> None:
        opening = self.openings(box)[:, stack]
        self._add(stack, box, int(opening[TIER]), End(int(opening[END])))

    def lift_down_to(self, stack: int, count: int) -> list[Container]:
        lifted = [self._voyage.by_id[box] for box, _, _ in self.boxes[stack][count:]]
        if lifted:
            del self.boxes[stack][count:], self._tops[stack][count + 1 :]
            self._openings[:, MOST_KG, stack, count + 1 :] = 0
            self._top_openings[:, :, stack] = self._openings[:, :, stack, count]
            self.top_first_out[stack] = self.first_out[stack, count]
        return lifted

    def keep_only(self, stack: int, staying: list[Placed]) -> None:
        """What is lifted from one end may have been put down before what stays at the other."""
        same = untouched_height([box[0] for box in self.boxes[stack]], [box[0] for box in staying])
        self.lift_down_to(stack, same)
        for box, tier, end in staying[same:]:
            self._add(stack, self._voyage.by_id[box], tier, end)

    def _add(self, stack: int, box: Container, tier: int, end: End) -> None:
        self.boxes[stack].append((box.id, tier, end))
        self._tops[stack].append(self._tops[stack][-1].with_box(self._voyage, box, tier, end))
        first_out = min(self.top_first_out[stack], box.discharge)
        self.first_out[stack, len(self.boxes[stack])] = self.top_first_out[stack] = first_out
        self._note_top(stack)

    def _note_top(self, stack: int) -> None:
        """A 20 ft box goes on the lower end."""
        voyage, top, short = self._voyage, self._tops[stack][-1], None
        ends = self._takes_20[stack]
        for end in ends[::-1] if top.aft.tier < top.fore.tier else ends:
            short = short or top.opening_20(voyage, end)
        long = top.opening_long(voyage) if self._takes_long[stack] else None
        uneven = len(ends) > 1 and top.fore.tier != top.aft.tier
        figures = _figures(short, uneven), _figures(long, False)
        self._openings[:, :, stack, len(self.boxes[stack])] = self._top_openings[:, :, stack] = np.array(
            figures
        )


class Covers:
    """Which holds can be reached at a call, and what the cargo on one side of a cover means for the other."""

    def __init__(self, voyage: Voyage, stacks: Stacks) -> None:
        self._voyage, self._layout, self._stacks = voyage, voyage.layout, stacks
        count = len(self._layout.stacks)
        turns = np.argsort(np.argsort([_scattered(self._layout, n) for n in range(len(self._layout.covers))]))
        self.rank = np.array([1 + turns[covers[0]] if covers else 0 for covers in self._layout.covers_of])
        """For each stack, its cover's turn to be filled. Turns go up and down the ship, for the cranes."""
        self._across = [self._find_across(stack) for stack in range(count)]
        self.reachable = np.ones(count, bool)
        self.first_opened = np.full(count, NEVER)
        """For a stack on deck, the first call that has cargo beneath it."""
        self.last_on_deck = np.zeros(count, int)
        """For a stack in a hold, the last call that has cargo above it."""

    def survey(self) -> None:
        """Once the call's discharge is done."""
        self.reachable[:], self.first_opened[:], self.last_on_deck[:] = True, NEVER, 0
        for stack, boxes in enumerate(self._stacks.boxes):
            if boxes and len(across := self._across[stack]):
                calls = [self._voyage.by_id[box].discharge for box, _, _ in boxes]
                if self._layout.on_deck[stack]:
                    self.reachable[across] = False
                    self.note(stack, max(calls))
                else:
                    self.note(stack, min(calls))

    def note(self, stack: int, discharge: int) -> None:
        across = self._across[stack]
        if self._layout.on_deck[stack]:
            self.last_on_deck[across] = np.maximum(self.last_on_deck[across], discharge)
        else:
            self.first_opened[across] = np.minimum(self.first_opened[across], discharge)

    def in_the_way(self, stack: int) -> Array:
        """The stacks on deck that must be cleared to work in this one."""
        return self._across[stack][: 0 if self.reachable[stack] else None]

    def open_over(self, stack: int) -> None:
        """Once the stacks `in_the_way` are cleared."""
        for cover in () if self.reachable[stack] else self._layout.covers_of[stack]:
            for hold in self._layout.covers[cover].hold:
                if not any(self._stacks.boxes[deck] for deck in self._across[hold]):
                    self.reachable[hold], self.last_on_deck[hold] = True, 0

    def _find_across(self, stack: int) -> Array:
        covers = [self._layout.covers[cover] for cover in self._layout.covers_of[stack]]
        sides = (cover.hold if self._layout.on_deck[stack] else cover.deck for cover in covers)
        return np.array(sorted({other for side in sides for other in side}), int)


def _scattered(layout: Layout, cover: int) -> float:
    bay = layout.covers[cover].bay
    return sum(other.bay == bay for other in layout.covers[:cover]) + bay * _GOLDEN_SECTION % 1


def _figures(opening: Opening | None, uneven: bool) -> tuple[float, ...]:
    if opening is None:
        return _CLOSED
    (_, tier, end), lengths, _, plug, room_m, spare_kg, in_order_kg = opening
    return opening.most_kg, spare_kg, in_order_kg, room_m, plug, 45 in lengths, tier, end, uneven
