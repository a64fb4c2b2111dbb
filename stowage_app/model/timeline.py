"""A plan as a sequence of positions that can be visited in any order."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate
from typing import overload

from stowage_app.model.cranes import CraneSplit, crane_split
from stowage_app.model.fee import Ballast, fees_by_call, stowages
from stowage_app.model.moves import Move, MoveKind, call_moves
from stowage_app.model.slots import pile_of, placed
from stowage_app.model.voyage import Stowage, Voyage

STORY_MOVES = 44
"""The most moves in the story of one call: two minutes of them, at the pace of a restow."""


@dataclass(frozen=True)
class Moment:
    """The ship and the quay between two moves."""

    call: int
    stowage: Stowage
    waiting: tuple[str, ...]
    """Restowed boxes on the quay."""
    fee_cents: int
    restows: int
    open_covers: frozenset[int] = frozenset()


class Timeline:
    """Position `n` is the moment after the first `n` moves.

    A call's moves are worked out when they are first asked for, so a large plan is quick to put on show.
    What is not paid for a move, such as ballast, counts on leaving its call.
    """

    def __init__(
        self,
        voyage: Voyage,
        departures: Sequence[Stowage],
        rolled: Collection[str] = (),
        ballast: Ballast = (),
    ) -> None:
        self.voyage, self.rolled, self.ballast = voyage, rolled, ballast
        self.stowages = stowages(voyage, departures)
        self.fees = fees_by_call(voyage, departures, rolled, ballast)
        works = [fee.work for fee in self.fees]
        counts = (sum(map(len, (*w.off.values(), *w.on.values()))) + 2 * len(w.opened) for w in works)
        self._left_at = list(accumulate(counts, initial=0))
        self._paid = list(accumulate((fee.fee_cents for fee in self.fees), initial=0))
        self._restowed = list(accumulate((len(work.restowed) for work in works), initial=0))
        self._calls: dict[int, _Call] = {}
        self._splits: dict[int, CraneSplit] = {}

    @property
    def moves(self) -> Sequence[Move]:
        return _Moves(self)

    @property
    def total_fee_cents(self) -> int:
        return self._paid[-1]

    @property
    def total_restows(self) -> int:
        return self._restowed[-1]

    def arrival_position(self, call: int) -> int:
        return self.departure_position(call - 1)

    def departure_position(self, call: int) -> int:
        return self._left_at[min(max(call, 0), len(self.fees))]

    def call_of(self, index: int) -> int:
        """The call at which the move with this index is made."""
        return bisect_right(self._left_at, index)

    def moves_at(self, call: int) -> list[Move]:
        return self._call(call).moves if call in self.voyage.calls else []

    def crane_split(self, call: int) -> CraneSplit:
        if call not in self._splits:
            self._splits[call] = crane_split(self.voyage, call, self.fees[call - 1].work)
        return self._splits[call]

    def restow_positions(self, call: int) -> list[int]:
        """Of both moves of every restow."""
        if not self.fees[call - 1].restowed:
            return []
        return [
            at
            for at, move in enumerate(self.moves_at(call), self.arrival_position(call))
            if move.kind.is_restow
        ]

    def bay_positions(self, call: int, bay: int) -> list[int]:
        return self._call(call).by_bay[bay] if self.crane_split(call).moves[bay] else []

    def story(self, call: int) -> list[int]:
        """The positions that tell a call's restows, with the covers that they are made for.

        Where a ship has too many, the first of each kind in each bay stands for the rest.
        """
        if self.voyage.layout.lone or not self.fees[call - 1].restowed:
            return self.restow_positions(call)
        return self._call(call).story

    def restows_like(self, move: Move) -> int:
        """How many restows of this call and bay share this one's cause, itself included."""
        told = self._call(move.call)
        return len(told.episodes.get(told.episode_of(move), ()))

    def moment(self, position: int, call: int | None = None) -> Moment:
        """One position is both a departure and the next arrival: `call` picks, by default the departure."""
        if call is None:
            call = self.call_of(position - 1) if position else 1
        if call not in self.voyage.calls:
            return Moment(call, self.stowages[0], (), 0, 0)
        if position >= self.departure_position(call):
            return Moment(call, self.stowages[call], (), self._paid[call], self._restowed[call])
        fee, restows = self._paid[call - 1], self._restowed[call - 1]
        if (done := position - self.arrival_position(call)) <= 0:
            return Moment(call, self.stowages[call - 1], (), fee, restows)
        told = self._call(call)
        told.go_to(done)
        waiting, covers = tuple(told.waiting), frozenset(told.open_covers)
        return Moment(call, tuple(told.stacks), waiting, fee + told.fee_cents, restows + told.restows, covers)

    def _call(self, call: int) -> "_Call":
        if call not in self._calls:
            before, after = self.stowages[call - 1 : call + 1]
            moves = call_moves(self.voyage, call, before, after, self.fees[call - 1].work)
            self._calls[call] = _Call(self.voyage, moves, before, self.arrival_position(call))
        return self._calls[call]


