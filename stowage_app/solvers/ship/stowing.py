"""Putting stays in and taking them out, within a step that is then kept or undone as a whole."""

from stowage_app.solvers.jit import step
from stowage_app.solvers.ship.costs import recount, set_missing
from stowage_app.solvers.ship.records import (
    AFT,
    MOST_STAYS,
    NO_LIMIT,
    NONE,
    Record,
    highest,
    span,
    stack_in,
)
from stowage_app.solvers.ship.rules import first_fault


@step
def touch(state: Record, k: int) -> None:
    """To be called before stack `k` changes."""
    stack = state.stacks[k]
    if not stack.touched:
        stack.touched, stack.old_count = True, stack.count
        for index in range(stack.count):
            state.old_stays[k, index] = state.stays[k, index]
        state.touched[state.touched_count] = k
        state.touched_count += 1
        bring_near(state, stack.block)


@step
def bring_near(state: Record, number: int) -> None:
    """Loose boxes always look at the blocks that are near; of the others they see a sample."""
    block = state.blocks[number]
    if not block.near:
        block.near, block.planned = True, block.opened
        state.near[state.near_count] = number
        state.near_count += 1


@step
def loosen(state: Record, number: int, legs: int) -> None:
    """Makes the box one of this step's, and notes that it has lost its slot on `legs`."""
    box = state.boxes[number]
    if not box.loose:
        box.loose, box.was_missing = True, box.missing
        state.loose[state.loose_count] = number
        state.loose_count += 1
    set_missing(state, box, box.missing | legs)


@step
def legs_to_fill(box: Record) -> int:
    return int(box.missing & ~box.foreign)


@step
def release(state: Record, k: int, index: int, call: int) -> bool:
    """Ends a stay at `call`, or removes it, as far as its locked legs allow. False if nothing changes."""
    stack, stay = state.stacks[k], state.stays[k, index]
    locked = stack.locked & span(stay.start, stay.stop)
    call = max(call, highest(locked) + 1 if locked else stay.start)
    if call >= stay.stop:
        return False
    touch(state, k)
    loosen(state, stay.box, span(call, stay.stop))
    stay.stop = call
    if call == stay.start:
        remove(state, k, index, 1)
    return True


@step
def settle(state: Record, k: int) -> None:
    """Releases whatever in the stack no longer keeps the rules, and counts the stack again."""
    while True:
        index = first_fault(state, k, 0, state.calls)
        if index == NONE:
            break
        stay = state.stays[k, index]
        if not release(state, k, index, stay.stop - 1 if is_anchored(state, k, stay) else 0):
            state.stuck = True
            break
    recount(state, k)


@step
def is_anchored(state: Record, k: int, stay: Record) -> bool:
    """Such a stay can only be made shorter or longer."""
    return bool(state.stacks[k].locked & span(stay.start, stay.stop))


@step
def insert(state: Record, k: int, index: int, box: int, mate: int, start: int, stop: int, end: int) -> int:
    """A `mate` takes the aft end beside the box. Returns the number of new stays."""
    stack, count = state.stacks[k], 1 if mate == NONE else 2
    for later in range(stack.count - 1, index - 1, -1):
        state.stays[k, later + count] = state.stays[k, later]
    stack.count += count
    for offset in range(count):
        stay = state.stays[k, index + offset]
        stay.box, stay.start, stay.stop, stay.end = (
            mate if offset else box,
            start,
            stop,
            AFT if offset else end,
        )
    return count


@step
def remove(state: Record, k: int, index: int, count: int) -> None:
    stack = state.stacks[k]
    stack.count -= count
    for later in range(index, stack.count):
        state.stays[k, later] = state.stays[k, later + count]


@step
def find_index(state: Record, k: int, box: int, mate: int, start: int, stop: int, end: int) -> int:
    """Where in the stack a new stay keeps the rules, or NONE. Sets `strays_found` to those it adds."""
    if state.stacks[k].count + 2 > MOST_STAYS:
        return NONE
    low, usual, high = _range_for(state, k, state.boxes[box], start, stop)
    strays_before, fewest, best = 0, NO_LIMIT, NONE
    if state.keeping:
        first_fault(state, k, start, stop)
        strays_before = state.strays_found
    for turn in range(high + 1, low - 1, -1):
        if turn == usual:
            continue
        index = usual if turn > high else turn
        count = insert(state, k, index, box, mate, start, stop, end)
        fits = first_fault(state, k, start, stop) == NONE
        remove(state, k, index, count)
        if fits and state.strays_found < fewest:
            fewest, best = state.strays_found, index
        if not state.keeping if fits else state.hopeless:
            break
    state.strays_found = fewest - strays_before
    return best


@step
def _range_for(state: Record, k: int, box: Record, start: int, stop: int) -> tuple[int, int, int]:
    """The lowest, the usual and the highest index for a stay among those with the same calls."""
    low = usual = NO_LIMIT
    high, rank = 0, _rank(box)
    for index in range(state.stacks[k].count):
        stay = state.stays[k, index]
        if stay.start > start:
            break
        other = state.boxes[stay.box]
        alike = stay.start == start and stay.stop == stop
        if stay.start < start or stay.stop > stop or (alike and (box.long or not other.long)):
            high = index + 1
        if alike and (other.long or not box.long):
            low = min(low, index)
            if _rank(other) > rank:
                usual = min(usual, index)
    return min(low, high), min(usual, high), high


@step
def _rank(box: Record) -> int:
    """Reefers go lowest, then the heavy."""
    return int((2 * box.on_top + box.is_45 - box.reefer) * NO_LIMIT - box.kg)


@step
def home_stop(state: Record, box: int, k: int, start: int) -> int:
    """The call until which the plan to keep leaves the box in its slot in stack `k`, or else `start`."""
    homes, stop = state.homes[box], start
    while stack_in(homes[stop]) == k and homes[stop] == homes[start]:
        stop += 1
    return stop


@step
def finish_step(state: Record, keep: bool) -> None:
    for turn in range(state.touched_count):
        k = state.touched[turn]
        stack = state.stacks[k]
        stack.touched = stack.dug = False
        if keep:
            _note_stacks(state, k)
        else:
            stack.count = stack.old_count
            for index in range(stack.count):
                state.stays[k, index] = state.old_stays[k, index]
            recount(state, k)
    for turn in range(state.near_count):
        block = state.blocks[state.near[turn]]
        block.near, block.planned, block.shut = False, 0, 0
    for turn in range(state.loose_count):
        box = state.boxes[state.loose[turn]]
        box.loose = False
        if keep:
            _note_waiting(state, state.loose[turn])
        else:
            set_missing(state, box, box.was_missing)
    state.touched_count = state.near_count = state.loose_count = 0
    state.stuck = False


@step
def _note_stacks(state: Record, k: int) -> None:
    for index in range(state.stacks[k].count):
        stay = state.stays[k, index]
        if state.boxes[stay.box].loose:
            for leg in range(stay.start, stay.stop):
                state.stack_on[stay.box, leg] = k


@step
def _note_waiting(state: Record, number: int) -> None:
    box = state.boxes[number]
    if box.missing and box.place_in_waiting == NONE:
        box.place_in_waiting = state.waiting_count
        state.waiting[state.waiting_count] = number
        state.waiting_count += 1
    elif not box.missing and box.place_in_waiting != NONE:
        state.waiting_count -= 1
        last = state.waiting[state.waiting_count]
        state.waiting[box.place_in_waiting] = last
        state.boxes[last].place_in_waiting = box.place_in_waiting
        box.place_in_waiting = NONE
