"""Setting the arrival condition. Only the height of a stack binds: the ship came that way."""

from collections.abc import Sequence

from stowage_app.model.checker import Rule
from stowage_app.model.errors import StowageError
from stowage_app.model.plan_edits.proposal import Proposal, after_drop, occupant, stacks_outwards
from stowage_app.model.slots import Slot, slot_number, slots_by_id, stack_label
from stowage_app.model.units import count_of
from stowage_app.model.voyage import ON_ARRIVAL, Voyage
from stowage_app.model.voyage_edits.arrival import with_arrival, without_void_slots
from stowage_app.model.voyage_edits.containers import change_containers


class ArrivalHand:
    """The first box goes to the chosen slot; each of the others on that stack or the nearest with room."""

    call = ON_ARRIVAL

    def __init__(self, voyage: Voyage, boxes: Sequence[str]) -> None:
        self._voyage, self._boxes = without_void_slots(voyage), boxes
        self.stowage = self._voyage.arrival_stowage
        self.swaps = len(boxes) == 1 and boxes[0] in slots_by_id(self.stowage)

    def allows(self, slot: Slot) -> bool:
        if self.swaps and occupant(self.stowage, slot):
            return True
        others = set(self.stowage[slot.stack]).difference(self._boxes)
        return len(others) < self._voyage.bay.stacks[slot.stack].tiers

    def propose(self, slot: Slot) -> Proposal:
        voyage, first = self._voyage, self._boxes[0]
        if not self.allows(slot):
            return Proposal(
                f"Breaks a rule: {Rule.HEIGHT}", f"On arrival {stack_label(voyage.bay, slot.stack)} is full"
            )
        stacks = after_drop(self.stowage, first, slot) if self.swaps else self._filled_from(slot.stack)
        slots = slots_by_id(tuple(map(tuple, stacks)))
        if left_over := sum(box not in slots for box in self._boxes):
            return Proposal(
                f"Breaks a rule: {Rule.HEIGHT}", f"On arrival there is no slot for {left_over:,} of them"
            )
        rows = [
            row for row, box in enumerate(voyage.containers) if box.id in slots and box.load != ON_ARRIVAL
        ]
        edited = with_arrival(change_containers(voyage, rows, load=ON_ARRIVAL), stacks)
        detail = "POL becomes “On board”" if rows else "Changes the arrival condition"
        if self.swaps and (other := occupant(self.stowage, slot)):
            return Proposal(f"Swap {first} and {other} on arrival", detail, edited)
        if len(self._boxes) > 1:
            return Proposal(f"Put {count_of(len(self._boxes), 'box')} on board on arrival", detail, edited)
        return Proposal(f"Put {first} in {slot_number(voyage.bay, slots[first])} on arrival", detail, edited)

    def _filled_from(self, first: int) -> list[list[str]]:
        bay, held = self._voyage.bay, set(self._boxes)
        stacks = [[box for box in ids if box not in held] for ids in self.stowage]
        free = (
            stack
            for stack in stacks_outwards(bay, first)
            for _ in range(len(stacks[stack]), bay.stacks[stack].tiers)
        )
        for box, stack in zip(self._boxes, list(free), strict=False):
            stacks[stack].append(box)
        return stacks


def load_at_first_call(voyage: Voyage, box: str) -> Voyage:
    """Takes a box out of the arrival condition."""
    if voyage.by_id[box].discharge == 1:
        raise StowageError(f"{box} is discharged at {voyage.call_label(1)}, so it cannot be loaded there.")
    rows = [row for row, each in enumerate(voyage.containers) if each.id == box and each.load == ON_ARRIVAL]
    return change_containers(voyage, rows, load=1)
