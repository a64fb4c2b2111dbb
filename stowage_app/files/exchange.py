"""Terminals' and ships' files into a voyage: the steps that the command and the window share."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from stowage_app.files.edi.arrival import NEW_RULES, Arrival, NoSuchSlots, arrival_of, find_slots, misfits
from stowage_app.files.edi.calls import COVER_FEE_CENTS, SHIFT_FEE_CENTS, UNKNOWN_PORT, new_port
from stowage_app.files.edi.cells import parse_cell
from stowage_app.files.edi.reading import Report, read_report
from stowage_app.files.edi.syntax import is_edi
from stowage_app.files.lists.ports import PortFinder
from stowage_app.model.errors import StowageError
from stowage_app.model.layout import layout_of
from stowage_app.model.limits import MAX_CALLS
from stowage_app.model.notices import notices
from stowage_app.model.recap import totals
from stowage_app.model.ship import Ship
from stowage_app.model.slots import slots_by_id, stowage_of
from stowage_app.model.units import count_of, format_money, format_weight
from stowage_app.model.voyage import ON_ARRIVAL, Port, Voyage
from stowage_app.model.voyage_edits.arrival import without_void_pins
from stowage_app.model.voyage_edits.route import add_call, move_calls, remove_call
from stowage_app.model.voyage_edits.ship import with_ship


@contextmanager
def importing(path: Path) -> Iterator[None]:
    """Puts the file's name in front of what is wrong with it."""
    try:
        yield
    except StowageError as error:
        error.args = (f"Cannot import {path.name}: {error}.",)
        raise


def bay_plan_in(data: bytes) -> Report | None:
    """None for a load list in EDI, and for what is not EDI at all."""
    report = read_report(data) if is_edi(data) else None
    return None if report is None or report.is_load_list else report


def empty_voyage(ship: Ship) -> Voyage:
    return Voyage((), rules=NEW_RULES, name=ship.name, ship=ship)


def with_bay_plan(into: Voyage, report: Report, *, skip_faulty: bool = False) -> Arrival:
    """The BAPLIE takes the place of the cargo on board. A ship or a route that `into` lacks is guessed."""
    arrival = arrival_of(report, into.ship, into.ports, skip_faulty=skip_faulty)
    new = arrival.voyage
    if not into.ports and not into.ship:
        return arrival
    to_load = tuple(box for box in into.containers if box.load != ON_ARRIVAL and box.id not in new.by_id)
    kept = with_ship(replace(into, containers=to_load, arrival=()), new.layout.ship)
    merged = replace(
        kept,
        ports=new.ports,
        containers=new.containers + kept.containers,
        arrival=new.arrival,
        blocked=tuple(dict.fromkeys(kept.blocked + new.blocked)),
        rules=into.rules if into.ship else new.rules,
        name=into.name if into.ports and into.name else new.name,
        number=into.number or new.number,
        route_guessed=into.route_guessed or new.route_guessed,
        extra={**new.extra, **into.extra},
    )
    return replace(arrival, voyage=without_void_pins(merged))


def on_ship(voyage: Voyage, ship: Ship, *, skip_faulty: bool = False) -> Arrival:
    """The cargo on board keeps its bay-row-tier numbers. `skip_faulty` leaves out boxes that lose theirs."""
    codes = {box: voyage.layout.slot_code(slot) for box, slot in slots_by_id(voyage.arrival).items()}
    cells = {box: cell for box, code in codes.items() if (cell := parse_cell(code))}
    slots, lacking = find_slots(layout_of(ship), cells)
    if lacking and not skip_faulty:
        raise NoSuchSlots(lacking, ship.name)
    if (old := voyage.ship) and (old.guessed or (old.call_sign and not ship.call_sign)):
        # A profile is of a class of ships; messages must still name this one.
        ship = replace(ship, name=old.name or ship.name, call_sign=old.call_sign or ship.call_sign)
    staying = tuple(box for box in voyage.containers if box.id in slots or box.id not in codes)
    moved = with_ship(replace(voyage, containers=staying, arrival=()), ship)
    moved = replace(moved, arrival=stowage_of(slots, len(moved.layout.stacks)) if slots else ())
    return Arrival(moved, [f"Left out: {line}." for line in lacking], misfits(moved))


