"""Boxes that the model need not tell apart, and the pieces that they can form."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from itertools import combinations
from typing import NamedTuple

from stowage_app.model.voyage import ON_ARRIVAL, Container, Voyage
from stowage_app.solvers.forced_restows import pins_by_box
from stowage_app.solvers.tiering import Piece, depth_key

# The largest models that `mip` builds: of pieces for a plain bay, and of slots for a ship.
MOST_PIECES = 100_000
MOST_PLACINGS = 30_000


class Kind(NamedTuple):
    """`pins` are (call, stack) pairs; `pinned_box` keeps a pinned box in a kind of its own."""

    depth: tuple[int, int]
    kg: int
    reefer: bool
    pinned_box: str = ""
    pins: tuple[tuple[int, int], ...] = ()


class Span(NamedTuple):
    kind: Kind
    start: int
    end: int


@dataclass(frozen=True)
class Cargo:
    """`supply` counts, for each span and discharge call, the boxes that could form that piece."""

    kind_of: dict[str, Kind]
    supply: dict[Span, Counter[int]]

    @classmethod
    def of(cls, voyage: Voyage) -> "Cargo":
        kind_of = kinds_by_box(voyage)
        trips = Counter((kind_of[box.id], max(box.load, 1), box.discharge) for box in voyage.containers)
        supply: defaultdict[Span, Counter[int]] = defaultdict(Counter)
        for (kind, load, discharge), count in trips.items():
            for start, end in combinations(range(load, discharge + 1), 2):
                supply[Span(kind, start, end)][discharge] += count
        return cls(kind_of, dict(supply))

    def span_of(self, piece: Piece) -> Span:
        return Span(self.kind_of[piece.box.id], piece.start, piece.end)


def kinds_by_box(voyage: Voyage) -> dict[str, Kind]:
    pins = pins_by_box(voyage)
    return {
        box.id: Kind(
            depth_key(voyage, box),
            box.weight_kg,
            box.reefer,
            box.id if box.id in pins else "",
            tuple(pins.get(box.id, ())),
        )
        for box in voyage.containers
    }


def most_in_stack(voyage: Voyage, span: Span, stack: int) -> int:
    """How many such pieces the stack could hold if it held nothing else."""
    kind, limits = span.kind, voyage.bay.stacks[stack]
    if any(span.start <= call < span.end and pinned != stack for call, pinned in kind.pins):
        return 0
    slots = min(limits.plugs, limits.tiers) if kind.reefer else limits.tiers
    return slots if limits.max_weight_kg is None else min(slots, limits.max_weight_kg // kind.kg)


def piece_count(voyage: Voyage) -> int:
    """An upper estimate of the model's size that takes no time to work out."""
    legs = defaultdict(set)
    for box in voyage.containers:
        legs[box.weight_kg, box.reefer].add((max(box.load, 1), box.discharge))
    all_spans = len(voyage.ports) * (len(voyage.ports) - 1) // 2
    spans = sum(min(all_spans, sum((b - a) * (b - a + 1) // 2 for a, b in trips)) for trips in legs.values())
    return spans * len(voyage.bay.stacks)


def twins(voyage: Voyage) -> list[list[Container]]:
    """The boxes in groups that no rule tells apart. One that is pinned or on board on arrival is alone."""
    pinned, groups = {pin.container for pin in voyage.pins}, defaultdict(list)
    for box in voyage.containers:
        alone = box.id if box.load == ON_ARRIVAL or box.id in pinned else ""
        build = voyage.length_of(box), box.height_m, box.reefer, box.stow, box.on_top
        groups[alone, box.weight_kg, box.load, box.discharge, build].append(box)
    return list(groups.values())


def placing_count(voyage: Voyage) -> int:
    """An upper estimate of the ship model's size: each group of twins in each slot on each leg."""
    teu = voyage.layout.teu
    return sum(
        max(box.discharge - max(box.load, 1), 0) * (teu if voyage.length_of(box) == 20 else teu // 2)
        for box, *_ in twins(voyage)
    )
