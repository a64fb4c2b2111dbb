"""What is where at one instant of a plan, part of the way through a move."""

from bisect import bisect_left
from collections import Counter
from dataclasses import dataclass, field, replace
from functools import cached_property
from operator import attrgetter

from stowage_app.drawing.gauge import Heel
from stowage_app.drawing.style import NO_MARKS, Marks, marks_of
from stowage_app.model.balance import heeling_moment_tm
from stowage_app.model.moves import Move, MoveKind
from stowage_app.model.slots import Slot, placed
from stowage_app.model.timeline import Timeline
from stowage_app.model.voyage import Stowage, Voyage

GRAB = 0.32
RELEASE = 0.88
"""The fractions of a move at which the crane takes hold of the box and lets go of it."""
_SETTLING = 0.12
_BOXES_AT_FULL_SCALE = 4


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
    yard_turns: tuple[str, ...]
    """The restows that wait beside the bay on show: each as it comes off, and again as it goes back."""
    previous: Move | None
    move: Move | None
    fraction: float
    heel: Heel | None
    timeline: Timeline = field(compare=False)
    position: int
    planned: bool
    """Without a plan the timeline only takes the arrival cargo off, which is no work to show."""
    alone: bool = False
    """The move is shown by itself, not with those that other cranes make at the same time."""

    @property
    def told(self) -> Move | None:
        """The move under way or, in a pause between two moves of a call, the last one."""
        within = self.position < self.timeline.departure_position(self.call)
        return self.move or (
            self.previous if within and self.previous and self.previous.call == self.call else None
        )

    @cached_property
    def cause_slots(self) -> dict[str, tuple[Slot, bool]]:
        """The boxes behind the move that is told, each with its slot and whether it is there yet."""
        move, layout = self.told, self.voyage.layout
        if move is None or move.cause is None:
            return {}
        wanted, stacks = set(move.cause.boxes), layout.bays[layout.bay_of[move.slot.stack]]
        return {
            box: (Slot(stack, tier, end), aboard)
            for stowage, aboard in ((self.timeline.stowages[self.call], False), (self.stowage, True))
            for stack in stacks
            if not wanted.isdisjoint(stowage[stack])
            for box, tier, end in placed(stowage[stack])
            if box in wanted
        }

    @cached_property
    def at_once(self) -> tuple[list[Move], float]:
        """The moves that are under way, one to a crane, and how far they have got."""
        if self.move is None or self.alone:
            return [self.move] if self.move else [], self.fraction
        moves = self.timeline.moves_at(self.call)
        tick = moves_of_tick(moves, self.move.tick)
        done = self.position - self.timeline.arrival_position(self.call) - tick.start
        return moves[tick.start : tick.stop], (done + self.fraction) / len(tick)


def moves_of_tick(moves: list[Move], tick: int) -> range:
    """Indexes into one call's moves."""
    return range(*(bisect_left(moves, at, key=attrgetter("tick")) for at in (tick, tick + 1)))