class _Call:
    """One call's moves, and a cursor in them that goes either way from where it last stood."""

    def __init__(self, voyage: Voyage, moves: list[Move], before: Stowage, start: int) -> None:
        self.moves, self._start, self._bay_of = moves, start, voyage.layout.bay_of
        self.stacks = list(before)
        self.waiting: dict[str, None] = {}
        self.open_covers: set[int] = set()
        self.fee_cents = self.restows = self._done = 0

    def go_to(self, done: int) -> None:
        forwards = done >= self._done
        moves = self.moves[self._done : done] if forwards else reversed(self.moves[done : self._done])
        sign, touched = 1 if forwards else -1, {}
        for move in moves:
            self.fee_cents += sign * move.fee_cents
            if move.cover is not None:
                self.open_covers ^= {move.cover}
                continue
            stack, tier, end = move.slot
            if stack not in touched:
                touched[stack] = set(placed(self.stacks[stack]))
            touched[stack] ^= {(move.container, tier, end)}
            if move.kind.is_restow:
                self.restows += sign * (move.kind is MoveKind.RESTOW_OFF)
                if move.kind.lifts_off == forwards:
                    self.waiting[move.container] = None
                else:
                    del self.waiting[move.container]
        for stack, boxes in touched.items():
            self.stacks[stack] = pile_of(boxes)
        self._done = done

    @cached_property
    def by_bay(self) -> dict[int, list[int]]:
        positions = defaultdict(list)
        for at, move in enumerate(self.moves, self._start):
            positions[self._bay_of[move.slot.stack]].append(at)
        return positions

    def episode_of(self, move: Move) -> tuple[int, int | None, bool]:
        """The bay, the cover that is in the way, and whether the restow is an early one."""
        cause = move.cause
        return (
            self._bay_of[move.slot.stack],
            cause.cover if cause else None,
            bool(cause and cause.saving_cents),
        )

    @cached_property
    def episodes(self) -> dict[tuple[int, int | None, bool], list[int]]:
        positions = defaultdict(list)
        for at, move in enumerate(self.moves, self._start):
            if move.kind is MoveKind.RESTOW_OFF:
                positions[self.episode_of(move)].append(at)
        return dict(positions)

    @cached_property
    def story(self) -> list[int]:
        numbered = list(enumerate(self.moves, self._start))
        lifted_at = {move.cover: at for at, move in numbered if move.kind is MoveKind.COVER_OFF}
        told: list[int] = []
        for (_, cover, early), positions in sorted(self.episodes.items(), key=lambda item: -len(item[1])):
            told += [positions[0], *([lifted_at[cover]] if cover in lifted_at and not early else [])]
        offs = [at for positions in self.episodes.values() for at in positions]
        ons = [at for at, move in numbered if move.kind is MoveKind.RESTOW_ON]
        for whole in ({*told, *offs, *ons}, {*told, *offs}):
            if len(whole) <= STORY_MOVES:
                return sorted(whole)
        rest, room = sorted(set(offs).difference(told)), STORY_MOVES - len(told)
        return sorted(
            {*told[:STORY_MOVES], *(rest[len(rest) * step // room] for step in range(room) if rest)}
        )


class _Moves(Sequence[Move]):
    """The moves of every call in a row."""

    def __init__(self, timeline: Timeline) -> None:
        self._timeline = timeline

    def __len__(self) -> int:
        return self._timeline.departure_position(len(self._timeline.fees))

    @overload
    def __getitem__(self, index: int) -> Move: ...
    @overload
    def __getitem__(self, index: slice) -> list[Move]: ...
    def __getitem__(self, index: int | slice) -> Move | list[Move]:
        if isinstance(index, slice):
            return [self[at] for at in range(len(self))[index]]
        timeline, index = self._timeline, range(len(self))[index]
        call = timeline.call_of(index)
        return timeline.moves_at(call)[index - timeline.arrival_position(call)]

    def __iter__(self) -> Iterator[Move]:
        for call in self._timeline.voyage.calls:
            yield from self._timeline.moves_at(call)
