"""A plan as a sequence of positions that can be visited in any order."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate

from stowage_app.model.fee import stowages
from stowage_app.model.moves import Move, MoveKind, crane_moves
from stowage_app.model.slots import pile_of, placed
from stowage_app.model.voyage import Stowage, Voyage


@dataclass(frozen=True)
class Moment:
    """The bay and the quay between two moves."""

    call: int
    stowage: Stowage
    waiting: tuple[str, ...]
    """Restowed boxes on the quay."""
    fee_cents: int
    restows: int


class Timeline:
    """Position `n` is the moment after the first `n` moves. `fees_cents` and `restows` are by position."""

    def __init__(self, voyage: Voyage, departures: Sequence[Stowage]) -> None:
        self.voyage = voyage
        self.moves = crane_moves(voyage, departures)
        self.stowages = stowages(voyage, departures)
        self._calls = [move.call for move in self.moves]
        self.fees_cents = [0, *accumulate(move.fee_cents for move in self.moves)]
        self.restows = [0, *accumulate(int(move.kind is MoveKind.RESTOW_OFF) for move in self.moves)]

    def arrival_position(self, call: int) -> int:
        return bisect_left(self._calls, call)

    def departure_position(self, call: int) -> int:
        return bisect_left(self._calls, call + 1)

    def moves_at(self, call: int) -> list[Move]:
        return self.moves[self.arrival_position(call) : self.departure_position(call)]

    def moment(self, position: int, call: int | None = None) -> Moment:
        """One position is both a departure and the next arrival: `call` picks, by default the departure."""
        if call is None:
            call = self._calls[position - 1] if position else 1
        stacks = [list(placed(ids)) for ids in self.stowages[call - 1]]
        waiting: dict[str, None] = {}
        for move in self.moves[self.arrival_position(call) : position]:
            stack, tier, end = move.slot
            if move.kind.lifts_off:
                stacks[stack].remove((move.container, tier, end))
            elif move.cover is None:
                stacks[stack].append((move.container, tier, end))
            if move.kind is MoveKind.RESTOW_OFF:
                waiting[move.container] = None
            elif move.kind is MoveKind.RESTOW_ON:
                del waiting[move.container]
        stowage = tuple(map(pile_of, stacks))
        return Moment(call, stowage, tuple(waiting), self.fees_cents[position], self.restows[position])
