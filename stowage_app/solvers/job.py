"""One solve as a method sees it: the voyage, the limits, and a place to hand in plans and bounds."""

import math
import threading
import time
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace

from stowage_app.model.checker import broken_rules
from stowage_app.model.keeping import Frozen
from stowage_app.model.plan import Plan, priced_plan
from stowage_app.model.stows import moved_boxes
from stowage_app.model.voyage import Voyage
from stowage_app.solvers.interface import Progress


@dataclass
class Job:
    """Safe to use from several threads. `warm_start` may be outdated: a method takes from it what fits.

    `keep` is a plan, perhaps with gaps, faults and boxes missing, to stay close to. Giving one of its boxes
    another slot counts as `change_cost_cents`, and a fee below `fee_allowed_cents` is no gain.
    `frozen` stacks must be left exactly as given.
    """

    voyage: Voyage
    solver: str
    time_limit: float
    seed: int
    threads: int
    settings: Mapping[str, float]
    warm_start: Plan | None = None
    on_progress: Callable[[Progress], None] | None = None
    cancel: threading.Event = field(default_factory=threading.Event)
    keep: Plan | None = None
    change_cost_cents: int = 0
    fee_allowed_cents: int = 0
    frozen: Frozen = field(default_factory=dict)

    best: Plan | None = field(default=None, init=False)
    lower_bound_cents: int = field(default=0, init=False)
    no_plan_exists: bool = field(default=False, init=False)
    _best_rank: tuple[int, int, int, int] = field(default=(0, 0, 0, 0), init=False)
    _parent: "Job | None" = field(default=None, init=False)
    _phase: str = field(default="", init=False)
    _started: float = field(default_factory=time.monotonic, init=False)
    _closed: bool = field(default=False, init=False)
    _lock: threading.RLock = field(default_factory=threading.RLock, init=False)

    @property
    def seconds(self) -> float:
        return time.monotonic() - self._started

    @property
    def seconds_left(self) -> float:
        return max(0.0, self.time_limit - self.seconds)

    @property
    def settled(self) -> bool:
        """Whether the answer is proved, so that more work cannot change it."""
        if self.no_plan_exists or self.best is None:
            return self.no_plan_exists
        # Boxes left ashore may find room that costs no other box its slot.
        keeping = self.keep is not None and not self.best.rolled
        cheap_enough = keeping and self.best.total_fee_cents <= self.fee_allowed_cents
        return (self.best.optimal or cheap_enough) and not self._best_rank[1]

    def should_stop(self) -> bool:
        if self._parent is not None and self._parent.should_stop():
            return True
        return self._closed or self.settled or self.cancel.is_set() or self.seconds_left == 0

    def start_clock(self) -> None:
        """Compiling is not solving: a method calls this once its kernels are ready."""
        self._started = time.monotonic()

    @contextmanager
    def off_the_clock(self) -> Iterator[None]:
        """For loading or compiling in mid-solve: the time before it still counts."""
        paused = time.monotonic()
        try:
            yield
        finally:
            self._started += time.monotonic() - paused

    def side_job(self, voyage: Voyage, seconds: float = math.inf, warm_start: Plan | None = None) -> "Job":
        """A question about another voyage, asked on the way. It stops when this job does."""
        side = replace(self, voyage=voyage, time_limit=min(seconds, self.seconds_left), threads=1)
        side.warm_start, side.on_progress, side._parent = warm_start, None, self
        if voyage is not self.voyage:
            side.keep, side.frozen, side.fee_allowed_cents = None, {}, 0
        return side

    @contextmanager
    def limited_to(self, seconds: float) -> Iterator["Job"]:
        """This job for a limited time. All that is found out in it is passed on."""

        def pass_on(progress: Progress) -> None:
            self.raise_bound(progress.lower_bound_cents)
            if progress.plan is not None:
                self._consider(progress.plan)

        limited = self.side_job(self.voyage, seconds)
        limited.on_progress = pass_on
        try:
            yield limited
        finally:
            limited.close()
        self.no_plan_exists = limited.no_plan_exists

    def offer(
        self,
        departures: Iterable[Iterable[Sequence[str]]],
        rolled: Iterable[str] = (),
        ballast: Iterable[Iterable[int]] = (),
    ) -> None:
        """Hand in a plan, which is kept if it is the best so far. A plan that breaks a rule is a bug."""
        plan = priced_plan(self.voyage, departures, self.solver, 0, rolled, ballast)
        if faults := broken_rules(self.voyage, plan):
            raise RuntimeError(f"The {self.solver} method made a plan that breaks a rule. {faults[0]}")
        if any(plan.departures[call - 1][stack] != ids for (call, stack), ids in self.frozen.items()):
            raise RuntimeError(f"The {self.solver} method changed a locked bay or call.")
        self._consider(plan)

    def raise_bound(self, cents: int) -> None:
        """Hand in a proof that no plan costs less."""
        with self._lock:
            if cents > self.lower_bound_cents:
                self.lower_bound_cents = cents
                if self.best is None:
                    self.report()
                else:
                    self._keep(self.best)

    def enter_phase(self, phase: str) -> None:
        self._phase = phase
        self.report()

    def report(self, generation: int | None = None, mean_fee_cents: float | None = None) -> None:
        with self._lock:
            if self.on_progress is not None and not self._closed:
                bound = self.lower_bound_cents
                self.on_progress(
                    Progress(self.seconds, self._phase, self.best, bound, generation, mean_fee_cents)
                )

    def close(self) -> None:
        """From here on, threads that are still winding down stop and are not heard."""
        with self._lock:
            self._closed = True

    def _consider(self, plan: Plan) -> None:
        moved = (
            0 if self.keep is None else len(moved_boxes(self.voyage, self.keep.departures, plan.departures))
        )
        cost = max(plan.total_fee_cents, self.fee_allowed_cents) + moved * self.change_cost_cents
        rank = cost, moved, plan.total_fee_cents, plan.shifts
        with self._lock:
            if self.best is None or rank < self._best_rank:
                self._best_rank = rank
                self._keep(plan)

    def _keep(self, plan: Plan) -> None:
        bound = self.lower_bound_cents
        if bound > plan.total_fee_cents:
            raise RuntimeError(f"The {self.solver} method gave a lower bound above the fee of a valid plan.")
        self.best = replace(plan, lower_bound_cents=bound, optimal=bound == plan.total_fee_cents)
        self.report()
