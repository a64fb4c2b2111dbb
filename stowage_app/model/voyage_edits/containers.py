"""Edits of the container list."""

import re
from collections import Counter, defaultdict, deque
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import count
from typing import Any

from stowage_app.model.errors import StowageError
from stowage_app.model.limits import MAX_CONTAINERS
from stowage_app.model.size_types import size_type
from stowage_app.model.voyage import ON_ARRIVAL, Container, Voyage
from stowage_app.model.voyage_edits.arrival import (
    refuse_to_lower_locked,
    with_arrival,
    with_successors,
    without_void_pins,
    without_void_slots,
)
from stowage_app.model.voyage_edits.bounds import check_container, check_count
from stowage_app.model.voyage_edits.stacking import Ids

FIRST_ID = "BOX001"


def add_containers(voyage: Voyage, boxes: Iterable[Container]) -> Voyage:
    return replace(voyage, containers=_checked(boxes, after=voyage.containers))


def next_box(voyage: Voyage, like: Container | None = None) -> Container:
    """A box to fill in: an unused id, no weight, and the type and the ports of `like`."""
    if len(voyage.ports) < 2:
        raise StowageError("Boxes need a route of at least two calls. Add them under Route first.")
    box = Container(next(free_ids(FIRST_ID, voyage.by_id)), 0, 1, len(voyage.ports))
    if like is None:
        return box if voyage.ship is None else replace(box, length=40)
    box = replace(box, type=like.type, reefer=like.reefer, length=like.length, height_m=like.height_m)
    return box if like.load == ON_ARRIVAL else replace(box, load=like.load, discharge=like.discharge)


def with_type(voyage: Voyage, box: Container, code: str) -> Container:
    """The box with that size-type code, and the length, height and need for a plug that it implies."""
    kind, was = size_type(code), size_type(box.type)
    reefer = box.reefer
    if kind.build is not None and (kind.reefer, kind.switched_off) != (was.reefer, was.switched_off):
        reefer = kind.reefer and not kind.switched_off and not box.details.empty
    if voyage.ship is None:
        # A lone bay has one length and counts no heights, and its file need hold neither.
        return replace(
            box, type=code, reefer=reefer, length=0 if kind.length == voyage.bay.length else kind.length or 0
        )
    return replace(
        box,
        type=code,
        reefer=reefer,
        length=kind.length or box.length,
        height_m=kind.height_m or box.height_m,
    )


def replace_containers(voyage: Voyage, boxes: Iterable[Container]) -> Voyage:
    """A new list. A box whose id is in both lists keeps its slot on arrival and its pins."""
    edited = without_void_pins(without_void_slots(replace(voyage, containers=_checked(boxes))))
    refuse_to_lower_locked(voyage, edited)
    return edited


def change_containers(voyage: Voyage, rows: Iterable[int], **fields: Any) -> Voyage:
    """The same values for all of `rows`: `change_containers(voyage, [0, 4], load=2, discharge=5)`."""
    return update_containers(voyage, {row: replace(voyage.containers[row], **fields) for row in rows})


def delete_containers(voyage: Voyage, rows: Iterable[int]) -> Voyage:
    return update_containers(voyage, dict.fromkeys(rows))


def update_containers(voyage: Voyage, changes: Mapping[int, Container | None]) -> Voyage:
    """Each row becomes its new box, which takes over its slot and its pins; None deletes the row."""
    _checked(filter(None, changes.values()))
    successors = [changes.get(row, box) for row, box in enumerate(voyage.containers)]
    _refuse_mix_ups(voyage, changes, successors)
    # Of boxes that share an id, the first holds the pins.
    heirs = {old.id: new for old, new in zip(voyage.containers[::-1], successors[::-1], strict=True) if new}
    pins = (replace(pin, container=heirs[pin.container].id) for pin in voyage.pins if pin.container in heirs)
    edited = replace(voyage, containers=tuple(filter(None, successors)), pins=tuple(pins))
    edited = without_void_pins(with_arrival(edited, _inherited_slots(voyage, successors)))
    refuse_to_lower_locked(voyage, edited)
    return edited


