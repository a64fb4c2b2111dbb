"""Warnings about a message, gathered by kind so that a fault that many boxes share takes one line."""

from collections import defaultdict

from stowage_app.model.units import count_of

_MOST_NAMED = 20


class Oddities:
    def __init__(self) -> None:
        self._places: defaultdict[str, list[str]] = defaultdict(list)

    def add(self, what: str, place: str) -> None:
        """`what` says what is odd and what was made of it; `place` names the slot and the box."""
        self._places[what].append(place)

    def lines(self) -> list[str]:
        return [_line(what, places) for what, places in self._places.items()]


def _line(what: str, places: list[str]) -> str:
    count = f" ({count_of(len(places), 'time')})" if len(places) > 3 else ""
    more = f"; and {len(places) - _MOST_NAMED:,} more" if len(places) > _MOST_NAMED else ""
    return f"{what}{count}: {'; '.join(places[:_MOST_NAMED])}{more}."
