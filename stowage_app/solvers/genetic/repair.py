"""Makes a valid plan from any genes, call by call. With no genes at all it constructs one."""

import numpy as np

from stowage_app.solvers.genetic.cargo import EMPTY, NO_STACK, Cargo, Flags, Numbers
from stowage_app.solvers.genetic.placing import (
    NO_TIER,
    any_stack,
    cheapest_stack,
    first_discharge_under,
    restow_fees,
    roomiest_stack,
    tier_for,
)
from stowage_app.solvers.genetic.quay import Quay, berth, is_choosy, lift_from, stow
from stowage_app.solvers.genetic.righting import right_the_bay
from stowage_app.solvers.jit import kernel, step

# Blurs the choice between equally cheap stacks, so that individuals differ.
_MOST_NOISE = 0.3
_MOST_EVICTIONS = 200
_EVICTIONS_A_TIER = 8
_MOST_SHAKES = 24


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
            valid[child] = _load(cargo, quay, wished, mutated[child, call - 1], call, noise)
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
def _load(cargo: Cargo, quay: Quay, wished: Numbers, mutated: Flags, call: int, noise: float) -> bool:
    """Stows all that is ashore, reefers and pinned boxes first. False if the rules could not be met."""
    stowed = True
    for choosy_only in (True, False):
        if stowed and (cargo.beyond_the_paper or not choosy_only):
            _follow_genes(cargo, quay, wished, mutated, call, choosy_only)
            stowed = _stow_the_rest(cargo, quay, wished, call, noise, choosy_only)
    if not cargo.beyond_the_paper:
        return stowed or _level(cargo, quay, call)
    for depth in range(_MOST_SHAKES):
        if stowed and right_the_bay(cargo, quay, call):
            return True
        stowed = _shake(cargo, quay, call, depth)
    return _level(cargo, quay, call) and right_the_bay(cargo, quay, call)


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
def _follow_genes(
    cargo: Cargo, quay: Quay, wished: Numbers, mutated: Flags, call: int, choosy_only: bool
) -> None:
    """Stows the boxes whose genes cause no restow. Mutated genes have the first pick."""
    for turn in (True, False):
        for box in range(1, len(wished)):
            stack = int(wished[box])
            if not _is_next(cargo, quay, box, call, choosy_only) or mutated[box] != turn or stack == NO_STACK:
                continue
            tier = tier_for(cargo, quay, box, stack, call)
            if tier != NO_TIER and not restow_fees(cargo, quay, box, stack, tier, call):
                stow(cargo, quay, box, stack, tier)


@step
def _stow_the_rest(
    cargo: Cargo, quay: Quay, wished: Numbers, call: int, noise: float, choosy_only: bool
) -> bool:
    """Heaviest first, each where it is cheapest. False if some box found no room."""
    evictions = 0
    busy = True
    while busy:
        busy = False
        for box in range(1, len(wished)):
            if not _is_next(cargo, quay, box, call, choosy_only):
                continue
            busy = True
            stack = cheapest_stack(cargo, quay, box, call, wished[box], noise)
            while stack == NO_STACK:
                evictions += 1
                if evictions > _MOST_EVICTIONS:
                    return False
                stack = _evict(cargo, quay, box, call, evictions // _EVICTIONS_A_TIER)
            stow(cargo, quay, box, stack, tier_for(cargo, quay, box, stack, call))
    return True


@step
def _is_next(cargo: Cargo, quay: Quay, box: int, call: int, choosy_only: bool) -> bool:
    return bool(quay.ashore[box] and (not choosy_only or is_choosy(cargo, box, call)))


@step
def _evict(cargo: Cargo, quay: Quay, box: int, call: int, depth: int) -> int:
    """Clears a random stack's loose boxes and `depth` more. Returns that stack if the box then fits."""
    stack = int(cargo.pinned_stack[call, box])
    if stack == NO_STACK:
        stack = int(np.random.random() * len(quay.height))
    lift_from(cargo, quay, stack, max(0, quay.settled[stack] - depth))
    return NO_STACK if tier_for(cargo, quay, box, stack, call) == NO_TIER else stack


@step
def _shake(cargo: Cargo, quay: Quay, call: int, depth: int) -> bool:
    """Lifts the loose boxes and a few more, and stows them at random. False if some box found no room."""
    for stack in range(len(quay.height)):
        lift_from(cargo, quay, stack, max(0, quay.settled[stack] - int(np.random.random() * (1 + depth / 4))))
    return _stow_regardless(cargo, quay, call, True)


@step
def _level(cargo: Cargo, quay: Quay, call: int) -> bool:
    """The last resort under tight stack limits: empty the bay and spread the weight evenly."""
    for stack in range(len(quay.height)):
        lift_from(cargo, quay, stack, 0)
    return _stow_regardless(cargo, quay, call, False)


@step
def _stow_regardless(cargo: Cargo, quay: Quay, call: int, at_random: bool) -> bool:
    """Stows all that is ashore whatever the fee, with the boxes that this lifts in turn."""
    while True:
        box = _first_ashore(cargo, quay, call)
        if box == EMPTY:
            return True
        stack = any_stack(cargo, quay, box, call) if at_random else roomiest_stack(cargo, quay, box, call)
        if stack == NO_STACK:
            return False
        stow(cargo, quay, box, stack, tier_for(cargo, quay, box, stack, call))


@step
def _first_ashore(cargo: Cargo, quay: Quay, call: int) -> int:
    """The heaviest of the pinned boxes, or else of the reefers, or else of all."""
    first, first_rank = EMPTY, -1
    for box in range(1, len(quay.ashore)):
        rank = 2 * int(cargo.pinned_stack[call, box] != NO_STACK) + int(cargo.reefer[box])
        if quay.ashore[box] and rank > first_rank:
            first, first_rank = box, rank
    return first
