"""The bay while one call is worked, and the crane's moves on it."""

from typing import NamedTuple

import numpy as np

from stowage_app.solvers.genetic.cargo import EMPTY, NO_STACK, Amounts, Cargo, Flags, Numbers
from stowage_app.solvers.jit import step


class Quay(NamedTuple):
    """`settled` counts each stack's lowest boxes, which have not been lifted at this call.

    Those above are loose: their order can still change at no cost. `ashore` is by box number.
    """

    slots: Numbers
    height: Amounts
    settled: Amounts
    weight_kg: Amounts
    ashore: Flags


def new_quay(cargo: Cargo) -> Quay:
    height, settled, weight_kg = np.zeros((3, len(cargo.tiers)), np.int64)
    return Quay(np.zeros_like(cargo.arrival), height, settled, weight_kg, np.zeros(len(cargo.load), np.bool_))


@step
def berth(cargo: Cargo, quay: Quay, arriving: Numbers, call: int) -> None:
    """Discharges, with whatever is in the way or may not stay, and brings this call's loads alongside."""
    for box in range(1, len(quay.ashore)):
        quay.ashore[box] = cargo.load[box] <= call < cargo.discharge[box]
    for stack in range(len(quay.height)):
        height = weight_kg = 0
        for tier in range(arriving.shape[1]):
            box = arriving[stack, tier]
            within_limit = weight_kg + cargo.weight_kg[box] <= cargo.limit_kg[stack]
            allowed = keeps_pin(cargo, box, stack, call) and (
                tier < cargo.plugs[stack] or not cargo.reefer[box]
            )
            stays = tier == height and quay.ashore[box] and within_limit and allowed
            quay.slots[stack, tier] = box if stays else EMPTY
            if stays:
                quay.ashore[box] = False
                height += 1
                weight_kg += cargo.weight_kg[box]
        quay.height[stack] = quay.settled[stack] = height
        quay.weight_kg[stack] = weight_kg


@step
def lift_from(cargo: Cargo, quay: Quay, stack: int, tier: int) -> None:
    """Puts the box in this tier ashore, and all above it."""
    for lifted in range(tier, quay.height[stack]):
        box = quay.slots[stack, lifted]
        quay.slots[stack, lifted] = EMPTY
        quay.ashore[box] = True
        quay.weight_kg[stack] -= cargo.weight_kg[box]
    quay.height[stack] = tier
    quay.settled[stack] = min(quay.settled[stack], tier)


@step
def stow(cargo: Cargo, quay: Quay, box: int, stack: int, tier: int) -> None:
    """Settled boxes that it must go under are put ashore; loose ones move up."""
    if tier < quay.settled[stack]:
        lift_from(cargo, quay, stack, tier)
    put_in(cargo, quay, box, stack, tier)


@step
def put_in(cargo: Cargo, quay: Quay, box: int, stack: int, tier: int) -> None:
    for raised in range(quay.height[stack], tier, -1):
        quay.slots[stack, raised] = quay.slots[stack, raised - 1]
    quay.slots[stack, tier] = box
    quay.height[stack] += 1
    quay.weight_kg[stack] += cargo.weight_kg[box]
    quay.ashore[box] = False


@step
def take_out(cargo: Cargo, quay: Quay, stack: int, tier: int) -> None:
    """Puts one box ashore, which is loose or on top. Those above it move down."""
    box = quay.slots[stack, tier]
    quay.height[stack] -= 1
    for lowered in range(tier, quay.height[stack]):
        quay.slots[stack, lowered] = quay.slots[stack, lowered + 1]
    quay.slots[stack, quay.height[stack]] = EMPTY
    quay.settled[stack] = min(quay.settled[stack], tier)
    quay.weight_kg[stack] -= cargo.weight_kg[box]
    quay.ashore[box] = True


@step
def heel(cargo: Cargo, quay: Quay) -> int:
    moment = 0
    for stack in range(len(quay.height)):
        moment += quay.weight_kg[stack] * cargo.lever[stack]
    return moment


@step
def keeps_pin(cargo: Cargo, box: int, stack: int, call: int) -> bool:
    pinned = cargo.pinned_stack[call, box]
    return True if pinned == NO_STACK else bool(pinned == stack)


@step
def is_choosy(cargo: Cargo, box: int, call: int) -> bool:
    """Whether only some slots will do for the box, so that it must be stowed before the others."""
    return bool(cargo.reefer[box] or cargo.pinned_stack[call, box] != NO_STACK)


@step
def has_room(cargo: Cargo, quay: Quay, box: int, stack: int) -> bool:
    within_limit = quay.weight_kg[stack] + cargo.weight_kg[box] <= cargo.limit_kg[stack]
    return bool(within_limit and quay.height[stack] < cargo.tiers[stack])
