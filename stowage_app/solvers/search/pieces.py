"""A piece packed into one integer, so that sorting a stack's pieces puts them in tier order."""

from stowage_app.solvers.jit import step
from stowage_app.solvers.search.records import Record

_LAST = 63


@step
def make_piece(box: Record, index: int, start: int, end: int) -> int:
    """Lowest go the earlier start, the later end, the lower arrival tier, and then the lower index."""
    tier = box.arrival_tier if start == 0 else 0
    return int(start << 48 | (_LAST - end) << 40 | tier << 32 | index << 16 | box.rank)


@step
def start_of(piece: int) -> int:
    return piece >> 48


@step
def end_of(piece: int) -> int:
    return _LAST - (piece >> 40 & _LAST)


@step
def box_of(piece: int) -> int:
    return piece >> 16 & 0xFFFF


@step
def rank_of(piece: int) -> int:
    return piece & 0xFFFF


@step
def are_alike(piece: int, other: int) -> bool:
    """The same span and weight."""
    return (piece ^ other) & ~(0xFFFF << 16) == 0
