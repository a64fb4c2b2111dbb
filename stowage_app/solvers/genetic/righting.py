"""Brings a bay within its heeling limit by moving and swapping boxes, for as little fee as it can."""

import numpy as np

from stowage_app.solvers.genetic.cargo import EMPTY, Cargo
from stowage_app.solvers.genetic.placing import NO_TIER, restow_fees, tier_for
from stowage_app.solvers.genetic.quay import Quay, heel, put_in, take_out
from stowage_app.solvers.jit import step

_DRAWS = 120
_IMPOSSIBLE = 2**62


@step
def right_the_bay(cargo: Cargo, quay: Quay, call: int) -> bool:
    """Each round makes the exchange that gains most for its fee, of some drawn at random."""
    while abs(heel(cargo, quay)) > cargo.heel_limit:
        leaning = heel(cargo, quay)
        best, best_price = (0, 0, 0, 0), np.inf
        for _ in range(_DRAWS):
            stack, tier = _draw_place(quay)
            other, other_tier = _draw_place(quay)
            kg = (
                cargo.weight_kg[_box_at(quay, stack, tier)]
                - cargo.weight_kg[_box_at(quay, other, other_tier)]
            )
            after = leaning + kg * (cargo.lever[other] - cargo.lever[stack])
            gain = abs(leaning) - max(abs(after), cargo.heel_limit)
            if gain > 0:
                fees = _exchange(cargo, quay, stack, tier, other, other_tier, call, False)
                price = (max(fees, 0) + 1) / gain
                if fees != _IMPOSSIBLE and price < best_price:
                    best, best_price = (stack, tier, other, other_tier), price
        if best_price == np.inf:
            return False
        _exchange(cargo, quay, best[0], best[1], best[2], best[3], call, True)
    return True


@step
def _draw_place(quay: Quay) -> tuple[int, int]:
    """A stack and a tier that the crane can reach: a loose box, the top box, or the space above it."""
    stack = int(np.random.random() * len(quay.height))
    lowest = max(0, min(quay.settled[stack], quay.height[stack] - 1))
    return stack, lowest + int(np.random.random() * (quay.height[stack] + 1 - lowest))


@step
def _box_at(quay: Quay, stack: int, tier: int) -> int:
    return int(quay.slots[stack, tier]) if tier < quay.height[stack] else EMPTY


@step
def _exchange(
    cargo: Cargo, quay: Quay, stack: int, tier: int, other: int, other_tier: int, call: int, for_real: bool
) -> int:
    """What it adds to the fee if two places' boxes change stacks. Either place may be empty."""
    box, other_box = _box_at(quay, stack, tier), _box_at(quay, other, other_tier)
    settled = quay.settled[stack], quay.settled[other]
    fees = _take(cargo, quay, box, stack, tier, call) + _take(cargo, quay, other_box, other, other_tier, call)
    new_tier, other_new_tier = (
        _loose_tier(cargo, quay, box, other, call),
        _loose_tier(cargo, quay, other_box, stack, call),
    )
    if NO_TIER in (new_tier, other_new_tier):
        fees = _IMPOSSIBLE
    for moved, target, level in ((box, other, new_tier), (other_box, stack, other_new_tier)):
        if moved != EMPTY and fees != _IMPOSSIBLE:
            fees += restow_fees(cargo, quay, moved, target, level, call)
            if for_real:
                put_in(cargo, quay, moved, target, level)
    if not for_real:
        for moved, target, level in ((box, stack, tier), (other_box, other, other_tier)):
            if moved != EMPTY:
                put_in(cargo, quay, moved, target, level)
        quay.settled[stack], quay.settled[other] = settled
    return fees


@step
def _take(cargo: Cargo, quay: Quay, box: int, stack: int, tier: int, call: int) -> int:
    """Returns the fee for lifting the box, less what it was going to cost where it stood."""
    if box == EMPTY:
        return 0
    lifting = cargo.fee_cents[call] if tier < quay.settled[stack] else 0
    take_out(cargo, quay, stack, tier)
    return int(lifting - restow_fees(cargo, quay, box, stack, tier, call))


@step
def _loose_tier(cargo: Cargo, quay: Quay, box: int, stack: int, call: int) -> int:
    """As `tier_for`, but never under a settled box."""
    if box == EMPTY:
        return 0
    tier = tier_for(cargo, quay, box, stack, call)
    return tier if tier >= quay.settled[stack] else NO_TIER
