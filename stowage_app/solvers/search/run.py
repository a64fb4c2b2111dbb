"""The `search` method."""

from importlib import import_module

import numpy as np

from stowage_app.model.voyage import Bay, Container, Port, Stack, Voyage
from stowage_app.solvers.job import Job
from stowage_app.solvers.refusal import is_plain_bay
from stowage_app.solvers.search.encoding import Encoding
from stowage_app.solvers.search.team import STEPS_A_BATCH, Team
from stowage_app.solvers.search.walker import Walker, trims

_BRIEF_HEATS = (0.7, 0.2)


def run(job: Job) -> None:
    if not takes(job):
        import_module("stowage_app.solvers.ship.run").run(job)
        return
    get_ready(job)
    with Team(job) as team:
        team.watch()


def takes(job: Job) -> bool:
    """Whether the one-bay search honours all of the job. The ship search takes the rest."""
    return is_plain_bay(job.voyage, keep=job.keep is not None, frozen=bool(job.frozen))


def get_ready(job: Job) -> None:
    compile_kernels(trimming=trims(job.voyage))
    job.start_clock()
    job.enter_phase("Searching")


def compile_kernels(*, trimming: bool = True) -> None:
    """Takes seconds the first time on a machine, and a moment once in each launch after that."""
    voyage = Voyage((Port("A", 1), Port("B", 1)), Bay((Stack(1),)), (Container("A", 1, 1, 2),))
    encoding = Encoding(voyage)
    walker = Walker(encoding, 0, 0)
    walker.start(encoding.itineraries(None), lambda: False)
    walker.walk(1, 1.0, 0)
    if trimming:
        walker.trim()


def search_briefly(job: Job, steps: int) -> None:
    """On the caller's thread, from the job's warm start."""
    encoding = Encoding(job.voyage)
    walker = Walker(encoding, job.seed, 0)
    walker.start(encoding.itineraries(job.warm_start), job.should_stop)
    for heat in np.geomspace(*_BRIEF_HEATS, steps // STEPS_A_BATCH):
        if not job.should_stop():
            walker.walk(STEPS_A_BATCH, heat, job.lower_bound_cents)
    if walker.has_plan:
        job.offer(encoding.departures(walker.best_itineraries()))
