"""What the planner asks of a solver."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from stowage_app.solvers.methods import METHODS


@dataclass(frozen=True)
class Request:
    method: str
    time_limit: float
    seed: int = 0
    threads: int = 1
    settings: Mapping[str, float] = field(default_factory=dict)
    from_current_plan: bool = True
    keep: bool = False

    @property
    def method_name(self) -> str:
        """The method's label without its source: 'GA II'."""
        return METHODS[self.method].label.partition(" (")[0]
