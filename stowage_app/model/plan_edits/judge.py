"""Whether an edited departure breaks a rule that the plan kept before, fast enough to try every slot.

Only the stacks that an edit reaches are put before the checker's own rules.
"""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from copy import copy
from dataclasses import dataclass, field, replace
from itertools import chain

from stowage_app.model.balance import heeling_moment_tm
from stowage_app.model.checker import Fault, moment_breach, pin_breach
from stowage_app.model.keeping import is_locked
from stowage_app.model.lifting import work_between
from stowage_app.model.plan import Plan
from stowage_app.model.stability import Afloat
from stowage_app.model.stack_rules import Breach, Rule, stack_breaches
from stowage_app.model.voyage import ON_ARRIVAL, Pin, Stowage, Voyage
from stowage_app.model.voyage_edits.stacking import Ids

Changes = Mapping[int, Ids]
"""The stacks that differ from a `Stowage`."""


@dataclass(frozen=True)
class Departure:
    """The ship on leaving `call` after an edit, and the first rule that it newly breaks.

    `untouched` has, for each bay that the edit has reached, the boxes not lifted since arrival.
    """

    call: int
    stowage: Stowage
    changes: Changes = field(default_factory=dict)
    untouched: Mapping[int, frozenset[str]] = field(default_factory=dict)
    fault: Fault | None = None


def merged(stowage: Stowage, changes: Changes) -> Stowage:
    if not changes:
        return stowage
    stacks = list(stowage)
    for stack, ids in changes.items():
        stacks[stack] = ids
    return tuple(stacks)


