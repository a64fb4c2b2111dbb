"""The search as a method: a first stowage, then rounds of annealing, handing in the best plans."""

import math
from collections.abc import Callable
from contextlib import closing
from typing import NamedTuple

import numpy as np

from stowage_app.model.voyage import Bay, Container, Port, Stack, Voyage
from stowage_app.solvers.job import Job
from stowage_app.solvers.ship.ballast import Ballaster, Limits
from stowage_app.solvers.ship.encoding import Encoding, Stays
from stowage_app.solvers.ship.team import Team

TUNE = [0.5, 8, 0.03, 0.01, 0.02, 0.05, 0.02, 0.05, 40, 0.1,
        40, 1.0, 0.05, 10, 0.05, 5, 0.3, 1.0, 0.3, 0.1,
        0.1, 0.7, 0.3, 0.5, 0.1, 0.05, 0.5, 2.5, 0.2, 0.7,
        4, 0.3, 0.4, 0.1, 30, 1.0, 0.03, 0.05, 0.5, 0.5,
        20, 1, 0, 0, 0, 0, 0, 0]  # fmt: skip
for _k, _v in {
    28: 0.06,
    21: 0.85,
    35: 1.8,
    18: 0.2,
    31: 0.2,
    16: 0.45,
    0: 0.8,
    25: 0.08,
    26: 0.4,
    27: 2.2,
    10: 50,
    40: 45,
    42: 0.3,
    43: 400,
    34: 20,
    44: 5,
}.items():
    TUNE[_k] = _v
P = {"blur": 20, "sharp": 0.6, "hot": 0.8, "cold": 0.05, "spread": 0.2, "ashore": 4.0, "room": 0.5, "rise": 4}

_FIRST_ROUND_SECONDS_A_BOX = 0.02
_FIRST_ROUND_STEPS_A_BOX = 400
_SMALL_BOXES = 200
_LEAST_SHIFT_SECONDS = 0.02
_MOST_SHIFT_SECONDS = 0.2
_STEPS_A_SHIFT = 2000
# Checking a large plan takes a while, and may use up only this share of the time.
_OFFERING_SHARE = 0.04
# Even free ballast steers the search a little, away from where the tanks could no longer help.
_LEAST_TONNE_COST = 0.0002


def run(job: Job) -> None:
    with closing(Search(job)) as search:
        search.work()


def compile_kernels() -> None:
    """Takes a while the first time on a machine, and a moment once in each launch after that."""
    voyage = Voyage((Port("A", 1), Port("B", 1)), Bay((Stack(1),)), (Container("A", 1, 1, 2),))
    job = Job(voyage, "search", 1, 0, 1, {})
    with closing(Team(job, Encoding(job))) as team:
        team.stow_waiting()


class _Best(NamedTuple):
    cost: float
    stowed: Stays
    ballast: list[list[int]]


