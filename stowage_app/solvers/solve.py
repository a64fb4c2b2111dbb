"""The one way in to every method."""

import math
import os
import threading
from collections.abc import Callable, Mapping
from importlib import import_module

from stowage_app.model.checker import broken_rules
from stowage_app.model.errors import StowageError, list_briefly
from stowage_app.model.obstacles import find_obstacles
from stowage_app.model.plan import Plan
from stowage_app.model.problems import require_complete
from stowage_app.model.voyage import Voyage
from stowage_app.solvers.forced_restows import forced_fee_cents
from stowage_app.solvers.interface import Outcome, Progress, Result
from stowage_app.solvers.job import Job
from stowage_app.solvers.methods import METHODS
from stowage_app.solvers.refusal import refusal
from stowage_app.solvers.replanning import hold_to, locked_faults

MAX_THREADS = 256
_DIAGNOSIS_SECONDS = 5


def solve(
    voyage: Voyage,
    solver: str = "auto",
    *,
    time_limit: float | None = None,
    seed: int = 0,
    threads: int | None = None,
    warm_start: Plan | None = None,
    settings: Mapping[str, float] | None = None,
    on_progress: Callable[[Progress], None] | None = None,
    cancel: threading.Event | None = None,
    keep: bool = False,
) -> Result:
    """Find the cheapest plan that `solver` can within `time_limit` seconds, or until `cancel` is set.

    With `keep`, as few boxes of `warm_start` as can be get another slot, for about the same fee. The voyage's
    locks hold to `warm_start` too. `on_progress` is
    called from worker threads. Raises `StowageError` for an unfinished voyage, a bad
    argument, or a voyage that the method cannot handle.
    """
    if solver not in METHODS:
        raise StowageError(f"There is no method '{solver}'. Choose from {', '.join(METHODS)}.")
    method = METHODS[solver]
    time_limit = method.default_time_limit if time_limit is None else time_limit
    threads = default_threads() if threads is None else threads
    if not 0 < time_limit < math.inf:
        raise StowageError("The time limit must be a number of seconds above 0.")
    if not 1 <= threads <= MAX_THREADS:
        raise StowageError(f"The number of threads must be from 1 to {MAX_THREADS}.")
    chosen = method.complete_settings(settings or {})
    require_complete(voyage)
    if obstacles := find_obstacles(voyage):
        message = list_briefly("No plan exists.", [obstacle.message for obstacle in obstacles])
        return Result(Outcome.NO_PLAN_EXISTS, None, 0.0, message)

    job = Job(
        voyage,
        solver,
        time_limit,
        seed,
        threads,
        chosen,
        warm_start,
        on_progress,
        cancel or threading.Event(),
    )
    hold_to(job, warm_start, keep)
    if reason := refusal(solver, voyage, keep=keep, frozen=bool(job.frozen)):
        raise StowageError(reason)
    if faults := locked_faults(job):
        heading = "No plan exists. What is locked breaks a rule; unlock it, or take the change back:"
        return Result(Outcome.NO_PLAN_EXISTS, None, 0.0, list_briefly(heading, faults))
    try:
        job.raise_bound(forced_fee_cents(voyage))
        if (start := job.warm_start) is not None and not broken_rules(voyage, start):
            job.offer(start.departures, start.rolled, start.ballast)
        if voyage.hull is None and all(box.discharge == 1 for box in voyage.containers):
            job.offer(voyage.layout.empty for _ in voyage.departure_calls)
        elif not (keep and job.settled):
            with job.off_the_clock():
                module = import_module(method.module)
            module.run(job)
    finally:
        job.close()
    return _result(job)


def prepare() -> None:
    """Compile the default method ahead of its first use. Slow once, so call it from a background thread."""
    import_module(METHODS["auto"].module)
    import_module("stowage_app.solvers.ship.run").compile_kernels()
    import_module(METHODS["search"].module).compile_kernels()


def default_threads() -> int:
    """One for each core that this process may use."""
    usable = getattr(os, "sched_getaffinity", None)
    return min(len(usable(0)) if usable else os.cpu_count() or 1, MAX_THREADS)


def _result(job: Job) -> Result:
    if job.best is not None:
        return Result(Outcome.SOLVED, job.best, job.seconds)
    if job.no_plan_exists:
        inquiry = Job(job.voyage, job.solver, _DIAGNOSIS_SECONDS, job.seed, 1, {}, cancel=job.cancel)
        message = import_module("stowage_app.solvers.diagnosis").what_to_relax(inquiry)
        return Result(Outcome.NO_PLAN_EXISTS, None, job.seconds, message)
    if job.cancel.is_set():
        return Result(Outcome.NONE_FOUND, None, job.seconds, "Stopped before any plan was found.")
    message = "No plan was found in time, though one may exist. Allow more time."
    return Result(Outcome.NONE_FOUND, None, job.seconds, message)
