"""One line of search: a stowage, and the penalties that steer it towards keeping the rules."""

from collections.abc import Callable

import numpy as np

from stowage_app.solvers.search.annealing import adopt, anneal, build
from stowage_app.solvers.search.encoding import Encoding
from stowage_app.solvers.search.records import Records

# In the search's unit, a typical restow: leaving out a box, and heeling by a box in the outermost stack.
_WAIT_COST = 1.7
_HEEL_COST = 0.1
_PENALTY_STEP = 1.03
_MOST_PENALTY = 1e4
_BUILD_BATCH = 2000


class Walker:
    def __init__(self, encoding: Encoding, seed: int, number: int) -> None:
        self.steps = 0
        self._encoding = encoding
        random_state = np.random.SeedSequence([seed % 2**64, number]).generate_state(1, np.uint64)[0]
        self._state = encoding.empty_state(random_state)
        self._outermost_heel = float(encoding.boxes["kg"].mean()) * len(self._state.stacks)
        self._set_penalty(1.0)

    @property
    def best_cost(self) -> float:
        """Infinite until a stowage has kept every rule."""
        return float(self._state.tally["best_cost"])

    @property
    def best_cents(self) -> int:
        return int(self._state.tally["best_cents"])

    @property
    def steps_a_box(self) -> float:
        return self.steps / len(self._state.boxes)

    def best_departures(self) -> list[list[list[str]]]:
        return self._encoding.departures(self._state.best_routes)

    def start(self, routes: Records, should_stop: Callable[[], bool]) -> None:
        order = self._encoding.loading_order()
        adopt(self._state, order, routes)
        for first in range(0, len(order), _BUILD_BATCH):
            if not should_stop():
                build(self._state, order[first : first + _BUILD_BATCH])

    def walk(self, steps: int, temperature: float, goal_cents: int) -> None:
        valid = anneal(self._state, steps, temperature, goal_cents)
        self.steps += steps
        self._set_penalty(self._penalty / _PENALTY_STEP if valid else self._penalty * _PENALTY_STEP)

    def _set_penalty(self, penalty: float) -> None:
        self._penalty = min(max(penalty, 1.0), _MOST_PENALTY)
        self._state.tally["wait_cost"] = _WAIT_COST * self._penalty
        self._state.tally["heel_cost"] = _HEEL_COST * self._penalty / self._outermost_heel
