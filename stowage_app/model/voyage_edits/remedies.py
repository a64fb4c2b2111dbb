"""Ways to mend many problems of one kind at once."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

from stowage_app.model.problems import Part, Problem
from stowage_app.model.size_types import size_type
from stowage_app.model.units import count_of
from stowage_app.model.voyage import ON_ARRIVAL, Voyage
from stowage_app.model.voyage_edits.arrival import remove_pins, stow_arrival
from stowage_app.model.voyage_edits.containers import (
    delete_containers,
    fresh_ids,
    update_containers,
    with_type,
)
from stowage_app.model.voyage_edits.route import NO_POD


@dataclass(frozen=True)
class Remedy:
    label: str
    mend: Callable[[], Voyage]


def contradicted_lengths(voyage: Voyage) -> Iterator[Problem]:
    """Boxes whose type says another length than they are planned with. That does not stop a solver."""
    kinds = {code: size_type(code) for code in {box.type for box in voyage.containers}}
    feet = {code: kind.length for code, kind in kinds.items() if kind.length and not kind.guessed}
    for row, box in enumerate(voyage.containers):
        if box.type in feet and feet[box.type] != (length := voyage.length_of(box)):
            planned = (
                f"the bay takes {length} ft boxes" if voyage.ship is None else f"its length is {length} ft"
            )
            text = f"Container {row + 1} ({box.id}): a {box.type} is {feet[box.type]} ft long, but {planned}"
            yield Problem(text, Part.CONTAINER, row, "type")


def find_remedies(voyage: Voyage, problems: Sequence[Problem]) -> Iterator[Remedy]:
    def indexes(part: Part, field: str = "") -> list[int]:
        found = (each.index for each in problems if (each.part, each.field) == (part, field))
        return list(dict.fromkeys(index for index in found if index is not None))

    boxes = voyage.containers
    if nameless := indexes(Part.CONTAINER, "id"):
        yield Remedy(f"Give {count_of(len(nameless), 'box')} a new id", lambda: _renamed(voyage, nameless))
    if voyage.ship is not None and (mistyped := indexes(Part.CONTAINER, "type")):
        label = f"Take the length of {count_of(len(mistyped), 'box')} from the type"
        yield Remedy(label, lambda: _sized_by_type(voyage, mistyped))
    unplaced = any(boxes[row].load == ON_ARRIVAL for row in indexes(Part.CONTAINER, "load"))
    if unplaced or any(problem.part is Part.ARRIVAL for problem in problems):
        yield Remedy("Put boxes on board in free slots", lambda: stow_arrival(voyage))
    stranded = indexes(Part.CONTAINER, "discharge")
    if backward := [row for row in stranded if NO_POD < boxes[row].discharge < boxes[row].load]:
        label = f"Swap POL and POD of {count_of(len(backward), 'box')}"
        yield Remedy(label, lambda: _turned_round(voyage, backward))
    if stranded:
        label = f"Delete {count_of(len(stranded), 'box')} with no valid POD"
        yield Remedy(label, lambda: delete_containers(voyage, stranded))
    if pins := indexes(Part.PIN):
        yield Remedy(f"Remove {count_of(len(pins), 'pin')}", lambda: remove_pins(voyage, pins))


def _renamed(voyage: Voyage, rows: list[int]) -> Voyage:
    ids = zip(rows, fresh_ids(voyage, rows), strict=True)
    return update_containers(voyage, {row: replace(voyage.containers[row], id=new) for row, new in ids})


def _sized_by_type(voyage: Voyage, rows: list[int]) -> Voyage:
    boxes = {row: voyage.containers[row] for row in rows}
    return update_containers(voyage, {row: with_type(voyage, box, box.type) for row, box in boxes.items()})


def _turned_round(voyage: Voyage, rows: list[int]) -> Voyage:
    boxes = {row: voyage.containers[row] for row in rows}
    return update_containers(
        voyage, {row: replace(box, load=box.discharge, discharge=box.load) for row, box in boxes.items()}
    )
