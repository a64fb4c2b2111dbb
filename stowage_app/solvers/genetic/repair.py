"""Makes a valid plan from any genes, call by call. With no genes at all it constructs one."""

import numpy as np

from stowage_app.solvers.genetic.cargo import NO_STACK, Cargo, Flags, Numbers
from stowage_app.solvers.genetic.placing import (
    cheapest_stack,
    first_discharge_under,
    restow_fees,
    roomiest_stack,
    tier_for,
)
from stowage_app.solvers.genetic.quay import Quay, berth, has_room, lift_from, stow
from stowage_app.solvers.jit import kernel, step

# Blurs the choice between equally cheap stacks, so that individuals differ.
_MOST_NOISE = 0.3
_MOST_EVICTIONS = 200
_EVICTIONS_A_TIER = 8


@kernel
def repair(
    cargo: Cargo, quay: Quay, wishes: Numbers, mutated: Flags, seed: int, layouts: Numbers, valid: Flags
) -> None:
    """Fills `layouts` and `valid` for a batch. `wishes` and `mutated` are [individual, departure, box]."""
    np.random.seed(seed)
    for child in range(len(wishes)):
        noise = _MOST_NOISE * np.random.random()
        _copy(cargo.arrival, layouts[child, 0])
        for call in range(1, layouts.shape[1]):
            wished = wishes[child, call - 1]
            berth(cargo, quay, layouts[child, call - 1], call)
            _restow_early(cargo, quay, wished, call)
            _follow_genes(cargo, quay, wished, mutated[child, call - 1], call)
            valid[child] = _stow_the_rest(cargo, quay, wished, call, noise) or _level(cargo, quay)
            if not valid[child]:
                break
            _copy(quay.slots, layouts[child, call])


@step
def _copy(source: Numbers, target: Numbers) -> None:
    """A slice assignment would take seconds to compile."""
    for stack in range(source.shape[0]):
        for tier in range(source.shape[1]):
            target[stack, tier] = source[stack, tier]


@step
def _restow_early(cargo: Cargo, quay: Quay, wished: Numbers, call: int) -> None:
    """A gene moves a settled box only where that box would be restowed later at no lower fee."""
    for stack in range(len(quay.height)):
        for tier in range(quay.height[stack] - 1, 0, -1):
            box = quay.slots[stack, tier]
            lifted_at = first_discharge_under(cargo, quay, stack, tier)
            if lifted_at >= cargo.discharge[box] or cargo.fee_cents[lifted_at] < cargo.fee_cents[call]:
                break
            if wished[box] != stack:
                lift_from(cargo, quay, stack, tier)


@step
def _follow_genes(cargo: Cargo, quay: Quay, wished: Numbers, mutated: Flags, call: int) -> None:
    """Stows the boxes whose genes cause no restow. Mutated genes have the first pick."""
    for turn in (True, False):
        for box in range(1, len(wished)):
            stack = int(wished[box])
            if not quay.ashore[box] or mutated[box] != turn or stack == NO_STACK:
                continue
            tier = tier_for(cargo, quay, box, stack)
            if has_room(cargo, quay, box, stack) and not restow_fees(cargo, quay, box, stack, tier, call):
                stow(cargo, quay, box, stack, tier)


@step
def _stow_the_rest(cargo: Cargo, quay: Quay, wished: Numbers, call: int, noise: float) -> bool:
    """Heaviest first, each where it is cheapest. False if the stack weights could not be met."""
    evictions = 0
    busy = True
    while busy:
        busy = False
        for box in range(1, len(wished)):
            if not quay.ashore[box]:
                continue
            busy = True
            stack = cheapest_stack(cargo, quay, box, call, wished[box], noise)
            while stack == NO_STACK:
                evictions += 1
                if evictions > _MOST_EVICTIONS:
                    return False
                stack = _evict(cargo, quay, box, evictions // _EVICTIONS_A_TIER)
            stow(cargo, quay, box, stack, tier_for(cargo, quay, box, stack))
    return True


@step
def _evict(cargo: Cargo, quay: Quay, box: int, depth: int) -> int:
    """Clears a random stack's loose boxes and `depth` more. Returns that stack if the box then fits."""
    stack = int(np.random.random() * len(quay.height))
    lift_from(cargo, quay, stack, max(0, quay.settled[stack] - depth))
    return stack if has_room(cargo, quay, box, stack) else NO_STACK


@step
def _level(cargo: Cargo, quay: Quay) -> bool:
    """The last resort under tight stack limits: empty the bay and spread the weight evenly."""
    for stack in range(len(quay.height)):
        lift_from(cargo, quay, stack, 0)
    for box in range(1, len(quay.ashore)):
        if quay.ashore[box]:
            stack = roomiest_stack(cargo, quay, box)
            if stack == NO_STACK:
                return False
            stow(cargo, quay, box, stack, tier_for(cargo, quay, box, stack))
    return True
