"""From pieces to tiers, and back. A piece is a stretch of a box's trip on which the crane leaves it alone."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import pairwise, zip_longest
from typing import NamedTuple

from stowage_app.model.fee import stowages
from stowage_app.model.lifting import untouched_height
from stowage_app.model.slots import slots_by_id
from stowage_app.model.voyage import ON_ARRIVAL, Container, Stowage, Voyage


class Piece(NamedTuple):
    """One that starts at `ON_ARRIVAL` is a box in the slot in which it arrived."""

    box: Container
    start: int
    end: int
    stack: int


def depth_key(voyage: Voyage, box: Container) -> tuple[int, int]:
    """Sorts boxes that come and go together, lowest first.

    Heavy boxes go low, but a reefer goes under every box that the tolerance lets it, to be near the plugs.
    """
    tolerance = voyage.rules.weight_tolerance_kg
    if tolerance is None:
        return (not box.reefer, -box.weight_kg)
    return (-box.weight_kg - tolerance * box.reefer, not box.reefer)


def departures_of(voyage: Voyage, pieces: Iterable[Piece]) -> list[list[list[str]]]:
    arrived = slots_by_id(voyage.arrival)

    def lowest_first(piece: Piece) -> tuple[object, ...]:
        tier = arrived[piece.box.id].tier if piece.start == ON_ARRIVAL else 0
        return (piece.start, -piece.end, tier, depth_key(voyage, piece.box))

    departures: list[list[list[str]]] = [[[] for _ in voyage.bay.stacks] for _ in voyage.departure_calls]
    for piece in sorted(pieces, key=lowest_first):
        for call in range(max(piece.start, 1), piece.end):
            departures[call - 1][piece.stack].append(piece.box.id)
    return departures


def pieces_of(voyage: Voyage, departures: Sequence[Stowage]) -> list[Piece]:
    """The plan may be outdated or half built: a box whose trip it does not cover is left out."""
    trips: defaultdict[str, list[tuple[int, int, int]]] = defaultdict(list)
    since = dict.fromkeys(slots_by_id(voyage.arrival), ON_ARRIVAL)
    for call, (before, after) in enumerate(pairwise(stowages(voyage, departures)), 1):
        placed: list[str] = []
        for stack, (old, new) in enumerate(zip_longest(before, after, fillvalue=())):
            kept = untouched_height(old, new)
            placed += new[kept:]
            for box in old[kept:]:
                trips[box].append((since[box], call, stack))
        since.update(dict.fromkeys(placed, call))
    return [
        Piece(box, *stretch)
        for box in voyage.containers
        if _covers(trips[box.id], box, len(voyage.bay.stacks))
        for stretch in trips[box.id]
    ]


def _covers(trip: list[tuple[int, int, int]], box: Container, stacks: int) -> bool:
    starts, ends = [start for start, _, _ in trip], [end for _, end, _ in trip]
    return [*starts, box.discharge] == [box.load, *ends] and all(stack < stacks for _, _, stack in trip)
