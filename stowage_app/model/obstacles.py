"""Quick proofs that a voyage has no plan, each saying what to relax."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from stowage_app.model.problems import Part, Problem
from stowage_app.model.slots import stack_label
from stowage_app.model.units import count_of, format_weight
from stowage_app.model.voyage import Container, Stack, Voyage


@dataclass
class LegLoad:
    """What the bay holds on leaving `call`."""

    call: int
    boxes: int = 0
    weight_kg: int = 0
    reefers: int = 0


def leg_loads(voyage: Voyage) -> list[LegLoad]:
    legs = [LegLoad(call) for call in voyage.departure_calls]
    for box in voyage.containers:
        for leg in legs[max(box.load - 1, 0) : max(box.discharge - 1, 0)]:
            leg.boxes += 1
            leg.weight_kg += box.weight_kg
            leg.reefers += box.reefer
    return legs


def find_obstacles(voyage: Voyage) -> list[Problem]:
    """Each one proves that no plan exists; finding none proves nothing. Safe on a half-finished voyage."""
    if not voyage.bay.stacks:
        return []
    return [*_legs(voyage), *_heavy_boxes(voyage), *_pins(voyage)]


def _legs(voyage: Voyage) -> Iterator[Problem]:
    slots, plugs = voyage.bay.slot_count, voyage.bay.plug_count
    limits = [stack.max_weight_kg for stack in voyage.bay.stacks]
    capacity_kg = None if None in limits else sum(limit or 0 for limit in limits)
    for leg in leg_loads(voyage):
        if leg.boxes > slots:
            text = f"{count_of(leg.boxes, 'box')} and has {count_of(slots, 'slot')}"
        elif leg.reefers > plugs:
            text = f"{count_of(leg.reefers, 'reefer')} and has too few plugs: {plugs}"
        elif capacity_kg is not None and leg.weight_kg > capacity_kg:
            text = f"{format_weight(leg.weight_kg)} and its stack weight limits add up to "
            text += format_weight(capacity_kg)
        else:
            continue
        yield Problem(
            f"Leaving {voyage.call_label(leg.call)} the bay must hold {text}", Part.LEG, leg.call - 1
        )


def _strongest(stacks: list[Stack]) -> float:
    return max(
        (float("inf") if s.max_weight_kg is None else s.max_weight_kg for s in stacks), default=float("inf")
    )


def _heavy_boxes(voyage: Voyage) -> Iterator[Problem]:
    any_stack = _strongest(list(voyage.bay.stacks))
    plugged_stack = _strongest([stack for stack in voyage.bay.stacks if stack.plugs])
    for index, box in enumerate(voyage.containers):
        if box.discharge <= 1:
            continue
        if box.weight_kg > any_stack:
            text = "is over every stack's limit"
        elif box.reefer and box.weight_kg > plugged_stack:
            text = "is a reefer and over the limit of every stack with plugs"
        else:
            continue
        yield Problem(
            f"Box {box.id}, {format_weight(box.weight_kg)}, {text}", Part.CONTAINER, index, "weight_kg"
        )


def _pins(voyage: Voyage) -> Iterator[Problem]:
    stack_of: dict[tuple[str, int], int] = {}
    pinned: defaultdict[tuple[int, int], dict[str, Container]] = defaultdict(dict)
    for index, pin in enumerate(voyage.pins):
        box = voyage.by_id.get(pin.container)
        if box is None or not 0 <= pin.stack < len(voyage.bay.stacks):
            continue
        together = pinned[pin.call, pin.stack]
        together[box.id] = box
        if stack_of.setdefault((box.id, pin.call), pin.stack) != pin.stack:
            text = "the box is pinned to another stack too"
        else:
            text = _overfill(voyage.bay.stacks[pin.stack], list(together.values()))
        if text:
            place = f"{stack_label(voyage.bay, pin.stack)} on leaving {voyage.call_label(pin.call)}"
            yield Problem(f"The pin of {box.id} to {place} cannot hold: {text}", Part.PIN, index)


def _overfill(stack: Stack, boxes: list[Container]) -> str:
    reefers = sum(box.reefer for box in boxes)
    kg = sum(box.weight_kg for box in boxes)
    if len(boxes) > stack.tiers:
        return f"{count_of(len(boxes), 'box')} pinned to {count_of(stack.tiers, 'tier')}"
    if reefers > stack.plugs:
        return f"{count_of(reefers, 'reefer')} pinned to a stack with {count_of(stack.plugs, 'plug')}"
    if stack.max_weight_kg is not None and kg > stack.max_weight_kg:
        return f"{format_weight(kg)} pinned to a stack with a limit of {format_weight(stack.max_weight_kg)}"
    return ""
