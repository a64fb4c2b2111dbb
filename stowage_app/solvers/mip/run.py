"""The `mip` method."""

from stowage_app.model.checker import check_departures
from stowage_app.model.errors import Cancelled, StowageError
from stowage_app.model.plan import priced_plan
from stowage_app.solvers.highs import HighsRun, Values
from stowage_app.solvers.job import Job
from stowage_app.solvers.mip.kinds import piece_count
from stowage_app.solvers.mip.model import PieceModel

MOST_PIECES = 100_000

# With a good plan in hand, HiGHS's time is better spent on the proof than on looking for plans.
_PROOF_ONLY = {
    "mip_heuristic_effort": 0.0,
    "mip_heuristic_run_feasibility_jump": False,
    "mip_heuristic_run_rens": False,
    "mip_heuristic_run_rins": False,
    "mip_heuristic_run_root_reduced_cost": False,
}


def run(job: Job) -> None:
    if (pieces := piece_count(job.voyage)) > MOST_PIECES:
        raise StowageError(
            f"This voyage is too large for the exact model: it has about {round(pieces, -3):,} ways to place "
            f"a box, and the limit is {MOST_PIECES:,}. Choose the Automatic method (auto) instead."
        )
    job.enter_phase("Solving the exact model")
    solve_model(job)


def solve_model(job: Job, *, proof_only: bool = False) -> None:
    """Starts from the job's best plan, and runs until the job should stop."""
    try:
        model = PieceModel(job.voyage, job.should_stop)
    except Cancelled:
        return

    def offer(value: Values) -> None:
        departures = priced_plan(job.voyage, model.departures(value)).departures
        # HiGHS works to a tolerance, which may let a stack pass its limit by a kilogram.
        if not check_departures(job.voyage, departures):
            job.offer(departures)

    start = job.best
    job.no_plan_exists = HighsRun(
        model.problem,
        job.seconds_left,
        job.should_stop,
        on_solution=offer,
        on_bound=lambda units: job.raise_bound(units * model.fee_unit_cents),
        seed=job.seed,
        start=model.start_values(start) if start else None,
        options=_PROOF_ONLY if proof_only else {},
    ).run()
