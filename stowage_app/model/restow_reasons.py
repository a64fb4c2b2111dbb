"""Why a plan restows a box or lifts a cover, in words that a stranger to the plan can follow."""

from collections import Counter
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

from stowage_app.model.balance import heeling_moment_tm
from stowage_app.model.lifting import Work
from stowage_app.model.slots import End, Slot, placed
from stowage_app.model.stack_rules import Rule, stack_breaches
from stowage_app.model.units import count_of, format_money
from stowage_app.model.voyage import Container, Stowage, Voyage

_BROKEN_RULES = {
    Rule.PLUG: "it needs a reefer plug",
    Rule.STACK_WEIGHT: "its stack is over the weight limit",
    Rule.BLOCKED: "its slot is blocked",
    Rule.HEIGHT: "its stack is too high",
    Rule.STOW: "it may not stay on this side of the hatch cover",
    Rule.LENGTH: "its slot is not for a box of its length",
}


@dataclass(frozen=True)
class Cause:
    """The words, with the `boxes` and the `cover` that a picture should light up beside them."""

    text: str
    boxes: tuple[str, ...] = ()
    cover: int | None = None
    saving_cents: int = 0


class Reasons:
    """For one call, which does `work` to turn `before` into `after`."""

    def __init__(self, voyage: Voyage, call: int, before: Stowage, after: Stowage, work: Work) -> None:
        self.voyage, self.call, self.before, self.after, self.work = voyage, call, before, after, work
        self._covers: dict[int, Cause] = {}
        self._first_under: dict[int, Container | None] = {}

    def for_restow(self, box: str, slot: Slot) -> Cause:
        """The most pressing reason for lifting the box that stands in `slot` on reaching the call."""
        restow = _Restow(self, self.voyage.by_id[box], slot)
        reasons = (
            restow.blocks_a_discharge,
            restow.stands_on_an_opened_cover,
            restow.breaks_a_rule_where_it_is,
            restow.is_cheaper_now,
            restow.gives_way,
            restow.stands_on_a_restow,
            restow.keeps_the_balance,
        )
        return next((cause for reason in reasons if (cause := reason())), None) or restow.is_a_choice()

    def for_cover(self, cover: int) -> Cause:
        """'to discharge 12 boxes and load 3', with those boxes."""
        if cover not in self._covers:
            hold, sides = self.voyage.layout.covers[cover].hold, (self.work.off, self.work.on)
            boxes = dict.fromkeys(
                box for side in sides for stack in hold for box, _, _ in side.get(stack, ())
            )
            jobs = Counter(map(self._job, boxes))
            due = [box for box in boxes if self._job(box) != "restow"]
            told = [job for job in ("discharge", "load") if jobs[job]] or ["restow"]
            words = [
                f"{told[0]} {count_of(jobs[told[0]], 'box')}",
                *(f"{job} {jobs[job]:,}" for job in told[1:]),
            ]
            self._covers[cover] = Cause(f"to {' and '.join(words)}", tuple(due or boxes), cover)
        return self._covers[cover]

    def first_under(self, cover: int) -> Container | None:
        """The box under a cover, on leaving, that is discharged soonest."""
        if cover not in self._first_under:
            hold, boxes = self.voyage.layout.covers[cover].hold, self.voyage.by_id
            under = (boxes[box] for stack in hold for box in self.after[stack])
            self._first_under[cover] = min(under, key=lambda box: box.discharge, default=None)
        return self._first_under[cover]

    @cached_property
    def new_slots(self) -> dict[str, Slot]:
        return {box: Slot(stack, tier, end) for stack, on in self.work.on.items() for box, tier, end in on}

    @cached_property
    def moment_on_leaving(self) -> Decimal:
        return heeling_moment_tm(self.voyage, self.after)

    def _job(self, box_id: str) -> str:
        box = self.voyage.by_id[box_id]
        return "discharge" if box.discharge == self.call else "load" if box.load == self.call else "restow"


