"""Where in a stack a box goes, and what that is likely to cost."""

import numpy as np

from stowage_app.solvers.genetic.cargo import NO_STACK, Cargo
from stowage_app.solvers.genetic.quay import Quay, has_room, keeps_pin
from stowage_app.solvers.jit import step

NO_TIER = -1

# What the whole range of weights, a free floor and a usable slot are worth, against the whole route.
_WEIGHT_WORTH = 0.5
_FLOOR_WORTH = 0.1
_SLOT_WORTH = 1.0


@step
def tier_for(cargo: Cargo, quay: Quay, box: int, stack: int, call: int) -> int:
    """Under every box that is too light to bear it, and under loose boxes that leave sooner if they allow.

    NO_TIER if the stack cannot take the box.
    """
    if not (has_room(cargo, quay, box, stack) and keeps_pin(cargo, box, stack, call)):
        return NO_TIER
    kg = cargo.weight_kg[box]
    highest = 0
    while (
        highest < quay.height[stack]
        and kg <= cargo.weight_kg[quay.slots[stack, highest]] + cargo.tolerance_kg
    ):
        highest += 1
    tier = highest
    while tier > quay.settled[stack]:
        below = quay.slots[stack, tier - 1]
        if cargo.discharge[below] >= cargo.discharge[box] or cargo.weight_kg[below] > kg + cargo.tolerance_kg:
            break
        tier -= 1
    if not cargo.beyond_the_paper or _may_go_in(cargo, quay, box, stack, tier):
        return tier
    while highest != NO_TIER and not _may_go_in(cargo, quay, box, stack, highest):
        highest -= 1
    return highest


@step
def _may_go_in(cargo: Cargo, quay: Quay, box: int, stack: int, tier: int) -> bool:
    """Whether the box gets the plug it needs, and can bear the loose boxes above, which keep their plugs."""
    if cargo.reefer[box] and tier >= cargo.plugs[stack]:
        return False
    if tier >= quay.settled[stack]:
        for above in range(tier, quay.height[stack]):
            raised = quay.slots[stack, above]
            unplugged = cargo.reefer[raised] and above + 1 >= cargo.plugs[stack]
            if unplugged or cargo.weight_kg[raised] > cargo.weight_kg[box] + cargo.tolerance_kg:
                return False
    return True


@step
def first_discharge_under(cargo: Cargo, quay: Quay, stack: int, tier: int) -> int:
    """The call at which a box in this tier is lifted at the latest."""
    first = len(cargo.fee_cents) - 1
    for beneath in range(tier):
        first = min(first, cargo.discharge[quay.slots[stack, beneath]])
    return first


@step
def restow_fees(cargo: Cargo, quay: Quay, box: int, stack: int, tier: int, call: int) -> int:
    """For the boxes lifted now, for blocking a box beneath, for being blocked, and for a pin to come."""
    leaves = cargo.discharge[box]
    fees = max(0, quay.settled[stack] - tier) * cargo.fee_cents[call]
    lifted_at = first_discharge_under(cargo, quay, stack, tier)
    if lifted_at < leaves:
        fees += cargo.fee_cents[lifted_at]
    elif lifted_at > leaves and tier >= quay.settled[stack]:
        for above in range(tier, quay.height[stack]):
            if cargo.discharge[quay.slots[stack, above]] > leaves:
                fees += cargo.fee_cents[leaves]
    pinned_at = cargo.next_pin[call, box]
    if pinned_at and cargo.pinned_stack[pinned_at, box] != stack:
        fees += cargo.fee_cents[pinned_at]
    return int(fees)


@step
def looseness(cargo: Cargo, quay: Quay, box: int, stack: int, tier: int) -> float:
    """How much of the stack's reach, in calls, weight and slots, the box would waste."""
    heaviest = cargo.weight_kg[1]
    bears = cargo.weight_kg[quay.slots[stack, tier - 1]] if tier else heaviest
    spare_calls = abs(first_discharge_under(cargo, quay, stack, tier) - cargo.discharge[box])
    spare_weight = abs(bears - cargo.weight_kg[box]) / (heaviest + cargo.tolerance_kg)
    floor = _FLOOR_WORTH if tier == 0 else 0.0
    stranded = _SLOT_WORTH * _strands_a_slot(cargo, quay, box, stack)
    return float(spare_calls / len(cargo.fee_cents) + _WEIGHT_WORTH * spare_weight + floor + stranded)


@step
def _strands_a_slot(cargo: Cargo, quay: Quay, box: int, stack: int) -> bool:
    """Whether the stack would then reach its weight limit before its top, even with the lightest boxes."""
    free_slots = cargo.tiers[stack] - quay.height[stack] - 1
    free_kg = cargo.limit_kg[stack] - quay.weight_kg[stack] - cargo.weight_kg[box]
    return bool(free_kg < free_slots * cargo.weight_kg[-1])


@step
def cheapest_stack(cargo: Cargo, quay: Quay, box: int, call: int, wished: int, noise: float) -> int:
    """Among equally cheap stacks the wished one wins, and then the snuggest. NO_STACK if none has room."""
    best, best_rank = NO_STACK, (np.inf, np.inf)
    for stack in range(len(quay.height)):
        tier = tier_for(cargo, quay, box, stack, call)
        if tier != NO_TIER:
            fit = looseness(cargo, quay, box, stack, tier) + noise * np.random.random()
            rank = (float(restow_fees(cargo, quay, box, stack, tier, call)), -1.0 if stack == wished else fit)
            if rank < best_rank:
                best, best_rank = stack, rank
    return best


@step
def roomiest_stack(cargo: Cargo, quay: Quay, box: int, call: int) -> int:
    """The stack that is farthest from its weight limit, whatever the fee. NO_STACK if none has room."""
    best, most_kg = NO_STACK, -1
    for stack in range(len(quay.height)):
        if tier_for(cargo, quay, box, stack, call) != NO_TIER:
            free_kg = cargo.limit_kg[stack] - quay.weight_kg[stack]
            if free_kg > most_kg:
                best, most_kg = stack, free_kg
    return best


@step
def any_stack(cargo: Cargo, quay: Quay, box: int, call: int) -> int:
    """Drawn evenly from those that can take the box. NO_STACK if none can."""
    drawn, seen = NO_STACK, 0
    for stack in range(len(quay.height)):
        if tier_for(cargo, quay, box, stack, call) != NO_TIER:
            seen += 1
            if np.random.random() * seen < 1:
                drawn = stack
    return drawn
