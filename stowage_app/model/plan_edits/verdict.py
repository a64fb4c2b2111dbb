"""Whether an edited departure breaks a rule that the plan kept before, fast enough to try every slot."""

from collections.abc import Sequence
from dataclasses import replace

from stowage_app.model.balance import lever_sum, lever_sum_limit
from stowage_app.model.checker import Fault, Rule, check_departures
from stowage_app.model.fee import stowages, untouched_height
from stowage_app.model.voyage import ON_ARRIVAL, Bay, Container, Stowage, Voyage

_Breach = tuple[Rule, str | None]


class Judge:
    """Puts only the stacks that an edit touches before the checker, each as a voyage of its own."""

    def __init__(self, voyage: Voyage, departures: Sequence[Stowage]) -> None:
        self.voyage = voyage
        self.states = stowages(voyage, departures)
        self._moment_limit = lever_sum_limit(voyage)
        self._breaches: dict[tuple[int, tuple[str, ...], int], frozenset[_Breach]] = {}
        self._due = {call: len(voyage.aboard_leaving(call)) for call in voyage.departure_calls}

    def accepts(self, states: Sequence[Stowage]) -> bool:
        """`states` runs from the arrival to the departure to judge."""
        call = len(states) - 1
        old = self.states[: call + 1]
        touched = {
            stack
            for edited, original in zip(states, old, strict=True)
            if edited is not original
            for stack, ids in enumerate(edited)
            if ids != original[stack]
        }
        return (
            all(self._stack_breaches(states, stack) <= self._stack_breaches(old, stack) for stack in touched)
            and self._keeps_pins(call, states[call])
            and (not touched or self._keeps_balance(call, states[call]))
        )

    def first_new_fault(self, states: Sequence[Stowage]) -> Fault:
        """Why the last of `states` is not accepted, in the checker's words."""
        call = len(states) - 1
        known = {_key(fault) for fault in check_departures(self.voyage, self.states[1:-1])}
        faults = check_departures(self.voyage, [*states[1:], *self.states[call + 1 : -1]])
        here = [fault for fault in faults if fault.call == call and fault.rule is not Rule.CARGO]
        aboard = {None, *(box for ids in states[-1] for box in ids)}
        return min(
            (fault for fault in here if fault.container in aboard),
            key=lambda fault: (_key(fault) in known, fault.rule is Rule.MOMENT),
        )

    def _stack_breaches(self, states: Sequence[Stowage], stack: int) -> frozenset[_Breach]:
        ids, arrival = states[-1][stack], states[0][stack]
        as_arrived = min(untouched_height(arrival, state[stack]) for state in states) if arrival else 0
        key = (stack, ids, as_arrived)
        if key not in self._breaches:
            faults = check_departures(_lone_stack(self.voyage, stack, ids, as_arrived), [(ids,)])
            self._breaches[key] = frozenset((fault.rule, fault.container) for fault in faults)
        return self._breaches[key]

    def _keeps_pins(self, call: int, stowage: Stowage) -> bool:
        """A pin on a box that a draft has not placed yet holds nothing back."""
        for pin in self.voyage.pins:
            if pin.call == call and pin.stack < len(stowage) and pin.container not in stowage[pin.stack]:
                was_in = _stack_of(self.states[call], pin.container)
                if _stack_of(stowage, pin.container) != was_in and was_in in (None, pin.stack):
                    return False
        return True

    def _keeps_balance(self, call: int, stowage: Stowage) -> bool:
        """A departure that is only part stowed may heel as it likes."""
        if self._moment_limit is None or sum(map(len, stowage)) < self._due[call]:
            return True
        heel, before = abs(lever_sum(self.voyage, stowage)), self.states[call]
        if heel <= self._moment_limit:
            return True
        return sum(map(len, before)) == self._due[call] and heel <= abs(lever_sum(self.voyage, before))


def _key(fault: Fault) -> tuple[object, ...]:
    return fault.rule, fault.call, fault.stack, fault.container


def _stack_of(stowage: Stowage, box: str) -> int | None:
    return next((stack for stack, ids in enumerate(stowage) if box in ids), None)


def _lone_stack(voyage: Voyage, stack: int, ids: tuple[str, ...], as_arrived: int) -> Voyage:
    known = voyage.by_id
    boxes = (Container(box, known[box].weight_kg, ON_ARRIVAL, 2, known[box].reefer) for box in ids)
    rules = replace(voyage.rules, max_moment_tm=None)
    return Voyage(
        voyage.ports[:2], Bay((voyage.bay.stacks[stack],)), tuple(boxes), rules, (ids[:as_arrived],)
    )
