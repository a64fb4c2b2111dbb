"""The `slot-mip` method."""

from functools import partial

from stowage_app.solvers.highs import HighsRun
from stowage_app.solvers.job import Job
from stowage_app.solvers.slot_mip.model import SlotModel
from stowage_app.solvers.slot_mip.solution import departures_of, values_of


def run(job: Job) -> None:
    voyage = job.voyage
    job.enter_phase("Building the slot model")
    model = SlotModel(voyage)
    for call in voyage.departure_calls:
        if job.should_stop():
            return
        model.add_call(call)
    model.add_objective()
    job.enter_phase("Solving the slot model")
    start = None
    if job.best is not None:
        start = dict.fromkeys(model.problem.variables(), 0) | values_of(model, job.best.departures)
    HighsRun(job, model.problem, model.fee_unit_cents, partial(departures_of, model), start).run()
