"""Which instants of a plan an animation shows, so that a plan of any length makes a short one."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from math import ceil

from stowage_app.model.moves import MoveKind
from stowage_app.model.timeline import Timeline

_FRAME_MS = 70
_READING_MS = 1100
_READING_MS_A_LETTER = 22
_PAUSE_MS = 900
_RESTOW_FRAMES = 12
_MOVE_FRAMES = 7
_MOST_ACTED_RESTOW_MOVES = 16
_MOST_TOLD_RESTOW_MOVES = 44
_MOST_ACTED_MOVES = 48
_MOST_SKIMMING_FRAMES = 160
_SKIMMING_MS = 110
_ACTED_TICKS = 40
_TICK_FRAMES = 6


@dataclass(frozen=True)
class Shot:
    """After `position` moves and `fraction` of the next.

    It shows that move `alone`, with its caption, or else all the cranes that work at that time.
    """

    call: int
    position: int
    fraction: float
    milliseconds: int
    alone: bool = True


def storyboard(
    timeline: Timeline, calls: Sequence[int], bay: int | None = 0, restows_only: bool = False
) -> list[Shot]:
    """The shots of one `bay`, or with None of the whole ship. Every call opens and closes with a pause."""
    if restows_only:
        work = _restow_shots(timeline, calls, bay)
    else:
        work = _ship_shots(timeline, calls) if bay is None else _bay_shots(timeline, calls, bay)
    by_call = {call: list(shots) for call, shots in groupby(work, lambda shot: shot.call)}
    return [
        shot
        for call in calls
        for shot in (
            Shot(call, timeline.arrival_position(call), 0, _PAUSE_MS),
            *by_call.get(call, ()),
            Shot(call, timeline.departure_position(call), 0, _PAUSE_MS),
        )
    ]


def _bay_shots(timeline: Timeline, calls: Sequence[int], bay: int) -> Iterator[Shot]:
    """The crane acts out restows and, in a short plan, every move. The others go by several to a frame."""
    span = [at for call in calls for at in timeline.bay_positions(call, bay)]
    telling = [at for at in span if timeline.moves[at].kind.is_restow or timeline.moves[at].cover is not None]
    frames = dict.fromkeys(span, _MOVE_FRAMES) if len(span) <= _MOST_ACTED_MOVES else {}
    frames |= dict.fromkeys(telling[:_MOST_ACTED_RESTOW_MOVES], _RESTOW_FRAMES)
    stride = ceil(len(span) / _MOST_SKIMMING_FRAMES)
    for count, at in enumerate(span, 1):
        if at in frames:
            yield from _acted(timeline, at, frames[at])
        elif count % stride == 0:
            yield Shot(timeline.call_of(at), at + 1, 0, _SKIMMING_MS)


def _ship_shots(timeline: Timeline, calls: Sequence[int]) -> Iterator[Shot]:
    """A time lapse: the cranes act out evenly spaced lifts side by side, and the work between is skipped."""
    ticks: list[tuple[int, range]] = []
    for call in calls:
        first = timeline.arrival_position(call)
        for _, moves in groupby(timeline.moves_at(call), lambda move: move.tick):
            ticks.append((call, range(first, first := first + len(list(moves)))))
    for call, moves_at_once in ticks[:: ceil(len(ticks) / _ACTED_TICKS) or 1]:
        for step in range(_TICK_FRAMES):
            done, fraction = divmod((step + 0.5) / _TICK_FRAMES * len(moves_at_once), 1)
            yield Shot(call, moves_at_once[int(done)], fraction or 0.01, _FRAME_MS, alone=False)


def _restow_shots(timeline: Timeline, calls: Sequence[int], bay: int | None) -> Iterator[Shot]:
    """Where there are too many to watch, an even sample of the moves that have a reason to tell."""
    if bay is None:
        told = [at for call in calls for at in timeline.story(call)]
    else:
        in_bay = (at for call in calls for at in timeline.bay_positions(call, bay))
        told = [at for at in in_bay if timeline.moves[at].kind.is_restow]
    if len(told) > _MOST_TOLD_RESTOW_MOVES:
        told = [at for at in told if timeline.moves[at].kind is not MoveKind.RESTOW_ON] or told
    for at in told[:: ceil(len(told) / _MOST_TOLD_RESTOW_MOVES) or 1]:
        yield from _acted(timeline, at, _MOVE_FRAMES if bay is None else _RESTOW_FRAMES)


def _acted(timeline: Timeline, position: int, frames: int) -> Iterator[Shot]:
    """It holds halfway for as long as its reason takes to read."""
    move = timeline.moves[position]
    reading = _READING_MS + _READING_MS_A_LETTER * len(move.reason)
    for step in range(frames):
        held = move.reason and step == frames // 2
        yield Shot(move.call, position, (step + 0.5) / frames, reading if held else _FRAME_MS)
