"""The `slot-mip` method."""

from functools import partial

from stowage_app.model.errors import StowageError
from stowage_app.model.voyage import Voyage
from stowage_app.solvers.highs import HighsRun
from stowage_app.solvers.job import Job
from stowage_app.solvers.slot_mip.kinds import cargo_by_call
from stowage_app.solvers.slot_mip.model import SlotModel, adjacent_tiers_suffice
from stowage_app.solvers.slot_mip.solution import departures_of, values_of

MOST_TERMS = 200_000
# How often a slot variable and its shift variable appear, outside the weight order.
_TERMS_A_VARIABLE = 14


def run(job: Job) -> None:
    voyage = job.voyage
    _refuse_if_too_large(voyage)
    job.enter_phase("Building the slot model")
    model = SlotModel(voyage)
    for call in voyage.departure_calls:
        if job.should_stop():
            return
        model.add_call(call)
    model.add_objective()
    job.enter_phase("Solving the slot model")
    start = values_of(model, job.best.departures) if job.best else None
    HighsRun(job, model.problem, model.fee_unit_cents, partial(departures_of, model), start).run()


def _refuse_if_too_large(voyage: Voyage) -> None:
    if (terms := _estimated_terms(voyage)) > MOST_TERMS:
        raise StowageError(
            f"This voyage is too large for the slot model: it needs about {round(terms, -3):,} terms, and "
            f"the limit is {MOST_TERMS:,}. Choose the Automatic method (auto), which has no such limit."
        )


def _estimated_terms(voyage: Voyage) -> int:
    tiers = [stack.tiers for stack in voyage.bay.stacks]
    pairs = sum(count - 1 if adjacent_tiers_suffice(voyage) else count * (count - 1) // 2 for count in tiers)
    if voyage.rules.weight_tolerance_kg is None:
        pairs = 0
    return sum(
        len(kinds) * (_TERMS_A_VARIABLE * sum(tiers) + pairs * len({kind.weight_kg for kind in kinds}))
        for kinds in cargo_by_call(voyage).values()
    )
