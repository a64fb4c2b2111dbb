"""The half of the model that strings pieces into trips and prices the cuts between them."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping

from stowage_app.model.fee import fee_unit_cents
from stowage_app.model.voyage import ON_ARRIVAL, Container, Voyage
from stowage_app.solvers.highs import Values
from stowage_app.solvers.mip.kinds import Cargo, Kind, Span
from stowage_app.solvers.mip.program import Expression, Program, Variable, total, weighted
from stowage_app.solvers.tiering import Piece

Stays = Mapping[str, Mapping[int, Variable]]
"""For each box on board on arrival, a yes or no for each call at which it could first be lifted."""


class Trips:
    """Boxes of one kind for one port are a flow from call to call, with a piece for each arc."""

    def __init__(self, program: Program, voyage: Voyage, cargo: Cargo) -> None:
        self._program, self._voyage, self._cargo = program, voyage, cargo
        self.fee_unit_cents = fee_unit_cents(voyage)
        self._flow = {
            (span, discharge): program.integer(count)
            for span, counts in cargo.supply.items()
            for discharge, count in counts.items()
        }

    def connect(self, placed: Mapping[Span, list[Variable]], stays: Stays) -> None:
        """Every piece that the stacks hold is part of a trip, and every box makes its whole trip."""
        for span, counts in self._cargo.supply.items():
            travelling = total(self._flow[span, discharge] for discharge in counts)
            self._program.require(travelling == total(placed.get(span, ())))
        arcs = [*self._flow.items()]
        for box_id, choices in stays.items():
            kind, discharge = self._cargo.kind_of[box_id], self._voyage.by_id[box_id].discharge
            arcs += [((Span(kind, ON_ARRIVAL, end), discharge), lift) for end, lift in choices.items()]
        self._conserve(arcs)
        self._program.problem.setObjective(self._fees(arcs))

    def _conserve(self, arcs: list[tuple[tuple[Span, int], Variable]]) -> None:
        net: defaultdict[tuple[Kind, int, int], list[tuple[Variable, int]]] = defaultdict(list)
        for (span, discharge), arc in arcs:
            net[span.kind, discharge, span.start].append((arc, 1))
            if span.end < discharge:
                net[span.kind, discharge, span.end].append((arc, -1))
        loaded = Counter(self._origin(box) for box in self._voyage.containers)
        for node, terms in net.items():
            self._program.require(weighted(terms) == loaded[node])

    def _fees(self, arcs: list[tuple[tuple[Span, int], Variable]]) -> Expression:
        return weighted(
            (arc, self._voyage.port(span.end).shift_fee_cents // self.fee_unit_cents)
            for (span, discharge), arc in arcs
            if span.end < discharge
        )

    def _origin(self, box: Container) -> tuple[Kind, int, int]:
        return self._cargo.kind_of[box.id], box.discharge, box.load

    def start_values(self, pieces: Iterable[Piece]) -> dict[Variable, int]:
        used = Counter((self._cargo.span_of(piece), piece.box.discharge) for piece in pieces)
        return {flow: used[arc] for arc, flow in self._flow.items()}

    def name_boxes(self, value: Values, first_lifts: Mapping[str, int]) -> dict[Span, list[Container]]:
        """Which boxes form each span's pieces in a solution."""
        on_quay: defaultdict[tuple[Kind, int, int], list[Container]] = defaultdict(list)
        for box in self._voyage.containers:
            on_quay[self._cargo.kind_of[box.id], box.discharge, first_lifts.get(box.id, box.load)].append(box)
        riders: defaultdict[Span, list[Container]] = defaultdict(list)
        for span, discharge in sorted(self._flow, key=lambda arc: arc[0].start):
            for _ in range(value(self._flow[span, discharge])):
                box = on_quay[span.kind, discharge, span.start].pop()
                riders[span].append(box)
                on_quay[span.kind, discharge, span.end].append(box)
        return riders
