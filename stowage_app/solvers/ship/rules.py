"""The rules of one stack, over all calls in a single pass up its stays."""

from stowage_app.solvers.jit import step
from stowage_app.solvers.ship.records import (
    AFT,
    FORE,
    NO_LIMIT,
    NONE,
    STANDARD_MM,
    Record,
    slot_code,
    span,
    stack_in,
)

_LEVEL_MM = 50


@step
def first_fault(state: Record, k: int, first: int, last: int) -> int:
    """The first of stack `k`'s stays between these calls that breaks a rule, or NONE.

    Sets `hopeless` if another order of the boxes would not help, and counts `strays_found`.
    """
    stack = state.stacks[k]
    cleared = state.blocks[stack.block].opened if stack.on_deck else 0
    _lay_floor(state.layers[0, 0], stack.steps[0])
    _lay_floor(state.layers[1, 0], stack.steps[1])
    fore = aft = state.strays_found = 0
    for index in range(stack.count):
        stay = state.stays[k, index]
        if stay.stop <= first or stay.start >= last:
            continue
        while state.layers[0, fore].stop <= stay.start:
            fore -= 1
        while state.layers[1, aft].stop <= stay.start:
            aft -= 1
        box = state.boxes[stay.box]
        # Under a 20 ft box these two are the same.
        one = state.layers[0, fore] if stay.end & FORE else state.layers[1, aft]
        other = state.layers[1, aft] if stay.end & AFT else state.layers[0, fore]
        tier, foot = max(one.tier, other.tier) if stay.start else stay.tier, max(one.mm, other.mm)
        unlifted = stay.start == 0 and not cleared & span(1, stay.stop)
        judged = stay.stop > 1 and not (unlifted and state.trusting)
        state.hopeless = False
        if min(one.stop, other.stop) < stay.stop or (box.pinned and _off_pin(state, k, stay, tier)):
            return index
        if judged and not (_stands(box, tier, one, other) and _suits_tier(stack, box, tier, stay.end)):
            return index
        plugs_used = (state.layers[0, fore].reefers | state.layers[1, aft].reefers) >> tier & 1
        if judged and box.reefer and not (stack.double_plugs if plugs_used else stack.plugs) >> tier & 1:
            return index
        if not unlifted and box.kg - _lightest_peer(box, one, other) > stack.tolerance:
            state.hopeless = stack.plugs == 0
            return index
        fore += _add_layer(state, 0, fore, stay, tier, foot)
        aft += _add_layer(state, 1, aft, stay, tier, foot)
        state.hopeless = True
        if judged and not _within_limits(
            stack, tier, foot + box.mm, state.layers[0, fore], state.layers[1, aft]
        ):
            return index
        state.strays_found += box.has_home and is_stray(state, k, stay, tier)
    return NONE


@step
def is_stray(state: Record, k: int, stay: Record, tier: int) -> bool:
    """Whether the plan to keep has the box in another slot."""
    slot, homes = slot_code(k, tier, stay.end), state.homes[stay.box]
    first, last = homes[stay.start], homes[stay.stop - 1]
    return bool((first != 0 and first != slot) or (last != 0 and last != slot))


@step
def takes(stack: Record, box: Record) -> bool:
    """Whether the stack is for such a box at all."""
    if box.hold_only if stack.on_deck else box.deck_only:
        return False
    return bool(stack.takes_long if box.long else stack.takes_20)


@step
def _lay_floor(layer: Record, steps: int) -> None:
    layer.stop, layer.tier, layer.mm = NO_LIMIT, steps, steps * STANDARD_MM
    layer.short_kg = layer.long_kg = layer.reefers = 0
    layer.lightest_short = layer.lightest_long = NO_LIMIT
    layer.capped = False


@step
def _add_layer(state: Record, side: int, depth: int, stay: Record, tier: int, foot: int) -> int:
    """Returns how many layers this end of the stack gains."""
    if not stay.end >> side & 1:
        return 0
    box = state.boxes[stay.box]
    state.layers[side, depth + 1] = state.layers[side, depth]
    layer = state.layers[side, depth + 1]
    layer.stop, layer.tier, layer.mm = stay.stop, tier + 1, foot + box.mm
    # What comes off at the first call is on no departure.
    if stay.stop > 1:
        layer.capped |= box.on_top
        layer.reefers |= box.reefer << tier
        if box.long:
            layer.long_kg += box.kg
            layer.lightest_long = min(layer.lightest_long, box.kg)
        else:
            layer.short_kg += box.kg
            layer.lightest_short = min(layer.lightest_short, box.kg)
    return 1


@step
def _stands(box: Record, tier: int, one: Record, other: Record) -> bool:
    level = one.tier == tier and other.tier == tier and abs(one.mm - other.mm) <= _LEVEL_MM
    return bool(level and not (one.capped or other.capped) and (box.long or one.long_kg == 0))


@step
def _suits_tier(stack: Record, box: Record, tier: int, end: int) -> bool:
    return (
        takes(stack, box)
        and not stack.blocked[end - 1] >> tier & 1
        and not (box.is_45 and tier < stack.first_45)
    )


@step
def _lightest_peer(box: Record, one: Record, other: Record) -> int:
    return int(min(one.lightest_long, other.lightest_long) if box.long else one.lightest_short)


@step
def _within_limits(stack: Record, tier: int, top_mm: int, fore: Record, aft: Record) -> bool:
    short, long = fore.short_kg + aft.short_kg, fore.long_kg
    if tier >= stack.tiers or top_mm > stack.max_mm or 2 * long + short > 2 * stack.max_kg:
        return False
    return bool(short == 0 or 2 * max(fore.short_kg, aft.short_kg) + long <= 2 * stack.max_kg_20)


@step
def _off_pin(state: Record, k: int, stay: Record, tier: int) -> bool:
    for leg in range(stay.start, stay.stop):
        pin = state.pins[stay.box, leg]
        if pin and (stack_in(pin) != k or (pin & 3 and pin != slot_code(k, tier, stay.end))):
            return True
    return False
