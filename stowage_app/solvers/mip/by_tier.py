"""The half of the model that lays pieces into stacks, written tier by tier as a flow along shelves.

Nothing says which of several like stacks a shelf is in, so HiGHS has no mirror images to rule out, and
proves in seconds what takes it minutes stack by stack. It suits bays with few distinct weights.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator

from stowage_app.model.plan import Plan
from stowage_app.solvers.highs import Values
from stowage_app.solvers.mip.kinds import Span
from stowage_app.solvers.mip.program import Program, Variable, weighted
from stowage_app.solvers.mip.shelves import Arc, Shelf, Shelves
from stowage_app.solvers.mip.trips import Stays
from stowage_app.solvers.tiering import pieces_of


class ByTier:
    def __init__(self, program: Program, shelves: Shelves, arcs: list[Arc]) -> None:
        self._shelves = shelves
        self._counts = {arc: program.integer(self._most(arc)) for arc in arcs}
        self.stays: Stays = {}
        self.placed: defaultdict[Span, list[Variable]] = defaultdict(list)
        net: defaultdict[tuple[Shelf, int], list[tuple[Variable, int]]] = defaultdict(list)
        for arc, count in self._counts.items():
            net[arc.shelf, arc.call].append((count, 1))
            for place in shelves.places_after(arc):
                net[place].append((count, -1))
            if arc.span:
                self.placed[arc.span].append(count)
        floors = Counter((floor, 1) for floor in shelves.floors)
        for place, terms in net.items():
            program.require(weighted(terms) == floors[place])

    def _most(self, arc: Arc) -> int:
        stacks = len(self._shelves.floors)
        return min(stacks, self._shelves.cargo.supply[arc.span].total()) if arc.span else stacks

    def start_values(self, plan: Plan) -> Iterator[tuple[Variable, int]]:
        voyage, cargo = self._shelves.voyage, self._shelves.cargo
        spans = {(p.box.id, p.start): cargo.span_of(p) for p in pieces_of(voyage, plan.departures)}
        used: Counter[Arc] = Counter()
        for number, floor in enumerate(self._shelves.floors):
            places = [(floor, 1)]
            while places:
                shelf, call = places.pop()
                ids = plan.departures[call - 1][number][floor.tiers - shelf.tiers :]
                used[arc := Arc(shelf, call, spans[ids[0], call] if ids else None)] += 1
                places += self._shelves.places_after(arc)
        return ((self._counts[arc], count) for arc, count in used.items())

    def spans_in_stacks(self, value: Values) -> Iterator[tuple[Span, int]]:
        unused: defaultdict[tuple[Shelf, int], list[Arc]] = defaultdict(list)
        for arc, count in self._counts.items():
            unused[arc.shelf, arc.call] += [arc] * value(count)
        for number, floor in enumerate(self._shelves.floors):
            places = [(floor, 1)]
            while places:
                arc = unused[places.pop()].pop()
                places += self._shelves.places_after(arc)
                if arc.span:
                    yield arc.span, number