def duplicate_containers(voyage: Voyage, rows: Sequence[int]) -> Voyage:
    """The copies have ids of their own and follow the last of `rows`."""
    ids = zip(rows, fresh_ids(voyage, rows), strict=True)
    copies = [replace(voyage.containers[row], id=new_id) for row, new_id in ids]
    check_count(len(voyage.containers) + len(copies), MAX_CONTAINERS, "containers")
    at = max(rows, default=-1) + 1
    return replace(voyage, containers=(*voyage.containers[:at], *copies, *voyage.containers[at:]))


def reorder_containers(voyage: Voyage, order: Sequence[int]) -> Voyage:
    """`order` names every row once."""
    return replace(voyage, containers=tuple(voyage.containers[row] for row in order))


def order_after_move(order: Sequence[int], moved: Sequence[int], before: int | None) -> list[int]:
    """`order` with the entries `moved` put in front of the entry `before`, or last."""
    at = len(order) if before is None else order.index(before)
    lifted = set(moved)
    head, tail = ([entry for entry in part if entry not in lifted] for part in (order[:at], order[at:]))
    return [*head, *moved, *tail]


def fresh_ids(voyage: Voyage, rows: Iterable[int]) -> Iterator[str]:
    """For each row an unused id that recalls its own: A-2, A-3, ... for A."""
    series: dict[str, Iterator[str]] = {}
    for row in rows:
        stem = re.sub(r"-\d{1,3}$", "", voyage.containers[row].id.strip()) or "BOX"
        yield next(series.setdefault(stem, free_ids(f"{stem}-2", voyage.by_id)))


def free_ids(first: str, taken: Mapping[str, object] | set[str]) -> Iterator[str]:
    """Counts on from `first` (BOX009, BOX010, ...), past the ids that are taken."""
    digits = "".join(re.findall(r"[0-9]{1,18}\Z", first))
    stem = first.removesuffix(digits)
    if not digits and first not in taken:
        yield first
    for number in count(int(digits or 2)):
        if (candidate := f"{stem}{number:0{len(digits)}d}") not in taken:
            yield candidate


def _checked(boxes: Iterable[Container], after: tuple[Container, ...] = ()) -> tuple[Container, ...]:
    new = tuple(boxes)
    check_count(len(after) + len(new), MAX_CONTAINERS, "containers")
    for box in new:
        check_container(box)
    return after + new


def _inherited_slots(voyage: Voyage, successors: Sequence[Container | None]) -> Sequence[Ids]:
    pairs = zip(voyage.containers, successors, strict=True)
    if all(new is old or (new and (new.id, new.load) == (old.id, old.load)) for old, new in pairs):
        return voyage.arrival
    heirs: defaultdict[str, deque[Container | None]] = defaultdict(deque)
    for old, new in zip(voyage.containers, successors, strict=True):
        if old.load == ON_ARRIVAL:
            heirs[old.id].append(new)
    stacks = []
    for ids in voyage.arrival:
        boxes = [heirs[box_id].popleft() if heirs[box_id] else None for box_id in ids]
        staying = [box.id if box and box.load == ON_ARRIVAL else None for box in boxes]
        stacks.append(with_successors(voyage, ids, staying))
    return stacks


def _refuse_mix_ups(
    voyage: Voyage, changes: Mapping[int, Container | None], successors: Sequence[Container | None]
) -> None:
    """Ids may repeat while a list is edited, unless a pin or a slot could then pass to the wrong box."""
    renamed = {new.id for row, new in changes.items() if new and new.id != voyage.containers[row].id}
    if not renamed:
        return
    pairs = [(old, new) for old, new in zip(voyage.containers, successors, strict=True) if new]
    bearers = Counter(new.id for _, new in pairs)
    aboard = Counter(new.id for _, new in pairs if new.load == ON_ARRIVAL)
    pinned = {pin.container for pin in voyage.pins}
    placed = {box_id for ids in voyage.arrival for box_id in ids}
    for old, new in pairs:
        if new.id not in renamed or bearers[new.id] == 1:
            continue
        if old.id in pinned:
            raise StowageError(f"Duplicate id {new.id}: a pinned box needs an id of its own.")
        if old.id in placed and aboard[new.id] > 1:
            raise StowageError(f"Duplicate id {new.id}: each box on board on arrival needs an id of its own.")
