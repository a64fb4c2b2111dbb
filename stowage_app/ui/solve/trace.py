"""The course of one run, noted by the solver's threads and read by the window."""

import threading
import time
from typing import NamedTuple

from stowage_app.solvers.interface import Progress
from stowage_app.ui.charts.figure import Figure, Line

_MOST_POINTS = 400
_FIRST_PLANS_SHARE = 0.05
_HEADROOM = 2


class _Point(NamedTuple):
    """`x` is in seconds or generations; `other_cents` is the lower bound or the mean fee."""

    x: float
    best_cents: int | None
    other_cents: float | None


class Trace:
    def __init__(self) -> None:
        self.latest: Progress | None = None
        self._heard_at = time.monotonic()
        self._by_time: list[_Point] = []
        self._by_generation: list[_Point] = []
        self._lock = threading.Lock()

    @property
    def seconds(self) -> float:
        """The solver's clock, which runs on between its reports."""
        return (self.latest.seconds if self.latest else 0) + time.monotonic() - self._heard_at

    @property
    def phase(self) -> str:
        return self.latest.phase if self.latest else ""

    @property
    def generation(self) -> int | None:
        return int(self._by_generation[-1].x) if self._by_generation else None

    def note(self, progress: Progress) -> None:
        fee = progress.plan.total_fee_cents if progress.plan else None
        point = _Point(progress.seconds, fee, progress.lower_bound_cents)
        with self._lock:
            if self.latest and progress.seconds < self.latest.seconds:
                # A method restarts its clock once it has compiled.
                self._by_time = [self._by_time[-1]._replace(x=0)]
            if not self._by_time or point[1:] != self._by_time[-1][1:]:
                self._by_time.append(point)
            if progress.generation is not None:
                self._by_generation.append(_Point(progress.generation, fee, progress.mean_fee_cents))
            self.latest, self._heard_at = progress, time.monotonic()

    def figure(self, seconds: float) -> Figure | None:
        """By generation where the method breeds them, otherwise by time up to `seconds`."""
        with self._lock:
            by_time, by_generation = _thinned(self._by_time), _thinned(self._by_generation)
        if len(by_generation) > 1:
            mean = Line("Mean fee", *_series(by_generation, 2), "warning")
            return Figure([Line("Best fee", *_series(by_generation, 1), stepped=True), mean], whole_x=True)
        if not by_time:
            return None
        by_time.append(by_time[-1]._replace(x=max(seconds, by_time[-1].x)))
        best = Line("Best fee", *_series(by_time, 1), stepped=True)
        bound = Line("Lower bound", *_series(by_time, 2), "good", stepped=True, dashed=True)
        return Figure([best, bound], x_unit="s", value_ceiling=_ceiling(best))


def _thinned(points: list[_Point]) -> list[_Point]:
    return points[: -1 : len(points) // _MOST_POINTS + 1] + points[-1:]


def _series(points: list[_Point], column: int) -> tuple[list[float], list[float]]:
    known = [(point.x, cents / 100) for point in points if (cents := point[column]) is not None]
    return [x for x, _ in known], [amount for _, amount in known]


def _ceiling(best: Line) -> float | None:
    """The first plans can cost many times the last, and would flatten the rest of the curve."""
    if not best.xs:
        return None
    early = best.xs[0] + _FIRST_PLANS_SHARE * (best.xs[-1] - best.xs[0])
    return _HEADROOM * min(fee for x, fee in zip(best.xs, best.ys, strict=True) if x <= early) or None
