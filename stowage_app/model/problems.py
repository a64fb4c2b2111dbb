"""Data in a voyage that is missing or contradicts itself."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum
from itertools import pairwise

from stowage_app.model.errors import StowageError, list_briefly
from stowage_app.model.remembering import remembered
from stowage_app.model.ship import Hull
from stowage_app.model.slots import Slot
from stowage_app.model.stack_rules import slot_breaches
from stowage_app.model.units import count_of
from stowage_app.model.voyage import ON_ARRIVAL, Container, Voyage


class Part(StrEnum):
    ROUTE = "route"
    BAY = "bay"
    HULL = "hull"
    CONTAINER = "container"
    ARRIVAL = "arrival"
    PIN = "pin"
    LEG = "leg"


@dataclass(frozen=True)
class Problem:
    """`index` is the place in that part's list (ports, stacks, containers, pins; for a leg, its first port).

    `field` is the attribute at fault.
    """

    message: str
    part: Part
    index: int | None = None
    field: str = ""


def find_problems(voyage: Voyage) -> list[Problem]:
    """Empty when the voyage is fit to hand to a solver."""
    return list(_problems(voyage))


@remembered
def _problems(voyage: Voyage) -> list[Problem]:
    checks = (_route, _stacks, hull_problems, _containers, _arrival, _slots_on_arrival, _pins)
    return [problem for check in checks for problem in check(voyage)]


def require_complete(voyage: Voyage) -> None:
    if problems := find_problems(voyage):
        heading = f"The voyage has {count_of(len(problems), 'problem')} to mend first:"
        raise StowageError(list_briefly(heading, [problem.message for problem in problems]))


def _route(voyage: Voyage) -> Iterator[Problem]:
    if len(voyage.ports) < 2:
        yield Problem("The route needs at least two calls", Part.ROUTE)
    for index, port in enumerate(voyage.ports):
        if not port.code.strip():
            yield Problem(f"Call {index + 1} has no port code", Part.ROUTE, index, "code")


def _stacks(voyage: Voyage) -> Iterator[Problem]:
    layout = voyage.layout
    if not layout.stacks:
        yield Problem(f"The {layout.noun} has no stacks", Part.BAY)
    if layout.lone:
        return
    for one, other in layout.clashes():
        pair = f"{one + 1} ({layout.stack_label(one)}) and {other + 1} ({layout.stack_label(other)})"
        yield Problem(f"Stacks {pair} have slots with the same number", Part.BAY, other)
    if voyage.rules.max_moment_tm is not None:
        yield from _lacking(voyage, "tcg_m", "tcg, which the heeling moment limit needs")


def _lacking(voyage: Voyage, field: str, text: str) -> Iterator[Problem]:
    layout = voyage.layout
    if stacks := [index for index, stack in enumerate(layout.stacks) if getattr(stack, field) is None]:
        others = f" (nor {'has' if len(stacks) == 2 else 'have'} {len(stacks) - 1:,} more)" * (
            len(stacks) > 1
        )
        yield Problem(
            f"The stack in {layout.stack_label(stacks[0])} has no {text}{others}", Part.BAY, stacks[0], field
        )


def hull_problems(voyage: Voyage) -> Iterator[Problem]:
    """What keeps the ship's stability from being worked out at all."""
    if (hull := voyage.hull) is None:
        return
    sections, rows = range(1, len(hull.sections) + 1), hull.hydrostatics
    yield from _lacking(voyage, "tcg_m", "tcg, which the hull needs")
    yield from _lacking(voyage, "floor_m", "floor, which the hull needs")
    for bay in voyage.layout.ship.bays:
        if bay.section not in sections:
            yield Problem(
                f"Bay {bay.number:02d} must name a hull section from 1 to {len(sections)}", Part.HULL
            )
    if len(rows) < 2 or any(low.displacement >= high.displacement for low, high in pairwise(rows)):
        yield Problem("The hull's hydrostatics need two rows or more, by rising displacement", Part.HULL)
    for number, row in enumerate(rows, 1):
        if len(row.buoyancy) != len(sections):
            sizes = f"{count_of(len(row.buoyancy), 'section')}, but the hull has {len(sections)}"
            yield Problem(f"Row {number} of the hydrostatics has the buoyancy of {sizes}", Part.HULL)
    for number, tank in enumerate(hull.tanks, 1):
        if not tank.sections or any(section not in sections for section in tank.sections):
            yield Problem(f"Tank {number} must lie in hull sections from 1 to {len(sections)}", Part.HULL)
        if tank.capacity <= 0:
            yield Problem(f"Tank {number} must have a capacity above 0", Part.HULL)
    yield from (Problem(text, Part.HULL) for text in _hull_contradictions(hull))


def _hull_contradictions(hull: Hull) -> Iterator[str]:
    if hull.max_tcg < 0:
        yield "The hull's greatest TCG (max_tcg) is below 0"
    for number, section in enumerate(hull.sections, 1):
        if section.weight < 0:
            yield f"The weight of hull section {number} is below 0"
        if section.min_shear > section.max_shear:
            yield f"In hull section {number} the least shear (min_shear) is above the greatest"
        if section.max_bending < 0:
            yield f"In hull section {number} the greatest bending (max_bending) is below 0"
    for number, row in enumerate(hull.hydrostatics, 1):
        if row.min_lcg > row.max_lcg:
            yield f"In row {number} of the hydrostatics the least LCG (min_lcg) is above the greatest"


