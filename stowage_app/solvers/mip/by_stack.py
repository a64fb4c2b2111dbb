"""The half of the model that lays pieces into stacks, written stack by stack. It holds every rule."""

from collections import defaultdict
from collections.abc import Iterator

from stowage_app.model.balance import lever_sum_limit
from stowage_app.model.first_lifts import latest_first_lifts
from stowage_app.model.plan import Plan
from stowage_app.model.voyage import Voyage
from stowage_app.solvers.highs import Values
from stowage_app.solvers.mip.kinds import Cargo, Span
from stowage_app.solvers.mip.one_stack import OneStack
from stowage_app.solvers.mip.program import Program, Variable, total
from stowage_app.solvers.tiering import pieces_of


class ByStack:
    def __init__(self, program: Program, voyage: Voyage, cargo: Cargo) -> None:
        self._voyage = voyage
        lifts = latest_first_lifts(voyage)
        self._stacks = [OneStack(program, voyage, cargo, n, lifts) for n in range(len(voyage.bay.stacks))]
        self.placed: defaultdict[Span, list[Variable]] = defaultdict(list)
        for stack in self._stacks:
            for lot in stack.placed:
                self.placed[lot.span].append(lot.variable)
        self.stays = {box: lifts for stack in self._stacks for box, lifts in stack.stays.items()}
        self._limit_heel(program)

    def _limit_heel(self, program: Program) -> None:
        if (limit := lever_sum_limit(self._voyage)) is None:
            return
        for call in self._voyage.departure_calls:
            heel = total(
                self._voyage.bay.lever(number) * stack.weight_leaving(call)
                for number, stack in enumerate(self._stacks)
            )
            program.require(heel <= limit)
            program.require(heel >= -limit)

    def start_values(self, plan: Plan) -> Iterator[tuple[Variable, int]]:
        pieces = pieces_of(self._voyage, plan.departures)
        for number, stack in enumerate(self._stacks):
            yield from stack.start_values([piece for piece in pieces if piece.stack == number])

    def spans_in_stacks(self, value: Values) -> Iterator[tuple[Span, int]]:
        for number, stack in enumerate(self._stacks):
            for lot in stack.placed:
                yield from [(lot.span, number)] * value(lot.variable)