class Frames:
    """The frames of a timeline, in any order."""

    def __init__(self, timeline: Timeline, planned: bool = True) -> None:
        self.timeline, self._planned = timeline, planned
        self.most_waiting = max((len(fee.restowed) for fee in timeline.fees), default=0)
        self._marks: dict[int, Marks] = {}
        self._turns: dict[tuple[int, int], tuple[str, ...]] = {}
        self._weighed: tuple[Stowage, float] = ((), 0.0)

    def frame(
        self, position: int, fraction: float = 0, call: int | None = None, bay: int = 0, alone: bool = False
    ) -> Frame:
        """After `position` moves and `fraction` of the next. At rest, `call` is as in `Timeline.moment`."""
        timeline = self.timeline
        move = timeline.moves[position] if fraction > 0 and position < len(timeline.moves) else None
        done = position
        if move is not None:
            call = move.call
            done += fraction >= _takes_effect(move)
        moment = timeline.moment(done, call)
        call, waiting = moment.call, moment.waiting
        if move is not None and GRAB <= fraction < RELEASE:
            waiting = tuple(box for box in waiting if box != move.container)
        at_work = move is not None or timeline.arrival_position(
            call
        ) < position < timeline.departure_position(call)
        # Between calls a ship's moves are left alone: working them out takes a while.
        previous = self._before(position, move) if at_work or timeline.voyage.layout.lone else None
        marks = self._marks_at(call)
        return Frame(
            voyage=timeline.voyage,
            call=call,
            stowage=moment.stowage,
            marks=replace(marks, open_covers=moment.open_covers) if moment.open_covers else marks,
            waiting=waiting,
            fee_cents=moment.fee_cents,
            restows=moment.restows,
            yard_turns=self._yard_turns(call, bay) if at_work else (),
            previous=previous,
            move=move,
            fraction=fraction if move else 0,
            heel=self._heel(moment.stowage, move, fraction, call, position),
            timeline=timeline,
            position=position,
            planned=self._planned and call in timeline.voyage.calls,
            alone=alone,
        )

    def _before(self, position: int, move: Move | None) -> Move | None:
        """The last move; during a move, the last of its own bay, since other cranes' come between."""
        timeline, layout = self.timeline, self.timeline.voyage.layout
        if move is None or layout.lone:
            return timeline.moves[position - 1] if position else None
        positions = timeline.bay_positions(move.call, layout.bay_of[move.slot.stack])
        index = bisect_left(positions, position)
        return timeline.moves[positions[index - 1]] if index else None

    def _marks_at(self, call: int) -> Marks:
        if call not in self._marks:
            voyage, fees = self.timeline.voyage, self.timeline.fees
            self._marks[call] = (
                marks_of(voyage, call, fees[call - 1].restowed) if call in voyage.calls else NO_MARKS
            )
        return self._marks[call]

    def _yard_turns(self, call: int, bay: int) -> tuple[str, ...]:
        if (call, bay) not in self._turns:
            moves = map(self.timeline.moves.__getitem__, self.timeline.bay_positions(call, bay))
            turns = [move.container for move in moves if move.kind.is_restow]
            times = Counter(turns)
            self._turns[call, bay] = tuple(box for box in turns if times[box] == 2)
        return self._turns[call, bay]

    def _heel(
        self, stowage: Stowage, move: Move | None, fraction: float, call: int, position: int
    ) -> Heel | None:
        """A ship has a gauge only if it has a limit."""
        voyage, stated = self.timeline.voyage, self.timeline.voyage.rules.max_moment_tm
        if stated is None and not voyage.layout.lone:
            return None
        moment, limit = self._moment_tm(stowage), None if stated is None else float(stated)
        if (
            move is not None
            and move.cover is None
            and 0 <= (since := fraction - _takes_effect(move)) < _SETTLING
        ):
            tonnes = voyage.by_id[move.container].weight_kg / 1000 * (-1 if move.kind.lifts_off else 1)
            moment -= tonnes * self._levers[move.slot.stack] * (1 - since / _SETTLING)
        leaving = move is None and position == self.timeline.departure_position(call)
        over = leaving and limit is not None and round(abs(moment), 4) > limit
        return Heel(moment, 1.6 * limit if limit else max(self._usual_scale, abs(moment)), limit, over)

    def _moment_tm(self, stowage: Stowage) -> float:
        if stowage != self._weighed[0]:
            self._weighed = stowage, float(heeling_moment_tm(self.timeline.voyage, stowage))
        return self._weighed[1]

    @cached_property
    def _levers(self) -> list[float]:
        return [float(stack.tcg_m or 0) for stack in self.timeline.voyage.layout.stacks]

    @cached_property
    def _usual_scale(self) -> float:
        heaviest = max((box.weight_kg for box in self.timeline.voyage.containers), default=0) / 1000
        return max(heaviest * max(self._levers, default=0) * _BOXES_AT_FULL_SCALE, 1)


def _takes_effect(move: Move) -> float:
    return GRAB if move.kind.lifts_off or move.kind is MoveKind.COVER_OFF else RELEASE
