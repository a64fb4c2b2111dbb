"""Plain loading, the yardstick for a plan's saving: port by port, farthest and heaviest first.

It knows no fees and does not look ahead. It keeps every rule and avoids each restow that it can see coming.
"""

import heapq
import threading
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import permutations

from stowage_app.model.balance import lever_sum_limit
from stowage_app.model.checker import check_departures
from stowage_app.model.errors import Cancelled
from stowage_app.model.fee import restowed_boxes
from stowage_app.model.plan import Plan, priced_plan
from stowage_app.model.voyage import Container, Stowage, Voyage
from stowage_app.solvers.baseline_pile import Pile

# Boxes can push each other out for ever, so the work at a call is bounded.
_STEPS_A_BOX = 2
_SPARE_STEPS = 500
# Lifting a box that was on board is a restow; changing one's mind about a box of this call costs nothing.
_RESTOW_EFFORT = 4


def plain_loading(voyage: Voyage, cancel: threading.Event | None = None) -> Plan | None:
    """For a complete voyage. None when loading this way finds no plan that keeps the rules."""
    loader = _Loader(voyage, cancel or threading.Event())
    departures = []
    for call in voyage.departure_calls:
        if not loader.work(call):
            return None
        departures.append(_ids(pile.boxes for pile in loader.piles))
    plan = priced_plan(voyage, departures, "plain loading")
    if faults := check_departures(voyage, plan.departures):
        raise RuntimeError(f"Plain loading made a plan that breaks a rule. {faults[0]}")
    return plan


def _ids(stacks: Iterable[list[Container]]) -> Stowage:
    return tuple(tuple(box.id for box in boxes) for boxes in stacks)


