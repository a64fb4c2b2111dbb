"""How a call's work is shared between the cranes."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise

from stowage_app.model.fee import even_split, pair_moves
from stowage_app.model.layout import Layout
from stowage_app.model.lifting import Work
from stowage_app.model.voyage import Voyage

MOVES_AN_HOUR = 27
_BAYS_A_CRANE = 4
_MOST_ASSUMED = 6


@dataclass(frozen=True)
class CraneSplit:
    """Each crane takes a run of whole bays. Bays and cranes are indexes from 0, from the bow."""

    moves: tuple[int, ...]
    """For each bay, its lifts plus its boxes set down."""
    bays: tuple[range, ...]
    """For each crane."""
    assumed: bool
    """The call does not say how many cranes it has."""
    long_crane: tuple[int, ...]
    """The busiest bay with its neighbour, which no two cranes can work at once."""
    even_moves: int
    """What each crane would do if loading and discharging could be shared out evenly."""

    @property
    def long_crane_moves(self) -> int:
        return sum(self.moves[bay] for bay in self.long_crane)

    @property
    def least_hours(self) -> float:
        return max(self.long_crane_moves, sum(self.moves) / len(self.bays)) / MOVES_AN_HOUR

    @property
    def cranes_at_work(self) -> int:
        return sum(self.moves_of(crane) > 0 for crane in range(len(self.bays)))

    def crane_of(self, bay: int) -> int:
        return next(crane for crane, bays in enumerate(self.bays) if bay in bays)

    def moves_of(self, crane: int) -> int:
        return sum(self.moves[bay] for bay in self.bays[crane])


def crane_split(voyage: Voyage, call: int, work: Work) -> CraneSplit:
    layout, stated = voyage.layout, voyage.port(call).cranes
    moves = work.moves_by_bay(layout)
    cranes = stated or min(max(len(moves) // _BAYS_A_CRANE, 1), _MOST_ASSUMED)
    runs = _fairest_runs(moves, cranes)
    return CraneSplit(tuple(moves), runs, not stated, _long_crane(layout, moves), even_split(work, cranes))


def are_neighbours(layout: Layout, bay: int, other: int) -> bool:
    return abs(bay - other) == 1 and not layout.ship.bays[max(bay, other)].apart


def _long_crane(layout: Layout, moves: Sequence[int]) -> tuple[int, ...]:
    if not any(moves):
        return ()
    pairs = pair_moves(layout, moves)
    last = pairs.index(max(pairs))
    both = (last - 1, last) if last and are_neighbours(layout, last - 1, last) else (last,)
    return tuple(bay for bay in both if moves[bay])


def _fairest_runs(moves: Sequence[int], cranes: int) -> tuple[range, ...]:
    """The cut with the least sum of squared loads, which keeps every crane busy and none long."""
    count, before = len(moves), list(accumulate(moves, initial=0))
    best: dict[int, tuple[int, tuple[int, ...]]] = {0: (0, (0,))}
    for _ in range(min(cranes, count)):
        best = {
            stop: min(
                (cost + (before[stop] - before[start]) ** 2, (*cuts, stop))
                for start, (cost, cuts) in best.items()
                if start < stop
            )
            for stop in range(min(best) + 1, count + 1)
        }
    return tuple(range(start, stop) for start, stop in pairwise(best[count][1])) or (range(0),)
