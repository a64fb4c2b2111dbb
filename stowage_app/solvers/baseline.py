"""Plain loading, the yardstick for a plan's saving: port by port, farthest and heaviest first.

It knows no fees and does not look ahead. It avoids each restow that it can see coming, and leaves a box
ashore only if it finds no slot. It takes no notice of pins, which are the planner's own choices and must not
move the yardstick, nor of the hull, and so it carries no ballast.
"""

import heapq
import threading
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import permutations
from math import inf

import numpy as np

from stowage_app.model.checker import broken_rules
from stowage_app.model.errors import Cancelled
from stowage_app.model.lifting import work_between
from stowage_app.model.plan import Plan, priced_plan
from stowage_app.model.slots import without
from stowage_app.model.stack_rules import stack_breaches
from stowage_app.model.voyage import Container, Stowage, Voyage
from stowage_app.solvers.baseline_stacks import IN_ORDER_KG, PLUG, TIER, UNEVEN, Array, Covers, Stacks

# Boxes can push each other out for ever, so the work at a call is bounded.
_STEPS_A_BOX = 2
_SPARE_STEPS_A_BOX = 20
_SPARE_STEPS = 500
_LIFTS_BEFORE_ROLLING = 3
# Lifting a box that was on board is a restow; changing one's mind about a box of this call costs nothing.
_RESTOW_EFFORT = 4
_SHUT_EFFORT = 40
_SHORTLIST = 24
_ROUNDING = 1e-6


def plain_loading(voyage: Voyage, cancel: threading.Event | None = None) -> Plan | None:
    """For a complete voyage. None when loading this way finds no plan that keeps the rules."""
    voyage = replace(voyage, pins=(), ship=voyage.ship and replace(voyage.ship, hull=None))
    loader = _Loader(voyage, cancel or threading.Event())
    departures = []
    for call in voyage.departure_calls:
        if (stowage := loader.work(call)) is None:
            return None
        departures.append(stowage)
    carried = {box for stowage in (voyage.arrival, *departures) for ids in stowage for box in ids}
    rolled = [box.id for box in voyage.containers if box.id not in carried]
    plan = priced_plan(voyage, departures, "plain loading", rolled=rolled)
    if faults := broken_rules(voyage, plan):
        raise RuntimeError(f"Plain loading made a plan that breaks a rule. {faults[0]}")
    return plan


