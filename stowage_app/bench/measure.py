"""One timed and verified solve."""

import sys
import threading
import time
from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum
from functools import cache
from importlib import import_module
from typing import Any

from stowage_app.bench.generator import generate_voyage
from stowage_app.bench.recipe import Recipe
from stowage_app.model.checker import check_plan
from stowage_app.model.errors import StowageError
from stowage_app.model.units import count_of
from stowage_app.model.voyage import Voyage
from stowage_app.solvers.interface import Outcome, Progress, Result
from stowage_app.solvers.refusal import is_plain_bay
from stowage_app.solvers.solve import prepare, solve


@dataclass(frozen=True)
class Setup:
    solver: str
    time_limit: float
    threads: int
    seed: int

    @property
    def words(self) -> tuple[str, ...]:
        return self.solver, f"{self.time_limit:g} s", count_of(self.threads, "thread"), f"seed {self.seed}"

    def solve(self, voyage: Voyage, **more: Any) -> Result:
        return solve(
            voyage, self.solver, time_limit=self.time_limit, seed=self.seed, threads=self.threads, **more
        )

    def label_among(self, setups: Sequence["Setup"]) -> str:
        """The method, and whatever else tells this setup from that method's others."""
        rivals = [other.words for other in setups if other.solver == self.solver]
        differing = [word for i, word in enumerate(self.words) if any(rival[i] != word for rival in rivals)]
        return ", ".join([self.solver, *differing])


class Ending(StrEnum):
    PROVED = "proved"
    SOLVED = "solved"
    NO_PLAN_EXISTS = "no plan exists"
    NONE_FOUND = "none found"
    REFUSED = "refused"
    INVALID = "invalid"


@dataclass(frozen=True)
class Measurement:
    """Without a plan the fee, the restows and the time to the first plan are None.

    `peak_mb` is the most memory that the process has held so far, with all of the benchmark's voyages in it.
    """

    ending: Ending
    seconds: float
    fee_cents: int | None = None
    restows: int | None = None
    lower_bound_cents: int = 0
    first_plan_seconds: float | None = None
    ashore: int = 0
    peak_mb: int | None = None


@cache
def warm_up(solver: str, as_ship: bool) -> None:
    """Loads and compiles a method, so that no measurement pays for that."""
    if as_ship and solver in ("auto", "search"):
        prepare()
    small = Recipe(ports=5, stacks=2, tiers=2, fill_percent=100, weight_tolerance_kg=0)
    solve(generate_voyage(small), solver, time_limit=1, threads=1)
    _let_highs_wind_down()


def measure(voyage: Voyage, setup: Setup) -> Measurement:
    warm_up(setup.solver, as_ship=not is_plain_bay(voyage))
    first_plan: list[float] = []
    started = time.perf_counter()

    def note_first_plan(progress: Progress) -> None:
        if progress.plan is not None and not first_plan:
            first_plan.append(time.perf_counter() - started)

    try:
        result = setup.solve(voyage, on_progress=note_first_plan)
    except StowageError:
        return Measurement(Ending.REFUSED, time.perf_counter() - started)
    seconds = time.perf_counter() - started
    _let_highs_wind_down()
    plan = result.plan
    if plan is None:
        proved = result.outcome is Outcome.NO_PLAN_EXISTS
        return Measurement(Ending.NO_PLAN_EXISTS if proved else Ending.NONE_FOUND, seconds)
    if check_plan(voyage, plan):
        return Measurement(Ending.INVALID, seconds)
    return Measurement(
        Ending.PROVED if plan.optimal else Ending.SOLVED,
        seconds,
        plan.total_fee_cents,
        plan.shifts,
        plan.lower_bound_cents,
        min(first_plan, default=seconds),
        len(plan.rolled),
        _peak_mb(),
    )


def _peak_mb() -> int | None:
    """None on Windows, where the standard library cannot tell."""
    if sys.platform == "win32":
        return None
    peak = import_module("resource").getrusage(0).ru_maxrss
    return int(peak >> (20 if sys.platform == "darwin" else 10))


def _let_highs_wind_down() -> None:
    """HiGHS can run on for seconds after a solve returns, and would take a core from the next one."""
    for thread in threading.enumerate():
        if thread.name == "highs":
            thread.join()
