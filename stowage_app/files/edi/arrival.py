"""A BAPLIE as the cargo on arrival: on a ship and a route that are given, or else guessed."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from stowage_app.files.collector import collector_paused
from stowage_app.files.edi.calls import guess_calls, with_calls
from stowage_app.files.edi.cells import Cell, Stowed, bundled, parse_cell, settle
from stowage_app.files.edi.oddities import Oddities
from stowage_app.files.edi.reading import Report, Reported, read_report
from stowage_app.files.edi.ship_guess import Pairing, guess_ship, pair_bays
from stowage_app.model.errors import StowageError, list_briefly
from stowage_app.model.layout import Layout, across, layout_of
from stowage_app.model.limits import MAX_BAYS, MAX_SHIP_STACKS, MAX_TIERS
from stowage_app.model.ship import Ship
from stowage_app.model.slots import Slot, pile_of, placed, stowage_of
from stowage_app.model.stack_rules import Rule, stack_breaches
from stowage_app.model.units import count_of
from stowage_app.model.voyage import Container, Port, Rules, Stowage, Voyage

NEW_RULES = Rules(weight_tolerance_kg=None, deck_weight_tolerance_kg=5_000, roll_fee_cents=10_000_00)
"""For a whole ship that comes with none."""

_NO_ORDER = Rules(weight_tolerance_kg=None, trust_arrival=False)
_RULES_OF_THE_SHIP = (Rule.LENGTH, Rule.HEIGHT, Rule.PLUG, Rule.STACK_WEIGHT)


class NoSuchSlots(StowageError):
    """Boxes stand where the ship has no slot. They can be left out."""

    def __init__(self, lines: list[str], ship: str) -> None:
        self.lines = lines
        heading = f"{ship or 'the ship'} has no slot for {count_of(len(lines), 'box')}:"
        super().__init__(list_briefly(heading, lines, len(lines)))


@dataclass(frozen=True)
class Arrival:
    """`misfits` names each box that has its slot in a given ship, but breaks one of that ship's limits."""

    voyage: Voyage
    warnings: list[str]
    misfits: list[str]


class LaidBaplie(NamedTuple):
    """The boxes are on board (`load` 0), and are discharged at calls of the voyage's own route."""

    boxes: tuple[Container, ...]
    stowage: Stowage
    warnings: list[str]


def lay_baplie(data: bytes, voyage: Voyage, after_call: int) -> LaidBaplie:
    """A terminal's BAPLIE of the departure from `after_call`, on this voyage's ship and route."""
    report = read_report(data)
    if report.is_load_list:
        raise StowageError(f"it is a {report.kind} with no positions, which is a load list")
    laid = _lay(replace(report, lost=[]), voyage.layout.ship, voyage.ports, after_call, skip_faulty=False)
    warnings = [*_other_ship(report, voyage.ship), *laid.warnings, *laid.misfits]
    return LaidBaplie(laid.voyage.containers, laid.voyage.arrival_stowage, warnings)


def arrival_of(
    report: Report, ship: Ship | None = None, ports: Sequence[Port] = (), *, skip_faulty: bool = False
) -> Arrival:
    """A new voyage. `skip_faulty` leaves out the boxes for which the ship has no slot."""
    laid, heading = _lay(report, ship, ports, 0, skip_faulty), report.heading
    used = laid.voyage.layout.ship
    voyage = replace(
        laid.voyage,
        ship=replace(
            used, name=heading.ship_name or used.name, call_sign=heading.call_sign or used.call_sign
        ),
        rules=NEW_RULES,
        name=f"{heading.ship_name or used.name} {heading.voyage_number}".strip(),
        number=heading.voyage_number,
        route_guessed=not ports,
        extra={"carrier": heading.carrier} if heading.carrier else {},
    )
    return Arrival(voyage, [*_other_ship(report, ship), *laid.warnings], laid.misfits)


def _other_ship(report: Report, ship: Ship | None) -> list[str]:
    theirs, ours = report.heading.ship_name, ship.name if ship else ""
    if theirs.upper().startswith(ours.upper()) or ours.upper().startswith(theirs.upper()):
        return []
    return [f"The BAPLIE is of {theirs}, but the ship it is laid on is called {ours}."]


@collector_paused()
def _lay(report: Report, ship: Ship | None, ports: Sequence[Port], after: int, skip_faulty: bool) -> Arrival:
    odd = Oddities()
    faulty = [
        f'{each.box.id or "a box"}: "{each.cell[:20]}" is not bay-row-tier' for each in _unreadable(report)
    ]
    boxes = bundled((each for each in report.boxes if not each.cell or parse_cell(each.cell)), odd)
    cells = [cell for each in boxes if (cell := parse_cell(each.cell))]
    pairing = _pairing_of(layout_of(ship)) if ship else pair_bays(cells)
    cargo = settle(boxes, lambda cell: _even(pairing.get((cell.bay, cell.on_deck))), odd)
    used = ship or _guessed([each for each in cargo if not each.adrift], pairing, faulty)
    slots, lacking = find_slots(
        layout_of(used), {each.box.id: each.cell for each in cargo if not each.adrift}
    )
    if (faulty := faulty + lacking) and not skip_faulty:
        raise NoSuchSlots(faulty, used.name)
    cargo = [each for each in cargo if each.adrift or each.box.id in slots]
    ports = tuple(ports) or guess_calls(report.heading, cargo)
    voyage = Voyage(ports, containers=tuple(with_calls(cargo, ports, after, odd)), rules=_NO_ORDER, ship=used)
    voyage = replace(voyage, blocked=_lost_slots(report, voyage.layout, odd))
    stacks = list(stowage_of(slots, len(voyage.layout.stacks)))
    for each in cargo:
        if each.adrift:
            slot = _find_room(voyage, stacks, each)
            moved = f"{each.box.id} from {each.cell}" if each.cell in cells else each.box.id
            odd.add(f"{each.adrift}; put in a free slot", f"{moved} to {voyage.layout.slot_code(slot)}")
    voyage = replace(voyage, arrival=tuple(stacks))
    warnings = [*report.warnings, *odd.lines(), *(f"Left out: {line}." for line in faulty)]
    return Arrival(voyage, warnings, misfits(voyage) if ship else [])


