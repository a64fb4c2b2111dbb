"""The search's state as NumPy records, which compiled steps pass around as single pointers.

Leg `n` runs from call `n` to the next. A piece that starts at call 0 is a box still in its arrival slot.
A piece is packed into one integer, so that sorting a stack's pieces puts them in tier order.
"""

from typing import Any, NamedTuple

import numpy as np
from numba.cpython.unsafe.numbers import trailing_zeros

from stowage_app.model.limits import MAX_CALLS, MAX_STACKS, MAX_TIERS
from stowage_app.solvers.jit import step

Record = Any
Records = Any

CALLS = MAX_CALLS + 2
NO_STACK = -1
NO_LIMIT = 2**62
MOST_REMOVED = 256
MOST_RUINED_STACKS = 4
STACKS_A_WORD = 63
_LAST = 63

BOX = np.dtype(
    [
        ("kg", "i8"),
        # Boxes with the same weight and trip are of one kind. Urgency multiplies what their trouble costs.
        ("kind", "i4"),
        ("urgency", "f8"),
        ("load", "i4"),
        ("discharge", "i4"),
        # Weights are compared by rank, which is small enough to travel inside a piece.
        ("rank", "i4"),
        ("heaviest_above", "i4"),
        ("lightest_beneath", "i4"),
        ("arrival_stack", "i2"),
        ("arrival_tier", "i2"),
        ("reefer", "?"),
        ("pinned", "?"),
        ("pinned_stack", "i2", (CALLS,)),
    ],
    align=True,
)

# Bit `n` of `ends` says that a piece ends at call `n`. With no bits set, the box is waiting for a place.
ITINERARY = np.dtype([("ends", "i8"), ("stack_until", "i2", (CALLS,))], align=True)

STACK = np.dtype(
    [
        ("number", "i4"),
        ("tiers", "i4"),
        ("plugs", "i4"),
        ("max_kg", "i8"),
        # Stacks of one group may trade places. `place` is where in the bay this one now stands.
        ("group", "i4"),
        ("place", "i4"),
        ("best_place", "i4"),
        ("lever", "i8"),
        ("height", "i1", (CALLS,)),
        ("untouched", "i1", (CALLS,)),
        ("kg", "i8", (CALLS,)),
        ("pieces", "i8", (CALLS, MAX_TIERS)),
    ],
    align=True,
)

TALLY = np.dtype(
    [
        ("calls", "i8"),
        ("weight_order", "?"),
        ("fee_cents", "i8", (CALLS,)),
        ("cut_cost", "f8", (CALLS,)),
        ("lever_limit", "i8"),
        ("lever_sum", "i8", (CALLS,)),
        ("heel_cost", "f8"),
        ("wait_cost", "f8"),
        ("total_cut_cost", "f8"),
        # The cuts and the waiting boxes again, each times its urgency: these two steer the search.
        ("steering_cost", "f8"),
        ("waiting_urgency", "f8"),
        ("total_cents", "i8"),
        ("waiting", "i8"),
        ("troubled", "i8"),
        ("best_cost", "f8"),
        ("best_cents", "i8"),
        ("random_state", "u8"),
        ("top_rank", "i8"),
        # For each leg, a bit for each stack that has a free slot.
        ("open_stacks", "i8", (CALLS, MAX_STACKS // STACKS_A_WORD + 1)),
    ],
    align=True,
)

# What one step has picked and taken out, and the table in which it finds each box's way back.
SCRATCH = np.dtype(
    [
        ("count", "i8"),
        ("boxes", "i4", (MOST_REMOVED,)),
        ("priority", "f8", (MOST_REMOVED,)),
        ("order", "i4", (MOST_REMOVED,)),
        ("cost_to", "f8", (CALLS,)),
        ("came_from", "i4", (CALLS,)),
        ("came_in", "i4", (CALLS,)),
        ("longest_piece", "i8"),
        ("restless", "?"),
        ("blink_chance", "f8"),
        ("heel_cost", "f8"),
        ("shunned_stack", "i4"),
        ("stack_count", "i4"),
        ("stacks", "i4", (MOST_RUINED_STACKS,)),
        ("found_count", "i4"),
        ("found", "i4", (MOST_RUINED_STACKS * CALLS * MAX_TIERS,)),
    ],
    align=True,
)


class State(NamedTuple):
    """`troubled` lists the boxes that are cut or waiting; `troubled_at` is each box's place in that list."""

    boxes: Records
    itineraries: Records
    stacks: Records
    tally: Record
    scratch: Record
    old_itineraries: Records
    best_itineraries: Records
    troubled: Records
    troubled_at: Records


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


@step
def lowest_bit(bits: int) -> int:
    return int(trailing_zeros(bits))
