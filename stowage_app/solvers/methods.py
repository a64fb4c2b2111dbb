"""The table of methods and their settings, from which the command line and the panel are built."""

from collections.abc import Mapping
from dataclasses import dataclass

from stowage_app.model.errors import StowageError


@dataclass(frozen=True)
class Setting:
    """A whole number if its default is one."""

    name: str
    label: str
    help: str
    default: float
    least: float
    most: float

    @property
    def whole(self) -> bool:
        return isinstance(self.default, int)


@dataclass(frozen=True)
class Method:
    """`module` has a function `run(job)`. It is imported on first use, because Numba loads slowly."""

    name: str
    label: str
    help: str
    module: str
    default_time_limit: float = 10
    settings: tuple[Setting, ...] = ()

    def complete_settings(self, given: Mapping[str, float]) -> dict[str, float]:
        known = {setting.name: setting for setting in self.settings}
        for name, value in given.items():
            if name not in known:
                raise StowageError(f"The {self.name} method has no setting '{name}'.")
            setting = known[name]
            if not setting.least <= value <= setting.most or (setting.whole and value != int(value)):
                kind = "a whole number" if setting.whole else "a number"
                raise StowageError(f"'{name}' must be {kind} from {setting.least:,} to {setting.most:,}.")
        return {name: given.get(name, setting.default) for name, setting in known.items()}


_ITERATIONS = Setting(
    "iterations",
    "Step limit",
    "Stop after this many search steps a thread, so that a seed repeats exactly; 0 for no limit",
    0,
    0,
    2_000_000_000,
)
_GENETIC = (
    Setting("population", "Population", "Plans in each generation", 100, 2, 10_000),
    Setting("generations", "Generations", "Generations to breed", 100, 1, 1_000_000),
    Setting("crossover_rate", "Crossover rate", "Chance that two parents exchange genes", 0.8, 0, 1),
    Setting("mutation_rate", "Mutation rate", "Chance that a child has genes swapped", 0.3, 0, 1),
)

METHODS = {
    method.name: method
    for method in (
        Method(
            "auto",
            "Automatic",
            "Searches, and proves the plan cheapest where it can. The right choice for daily work.",
            "stowage_app.solvers.auto",
            settings=(_ITERATIONS,),
        ),
        Method(
            "search",
            "Search",
            "Spends all its time on looking for cheaper plans.",
            "stowage_app.solvers.search.run",
            settings=(_ITERATIONS,),
        ),
        Method(
            "mip",
            "Exact MIP",
            "Proves the cheapest plan by mixed-integer programming. For small bays and very small ships.",
            "stowage_app.solvers.mip.run",
            default_time_limit=60,
        ),
        Method(
            "slot-mip",
            "Slot MIP (Zhang 2018)",
            "The paper's mixed-integer program, slot by slot. For very small bays.",
            "stowage_app.solvers.slot_mip.run",
            default_time_limit=120,
        ),
        Method(
            "ga1",
            "GA I (Zhang 2018)",
            "The paper's first genetic algorithm: it breeds a stack for each box.",
            "stowage_app.solvers.genetic.evolution",
            default_time_limit=60,
            settings=_GENETIC,
        ),
        Method(
            "ga2",
            "GA II (Zhang 2018)",
            "The paper's improved genetic algorithm: it breeds a box for each slot.",
            "stowage_app.solvers.genetic.evolution",
            default_time_limit=60,
            settings=_GENETIC,
        ),
    )
}
