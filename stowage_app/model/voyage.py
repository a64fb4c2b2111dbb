"""A voyage: the route, the ship or a lone bay, the cargo and the rules.

Calls count from 1, as in the file. Stacks and tiers are indexes from 0; text for people adds 1.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum
from functools import cached_property
from typing import Literal

from stowage_app.model.details import NO_DETAILS, Details
from stowage_app.model.extensible import Extensible
from stowage_app.model.layout import Layout, layout_of, row_at
from stowage_app.model.ship import STANDARD_HEIGHT_M, Hull, Ship, ShipBay, ShipStack
from stowage_app.model.slots import End, Slot, placed

Stowage = tuple[tuple[str, ...], ...]
"""The ship at one moment: for each stack, the ids of its boxes, bottom first. `placed` gives their slots."""

ON_ARRIVAL = 0
"""The `load` of a box that is on board when the ship reaches its first call."""

ON_BOARD = "On board"
"""What lists, tables and reports give as such a box's POL."""


class Stow(StrEnum):
    """Where a box may go."""

    ANYWHERE = ""
    DECK = "deck"
    HOLD = "hold"


@dataclass(frozen=True)
class Port(Extensible):
    """A call, with the price of a restow, of opening a hatch cover and of one move of crane delay.

    With 0 `cranes` no delay is counted.
    """

    code: str
    shift_fee_cents: int
    name: str = ""
    cover_fee_cents: int = 0
    cranes: int = 0
    delay_fee_cents: int = 0


@dataclass(frozen=True)
class Stack(Extensible):
    """A stack of a lone bay. It starts `base` tiers above the floor; its lowest `plugs` slots have plugs."""

    tiers: int
    max_weight_kg: int | None = None
    base: int = 0
    plugs: int = 0


@dataclass(frozen=True)
class Bay(Extensible):
    """A bay planned on its own, for boxes of one `length`. Stacks run from port to starboard."""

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

    @cached_property
    def layout(self) -> Layout:
        """The bay as a small ship, whose bay number is odd for 20 ft boxes and even for 40 ft."""
        shown = self.length // 20 if self.number is None else self.number
        number = shown if shown % 2 == (self.length == 20) else abs(shown - 1)
        stacks = tuple(map(self._ship_stack, range(len(self.stacks))))
        return Layout(Ship((ShipBay(number, stacks),)), lone_number=shown)

    def _ship_stack(self, index: int) -> ShipStack:
        stack, lever = self.stacks[index], self.lever(index)
        first = self.first_tier + 2 * stack.base
        return ShipStack(
            row=row_at(lever),
            first_tier=first,
            tiers=stack.tiers,
            lengths=(self.length,),
            max_weight_kg=stack.max_weight_kg if self.length == 40 else None,
            max_weight_20_kg=stack.max_weight_kg if self.length == 20 else None,
            plugs=tuple(range(first, first + 2 * min(stack.plugs, stack.tiers), 2)),
            tcg_m=lever * Decimal(str(self.row_pitch_m)) / 2,
        )


NO_BAY = Bay(())


@dataclass(frozen=True)
class Container(Extensible):
    """A box that is loaded at call `load` (0: on board on arrival) and discharged at call `discharge`.

    `reefer` means that it needs a plug, and `on_top` that nothing may stand above it. `length` is 20, 40
    or 45; in a lone bay it may be left 0, for the bay's own.
    """

    id: str
    weight_kg: int
    load: int
    discharge: int
    reefer: bool = False
    type: str = ""
    note: str = ""
    length: int = 0
    height_m: Decimal = STANDARD_HEIGHT_M
    stow: Stow = Stow.ANYWHERE
    on_top: bool = False
    details: Details = NO_DETAILS

    def aboard_leaving(self, call: int) -> bool:
        return self.load <= call < self.discharge


@dataclass(frozen=True)
class Rules(Extensible):
    """A tolerance of None turns the weight order off; without a `roll_fee_cents` every box must go.

    `trust_arrival` exempts what has not been lifted since arrival from the rules of its stack. It holds
    for a ship only. `ballast_fee_cents` is for a tonne carried out of a call.
    """

    weight_tolerance_kg: int | None = 0
    max_moment_tm: Decimal | None = None
    deck_weight_tolerance_kg: int | Literal["same"] | None = "same"
    trust_arrival: bool = True
    roll_fee_cents: int | None = None
    ballast_fee_cents: int = 0

    def tolerance_kg(self, on_deck: bool) -> int | None:
        deck = self.deck_weight_tolerance_kg
        return deck if on_deck and deck != "same" else self.weight_tolerance_kg


@dataclass(frozen=True)
class Pin(Extensible):
    """The box must leave `call` in the stack with index `stack`; with a `tier`, in that very slot."""

    container: str
    call: int
    stack: int
    tier: int | None = None
    end: End = End.WHOLE

    def holds_in(self, ids: tuple[str, ...]) -> bool:
        """`ids` is the pin's stack on leaving its call."""
        if self.tier is None:
            return self.container in ids
        return (self.container, self.tier, self.end) in placed(ids)


@dataclass(frozen=True)
class Locks(Extensible):
    """What stays as the plan has it: `bays` by their numbers, and every departure up to `until_call`."""

    bays: tuple[int, ...] = ()
    until_call: int = 0

    def __bool__(self) -> bool:
        return bool(self.bays or self.until_call)


@dataclass(frozen=True)
class Voyage(Extensible):
    """A route and its cargo, on a whole `ship` or else in one `bay`. It may be half-finished.

    No box may be put in a `blocked` slot. `number` is the voyage number that messages carry.
    """

    ports: tuple[Port, ...]
    bay: Bay = NO_BAY
    containers: tuple[Container, ...] = ()
    rules: Rules = Rules()
    arrival: Stowage = ()
    pins: tuple[Pin, ...] = ()
    name: str = ""
    currency: str = ""
    ship: Ship | None = None
    blocked: tuple[Slot, ...] = ()
    locks: Locks = Locks()
    number: str = ""
    route_guessed: bool = False

    @cached_property
    def layout(self) -> Layout:
        return self.bay.layout if self.ship is None else layout_of(self.ship)

    @cached_property
    def by_id(self) -> Mapping[str, Container]:
        return {box.id: box for box in self.containers}

    @cached_property
    def last_load_call(self) -> int:
        """The last call that loads, and at least the first: the hull is checked up to here."""
        return max(1, max((box.load for box in self.containers), default=1))

    @property
    def hull(self) -> Hull | None:
        return self.layout.ship.hull

    @property
    def trusts_arrival(self) -> bool:
        return self.ship is not None and self.rules.trust_arrival

    def length_of(self, box: Container) -> int:
        return box.length or self.bay.length

    @property
    def calls(self) -> range:
        return range(1, len(self.ports) + 1)

    @property
    def departure_calls(self) -> range:
        return range(1, len(self.ports))

    @property
    def arrival_stowage(self) -> Stowage:
        """The ship on reaching the first call, with an entry for each stack even when it is empty."""
        return self.arrival or self.layout.empty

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
