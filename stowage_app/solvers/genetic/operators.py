"""Selection, two-point crossover and swap mutation."""

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from stowage_app.solvers.genetic.cargo import Amounts, Flags, Numbers


def tournament(fees: Amounts, count: int, random: Generator) -> NDArray[np.intp]:
    """Each parent is the cheaper of two individuals drawn at random."""
    first, second = random.integers(len(fees), size=(2, count))
    winners: NDArray[np.intp] = np.where(fees[first] <= fees[second], first, second)
    return winners


def cross(mothers: Numbers, fathers: Numbers, rate: float, random: Generator) -> Numbers:
    """Two children a couple. They exchange the genes between two points, the same in every segment."""
    couples, _, length = mothers.shape
    start, end = np.sort(random.integers(length + 1, size=(2, couples, 1, 1)), axis=0)
    position = np.arange(length)
    exchanged = (start <= position) & (position < end) & (random.random((couples, 1, 1)) < rate)
    return np.concatenate([np.where(exchanged, fathers, mothers), np.where(exchanged, mothers, fathers)])


def mutate(genes: Numbers, loci: Flags, rate: float, random: Generator) -> Numbers:
    """A mutant has two genes swapped in each segment."""
    mutants = genes.copy()
    chosen = np.flatnonzero(random.random(len(genes)) < rate)
    for segment, in_use in enumerate(loci):
        if in_use.any():
            first, second = random.choice(np.flatnonzero(in_use), size=(2, len(chosen)))
            row = mutants[:, segment]
            row[chosen, first], row[chosen, second] = row[chosen, second], row[chosen, first]
    return mutants
