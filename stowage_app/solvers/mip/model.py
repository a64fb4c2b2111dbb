"""The whole piece model: the trips, joined to whichever layout of the stacks suits the voyage."""

from collections.abc import Callable

from stowage_app.model.plan import Plan
from stowage_app.model.slots import slots_by_id
from stowage_app.model.voyage import ON_ARRIVAL, Voyage
from stowage_app.solvers.highs import Values
from stowage_app.solvers.mip.by_stack import ByStack
from stowage_app.solvers.mip.by_tier import ByTier
from stowage_app.solvers.mip.kinds import Cargo, piece_count
from stowage_app.solvers.mip.program import Program, Variable
from stowage_app.solvers.mip.shelves import Shelves
from stowage_app.solvers.mip.trips import Trips
from stowage_app.solvers.tiering import Piece, departures_of, pieces_of

# The tier layout is the stronger on long routes, so for each call it may be this much larger than the other.
_TIER_LAYOUT_ALLOWANCE = 2
_MOST_ARCS = 30_000


class PieceModel:
    """Building raises `Cancelled` once `should_stop` says so."""

    def __init__(self, voyage: Voyage, should_stop: Callable[[], bool]) -> None:
        self._voyage = voyage
        program, cargo = Program(should_stop), Cargo.of(voyage)
        shelves = Shelves(voyage, cargo)
        arcs = shelves.arcs(min(_TIER_LAYOUT_ALLOWANCE * len(voyage.ports) * piece_count(voyage), _MOST_ARCS))
        self._layout = ByTier(program, shelves, arcs) if arcs else ByStack(program, voyage, cargo)
        self._trips = Trips(program, voyage, cargo)
        self._trips.connect(self._layout.placed, self._layout.stays)
        self.problem = program.problem
        self.fee_unit_cents = self._trips.fee_unit_cents

    def start_values(self, plan: Plan) -> dict[Variable, int]:
        trips = self._trips.start_values(pieces_of(self._voyage, plan.departures))
        return dict.fromkeys(self.problem.variables(), 0) | trips | dict(self._layout.start_values(plan))

    def departures(self, value: Values) -> list[list[list[str]]]:
        voyage = self._voyage
        first_lifts = {
            box: end
            for box, lifts in self._layout.stays.items()
            for end, lift in lifts.items()
            if value(lift)
        }
        pieces = [
            Piece(voyage.by_id[box], ON_ARRIVAL, first_lifts[box], slot.stack)
            for box, slot in slots_by_id(voyage.arrival).items()
        ]
        riders = self._trips.name_boxes(value, first_lifts)
        for span, stack in self._layout.spans_in_stacks(value):
            pieces.append(Piece(riders[span].pop(), span.start, span.end, stack))
        return departures_of(voyage, pieces)
