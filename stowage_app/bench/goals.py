"""Plans one voyage for the fewest restows and for the lowest fee, and prices both at the real fees."""

import threading
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import partial

from stowage_app.model.errors import Cancelled, StowageError
from stowage_app.model.plan import Plan, priced_plan
from stowage_app.model.voyage import Voyage
from stowage_app.solvers.interface import Progress, Result
from stowage_app.solvers.solve import solve

_FLAT_FEE_CENTS = 100


class Goal(StrEnum):
    FEWEST_RESTOWS = "Fewest restows"
    LOWEST_FEE = "Lowest fee"


class NoPlan(StowageError):
    """The method ended without a plan. The message says whether none exists or none was found."""


@dataclass(frozen=True)
class GoalComparison:
    """Both plans are priced at the voyage's own fees, and neither beats the other at the other's goal."""

    fewest_restows: Plan
    lowest_fee: Plan

    @property
    def saving_cents(self) -> int:
        return self.fewest_restows.total_fee_cents - self.lowest_fee.total_fee_cents

    @property
    def extra_restows(self) -> int:
        return self.lowest_fee.shifts - self.fewest_restows.shifts


def compare_goals(
    voyage: Voyage,
    solver: str = "auto",
    *,
    time_limit: float | None = None,
    seed: int = 0,
    threads: int | None = None,
    settings: Mapping[str, float] | None = None,
    on_progress: Callable[[Goal, Progress], None] | None = None,
    cancel: threading.Event | None = None,
) -> GoalComparison:
    """Solves twice, for `time_limit` seconds each. Raises `Cancelled`, `NoPlan` or what `solve` raises.

    Progress towards the fewest restows is priced at 1 a restow.
    """
    stop = cancel or threading.Event()

    def pursue(goal: Goal, priced: Voyage, warm_start: Plan | None) -> Plan:
        result = solve(
            priced,
            solver,
            time_limit=time_limit,
            seed=seed,
            threads=threads,
            warm_start=warm_start,
            settings=settings,
            on_progress=partial(on_progress, goal) if on_progress else None,
            cancel=stop,
        )
        return _plan_of(result, stop)

    counted = pursue(Goal.FEWEST_RESTOWS, _with_flat_fees(voyage), None)
    fewest = priced_plan(voyage, counted.departures, counted.solver)
    cheapest = pursue(Goal.LOWEST_FEE, voyage, fewest)
    # The second run has a head start, so it may also beat the first at the first's own goal.
    return GoalComparison(cheapest if cheapest.shifts < fewest.shifts else fewest, cheapest)


def _with_flat_fees(voyage: Voyage) -> Voyage:
    ports = tuple(replace(port, shift_fee_cents=_FLAT_FEE_CENTS) for port in voyage.ports)
    return replace(voyage, ports=ports)


def _plan_of(result: Result, cancel: threading.Event) -> Plan:
    if cancel.is_set():
        raise Cancelled
    if result.plan is None:
        raise NoPlan(result.message)
    return result.plan
