"""A PuLP problem in whole numbers whose variables need no names."""

from collections.abc import Iterable
from itertools import count
from typing import Any

import pulp

Variable = Any
Expression = Any


class Program:
    def __init__(self) -> None:
        self.problem = pulp.LpProblem("stowage", pulp.LpMinimize)
        self._numbers = count()

    def integer(self, most: int) -> Variable:
        return self.problem.add_variable(f"v{next(self._numbers):07d}", 0, most, pulp.LpInteger)

    def require(self, constraint: Any) -> None:
        self.problem.addConstraint(constraint, f"c{next(self._numbers)}")


def total(terms: Iterable[Expression]) -> Expression:
    return pulp.lpSum(terms)


def weighted(terms: Iterable[tuple[Variable, int]]) -> Expression:
    """No variable may come twice."""
    return pulp.LpAffineExpression(terms)
