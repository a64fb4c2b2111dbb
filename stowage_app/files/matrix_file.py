"""The benchmark format: ports N, tiers R, stacks C, then box counts by load and discharge port."""

import re

from stowage_app.model import limits
from stowage_app.model.errors import StowageError
from stowage_app.model.voyage import Bay, Container, Port, Stack, Voyage

_HEADER = re.compile(r"\s*+([a-z]++)\s*+:\s*+(\S*+)\s*+", re.IGNORECASE)
_SIZES = {
    "N": ("calls", limits.MAX_CALLS),
    "R": ("tiers", limits.MAX_TIERS),
    "C": ("stacks", limits.MAX_STACKS),
}
_MAX_LINES = 1000
_BOX_KG = 1000
_FEE_CENTS = 100


def is_matrix(text: str) -> bool:
    return re.match(r"\s*+(N|R|C|seed)\s*+:", text, re.IGNORECASE) is not None


def parse_matrix(text: str, name: str) -> Voyage:
    """Every box weighs 1 t and every restow costs 1."""
    sizes: dict[str, int] = {}
    rows: list[tuple[int, str]] = []
    lines = re.split(r"\r\n?|\n", text.rstrip(), maxsplit=_MAX_LINES)
    if len(lines) > _MAX_LINES:
        raise StowageError(f"it has over {_MAX_LINES:,} lines; the limit is {limits.MAX_CALLS} calls")
    for number, line in enumerate(lines, 1):
        if header := _HEADER.fullmatch(line):
            if (key := header[1].upper()) in _SIZES:
                sizes[key] = _size(key, header[2], number)
        elif line.strip():
            rows.append((number, line))
    if missing := [key for key in _SIZES if key not in sizes]:
        raise StowageError(f"the line '{missing[0]}:' with the number of {_SIZES[missing[0]][0]} is missing")
    calls = sizes["N"]
    if len(rows) != calls:
        raise StowageError(f"the matrix has {len(rows)} rows, but 'N:' says {calls}")
    counts = [_row(number, line, load, calls) for load, (number, line) in enumerate(rows, 1)]
    if (total := sum(map(sum, counts))) > limits.MAX_CONTAINERS:
        raise StowageError(f"it has {total:,} containers; the limit is {limits.MAX_CONTAINERS:,} containers")
    trips = [
        (a, b) for a, row in enumerate(counts, 1) for b, count in enumerate(row, 1) for _ in range(count)
    ]
    return Voyage(
        name=name,
        ports=tuple(Port(f"P{call}", _FEE_CENTS) for call in range(1, calls + 1)),
        bay=Bay((Stack(sizes["R"]),) * sizes["C"]),
        containers=tuple(Container(str(n), _BOX_KG, *trip) for n, trip in enumerate(trips, 1)),
    )


def _count(text: str, line: int) -> int:
    if not re.fullmatch(r"[0-9]{1,15}", text):
        raise StowageError(f"line {line}: '{text[:20]}' is not a whole number of 0 or more")
    return int(text)


def _size(key: str, text: str, line: int) -> int:
    things, most = _SIZES[key]
    size = _count(text, line)
    if not 1 <= size <= most:
        raise StowageError(f"line {line}: {size:,} {things}; the limit is from 1 to {most} {things}")
    return size


def _row(line: int, text: str, load: int, calls: int) -> list[int]:
    cells = text.split(maxsplit=calls)
    if len(cells) != calls:
        raise StowageError(f"line {line}: a row must have {calls} counts, one for each port")
    counts = [_count(cell, line) for cell in cells]
    for discharge, count in enumerate(counts[:load], 1):
        if count:
            raise StowageError(
                f"line {line}: boxes loaded at port {load} cannot be discharged at port {discharge}"
            )
    return counts
