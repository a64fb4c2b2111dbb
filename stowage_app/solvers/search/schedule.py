"""The heat over a run: rounds of heating and cooling, which grow longer.

Easy voyages are done in the first short round, and hard ones get most of the time in long rounds.
"""

_GROWTH = 3
# A small bay gains more from many rounds than from long ones.
_BOXES_A_FIRST_ROUND = 12
# Most of the gain comes while the search is still warm; the quench then clears away chance restows.
_COOLED = 0.45
_QUENCHED = 0.04
_QUENCH_FROM = 0.88
_STEPS_A_BOX_FOR_FULL_HEAT = 150


class Schedule:
    """Its clock counts seconds or, for a run that must repeat exactly, steps."""

    def __init__(self, first_round: float, total: float, boxes: int) -> None:
        self._total, self._longest = total, first_round * max(boxes / _BOXES_A_FIRST_ROUND, 1)
        self._start, self._length = 0.0, min(first_round, total)
        self._peak = _peak(0)
        self.rounds = 1

    def heat(self, clock: float, steps_a_box: float) -> float:
        if self._start + self._length <= clock < self._total:
            self._start, self._length = clock, min(self._length * _GROWTH, self._longest)
            if clock + 2 * self._length > self._total:
                self._length = self._total - clock
            self._peak = _peak(steps_a_box)
            self.rounds += 1
        share = min((clock - self._start) / self._length, 1)
        if share < _QUENCH_FROM:
            return self._peak * _between(1, _COOLED, share / _QUENCH_FROM)
        return self._peak * _between(_COOLED, _QUENCHED, (share - _QUENCH_FROM) / (1 - _QUENCH_FROM))


def _peak(steps_a_box: float) -> float:
    """A round is only as hot as it has time to cool, which the steps made so far foretell."""
    return float(min(max(steps_a_box, 1) / _STEPS_A_BOX_FOR_FULL_HEAT, 1) ** (1 / 3))


def _between(start: float, end: float, share: float) -> float:
    return float(start * (end / start) ** share)
