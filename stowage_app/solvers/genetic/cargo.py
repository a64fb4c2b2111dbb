"""A voyage as arrays, and a plan as a layout.

A layout is an array [call, stack, tier] of box numbers, whose call 0 is the arrival. Boxes are numbered
from 1, heaviest and then farthest first. As in the paper, 0 is an empty slot.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from stowage_app.model.balance import lever_sum_limit
from stowage_app.model.limits import MAX_BOX_KG, MAX_STACK_KG
from stowage_app.model.voyage import Stowage, Voyage

Numbers = NDArray[np.int32]
Amounts = NDArray[np.int64]
Flags = NDArray[np.bool_]

EMPTY = 0
NO_STACK = -1
_ANY_HEEL = 2**62


class Cargo(NamedTuple):
    """What the kernels know."""

    # By box number
    weight_kg: Amounts
    load: Amounts
    discharge: Amounts
    reefer: Flags
    # By call, and then by box number
    fee_cents: Amounts
    pinned_stack: Numbers
    next_pin: Numbers
    """The first later call at which the box is pinned; 0 for none."""
    # By stack
    tiers: Amounts
    limit_kg: Amounts
    plugs: Amounts
    lever: Amounts
    tolerance_kg: int
    heel_limit: int
    """In kilograms times `lever`."""
    beyond_the_paper: bool
    """Whether there are reefers, pins or a heeling limit."""
    arrival: Numbers


class NumberedVoyage:
    def __init__(self, voyage: Voyage) -> None:
        boxes = sorted(voyage.containers, key=lambda box: (-box.weight_kg, -box.discharge, box.load))
        stacks, tolerance = voyage.bay.stacks, voyage.rules.weight_tolerance_kg
        self._ids = ["", *(box.id for box in boxes)]
        self._numbers = {box.id: number for number, box in enumerate(boxes, 1)}
        self.shape = (len(voyage.ports), len(stacks), max(stack.tiers for stack in stacks))
        heel_limit = lever_sum_limit(voyage)
        pinned_stack, next_pin = self._pins(voyage)
        self.cargo = Cargo(
            weight_kg=np.array([0, *(box.weight_kg for box in boxes)], np.int64),
            load=np.array([0, *(box.load for box in boxes)], np.int64),
            discharge=np.array([0, *(box.discharge for box in boxes)], np.int64),
            fee_cents=np.array([0, *(port.shift_fee_cents for port in voyage.ports)], np.int64),
            tiers=np.array([stack.tiers for stack in stacks], np.int64),
            limit_kg=np.array(
                [MAX_STACK_KG if stack.max_weight_kg is None else stack.max_weight_kg for stack in stacks],
                np.int64,
            ),
            reefer=np.array([False, *(box.reefer for box in boxes)], np.bool_),
            pinned_stack=pinned_stack,
            next_pin=next_pin,
            plugs=np.array([stack.plugs for stack in stacks], np.int64),
            lever=np.array([voyage.bay.lever(stack) for stack in range(len(stacks))], np.int64),
            heel_limit=_ANY_HEEL if heel_limit is None else min(heel_limit, _ANY_HEEL),
            beyond_the_paper=heel_limit is not None or bool(voyage.pins) or any(box.reefer for box in boxes),
            tolerance_kg=MAX_BOX_KG if tolerance is None else tolerance,
            arrival=self.layout([voyage.arrival_stowage])[0],
        )

    def _pins(self, voyage: Voyage) -> tuple[Numbers, Numbers]:
        pinned_stack = np.full((len(voyage.ports), len(self._ids)), NO_STACK, np.int32)
        next_pin = np.zeros_like(pinned_stack)
        for pin in sorted(voyage.pins, key=lambda pin: -pin.call):
            pinned_stack[pin.call, self._numbers[pin.container]] = pin.stack
            next_pin[: pin.call, self._numbers[pin.container]] = pin.call
        return pinned_stack, next_pin

    def layout(self, stowages: Sequence[Stowage]) -> Numbers:
        """What does not fit this voyage is left out, so an outdated plan will do."""
        layout = np.zeros(self.shape, np.int32)
        for bay, stowage in zip(layout, stowages, strict=False):
            for column, ids in zip(bay, stowage, strict=False):
                numbers = [self._numbers.get(box, EMPTY) for box in ids[: len(column)]]
                column[: len(numbers)] = numbers
        return layout

    def departures(self, layout: Numbers) -> list[list[list[str]]]:
        return [[[self._ids[box] for box in column if box] for column in bay] for bay in layout[1:].tolist()]


def fees_cents(cargo: Cargo, layouts: Numbers) -> Amounts:
    """The fitness of a whole population at once."""
    before, after = layouts[:, :-1], layouts[:, 1:]
    calls = np.arange(1, layouts.shape[1])
    lifted = np.logical_or.accumulate(before != after, axis=3)
    through = (cargo.discharge > calls[:, None])[calls[:, None, None] - 1, before]
    fees: Amounts = (lifted & through).sum(axis=(2, 3)) @ cargo.fee_cents[calls]
    return fees


def stacks_of(cargo: Cargo, layouts: Numbers) -> Numbers:
    """For each layout, call and box, the stack that it is in; the last one if it is in several."""
    count, calls = layouts.shape[:2]
    stacks = np.full((count, calls, len(cargo.load)), NO_STACK, np.int32)
    individual, call, stack, _ = np.ix_(*map(np.arange, layouts.shape))
    stacks[individual, call, layouts] = stack
    stacks[:, :, EMPTY] = NO_STACK
    return stacks
