"""Stowage: the plan for a ship, or one of its bays, with the lowest fees.

The names exported here and the command line are the public interface; every submodule is internal.
"""

from stowage_app.files.voyage_file import read_voyage_file, write_voyage_file
from stowage_app.model.checker import Fault, check_plan
from stowage_app.model.errors import StowageError
from stowage_app.model.plan import Plan, VoyageFile
from stowage_app.model.ship import Ship, ShipBay, ShipStack
from stowage_app.model.stows import slots_on_leaving, with_arrival_slots
from stowage_app.model.voyage import Bay, Container, Pin, Port, Rules, Stack, Voyage
from stowage_app.solvers.interface import Outcome, Progress, Result
from stowage_app.solvers.solve import solve

__version__ = "1.0.0"

__all__ = [
    "Bay",
    "Container",
    "Fault",
    "Outcome",
    "Pin",
    "Plan",
    "Port",
    "Progress",
    "Result",
    "Rules",
    "Ship",
    "ShipBay",
    "ShipStack",
    "Stack",
    "StowageError",
    "Voyage",
    "VoyageFile",
    "check_plan",
    "read_voyage_file",
    "slots_on_leaving",
    "solve",
    "with_arrival_slots",
    "write_voyage_file",
]
