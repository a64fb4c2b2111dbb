"""Where in a stack a box goes, and what that is likely to cost."""

import numpy as np

from stowage_app.solvers.genetic.cargo import NO_STACK, Cargo
from stowage_app.solvers.genetic.quay import Quay, has_room
from stowage_app.solvers.jit import step

# What the whole range of weights, a free floor and a usable slot are worth, against the whole route.
_WEIGHT_WORTH = 0.5
_FLOOR_WORTH = 0.1
_SLOT_WORTH = 1.0


@step
def tier_for(cargo: Cargo, quay: Quay, box: int, stack: int) -> int:
    """Under every box that is too light to bear it, and under loose boxes that leave sooner if they allow."""
    kg = cargo.weight_kg[box]
    tier = 0
    while tier < quay.height[stack] and kg <= cargo.weight_kg[quay.slots[stack, tier]] + cargo.tolerance_kg:
        tier += 1
    while tier > quay.settled[stack]:
        below = quay.slots[stack, tier - 1]
        if cargo.discharge[below] >= cargo.discharge[box] or cargo.weight_kg[below] > kg + cargo.tolerance_kg:
            break
        tier -= 1
    return tier


@step
def first_discharge_under(cargo: Cargo, quay: Quay, stack: int, tier: int) -> int:
    """The call at which a box in this tier is lifted at the latest."""
    first = len(cargo.fee_cents) - 1
    for beneath in range(tier):
        first = min(first, cargo.discharge[quay.slots[stack, beneath]])
    return first


@step
def restow_fees(cargo: Cargo, quay: Quay, box: int, stack: int, tier: int, call: int) -> int:
    """For the boxes lifted now, for blocking a box beneath, and for being blocked from above."""
    leaves = cargo.discharge[box]
    fees = max(0, quay.settled[stack] - tier) * cargo.fee_cents[call]
    lifted_at = first_discharge_under(cargo, quay, stack, tier)
    if lifted_at < leaves:
        fees += cargo.fee_cents[lifted_at]
    elif lifted_at > leaves and tier >= quay.settled[stack]:
        for above in range(tier, quay.height[stack]):
            if cargo.discharge[quay.slots[stack, above]] > leaves:
                fees += cargo.fee_cents[leaves]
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
        if has_room(cargo, quay, box, stack):
            tier = tier_for(cargo, quay, box, stack)
            fit = looseness(cargo, quay, box, stack, tier) + noise * np.random.random()
            rank = (float(restow_fees(cargo, quay, box, stack, tier, call)), -1.0 if stack == wished else fit)
            if rank < best_rank:
                best, best_rank = stack, rank
    return best


@step
def roomiest_stack(cargo: Cargo, quay: Quay, box: int) -> int:
    """The stack that is farthest from its weight limit, whatever the fee. NO_STACK if none has room."""
    best, most_kg = NO_STACK, -1
    for stack in range(len(quay.height)):
        if has_room(cargo, quay, box, stack):
            free_kg = cargo.limit_kg[stack] - quay.weight_kg[stack]
            if free_kg > most_kg:
                best, most_kg = stack, free_kg
    return best
