"""The model itself. Numbers in brackets are those of the paper's equations; tier 0 is the bottom."""

from itertools import combinations, pairwise
from typing import Any

import pulp

from stowage_app.model.balance import lever_sum_limit
from stowage_app.model.fee import fee_unit_cents
from stowage_app.model.slots import Slot
from stowage_app.model.voyage import Voyage
from stowage_app.solvers.slot_mip.kinds import Kind, adjacent_tiers_suffice, cargo_by_call, kinds_by_box

Contents = dict[Slot, dict[Kind, Any]]
"""For each slot and kind, a term that is 1 when such a box is there."""


class SlotModel:
    """Built one call at a time, so that building can be stopped. The objective counts `fee_unit_cents`."""

    def __init__(self, voyage: Voyage) -> None:
        self.voyage = voyage
        self.cargo = cargo_by_call(voyage)
        self.fee_unit_cents = fee_unit_cents(voyage)
        self.problem = pulp.LpProblem("slots", pulp.LpMinimize)
        self.columns = [
            [Slot(index, tier) for tier in range(stack.tiers)]
            for index, stack in enumerate(voyage.bay.stacks)
        ]
        self.leaving: dict[int, Contents] = {0: self._arrival()}
        """The paper's Y. Its X is the Y of the call before (8)."""
        self.shifted: dict[int, Contents] = {}
        """The paper's Z."""
        self.as_arrived: dict[int, dict[Slot, Any]] = {0: {s: 1 for s, box in self.leaving[0].items() if box}}
        """1 where a slot's box has not been lifted since arrival."""
        self._variables = 0

    def add_call(self, call: int) -> None:
        self._add_stowage(call)
        self._add_restows(call)
        self._add_weight_order(call)
        self._add_weight_limits(call)

    def add_objective(self) -> None:
        """(1), summed over the slots too."""
        self.problem += pulp.LpAffineExpression(
            (variable, self.voyage.port(call).shift_fee_cents // self.fee_unit_cents)
            for call, contents in self.shifted.items()
            for kinds in contents.values()
            for variable in kinds.values()
        )

    def _binary(self) -> Any:
        self._variables += 1
        return self.problem.add_variable(f"v{self._variables}", cat=pulp.LpBinary)

    def _arrival(self) -> Contents:
        kinds = kinds_by_box(self.voyage)
        contents: Contents = {slot: {} for column in self.columns for slot in column}
        for column, ids in zip(self.columns, self.voyage.arrival_stowage, strict=True):
            for slot, box in zip(column, ids, strict=False):
                contents[slot][kinds[box]] = 1
        return contents

    def _add_stowage(self, call: int) -> None:
        """(2) and (4) hold because no variable exists outside a box's trip or above a stack's tiers."""
        cargo = self.cargo[call]
        pins = {pin.container: pin.stack for pin in self.voyage.pins if pin.call == call}

        def may_stand(kind: Kind, slot: Slot) -> bool:
            plugged = slot.tier < self.voyage.bay.stacks[slot.stack].plugs
            return (plugged or not kind.reefer) and pins.get(kind.pinned_box, slot.stack) == slot.stack

        leaving = self.leaving[call] = {
            slot: {kind: self._binary() for kind in cargo if may_stand(kind, slot)}
            for slot in self.leaving[0]
        }
        for kind, boxes in cargo.items():  # (6)
            self.problem += pulp.lpSum(here[kind] for here in leaving.values() if kind in here) == len(boxes)
        for column in self.columns:  # (6), (7)
            filled = [pulp.lpSum(leaving[slot].values()) for slot in column]
            for lower, upper in pairwise([1, *filled]):
                self.problem += upper <= lower

    def _add_restows(self, call: int) -> None:
        shifted = self.shifted[call] = {}
        stays = {}
        for slot, arriving in self.leaving[call - 1].items():
            through = {kind: term for kind, term in arriving.items() if kind.discharge > call}
            shifted[slot] = {kind: self._binary() for kind in through}
            for kind, term in through.items():  # (9)
                self.problem += shifted[slot][kind] >= term - self.leaving[call][slot].get(kind, 0)
                self.problem += shifted[slot][kind] <= term
            stays[slot] = pulp.lpSum(through.values()) - pulp.lpSum(shifted[slot].values())
        # (10) and (11) as intended: a box stays only if the one beneath it is neither discharged nor shifted.
        for column in self.columns:
            for lower, upper in pairwise(column):
                self.problem += stays[upper] <= stays[lower]
        self.as_arrived[call] = {slot: self._binary() for slot in self.as_arrived[0]}
        for slot, untouched in self.as_arrived[call].items():
            self.problem += untouched <= stays[slot]
            self.problem += untouched <= self.as_arrived[call - 1][slot]

    def _add_weight_order(self, call: int) -> None:
        """(5), weight by weight: a box at least this heavy stands only on boxes that are heavy enough."""
        tolerance = self.voyage.rules.weight_tolerance_kg
        if tolerance is None:
            return
        weights = sorted({kind.weight_kg for kind in self.cargo[call]})
        adjacent = adjacent_tiers_suffice(self.voyage)
        for kg in (kg for kg in weights if kg - tolerance > weights[0]):
            for column in self.columns:
                for lower, upper in pairwise(column) if adjacent else combinations(column, 2):
                    support = self._at_least(kg - tolerance, call, lower) + self.as_arrived[call].get(
                        upper, 0
                    )
                    self.problem += self._at_least(kg, call, upper) <= support

    def _at_least(self, kg: int, call: int, slot: Slot) -> Any:
        return pulp.lpSum(term for kind, term in self.leaving[call][slot].items() if kind.weight_kg >= kg)

    def _add_weight_limits(self, call: int) -> None:
        """(3), and the heeling moment."""
        bay, leaving = self.voyage.bay, self.leaving[call]
        weights = [
            pulp.LpAffineExpression(
                (term, kind.weight_kg) for slot in column for kind, term in leaving[slot].items()
            )
            for column in self.columns
        ]
        for stack, weight in zip(bay.stacks, weights, strict=True):
            if stack.max_weight_kg is not None:
                self.problem += weight <= stack.max_weight_kg
        if (limit := lever_sum_limit(self.voyage)) is not None:
            lever_sum = pulp.lpSum(bay.lever(stack) * weight for stack, weight in enumerate(weights))
            self.problem += lever_sum <= limit
            self.problem += lever_sum >= -limit