class Judge:
    """Compares edits with `states`: the arrival and then the departures of a plan, finished or not."""

    def __init__(self, voyage: Voyage, plan: Plan) -> None:
        self.voyage, self._layout = voyage, voyage.layout
        self.states = [voyage.arrival_stowage, *plan.departures]
        self.rolled = frozenset(plan.rolled)
        self._ballast = plan.ballast
        self._pins: defaultdict[int, list[Pin]] = defaultdict(list)
        for pin in voyage.pins:
            self._pins[pin.call].append(pin)
        self._untouched: dict[tuple[int, int], frozenset[str]] = {}
        self._breaches: dict[tuple[int, Ids, frozenset[str]], list[Breach]] = {}
        self._afloat: dict[int, Afloat] = {}
        self._due: dict[int, int] = {}

    def of(self, states: list[Stowage], rolled: Collection[str]) -> "Judge":
        """A judge of other departures of the same voyage, which need not learn it all again."""
        other = copy(self)
        other.states, other.rolled = states, frozenset(rolled)
        other._untouched = {} if states is not self.states else self._untouched
        return other

    def as_planned(self, call: int) -> Departure:
        return Departure(call, self.states[call])

    def follow(self, previous: Departure, stacks: Changes) -> Departure:
        """The next departure, with these stacks in place of the plan's."""
        call = previous.call + 1
        old = self.states[call]
        changes = {stack: ids for stack, ids in stacks.items() if ids != old[stack]}
        stowage, untouched = merged(old, changes), {}
        for bay in {*previous.untouched, *(self._layout.bay_of[stack] for stack in changes)}:
            before = previous.untouched.get(bay)
            before = self._as_arrived(call - 1, bay) if before is None else before
            untouched[bay] = self._not_lifted(before, bay, previous.stowage, stowage)
        departure = Departure(call, stowage, changes, untouched)
        for stack, breach in self._all_breaches(departure):
            return replace(departure, fault=Fault.of(self.voyage, call, breach, stack))
        return departure

    def takes(self, call: int, stack: int, ids: Ids) -> bool:
        """A quick look at one stack alone, to choose where to try a box. `follow` has the last word."""
        untouched = self._as_arrived(call, self._layout.bay_of[stack])
        return not any(self._new_breaches(call, stack, ids, untouched))

    def _all_breaches(self, departure: Departure) -> Iterator[tuple[int | None, Breach]]:
        yield from self._locks(departure)
        yield from self._pin_breaches(departure)
        for bay, untouched in departure.untouched.items():
            disturbed = self._as_arrived(departure.call, bay) - untouched
            for stack in self._layout.bays[bay]:
                ids = departure.stowage[stack]
                if stack in departure.changes or (disturbed and not disturbed.isdisjoint(ids)):
                    yield from ((stack, b) for b in self._new_breaches(departure.call, stack, ids, untouched))
        # A departure that is only part stowed may heel and trim as it likes.
        if (
            departure.changes
            and self._is_weighed(departure.call)
            and self._is_whole(departure.call, departure.stowage)
        ):
            yield from ((None, breach) for breach in chain(self._heel(departure), self._hull(departure)))

    def _locks(self, departure: Departure) -> Iterator[tuple[int | None, Breach]]:
        for stack in departure.changes:
            if reason := why_locked(self.voyage, departure.call, stack):
                yield None, Breach(Rule.LOCK, reason)

    def _pin_breaches(self, departure: Departure) -> Iterator[tuple[int, Breach]]:
        """A pin on a box that a draft has not placed yet holds nothing back."""
        old, changes = self.states[departure.call], departure.changes
        if not (pins := self._pins.get(departure.call)):
            return
        newcomers = {box for ids in changes.values() for box in ids}
        newcomers.difference_update(*(old[stack] for stack in changes))
        for pin in pins:
            left = pin.stack in changes and pin.holds_in(old[pin.stack])
            concerned = (left or pin.container in newcomers) and pin.stack < len(old)
            if concerned and not pin.holds_in(departure.stowage[pin.stack]):
                yield pin.stack, pin_breach(self.voyage, pin)

    def _new_breaches(self, call: int, stack: int, ids: Ids, untouched: frozenset[str]) -> Iterator[Breach]:
        if breaches := self._stack_breaches(stack, ids, untouched):
            before = self._as_arrived(call, self._layout.bay_of[stack])
            known = self._stack_breaches(stack, self.states[call][stack], before)
            # A box in no slot of its own hides whatever else is wrong with its stack, so it excuses nothing.
            excused = {(each.rule, each.container) for each in known if each.rule is not Rule.SLOT}
            yield from (each for each in breaches if (each.rule, each.container) not in excused)

    def _stack_breaches(self, stack: int, ids: Ids, untouched: frozenset[str]) -> list[Breach]:
        key = stack, ids, untouched.intersection(ids)
        if key not in self._breaches:
            self._breaches[key] = stack_breaches(self.voyage, *key)
        return self._breaches[key]

    def _as_arrived(self, call: int, bay: int) -> frozenset[str]:
        """The boxes of a bay that the plan has not lifted by the time it leaves `call`."""
        if (call, bay) not in self._untouched:
            if call == ON_ARRIVAL:
                found = frozenset(box for stack in self._layout.bays[bay] for box in self.states[0][stack])
            else:
                before = self._as_arrived(call - 1, bay)
                found = self._not_lifted(before, bay, self.states[call - 1], self.states[call])
            self._untouched[call, bay] = found
        return self._untouched[call, bay]

    def _not_lifted(self, boxes: frozenset[str], bay: int, before: Stowage, after: Stowage) -> frozenset[str]:
        if not boxes:
            return boxes
        work = work_between(self._layout, before, after, self._layout.bays[bay])
        return boxes.difference(work.lifted)

    def _is_weighed(self, call: int) -> bool:
        return self.voyage.rules.max_moment_tm is not None or call <= len(self._ballast)

    def _is_whole(self, call: int, stowage: Stowage) -> bool:
        boxes = self.voyage.by_id
        if call not in self._due:
            self._due[call] = len(self.voyage.aboard_leaving(call))
        ashore = sum(boxes[box].aboard_leaving(call) for box in self.rolled if box in boxes)
        return sum(map(len, stowage)) >= self._due[call] - ashore

    def _heel(self, departure: Departure) -> Iterator[Breach]:
        if breach := moment_breach(self.voyage, departure.stowage):
            old = self.states[departure.call]
            before, now = (abs(heeling_moment_tm(self.voyage, each)) for each in (old, departure.stowage))
            if now > before or not self._is_whole(departure.call, old):
                yield breach

    def _hull(self, departure: Departure) -> Iterator[Breach]:
        """The ballast stays as it is. A limit that the plan was past already is the solver's to mend."""
        call = departure.call
        if call > len(self._ballast) or (hull := self.voyage.hull) is None:
            return
        if call not in self._afloat:
            self._afloat[call] = Afloat(self.voyage, hull, self.states[call], self._ballast[call - 1])
        now = self._afloat[call].condition(departure.stowage)
        if now is not None and all(gauge.holds for gauge in now.gauges):
            return
        if (before := self._afloat[call].condition(self.states[call])) is None:
            return
        if now is None:
            yield Breach(Rule.HULL, "the displacement is off the hull's hydrostatic table")
            return
        for was, gauge in zip(before.gauges, now.gauges, strict=True):
            if was.holds and not gauge.holds:
                yield Breach(Rule.HULL, f"{gauge}, with the ballast as planned")


def why_locked(voyage: Voyage, call: int, stack: int) -> str:
    """Empty if the stack may be changed on leaving `call`."""
    call, layout = max(call, 1), voyage.layout
    if not is_locked(voyage, call, stack):
        return ""
    if call <= voyage.locks.until_call:
        return f"the calls up to {voyage.call_label(voyage.locks.until_call)} are locked"
    return f"bay {layout.bay_number(layout.bay_of[stack]):02d} is locked"
