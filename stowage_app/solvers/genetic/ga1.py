"""The `ga1` method: GA I breeds a stack for each box and call."""

from stowage_app.solvers.genetic.chromosomes import StackForEachBox
from stowage_app.solvers.genetic.evolution import evolve
from stowage_app.solvers.job import Job


def run(job: Job) -> None:
    evolve(job, StackForEachBox)