def _containers(voyage: Voyage) -> Iterator[Problem]:
    first_row: dict[str, int] = {}
    for index, box in enumerate(voyage.containers):
        first = first_row.setdefault(box.id, index)
        for field, text in _container_faults(voyage, box, None if first == index else first):
            name = f" ({box.id})" if box.id else ""
            yield Problem(f"Container {index + 1}{name}: {text}", Part.CONTAINER, index, field)


def _container_faults(voyage: Voyage, box: Container, twin: int | None) -> Iterator[tuple[str, str]]:
    calls = len(voyage.ports)
    if not box.id.strip():
        yield "id", "it has no id"
    elif twin is not None:
        yield "id", f"duplicate id, also used by container {twin + 1}"
    if box.weight_kg <= 0:
        yield "weight_kg", "its weight must be above 0"
    if voyage.ship is not None and box.length not in (20, 40, 45):
        yield "length", "its length must be 20, 40 or 45 ft"
    elif voyage.ship is None and box.length not in (0, voyage.bay.length):
        yield "length", f"it is {box.length} ft long, but the bay takes {voyage.bay.length} ft boxes"
    if not ON_ARRIVAL <= box.load <= calls:
        yield "load", f"its load port (POL), call {box.load}, is not on the route"
    elif box.discharge == 0:
        yield "discharge", "it has no discharge port (POD)"
    elif box.discharge > calls:
        yield "discharge", f"its discharge port (POD), call {box.discharge}, is not on the route"
    elif box.discharge <= box.load:
        pod, pol = voyage.call_label(box.discharge), voyage.call_label(box.load)
        yield "discharge", f"its discharge port (POD), {pod}, must come after its load port (POL), {pol}"


def _arrival(voyage: Voyage) -> Iterator[Problem]:
    layout, stacks = voyage.layout, voyage.layout.stacks
    if len(voyage.arrival_stowage) != len(stacks):
        sizes = f"{count_of(len(voyage.arrival), 'stack')}, but the {layout.noun} has {len(stacks)}"
        yield Problem(f"The arrival condition has {sizes}", Part.ARRIVAL)
    for index, (ids, stack) in enumerate(zip(voyage.arrival, stacks, strict=False)):
        if not layout.lone and all(box in voyage.by_id for box in ids):
            for breach in slot_breaches(voyage, index, ids):
                yield Problem(f"On arrival, {layout.stack_label(index)}: {breach.text}", Part.ARRIVAL, index)
        elif layout.lone and len(ids) > stack.tiers:
            sizes = f"{count_of(len(ids), 'box')} and has {count_of(stack.tiers, 'tier')}"
            yield Problem(f"On arrival stack {index + 1} holds {sizes}", Part.ARRIVAL, index)


def _slots_on_arrival(voyage: Voyage) -> Iterator[Problem]:
    # Of boxes that share an id, a slot on arrival belongs to the one that is on board.
    boxes = {**voyage.by_id, **{box.id: box for box in voyage.containers if box.load == ON_ARRIVAL}}
    placed: Counter[str] = Counter()
    for index, ids in enumerate(voyage.arrival):
        for box_id in ids:
            placed[box_id] += 1
            if text := _arrival_fault(boxes.get(box_id), placed[box_id]):
                place = f"stack {index + 1}" if voyage.layout.lone else voyage.layout.stack_label(index)
                yield Problem(f"On arrival, {place}: {box_id} {text}", Part.ARRIVAL, index)
    for index, box in enumerate(voyage.containers):
        if box.load == ON_ARRIVAL and box.id not in placed:
            message = f"Container {index + 1} ({box.id}) is on board on arrival but has no slot there"
            yield Problem(message, Part.CONTAINER, index, "load")


def _arrival_fault(box: Container | None, times_placed: int) -> str:
    if box is None:
        return "is not in the container list"
    if box.load != ON_ARRIVAL:
        return f"is not loaded until call {box.load}"
    return "is in the bay twice" if times_placed > 1 else ""


def _pins(voyage: Voyage) -> Iterator[Problem]:
    for index, pin in enumerate(voyage.pins):
        box = voyage.by_id.get(pin.container)
        if box is None:
            text = "the box is not in the container list"
        elif not 0 <= pin.stack < len(voyage.layout.stacks):
            text = f"the {voyage.layout.noun} has no stack {pin.stack + 1}"
        elif pin.tier is not None and not voyage.layout.has_slot(Slot(pin.stack, pin.tier, pin.end)):
            text = f"the {voyage.layout.noun} has no such slot"
        elif pin.call not in voyage.departure_calls or not box.aboard_leaving(pin.call):
            text = f"the box is not on board on leaving {voyage.call_label(pin.call)}"
        else:
            continue
        yield Problem(f"Pin {index + 1} ({pin.container}): {text}", Part.PIN, index)
