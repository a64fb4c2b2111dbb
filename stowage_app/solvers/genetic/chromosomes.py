"""What GA I and GA II breed. A population's genes are an array [individual, gene segment, gene]."""

from typing import Protocol

import numpy as np

from stowage_app.solvers.genetic.cargo import NO_STACK, Cargo, Flags, Numbers, stacks_of


class Chromosome(Protocol):
    @property
    def loci(self) -> Flags:
        """For each segment and gene, whether the gene stands for anything."""

    def genes(self, layouts: Numbers) -> Numbers: ...

    def wished_stacks(self, genes: Numbers) -> Numbers:
        """For each individual, departure and box number, the stack that the genes ask for, if any."""


class StackForEachBox:
    """GA I: a gene is a box's stack, counted from 1; 0 while the box is not on board."""

    def __init__(self, cargo: Cargo) -> None:
        self._cargo = cargo
        # In the order of loading, so that a crossover takes the boxes of a stretch of the route.
        self._boxes = np.lexsort((cargo.discharge, cargo.load))
        calls = np.arange(1, len(cargo.fee_cents) - 1)[:, None]
        self.loci: Flags = ((cargo.load <= calls) & (calls < cargo.discharge))[:, self._boxes]

    def genes(self, layouts: Numbers) -> Numbers:
        return stacks_of(self._cargo, layouts[:, 1:])[:, :, self._boxes] + 1

    def wished_stacks(self, genes: Numbers) -> Numbers:
        stacks = np.full_like(genes, NO_STACK)
        stacks[:, :, self._boxes] = genes - 1
        return stacks


class BoxForEachSlot:
    """GA II: a gene is a slot's box number, stack after stack; 0 for an empty slot."""

    def __init__(self, cargo: Cargo) -> None:
        self._cargo = cargo
        exists = np.arange(cargo.arrival.shape[1]) < cargo.tiers[:, None]
        self.loci: Flags = np.tile(exists.ravel(), (len(cargo.fee_cents) - 2, 1))

    def genes(self, layouts: Numbers) -> Numbers:
        return layouts[:, 1:].reshape(len(layouts), *self.loci.shape).copy()

    def wished_stacks(self, genes: Numbers) -> Numbers:
        return stacks_of(self._cargo, genes.reshape(*genes.shape[:2], *self._cargo.arrival.shape))
