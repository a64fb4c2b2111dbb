"""The pieces in one stack, and every rule that concerns that stack alone."""

from collections import Counter
from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import NamedTuple

from stowage_app.model.voyage import ON_ARRIVAL, Voyage
from stowage_app.solvers.mip.kinds import Cargo, Span, most_in_stack
from stowage_app.solvers.mip.program import Expression, Program, Variable, total, weighted
from stowage_app.solvers.tiering import Piece


class Lot(NamedTuple):
    """How many pieces of one span the stack holds. A box in its arrival slot is a lot of its own."""

    span: Span
    variable: Variable
    arrived_box: str = ""


class OneStack:
    def __init__(
        self, program: Program, voyage: Voyage, cargo: Cargo, number: int, latest_lifts: Mapping[str, int]
    ) -> None:
        self._program, self._voyage, self._cargo = program, voyage, cargo
        self._limits = voyage.bay.stacks[number]
        self._switches: list[tuple[Variable, list[Lot]]] = []
        self.stays = {
            box: {end: program.integer(1) for end in range(1, latest_lifts[box] + 1)}
            for box in voyage.arrival_stowage[number]
        }
        self.placed = [
            Lot(span, program.integer(most))
            for span, counts in cargo.supply.items()
            if (most := min(counts.total(), most_in_stack(voyage, span, number)))
        ]
        self._lots = self.placed + [
            Lot(Span(cargo.kind_of[box], ON_ARRIVAL, end), lift, box)
            for box, lifts in self.stays.items()
            for end, lift in lifts.items()
        ]
        self._lift_arrivals_top_first()
        for call in voyage.departure_calls:
            self._limit_load(call)
            self._forbid_crossing(call)
            self._keep_weight_order(call)
        self._plug_reefers()

    def weight_leaving(self, call: int) -> Expression:
        return weighted((lot.variable, lot.span.kind.kg) for lot in self._aboard(call))

    def start_values(self, pieces: list[Piece]) -> Iterator[tuple[Variable, int]]:
        counts = Counter(
            (self._cargo.span_of(piece), piece.box.id if piece.start == ON_ARRIVAL else "")
            for piece in pieces
        )
        for lot in self._lots:
            yield lot.variable, counts[lot.span, lot.arrived_box]
        for switch, lots in self._switches:
            yield switch, int(any(counts[lot.span, lot.arrived_box] for lot in lots))

    def _aboard(self, call: int) -> list[Lot]:
        return [lot for lot in self._lots if lot.span.start <= call < lot.span.end]

    def _staying(self, call: int) -> list[Lot]:
        return [lot for lot in self._lots if lot.span.start < call < lot.span.end]

    def _lift_arrivals_top_first(self) -> None:
        for lifts in self.stays.values():
            self._program.require(total(lifts.values()) == 1)
        for lower, upper in pairwise(self.stays.values()):
            for call in upper:
                lifted = [total(lift for end, lift in box.items() if end <= call) for box in (lower, upper)]
                self._program.require(lifted[0] <= lifted[1])

    def _limit_load(self, call: int) -> None:
        self._program.require(total(lot.variable for lot in self._aboard(call)) <= self._limits.tiers)
        if self._limits.max_weight_kg is not None:
            self._program.require(self.weight_leaving(call) <= self._limits.max_weight_kg)

    def _forbid_crossing(self, call: int) -> None:
        """What is put on at a call may not outstay what it is put on."""
        staying = self._staying(call)
        starting = [lot for lot in self.placed if lot.span.start == call]
        for end in sorted({lot.span.end for lot in staying}):
            self._exclude(
                [lot for lot in staying if lot.span.end <= end],
                [lot for lot in starting if lot.span.end > end],
            )

    def _keep_weight_order(self, call: int) -> None:
        """A piece that stays at a call lies beneath all that come or go there. Equal spans sort freely."""
        tolerance = self._voyage.rules.weight_tolerance_kg
        if tolerance is None:
            return
        staying = self._staying(call)
        coming = [lot for lot in self.placed if lot.span.start == call]
        going = [lot for lot in self.placed if lot.span.end == call]
        for above in (coming, going):
            thresholds = {
                max((lot.span.kind.kg for lot in staying if lot.span.kind.kg + tolerance < kg), default=0)
                for kg in {lot.span.kind.kg for lot in above}
            }
            for kg in sorted(thresholds):
                self._exclude(
                    [lot for lot in staying if lot.span.kind.kg <= kg],
                    [lot for lot in above if lot.span.kind.kg > kg + tolerance],
                )

    def _plug_reefers(self) -> None:
        tiers, plugs = self._limits.tiers, self._limits.plugs
        for reefer in self.placed:
            if reefer.span.kind.reefer and plugs < tiers:
                level = _depth(reefer.span)
                up_to_it = [lot for lot in self._aboard(reefer.span.start) if _depth(lot.span) <= level]
                self._program.require(
                    total(lot.variable for lot in up_to_it)
                    <= tiers - (tiers - plugs) * self._switch([reefer])
                )

    def _exclude(self, one: list[Lot], other: list[Lot]) -> None:
        """Each list must be of pieces that share a leg."""
        if one and other:
            used = self._switch(one)
            self._program.require(total(lot.variable for lot in other) <= self._most(other) * (1 - used))

    def _switch(self, lots: list[Lot]) -> Variable:
        """A variable that is 1 when any of the lots is used."""
        switch = self._program.integer(1)
        self._program.require(total(lot.variable for lot in lots) <= self._most(lots) * switch)
        self._switches.append((switch, lots))
        return switch

    def _most(self, lots: list[Lot]) -> int:
        return int(min(self._limits.tiers, sum(lot.variable.upBound for lot in lots)))


def _depth(span: Span) -> tuple[int, int, tuple[int, int]]:
    return (span.start, -span.end, span.kind.depth)
