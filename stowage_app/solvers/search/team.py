"""A walker on each thread, handing their plans to the job."""

import math
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import FIRST_EXCEPTION, Future, ThreadPoolExecutor, wait
from contextlib import contextmanager

from stowage_app.solvers.job import Job
from stowage_app.solvers.search.encoding import Encoding
from stowage_app.solvers.search.schedule import Schedule
from stowage_app.solvers.search.walker import Walker

STEPS_A_BATCH = 1000
_FIRST_ROUND_SECONDS = 0.1
_FIRST_ROUND_STEPS = 20_000
_POLL_SECONDS = 0.01
_REPORT_SECONDS = 0.1
# Checking a large plan takes a while, and may use up only this share of a thread's time.
_OFFERING_SHARE = 0.1
# A walker that is only a little behind is worth more on a line of its own.
_FAR_BEHIND = 1.05


class Team:
    """Searches from `__enter__` to `__exit__`.

    A walker that has fallen far behind begins its next round from the best plan of all.

    Under a step limit a run must repeat exactly, so no thread's pace may matter. Each walker then keeps to
    itself: the first offers every gain at once, and the best of all is offered at the end.
    """

    def __init__(self, job: Job) -> None:
        self._job = job
        self.step_limit = int(job.settings["iterations"])
        encoding = Encoding(job.voyage)
        self._encoding, self._first_itineraries = encoding, encoding.itineraries(job.warm_start)
        self._walkers = [Walker(encoding, job.seed, number) for number in range(job.threads)]
        self._offered_cost, self._offered_itineraries = math.inf, self._first_itineraries
        self._offering = threading.Lock()
        self.improved_at = self._offer_seconds = 0.0
        self._dismissed, self._thread_lent = threading.Event(), threading.Event()
        self._pool = ThreadPoolExecutor(job.threads, "search")
        self._work: list[Future[None]] = []

    def __enter__(self) -> "Team":
        self._work = [self._pool.submit(self._search, walker) for walker in self._walkers]
        return self

    def __exit__(self, *_: object) -> None:
        self._dismissed.set()
        self._pool.shutdown()
        for work in self._work:
            work.result()
        if not self._job.settled:
            self._offer(min(self._walkers, key=lambda walker: walker.best_cost))

    def watch(self, until: Callable[[], bool] = lambda: False) -> None:
        """Report progress until the walkers are done, or `until` says so."""
        reported = self._job.seconds
        while not until():
            done, working = wait(self._work, _POLL_SECONDS, FIRST_EXCEPTION)
            if not working or any(work.exception() for work in done):
                return
            if self._job.seconds > reported + _REPORT_SECONDS:
                reported = self._job.seconds
                self._job.report()

    @contextmanager
    def thread_lent(self) -> Iterator[None]:
        """The last walker rests, so that the caller can work without passing the job's number of threads."""
        self._thread_lent.set()
        try:
            yield
        finally:
            self._thread_lent.clear()

    def _should_stop(self) -> bool:
        """Early enough that the last plan is checked within the time limit."""
        out_of_time = self._job.seconds_left < self._offer_seconds
        return out_of_time or self._dismissed.is_set() or self._job.should_stop()

    def _search(self, walker: Walker) -> None:
        job, limit = self._job, self.step_limit
        first_round = _FIRST_ROUND_STEPS if limit else _FIRST_ROUND_SECONDS
        schedule = Schedule(first_round, limit or job.time_limit, len(job.voyage.containers))
        walker.start(self._first_itineraries, self._should_stop)
        next_offer = 0.0
        while not self._should_stop():
            done = walker.best_cents <= job.lower_bound_cents or 0 < limit <= walker.steps
            offers_now = (walker is self._walkers[0]) if limit else (done or time.monotonic() >= next_offer)
            if offers_now:
                began = time.monotonic()
                self._offer(walker)
                next_offer = began + (time.monotonic() - began) / _OFFERING_SHARE
            if done:
                return
            if self._thread_lent.is_set() and walker is self._walkers[-1]:
                self._dismissed.wait(_POLL_SECONDS)
                continue
            rounds = schedule.rounds
            heat = schedule.heat(walker.steps if limit else job.seconds, walker.steps_a_box)
            if schedule.rounds > rounds and not limit and self._is_far_behind(walker):
                walker.follow(self._offered_itineraries)
            steps = min(STEPS_A_BATCH, limit - walker.steps) if limit else STEPS_A_BATCH
            walker.walk(steps, heat, job.lower_bound_cents)

    def _is_far_behind(self, walker: Walker) -> bool:
        return walker.best_cost > self._offered_cost * _FAR_BEHIND + 1

    def _offer(self, walker: Walker) -> None:
        with self._offering:
            if walker.best_cost >= self._offered_cost:
                return
            itineraries = self._offered_itineraries = walker.best_itineraries()
            self._offered_cost, self.improved_at = walker.best_cost, self._job.seconds
        began = time.monotonic()
        self._job.offer(self._encoding.departures(itineraries))
        self._offer_seconds = time.monotonic() - began
