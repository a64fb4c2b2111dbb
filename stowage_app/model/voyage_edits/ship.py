"""Edits of a ship's bays. Boxes, pins and blocked slots stay with their bay-row-tier numbers."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from stowage_app.model import limits
from stowage_app.model.errors import StowageError
from stowage_app.model.layout import across
from stowage_app.model.ship import STANDARD_HEIGHT_M, Ship, ShipBay, ShipStack, is_on_deck
from stowage_app.model.size_types import size_type
from stowage_app.model.slot_map import SlotMap
from stowage_app.model.voyage import NO_BAY, Container, Voyage
from stowage_app.model.voyage_edits.arrival import with_arrival, without_void_pins
from stowage_app.model.voyage_edits.bounds import check_count, check_ship_bay

_FIRST_BAY = ShipBay(
    2, tuple(ShipStack(row, tier, 4, covers=("A",)) for tier in (2, 82) for row in (4, 2, 1, 3))
)


def with_ship(voyage: Voyage, ship: Ship) -> Voyage:
    """The same cargo on another ship. A box whose slot is gone stays in the list, without one."""
    check_count(len(ship.bays), limits.MAX_BAYS, "bays")
    check_count(sum(len(bay.stacks) for bay in ship.bays), limits.MAX_SHIP_STACKS, "stacks")
    moved = replace(voyage, ship=ship, bay=NO_BAY)
    slots = SlotMap(voyage.layout, moved.layout)
    locked = {slots.renumbered.get(number, number) for number in voyage.locks.bays}
    moved = replace(
        moved,
        containers=voyage.containers if voyage.ship else tuple(_sized(voyage, b) for b in voyage.containers),
        pins=tuple(filter(None, map(slots.pin, voyage.pins))),
        blocked=tuple(filter(None, map(slots.slot, voyage.blocked))),
        locks=replace(voyage.locks, bays=tuple(bay.number for bay in ship.bays if bay.number in locked)),
    )
    return without_void_pins(with_arrival(moved, slots.stowage(voyage.arrival)))


def as_ship(voyage: Voyage) -> Voyage:
    """A lone bay becomes the first bay of a ship."""
    if not voyage.layout.stacks:
        raise StowageError("The bay needs a stack before it can become a ship.")
    return with_ship(voyage, voyage.layout.ship)


def ship_alone(voyage: Voyage) -> Voyage:
    """What a saved ship's file holds: the ship and its rules, with no route and no cargo."""
    ship = voyage.layout.ship
    return Voyage((), ship=ship, rules=voyage.rules, name=ship.name, currency=voyage.currency)


def change_ship(voyage: Voyage, **fields: Any) -> Voyage:
    """Name, call sign, hull, or whether it is a guess."""
    return replace(voyage, ship=replace(voyage.layout.ship, **fields))


def update_bays(voyage: Voyage, changes: Mapping[int, ShipBay]) -> Voyage:
    """The keys are indexes into `Ship.bays`."""
    for bay in changes.values():
        check_ship_bay(bay)
    return _with_bays(voyage, [changes.get(index, bay) for index, bay in enumerate(voyage.layout.ship.bays)])


def change_ship_bay(voyage: Voyage, index: int, **fields: Any) -> Voyage:
    """Number, hull section, or whether it lies apart from the bay before."""
    bays = voyage.layout.ship.bays
    bay = replace(bays[index], **fields)
    if bay.number != bays[index].number:
        _require_room(bay.number, bays[:index], bays[index + 1 :])
    return update_bays(voyage, {index: bay})


def insert_bay(voyage: Voyage, like: int, *, plain: bool = False) -> tuple[Voyage, int]:
    """A copy of a bay in the first gap in the numbers aft of it, and its index.

    A `plain` one is box-shaped and takes both lengths; it keeps the limits, and has one cover and no plugs.
    """
    if not (bays := list(voyage.layout.ship.bays)):
        return _with_bays(voyage, [_FIRST_BAY]), 0
    model = replace(bays[like], stacks=_boxed(bays[like].stacks)) if plain else bays[like]
    two_ends = plain or model.number % 2 == 0
    for index in range(like + 1, len(bays) + 1):
        number = max(_sections(bays[index - 1].number)) + 2 + two_ends
        if index == len(bays) or max(_sections(number)) < min(_sections(bays[index].number)):
            break
    bay = replace(model, number=number, apart=False, section=bays[index - 1].section)
    check_ship_bay(bay)
    return _with_bays(voyage, [*bays[:index], bay, *bays[index:]]), index


def copy_shape(voyage: Voyage, source: int, targets: Iterable[int]) -> Voyage:
    """Gives other bays the stacks of `source`."""
    bays = voyage.layout.ship.bays
    return update_bays(voyage, {index: replace(bays[index], stacks=bays[source].stacks) for index in targets})


def remove_bay(voyage: Voyage, index: int) -> Voyage:
    bays = voyage.layout.ship.bays
    if len(bays) == 1:
        raise StowageError("A ship needs at least one bay.")
    return _with_bays(voyage, bays[:index] + bays[index + 1 :])


def _with_bays(voyage: Voyage, bays: Sequence[ShipBay]) -> Voyage:
    return with_ship(voyage, replace(voyage.layout.ship, bays=tuple(bays)))


def _sections(number: int) -> tuple[int, ...]:
    """The 20 ft bay numbers that a bay takes up."""
    return (number,) if number % 2 else (number - 1, number + 1)


def _require_room(number: int, forward: Sequence[ShipBay], aft: Sequence[ShipBay]) -> None:
    if forward and max(_sections(forward[-1].number)) >= min(_sections(number)):
        raise StowageError(f"Bay {number:02d} does not lie aft of bay {forward[-1].number:02d}.")
    if aft and min(_sections(aft[0].number)) <= max(_sections(number)):
        raise StowageError(f"Bay {number:02d} does not lie forward of bay {aft[0].number:02d}.")


def _boxed(stacks: Sequence[ShipStack]) -> tuple[ShipStack, ...]:
    boxed: list[ShipStack] = []
    # With no cover, a plan would work the hold straight through the cargo on deck.
    covers = ("A",) if len(set(map(is_on_deck, stacks))) == 2 else ()
    for deck in (False, True):
        level = [stack for stack in stacks if is_on_deck(stack) == deck]
        if level:
            tallest = max(level, key=lambda stack: stack.tiers)
            bare = replace(tallest, covers=covers, plugs=(), steps=(0, 0), lengths=(20, 40), barred=())
            rows = {stack.row: stack.tcg_m for stack in sorted(level, key=lambda stack: across(stack.row))}
            boxed += (replace(bare, row=row, tcg_m=tcg) for row, tcg in rows.items())
    return tuple(boxed)


def _sized(voyage: Voyage, box: Container) -> Container:
    """A lone bay needs neither the length nor the height of its boxes; a ship needs both."""
    by_type = size_type(box.type).height_m if box.height_m == STANDARD_HEIGHT_M else None
    return replace(box, length=voyage.length_of(box), height_m=by_type or box.height_m)