class _Restow:
    def __init__(self, reasons: Reasons, box: Container, slot: Slot) -> None:
        self.reasons, self.box, self.slot = reasons, box, slot
        self.voyage, self.call, self.layout = reasons.voyage, reasons.call, reasons.voyage.layout
        self.beneath = self._beneath(reasons.before, slot)
        self.new_slot = reasons.new_slots[box.id]

    def blocks_a_discharge(self) -> Cause | None:
        if blocked := [other.id for other in self.beneath if other.discharge == self.call]:
            return Cause(f"it blocks {blocked[-1]}, which is discharged here", tuple(reversed(blocked)))
        return None

    def stands_on_an_opened_cover(self) -> Cause | None:
        for cover in self._covers_under(self.slot):
            if cover in self.reasons.work.opened:
                under, name = self.reasons.for_cover(cover), self.layout.covers[cover].name
                return Cause(f"it stands on hatch cover {name}, which opens {under.text}", under.boxes, cover)
        return None

    def breaks_a_rule_where_it_is(self) -> Cause | None:
        voyage, (stack, _, _), ids = self.voyage, self.slot, self.reasons.before[self.slot.stack]
        for pin in voyage.pins:
            if (pin.container, pin.call) == (self.box.id, self.call) and not pin.holds_in(
                ids if pin.stack == stack else ()
            ):
                row = f"row {self.layout.stacks[pin.stack].row:02d}"
                return Cause(
                    f"it is pinned to {row if self.layout.lone else self.layout.stack_label(pin.stack)}"
                )
        if self.call == 1 and not voyage.trusts_arrival:
            for breach in stack_breaches(voyage, stack, ids, ids):
                if breach.rule in _BROKEN_RULES and breach.container in (self.box.id, None):
                    return Cause(_BROKEN_RULES[breach.rule])
        return None

    def is_cheaper_now(self) -> Cause | None:
        blocked, cover = self._first_blocked(self.beneath, self.slot)
        if blocked is None or not self.call < blocked.discharge < self.box.discharge:
            return None
        still, _ = self._first_blocked(self._beneath(self.reasons.after, self.new_slot), self.new_slot)
        here, there = (self.voyage.port(call).shift_fee_cents for call in (self.call, blocked.discharge))
        if here >= there or (still is not None and still.discharge <= blocked.discharge):
            return None
        what = blocked.id if cover is None else f"hatch cover {self.layout.covers[cover].name}"
        text = (
            f"moved early, or it would block {what} at {self.voyage.call_label(blocked.discharge)}. "
            f"Paying {format_money(here)} here instead of {format_money(there)} there "
            f"saves {format_money(there - here, self.voyage.currency)}"
        )
        return Cause(text, (blocked.id,), cover, there - here)

    def gives_way(self) -> Cause | None:
        box, (stack, tier, _) = self.box, self.slot
        tolerance = self.voyage.rules.tolerance_kg(self.layout.on_deck[stack])
        where = "go under it" if self.new_slot.stack == stack else "take its place"
        for other in self._replacements:
            alike = (other.length == 20) == (box.length == 20) or self.layout.lone
            if alike and tolerance is not None and other.weight_kg > box.weight_kg + tolerance:
                text = f"a heavier box must {where}"
            elif other.reefer and not box.reefer and self.layout.stacks[stack].plugs_at(tier):
                text = "a reefer needs its plug"
            elif other.discharge > box.discharge:
                text = (
                    f"a box that sails further, to {self.voyage.call_label(other.discharge)}, is to {where}"
                )
            elif not alike and other.length == 20:
                text = f"a 20 ft box, which may not stand on a longer one, must {where}"
            elif box.on_top:
                text = f"nothing may stand on it, so another box must {where}"
            else:
                continue
            return Cause(text, (other.id,))
        return None

    def stands_on_a_restow(self) -> Cause | None:
        lifted = {box for box, _, _ in self.reasons.work.off[self.slot.stack]}
        if moving := [other.id for other in self.beneath if other.id in lifted]:
            return Cause(f"it stands on {moving[-1]}, which must move", (moving[-1],))
        return None

    def keeps_the_balance(self) -> Cause | None:
        if (limit := self.voyage.rules.max_moment_tm) is None:
            return None
        old, new = (self.layout.stacks[slot.stack].tcg_m or 0 for slot in (self.slot, self.new_slot))
        unmoved = self.reasons.moment_on_leaving - Decimal(self.box.weight_kg) * (new - old) / 1000
        return Cause(f"it keeps the {self.layout.noun} in balance") if abs(unmoved) > limit else None

    def is_a_choice(self) -> Cause:
        if self._replacements:
            return Cause("it makes room for other cargo", tuple(other.id for other in self._replacements))
        return Cause(f"nothing here forces it, but the plan has it in {self.layout.slot_name(self.new_slot)}")

    @cached_property
    def _replacements(self) -> list[Container]:
        """The boxes new to the stack that go under this one, or take its place."""
        stack, old = self.slot.stack, self.reasons.before[self.slot.stack]
        return [
            self.voyage.by_id[box]
            for box, tier, _ in self.reasons.work.on.get(stack, ())
            if box not in old and (self.new_slot.stack != stack or tier < self.new_slot.tier)
        ]

    def _beneath(self, stowage: Stowage, slot: Slot) -> list[Container]:
        """What the box in a slot rests on, at first or second hand, bottom first."""
        found, ends = [], slot.end
        for box, tier, end in reversed(placed(stowage[slot.stack])):
            if tier < slot.tier and end & ends:
                found.append(self.voyage.by_id[box])
                ends = End(ends | end)
        return found[::-1]

    def _covers_under(self, slot: Slot) -> tuple[int, ...]:
        return self.layout.covers_of[slot.stack] if self.layout.on_deck[slot.stack] else ()

    def _first_blocked(self, beneath: list[Container], slot: Slot) -> tuple[Container | None, int | None]:
        """The first box to leave from under a slot, and the cover that lies between, if one does."""
        under: list[tuple[Container, int | None]] = [(box, None) for box in reversed(beneath)]
        under += [
            (box, cover) for cover in self._covers_under(slot) if (box := self.reasons.first_under(cover))
        ]
        return min(under, key=lambda pair: pair[0].discharge) if under else (None, None)
