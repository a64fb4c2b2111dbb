"""What every kind of ruin is made of: picking a stay, and clearing part of a stack."""

from stowage_app.solvers.chance import below, uniform
from stowage_app.solvers.jit import step
from stowage_app.solvers.ship.records import (
    NONE,
    Record,
    bit_count,
    lowest,
    span,
)
from stowage_app.solvers.ship.stowing import (
    is_anchored,
    loosen,
    release,
    settle,
    touch,
)

# What clearing does to the stays that began before: leaves those from the arrival, ends them all at the
# first call cleared, or takes them back as far as they go, to be extended afresh.
SPARE, DIG, REDO = 0, 1, 2
SAMPLES = 30


@step
def pick_stay(state: Record, troubled: bool) -> tuple[int, int]:
    """A stack and an index, which is NONE if the stacks tried are empty."""
    k, index = 0, NONE
    for _ in range(SAMPLES):
        k, index = any_stack(state), NONE
        stack = state.stacks[k]
        if stack.count:
            index = below(state, stack.count)
            stay = state.stays[k, index]
            if _is_restowed(state, k, stay) if troubled else stay.start or uniform(state) < 0.2:
                break
    return k, index


@step
def _is_restowed(state: Record, k: int, stay: Record) -> bool:
    block, box = state.blocks[state.stacks[k].block], state.boxes[stay.box]
    rides = block.on_deck and block.opened & span(stay.start + 1, stay.stop) != 0
    return bool(rides or stay.stop < box.discharge or stay.start > box.load)


@step
def any_stack(state: Record) -> int:
    return int(state.my_stacks[below(state, state.my_stack_count)])


@step
def any_bit(state: Record, bits: int) -> int:
    for _ in range(below(state, bit_count(bits))):
        bits &= bits - 1
    return lowest(bits)


@step
def clear(state: Record, k: int, first: int, last: int, low: int, high: int, mode: int) -> None:
    """Releases the stays between two calls and two tiers."""
    stack, changed = state.stacks[k], False
    for index in range(stack.count - 1, -1, -1):
        stay = state.stays[k, index]
        anchored = is_anchored(state, k, stay)
        # A stay from the arrival that was cut short may now last longer.
        within = stay.start < last and (stay.stop > first or (anchored and mode == REDO))
        if not within or not low <= stay.tier < high or (anchored and mode == SPARE):
            continue
        touch(state, k)
        loosen(state, stay.box, 0)
        changed |= release(state, k, index, first if mode == DIG else 0)
    if changed:
        stack.dug |= mode == DIG
        settle(state, k)


@step
def release_other_stays(state: Record, number: int) -> None:
    """Frees the box's whole trip, so that it may do with fewer restows, or have them at other calls."""
    box, done = state.boxes[number], NONE
    for leg in range(box.load, box.discharge):
        k = state.stack_on[number, leg]
        if box.missing >> leg & 1 or k == done or not state.stacks[k].mine or state.stacks[k].dug:
            continue
        done, changed = k, False
        touch(state, k)
        for index in range(state.stacks[k].count - 1, -1, -1):
            stay = state.stays[k, index]
            if stay.box == number and not is_anchored(state, k, stay):
                changed |= release(state, k, index, 0)
        if changed:
            settle(state, k)
