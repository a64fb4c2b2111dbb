"""Carries a change in one departure forward to the later ones.

At each later call the cranes do what the old plan had them do, on the stacks as they now stand. Where that
breaks a rule the boxes going on board are shared out another way, and failing that some are restowed.
"""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from itertools import chain, takewhile

from stowage_app.model.checker import Fault
from stowage_app.model.lifting import stack_work
from stowage_app.model.plan_edits.judge import Changes, Departure, Judge
from stowage_app.model.slots import End, pile_of, placed
from stowage_app.model.voyage import Stowage
from stowage_app.model.voyage_edits.stacking import Ids, ends_to_try, exchanged, loaded, put_on, taken_out

_Loads = dict[int, list[tuple[str, End]]]
"""By stack, the boxes to lower onto it."""


@dataclass(frozen=True)
class Edit:
    """New stacks on leaving `call`. `partners` have traded slots; `ashore` have left the plan."""

    call: int
    changes: Changes
    partners: Mapping[str, str] | None = None
    ashore: Collection[str] = ()


@dataclass(frozen=True)
class Carried:
    """`states` starts with the arrival. With a `fault`, it ends at the departure that has it."""

    states: list[Stowage]
    fault: Fault | None = None


def carry_forward(judge: Judge, edit: Edit, *, spare: bool = False) -> Carried:
    """With `spare`, a box that the old plan restows is left standing where it now blocks nothing."""
    departure = judge.follow(judge.as_planned(edit.call - 1), edit.changes)
    states = [*judge.states[: edit.call], departure.stowage]
    while departure.fault is None and len(states) < len(judge.states):
        tries = (judge.follow(departure, option) for option in _Call(judge, departure, edit, spare).options())
        first = next(tries)
        departure = next((each for each in chain([first], tries) if each.fault is None), first)
        states.append(departure.stowage)
    return Carried(states, departure.fault)


class _Call:
    """The ways to leave the call after `reached`, best first."""

    def __init__(self, judge: Judge, reached: Departure, edit: Edit, spare: bool) -> None:
        self._judge, self._voyage, self._layout = judge, judge.voyage, judge.voyage.layout
        self._call, self._before, self._changed = reached.call + 1, reached.stowage, list(reached.changes)
        self._old_before, self._old_after = judge.states[reached.call], judge.states[self._call]
        self._edit, self._spare = edit, spare

    def options(self) -> Iterator[Changes]:
        if not self._changed:
            yield self._without([box for box in self._edit.ashore if self._stays(box)])
            return
        if (partners := self._edit.partners) and not self._spare and all(map(self._stays, partners)):
            yield {stack: exchanged(self._old_after[stack], partners) for stack in self._stacks_of(partners)}
        elsewhere, staying, loads = self._as_planned()
        for shares in self._shares(staying, loads):
            stacks = {
                stack: loaded(self._voyage, stack, staying[stack], shares[stack]) for stack in self._changed
            }
            yield elsewhere | stacks
            yield elsewhere | {stack: self._tidied(stack, ids) for stack, ids in stacks.items()}
        everything = {stack: [*_with_ends(staying[stack]), *loads[stack]] for stack in self._changed}
        last_resorts = [
            elsewhere | {s: self._heaviest_first(s, (), boxes) for s, boxes in everything.items()}
        ]
        gained = sum(len(ids) - len(self._old_after[stack]) for stack, ids in last_resorts[0].items())
        if not gained:
            last_resorts.append({})
        yield from sorted(last_resorts, key=self._lifts)

    def _stays(self, box: str) -> bool:
        return self._voyage.by_id[box].aboard_leaving(self._call)

    def _stacks_of(self, boxes: Collection[str]) -> list[int]:
        """Where the old plan has them on leaving. That is seldom far from where they were."""
        if not (wanted := set(boxes)):
            return []
        near = [stack for stack in self._changed if not wanted.isdisjoint(self._old_after[stack])]
        if not wanted.difference(*(self._old_after[stack] for stack in near)):
            return near
        return [stack for stack, ids in enumerate(self._old_after) if not wanted.isdisjoint(ids)]

    def _without(self, boxes: Collection[str]) -> dict[int, Ids]:
        return {s: taken_out(self._layout, s, self._old_after[s], boxes) for s in self._stacks_of(boxes)}

    def _as_planned(self) -> tuple[dict[int, Ids], dict[int, Ids], _Loads]:
        """What becomes of other stacks and, for each changed one, what stays in it and what joins it."""
        work = {stack: stack_work(self._old_before[stack], self._old_after[stack]) for stack in self._changed}
        lifted = {box for off, _ in work.values() for box, _, _ in off}
        not_coming = {box for box in self._edit.ashore if self._stays(box)}
        if self._spare:
            clear = (box for stack in self._changed for box in takewhile(self._stays, self._before[stack]))
            not_coming |= lifted.intersection(clear)
            lifted -= not_coming
        staying, loads = {}, {}
        for stack, (_, on) in work.items():
            leaving = [box for box in self._before[stack] if box in lifted or not self._stays(box)]
            staying[stack] = taken_out(self._layout, stack, self._before[stack], leaving)
            loads[stack] = [(box, end) for box, _, end in on if box not in not_coming]
        return self._without(not_coming), staying, loads

    def _shares(self, staying: dict[int, Ids], loads: _Loads) -> Iterator[_Loads]:
        yield loads
        if len(self._changed) < 2 or not any(loads.values()):
            return
        if (shares := self._where_they_fit(staying, loads)) != loads:
            yield shares
        if len(self._changed) == 2:
            one, other = self._changed
            yield {one: loads[other], other: loads[one]}

    def _where_they_fit(self, staying: dict[int, Ids], loads: _Loads) -> _Loads:
        """Each box goes to its planned stack if that still takes it, or else to another that has changed."""
        stacks = dict(staying)
        shares: _Loads = {stack: [] for stack in loads}

        def lower(box: str, stack: int, ends: list[End]) -> bool:
            for end in ends:
                higher = loaded(self._voyage, stack, stacks[stack], [(box, end)])
                if self._judge.takes(self._call, stack, higher):
                    stacks[stack] = higher
                    shares[stack].append((box, end))
                    return True
            return False

        left = [(box, s, end) for s, boxes in loads.items() for box, end in boxes if not lower(box, s, [end])]
        for box, planned, end in left:
            if not any(lower(box, s, ends_to_try(self._voyage, s, stacks[s], box)) for s in stacks):
                shares[planned].append((box, end))
        return shares

    def _tidied(self, stack: int, ids: Ids) -> Ids:
        """The boxes that the crane handles anyway can go back in any order, at no extra fee."""
        handled = stack_work(self._before[stack], ids)[1]
        left_alone = pile_of(box for box in placed(ids) if box not in handled)
        return self._heaviest_first(stack, left_alone, [(box, end) for box, _, end in handled])

    def _heaviest_first(self, stack: int, ids: Ids, boxes: list[tuple[str, End]]) -> Ids:
        def order(entry: tuple[str, End]) -> tuple[bool, bool, bool, int]:
            box = self._voyage.by_id[entry[0]]
            return entry[1] is End.WHOLE, box.on_top, not box.reefer, -box.weight_kg

        return put_on(self._layout, stack, ids, sorted(boxes, key=order))

    def _lifts(self, option: Changes) -> int:
        after = (option.get(stack, self._old_after[stack]) for stack in self._changed)
        return sum(
            len(stack_work(self._before[s], ids)[0]) for s, ids in zip(self._changed, after, strict=True)
        )


def _with_ends(ids: Ids) -> list[tuple[str, End]]:
    return [(box, end) for box, _, end in placed(ids)]