class _Loader:
    def __init__(self, voyage: Voyage, cancel: threading.Event) -> None:
        self._voyage, self._cancel = voyage, cancel
        self._lever_limit = lever_sum_limit(voyage)
        self.piles = [
            Pile(index, stack, voyage.bay.lever(index), voyage.rules.weight_tolerance_kg)
            for index, stack in enumerate(voyage.bay.stacks)
        ]
        self._refill([[voyage.by_id[box] for box in ids] for ids in voyage.arrival_stowage])
        self._filler_kg = 0
        """The weight kept in hand for each free slot of a stack."""
        self._quay: list[tuple[int, int, str]] = []
        self._pins: dict[str, int] = {}
        self._next_pins: dict[str, int] = {}
        self._lifts: Counter[str] = Counter()
        """How often each box has gone onto the quay at this call."""

    def work(self, call: int) -> bool:
        """Discharge and load at one call. False when no way is found."""
        pins = sorted((pin for pin in self._voyage.pins if pin.call >= call), key=lambda pin: -pin.call)
        self._pins = {pin.container: pin.stack for pin in pins if pin.call == call}
        self._next_pins = {pin.container: pin.stack for pin in pins}
        on_arrival = [list(pile.boxes) for pile in self.piles]
        weights = [box.weight_kg for box in self._voyage.aboard_leaving(call)] or [0]
        most_steps = _STEPS_A_BOX * len(weights) + _SPARE_STEPS
        if self._try_call(call, 0, most_steps):
            return True
        # Heavy boxes may have used up weight limits and left slots unusable: keep some weight in hand.
        lightest, mean = min(weights), sum(weights) // len(weights)
        found = []
        for filler_kg in dict.fromkeys((lightest, (lightest + mean) // 2, mean)):
            self._refill(on_arrival)
            if self._try_call(call, filler_kg, most_steps):
                found.append([list(pile.boxes) for pile in self.piles])
        if found:
            self._refill(min(found, key=lambda after: len(restowed_boxes(_ids(on_arrival), _ids(after)))))
        return bool(found)

    def _refill(self, stacks: list[list[Container]]) -> None:
        for pile, boxes in zip(self.piles, stacks, strict=True):
            pile.lift_down_to(0)
            for box in boxes:
                pile.put(box)

    def _try_call(self, call: int, filler_kg: int, most_steps: int) -> bool:
        self._filler_kg = filler_kg
        self._quay.clear()
        self._lifts.clear()
        for pile in self.piles:
            lifted = pile.lift_down_to(self._height_that_stays(pile, call))
            self._to_quay(box for box in lifted if box.discharge > call)
        self._to_quay(box for box in self._voyage.containers if box.load == call)
        for _ in range(most_steps):
            if self._cancel.is_set():
                raise Cancelled
            if not self._quay and not self._overshoot(self._moment()):
                return True
            if not self._quay:
                self._trim()
            elif not self._load_next():
                break
        return False

    def _height_that_stays(self, pile: Pile, call: int) -> int:
        for tier, box in enumerate(pile.boxes):
            if box.discharge == call or not pile.holds(box, tier) or not self._allows(pile, box):
                return tier
        return len(pile.boxes)

    def _allows(self, pile: Pile, box: Container) -> bool:
        return self._pins.get(box.id, pile.index) == pile.index

    def _to_quay(self, boxes: Iterable[Container]) -> None:
        for box in boxes:
            self._lifts[box.id] += 1
            heapq.heappush(self._quay, (-box.discharge, -box.weight_kg, box.id))

    def _load_next(self) -> bool:
        box = self._voyage.by_id[heapq.heappop(self._quay)[-1]]
        piles = [self.piles[self._pins[box.id]]] if box.id in self._pins else self.piles
        moment = self._moment()
        if free := [pile for pile in piles if pile.takes(box, len(pile.boxes), self._filler_kg)]:
            min(free, key=lambda pile: self._drawbacks(pile, box, moment)).put(box)
            return True
        dig = min(self._digs(box, piles), default=None)
        if dig is None:
            return False
        _, index, height = dig
        self._to_quay(self.piles[index].lift_down_to(height))
        self.piles[index].put(box)
        return True

    def _drawbacks(self, pile: Pile, box: Container, moment: int) -> tuple[int, ...]:
        """Gravest first. The closest fit comes last: it leaves the better stacks to the boxes to come."""
        return (
            self._next_pins.get(box.id, pile.index) != pile.index,
            pile.first_out[-1] < box.discharge,
            self._overshoot(moment + pile.lever * box.weight_kg),
            not box.reefer and len(pile.boxes) < pile.stack.plugs,
            abs(pile.first_out[-1] - box.discharge),
            pile.lightest[-1] - box.weight_kg,
        )

    def _digs(self, box: Container, piles: list[Pile]) -> Iterator[tuple[int, int, int]]:
        """For each stack, the effort of lifting just enough boxes for `box` to go there."""
        for pile in piles:
            for height in reversed(range(len(pile.boxes))):
                if pile.takes(box, height, self._filler_kg):
                    blocks = _RESTOW_EFFORT * (pile.first_out[height] < box.discharge)
                    yield blocks + sum(map(self._effort, pile.boxes[height:])), pile.index, height
                    break

    def _effort(self, box: Container) -> int:
        """Grows with every lift, so that a box pushed out again and again tries elsewhere."""
        return self._lifts.get(box.id, _RESTOW_EFFORT)

    def _moment(self) -> int:
        return 0 if self._lever_limit is None else sum(pile.kg[-1] * pile.lever for pile in self.piles)

    def _overshoot(self, moment: int) -> int:
        return 0 if self._lever_limit is None else max(0, abs(moment) - self._lever_limit)

    def _trim(self) -> None:
        """Ease the heel by moving one top box or swapping two; failing that, load one stack anew."""
        if best := max(self._trims(self._moment()), default=None):
            _, source, target, swap = best
            self._exchange_tops(self.piles[source], self.piles[target], swap)
        else:
            loaded = [pile for pile in self.piles if pile.boxes]
            pile = min(loaded, key=lambda pile: sum(map(self._effort, pile.boxes)) / len(pile.boxes))
            self._to_quay(pile.lift_down_to(0))

    def _trims(self, moment: int) -> Iterator[tuple[float, int, int, bool]]:
        for source, target in permutations(self.piles, 2):
            if not source.boxes or not self._allows(target, box := source.boxes[-1]):
                continue
            options = [(box.weight_kg, [box])] if target.takes(box, len(target.boxes)) else []
            if target.boxes and self._allows(source, other := target.boxes[-1]):
                swappable = target.takes(box, len(target.boxes) - 1) and source.takes(
                    other, len(source.boxes) - 1
                )
                options += [(box.weight_kg - other.weight_kg, [box, other])] * swappable
            for kg, moved in options:
                gain = self._overshoot(moment) - self._overshoot(moment + kg * (target.lever - source.lever))
                if gain > 0:
                    yield gain / sum(map(self._effort, moved)), source.index, target.index, len(moved) > 1

    def _exchange_tops(self, source: Pile, target: Pile, swap: bool) -> None:
        going = source.lift_down_to(len(source.boxes) - 1)
        coming = target.lift_down_to(len(target.boxes) - swap)
        for pile, boxes in ((target, going), (source, coming)):
            for box in boxes:
                self._lifts[box.id] += 1
                pile.put(box)