class _Loader:
    def __init__(self, voyage: Voyage, cancel: threading.Event) -> None:
        self._voyage, self._layout, self._cancel = voyage, voyage.layout, cancel
        self._stacks, self._stowage = Stacks(voyage), voyage.arrival_stowage
        self._covers = Covers(voyage, self._stacks)
        self._arms = np.array([float(stack.tcg_m or 0) / 1000 for stack in self._layout.stacks])
        self._call = self._filler_kg = 0
        limit = voyage.rules.max_moment_tm
        self._moment, self._most_moment = 0.0, inf if limit is None else float(limit) + _ROUNDING / 10
        self._effort = np.zeros((len(self._layout.stacks), self._stacks.depth), int)
        """What it takes to lift each stack's lowest boxes. It grows with every lift, so that digs vary."""
        self._quay: list[tuple[int, int, int, str]] = []
        self._lifts: Counter[str] = Counter()
        """How often each box has gone onto the quay at this call."""

    def work(self, call: int) -> Stowage | None:
        """Discharge and load at one call. None when no way is found."""
        self._call = call
        weights = [box.weight_kg for box in self._voyage.aboard_leaving(call)] or [0]
        most_steps = _STEPS_A_BOX * len(weights) + min(_SPARE_STEPS_A_BOX * len(weights), _SPARE_STEPS)
        found = [self._try_call(0, most_steps)]
        if found[0] is None:
            # Heavy boxes may have used up weight limits and left slots unusable: keep some weight in hand.
            lightest, mean = min(weights), sum(weights) // len(weights)
            found = [
                self._try_call(kg, most_steps)
                for kg in dict.fromkeys((lightest, (lightest + mean) // 2, mean))
            ]
        if not (stowages := [stowage for stowage in found if stowage is not None]):
            return None
        self._stowage = min(stowages, key=self._restows) if stowages[1:] else stowages[0]
        return self._stowage

    def _restows(self, after: Stowage) -> int:
        return len(work_between(self._layout, self._stowage, after).restowed)

    def _try_call(self, filler_kg: int, most_steps: int) -> Stowage | None:
        self._filler_kg = filler_kg
        self._discharge()
        self._to_quay(box for box in self._voyage.containers if box.load == self._call)
        for _ in range(most_steps):
            if self._cancel.is_set():
                raise Cancelled
            if not self._quay and not self._overshoot(self._moment):
                return self._stacks.stowage()
            if not self._quay:
                self._trim()
            elif not self._load_next():
                break
        return None

    def _discharge(self) -> None:
        voyage, before = self._voyage, self._stowage
        self._stacks.refill(before)
        self._quay.clear()
        self._lifts.clear()
        leaving = {box.id for box in voyage.containers if box.discharge == self._call}
        if self._call == 1:
            leaving |= self._unfit_on_arrival()
        work = work_between(self._layout, before, tuple(without(ids, leaving) for ids in before))
        for stack, off in work.off.items():
            self._stacks.keep_only(stack, [box for box in self._stacks.boxes[stack] if box not in off])
        self._to_quay(voyage.by_id[box] for box in work.lifted if voyage.by_id[box].discharge > self._call)
        self._covers.survey()
        counts = np.array([len(boxes) for boxes in self._stacks.boxes])
        self._effort[:] = _RESTOW_EFFORT * np.minimum(np.arange(self._stacks.depth), counts[:, None])
        self._moment = sum(
            self._arms[stack] * voyage.by_id[box].weight_kg
            for stack, boxes in enumerate(
                self._stacks.boxes if voyage.rules.max_moment_tm is not None else ()
            )
            for box, _, _ in boxes
        )

    def _unfit_on_arrival(self) -> set[str]:
        unfit: set[str] = set()
        for stack, ids in enumerate(() if self._voyage.trusts_arrival else self._voyage.arrival):
            while stack_breaches(self._voyage, stack, without(ids, unfit), ids):
                unfit.add(without(ids, unfit)[-1])
        return unfit

    def _to_quay(self, boxes: Iterable[Container]) -> None:
        """Of boxes for one port, 20s go first, since none may stand on a 40, and over-height boxes last."""
        for box in boxes:
            self._lifts[box.id] += 1
            turn = 100 if box.on_top else box.length
            heapq.heappush(self._quay, (-box.discharge, turn, -box.weight_kg, box.id))

    def _put(self, stack: int, box: Container) -> None:
        self._stacks.put(stack, box)
        self._covers.note(stack, box.discharge)
        count = len(self._stacks.boxes[stack])
        self._effort[stack, count:] = self._effort[stack, count - 1] + self._lifts[box.id]
        self._moment += self._arms[stack] * box.weight_kg

    def _lift(self, stack: int, count: int) -> list[Container]:
        lifted = self._stacks.lift_down_to(stack, count)
        self._effort[stack, count:] = self._effort[stack, count]
        self._moment -= self._arms[stack] * sum(box.weight_kg for box in lifted)
        return lifted

    def _load_next(self) -> bool:
        """On a free slot; else on one under a cover that is still shut; else in the place of other boxes."""
        box = self._voyage.by_id[heapq.heappop(self._quay)[-1]]
        openings = self._stacks.openings(box)
        free = self._stacks.taking(box, openings, self._filler_kg)
        may_roll = self._voyage.rules.roll_fee_cents is not None and box.load == self._call
        if len(reached := np.flatnonzero(free & self._covers.reachable)):
            stack = self._best_stack(box, openings, reached)
        elif free.any():
            stack = self._hold_to_open(box, openings, np.flatnonzero(free))
        elif may_roll and (_is_ordinary(box) or self._lifts[box.id] > _LIFTS_BEFORE_ROLLING):
            return True
        elif (dig := self._easiest_dig(box)) is None:
            return may_roll
        else:
            stack = dig[0]
            self._to_quay(self._lift(*dig))
        self._uncover(stack)
        self._put(stack, box)
        return True

    def _uncover(self, stack: int) -> None:
        for deck in self._covers.in_the_way(stack):
            self._to_quay(self._lift(deck, 0))
        self._covers.open_over(stack)

    def _best_stack(self, box: Container, openings: Array, stacks: Array) -> int:
        """Gravest drawback first. A close fit leaves the better stacks to the boxes to come."""
        first_out = np.minimum(self._stacks.top_first_out, self._covers.first_opened)[stacks]
        figures = openings[:, stacks]
        drawbacks = (
            (first_out < box.discharge) | (self._covers.last_on_deck[stacks] > box.discharge),
            self._overshoot(self._moment + self._arms[stacks] * box.weight_kg),
            -figures[UNEVEN],
            figures[PLUG] * (not box.reefer),
            self._stacks.on_deck[stacks],
            np.abs(first_out - box.discharge),
            self._covers.rank[stacks],
            figures[IN_ORDER_KG],
            figures[TIER],
        )
        best = np.arange(len(stacks))
        for drawback in drawbacks:
            if len(best) > 1:
                best = best[drawback[best] == drawback[best].min()]
        return int(stacks[best[0]])

    def _hold_to_open(self, box: Container, openings: Array, holds: Array) -> int:
        """Under the cover with the least on it for the room that it gives."""
        ranks = self._covers.rank[holds]
        room = np.bincount(ranks, self._stacks.tiers[holds] - openings[TIER, holds])[ranks]
        return self._best_stack(
            box, openings, holds[(effort := self._uncovering(holds) / room) == effort.min()]
        )

    def _uncovering(self, stacks: Array) -> Array:
        return np.array([self._effort[self._covers.in_the_way(stack), -1].sum() for stack in stacks])

    def _easiest_dig(self, box: Container) -> tuple[int, int] | None:
        """The stack, and how many of its boxes stay, for the least effort that makes room for `box`."""
        takes = self._stacks.taking(box, self._stacks.openings(box, dug=True), self._filler_kg)
        stacks = np.flatnonzero(takes.any(axis=1))
        if not len(stacks):
            return None
        counts = self._stacks.depth - 1 - takes[stacks, ::-1].argmax(axis=1)
        effort = self._effort[stacks, -1] - self._effort[stacks, counts]
        effort += _RESTOW_EFFORT * (self._stacks.first_out[stacks, counts] < box.discharge)
        shortlist = np.argsort(effort + _SHUT_EFFORT * ~self._covers.reachable[stacks], kind="stable")[
            :_SHORTLIST
        ]
        best = shortlist[(effort[shortlist] + self._uncovering(stacks[shortlist])).argmin()]
        return int(stacks[best]), int(counts[best])

    def _overshoot(self, moment: Array) -> Array:
        return np.maximum(np.abs(moment) - self._most_moment, 0)

    def _trim(self) -> None:
        """Ease the heel by moving one top box or swapping two; failing that, load one stack anew."""
        stacks = self._stacks
        if best := max(self._trims(), default=None):
            _, source, target, swap = best
            going = self._lift(source, len(stacks.boxes[source]) - 1)
            coming = self._lift(target, len(stacks.boxes[target]) - swap)
            for stack, boxes in ((target, going), (source, coming)):
                for box in boxes:
                    self._lifts[box.id] += 1
                    self._put(stack, box)
        else:
            loaded = [stack for stack, boxes in enumerate(stacks.boxes) if boxes]
            stack = min(loaded, key=lambda stack: self._effort[stack, -1] / len(stacks.boxes[stack]))
            self._to_quay(self._lift(stack, 0))
            self._uncover(stack)

    def _trims(self) -> Iterator[tuple[float, int, int, bool]]:
        reachable = np.flatnonzero(self._covers.reachable)
        chosen = reachable[:: len(reachable) // _SHORTLIST or 1].tolist()
        by_id, piles = self._voyage.by_id, self._stacks.boxes
        tops = {stack: by_id[piles[stack][-1][0]] for stack in chosen if piles[stack]}
        takes = {s: self._stacks.taking(box, self._stacks.openings(box, dug=True)) for s, box in tops.items()}
        for source, target in permutations(chosen, 2):
            if source not in tops:
                continue
            box, count = tops[source], len(piles[target])
            options = [(box.weight_kg, [box])] if takes[source][target, count] else []
            if count and takes[source][target, count - 1] and takes[target][source, len(piles[source]) - 1]:
                options.append((box.weight_kg - tops[target].weight_kg, [box, tops[target]]))
            for kg, moved in options:
                after = self._moment + kg * (self._arms[target] - self._arms[source])
                if (gain := abs(self._moment) - max(abs(after), self._most_moment)) > _ROUNDING:
                    effort = sum(self._lifts.get(each.id, _RESTOW_EFFORT) for each in moved)
                    yield gain / effort, source, target, len(moved) > 1


def _is_ordinary(box: Container) -> bool:
    """It would only push out a box that has as good a right to the slot."""
    return box.length == 40 and not (box.reefer or box.stow)
