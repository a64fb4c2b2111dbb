"""One line of search: a stowage, and the penalties that steer it towards keeping the rules."""

import math
from collections.abc import Callable

import numpy as np

from stowage_app.model.voyage import Voyage
from stowage_app.solvers.search.annealing import adopt, anneal, build, trim
from stowage_app.solvers.search.encoding import Encoding
from stowage_app.solvers.search.records import CALLS, Records
from stowage_app.solvers.search.urgency import press_on_trouble

# All costs are in typical restows. The heel cost is for one box too many in the outermost stack.
_TEMPERATURE = 0.22
_PUSH = 3.0
_WAIT_COST = 1.2
_HEEL_COST = 0.1
_PENALTY_STEP = 1.03
_PENALTY_LEAP = 1.3
_MOST_PENALTY = 1e4
_PATIENCE_STEPS = 60_000
_PATIENCE_STEPS_A_BOX = 10
_BUILD_BATCH = 2000
# In a narrower bay there are too few trades to count on, and the heel steers every step.
_STACKS_TO_TRIM = 10
_TRIM_TRIES_A_STACK = 500
_LEAST_HEEL_SHARE = 1e-4
_HEEL_SHARE_STEP = 2.0


def trims(voyage: Voyage) -> bool:
    """Whether the search leaves the heel to `trimming`, as far as it can."""
    return voyage.rules.max_moment_tm is not None and len(voyage.bay.stacks) >= _STACKS_TO_TRIM


class Walker:
    """Anneals one stowage, a batch of steps at a time, and remembers the best plan that it has passed."""

    def __init__(self, encoding: Encoding, seed: int, number: int) -> None:
        self.steps = 0
        self._encoding = encoding
        self._random_state = np.random.SeedSequence([seed % 2**64, number]).generate_state(1, np.uint64)[0]
        self._state = encoding.empty_state(self._random_state)
        self._outermost_heel = float(encoding.boxes["kg"].mean()) * len(self._state.stacks)
        self._pressures = np.zeros(encoding.boxes["kind"].max() + 1)
        self._patience = _PATIENCE_STEPS + _PATIENCE_STEPS_A_BOX * len(encoding.boxes)
        self._trims = trims(encoding.voyage)
        self._heel_share = 0.0 if self._trims else 1.0
        """How much the heel steers the steps: not at all while trimming alone can right the bay."""
        self._set_penalty(1.0)

    @property
    def best_cost(self) -> float:
        """Infinite until a stowage has kept every rule."""
        return float(self._state.tally["best_cost"])

    @property
    def has_plan(self) -> bool:
        return math.isfinite(self.best_cost)

    @property
    def best_cents(self) -> int:
        return int(self._state.tally["best_cents"])

    @property
    def steps_a_box(self) -> float:
        return self.steps / len(self._state.boxes)

    def best_itineraries(self) -> Records:
        itineraries = self._state.best_itineraries.copy()
        itineraries["stack_until"] = self._state.stacks["best_place"][itineraries["stack_until"]]
        return itineraries

    def start(self, itineraries: Records, should_stop: Callable[[], bool]) -> None:
        order = self._encoding.loading_order()
        adopt(self._state, order, itineraries)
        for first in range(0, len(order), _BUILD_BATCH):
            if not should_stop():
                build(self._state, order[first : first + _BUILD_BATCH])

    def follow(self, itineraries: Records) -> None:
        """Carry on from another walker's plan, with this one's own chance and pressures."""
        self._state = self._encoding.empty_state(self._state.tally["random_state"])
        self._set_penalty(self._penalty)
        self.start(itineraries, lambda: False)

    def walk(self, steps: int, heat: float, goal_cents: int) -> None:
        """`heat` runs from 0, where only gains count, to 1, where the walker ranges widely."""
        complete, valid = anneal(self._state, steps, heat * _TEMPERATURE, goal_cents)
        if self._trims:
            self.trim()
        press_on_trouble(self._state, self._pressures, heat * _PUSH)
        self.steps += steps
        if not self.has_plan and self.steps - steps < self._patience <= self.steps:
            self._start_over_restowing_all()
        if valid or (complete and self._heel_share < 1):
            self._set_penalty(self._penalty / _PENALTY_STEP)
        else:
            self._set_penalty(self._penalty * (_PENALTY_STEP if self.has_plan else _PENALTY_LEAP))

    def trim(self) -> None:
        """Bring the bay upright, and let the heel steer more or less by whether that worked."""
        if trim(self._state, _TRIM_TRIES_A_STACK * len(self._state.stacks)):
            share = self._heel_share / _HEEL_SHARE_STEP
            self._heel_share = share if share >= _LEAST_HEEL_SHARE else 0.0
        else:
            self._heel_share = min(max(self._heel_share * _HEEL_SHARE_STEP, _LEAST_HEEL_SHARE), 1.0)

    def _start_over_restowing_all(self) -> None:
        """If every box is lifted at every call, none is ever in another's way. It is dear, but a plan."""
        self._state = self._encoding.empty_state(self._random_state)
        self._set_penalty(self._penalty)
        self._state.scratch["longest_piece"] = 1
        build(self._state, np.argsort(-self._encoding.boxes["kg"], kind="stable"))
        self._state.scratch["longest_piece"] = CALLS

    def _set_penalty(self, penalty: float) -> None:
        self._penalty = min(max(penalty, 1.0), _MOST_PENALTY)
        self._state.tally["wait_cost"] = _WAIT_COST * self._penalty
        self._state.tally["heel_cost"] = _HEEL_COST * self._heel_share * self._penalty / self._outermost_heel