class Search:
    """Under a step limit nothing depends on the clock, so that a seed repeats exactly."""

    def __init__(self, job: Job) -> None:
        with job.off_the_clock():
            compile_kernels()
        job.enter_phase("Searching")
        self._job = job
        self.step_limit = int(job.settings.get("iterations", 0))
        self.improved_at = 0.0
        self._encoding = Encoding(job)
        self._team = Team(job, self._encoding)
        self._ballasters = _ballasters(job, self._encoding.unit)
        self._best: _Best | None = None
        self._offered: _Best | None = None
        self._steps, self._steps_a_second, self._pause_seconds = 0, 2000.0, 0.0
        self._offer_seconds = self._offered_at = 0.0
        self._penalty, self._crowding = 1.0, 0.0
        boxes = max(len(job.voyage.containers), 1)
        self._small = boxes < _SMALL_BOXES
        self._round_length = boxes * (
            _FIRST_ROUND_STEPS_A_BOX if self.step_limit else _FIRST_ROUND_SECONDS_A_BOX
        )
        self._round = (0.0, 0.0)
        self._team.set(tune=TUNE, allowed_cents=job.fee_allowed_cents)
        self._steer(1.0)
        self._team.stow_waiting()
        self._take_stock()

    @property
    def best_cost(self) -> float:
        """The fee of the best stowage so far, and the price of its changes from a plan to keep."""
        return math.inf if self._best is None else self._best.cost

    def close(self) -> None:
        self._team.close()
        for ballaster in self._ballasters:
            ballaster.close()

    def work(self, until: Callable[[], bool] = lambda: False, alone: bool = False) -> None:
        """Searches until the job is done or `until` says so; `alone`, on one thread."""
        job = self._job
        while not (job.should_stop() or self._left() <= 0 or until()):
            cooling = self._cooling()
            self._steer(cooling)
            temperature = self._encoding.unit * P["hot"] * (P["cold"] / P["hot"]) ** cooling
            if job.keep is not None:
                temperature = job.change_cost_cents * P.get("kt", 0.3) * (1.05 - cooling)
            began = job.seconds
            made = self._team.work(self._shift_steps(), temperature, self._goal(), alone)
            ended = job.seconds
            self._steps += made
            if made > 20:
                self._steps_a_second = min(made / max(ended - began, 1e-4), 4 * self._steps_a_second)
            self._take_stock()
        self._offer()

    def _left(self) -> float:
        """Steps or seconds, less the time to hand in the last plan."""
        if self.step_limit:
            return self.step_limit - self._steps
        return self._job.seconds_left - self._offer_seconds - self._pause_seconds

    def _cooling(self) -> float:
        """How far this round has come, from 0 to 1. Each is twice as long as the one before."""
        now = self._steps if self.step_limit else self._job.seconds
        if now >= self._round[1]:
            length = self._round_length if self._left() > 3 * self._round_length else math.inf
            self._round, self._round_length = (now, now + length), 2 * self._round_length
        start, end = self._round
        return (now - start) / (min(end, now + self._left()) - start + 1e-9)

    def _shift_steps(self) -> int:
        if self.step_limit:
            return min(_STEPS_A_SHIFT // (10 if self._small else 1), self.step_limit - self._steps)
        seconds = min(max(20 * self._pause_seconds, _LEAST_SHIFT_SECONDS), _MOST_SHIFT_SECONDS)
        if self._small or self._best is None:
            seconds /= 4
        return max(int(min(seconds, self._left()) * self._steps_a_second), 1)

    def _goal(self) -> float:
        """A shift ends early on a small ship at any gain, and on a large one at the lower bound."""
        if self._ballasters and (self._small or self._job.voyage.rules.ballast_fee_cents):
            return -math.inf
        best = math.inf if self._best is None else self._best.cost - 0.5
        return best if self._small else min(best, self._job.lower_bound_cents + 0.5)

    def _steer(self, cooling: float) -> None:
        state, job = self._team.state, self._job
        unit = max(self._encoding.unit, 3 * job.change_cost_cents)
        roll, wait = float(state["roll_cents"]), P["ashore"] * unit * self._penalty
        ashore = roll if self._small else min(roll, wait * 30 ** (P["rise"] * cooling))
        heaviest_heel = max(float(state["mean_kg"] * abs(state["stacks"]["lever"]).max()), 1.0)
        self._team.set(
            ashore_cost=ashore,
            room_cost=0
            if self._small or self._crowding < 0.02
            else min(P["room"] * self._crowding * (ashore or wait), P.get("cap", 40) * unit),
            blur=0
            if self._small or job.keep
            else P.get("blur", 0) * max(1 - cooling / P.get("sharp", 0.7), 0),
            lost_plug_cost=0
            if self._small or job.keep
            else P.get("plug", 0.3) * state["plug_cost"] * (1 - cooling),
            stranded_cost=wait + ashore,
            heel_cost=0.3 * unit * self._penalty / heaviest_heel,
            spread_cost=0 if self._small or job.keep else P["spread"] * unit * (1 - cooling),
        )

    def _take_stock(self) -> None:
        """Finds the ballast, notes the stowage if it is the best so far, and now and then hands it in."""
        job, state, began = self._job, self._team.state, self._job.seconds
        afloat = [each.balance(state["hull"][call]) for call, each in enumerate(self._ballasters, 1)]
        ballast = [each.tonnes.astype(int).tolist() for each in self._ballasters]
        ballast_cents = sum(map(sum, ballast)) * job.voyage.rules.ballast_fee_cents
        self._team.set(allowed_cents=job.fee_allowed_cents - ballast_cents)
        sound = not (state["stranded"] or state["excess_heel"])
        self._penalty = max(self._penalty / 1.1, 1.0) if sound else min(self._penalty * 1.3, 1e4)
        self._crowding += 0.05 * (bool(state["waiting_count"]) - self._crowding)
        cost = max(state["fee_cents"] + ballast_cents, job.fee_allowed_cents)
        cost += state["strays"] * job.change_cost_cents
        if sound and all(afloat) and (self._best is None or cost < self._best.cost):
            self._best, self.improved_at = _Best(cost, self._team.stowed(), ballast), job.seconds
        self._pause_seconds = job.seconds - began
        due = job.seconds - self._offered_at > self._offer_seconds / _OFFERING_SHARE
        due = due and self._left() > 10 * self._offer_seconds
        proved = self._best is not None and self._best.cost <= max(
            job.lower_bound_cents, job.fee_allowed_cents
        )
        if self._offered is None or proved or (self._small if self.step_limit else due):
            self._offer()
        job.report()

    def _offer(self) -> None:
        job, best = self._job, self._best
        if best is not None and best is not self._offered:
            began, self._offered = job.seconds, best
            job.offer(
                self._encoding.departures(best.stowed), self._encoding.rolled(best.stowed), best.ballast
            )
            self._offered_at, self._offer_seconds = job.seconds, job.seconds - began


def _ballasters(job: Job, unit: float) -> list[Ballaster]:
    voyage = job.voyage
    if voyage.hull is None:
        return []
    limits = Limits(voyage.layout.ship, voyage.hull)
    tonne_cost = max(voyage.rules.ballast_fee_cents, _LEAST_TONNE_COST * unit)
    locked = job.warm_start.ballast[: voyage.locks.until_call] if job.warm_start else ()
    fitting = {
        call: np.array(tonnes, float)
        for call, tonnes in enumerate(locked)
        if len(tonnes) == len(limits.capacities) and (tonnes <= limits.capacities).all()
    }
    return [Ballaster(limits, tonne_cost, fitting.get(call)) for call in range(voyage.last_load_call)]
