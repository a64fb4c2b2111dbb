"""The `ga2` method: GA II breeds a box for each slot and call."""

from stowage_app.solvers.genetic.chromosomes import BoxForEachSlot
from stowage_app.solvers.genetic.evolution import evolve
from stowage_app.solvers.job import Job


def run(job: Job) -> None:
    evolve(job, BoxForEachSlot)
