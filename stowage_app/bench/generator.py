"""Seeded random voyages that always have a plan."""

import heapq
from dataclasses import dataclass
from random import Random

from stowage_app.bench.recipe import Recipe
from stowage_app.model.errors import StowageError
from stowage_app.model.limits import MAX_CONTAINERS
from stowage_app.model.obstacles import leg_loads
from stowage_app.model.units import count_of
from stowage_app.model.voyage import Bay, Container, Port, Rules, Stack, Voyage

_RANDOM_FEES_CENTS = range(1500, 10_001, 500)


def generate_voyage(recipe: Recipe) -> Voyage:
    """The same recipe gives the same voyage, and the fees have no bearing on the cargo."""
    trips = _Cargo(recipe).trips()
    fee_draw = Random(f"fees {recipe.seed}")
    fees = recipe.fees_cents or [fee_draw.choice(_RANDOM_FEES_CENTS) for _ in range(recipe.ports)]
    digits = len(str(len(trips)))
    return Voyage(
        name=f"Random {recipe.stacks} × {recipe.tiers} bay, seed {recipe.seed}",
        currency="RMB",
        ports=tuple(Port(f"P{call}", fee) for call, fee in enumerate(fees, 1)),
        bay=Bay((Stack(recipe.tiers, recipe.stack_limit_kg),) * recipe.stacks),
        rules=Rules(recipe.weight_tolerance_kg),
        containers=tuple(
            Container(f"B{number:0{digits}}", trip.weight_kg, trip.load, trip.discharge)
            for number, trip in enumerate(trips, 1)
        ),
    )


@dataclass
class _Trip:
    weight_kg: int
    load: int
    discharge: int


class _Leg:
    """Packs each box it accepts into a stack. Any call may restow freely, so that proves a plan exists."""

    def __init__(self, recipe: Recipe) -> None:
        self._room = max(1, recipe.stacks * recipe.tiers * recipe.fill_percent // 100)
        self._limit_kg = recipe.stack_limit_kg
        self._open_stacks = [(0, recipe.tiers)] * recipe.stacks

    def take(self, kg: int) -> bool:
        if not self._room:
            return False
        lightest_kg, free_tiers = self._open_stacks[0]
        if self._limit_kg is not None and lightest_kg + kg > self._limit_kg:
            return False
        heapq.heappop(self._open_stacks)
        if free_tiers > 1:
            heapq.heappush(self._open_stacks, (lightest_kg + kg, free_tiers - 1))
        self._room -= 1
        return True


class _Cargo:
    def __init__(self, recipe: Recipe) -> None:
        self._recipe = recipe
        self._random = Random(f"cargo {recipe.seed}")
        self._legs = {call: _Leg(recipe) for call in range(1, recipe.ports)}

    def trips(self) -> list[_Trip]:
        boxes = self._recipe.boxes
        return self._top_up_every_call() if boxes is None else self._share_between_calls(boxes)

    def _top_up_every_call(self) -> list[_Trip]:
        trips = []
        for call in self._legs:
            while trip := self._board(call):
                self._sail_on(trip)
                trips.append(trip)
            if len(trips) > MAX_CONTAINERS:
                raise StowageError(
                    f"That makes over {MAX_CONTAINERS:,} containers, which is the limit. "
                    "Choose fewer ports, a smaller bay or longer trips."
                )
        return trips

    def _share_between_calls(self, boxes: int) -> list[_Trip]:
        """Every box gets its first leg before any gets a second, so that the count is exact."""
        trips = []
        for index in range(boxes):
            trip = self._board(1 + index * len(self._legs) // boxes)
            if trip is None:
                raise StowageError(
                    f"{count_of(boxes, 'box')} do not fit this bay on {count_of(len(self._legs), 'leg')}. "
                    "Choose fewer boxes, or raise the fill or the stack limit."
                )
            trips.append(trip)
        for trip in self._random.sample(trips, boxes):
            self._sail_on(trip)
        return trips

    def _board(self, call: int) -> _Trip | None:
        recipe = self._recipe
        kg = self._random.randrange(recipe.lightest_kg, recipe.heaviest_kg + 1, recipe.weight_step_kg)
        return _Trip(kg, call, call + 1) if self._legs[call].take(kg) else None

    def _sail_on(self, trip: _Trip) -> None:
        """A trip ends early where the route ends or a leg is full."""
        longest = min(self._recipe.longest_trip or self._recipe.ports, self._recipe.ports - trip.load)
        wanted = trip.load + self._random.randint(min(self._recipe.shortest_trip, longest), longest)
        while trip.discharge < wanted and self._legs[trip.discharge].take(trip.weight_kg):
            trip.discharge += 1


def describe_cargo(voyage: Voyage) -> str:
    """'134 boxes over 8 ports; the fullest leg uses 43 of 48 slots.'"""
    fullest = max(leg.boxes for leg in leg_loads(voyage))
    return (
        f"{count_of(len(voyage.containers), 'box')} over {len(voyage.ports)} ports; "
        f"the fullest leg uses {fullest:,} of {count_of(voyage.bay.slot_count, 'slot')}."
    )
