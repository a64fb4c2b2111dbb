"""The `ga1` and `ga2` methods: the same generations, with different chromosomes."""

from dataclasses import dataclass

import numpy as np

from stowage_app.model.errors import StowageError
from stowage_app.solvers.genetic.cargo import (
    NO_STACK,
    Amounts,
    Flags,
    NumberedVoyage,
    Numbers,
    fees_cents,
    stacks_of,
)
from stowage_app.solvers.genetic.chromosomes import BoxForEachSlot, Chromosome, StackForEachBox
from stowage_app.solvers.genetic.operators import cross, mutate, tournament
from stowage_app.solvers.genetic.quay import new_quay
from stowage_app.solvers.genetic.repair import repair
from stowage_app.solvers.job import Job

_MOST_GENES = 20_000_000
_FOUNDING_ROUNDS = 50
# Individuals times boxes times stacks in one call of the kernel, which cannot be stopped.
_BATCH_WORK = 1_000_000


def run(job: Job) -> None:
    chromosome_of = StackForEachBox if job.solver == "ga1" else BoxForEachSlot
    voyage = NumberedVoyage(job.voyage)
    breeder = _Breeder(job, voyage, chromosome_of(voyage.cargo))
    job.enter_phase("Preparing")
    breeder.compile()
    job.start_clock()
    job.enter_phase("Breeding")
    population = breeder.founders()
    for generation in range(int(job.settings["generations"]) + 1):
        if generation:
            population = breeder.next_generation(population)
        if not len(population.fees):
            return
        if job.best is None or population.fees[0] < job.best.total_fee_cents:
            job.offer(voyage.departures(population.layouts[0]))
        job.report(generation, float(population.fees.mean()))
        if job.should_stop():
            return


@dataclass(frozen=True)
class _Population:
    """Valid plans, the cheapest first."""

    layouts: Numbers
    fees: Amounts


class _Breeder:
    def __init__(self, job: Job, voyage: NumberedVoyage, chromosome: Chromosome) -> None:
        self._job = job
        self._voyage = voyage
        self._cargo = voyage.cargo
        self._chromosome = chromosome
        self._size = int(job.settings["population"])
        self._random = np.random.default_rng(job.seed % 2**64)
        self._quay = new_quay(voyage.cargo)
        self._refuse_if_too_large()

    def compile(self) -> None:
        nobody = self._no_wishes(0)
        self._repair_batch(nobody, nobody != NO_STACK)

    def founders(self) -> _Population:
        """Constructed, because a random individual is next to never feasible on a full bay."""
        wishes = self._no_wishes(self._size)
        if earlier := self._job.warm_start:
            wishes[:1] = stacks_of(self._cargo, self._voyage.layout(earlier.departures)[None, :-1])
        for _ in range(_FOUNDING_ROUNDS):
            layouts = self._repair(wishes, np.zeros(wishes.shape, np.bool_))
            if len(layouts) or self._job.should_stop():
                break
        return self._fittest(layouts, fees_cents(self._cargo, layouts))

    def next_generation(self, parents: _Population) -> _Population:
        settings, chromosome, random = self._job.settings, self._chromosome, self._random
        genes = chromosome.genes(parents.layouts)
        mothers, fathers = (genes[tournament(parents.fees, (self._size + 1) // 2, random)] for _ in range(2))
        crossed = cross(mothers, fathers, settings["crossover_rate"], random)
        wishes = chromosome.wished_stacks(mutate(crossed, chromosome.loci, settings["mutation_rate"], random))
        children = self._repair(wishes, wishes != chromosome.wished_stacks(crossed))
        # Children come first and so win ties, which lets the population drift along a plateau.
        return self._fittest(
            np.concatenate([children, parents.layouts]),
            np.concatenate([fees_cents(self._cargo, children), parents.fees]),
        )

    def _fittest(self, layouts: Numbers, fees: Amounts) -> _Population:
        """Twins count once, or they would soon crowd out all others."""
        distinct = {layouts[index].tobytes(): index for index in np.argsort(fees, kind="stable")}
        chosen = list(distinct.values())[: self._size]
        return _Population(layouts[chosen], fees[chosen])

    def _repair(self, wishes: Numbers, mutated: Flags) -> Numbers:
        size = max(1, _BATCH_WORK // (len(self._cargo.load) * len(self._cargo.tiers)))
        batches = []
        for start in range(0, len(wishes), size):
            batches.append(self._repair_batch(wishes[start : start + size], mutated[start : start + size]))
            if self._job.should_stop():
                break
        return np.concatenate(batches)

    def _repair_batch(self, wishes: Numbers, mutated: Flags) -> Numbers:
        """Those that cannot be repaired are discarded."""
        layouts = np.zeros((len(wishes), *self._voyage.shape), np.int32)
        valid = np.zeros(len(wishes), np.bool_)
        repair(self._cargo, self._quay, wishes, mutated, int(self._random.integers(2**31)), layouts, valid)
        return layouts[valid]

    def _no_wishes(self, count: int) -> Numbers:
        return np.full((count, self._voyage.shape[0] - 1, len(self._cargo.load)), NO_STACK, np.int32)

    def _refuse_if_too_large(self) -> None:
        calls, stacks, tiers = self._voyage.shape
        most = _MOST_GENES // (calls * max(len(self._cargo.load), stacks * tiers))
        if self._size > most:
            raise StowageError(
                f"A population of {self._size:,} needs too much memory on this voyage. "
                f"Set it to {most:,} or less, or choose the Automatic method (auto)."
            )
