"""Quick proofs that a voyage has no plan, each saying what to relax."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from math import inf

from stowage_app.model.capacity import Capacity, must_go
from stowage_app.model.first_lifts import latest_first_lifts
from stowage_app.model.openings import Hindrance, Vacancies, best_openings, is_blocked
from stowage_app.model.problems import Part, Problem, find_problems
from stowage_app.model.slots import Slot
from stowage_app.model.stability import SLACK_T
from stowage_app.model.units import count_of, format_weight
from stowage_app.model.voyage import ON_ARRIVAL, Container, Pin, Voyage


@dataclass
class LegLoad:
    """What is on board on leaving `call`."""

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
    """Each one proves that no plan exists; finding none proves nothing. Safe on a half-finished voyage.

    With a roll fee, cargo that does not fit is no obstacle: it stays ashore.
    """
    if not voyage.layout.stacks:
        return []
    boxes = must_go(voyage)
    misfits = [*_misfits(voyage, boxes), *_stranded(voyage)]
    return [*_legs(voyage, boxes), *misfits, *_pins(voyage), *_displacement(voyage, boxes)]


def _legs(voyage: Voyage, boxes: list[Container]) -> Iterator[Problem]:
    """For each leg, the first thing of which there is too little."""
    # Cargo that only stays where it arrived needs no counting.
    if voyage.trusts_arrival and all(box.load == ON_ARRIVAL for box in boxes):
        return
    capacity, texts = Capacity(voyage), dict[int, str]()
    for resource in capacity.resources:
        uses = capacity.use_by_leg(resource, boxes)
        has = sum(capacity.by_stack(resource)) if any(uses) else inf
        for call, use in enumerate(uses, 1):
            if use > has and use > has + sum(capacity.excused(resource, call).values()):
                texts.setdefault(call, resource.wording(use, int(has)))
    for call, text in sorted(texts.items()):
        leaving = f"Leaving {voyage.call_label(call)} the {voyage.layout.noun}"
        yield Problem(f"{leaving} must hold {text}", Part.LEG, call - 1)


def _misfits(voyage: Voyage, boxes: list[Container]) -> Iterator[Problem]:
    judged = {box.id for box in boxes if _is_judged(voyage, box)}
    if not judged:
        return
    vacancies = Vacancies(voyage, best_openings(voyage, range(len(voyage.layout.stacks))))
    for index, box in enumerate(voyage.containers):
        hindrance = vacancies.hindrance(box) if box.id in judged else None
        if hindrance is Hindrance.TOO_HEAVY:
            text = "is over every stack's limit"
            if not vacancies.hindrance(replace(box, reefer=False)):
                text = "is a reefer and over the limit of every stack with plugs"
            elif not voyage.layout.lone:
                text = "is over the limit of every stack that could take it"
            weight = format_weight(box.weight_kg)
            yield Problem(f"Box {box.id}, {weight}, {text}", Part.CONTAINER, index, "weight_kg")
        # A lone bay with no plugs at all is named once for each leg, and not again for each reefer.
        elif hindrance and (box.stow or not voyage.layout.lone):
            yield Problem(f"Box {box.id} fits in no slot: {hindrance}", Part.CONTAINER, index)


def _stranded(voyage: Voyage) -> Iterator[Problem]:
    """Cargo on arrival is excused only until it is lifted, as reefers are in a profile that has no plugs."""
    if not (voyage.trusts_arrival and voyage.arrival):
        return
    vacancies = Vacancies(voyage, best_openings(voyage, range(len(voyage.layout.stacks))))
    unfit = [
        (index, box, hindrance)
        for index, box in enumerate(voyage.containers)
        if box.load == ON_ARRIVAL and (hindrance := vacancies.hindrance(box))
    ]
    lifts = latest_first_lifts(voyage) if unfit and not find_problems(voyage) else {}
    for index, box, hindrance in unfit:
        if (call := lifts.get(box.id, box.discharge)) < box.discharge:
            text = f"must be restowed by {voyage.call_label(call)}, and then fits in no slot: {hindrance}"
            yield Problem(f"Box {box.id} {text}", Part.CONTAINER, index)


def _is_judged(voyage: Voyage, box: Container) -> bool:
    return box.discharge > 1 and not (voyage.trusts_arrival and box.load == ON_ARRIVAL)


def _pins(voyage: Voyage) -> Iterator[Problem]:
    layout, places = voyage.layout, dict[tuple[str, int], Pin]()
    pinned: defaultdict[tuple[int, int], dict[str, tuple[Pin, Container]]] = defaultdict(dict)
    for index, pin in enumerate(voyage.pins):
        box = voyage.by_id.get(pin.container)
        if box is None or not 0 <= pin.stack < len(layout.stacks):
            continue
        together = pinned[pin.call, pin.stack]
        together[box.id] = pin, box
        if places.setdefault((box.id, pin.call), pin).stack != pin.stack:
            text = "the box is pinned to another stack too"
        else:
            text = _slot_clash(voyage, pin, box, [other for other, _ in together.values()])
            text = text or _overfill(voyage, pin.stack, [box for _, box in together.values()])
        if text:
            place = f"{layout.stack_label(pin.stack)} on leaving {voyage.call_label(pin.call)}"
            yield Problem(f"The pin of {box.id} to {place} cannot hold: {text}", Part.PIN, index)


def _slot_clash(voyage: Voyage, pin: Pin, box: Container, in_stack: list[Pin]) -> str:
    if pin.tier is None:
        return ""
    slot = Slot(pin.stack, pin.tier, pin.end)
    name = voyage.layout.slot_name(slot)
    for other in in_stack:
        if other.container != box.id and other.tier == pin.tier and other.end & pin.end:
            return f"{other.container} is locked in slot {name} too"
    if voyage.layout.is_20_ft(pin.stack, pin.end) != (voyage.length_of(box) == 20):
        return f"slot {name} is of another length"
    if _is_judged(voyage, box) and is_blocked(voyage, slot):
        return f"slot {name} is blocked"
    if _is_judged(voyage, box) and box.reefer and not voyage.layout.stacks[pin.stack].plugs_at(pin.tier):
        return f"slot {name} has no plug"
    return ""


def _overfill(voyage: Voyage, index: int, pinned: list[Container]) -> str:
    stack, two_ends = voyage.layout.stacks[index], voyage.layout.two_ends[index]
    ends = sum(1 if two_ends and voyage.length_of(box) == 20 else 2 for box in pinned)
    if ends > 2 * stack.tiers:
        return f"{count_of(len(pinned), 'box')} pinned to {count_of(stack.tiers, 'tier')}"
    if not (boxes := [box for box in pinned if _is_judged(voyage, box)]):
        return ""
    if (reefers := sum(box.reefer for box in boxes)) > len(stack.plugs):
        return f"{count_of(reefers, 'reefer')} pinned to a stack with {count_of(len(stack.plugs), 'plug')}"
    if voyage.layout.lone:
        kg, limit = sum(box.weight_kg for box in boxes), voyage.bay.stacks[index].max_weight_kg
    else:
        kg = sum(box.weight_kg // (2 if box.length == 20 else 1) for box in boxes)
        limit = stack.max_weight_kg
    if limit is not None and kg > limit:
        return f"{format_weight(kg)} pinned to a stack with a limit of {format_weight(limit)}"
    return Vacancies(voyage, best_openings(voyage, [index])).hindrance(boxes[-1]) or ""


def _displacement(voyage: Voyage, boxes: list[Container]) -> Iterator[Problem]:
    """The hull's table must have a row for the ship with the least and with the most that it could carry."""
    if (hull := voyage.hull) is None or not hull.hydrostatics:
        return
    light = sum(section.weight for section in hull.sections)
    ballast = sum(tank.capacity for tank in hull.tanks)
    lowest, highest = hull.hydrostatics[0].displacement, hull.hydrostatics[-1].displacement
    least_by_leg = leg_loads(replace(voyage, containers=tuple(boxes)))
    for least, most in zip(least_by_leg[: voyage.last_load_call], leg_loads(voyage), strict=False):
        if (tonnes := light + least.weight_kg / 1000) > highest + SLACK_T:
            text = f"at least {tonnes:,.0f} t, and the hull's hydrostatics end at {highest:,.0f} t"
        elif (tonnes := light + ballast + most.weight_kg / 1000) < lowest - SLACK_T:
            text = f"at most {tonnes:,.0f} t, and the hull's hydrostatics begin at {lowest:,.0f} t"
        else:
            continue
        yield Problem(
            f"Leaving {voyage.call_label(least.call)} the ship weighs {text}", Part.LEG, least.call - 1
        )
