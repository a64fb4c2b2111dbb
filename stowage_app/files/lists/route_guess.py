"""Working out a route from the POLs and PODs of a list."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from stowage_app.files.lists.gazetteer import well_known_port
from stowage_app.files.lists.ports import PortFinder, is_on_board, looks_like_port, name_parts, split_call
from stowage_app.files.lists.text_keys import key_of
from stowage_app.model.errors import StowageError
from stowage_app.model.limits import MAX_CALLS
from stowage_app.model.voyage import Port

_FEE_CENTS = 100
_MAX_SPELLINGS = 10 * MAX_CALLS

Trips = Mapping[tuple[str, str], int]
"""How many rows go from each POL to each POD, in the order of the list."""


class GuessedRoute(NamedTuple):
    ports: tuple[Port, ...]
    doubt: str = ""
    """Why the order is a guess, if it is."""


def guess_route(trips: Trips) -> GuessedRoute:
    spellings = [text for text in dict.fromkeys(text for trip in trips for text in trip) if key_of(text)]
    spellings = [text for text in spellings if not is_on_board(text)]
    _check_count(len(spellings), _MAX_SPELLINGS)
    numbered = [split_call(text) for text in spellings]
    if numbered and all(call for _, call in numbered):
        return _numbered_route({call: name for name, call in numbered if call})
    ports = _distinct_ports(name or text for text, (name, _) in zip(spellings, numbered, strict=True))
    finder = PortFinder(ports)
    legs: Counter[tuple[int, int]] = Counter()
    for (pol, pod), rows in trips.items():
        start, end = finder.calls(pol), finder.calls(pod)
        if start and end and start[0] and end[0] and start != end:
            legs[start[0] - 1, end[0] - 1] += rows
    order, doubt = _ordered(ports, legs)
    _check_count(len(order), MAX_CALLS)
    return GuessedRoute(tuple(ports[index] for index in order), doubt)


def _check_count(count: int, most: int) -> None:
    if count > most:
        raise StowageError(
            f"The list needs a route of more than {MAX_CALLS} calls; the limit is {MAX_CALLS} calls."
        )


def _numbered_route(codes: dict[int, str]) -> GuessedRoute:
    _check_count(max(codes), MAX_CALLS)
    return GuessedRoute(
        tuple(Port(codes.get(call) or f"P{call}", _FEE_CENTS) for call in range(1, max(codes) + 1))
    )


def _distinct_ports(texts: Iterable[str]) -> list[Port]:
    """One port for all the ways it is written, in the order in which they first appear."""
    spellings = list(texts)
    ports: list[Port] = []
    for text in sorted(spellings, key=lambda text: (not looks_like_port(text), not text.isupper())):
        if not PortFinder(ports).calls(text):
            ports.append(_new_port(text))
            _check_count(len(ports), MAX_CALLS)
    finder = PortFinder(ports)
    return [
        ports[call - 1] for call in dict.fromkeys(call for text in spellings for call in finder.calls(text))
    ]


def _new_port(text: str) -> Port:
    known = well_known_port(text) or next(filter(None, map(well_known_port, name_parts(text))), None)
    if known:
        return Port(known[0], _FEE_CENTS, known[1])
    return Port(text.replace(" ", "") if looks_like_port(text) else text, _FEE_CENTS)


def _ordered(ports: list[Port], legs: Counter[tuple[int, int]]) -> tuple[list[int], str]:
    waiting, order, doubt = list(range(len(ports))), list[int](), ""
    if all(re.fullmatch(r"\D*\d{1,3}", port.code) for port in ports):
        waiting.sort(key=lambda index: int(re.sub(r"\D", "", ports[index].code)))
    while waiting:
        inbound = {port: sum(legs[other, port] for other in waiting) for port in waiting}
        free = [port for port in waiting if inbound[port] == min(inbound.values())]
        if len(free) > 1 and not doubt:
            doubt = (
                f"nothing in the list says whether {ports[free[0]].code} comes before {ports[free[1]].code}"
            )
        # Among equals, ports that load come before ports that only discharge.
        order.append(max(free, key=lambda port: any(start == port for start, _ in legs)))
        waiting.remove(order[-1])
    if again := [port for port in order if any(legs[later, port] for later in order[order.index(port) :])]:
        doubt = f"boxes go both ways, so the ship is taken to call at {ports[again[0]].code} twice"
    return order + again, doubt
