"""The one answer to what the cranes lift at a call."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from math import inf

from stowage_app.model.layout import Layout
from stowage_app.model.slots import End, Placed, placed
from stowage_app.model.voyage import Stowage


@dataclass(frozen=True)
class Work:
    """What a call does: by stack and bottom first, the boxes that come `off` and those that go `on`.

    A restowed box is in both, even if it goes back to its slot. `opened` are indexes of covers.
    """

    off: dict[int, tuple[Placed, ...]]
    on: dict[int, tuple[Placed, ...]]
    opened: tuple[int, ...]

    @cached_property
    def lifted(self) -> list[str]:
        return [box[0] for boxes in self.off.values() for box in boxes]

    @cached_property
    def restowed(self) -> tuple[str, ...]:
        set_down = {box[0] for boxes in self.on.values() for box in boxes}
        return tuple(filter(set_down.__contains__, self.lifted))

    def moves_by_bay(self, layout: Layout) -> list[int]:
        """Lifts plus boxes set down, so a restow is two."""
        moves: Counter[int] = Counter()
        for side in (self.off, self.on):
            for stack, boxes in side.items():
                moves[layout.bay_of[stack]] += len(boxes)
        return [moves[bay] for bay in range(len(layout.bays))]


def work_between(layout: Layout, before: Stowage, after: Stowage, stacks: range | None = None) -> Work:
    """`stacks` narrows it to whole bays."""
    if stacks is None:
        stacks = range(min(len(before), len(after), len(layout.stacks)))
    changes = {s: stack_work(before[s], after[s]) for s in stacks if before[s] is not after[s]}
    in_holds = (s for s, (off, on) in changes.items() if (off or on) and not layout.on_deck[s])
    opened = sorted({cover for stack in in_holds for cover in layout.covers_of[stack]})
    for cover in opened:
        for stack in layout.covers[cover].deck:
            if stack in stacks:
                changes[stack] = placed(before[stack]), placed(after[stack])
    ordered = sorted(changes.items())
    return Work(
        {stack: off for stack, (off, _) in ordered if off},
        {stack: on for stack, (_, on) in ordered if on},
        tuple(opened),
    )


# Most stacks of a plan are the same after an edit, or in the search's next plan.
@lru_cache(maxsize=1 << 15)
def stack_work(old: tuple[str, ...], new: tuple[str, ...]) -> tuple[tuple[Placed, ...], tuple[Placed, ...]]:
    """The boxes that come off one stack and those that go on, if its cover stays shut."""
    before, after = placed(old), placed(new)
    if not before or not after:
        return before, after
    changed = set(before).symmetric_difference(after)
    fore = min((tier for _, tier, end in changed if end is not End.AFT), default=inf)
    aft = min((tier for _, tier, end in changed if end is not End.FORE), default=inf)
    off = []
    for box in before:
        _, tier, end = box
        at_fore, at_aft = end is not End.AFT, end is not End.FORE
        if box in changed or (at_fore and fore < tier) or (at_aft and aft < tier):
            off.append(box)
            changed.add(box)
            fore, aft = min(fore, tier) if at_fore else fore, min(aft, tier) if at_aft else aft
    return tuple(off), tuple([box for box in after if box in changed])


def untouched_height(before: Sequence[str], after: Sequence[str]) -> int:
    """How many boxes at the bottom of a lone bay's stack the crane leaves alone."""
    for tier, (old, new) in enumerate(zip(before, after, strict=False)):
        if old != new:
            return tier
    return min(len(before), len(after))
