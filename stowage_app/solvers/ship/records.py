"""The search's state as one NumPy record, which compiled steps pass around as a single pointer.

Leg `n` runs from call `n` to the next; leg 0 is the arrival. Sets of calls or legs are bits of an integer.
Every table has room for the largest voyage, and takes memory only as far as it is used. Money is in cents.
"""

from typing import Any

import numpy as np
from numba.cpython.unsafe.numbers import leading_zeros, trailing_zeros

from stowage_app.model.limits import MAX_BAYS, MAX_CALLS, MAX_CONTAINERS, MAX_SHIP_STACKS, MAX_TIERS
from stowage_app.solvers.jit import step

Record = Any
Records = Any

CALLS = MAX_CALLS + 2
MOST_STAYS = 648
NONE = -1
NO_LIMIT = 2**30
FORE, AFT, WHOLE = 1, 2, 3
STANDARD_MM = 2591
HIGH_CUBE_EXTRA_MM = 305
# The cargo on a leg is summed as tonnes in each bay, then its moments about the centre line and the keel.
ACROSS, UP, FIRST_BAY = 0, 1, 2
MASSES = FIRST_BAY + MAX_BAYS
HULL_LIMITS = 24


def _record(**fields: Any) -> np.dtype[np.void]:
    return np.dtype(list(fields.items()), align=True)


# A box's unbroken time in one slot, from call `start` to call `stop`. It is a restow if it stops before the
# box's discharge. A stay on deck lasts through the opening of its cover: the box then *rides*, which is a
# restow too. The tier follows from the stays beneath, unless the stay starts on arrival.
STAY = _record(box="i4", start="i1", stop="i1", tier="i1", end="i1")

BOX = _record(
    # The legs on which it has no slot, now and before this step.
    missing="i8",
    was_missing="i8",
    # Missing legs that are another thread's to fill.
    foreign="i8",
    kg="i4",
    mm="i4",
    place_in_waiting="i4",
    load="i1",
    discharge="i1",
    # Boxes of one kind fit the same slots, weight apart. The fussiest kinds have the lowest numbers.
    kind="i1",
    fussy="?",
    long="?",
    is_45="?",
    reefer="?",
    on_top="?",
    deck_only="?",
    hold_only="?",
    pinned="?",
    has_home="?",
    may_roll="?",
    loose="?",
)

STACK = _record(
    # For each end, the legs on which it takes no more.
    full=("i8", 2),
    # The calls through which a long box stays, so that no 20 can come or go there.
    long_through="i8",
    # The legs that must stay as they are: the arrival, and what is locked.
    locked="i8",
    lever="i8",
    restow_cents="f8",
    lost_room="f8",
    lost_plugs="i8",
    tcg="f8",
    floor="f8",
    # Sets of tiers. `blocked` has one for each of FORE, AFT and WHOLE.
    plugs="i4",
    double_plugs="i4",
    blocked=("i4", WHOLE),
    max_mm="i4",
    max_kg="i4",
    max_kg_20="i4",
    tolerance="i4",
    count="i4",
    old_count="i4",
    strays="i4",
    block="i4",
    bay="i4",
    tiers="i1",
    steps=("i1", 2),
    first_45="i1",
    # Older messages have no room for a tier of three digits, so boxes go there only for a reason.
    first_100="i1",
    two_ends="?",
    takes_20="?",
    takes_long="?",
    on_deck="?",
    # It arrives breaking a rule, so that its boxes cannot simply ride.
    fragile="?",
    mine="?",
    touched="?",
    dug="?",
)

# One stack at one call and on the leg after it. Pairs are for the fore and the aft end.
LEG = _record(
    moment="f8",
    long_kg="i4",
    short_kg=("i4", 2),
    mm=("i4", 2),
    reefers="i4",
    # The lightest 20 and the lightest long box among those that stay through the call, and their top tier.
    lightest=("i4", 2),
    through_tier=("i1", 2),
    moves="i2",
    riding="i2",
    tier=("i1", 2),
    # The stop and the start of the highest stay that lasts through the call.
    until=("i1", 2),
    since=("i1", 2),
)

# One end of a stack, up to and with one stay.
LAYER = _record(
    stop="i4",
    tier="i4",
    mm="i4",
    short_kg="i4",
    long_kg="i4",
    lightest_short="i4",
    lightest_long="i4",
    reefers="i4",
    capped="?",
)

# The stacks of one bay that lie under, or stand on, the same covers. `covers` has a bit for each.
BLOCK = _record(
    full="i8",
    # The calls at which a hold is worked, or a deck is cleared for a hold beneath it.
    opened="i8",
    # What this step expects of a hold, and the calls at which it keeps it shut.
    planned="i8",
    shut="i8",
    covers="i8",
    first="i4",
    last="i4",
    # The blocks on the other side of its covers, as a range of `facing`.
    first_facing="i4",
    last_facing="i4",
    bay="i4",
    on_deck="?",
    fragile="?",
    unsettled="?",
    near="?",
    moves=("i4", CALLS),
    riding=("i4", CALLS),
    # For a deck: the `openness` of its covers.
    openness=("f4", CALLS),
)

BAY = _record(
    cents="f8",
    spread_cost="f8",
    blur_cents="f8",
    first="i4",
    last="i4",
    apart="?",
    moves=("i4", CALLS),
    open_covers=("i8", CALLS),
)

