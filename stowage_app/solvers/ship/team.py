"""The threads of one search. They work in shifts, and between two shifts all hold the same stowage."""

import math
from concurrent.futures import ThreadPoolExecutor

import numpy as np

from stowage_app.solvers.job import Job
from stowage_app.solvers.ship.annealing import anneal, set_stays
from stowage_app.solvers.ship.encoding import Encoding, Stays
from stowage_app.solvers.ship.records import Record, Records

# With fewer bays than this each, the threads would not find enough to trade within their shares.
_BAYS_A_THREAD = 4
_MOST_RIVALS = 4


class Team:
    """On a large ship each thread takes other bays for a shift, and their work adds up.

    On a small one they all take the whole ship, and the best of them is followed.
    """

    def __init__(self, job: Job, encoding: Encoding) -> None:
        self._encoding = encoding
        self._random = np.random.default_rng(job.seed % 2**64)
        self._bays = np.unique(encoding.block_bays)
        shares = min(job.threads, len(self._bays) // _BAYS_A_THREAD)
        self._sharing = shares > 1
        count = shares if self._sharing else min(job.threads, _MOST_RIVALS)
        first = encoding.first_state()
        self._states = [first, *(encoding.copy_of(first) for _ in range(count - 1))]
        for states in self._states:
            states["random_state"] = self._random.integers(2**63)
        self._pool = ThreadPoolExecutor(count, "search")

    @property
    def state(self) -> Record:
        return self._states[0][0]

    def close(self) -> None:
        self._pool.shutdown()

    def set(self, **fields: float) -> None:
        for states in self._states:
            for name, value in fields.items():
                states[name] = value

    def stowed(self) -> Stays:
        return Stays.of(self.state, self._encoding.all_stacks)

    def go_back_to(self, stowed: Stays) -> None:
        for states in self._states:
            set_stays(states, *stowed)

    def stow_waiting(self) -> None:
        self._assign(self._states[0], self._bays, 1, 0)
        anneal(self._states[0], 1, math.inf, -math.inf)
        self.go_back_to(self.stowed())

    def work(self, steps: int, temperature: float, goal_cents: float) -> int:
        """One shift. Returns the steps that a thread made: see `anneal`."""
        workers = len(self._states) if self._sharing else 1
        shares = np.array_split(self._random.permutation(self._bays), workers)
        shift = int(self._random.integers(workers))
        for number, states in enumerate(self._states):
            states["hull"] = self._states[0]["hull"]
            self._assign(states, shares[number % workers], workers, (number + shift) % workers)
        helpers = [
            self._pool.submit(anneal, states, steps, temperature, goal_cents) for states in self._states[1:]
        ]
        made = [
            anneal(self._states[0], steps, temperature, goal_cents),
            *(helper.result() for helper in helpers),
        ]
        if len(self._states) > 1:
            self._merge(self._states if workers > 1 else [min(self._states, key=_standing)])
        return max(made)

    def _assign(self, states: Records, bays: Records, workers: int, turn: int) -> None:
        state = states[0]
        blocks = self._random.permutation(np.flatnonzero(np.isin(self._encoding.block_bays, bays)))
        stacks = state["stacks"][: len(self._encoding.order)]
        stacks["mine"] = np.isin(stacks["bay"], bays)
        mine = np.flatnonzero(stacks["mine"])
        state["my_block_count"], state["my_blocks"][: len(blocks)] = len(blocks), blocks
        state["my_stack_count"], state["my_stacks"][: len(mine)] = len(mine), mine
        boxes = state["boxes"][: state["box_count"]]
        boxes["foreign"] = boxes["missing"] * (np.arange(len(boxes)) % workers != turn)

    def _merge(self, sources: list[Records]) -> None:
        parts = [Stays.of(source[0], np.flatnonzero(source[0]["stacks"]["mine"])) for source in sources]
        for states in self._states:
            for source, part in zip(sources, parts, strict=True):
                if source is not states:
                    set_stays(states, *part)


def _standing(states: Records) -> tuple[float, ...]:
    state = states[0]
    return state["stranded"], state["excess_heel"], state["plan_cost"]
