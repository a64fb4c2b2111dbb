"""Why a plan restows a box, in a planner's words."""

from dataclasses import dataclass

from stowage_app.model.balance import lever_sum, lever_sum_limit
from stowage_app.model.fee import untouched_height
from stowage_app.model.slots import Slot, row_number
from stowage_app.model.units import format_money
from stowage_app.model.voyage import Container, Stowage, Voyage


def restow_reason(voyage: Voyage, call: int, slot: Slot, before: Stowage, after: Stowage) -> str:
    """The most pressing reason for lifting the box that stands in `slot` on reaching `call`."""
    old, new = before[slot.stack], after[slot.stack]
    kept = untouched_height(old, new)
    box = old[slot.tier]
    newcomers = new[kept : new.index(box)] if box in new else new[kept:]
    restow = _Restow(
        voyage,
        call,
        slot,
        after,
        box=voyage.by_id[box],
        beneath=[voyage.by_id[other] for other in old[: slot.tier]],
        lifted_beneath=old[kept : slot.tier],
        replacements=[voyage.by_id[other] for other in newcomers if other not in old],
    )
    reasons = (
        restow.blocks_a_discharge,
        restow.breaks_a_rule_where_it_is,
        restow.is_cheaper_now,
        restow.gives_way,
        restow.stands_on_a_restow,
        restow.keeps_the_balance,
    )
    return next((text for reason in reasons if (text := reason())), "it makes room for other cargo")


@dataclass(frozen=True)
class _Restow:
    voyage: Voyage
    call: int
    slot: Slot
    after: Stowage
    box: Container
    beneath: list[Container]
    lifted_beneath: tuple[str, ...]
    replacements: list[Container]
    """The boxes new to the stack that go under this one, or take its place."""

    @property
    def new_stack(self) -> int:
        return next(stack for stack, ids in enumerate(self.after) if self.box.id in ids)

    def blocks_a_discharge(self) -> str:
        blocked = [other for other in self.beneath if other.discharge == self.call]
        return f"it blocks {blocked[-1].id}" if blocked else ""

    def breaks_a_rule_where_it_is(self) -> str:
        stack = self.voyage.bay.stacks[self.slot.stack]
        for pin in self.voyage.pins:
            if (pin.container, pin.call) == (self.box.id, self.call) and pin.stack != self.slot.stack:
                return f"it is pinned to row {row_number(self.voyage.bay, pin.stack):02d}"
        if self.box.reefer and self.slot.tier >= stack.plugs:
            return "it needs a reefer plug"
        kg = self.box.weight_kg + sum(other.weight_kg for other in self.beneath)
        if stack.max_weight_kg is not None and kg > stack.max_weight_kg:
            return "its stack is over the weight limit"
        return ""

    def is_cheaper_now(self) -> str:
        blocks_at = min((other.discharge for other in self.beneath), default=self.box.discharge)
        ids = self.after[self.new_stack]
        now_beneath = (self.voyage.by_id[other] for other in ids[: ids.index(self.box.id)])
        if blocks_at >= self.box.discharge or any(other.discharge <= blocks_at for other in now_beneath):
            return ""
        here, there = (self.voyage.port(call).shift_fee_cents for call in (self.call, blocks_at))
        if here >= there:
            return ""
        later = self.voyage.call_label(blocks_at)
        return f"moved early: {format_money(here)} here, {format_money(there)} at {later}"

    def gives_way(self) -> str:
        tolerance = self.voyage.rules.weight_tolerance_kg
        comes_back = self.box.id in self.after[self.slot.stack]
        on_a_plug = self.slot.tier < self.voyage.bay.stacks[self.slot.stack].plugs
        where = "go under it" if comes_back else "take its place"
        for other in self.replacements:
            if tolerance is not None and other.weight_kg > self.box.weight_kg + tolerance:
                return f"a heavier box must {where}"
            if other.reefer and not self.box.reefer and on_a_plug:
                return "a reefer needs its plug"
            if other.discharge > self.box.discharge:
                return f"a box for {self.voyage.call_label(other.discharge)} must {where}"
        return ""

    def stands_on_a_restow(self) -> str:
        return f"it stands on {self.lifted_beneath[-1]}, which must move" if self.lifted_beneath else ""

    def keeps_the_balance(self) -> str:
        limit = lever_sum_limit(self.voyage)
        if limit is None:
            return ""
        bay = self.voyage.bay
        shift = self.box.weight_kg * (bay.lever(self.new_stack) - bay.lever(self.slot.stack))
        return (
            "it keeps the bay in balance" if abs(lever_sum(self.voyage, self.after) - shift) > limit else ""
        )
