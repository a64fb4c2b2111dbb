"""The calls of a BAPLIE's cargo. The message names only its own port and the next."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import combinations, permutations

from stowage_app.files.edi.cells import Stowed
from stowage_app.files.edi.oddities import Oddities
from stowage_app.files.edi.reading import Heading
from stowage_app.files.lists.ports import PortFinder, well_known_port
from stowage_app.model.errors import StowageError
from stowage_app.model.limits import MAX_CALLS
from stowage_app.model.units import count_of
from stowage_app.model.voyage import Container, Port

SHIFT_FEE_CENTS = 100_00
COVER_FEE_CENTS = 50_00
UNKNOWN_PORT = "NEXT"
_NO_PORT = re.compile(r"|.*[*?].*|(..)?OPT|X+|Z+|TB[ADN]|UNSET|UNKNOWN")


def new_port(code: str) -> Port:
    """With fees that stand in until the planner gives the real ones."""
    known = well_known_port(code)
    return Port(code, SHIFT_FEE_CENTS, known[1] if known else "", COVER_FEE_CENTS)


def is_open(pod: str) -> bool:
    """Blank, or an option such as XXOPT."""
    return _NO_PORT.fullmatch(pod) is not None


def same_port(code: str) -> str:
    """One code for a port that has several."""
    known = well_known_port(code)
    return known[0] if known else code


def guess_calls(heading: Heading, cargo: Sequence[Stowed]) -> tuple[Port, ...]:
    """The plan's own port if boxes are for it, the next port, then the order that buries the fewest boxes."""
    pods = Counter(each.pod for each in cargo)
    spelling: dict[str, str] = {}
    for code in (*(pod for pod, _ in pods.most_common()), heading.port, heading.next_port):
        if not is_open(code):
            spelling.setdefault(same_port(code), code)
    port_of = {code: spelling.get(same_port(code), "") for code in (*pods, heading.port, heading.next_port)}
    discharging = list(dict.fromkeys(filter(None, (port_of[pod] for pod, _ in pods.most_common()))))
    own, following = port_of[heading.port], port_of[heading.next_port]
    first = list(dict.fromkeys(filter(None, [own if own in discharging else "", following])))
    rest = [code for code in discharging if code not in first]
    if len(first) + len(rest) > MAX_CALLS:
        raise StowageError(f"its cargo is for {len(first) + len(rest)} ports; the limit is {MAX_CALLS} calls")
    codes = first + _unburied(rest, _above(cargo, port_of), (first or [own])[-1])
    if len(codes) < 2 and own and own not in codes:
        codes.insert(0, own)
    codes += [UNKNOWN_PORT, f"{UNKNOWN_PORT}2"][: max(2 - len(codes), 0)]
    return tuple(map(new_port, codes))


def _above(cargo: Iterable[Stowed], port_of: dict[str, str]) -> Counter[tuple[str, str]]:
    """How many boxes for one port stand over boxes for another, in their stack or over their hold."""
    columns = defaultdict(list)
    for each in cargo:
        for bay, row, tier in each.cell.halves:
            columns[bay, row].append((tier, port_of[each.pod]))
    above: Counter[tuple[str, str]] = Counter()
    for column in columns.values():
        beneath: set[str] = set()
        for _, port in sorted(column):
            above.update((port, lower) for lower in beneath)
            beneath.add(port)
    return above


def _unburied(ports: list[str], above: Counter[tuple[str, str]], last: str) -> list[str]:
    """Takes the ports that lie on top first, then moves one port at a time while that buries fewer.

    Where the stowage does not tell, the ship stays in the country of its `last` port, or else keeps to the
    order of `ports`.
    """

    def buried(order: list[str]) -> int:
        return sum(above[later, sooner] for sooner, later in combinations(order, 2))

    order, waiting = list[str](), ports.copy()
    while waiting:
        burdens = [
            (sum(above[other, port] for other in waiting if other != port), port[:2] != last[:2])
            for port in waiting
        ]
        order.append(last := waiting.pop(burdens.index(min(burdens))))
    fewest, improved = buried(order), True
    while improved:
        improved = False
        for old, new in permutations(range(len(order)), 2):
            tried = order.copy()
            tried.insert(new, tried.pop(old))
            if (count := buried(tried)) < fewest:
                order, fewest, improved = tried, count, True
    return order


def with_calls(cargo: Sequence[Stowed], ports: Sequence[Port], after: int, odd: Oddities) -> list[Container]:
    """Each box leaves at the first call of its POD after call `after`; with no POD, at the last call."""
    finder = PortFinder(ports)
    pods = Counter(each.pod for each in cargo)
    call_of = {pod: next((call for call in finder.calls(pod) if call > after), 0) for pod in pods}
    if lacking := [pod for pod in pods if not call_of[pod] and not is_open(pod)]:
        first = {each.pod: each for each in reversed(cargo)}
        named = (
            f"{pod[:25]} ({count_of(pods[pod], 'box')}, as in {first[pod].cell})"
            for pod in lacking[:MAX_CALLS]
        )
        route = ", ".join(port.code for port in ports[after:])
        raise StowageError(f"it has cargo for {', '.join(named)}, but the calls are {route}")
    boxes = []
    for box, cell, pod, _ in cargo:
        if call_of[pod]:
            boxes.append(replace(box, discharge=call_of[pod]))
        else:
            odd.add(
                "No definite discharge port; kept on board to the last call", f"{cell} {box.id} {pod}".strip()
            )
            boxes.append(replace(box, discharge=len(ports), details=replace(box.details, open_pod=pod)))
    return boxes
