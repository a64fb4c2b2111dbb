"""Moving a box within a departure, and adding boxes to a plan that is built by hand."""

from collections.abc import Sequence
from dataclasses import replace

from stowage_app.model.plan import Plan, priced_plan
from stowage_app.model.plan_edits.carrying import Carried, carry_forward
from stowage_app.model.plan_edits.proposal import Proposal, after_drop, occupant, stacks_outwards
from stowage_app.model.plan_edits.verdict import Judge
from stowage_app.model.slots import Slot, slot_number, slots_by_id
from stowage_app.model.units import count_of, format_money
from stowage_app.model.voyage import Stowage, Voyage

BY_HAND = "by hand"


class MovingHand:
    """Holds a box that stands in the bay on leaving `call`."""

    swaps = True

    def __init__(self, voyage: Voyage, plan: Plan, call: int, box: str) -> None:
        self.call, self.stowage = call, plan.departures[call - 1]
        self._voyage, self._plan, self._box = voyage, plan, box
        self._judge = Judge(voyage, plan.departures)

    def allows(self, slot: Slot) -> bool:
        return self._carry(slot, False).legal or self._carry(slot, True).legal

    def propose(self, slot: Slot) -> Proposal:
        tries = [self._carry(slot, spare) for spare in (False, True)]
        plans = [_replanned(self._voyage, self._plan, each.states[1:]) for each in tries if each.legal]
        if not plans:
            return _refusal(self._judge, tries[0])
        plan = min(plans, key=lambda plan: plan.total_fee_cents)
        if other := occupant(self.stowage, slot):
            title = f"Swap {self._box} and {other}"
        else:
            title = f"Move {self._box} to {_slot_in(self._voyage, plan, self.call, self._box)}"
        return _offer(title, self._voyage, self._plan, plan)

    def _carry(self, slot: Slot, spare: bool) -> Carried:
        other = occupant(self.stowage, slot)
        edited = after_drop(self.stowage, self._box, slot)
        return carry_forward(self._judge, self.call, edited, (self._box, other) if other else None, spare)


class PlacingHand:
    """Holds boxes that the plan lacks. Each is loaded at its own POL and stays until its POD.

    The first goes on the chosen stack; each of the others on that or the nearest that can take it.
    """

    swaps = False

    def __init__(self, voyage: Voyage, plan: Plan, boxes: Sequence[str]) -> None:
        known = voyage.by_id
        self._boxes = sorted(
            (known[box] for box in boxes), key=lambda box: (box.load, -box.discharge, -box.weight_kg)
        )
        self.call = self._boxes[0].load
        self.stowage = plan.departures[self.call - 1]
        self._voyage, self._plan = voyage, plan
        self._judge = Judge(voyage, plan.departures)

    def allows(self, slot: Slot) -> bool:
        return self._load(self._judge, 0, slot.stack).legal

    def propose(self, slot: Slot) -> Proposal:
        carried, placed = self._load(self._judge, 0, slot.stack), 1
        if not carried.legal:
            return _refusal(self._judge, carried)
        stacks = stacks_outwards(self._voyage.bay, slot.stack)
        for index in range(1, len(self._boxes)):
            judge = Judge(self._voyage, carried.states[1:])
            tries = (self._load(judge, index, stack) for stack in stacks)
            if found := next((each for each in tries if each.legal), None):
                carried, placed = found, placed + 1
        plan, first = _replanned(self._voyage, self._plan, carried.states[1:]), self._boxes[0].id
        title = f"Stow {first} in {_slot_in(self._voyage, plan, self.call, first)}"
        if len(self._boxes) > 1:
            title = f"Stow {placed:,} of {count_of(len(self._boxes), 'box')}"
        return _offer(title, self._voyage, self._plan, plan)

    def _load(self, judge: Judge, index: int, stack: int) -> Carried:
        box = self._boxes[index]
        stowage = judge.states[box.load]
        return carry_forward(judge, box.load, after_drop(stowage, box.id, Slot(stack, len(stowage[stack]))))


def _replanned(voyage: Voyage, old: Plan, departures: Sequence[Stowage]) -> Plan:
    """The lower bound is a fact about the voyage, so it outlives the edit."""
    return replace(priced_plan(voyage, departures, BY_HAND, old.lower_bound_cents), extra=old.extra)


def _slot_in(voyage: Voyage, plan: Plan, call: int, box: str) -> str:
    return slot_number(voyage.bay, slots_by_id(plan.departures[call - 1])[box])


def _refusal(judge: Judge, carried: Carried) -> Proposal:
    fault = judge.first_new_fault(carried.states)
    return Proposal(f"Breaks a rule: {fault.rule}", fault.message)


def _offer(title: str, voyage: Voyage, old: Plan, new: Plan) -> Proposal:
    change, restows = new.total_fee_cents - old.total_fee_cents, new.shifts - old.shifts
    detail = "Fee unchanged"
    if change:
        sign, total = "+" if change > 0 else "−", format_money(new.total_fee_cents, voyage.currency)
        detail = f"Fee {sign}{format_money(abs(change), voyage.currency)}, to {total}"
    if restows:
        detail += f"; {count_of(abs(restows), 'restow')} {'more' if restows > 0 else 'fewer'}"
    return Proposal(title, detail, plan=new, fee_change_cents=change)
