"""A PuLP problem whose variables need no names."""

from collections.abc import Callable, Iterable
from itertools import count
from typing import Any

import pulp

from stowage_app.model.errors import Cancelled

Variable = Any
Expression = Any


class Program:
    """Raises `Cancelled` while it is being built, once `should_stop` says so."""

    def __init__(self, should_stop: Callable[[], bool]) -> None:
        self.problem = pulp.LpProblem("stowage", pulp.LpMinimize)
        self._should_stop = should_stop
        self._numbers = count()

    def integer(self, most: int) -> Variable:
        return self.problem.add_variable(self._next_name(), 0, most, pulp.LpInteger)

    def real(self, most: float) -> Variable:
        return self.problem.add_variable(self._next_name(), 0, most)

    def require(self, constraint: Any) -> None:
        self.problem.addConstraint(constraint, self._next_name())

    def _next_name(self) -> str:
        if self._should_stop():
            raise Cancelled
        return f"n{next(self._numbers):07d}"


def total(terms: Iterable[Expression]) -> Expression:
    return pulp.lpSum(terms)


def weighted(terms: Iterable[tuple[Variable, int]]) -> Expression:
    """No variable may come twice."""
    return pulp.LpAffineExpression(terms)