PORT = _record(
    shift_cents="f8",
    cover_cents="f8",
    delay_cents="f8",
    # What this step takes a restow here to cost, with the trouble of finding the box another slot.
    cut_cost="f8",
    fullness="f8",
    cranes="i8",
    handled="i8",
    even_split="i8",
    delay="i8",
    heel="i8",
)

# The hull's nearest limits on one leg, as linear in the cargo. Each is priced at `slopes . masses + offset`,
# where that is above 0, and costs the square of that price times its `softness`.
HULL = _record(
    masses=("f8", MASSES),
    slopes=("f8", (MASSES, HULL_LIMITS)),
    offsets=("f8", HULL_LIMITS),
    softness=("f8", HULL_LIMITS),
    prices=("f8", HULL_LIMITS),
    # What one more of each mass costs on all the legs before this one.
    cost_before=("f8", MASSES),
)

# See `style.py`.
STYLE = _record(
    noise="f8",
    # How many boxes are expected to share the cost of opening a cover.
    sharers="f8",
    # The weight that a stack keeps spare for each tier still to fill.
    reserve_kg="f8",
    most_poured="i8",
    blocks_seen="i8",
    # The trip whose lot goes first.
    first_start="i8",
    first_stop="i8",
    shuffled="?",
    singles="?",
    fussy_first="?",
    may_cut="?",
    # It does not expect covers to open again where they did before the ruin.
    forgetful="?",
    building="?",
)

# The loose boxes that need the same legs, as a range of `queue`, and the best place so far for one of them.
LOT = _record(
    first="i8",
    last="i8",
    start="i8",
    stop="i8",
    left="i8",
    box="i8",
    mate="i8",
    reefer_mate="i8",
    filler="i8",
    stack="i8",
    until="i8",
    score="f8",
    cents="f8",
)

STATE = _record(
    random_state="u8",
    calls="i8",
    box_count="i8",
    bay_count="i8",
    hull_legs="i8",
    fullest_legs="i8",
    heel_limit="i8",
    lowest_mm="i8",
    mean_kg="f8",
    trusting="?",
    keeping="?",
    small="?",
    # Prices that steer the search. `unit` is a typical restow.
    unit="f8",
    roll_cents="f8",
    ashore_cost="f8",
    stranded_cost="f8",
    heel_cost="f8",
    change_cost="f8",
    allowed_cents="f8",
    plug_cost="f8",
    hull_gain="f8",
    spread_cost="f8",
    room_cost="f8",
    lost_plug_cost="f8",
    blur="f8",
    # Running totals. A box that lacks a slot is ashore if it may be and has none at all, or else stranded.
    cents="f8",
    total_spread_cost="f8",
    blur_cents="f8",
    lost_room="f8",
    lost_plugs="i8",
    ashore="i8",
    stranded="i8",
    strays="i8",
    fee_cents="f8",
    # The fee, or what is allowed if that is more, and the price of the strays.
    plan_cost="f8",
    excess_heel="i8",
    # What the last check of a stack found.
    strays_found="i8",
    hopeless="?",
    # This step.
    style=STYLE,
    lot=LOT,
    most_cents="f8",
    stuck="?",
    touched_count="i8",
    near_count="i8",
    loose_count="i8",
    waiting_count="i8",
    # This thread's share of the ship.
    my_block_count="i8",
    my_stack_count="i8",
    stop_costs=("f8", CALLS),
    layers=(LAYER, (2, 2 * MAX_TIERS + 4)),
    ports=(PORT, CALLS),
    bays=(BAY, MAX_BAYS + 1),
    hull=(HULL, CALLS),
    touched=("i4", MAX_SHIP_STACKS),
    near=("i4", MAX_SHIP_STACKS),
    my_blocks=("i4", MAX_SHIP_STACKS),
    my_stacks=("i4", MAX_SHIP_STACKS),
    stacks=(STACK, MAX_SHIP_STACKS),
    blocks=(BLOCK, MAX_SHIP_STACKS),
    legs=(LEG, (MAX_SHIP_STACKS, CALLS)),
    # For each stack, in the order in which they are put in.
    stays=(STAY, (MAX_SHIP_STACKS, MOST_STAYS)),
    old_stays=(STAY, (MAX_SHIP_STACKS, MOST_STAYS)),
    facing=("i4", 200 * MAX_SHIP_STACKS),
    boxes=(BOX, MAX_CONTAINERS),
    loose=("i4", MAX_CONTAINERS),
    waiting=("i4", MAX_CONTAINERS),
    queue=("i8", MAX_CONTAINERS),
    # For each box and leg: its stack, and as `slot_code` its pin and its slot in the plan to keep.
    stack_on=("i2", (MAX_CONTAINERS, CALLS)),
    pins=("i4", (MAX_CONTAINERS, CALLS)),
    homes=("i4", (MAX_CONTAINERS, CALLS)),
)


@step
def slot_code(stack: int, tier: int, end: int) -> int:
    """Never 0. An end of 0 stands for any slot of the stack."""
    return (stack + 1) << 8 | tier << 2 | end


@step
def stack_in(code: int) -> int:
    return (code >> 8) - 1


@step
def tier_in(code: int) -> int:
    return code >> 2 & 63


@step
def span(first: int, last: int) -> int:
    """The bits from `first` up to, but without, `last`."""
    return (1 << last) - (1 << first)


@step
def lowest(bits: int) -> int:
    return int(trailing_zeros(bits))


@step
def highest(bits: int) -> int:
    return int(63 - leading_zeros(bits))


@step
def bit_count(bits: int) -> int:
    count = 0
    while bits:
        bits &= bits - 1
        count += 1
    return count
