"""What each method can honour. It refuses any other rule by name, and so never ignores one.

A rule is a field of the voyage's values. A field that is new to the model is refused wherever it is set,
until it is listed here. This module loads no solver, so the window can ask before Solve is pressed.
"""

from collections.abc import Iterator, Sequence
from dataclasses import fields
from typing import Any

from stowage_app.model.voyage import Voyage
from stowage_app.solvers.methods import METHODS
from stowage_app.solvers.mip.kinds import MOST_PIECES, MOST_PLACINGS, piece_count, placing_count
from stowage_app.solvers.slot_mip.kinds import MOST_TERMS, term_count


def _fields(**by_class: str) -> frozenset[str]:
    return frozenset(f"{name}.{field}" for name, listed in by_class.items() for field in listed.split())


# A lone bay has no covers, no height limit and no tanks, so the fields for those change nothing in it.
_ONE_BAY = _fields(
    Voyage="ports bay containers rules arrival pins name currency number route_guessed",
    Port="code name shift_fee_cents cover_fee_cents cranes",
    Bay="stacks length row_pitch_m number first_tier",
    Stack="tiers max_weight_kg base plugs",
    Container="id weight_kg load discharge reefer type note length height_m details",
    Rules="weight_tolerance_kg max_moment_tm trust_arrival ballast_fee_cents",
    Pin="container call stack",
)
_SHIP = _ONE_BAY | _fields(
    Voyage="ship blocked",
    Port="delay_fee_cents",
    Ship="bays name call_sign guessed",
    ShipBay="number stacks apart section",
    ShipStack="row first_tier tiers covers lengths first_tier_45 steps max_height_m max_weight_kg "
    "max_weight_20_kg plugs tcg_m floor_m barred",
    Container="stow on_top",
    Rules="deck_weight_tolerance_kg roll_fee_cents",
    Pin="tier end",
)
_EVERYTHING = _SHIP | _fields(Voyage="locks", Ship="hull", Job="keep frozen")
_HONOURED = {
    "auto": _EVERYTHING,
    "search": _EVERYTHING,
    "mip": _SHIP,
    "slot-mip": _ONE_BAY,
    "ga1": _ONE_BAY,
    "ga2": _ONE_BAY,
}
_WORDS = {
    "Voyage.blocked": "blocked slots",
    "Voyage.locks": "locked bays or calls",
    "Job.frozen": "locked bays or calls",
    "Job.keep": "plan to stay close to",
    "Ship.hull": "hull limits",
    "Port.delay_fee_cents": "crane delay fee",
    "Container.stow": "deck-only or hold-only boxes",
    "Container.on_top": "over-height boxes",
    "Rules.deck_weight_tolerance_kg": "deck weight tolerance",
    "Rules.roll_fee_cents": "roll fee",
    "Pin.tier": "boxes locked in their slots",
    "Pin.end": "boxes locked in their slots",
}


def refusal(method_name: str, voyage: Voyage, *, keep: bool = False, frozen: bool = False) -> str:
    """Why the method cannot take this voyage, or "" if it can. Safe on a half-finished voyage.

    `keep` and `frozen` say whether the solve is to stay close to a plan, and to leave some stacks alone.
    """
    lacking = _lacking(_HONOURED.get(method_name, _ONE_BAY), voyage, keep, frozen)
    if "Voyage.ship" in lacking:
        reason = "plans one bay, not a whole ship"
    elif lacking:
        *others, last = dict.fromkeys(_WORDS.get(field, field) for field in lacking)
        reason = f"cannot honour this voyage's {' or '.join(filter(None, [', '.join(others), last]))}"
    elif not (reason := _too_large(method_name, voyage)):
        return ""
    advice = "" if method_name == "auto" else " Choose the Automatic method (auto)."
    return f"{METHODS[method_name].label} {reason}.{advice}"


def is_plain_bay(voyage: Voyage, *, keep: bool = False, frozen: bool = False) -> bool:
    """Whether the one-bay search and the piece model honour all of it. If not, it is planned as a ship."""
    return voyage.ship is None and not _lacking(_ONE_BAY, voyage, keep, frozen)


def _too_large(method_name: str, voyage: Voyage) -> str:
    if method_name == "slot-mip":
        size, most, unit = term_count(voyage), MOST_TERMS, "terms"
    elif method_name != "mip":
        return ""
    elif is_plain_bay(voyage):
        size, most, unit = piece_count(voyage), MOST_PIECES, "ways to place a box"
    else:
        size, most, unit = placing_count(voyage), MOST_PLACINGS, "ways to place a box"
    text = f"finds this voyage too large: it has about {round(size, -3):,} {unit}, and the limit is {most:,}"
    return text if size > most else ""


def _lacking(honoured: frozenset[str], voyage: Voyage, keep: bool, frozen: bool) -> list[str]:
    groups: list[Sequence[object]] = [[voyage], voyage.ports, [voyage.rules], voyage.containers, voyage.pins]
    if voyage.ship is None:
        groups += [[voyage.bay], voyage.bay.stacks]
    else:
        groups += [[voyage.ship], voyage.ship.bays, voyage.layout.stacks]
    asked = [name for name, used in (("Job.keep", keep), ("Job.frozen", frozen)) if used]
    in_use = [name for group in groups if group for name in _fields_set(group, honoured)]
    return in_use + [name for name in asked if name not in honoured]


def _fields_set(values: Sequence[Any], honoured: frozenset[str]) -> Iterator[str]:
    """The fields, other than those honoured, in which any of these values departs from the default."""
    for field in fields(values[0]):
        name = f"{type(values[0]).__name__}.{field.name}"
        if name in honoured or field.name == "extra":
            continue
        if any(getattr(value, field.name) != field.default for value in values):
            yield name
