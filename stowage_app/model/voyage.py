"""A voyage: the route, the bay, the cargo and the rules.

Calls count from 1, as in the file. Stacks and tiers are indexes from 0; text for people adds 1.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property

Stowage = tuple[tuple[str, ...], ...]
"""The bay at one moment: for each stack, the ids of its boxes, bottom first."""

ON_ARRIVAL = 0
"""The `load` of a box that is on board when the ship reaches its first call."""

ON_BOARD = "On board"
"""What lists, tables and reports give as such a box's POL."""


@dataclass(frozen=True, kw_only=True)
class Extensible:
    """Carries the keys of a file that this release does not know, so that saving keeps them."""

    extra: Mapping[str, object] = field(default_factory=dict, hash=False, repr=False)


@dataclass(frozen=True)
class Port(Extensible):
    code: str
    shift_fee_cents: int
    name: str = ""


@dataclass(frozen=True)
class Stack(Extensible):
    tiers: int
    max_weight_kg: int | None = None
    base: int = 0
    plugs: int = 0


@dataclass(frozen=True)
class Bay(Extensible):
    stacks: tuple[Stack, ...]
    length: int = 20
    row_pitch_m: Decimal = Decimal("2.5")
    number: int | None = None
    first_tier: int = 2

    @property
    def slot_count(self) -> int:
        return sum(stack.tiers for stack in self.stacks)

    @property
    def plug_count(self) -> int:
        return sum(min(stack.plugs, stack.tiers) for stack in self.stacks)

    @property
    def empty(self) -> Stowage:
        return ((),) * len(self.stacks)

    def lever(self, stack: int) -> int:
        """Distance of a stack from the centre line in half row pitches; negative to port."""
        return 2 * stack + 1 - len(self.stacks)


@dataclass(frozen=True)
class Container(Extensible):
    id: str
    weight_kg: int
    load: int
    discharge: int
    reefer: bool = False
    type: str = ""
    note: str = ""

    def aboard_leaving(self, call: int) -> bool:
        return self.load <= call < self.discharge


@dataclass(frozen=True)
class Rules(Extensible):
    weight_tolerance_kg: int | None = 0
    max_moment_tm: Decimal | None = None


@dataclass(frozen=True)
class Pin(Extensible):
    """The box must leave `call` in the stack with index `stack`."""

    container: str
    call: int
    stack: int


@dataclass(frozen=True)
class Voyage(Extensible):
    """May be half-finished: `find_problems` tells whether it is fit to solve."""

    ports: tuple[Port, ...]
    bay: Bay
    containers: tuple[Container, ...] = ()
    rules: Rules = Rules()
    arrival: Stowage = ()
    pins: tuple[Pin, ...] = ()
    name: str = ""
    currency: str = ""

    @cached_property
    def by_id(self) -> Mapping[str, Container]:
        return {box.id: box for box in self.containers}

    @property
    def calls(self) -> range:
        return range(1, len(self.ports) + 1)

    @property
    def departure_calls(self) -> range:
        return range(1, len(self.ports))

    @property
    def arrival_stowage(self) -> Stowage:
        """The bay on reaching the first call, with an entry for each stack even when it is empty."""
        return self.arrival or self.bay.empty

    def port(self, call: int) -> Port:
        return self.ports[call - 1]

    def call_label(self, call: int) -> str:
        """The port's code, with the call's number where the code alone would not tell which."""
        if call not in self.calls or not self.port(call).code:
            return f"call {call}"
        code = self.port(call).code
        repeated = sum(port.code == code for port in self.ports) > 1
        return f"{code} (call {call})" if repeated else code

    def aboard_leaving(self, call: int) -> list[Container]:
        return [box for box in self.containers if box.load <= call < box.discharge]


def pol_text(voyage: Voyage, call: int) -> str:
    return ON_BOARD if call == ON_ARRIVAL else voyage.call_label(call)
