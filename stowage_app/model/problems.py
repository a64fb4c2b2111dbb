"""Data in a voyage that is missing or contradicts itself."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum

from stowage_app.model.errors import StowageError, list_briefly
from stowage_app.model.units import count_of
from stowage_app.model.voyage import ON_ARRIVAL, Container, Voyage


class Part(StrEnum):
    ROUTE = "route"
    BAY = "bay"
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
    checks = (_route, _bay, _containers, _arrival, _slots_on_arrival, _pins)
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


def _bay(voyage: Voyage) -> Iterator[Problem]:
    if not voyage.bay.stacks:
        yield Problem("The bay has no stacks", Part.BAY)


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
    stacks = voyage.bay.stacks
    if len(voyage.arrival_stowage) != len(stacks):
        sizes = f"{count_of(len(voyage.arrival), 'stack')}, but the bay has {len(stacks)}"
        yield Problem(f"The arrival condition has {sizes}", Part.ARRIVAL)
    for index, (ids, stack) in enumerate(zip(voyage.arrival, stacks, strict=False)):
        if len(ids) > stack.tiers:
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
                yield Problem(f"On arrival, stack {index + 1}: {box_id} {text}", Part.ARRIVAL, index)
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
        elif not 0 <= pin.stack < len(voyage.bay.stacks):
            text = f"the bay has no stack {pin.stack + 1}"
        elif pin.call not in voyage.departure_calls or not box.aboard_leaving(pin.call):
            text = f"the box is not on board on leaving {voyage.call_label(pin.call)}"
        else:
            continue
        yield Problem(f"Pin {index + 1} ({pin.container}): {text}", Part.PIN, index)
