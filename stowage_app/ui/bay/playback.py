"""A cursor in a plan's moves, and the clock that drives it. When painting lags, frames are dropped."""

from bisect import bisect_left
from collections.abc import Sequence

from PySide6.QtCore import QElapsedTimer, QObject, Qt, QTimer, Signal

from stowage_app.drawing.frame import moves_of_tick
from stowage_app.model.moves import Move
from stowage_app.model.timeline import Timeline
from stowage_app.model.voyage import ON_ARRIVAL
from stowage_app.ui.task import Task

SPEEDS = (0.5, 1, 2, 4, 8, 16, 64)
MOVE_SECONDS = 1.3
RESTOW_SECONDS = 2.6
SHIP_SECONDS = 0.9
"""For one move of every crane, with the whole ship on show."""
SAILING_SECONDS = 1.4
MANY_MOVES = 5_000
"""With more in the plan, working out a call's moves would hold up the window."""
_FRAME_MS = 16
_IN_THE_AIR = 0.56


class Playback(QObject):
    """`position` moves are done and `fraction` of the next. `call` is 0 before work starts at the first."""

    moved = Signal()
    state_changed = Signal()

    def __init__(self, timeline: Timeline, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.call, self.position, self.fraction = ON_ARRIVAL, 0, 0.0
        self.speed: float = 1
        self._wants_restows_only = False
        self._bay: int | None = None
        self.playing = False
        self._pause_left = 0.0
        self._clock = QElapsedTimer()
        self._timer = QTimer(self, interval=_FRAME_MS, timerType=Qt.TimerType.PreciseTimer)
        self._timer.timeout.connect(lambda: self.advance(self._clock.restart() / 1000))
        self._preparing = Task(self)
        self._preparing.finished.connect(self.play)
        self.load(timeline)

    def load(self, timeline: Timeline) -> None:
        """Keeps the cursor; the caller moves it if the moves are different."""
        self.timeline = timeline

    def watch(self, bay: int | None) -> None:
        """Plays only the moves of one bay of a ship, or with None those of all."""
        another, self._bay = bay != self._bay, bay
        if bay is None or not another:
            return
        timeline = self.timeline
        if self.fraction and timeline.voyage.layout.bay_of[timeline.moves[self.position].slot.stack] != bay:
            self.fraction = 0
        # Playing on would whisk the ship away to the next call that has work in this bay.
        at_work = self.playing and not self.restows_only and self.call != ON_ARRIVAL
        if at_work and max(timeline.bay_positions(self.call, bay), default=-1) < self.position:
            self.pause()

    @property
    def side_by_side(self) -> bool:
        """Whether the moves of different cranes are shown at once."""
        return self._bay is None and not self.restows_only and not self.timeline.voyage.layout.lone

    @property
    def at_departure(self) -> bool:
        done = self.position == self.timeline.departure_position(self.call)
        return self.call != ON_ARRIVAL and done and not self.fraction

    @property
    def restows_only(self) -> bool:
        """Never for a plan without restows, which would leave nothing to play."""
        return self._wants_restows_only and self.timeline.total_restows > 0

    @property
    def running(self) -> bool:
        """Playing, or carrying out one step."""
        return self._timer.isActive()

    @property
    def upcoming(self) -> int | None:
        """The move under way, else the next to be shown."""
        if self.fraction:
            return self.position
        for call in self.timeline.voyage.calls[self.timeline.call_of(self.position) - 1 :]:
            programme = self._programme(call)
            if (index := bisect_left(programme, self.position)) < len(programme):
                return programme[index]
        return None

    def toggle(self) -> None:
        if self.playing:
            self.pause()
        else:
            self.play()

    def play(self) -> None:
        if self.upcoming is None:
            self.go_to_call(ON_ARRIVAL)
        if self.upcoming is not None:
            self._run(playing=True)

    def play_from_start(self) -> None:
        self.go_to_call(ON_ARRIVAL)
        timeline = self.timeline
        if len(timeline.moves) > MANY_MOVES:
            self._preparing.start_after_repaint(lambda _: timeline.moves_at(1))
        else:
            self.play()

    def pause(self) -> None:
        self._preparing.abandon()
        self._timer.stop()
        self.playing, self._pause_left = False, 0
        self.state_changed.emit()

    def set_speed(self, speed: float) -> None:
        self.speed = speed
        self.state_changed.emit()

    def toggle_restows_only(self) -> None:
        self._wants_restows_only = not self.restows_only
        self.state_changed.emit()

    def next_move(self) -> None:
        """Carries out one move. Asked again meanwhile, it finishes that one at once and starts the next."""
        if self.running and self.fraction:
            self.seek(self.position + 1)
        if self.upcoming is not None:
            self._run(playing=False)
            self.advance(_FRAME_MS / 1000 / self.speed)

    def previous_move(self) -> None:
        if self.fraction:
            self.seek(self.position)
            return
        for call in reversed(self.timeline.voyage.calls[: self.call]):
            programme = self._programme(call)
            if index := bisect_left(programme, self.position):
                self.seek(programme[index - 1])
                return
        self.seek(0)

    def next_call(self) -> None:
        self.go_to_call(self.call + (self.at_departure or self.call == ON_ARRIVAL))

    def previous_call(self) -> None:
        self.go_to_call(self.call - 1)

    def go_to_call(self, call: int) -> None:
        """To the bay on leaving `call`, or on arrival for 0."""
        call = min(max(call, ON_ARRIVAL), len(self.timeline.voyage.ports))
        self._jump(call, self.timeline.departure_position(call))

    def seek(self, position: int) -> None:
        position = min(max(position, 0), len(self.timeline.moves))
        self._jump(self.timeline.call_of(position - 1) if position else ON_ARRIVAL, position)

    def show_move(self, index: int) -> None:
        self._jump(self.timeline.call_of(index), index, _IN_THE_AIR)

    def advance(self, seconds: float) -> None:
        call, left = self.call, seconds * self.speed
        while left > 0 and self.running:
            left = self._wait(left) if self._pause_left else self._work(left)
        self.moved.emit()
        if call != self.call:
            self.state_changed.emit()

    def _programme(self, call: int) -> Sequence[int]:
        """The positions of the moves that are shown at a call."""
        timeline = self.timeline
        if self.restows_only:
            return timeline.story(call)
        if self._bay is not None:
            return timeline.bay_positions(call, self._bay)
        return range(timeline.arrival_position(call), timeline.departure_position(call))

    def _seconds_for(self, move: Move) -> float:
        if self.side_by_side:
            return SHIP_SECONDS / len(moves_of_tick(self.timeline.moves_at(move.call), move.tick))
        return RESTOW_SECONDS if move.kind.is_restow or move.cover is not None else MOVE_SECONDS

    def _wait(self, seconds: float) -> float:
        spent = min(seconds, self._pause_left)
        self._pause_left -= spent
        return seconds - spent

    def _work(self, seconds: float) -> float:
        """Spends time on one move, and returns what is left over."""
        if (index := self.upcoming) is None:
            self.pause()
            return 0
        move = self.timeline.moves[index]
        duration = self._seconds_for(move)
        self.call, self.position = move.call, index
        self.fraction += seconds / duration
        if self.fraction < 1:
            return 0
        left, self.position, self.fraction = (self.fraction - 1) * duration, index + 1, 0
        if self.playing and self.upcoming is None and self._bay is not None and not self.restows_only:
            self.go_to_call(len(self.timeline.voyage.ports))
        elif not self.playing or self.upcoming is None:
            self.pause()
        elif self.timeline.call_of(self.upcoming) != move.call:
            self.position, self._pause_left = self.timeline.departure_position(move.call), SAILING_SECONDS
        return left

    def _run(self, playing: bool) -> None:
        self._preparing.abandon()
        self.playing, self._pause_left = playing, 0
        self._clock.start()
        self._timer.start()
        self.state_changed.emit()

    def _jump(self, call: int, position: int, fraction: float = 0) -> None:
        self.call, self.position, self.fraction = call, position, fraction
        self.pause()
        self.moved.emit()