def _lost_slots(report: Report, layout: Layout, odd: Oddities) -> tuple[Slot, ...]:
    cells = {text: cell for text in report.lost if (cell := parse_cell(text))}
    for cell in cells.values():
        odd.add("Slots lost to over-size cargo, and blocked until you free them", str(cell))
    return tuple(find_slots(layout, cells)[0].values())


def _unreadable(report: Report) -> Iterator[Reported]:
    return (each for each in report.boxes if each.cell and parse_cell(each.cell) is None)


def _even(bay: int | None) -> int | None:
    return None if bay is None or bay % 2 else bay


def _pairing_of(layout: Layout) -> Pairing:
    return {
        (number, layout.on_deck[stack]): bay.number
        for bay, stacks in zip(layout.ship.bays, layout.bays, strict=True)
        for stack in stacks
        for number in ((bay.number,) if bay.number % 2 else range(bay.number - 1, bay.number + 2))
    }


def _guessed(cargo: list[Stowed], pairing: Pairing, faulty: list[str]) -> Ship:
    if not cargo:
        raise StowageError(
            list_briefly("no position in it can be read:", faulty)
            if faulty
            else "it has no box in a slot to guess a ship from; give it a ship profile"
        )
    if (bays := len(set(pairing.values()))) > MAX_BAYS:
        raise StowageError(f"its slots need a ship of {bays} bays; the limit is {MAX_BAYS} bays")
    ship = guess_ship(cargo, pairing)
    stacks = layout_of(ship).stacks
    if len(stacks) > MAX_SHIP_STACKS:
        widest = max((each.cell for each in cargo), key=lambda cell: cell.row)
        raise StowageError(
            f"slots out to {widest} need {len(stacks):,} stacks; the limit is {MAX_SHIP_STACKS:,} stacks"
        )
    if any(stack.tiers > MAX_TIERS for stack in stacks):
        highest = max((each.cell for each in cargo), key=lambda cell: cell.tier)
        raise StowageError(f"slot {highest} is too high: the limit is {MAX_TIERS} tiers a stack")
    return ship


def find_slots(layout: Layout, cells: dict[str, Cell]) -> tuple[dict[str, Slot], list[str]]:
    """The slot of each box that has one in this ship, and a line for each that has none."""
    slots, lacking = {}, []
    for box, cell in sorted(cells.items(), key=lambda item: item[1]):
        slot = layout.find_slot(str(cell))
        if slot is not None and layout.has_slot(slot):
            slots[box] = slot
        else:
            lacking.append(f"{box} in {cell}: {_why_no_slot(layout, cell, slot)}")
    return slots, lacking


def _why_no_slot(layout: Layout, cell: Cell, slot: Slot | None) -> str:
    where = "on deck" if cell.on_deck else "in the hold"
    if slot is not None:
        stack = layout.stacks[slot.stack]
        top = f"the stack ends at tier {stack.tier_number(stack.tiers - 1):02d}"
        return top if slot.tier >= stack.tiers else "the hull takes that place"
    if any(layout.find_slot(str(cell._replace(tier=cell.tier + up))) for up in range(2, 22, 2)):
        return "the stack starts higher"
    return f"there is no row {cell.row:02d} {where} in bay {cell.bay:02d}"


def misfits(voyage: Voyage) -> list[str]:
    """What on arrival breaks a limit of the ship: lengths, plugs, heights and stack weights."""
    strict, layout, lines = replace(voyage, rules=_NO_ORDER, blocked=()), voyage.layout, []
    for stack, ids in enumerate(voyage.arrival):
        for breach in stack_breaches(strict, stack, ids) if ids else ():
            if breach.rule in _RULES_OF_THE_SHIP:
                whole = f"{layout.stack_label(stack)} ({', '.join(ids)}): "
                lines.append(f"Does not fit: {'' if breach.container else whole}{breach.text}.")
    return lines


def _find_room(voyage: Voyage, stacks: list[tuple[str, ...]], each: Stowed) -> Slot:
    """Puts the box on top of the nearest stack where it keeps every rule, on deck if it can."""
    layout, box = voyage.layout, each.box
    trusting = replace(voyage, rules=replace(_NO_ORDER, trust_arrival=True))

    def distance(stack: int) -> tuple[int, ...]:
        bays = abs(layout.bay_number(layout.bay_of[stack]) - each.cell.bay) // 2
        return not layout.on_deck[stack], bays, abs(across(layout.stacks[stack].row) - across(each.cell.row))

    for stack in sorted(range(len(stacks)), key=distance):
        there = placed(stacks[stack])
        for end in layout.ends_for(stack, box.length):
            tier = max([layout.lowest_tier(stack, end), *(low + 1 for _, low, taken in there if taken & end)])
            pile = pile_of([*there, (box.id, tier, end)])
            if layout.has_slot(Slot(stack, tier, end)) and not stack_breaches(
                trusting, stack, pile, stacks[stack]
            ):
                stacks[stack] = pile
                return Slot(stack, tier, end)
    why = each.adrift[0].lower() + each.adrift[1:]
    raise StowageError(f"{box.id} in {each.cell}: {why}, and the ship has no free slot for it")