def on_route(voyage: Voyage, codes: Sequence[str]) -> Voyage:
    """A call that the voyage has already keeps its fees and its cargo."""
    if not 2 <= len(codes) <= MAX_CALLS:
        raise StowageError(f"A route has from 2 to {MAX_CALLS} calls, not {len(codes):,}.")
    finder, route = PortFinder(voyage.ports), list[int | Port]()
    for code in codes:
        known = [call for call in finder.calls(code) if call]
        unused = next((call for call in known if call not in route), None)
        route.append(unused or (voyage.port(known[0]) if known else new_port(code)))
    busy = {call for box in voyage.containers for call in (box.load, box.discharge)}
    if dropped := [voyage.call_label(call) for call in voyage.calls if call in busy and call not in route]:
        raise StowageError(f"The route leaves out {', '.join(dropped)}, where the voyage has cargo.")
    staying = [call for call in voyage.calls if call in route]
    for call in reversed(voyage.calls):
        voyage = voyage if call in route else remove_call(voyage, call, new_pol=None, new_pod=None)
    for place, stop in enumerate(route, 1):
        if isinstance(stop, Port):
            voyage = add_call(voyage, stop, place)
        else:
            now = place + staying.index(stop)
            staying.remove(stop)
            voyage = voyage if now == place else move_calls(voyage, [now], place)
    return replace(voyage, route_guessed=False)


def guesses(voyage: Voyage) -> list[str]:
    """What a voyage made from a BAPLIE rests on that the BAPLIE did not say."""
    lines, ship, codes = [], voyage.layout.ship, [port.code for port in voyage.ports]
    if ship.guessed:
        lines.append(
            f"The ship is a guess from the slots in use: {ship_summary(voyage)}. It has room above and "
            "beside the cargo, plugs in the lowest three tiers on deck, and no weight or height limits."
        )
    if voyage.route_guessed:
        unknown = f" {UNKNOWN_PORT} stands for a port that the file does not name." * (UNKNOWN_PORT in codes)
        lines.append(f"The order of the calls is a guess from the stowage: {', '.join(codes)}.{unknown}")
    fees = {(port.shift_fee_cents, port.cover_fee_cents) for port in voyage.ports}
    if (SHIFT_FEE_CENTS, COVER_FEE_CENTS) in fees and not voyage.currency:
        restow, cover = format_money(SHIFT_FEE_CENTS), format_money(COVER_FEE_CENTS)
        lines.append(f"The fees are stand-ins: {restow} a restow and {cover} a hatch cover.")
    if voyage.rules == NEW_RULES:
        lines.append(
            f"On deck a box may be up to {format_weight(NEW_RULES.tolerance_kg(True) or 0)} heavier than one "
            f"beneath it, and a box left ashore costs {format_money(NEW_RULES.roll_fee_cents or 0)}."
        )
    return lines


def unchecked(voyage: Voyage) -> list[str]:
    """The notices that `guesses` does not give at greater length."""
    return notices(replace(voyage, ship=replace(voyage.layout.ship, guessed=False), route_guessed=False))


def ship_summary(voyage: Voyage) -> str:
    layout = voyage.layout
    plugs = sum(len(stack.plugs) for stack in layout.stacks)
    covers = count_of(len(layout.covers), "hatch cover")
    return f"{count_of(len(layout.bays), 'bay')}, {layout.teu:,} TEU, {covers}, {count_of(plugs, 'plug')}"


def cargo_summary(voyage: Voyage) -> str:
    """Of the cargo on board, to check against the sender's totals."""
    aboard = totals(voyage, (box for box in voyage.containers if box.load == ON_ARRIVAL))
    sizes = f"{count_of(aboard.boxes, 'box')}, {aboard.teu:,} TEU, {format_weight(aboard.weight_kg)}"
    return f"{sizes}, {count_of(aboard.reefers, 'live reefer')}"
