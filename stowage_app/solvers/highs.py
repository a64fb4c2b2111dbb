"""Runs a PuLP model on HiGHS with a warm start, live plans and bounds, and a prompt stop."""

import math
import threading
from collections.abc import Callable, Iterable, Mapping, Sequence
from concurrent.futures import Future, wait
from dataclasses import dataclass, field
from typing import Any

import highspy
import numpy as np
import pulp

from stowage_app.model.checker import check_departures
from stowage_app.model.slots import frozen_stowage
from stowage_app.solvers.job import Job

Values = Callable[[Any], int]
"""Gives a variable's value in one solution, rounded to a whole number."""

_POLL_SECONDS = 0.02
# HiGHS bounds carry rounding noise; without this margin 3.0000001 would prove 4.
_BOUND_MARGIN = 1e-4


@dataclass
class HighsRun:
    """Minimises a fee in whole `fee_unit_cents`, and hands the job each plan and bound as it is found."""

    job: Job
    problem: Any
    fee_unit_cents: int
    read_departures: Callable[[Values], Iterable[Iterable[Sequence[str]]]]
    start: Mapping[Any, float] | None = None
    """A warm start. HiGHS works out the variables that are left out."""
    options: Mapping[str, object] = field(default_factory=dict)

    def run(self) -> None:
        """HiGHS can take seconds to notice an interrupt, so it is left to wind down in its own thread.

        That is no daemon, because Python aborts if it shuts down around a running HiGHS.
        """
        self._abandoned = threading.Event()
        infeasible: Future[bool] = Future()
        threading.Thread(target=self._run_into, args=(infeasible,), name="highs", daemon=False).start()
        try:
            while not wait([infeasible], _POLL_SECONDS).done:
                if self.job.should_stop():
                    return
        finally:
            self._abandoned.set()
        self.job.no_plan_exists = infeasible.result()

    def _run_into(self, infeasible: Future[bool]) -> None:
        try:
            infeasible.set_result(self._solve())
        except BaseException as error:
            infeasible.set_exception(error)

    def _solve(self) -> bool:
        highs = self._load()
        if self._abandoned.is_set():
            return False
        highs.cbMipImprovingSolution.subscribe(lambda event: self._solution(event.data_out.mip_solution))
        highs.cbMipInterrupt.subscribe(self._heartbeat)
        try:
            highs.run()
        finally:
            # On Windows a thread that ends with its scheduler still up can deadlock.
            highs.resetGlobalScheduler(False)
        # PuLP calls an interrupted run optimal, so only HiGHS's own status is read.
        status, info = highs.getModelStatus(), highs.getInfo()
        if status == highspy.HighsModelStatus.kInfeasible:
            return True
        if info.primal_solution_status == highspy.kSolutionStatusFeasible:
            self._solution(highs.getSolution().col_value)
        proved = status == highspy.HighsModelStatus.kOptimal
        self._bound(info.objective_function_value if proved else info.mip_dual_bound)
        return False

    def _load(self) -> Any:
        bridge = pulp.HiGHS(msg=False)
        bridge.createAndConfigureSolver(self.problem)
        bridge.buildSolverModel(self.problem)
        highs = self.problem.solverModel
        defaults = {
            "threads": 1,
            "time_limit": max(self.job.seconds_left, 0.01),
            "random_seed": self.job.seed % 2**31,
            "mip_rel_gap": 0.0,
            "mip_abs_gap": 0.99,
        }
        for name, value in {**defaults, **self.options}.items():
            highs.setOptionValue(name, value)
        if self.start:
            # PuLP ignores its own warmStart option for HiGHS.
            columns = np.array([variable.index for variable in self.start], np.int32)
            highs.setSolution(len(columns), columns, np.array([*self.start.values()], float))
        return highs

    def _heartbeat(self, event: Any) -> None:
        self._bound(event.data_out.mip_dual_bound)
        if self._abandoned.is_set():
            event.interrupt()

    def _solution(self, columns: Sequence[float]) -> None:
        if self._abandoned.is_set():
            return
        voyage = self.job.voyage
        read = self.read_departures(lambda variable: round(columns[variable.index]))
        departures = tuple(map(frozen_stowage, read))
        carried = {box for stowage in (voyage.arrival, *departures) for ids in stowage for box in ids}
        rolled = [box.id for box in voyage.containers if box.id not in carried]
        unlocks = any(departures[call - 1][stack] != ids for (call, stack), ids in self.job.frozen.items())
        # HiGHS works to a tolerance, which may let a stack pass its limit by a kilogram.
        if not (unlocks or check_departures(voyage, departures, rolled)):
            self.job.offer(departures, rolled)

    def _bound(self, bound: float) -> None:
        if math.isfinite(bound) and not self._abandoned.is_set():
            self.job.raise_bound(math.ceil(bound - _BOUND_MARGIN - 1e-9 * abs(bound)) * self.fee_unit_cents)
