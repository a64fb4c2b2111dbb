"""The `mip` method."""

from stowage_app.model.errors import Cancelled
from stowage_app.solvers.highs import HighsRun
from stowage_app.solvers.job import Job
from stowage_app.solvers.mip.model import PieceModel
from stowage_app.solvers.mip.ship_model import ShipModel
from stowage_app.solvers.refusal import is_plain_bay

# With a good plan in hand, HiGHS's time is better spent on the proof than on looking for plans.
_PROOF_ONLY = {
    "mip_heuristic_effort": 0.0,
    "mip_heuristic_run_feasibility_jump": False,
    "mip_heuristic_run_rens": False,
    "mip_heuristic_run_rins": False,
    "mip_heuristic_run_root_reduced_cost": False,
}


def run(job: Job) -> None:
    job.enter_phase("Solving the exact model")
    solve_model(job)


def solve_model(job: Job, *, proof_only: bool = False) -> None:
    """Starts from the job's best plan, and runs until the job should stop.

    It knows no hull, locks or plan to keep. Its bounds hold for all that, and plans that fail are dropped.
    """
    try:
        model = (PieceModel if is_plain_bay(job.voyage) else ShipModel)(job.voyage, job.should_stop)
    except Cancelled:
        return
    start = model.start_values(job.best) if job.best else None
    options = _PROOF_ONLY if proof_only else {}
    HighsRun(job, model.problem, model.fee_unit_cents, model.departures, start, options).run()
