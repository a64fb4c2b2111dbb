"""Which instants of a plan an animation shows, so that a plan of any length makes a short film."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import ceil

from stowage_app.model.timeline import Timeline

_FRAME_MS = 70
_READING_MS = 1100
_PAUSE_MS = 900
_RESTOW_FRAMES = 12
_MOVE_FRAMES = 7
_MOST_ACTED_RESTOW_MOVES = 16
_MOST_ACTED_MOVES = 48
_MOST_SKIMMING_FRAMES = 160
_SKIMMING_MS = 110


@dataclass(frozen=True)
class Shot:
    """After `position` moves and `fraction` of the next."""

    call: int
    position: int
    fraction: float
    milliseconds: int


def storyboard(timeline: Timeline, calls: Sequence[int]) -> list[Shot]:
    """The crane acts out restows and, in a short plan, every move. The others go by several to a frame."""
    span = range(timeline.arrival_position(calls[0]), timeline.departure_position(calls[-1]))
    restows = [index for index in span if timeline.moves[index].kind.is_restow]
    frames = dict.fromkeys(span, _MOVE_FRAMES) if len(span) <= _MOST_ACTED_MOVES else {}
    frames |= dict.fromkeys(restows[:_MOST_ACTED_RESTOW_MOVES], _RESTOW_FRAMES)
    stride = ceil(len(span) / _MOST_SKIMMING_FRAMES)
    return [shot for call in calls for shot in _call_shots(timeline, call, frames, stride)]


def _call_shots(timeline: Timeline, call: int, frames: dict[int, int], stride: int) -> Iterator[Shot]:
    start, end = timeline.arrival_position(call), timeline.departure_position(call)
    yield Shot(call, start, 0, _PAUSE_MS)
    for index in range(start, end):
        if count := frames.get(index):
            has_reason = bool(timeline.moves[index].reason)
            for step in range(count):
                held = has_reason and step == count // 2
                yield Shot(call, index, (step + 0.5) / count, _READING_MS if held else _FRAME_MS)
        elif index > start and (index - start) % stride == 0:
            yield Shot(call, index, 0, _SKIMMING_MS)
    yield Shot(call, end, 0, _PAUSE_MS)
