"""What is where at one instant of a plan, part of the way through a move."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import accumulate

from stowage_app.drawing.gauge import Heel
from stowage_app.drawing.style import Marks, marks_at
from stowage_app.model.balance import heeling_moment_tm, moment_tm
from stowage_app.model.moves import Move, MoveKind
from stowage_app.model.timeline import Timeline
from stowage_app.model.voyage import Stowage, Voyage

GRAB = 0.32
RELEASE = 0.88
"""The fractions of a move at which the crane takes hold of the box and lets go of it."""
_SETTLING = 0.12


@dataclass(frozen=True)
class Frame:
    """`stowage` and `waiting` leave out a box that hangs from the crane."""

    voyage: Voyage
    call: int
    stowage: Stowage
    marks: Marks
    waiting: tuple[str, ...]
    fee_cents: int
    restows: int
    restow_moves: tuple[Move, ...]
    """All of this call's restows, off and on, which decide where on the quay each one waits."""
    previous: Move | None
    move: Move | None
    fraction: float
    heel: Heel


class Film:
    """The frames of a timeline, in any order."""

    def __init__(self, timeline: Timeline) -> None:
        self.timeline = timeline
        by_call: dict[int, list[Move]] = {}
        for move in timeline.moves:
            if move.kind.is_restow:
                by_call.setdefault(move.call, []).append(move)
        self._restow_moves = {call: tuple(moves) for call, moves in by_call.items()}
        self._marks: dict[int, Marks] = {}
        voyage = timeline.voyage
        on_arrival = float(heeling_moment_tm(voyage, voyage.arrival_stowage))
        self._moments = list(accumulate(_moment_changes(voyage, timeline.moves), initial=on_arrival))
        self._limit = None if voyage.rules.max_moment_tm is None else float(voyage.rules.max_moment_tm)
        self._full_scale = 1.6 * self._limit if self._limit else max(1, *map(abs, self._moments))
        self.most_waiting = max(
            (sum(move.kind is MoveKind.RESTOW_OFF for move in moves) for moves in by_call.values()), default=0
        )

    def frame(self, position: int, fraction: float = 0, call: int | None = None) -> Frame:
        """After `position` moves and `fraction` of the next. At rest, `call` is as in `Timeline.moment`."""
        timeline = self.timeline
        move = timeline.moves[position] if fraction > 0 and position < len(timeline.moves) else None
        done = position
        if move is not None:
            call = move.call
            done += fraction >= (GRAB if move.kind.lifts_off else RELEASE)
        moment = timeline.moment(done, call)
        waiting = moment.waiting
        if move is not None and GRAB <= fraction < RELEASE:
            waiting = tuple(box for box in waiting if box != move.container)
        if moment.call not in self._marks:
            self._marks[moment.call] = marks_at(timeline.voyage, timeline.stowages, moment.call)
        return Frame(
            voyage=timeline.voyage,
            call=moment.call,
            stowage=moment.stowage,
            marks=self._marks[moment.call],
            waiting=waiting,
            fee_cents=moment.fee_cents,
            restows=moment.restows,
            restow_moves=self._restow_moves.get(moment.call, ()),
            previous=timeline.moves[position - 1] if position else None,
            move=move,
            fraction=fraction if move else 0,
            heel=self._heel(position, move, fraction, moment.call),
        )

    def _heel(self, position: int, move: Move | None, fraction: float, call: int) -> Heel:
        moment = self._moments[position]
        if move is not None:
            share = (fraction - (GRAB if move.kind.lifts_off else RELEASE)) / _SETTLING
            moment += (self._moments[position + 1] - moment) * min(max(share, 0), 1)
        leaving = move is None and position == self.timeline.departure_position(call)
        over = leaving and self._limit is not None and round(abs(moment), 4) > self._limit
        return Heel(moment, self._full_scale, self._limit, over)


def _moment_changes(voyage: Voyage, moves: Iterable[Move]) -> Iterator[float]:
    bay, boxes = voyage.bay, voyage.by_id
    per_kg = [float(moment_tm(bay, bay.lever(stack))) for stack in range(len(bay.stacks))]
    signs = {kind: -1 if kind.lifts_off else 1 for kind in MoveKind}
    return (signs[move.kind] * boxes[move.container].weight_kg * per_kg[move.slot.stack] for move in moves)
