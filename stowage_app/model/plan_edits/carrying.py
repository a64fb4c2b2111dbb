"""Carries a change in one departure forward to the later ones.

At each later call the crane does what the old plan had it do, on the stacks as they now stand. Where that
breaks a rule the boxes going on board are shared out another way, and failing that some are restowed.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import permutations, takewhile

from stowage_app.model.fee import restowed_boxes, untouched_height
from stowage_app.model.plan_edits.proposal import exchanged
from stowage_app.model.plan_edits.verdict import Judge
from stowage_app.model.voyage import Stowage

_Stacks = dict[int, tuple[str, ...]]


@dataclass(frozen=True)
class Carried:
    """`states` starts with the arrival. If not `legal`, it ends at the departure that breaks a rule."""

    states: list[Stowage]
    legal: bool


def carry_forward(
    judge: Judge, call: int, edited: Stowage, swapped: tuple[str, str] | None = None, spare: bool = False
) -> Carried:
    """With `spare`, a box that the old plan restows is left standing where it now blocks nothing."""
    states = [*judge.states[:call], edited]
    if not judge.accepts(states):
        return Carried(states, False)
    for later in judge.voyage.departure_calls[call:]:
        step = _Step(judge, later, states[-1], spare)
        chosen = next((option for option in step.options(swapped) if judge.accepts([*states, option])), None)
        if chosen is None:
            return Carried([*states, next(step.options(swapped))], False)
        states.append(chosen)
    return Carried(states, True)


class _Step:
    """The ways to leave `call`, best first, for a ship that reaches it as `before`."""

    def __init__(self, judge: Judge, call: int, before: Stowage, spare: bool) -> None:
        self._boxes, self._call, self._before, self._spare = judge.voyage.by_id, call, before, spare
        self._old_before, self._old_after = judge.states[call - 1], judge.states[call]
        self._changed = [stack for stack, ids in enumerate(before) if ids != self._old_before[stack]]

    def options(self, swapped: tuple[str, str] | None) -> Iterator[Stowage]:
        if not self._changed:
            yield self._old_after
            return
        if swapped and not self._spare and all(map(self._stays_aboard, swapped)):
            yield exchanged(self._old_after, *swapped)
        base, staying, incoming = self._as_planned()
        for shares in self._shares(incoming):
            stacks = {stack: staying[stack] + shares[stack] for stack in self._changed}
            yield _merged(base, stacks)
            yield _merged(base, {stack: self._tidied(stack, ids) for stack, ids in stacks.items()})
        restacked = {stack: self._heaviest_first(staying[stack] + incoming[stack]) for stack in self._changed}
        last_resorts = [_merged(base, restacked)]
        if sum(map(len, last_resorts[0])) == sum(map(len, self._old_after)):
            last_resorts.append(self._old_after)
        yield from sorted(last_resorts, key=lambda after: len(restowed_boxes(self._before, after)))

    def _stays_aboard(self, box: str) -> bool:
        return self._boxes[box].aboard_leaving(self._call)

    def _as_planned(self) -> tuple[Stowage, _Stacks, _Stacks]:
        """The old departure and, for each changed stack, the boxes that stay in it and those that join it."""
        base, lifted = self._old_after, set(restowed_boxes(self._old_before, self._old_after))
        spared: set[str] = set()
        if self._spare:
            clear = (
                box for stack in self._changed for box in takewhile(self._stays_aboard, self._before[stack])
            )
            spared = lifted.intersection(clear)
            lifted -= spared
            base = tuple(tuple(box for box in ids if box not in spared) for ids in base)
        staying, incoming = {}, {}
        for stack in self._changed:
            old = self._old_after[stack]
            staying[stack] = tuple(
                box for box in self._before[stack] if self._stays_aboard(box) and box not in lifted
            )
            joining = old[untouched_height(self._old_before[stack], old) :]
            incoming[stack] = tuple(box for box in joining if box not in spared)
        return base, staying, incoming

    def _shares(self, incoming: _Stacks) -> Iterator[_Stacks]:
        yield incoming
        for giver, taker in permutations(self._changed, 2):
            given, taken = incoming[giver], incoming[taker]
            for index in reversed(range(len(given))):
                yield incoming | {giver: given[:index] + given[index + 1 :], taker: (*taken, given[index])}
            if giver < taker and (given or taken):
                yield incoming | {giver: taken, taker: given}

    def _tidied(self, stack: int, ids: tuple[str, ...]) -> tuple[str, ...]:
        """The boxes that the crane handles anyway can go back in any order, at no extra fee."""
        kept = untouched_height(self._before[stack], ids)
        return ids[:kept] + self._heaviest_first(ids[kept:])

    def _heaviest_first(self, ids: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(sorted(ids, key=lambda box: (not self._boxes[box].reefer, -self._boxes[box].weight_kg)))


def _merged(base: Stowage, stacks: _Stacks) -> Stowage:
    return tuple(stacks.get(stack, ids) for stack, ids in enumerate(base))
