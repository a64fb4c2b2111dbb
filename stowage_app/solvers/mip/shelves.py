"""The top of a piece is a shelf, along which the pieces of the next tier follow one another."""

import math
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from stowage_app.model.voyage import Stack, Voyage
from stowage_app.solvers.mip.kinds import Cargo, Span


class Shelf(NamedTuple):
    """All that matters about the boxes beneath, for those that go on top until call `end`."""

    end: int
    tiers: int
    plugs: int
    heaviest_kg: int
    spare_kg: int


class Arc(NamedTuple):
    """From `call` on, the shelf carries a piece or, with no span, nothing for one leg."""

    shelf: Shelf
    call: int
    span: Span | None

    @property
    def end(self) -> int:
        return self.span.end if self.span else self.call + 1


class Shelves:
    """Which shelves a voyage's pieces can form."""

    def __init__(self, voyage: Voyage, cargo: Cargo) -> None:
        self.voyage, self.cargo = voyage, cargo
        self._weights = sorted({box.weight_kg for box in voyage.containers})
        self._has_reefers = any(box.reefer for box in voyage.containers)
        self._starting = defaultdict(list)
        for span in cargo.supply:
            self._starting[span.start].append(span)
        self.floors = [self._floor(stack) for stack in voyage.bay.stacks]

    def arcs(self, most: int) -> list[Arc] | None:
        """None when there are more than `most`, or a rule needs to tell the stacks apart."""
        if any(self.voyage.arrival) or self.voyage.pins or self.voyage.rules.max_moment_tm is not None:
            return None
        places = [(floor, 1) for floor in dict.fromkeys(self.floors)]
        known = set(places)
        arcs: list[Arc] = []
        while places and len(arcs) <= most:
            for arc in self._arcs_from(*places.pop()):
                arcs.append(arc)
                fresh = [place for place in self.places_after(arc) if place not in known]
                known.update(fresh)
                places += fresh
        return arcs if len(arcs) <= most else None

    def places_after(self, arc: Arc) -> list[tuple[Shelf, int]]:
        """Where the flow goes on: on top of the piece, and further along the same shelf."""
        on_top = [(self._top_of(arc.shelf, arc.span), arc.call)] if arc.span and arc.shelf.tiers > 1 else []
        return on_top + ([(arc.shelf, arc.end)] if arc.end < arc.shelf.end else [])

    def _arcs_from(self, shelf: Shelf, call: int) -> Iterator[Arc]:
        yield Arc(shelf, call, None)
        for span in self._starting[call]:
            kind = span.kind
            if span.end <= shelf.end and kind.kg <= shelf.heaviest_kg and (shelf.plugs or not kind.reefer):
                yield Arc(shelf, call, span)

    def _floor(self, stack: Stack) -> Shelf:
        plugs = min(stack.plugs, stack.tiers) if self._has_reefers else 0
        spare = math.inf if stack.max_weight_kg is None else stack.max_weight_kg
        return self._shelf(len(self.voyage.ports), stack.tiers, plugs, math.inf, spare)

    def _top_of(self, shelf: Shelf, span: Span) -> Shelf:
        tolerance, kg = self.voyage.rules.weight_tolerance_kg, span.kind.kg
        heaviest = shelf.heaviest_kg if tolerance is None else min(shelf.heaviest_kg, kg + tolerance)
        return self._shelf(span.end, shelf.tiers - 1, max(shelf.plugs - 1, 0), heaviest, shelf.spare_kg - kg)

    def _shelf(self, end: int, tiers: int, plugs: int, heaviest: float, spare: float) -> Shelf:
        """Limits are cut down to what boxes can use of them, so that more shelves are the same."""
        kg = max((kg for kg in self._weights if kg <= min(heaviest, spare)), default=0)
        return Shelf(end, tiers, plugs, kg, int(min(spare, kg * tiers)))
