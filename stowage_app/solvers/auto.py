"""The `auto` method: search, and once the search stalls, lend a thread to the exact model."""

from contextlib import closing

from stowage_app.solvers.diagnosis import impossible_departure
from stowage_app.solvers.job import Job
from stowage_app.solvers.mip.kinds import piece_count
from stowage_app.solvers.mip.run import solve_model
from stowage_app.solvers.proof import (
    MOST_PIECES_TO_PROVE,
    can_prove_ship,
    prove_ship,
    raise_bound_by_stretches,
)
from stowage_app.solvers.search.run import get_ready, takes
from stowage_app.solvers.search.team import Team
from stowage_app.solvers.ship.run import Search

# A bay this small is soon searched through, and a proof is then the best use of a thread.
_SMALL_BOXES = 80
_SMALL_PROOF_SHARE = 0.9
_PROOF_SHARE = 0.15
_STALL_SECONDS_A_BOX = 0.004
_STALL_SHARE = 0.3
# Enough for the exact model to settle a tiny ship, which then never waits for the search to compile.
_FIRST_PROOF_SECONDS = 0.4


def run(job: Job) -> None:
    if takes(job):
        _solve_bay(job)
    else:
        _solve_ship(job)


def _solve_ship(job: Job) -> None:
    provable = can_prove_ship(job.voyage)
    if provable and _is_small(job) and job.keep is None and not job.settings["iterations"]:
        job.enter_phase("Proving")
        prove_ship(job, min(_FIRST_PROOF_SECONDS, _PROOF_SHARE * job.time_limit))
    if job.should_stop():
        return
    with closing(Search(job)) as search:
        search.work(
            until=lambda: provable and not search.step_limit and _has_stalled(job, search.improved_at)
        )
        if provable and not job.should_stop() and (job.keep is None or job.best is None):
            job.enter_phase("Proving")
            prove_ship(job, _proof_seconds(job) / min(job.threads, 2))
            job.enter_phase("Searching")
        search.work()


def _solve_bay(job: Job) -> None:
    get_ready(job)
    with Team(job) as team:
        if not team.step_limit:
            team.watch(until=lambda: _has_stalled(job, team.improved_at))
            with team.thread_lent():
                _prove(job, _proof_seconds(job))
            job.enter_phase("Searching")
        team.watch()
    if team.step_limit:
        _prove(job, job.seconds_left if _is_small(job) else _PROOF_SHARE * job.time_limit)


def _is_small(job: Job) -> bool:
    return len(job.voyage.containers) <= _SMALL_BOXES


def _has_stalled(job: Job, improved_at: float) -> bool:
    patience = _STALL_SECONDS_A_BOX * len(job.voyage.containers)
    return job.seconds > min(improved_at + patience, _STALL_SHARE * job.time_limit)


def _proof_seconds(job: Job) -> float:
    share = _SMALL_PROOF_SHARE if _is_small(job) else _PROOF_SHARE
    return share * job.time_limit / (2 if job.threads == 1 else 1)


def _prove(job: Job, seconds: float) -> None:
    if job.should_stop():
        return
    with job.limited_to(seconds) as limited:
        if job.best is None:
            job.enter_phase("Checking that a plan exists")
            limited.no_plan_exists = impossible_departure(limited) is not None
        else:
            job.enter_phase("Searching and proving")
            raise_bound_by_stretches(limited, job.best)
        if not limited.should_stop() and piece_count(job.voyage) <= MOST_PIECES_TO_PROVE:
            if job.best is not None:
                limited.offer(job.best.departures)
            solve_model(limited, proof_only=job.best is not None)
