"""What must be said wherever a plan is shown or written."""

from stowage_app.model.units import count_of
from stowage_app.model.voyage import Voyage

HULL_NOTICE = "Trim, list, GM and strength are a planning check, not an approved stability calculation."


def notices(voyage: Voyage) -> list[str]:
    """What the plan rests on that is only guessed, and what it has not been checked for."""
    lines = []
    if dangerous := sum(bool(box.details.dangerous_goods) for box in voyage.containers):
        lines.append(f"Dangerous goods in {count_of(dangerous, 'box')}: segregation is not checked.")
    if voyage.ship is not None and voyage.ship.guessed:
        lines.append(
            "The ship is a guess from the slots in use: its slots, covers and plugs are unconfirmed."
        )
    if voyage.route_guessed:
        lines.append("The order of the calls and their fees are a guess.")
    return lines
