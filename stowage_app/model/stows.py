"""A plan as its stows: for each call, the new slot of each box that is loaded or moved there."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace

from stowage_app.model.errors import StowageError
from stowage_app.model.plan import Plan
from stowage_app.model.slots import Placed, Slot, pile_of, placed, slots_by_id, stowage_of
from stowage_app.model.voyage import Stowage, Voyage

Stows = Mapping[str, Slot]


def slots_on_leaving(voyage: Voyage, plan: Plan, call: int) -> dict[str, str]:
    """The bay-row-tier of each box on board on leaving `call`; for call 0, on arrival."""
    if not 0 <= call <= len(plan.departures) + 1:
        raise StowageError(f"The plan has no call {call}.")
    stowage = (voyage.arrival_stowage, *plan.departures, ())[call]
    return {box: voyage.layout.slot_code(slot) for box, slot in slots_by_id(stowage).items()}


def with_arrival_slots(voyage: Voyage, slots: Mapping[str, str]) -> Voyage:
    """The voyage arriving with each of these boxes in its bay-row-tier, such as '0220584'."""
    found = {}
    for box, code in slots.items():
        if (slot := voyage.layout.find_slot(code)) is None:
            raise StowageError(f"The {voyage.layout.noun} has no slot {code}, which {box} is given.")
        found[box] = slot
    return replace(voyage, arrival=stowage_of(found, len(voyage.layout.stacks)) if found else ())


def stows_of(voyage: Voyage, departures: Sequence[Stowage]) -> list[dict[str, Slot]]:
    calls, before = [], voyage.arrival_stowage
    for after in departures:
        stows: dict[str, Slot] = {}
        for stack, old, new in zip(range(len(voyage.layout.stacks)), before, after, strict=False):
            if new and old is not new:
                stayed = set(placed(old))
                stows |= {box[0]: Slot(stack, *box[1:]) for box in placed(new) if box not in stayed}
        calls.append(stows)
        before = after
    return calls


def departures_from(voyage: Voyage, calls: Sequence[Stows]) -> list[Stowage]:
    """A box stays in its slot until it is stowed again or is no longer due."""
    stacks = list((voyage.arrival + voyage.layout.empty)[: len(voyage.layout.stacks)])
    stack_of = {box: stack for stack, ids in enumerate(stacks) for box in ids}
    departures = []
    for call, stows in enumerate(calls, 1):
        due = {box.id for box in voyage.aboard_leaving(call)}
        leaving = (stack_of.keys() - due) | (stack_of.keys() & stows.keys())
        incoming: defaultdict[int, list[Placed]] = defaultdict(list)
        for box, (stack, tier, end) in stows.items():
            incoming[stack].append((box, tier, end))
        for stack in {stack_of.pop(box) for box in leaving}.union(incoming):
            staying = [box for box in placed(stacks[stack]) if box[0] not in leaving]
            stacks[stack] = pile_of(staying + incoming[stack])
        stack_of.update((box, slot.stack) for box, slot in stows.items())
        departures.append(tuple(stacks))
    return departures


def stows_by_box(voyage: Voyage, departures: Sequence[Stowage]) -> dict[str, list[tuple[int, Slot]]]:
    """Each box's stows as (call, slot). Cargo that stays where it arrived has none."""
    found = defaultdict(list)
    for call, stows in enumerate(stows_of(voyage, departures), 1):
        for box, slot in stows.items():
            found[box].append((call, slot))
    return dict(found)


def moved_boxes(voyage: Voyage, old: Sequence[Stowage], new: Sequence[Stowage]) -> set[str]:
    """The boxes that have a slot in `old` and, on leaving some call, another or none in `new`."""
    was, now = stows_by_box(voyage, old), stows_by_box(voyage, new)
    planned = was.keys() | {box for ids in voyage.arrival for box in ids}
    return {box for box in planned if was.get(box) != now.get(box)}
