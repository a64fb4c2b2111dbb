"""See `evolution`."""

from stowage_app.solvers.genetic.evolution import run

__all__ = ["run"]
