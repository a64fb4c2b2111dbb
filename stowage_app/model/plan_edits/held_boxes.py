"""Boxes that have been picked up: where they can be dropped, and what each drop would do."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from stowage_app.model.layout import Layout, across
from stowage_app.model.plan import Plan
from stowage_app.model.plan_edits.carrying import Carried, Edit, carry_forward
from stowage_app.model.plan_edits.judge import Judge, merged, why_locked
from stowage_app.model.plan_edits.proposal import LOCKED, Proposal, name_boxes, offer, refusal, replanned
from stowage_app.model.slots import End, Slot, placed
from stowage_app.model.stack_rules import Breach, Rule, slot_breaches
from stowage_app.model.units import count_of
from stowage_app.model.voyage import ON_ARRIVAL, Stowage, Voyage
from stowage_app.model.voyage_edits.arrival import with_arrival
from stowage_app.model.voyage_edits.containers import change_containers
from stowage_app.model.voyage_edits.stacking import (
    Ids,
    dropped,
    end_in,
    ends_to_try,
    exchanged,
    is_gap,
    loaded,
    occupant,
    put_on,
    slot_in,
    taken_out,
    top_slot,
)


class _Drop(NamedTuple):
    """The new stacks, the boxes that made way for the held ones, and the held ones that found no room."""

    changes: dict[int, Ids]
    displaced: Sequence[str] = ()
    left_over: Sequence[str] = ()


class HeldBoxes:
    """Boxes over the ship on leaving `call` (0 for the arrival). `sources` has the slots they stand in.

    One box swaps with a box of its length, and the top of a stack with the top of another. Any other drop
    goes on top of the chosen stack, and what that cannot take goes to the nearest stacks of the bay.
    """

    def __init__(self, voyage: Voyage, call: int, stowage: Stowage, boxes: Sequence[str]) -> None:
        self.voyage, self.call, self.stowage, self._layout = voyage, call, stowage, voyage.layout
        held = set(boxes)
        stacks = [stack for stack, ids in enumerate(stowage) if not held.isdisjoint(ids)]
        self.sources = {
            box: Slot(s, tier, end) for s in stacks for box, tier, end in placed(stowage[s]) if box in held
        }
        self.boxes = [*self.sources, *(box for box in boxes if box not in self.sources)]
        self.length = voyage.length_of(voyage.by_id[self.boxes[0]])
        self._lifted = {stack: taken_out(self._layout, stack, stowage[stack], held) for stack in stacks}

    def allows(self, slot: Slot) -> bool:
        """The verdict of `propose`, without the cost of wording and pricing it."""
        raise NotImplementedError

    def propose(self, slot: Slot) -> Proposal:
        raise NotImplementedError

    def target_at(self, slot: Slot) -> Slot | None:
        """The target that pointing at a slot means; None where the boxes would stay as they are."""
        target = self._swap_target(slot)
        if target is None:
            ids = self._lifted.get(slot.stack, self.stowage[slot.stack])
            end = end_in(self.voyage, slot.stack, ids, self.boxes[0], slot.end)
            target = slot._replace(end=end)
            if not is_gap(self._layout, self.stowage[slot.stack], target):
                target = top_slot(self._layout, slot.stack, self.stowage[slot.stack], end)
        if slot.stack in self._lifted:
            changes = self._drop(target).changes
            return None if all(ids == self.stowage[stack] for stack, ids in changes.items()) else target
        return target

    def targets(self, stack: int) -> list[Slot]:
        """Every target in a stack."""
        ids, tiers = self.stowage[stack], self._layout.stacks[stack].tiers
        ends = ends_to_try(self.voyage, stack, ids, self.boxes[0])
        tops = [top_slot(self._layout, stack, ids, end) for end in ends]
        pointed = [top._replace(tier=tier) for top in tops for tier in range(top.tier + 1)]
        return [slot for slot in dict.fromkeys(map(self.target_at, pointed)) if slot and slot.tier < tiers]

    def _takes(self, stack: int, ids: Ids) -> bool:
        raise NotImplementedError

    def _swap_target(self, slot: Slot) -> Slot | None:
        other = occupant(self.stowage, slot)
        if other is None or other in self.sources or len(self.sources) < len(self.boxes):
            return None
        target = slot_in(slot.stack, self.stowage[slot.stack], other)
        if len(self.boxes) == 1:
            alike = self._layout.is_20_ft(target.stack, target.end) == (self.length == 20)
            return target if alike else None
        return target if self._holds_a_top() and slot.stack not in self._lifted else None

    def _holds_a_top(self) -> bool:
        """Whether the boxes are all that one stack has from some tier up."""
        if len(self._lifted) != 1:
            return False
        stack, lowest, _ = self.sources[self.boxes[0]]
        return all(box in self.sources for box, tier, _ in placed(self.stowage[stack]) if tier >= lowest)

    def _drop(self, slot: Slot) -> _Drop:
        if (target := self._swap_target(slot)) is None:
            return self._lowered(slot)
        source, there = self.sources[self.boxes[0]].stack, self.stowage[target.stack]
        if len(self.boxes) == 1:
            other = occupant(self.stowage, target) or ""
            partners = {self.boxes[0]: other, other: self.boxes[0]}
            return _Drop({s: exchanged(self.stowage[s], partners) for s in (source, target.stack)}, [other])
        top = [(box, end) for box, tier, end in placed(there) if tier >= target.tier]
        rest = taken_out(self._layout, target.stack, there, [box for box, _ in top])
        changes = {
            source: loaded(self.voyage, source, self._lifted[source], top),
            target.stack: loaded(self.voyage, target.stack, rest, self._with_ends()),
        }
        return _Drop(changes, [box for box, _ in top])

    def _lowered(self, slot: Slot) -> _Drop:
        """The first box goes to the slot come what may, so that a refusal can say what is wrong there."""
        (first, own_end), *others = self._with_ends()
        if others and own_end is not End.WHOLE:
            slot = slot._replace(end=own_end)
        changes, left_over = dict(self._lifted), []
        changes[slot.stack] = dropped(
            self.voyage, changes.get(slot.stack, self.stowage[slot.stack]), first, slot
        )
        nearest = stacks_outwards(self._layout, slot.stack) if others else []
        for box, own_end in others:
            tries = (
                (stack, put_on(self._layout, stack, ids, [(box, end)]))
                for stack in nearest
                for ids in [changes.get(stack, self.stowage[stack])]
                for end in sorted(ends_to_try(self.voyage, stack, ids, box), key=own_end.__ne__)
            )
            if found := next((each for each in tries if self._takes(*each)), None):
                changes[found[0]] = found[1]
            else:
                left_over.append(box)
        return _Drop(changes, (), left_over)

    def _with_ends(self) -> list[tuple[str, End]]:
        return [(box, self.sources[box].end if box in self.sources else End.WHOLE) for box in self.boxes]

    def _title(self, drop: _Drop, slot: Slot) -> str:
        held, others = (name_boxes(boxes) for boxes in (self.boxes, drop.displaced))
        if drop.displaced:
            return f"Swap {held} {'and' if len(self.boxes) == 1 else 'with'} {others}"
        landed = slot_in(slot.stack, drop.changes[slot.stack], self.boxes[0])
        place = (
            self._layout.slot_name(landed) if len(self.boxes) == 1 else self._layout.stack_label(slot.stack)
        )
        return f"Move {held} to {place}"

    def _no_room(self, drop: _Drop) -> Proposal:
        return Proposal("No room in this bay", f"No stack here takes {name_boxes(drop.left_over)} as well.")


class MovedBoxes(HeldBoxes):
    """Boxes that stand in the ship on leaving `call`."""

    def __init__(self, voyage: Voyage, plan: Plan, call: int, boxes: Sequence[str]) -> None:
        super().__init__(voyage, call, plan.departures[call - 1], boxes)
        self._plan, self._judge = plan, Judge(voyage, plan)

    def allows(self, slot: Slot) -> bool:
        drop = self._drop(slot)
        return not drop.left_over and any(each.fault is None for each in self._carried(drop))

    def propose(self, slot: Slot) -> Proposal:
        drop = self._drop(slot)
        if drop.left_over:
            return self._no_room(drop)
        tries = list(self._carried(drop))
        if not (legal := [each.states[1:] for each in tries if each.fault is None]):
            return refusal(next(each.fault for each in tries if each.fault))
        distinct = legal[:1] if legal[0] == legal[-1] else legal
        plans = (replanned(self.voyage, self._plan, each, self._plan.rolled) for each in distinct)
        cheapest = min(plans, key=lambda plan: plan.total_fee_cents)
        return offer(self._title(drop, slot), self.voyage, self._plan, cheapest)

    def _takes(self, stack: int, ids: Ids) -> bool:
        return self._judge.takes(self.call, stack, ids)

    def _carried(self, drop: _Drop) -> Iterator[Carried]:
        pair = [*self.boxes, *drop.displaced] if drop.displaced and len(self.boxes) == 1 else []
        edit = Edit(self.call, drop.changes, dict(zip(pair, reversed(pair), strict=True)))
        yield (first := carry_forward(self._judge, edit))
        if first.fault is None or first.fault.call != self.call:
            yield carry_forward(self._judge, edit, spare=True)


class NewBoxes(HeldBoxes):
    """Boxes that the plan lacks or leaves ashore. Each is loaded at its own POL and stays until its POD."""

    def __init__(self, voyage: Voyage, plan: Plan, boxes: Sequence[str]) -> None:
        def order(box_id: str) -> tuple[object, ...]:
            box = voyage.by_id[box_id]
            return box.load, box.on_top, voyage.length_of(box), -box.discharge, -box.weight_kg

        ordered = sorted(boxes, key=order)
        call = voyage.by_id[ordered[0]].load
        super().__init__(voyage, call, plan.departures[call - 1], ordered)
        self._plan, self._judge = plan, Judge(voyage, plan)

    def allows(self, slot: Slot) -> bool:
        return self._load(self._judge, self.boxes[0], slot).fault is None

    def propose(self, slot: Slot) -> Proposal:
        first, *others = self.boxes
        carried = self._load(self._judge, first, slot)
        if carried.fault:
            return refusal(carried.fault)
        judge, stowed = self._judge.of(carried.states, self._judge.rolled - {first}), 1
        for box in others:
            if states := self._anywhere_near(judge, box, slot.stack):
                judge, stowed = judge.of(states, judge.rolled - {box}), stowed + 1
        landed = slot_in(slot.stack, carried.states[self.call][slot.stack], first)
        title = f"Stow {first} in {self._layout.slot_name(landed)}"
        if others:
            title = f"Stow {stowed:,} of {count_of(len(self.boxes), 'box')}"
        return offer(
            title, self.voyage, self._plan, replanned(self.voyage, self._plan, judge.states[1:], judge.rolled)
        )

    def _anywhere_near(self, judge: Judge, box: str, first: int) -> list[Stowage] | None:
        stowage = judge.states[self.voyage.by_id[box].load]
        for stack in stacks_outwards(self._layout, first):
            for end in ends_to_try(self.voyage, stack, stowage[stack], box):
                if (
                    carried := self._load(judge, box, top_slot(self._layout, stack, stowage[stack], end))
                ).fault is None:
                    return carried.states
        return None

    def _load(self, judge: Judge, box: str, slot: Slot) -> Carried:
        call = self.voyage.by_id[box].load
        higher = dropped(self.voyage, judge.states[call][slot.stack], box, slot)
        return carry_forward(judge.of(judge.states, judge.rolled - {box}), Edit(call, {slot.stack: higher}))


class ArrivalBoxes(HeldBoxes):
    """Boxes for the arrival condition. Each needs only a slot of its length: the ship came that way."""

    def __init__(self, voyage: Voyage, boxes: Sequence[str]) -> None:
        super().__init__(voyage, ON_ARRIVAL, voyage.arrival_stowage, boxes)

    def allows(self, slot: Slot) -> bool:
        return self._objection(self._drop(slot)) is None

    def propose(self, slot: Slot) -> Proposal:
        voyage, drop, held = self.voyage, self._drop(slot), set(self.boxes)
        if objection := self._objection(drop):
            return objection
        rows = [row for row, box in enumerate(voyage.containers) if box.id in held and box.load != ON_ARRIVAL]
        if rows:
            voyage = change_containers(voyage, rows, load=ON_ARRIVAL)
        edited = with_arrival(voyage, merged(self.stowage, drop.changes))
        detail = "POL becomes “On board”" if rows else "Changes the arrival condition"
        return Proposal(f"{self._title(drop, slot)} on arrival", detail, edited)

    def _takes(self, stack: int, ids: Ids) -> bool:
        return self._breach(stack, ids) is None

    def _breach(self, stack: int, ids: Ids) -> Breach | None:
        known = set(slot_breaches(self.voyage, stack, self.stowage[stack]))
        return next((each for each in slot_breaches(self.voyage, stack, ids) if each not in known), None)

    def _objection(self, drop: _Drop) -> Proposal | None:
        for stack, ids in drop.changes.items():
            if reason := why_locked(self.voyage, ON_ARRIVAL, stack):
                return Proposal(LOCKED, f"On arrival: {reason}")
            if breach := self._breach(stack, ids):
                place = self._layout.stack_label(stack)
                return Proposal(f"Breaks a rule: {breach.rule}", f"On arrival, {place}: {breach.text}")
        for pin in self.voyage.pins:
            in_reach = pin.call == 1 and pin.tier is not None and pin.stack in drop.changes
            if (
                in_reach
                and pin.holds_in(self.stowage[pin.stack])
                and not pin.holds_in(drop.changes[pin.stack])
            ):
                return Proposal(LOCKED, f"On arrival: {pin.container} is locked in its slot")
        if drop.left_over:
            text = f"On arrival this bay has no slot for {len(drop.left_over):,} of them"
            return Proposal(f"Breaks a rule: {Rule.HEIGHT}", text)
        return None


def stacks_outwards(layout: Layout, first: int) -> list[int]:
    """The stacks of a bay, nearest to `first` first: those on its level, then the deck or the hold."""
    place = across(layout.stacks[first].row)

    def distance(stack: int) -> tuple[bool, bool, int]:
        other_level = layout.on_deck[stack] != layout.on_deck[first]
        return stack != first, other_level, abs(across(layout.stacks[stack].row) - place)

    return sorted(layout.bays[layout.bay_of[first]], key=distance)
