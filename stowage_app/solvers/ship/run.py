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
from stowage_app.solvers.ship.steering import Steering
from stowage_app.solvers.ship.team import Team

_ROUND_SECONDS_A_BOX = 0.02
_ROUND_STEPS_A_BOX = 400
# A short, cool round comes first, so that there is soon a fair plan to stop at. Re-planning has short rounds.
_OPENING_SHARE = 0.015
_OPENING_COOLING = 0.6
_KEEPING_SHARE = 0.04
_LEAST_SHIFT_SECONDS = 0.02
_MOST_SHIFT_SECONDS = 0.2
_STEPS_A_SHIFT = 2000
_REPORT_SECONDS = 0.1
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


class _Round(NamedTuple):
    """From `start` to `end`, in steps or seconds, the cooling runs from `first_cooling` to 1."""

    start: float
    end: float
    first_cooling: float
    cost_before: float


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
        self._small = bool(self._team.state["small"])
        self._steering = Steering(job, self._team.state)
        self._ballasters = _ballasters(job, self._encoding.unit)
        self._best: _Best | None = None
        self._offered: _Best | None = None
        self._steps, self._steps_a_second, self._pause_seconds = 0, 2000.0, 0.0
        self._offer_seconds = self._offered_at = self._reported_at = 0.0
        self._finished = False
        self._team.set(allowed_cents=job.fee_allowed_cents, **self._steering.prices(1.0))
        self._team.stow_waiting()
        self._take_stock()
        boxes = max(len(job.voyage.containers), 1)
        length = boxes * (_ROUND_STEPS_A_BOX if self.step_limit else _ROUND_SECONDS_A_BOX)
        self._round_length = length if job.keep is None or self._small else _KEEPING_SHARE * length
        opening = min(_OPENING_SHARE * length, self._left() / 20)
        self._round = _Round(self._now(), self._now() + opening, _OPENING_COOLING, math.inf)

    @property
    def best_cost(self) -> float:
        """The fee of the best stowage so far, and the price of its changes from a plan to keep."""
        return math.inf if self._best is None else self._best.cost

    def close(self) -> None:
        self._team.close()
        for ballaster in self._ballasters:
            ballaster.close()

    def work(self, until: Callable[[], bool] = lambda: False) -> None:
        """Searches until the job is done or `until` says so, and hands in the best plan."""
        job = self._job
        while not (self._finished or job.should_stop() or self._left() <= 0 or until()):
            if self._now() >= self._round.end:
                self._begin_round()
            cooling = self._cooling()
            self._team.set(**self._steering.prices(cooling))
            began = job.seconds
            made = self._team.work(self._shift_steps(), self._steering.temperature(cooling), self._goal())
            self._steps += made
            if made > 20 or not self._small:
                self._steps_a_second = min(made / max(job.seconds - began, 1e-4), 4 * self._steps_a_second)
            self._take_stock()
        self._offer()

    def _now(self) -> float:
        return self._steps if self.step_limit else self._job.seconds

    def _left(self) -> float:
        """Steps or seconds, less the time to hand in the last plan."""
        if self.step_limit:
            return self.step_limit - self._steps
        return self._job.seconds_left - self._offer_seconds - self._pause_seconds

    def _begin_round(self) -> None:
        """Each is twice as long as the one before, and the last takes all that is left."""
        if self._job.keep is not None and self._best is not None:
            self._finished = self._best.cost >= self._round.cost_before
            self._team.go_back_to(self._best.stowed)
        length = self._round_length if self._left() > 3 * self._round_length else math.inf
        cost_before = self.best_cost if self._round.first_cooling == 0 else math.inf
        self._round = _Round(self._now(), self._now() + length, 0.0, cost_before)
        self._round_length *= 2

    def _cooling(self) -> float:
        start, end, first, _ = self._round
        now = self._now()
        return first + (1 - first) * min((now - start) / max(min(end, now + self._left()) - start, 1e-9), 1)

    def _shift_steps(self) -> int:
        if self.step_limit:
            return min(_STEPS_A_SHIFT // (10 if self._small else 1), self.step_limit - self._steps)
        seconds = min(max(20 * self._pause_seconds, _LEAST_SHIFT_SECONDS), _MOST_SHIFT_SECONDS)
        if self._small or self._best is None:
            seconds /= 4
        return max(int(min(seconds, self._left()) * self._steps_a_second), 1)

    def _goal(self) -> float:
        """A shift ends early on a small ship at any gain, and on a large one at the lower bound.

        With a hull the kernel cannot tell a plan's worth, since the ballast is found afterwards.
        """
        if self._ballasters:
            return -math.inf
        gain = self.best_cost - 0.5
        return gain if self._small else min(gain, self._job.lower_bound_cents + 0.5)

    def _take_stock(self) -> None:
        """Finds the ballast, notes the stowage if it is the best so far, and now and then hands it in."""
        job, state, began = self._job, self._team.state, self._job.seconds
        afloat = [each.balance(state["hull"][call]) for call, each in enumerate(self._ballasters, 1)]
        ballast = [each.tonnes.astype(int).tolist() for each in self._ballasters]
        ballast_cents = sum(map(sum, ballast)) * job.voyage.rules.ballast_fee_cents
        self._team.set(allowed_cents=job.fee_allowed_cents - ballast_cents)
        self._steering.learn(self._best is not None)
        cost = max(state["fee_cents"] + ballast_cents, job.fee_allowed_cents)
        cost += state["strays"] * job.change_cost_cents
        if self._steering.is_sound and all(afloat) and cost < self.best_cost:
            self._best, self.improved_at = _Best(cost, self._team.stowed(), ballast), job.seconds
        self._pause_seconds = job.seconds - began
        if self._offer_is_due():
            self._offer()
        if job.seconds > self._reported_at + _REPORT_SECONDS:
            self._reported_at = job.seconds
            job.report()

    def _offer_is_due(self) -> bool:
        job = self._job
        if self._offered is None or self.best_cost <= max(job.lower_bound_cents, job.fee_allowed_cents):
            return True
        if self.step_limit:
            return self._small
        rested = job.seconds - self._offered_at > self._offer_seconds / _OFFERING_SHARE
        return rested and self._left() > 10 * self._offer_seconds

    def _offer(self) -> None:
        job, best, encoding = self._job, self._best, self._encoding
        if best is not None and best is not self._offered:
            began, self._offered = job.seconds, best
            job.offer(encoding.departures(best.stowed), encoding.rolled(best.stowed), best.ballast)
            self._offered_at, self._offer_seconds = job.seconds, max(job.seconds - began, self._offer_seconds)


def _ballasters(job: Job, unit: float) -> list[Ballaster]:
    voyage = job.voyage
    if voyage.hull is None:
        return []
    limits = Limits(voyage.layout.ship, voyage.hull)
    tonne_cost = max(voyage.rules.ballast_fee_cents, _LEAST_TONNE_COST * unit)
    planned = job.warm_start.ballast if job.warm_start else ()
    kept = planned if job.keep else planned[: voyage.locks.until_call]
    fitting = {
        call: np.array(tonnes, float)
        for call, tonnes in enumerate(kept)
        if len(tonnes) == len(limits.capacities) and (tonnes <= limits.capacities).all()
    }
    return [Ballaster(limits, tonne_cost, fitting.get(call)) for call in range(voyage.last_load_call)]
