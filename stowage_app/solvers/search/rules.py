"""The rules, as questions about one more piece in one stack."""

from stowage_app.solvers.jit import step
from stowage_app.solvers.search.records import (
    CALLS,
    NO_STACK,
    Record,
    Records,
    box_of,
    end_of,
    rank_of,
    start_of,
)


@step
def has_room(stack: Record, box: Record, leg: int) -> bool:
    if stack.height[leg] == stack.tiers or stack.kg[leg] + box.kg > stack.max_kg:
        return False
    return not box.pinned or box.pinned_stack[leg] == NO_STACK or box.pinned_stack[leg] == stack.number


@step
def latest_end(stack: Record, start: int) -> int:
    """A piece that starts here stands on the boxes that stay, and must leave no later than they do."""
    staying = stack.untouched[start]
    return end_of(stack.pieces[start, staying - 1]) if staying else CALLS


@step
def earliest_start(stack: Record, end: int) -> int:
    """A piece that ends here stands on the boxes that stay, and must come no earlier than they did."""
    staying = stack.untouched[end]
    return start_of(stack.pieces[end, staying - 1]) if staying else 0


@step
def ends_in_weight_order(stack: Record, box: Record, start: int, leg: int) -> int:
    """As a bit mask, the ends that put the piece over the heavier and under the lighter boxes of a leg."""
    ends = -1
    for tier in range(box.arrival_tier if start == 0 else 0, stack.height[leg]):
        piece = stack.pieces[leg, tier]
        if rank_of(piece) > box.heaviest_above:
            ends &= (2 << end_of(piece)) - 1 if start_of(piece) <= start else 0
        elif rank_of(piece) < box.lightest_beneath:
            ends &= -1 << end_of(piece) if start_of(piece) >= start else 0
    return ends


@step
def plugs_suffice(stack: Record, boxes: Records, piece: int) -> bool:
    """Neither may the piece be a reefer above the plugs, nor push a reefer off the highest one."""
    reefer, top_plug = boxes[box_of(piece)].reefer, stack.plugs - 1
    if top_plug < 0:
        return not reefer
    for leg in range(max(start_of(piece), 1), end_of(piece)):
        if stack.height[leg] > top_plug:
            holder = stack.pieces[leg, top_plug]
            if reefer if holder < piece else boxes[box_of(holder)].reefer:
                return False
    return True


@step
def excess_heel(tally: Record, lever_sum: int) -> int:
    return int(max(abs(lever_sum) - tally.lever_limit, 0))


@step
def added_heel(tally: Record, leg: int, change: int) -> int:
    return excess_heel(tally, tally.lever_sum[leg] + change) - excess_heel(tally, tally.lever_sum[leg])


@step
def total_excess_heel(tally: Record) -> float:
    total = 0.0
    for leg in range(1, tally.calls):
        total += excess_heel(tally, tally.lever_sum[leg])
    return total
