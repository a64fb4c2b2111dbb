"""The `mip` method."""

from contextlib import suppress

from stowage_app.model.checker import broken_rules
from stowage_app.model.errors import Cancelled
from stowage_app.solvers.baseline import plain_loading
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
    if job.best is None and not is_plain_bay(job.voyage):
        _start_from_plain_loading(job)
    solve_model(job)


def _start_from_plain_loading(job: Job) -> None:
    """On its own, HiGHS is slow to find any plan in the model of a ship."""
    with suppress(Cancelled):
        plan = plain_loading(job.voyage, job.cancel)
        if plan is not None and not broken_rules(job.voyage, plan):
            job.offer(plan.departures, plan.rolled)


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
