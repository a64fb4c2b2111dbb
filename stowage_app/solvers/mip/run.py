"""The `mip` method."""

from stowage_app.model.errors import Cancelled, StowageError
from stowage_app.solvers.highs import HighsRun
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
    start = model.start_values(job.best) if job.best else None
    options = _PROOF_ONLY if proof_only else {}
    HighsRun(job, model.problem, model.fee_unit_cents, model.departures, start, options).run()
