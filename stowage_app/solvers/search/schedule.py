"""The temperature over a run: rounds of heating and cooling, each three times as long as the last.

Easy voyages are done in the first short round, and hard ones get most of the time in one long round.
"""

_GROWTH = 3
_HOTTEST = 0.65
_COLDEST = 0.04
# Most of the gain comes while the search is still warm; the quench then clears away chance restows.
_COOLED_SHARE = 0.45
_QUENCH_FROM = 0.88


class Schedule:
    """Its clock counts seconds or, for a run that must repeat exactly, steps."""

    def __init__(self, first_round: float, total: float) -> None:
        self._total = total
        self._start, self._length = 0.0, min(first_round, total)
        self._peak = _peak(0)

    def temperature(self, clock: float, steps_a_box: float) -> float:
        if clock >= self._start + self._length and clock < self._total:
            self._start, self._length = clock, self._length * _GROWTH
            if clock + self._length * _GROWTH > self._total:
                self._length = self._total - clock
            self._peak = _peak(steps_a_box)
        share = min((clock - self._start) / self._length, 1)
        if share < _QUENCH_FROM:
            return _between(self._peak, self._peak * _COOLED_SHARE, share / _QUENCH_FROM)
        return _between(self._peak * _COOLED_SHARE, _COLDEST, (share - _QUENCH_FROM) / (1 - _QUENCH_FROM))


def _peak(steps_a_box: float) -> float:
    """A round is only as hot as it has time to cool, which the steps made so far foretell."""
    return float(min(_HOTTEST, 0.12 * max(steps_a_box, 1) ** (1 / 3)))


def _between(start: float, end: float, share: float) -> float:
    return float(start * (end / start) ** share)
