"""Puts boxes into the stacks and takes them out, keeping the running totals."""

from stowage_app.solvers.jit import step
from stowage_app.solvers.search.records import STACKS_A_WORD, Record, State, make_piece


@step
def stow(state: State, index: int) -> None:
    """Lay a waiting box along the itinerary that has been written for it."""
    box, itinerary = state.boxes[index], state.itineraries[index]
    start = box.load
    for end in range(start + 1, box.discharge + 1):
        if itinerary.ends >> end & 1:
            stack = state.stacks[itinerary.stack_until[end]]
            _add_piece(stack, make_piece(box, index, start, end), start, end)
            _count_piece(state.tally, stack, box, start, end, 1)
            start = end
    state.tally.waiting -= 1
    state.tally.waiting_urgency -= box.urgency


@step
def unstow(state: State, index: int) -> None:
    box, itinerary = state.boxes[index], state.itineraries[index]
    if itinerary.ends == 0:
        return
    start = box.load
    for end in range(start + 1, box.discharge + 1):
        if itinerary.ends >> end & 1:
            stack = state.stacks[itinerary.stack_until[end]]
            _drop_piece(stack, make_piece(box, index, start, end), start, end)
            _count_piece(state.tally, stack, box, start, end, -1)
            start = end
    itinerary.ends = 0
    state.tally.waiting += 1
    state.tally.waiting_urgency += box.urgency


@step
def _add_piece(stack: Record, piece: int, start: int, end: int) -> None:
    for leg in range(max(start, 1), end):
        tier = stack.height[leg]
        while tier > 0 and stack.pieces[leg, tier - 1] > piece:
            stack.pieces[leg, tier] = stack.pieces[leg, tier - 1]
            tier -= 1
        stack.pieces[leg, tier] = piece
        stack.height[leg] += 1


@step
def _drop_piece(stack: Record, piece: int, start: int, end: int) -> None:
    for leg in range(max(start, 1), end):
        stack.height[leg] -= 1
        tier = stack.height[leg]
        falling = stack.pieces[leg, tier]
        while falling != piece:
            tier -= 1
            falling, stack.pieces[leg, tier] = stack.pieces[leg, tier], falling


@step
def _count_piece(tally: Record, stack: Record, box: Record, start: int, end: int, sign: int) -> None:
    kg = sign * box.kg
    word, bit = divmod(stack.number, STACKS_A_WORD)
    for leg in range(max(start, 1), end):
        others = tally.open_stacks[leg, word] & ~(1 << bit)
        tally.open_stacks[leg, word] = others | (stack.height[leg] < stack.tiers) << bit
        stack.kg[leg] += kg
        tally.lever_sum[leg] += kg * stack.lever
        stack.untouched[leg] += sign * (leg > start)
    if end < box.discharge:
        tally.total_cut_cost += sign * tally.cut_cost[end]
        tally.steering_cost += sign * tally.cut_cost[end] * box.urgency
        tally.total_cents += sign * tally.fee_cents[end]


@step
def note_trouble(state: State, index: int) -> None:
    """Keep the list of cut and waiting boxes, from which most steps start, true for this box."""
    in_trouble = state.itineraries[index].ends != 1 << state.boxes[index].discharge
    place = state.troubled_at[index]
    if in_trouble and place < 0:
        state.troubled[state.tally.troubled] = index
        state.troubled_at[index] = state.tally.troubled
        state.tally.troubled += 1
    elif not in_trouble and place >= 0:
        state.tally.troubled -= 1
        last = state.troubled[state.tally.troubled]
        state.troubled[place] = last
        state.troubled_at[last] = place
        state.troubled_at[index] = -1
