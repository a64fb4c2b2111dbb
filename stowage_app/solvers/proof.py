"""Lower bounds from the exact model: on a whole tiny ship, or on ever longer stretches of a bay's route.

The least fees of stretches that do not overlap add up to a bound for the voyage.
"""

import math
from collections.abc import Iterator

from stowage_app.model.plan import Plan
from stowage_app.model.voyage import Voyage
from stowage_app.solvers.job import Job
from stowage_app.solvers.mip.kinds import piece_count, placing_count
from stowage_app.solvers.mip.run import solve_model
from stowage_app.solvers.search.run import search_briefly
from stowage_app.solvers.stretch import Stretch

# Past this size HiGHS gives no useful bound in the seconds that a planner waits.
MOST_PIECES_TO_PROVE = 6_000
_MOST_PLACINGS_TO_PROVE = 1_000
_GROWTH = 1.5
_SEARCH_STEPS = 6_000


def can_prove_ship(voyage: Voyage) -> bool:
    return placing_count(voyage) <= _MOST_PLACINGS_TO_PROVE


def prove_ship(job: Job, seconds: float) -> None:
    """Hands the job the exact model's plans and bounds, or its proof that there is no plan, on one thread."""
    if job.should_stop() or not can_prove_ship(job.voyage):
        return
    with job.limited_to(seconds) as limited:
        if (plan := job.best) is not None:
            limited.offer(plan.departures, plan.rolled, plan.ballast)
        solve_model(limited)


def raise_bound_by_stretches(job: Job, plan: Plan) -> None:
    """A stretch in which `plan` costs only what is already proved has no more to give, and is skipped."""
    bounds: dict[Stretch, int] = {}
    for stretch in _stretches(len(job.voyage.ports), arrives_laden=any(job.voyage.arrival)):
        known = _best_sum(bounds, stretch)
        if stretch.fee_cents(job.voyage, plan) == known:
            continue
        voyage = stretch.voyage(job.voyage)
        if job.should_stop() or piece_count(voyage) > MOST_PIECES_TO_PROVE:
            return
        part = job.side_job(voyage, warm_start=stretch.plan(voyage, plan))
        # A stretch that has to do without the weight order may cost less than shorter ones within it.
        if voyage.rules == job.voyage.rules:
            part.raise_bound(known)
        search_briefly(part, _SEARCH_STEPS)
        if not part.should_stop():
            solve_model(part, proof_only=True)
        bounds[stretch] = part.lower_bound_cents
        job.raise_bound(_best_sum(bounds, Stretch(0, len(job.voyage.ports))))


def _stretches(calls: int, arrives_laden: bool) -> Iterator[Stretch]:
    """Each round is longer than the last, and its stretches overlap by half."""
    first = 0 if arrives_laden else 1
    paying, width = calls - first - 1, 2
    while width * _GROWTH < paying:
        last = calls - width - 1
        for after in [*range(first, last, math.ceil(width / 2)), last]:
            yield Stretch(after, after + width + 1)
        width = math.ceil(width * _GROWTH)


def _best_sum(bounds: dict[Stretch, int], within: Stretch) -> int:
    through = {within.after: 0}
    for call in range(within.after + 1, within.before):
        ending = [s for s in bounds if s.before == call + 1 and s.after >= within.after]
        through[call] = max([through[call - 1], *(through[s.after] + bounds[s] for s in ending)])
    return through[within.before - 1]
