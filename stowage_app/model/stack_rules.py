"""The rules that one stack must keep, and their words. The checker and every hand edit ask here."""

from collections.abc import Collection, Iterator, Sequence
from decimal import Decimal
from enum import StrEnum
from typing import NamedTuple

from stowage_app.model.ship import STANDARD_HEIGHT_M
from stowage_app.model.slots import End, Slot, placed
from stowage_app.model.units import count_of, format_weight
from stowage_app.model.voyage import Container, Stow, Voyage

LEVEL_M = Decimal("0.05")
"""The most by which the two ends under a long box may differ."""


class Rule(StrEnum):
    SHAPE = "plan shape"
    CARGO = "cargo on board"
    SLOT = "one box a slot"
    LENGTH = "box length"
    SUPPORT = "support"
    HEIGHT = "stack height"
    STOW = "deck or hold"
    ON_TOP = "over-height"
    STACK_WEIGHT = "stack weight"
    WEIGHT_ORDER = "weight order"
    PLUG = "reefer plugs"
    PIN = "pins"
    LOCK = "locks"
    BLOCKED = "blocked slots"
    MOMENT = "heeling moment"
    HULL = "hull limits"
    FIGURES = "stated figures"


class Breach(NamedTuple):
    rule: Rule
    text: str
    container: str | None = None


class Standing(NamedTuple):
    """A box in its stack. `foot_m` is how far above the floor it starts; `tilt_m`, how uneven that is."""

    box: Container
    tier: int
    end: End
    foot_m: Decimal
    tilt_m: Decimal


_ZERO = Decimal(0)


def standing(voyage: Voyage, stack: int, ids: Sequence[str]) -> list[Standing]:
    """The boxes of a stack at their true heights, bottom first."""
    boxes, (fore_steps, aft_steps) = voyage.by_id, voyage.layout.stacks[stack].steps
    fore = fore_steps * STANDARD_HEIGHT_M
    aft = aft_steps * STANDARD_HEIGHT_M if voyage.layout.two_ends[stack] else fore
    found = []
    for box_id, tier, end in placed(ids):
        box, tilt = boxes[box_id], _ZERO
        if end is End.FORE:
            foot, fore = fore, fore + box.height_m
        elif end is End.AFT:
            foot, aft = aft, aft + box.height_m
        else:
            foot, tilt = max(fore, aft), abs(fore - aft)
            fore = aft = foot + box.height_m
        found.append(Standing(box, tier, end, foot, tilt))
    return found


def stack_loads_kg(voyage: Voyage, stack: int, ids: Sequence[str]) -> tuple[int, int]:
    """What counts against `max_weight_kg` and against `max_weight_20_kg`, rounded up."""
    kg = [0, 0, 0, 0]
    for box, _, end in placed(ids):
        kg[end if voyage.layout.two_ends[stack] else End.FORE] += voyage.by_id[box].weight_kg
    _, fore, aft, long = kg
    return long + (fore + aft + 1) // 2, max(fore, aft) + (long + 1) // 2 if fore + aft else 0


def stack_breaches(
    voyage: Voyage, stack: int, ids: Sequence[str], untouched: Collection[str] = ()
) -> list[Breach]:
    """`untouched` holds the boxes that have not been lifted since arrival."""
    breaches = list(slot_breaches(voyage, stack, ids))
    trusted = untouched if voyage.trusts_arrival else ()
    if all(box in trusted for box in ids):
        return breaches
    breaches += _weight_limits(voyage, stack, ids)
    judged = _Stack(voyage, stack, standing(voyage, stack, ids))
    for index, each in enumerate(judged.boxes):
        if each.box.id not in trusted:
            beneath = [low for low in judged.boxes[:index] if low.end & each.end]
            breaches += judged.fit(each)
            breaches += judged.support(each, beneath)
            if each.box.id not in untouched:
                breaches += judged.weight_order(each, beneath)
    return sorted(breaches, key=lambda breach: list(Rule).index(breach.rule))


def slot_breaches(voyage: Voyage, stack: int, ids: Sequence[str]) -> Iterator[Breach]:
    """What not even cargo on arrival is excused: each box alone in a slot of its length."""
    layout, boxes = voyage.layout, voyage.by_id
    limits, two_ends = layout.stacks[stack], layout.two_ends[stack]
    plain = two_ends and limits.steps == (0, 0)
    last, last_tier, taken = "", -1, 0
    for box, tier, end in placed(ids):
        if tier >= limits.tiers:
            tiers = count_of(limits.tiers, "tier")
            high = count_of(len(ids), "box") if layout.lone else f"{box} is too high"
            yield Breach(Rule.HEIGHT, f"{high} in a stack of {tiers}", ids[-1] if layout.lone else box)
            return
        slot, length = Slot(stack, tier, end), voyage.length_of(boxes[box])
        if not plain and not layout.has_slot(slot):
            yield Breach(Rule.SLOT, f"{box} is in {layout.slot_name(slot)}, where there is no slot", box)
        elif (length == 20) != (end is not End.WHOLE or not two_ends):
            text = f"{box} is {length} ft long, but {layout.slot_name(slot)} is a slot of another length"
            yield Breach(Rule.LENGTH, text, box)
        taken = taken if tier == last_tier else 0
        if taken & end:
            yield Breach(Rule.SLOT, f"{box} and {last} both take slot {layout.slot_name(slot)}", box)
        last, last_tier, taken = box, tier, taken | end


def _weight_limits(voyage: Voyage, stack: int, ids: Sequence[str]) -> Iterator[Breach]:
    limits = voyage.layout.stacks[stack]
    whole, at_an_end = stack_loads_kg(voyage, stack, ids)
    if limits.max_weight_kg is not None and whole > limits.max_weight_kg:
        text = f"{format_weight(whole)} is over the stack's limit of {format_weight(limits.max_weight_kg)}"
        yield Breach(Rule.STACK_WEIGHT, text)
    if limits.max_weight_20_kg is not None and at_an_end > limits.max_weight_20_kg:
        over = "at one end is over the 20 ft" if voyage.layout.two_ends[stack] else "is over the stack's"
        text = f"{format_weight(at_an_end)} {over} limit of {format_weight(limits.max_weight_20_kg)}"
        yield Breach(Rule.STACK_WEIGHT, text)


class _Stack:
    def __init__(self, voyage: Voyage, stack: int, boxes: list[Standing]) -> None:
        self._voyage, self._stack, self.boxes = voyage, stack, boxes
        self._layout = voyage.layout
        self._limits, self._on_deck = self._layout.stacks[stack], self._layout.on_deck[stack]
        self._tolerance = voyage.rules.tolerance_kg(self._on_deck)
        self._blocked = [slot for slot in voyage.blocked if slot.stack == stack]

    def fit(self, each: Standing) -> Iterator[Breach]:
        box, limits, length = each.box, self._limits, self._voyage.length_of(each.box)
        if min(length, 40) not in limits.lengths:
            yield self._breach(Rule.LENGTH, each, f"is {length} ft long, which this stack does not take")
        elif limits.bars(each.tier, each.end) or (length == 45 and not limits.takes_45_at(each.tier)):
            yield self._breach(Rule.LENGTH, each, f"is {length} ft long, which does not fit there")
        if box.stow and (box.stow == Stow.DECK) != self._on_deck:
            yield self._breach(Rule.STOW, each, f"must go {'in the hold' if self._on_deck else 'on deck'}")
        if limits.max_height_m is not None and (top := each.foot_m + box.height_m) > limits.max_height_m:
            yield self._breach(
                Rule.HEIGHT, each, f"reaches {top} m, over the {limits.max_height_m} m allowed"
            )
        if box.reefer:
            reefers = sum(other.box.reefer for other in self.boxes if other.tier == each.tier)
            if reefers > limits.plugs_at(each.tier):
                yield Breach(Rule.PLUG, f"reefer {box.id} has no plug in slot {self._slot(each)}", box.id)
        if self._blocked and any(slot.tier == each.tier and slot.end & each.end for slot in self._blocked):
            yield self._breach(Rule.BLOCKED, each, "is in a blocked slot")

    def support(self, each: Standing, beneath: list[Standing]) -> Iterator[Breach]:
        if self._hangs(each, beneath):
            yield self._breach(Rule.SUPPORT, each, "has a gap under it")
        elif each.tilt_m > LEVEL_M:
            yield self._breach(Rule.SUPPORT, each, f"stands on ends that are {each.tilt_m} m out of level")
        for low in beneath:
            if low.end is End.WHOLE and each.end is not End.WHOLE:
                yield self._breach(
                    Rule.LENGTH, each, f"is 20 ft long and stands above the longer {low.box.id}"
                )
                return
            if low.box.on_top:
                yield self._breach(Rule.ON_TOP, each, f"stands above {low.box.id}, which must be on top")
                return

    def weight_order(self, each: Standing, beneath: list[Standing]) -> Iterator[Breach]:
        if self._tolerance is None:
            return
        peers = (low.box for low in beneath if low.end is each.end)
        lightest, box = min(peers, key=lambda low: low.weight_kg, default=each.box), each.box
        if box.weight_kg > lightest.weight_kg + self._tolerance:
            text = (
                f"{box.id} ({format_weight(box.weight_kg)}) in slot {self._slot(each)} stands "
                f"above the lighter {lightest.id} ({format_weight(lightest.weight_kg)})"
            )
            yield Breach(Rule.WEIGHT_ORDER, text, box.id)

    def _hangs(self, each: Standing, beneath: list[Standing]) -> bool:
        fore, aft = self._limits.steps
        aft = aft if self._layout.two_ends[self._stack] else fore
        borne = (End.FORE if each.tier <= fore else 0) | (End.AFT if each.tier <= aft else 0)
        for low in beneath[-2:]:
            if low.tier == each.tier - 1:
                borne |= low.end
        return borne & each.end != each.end

    def _slot(self, each: Standing) -> str:
        return self._layout.slot_name(Slot(self._stack, each.tier, each.end))

    def _breach(self, rule: Rule, each: Standing, text: str) -> Breach:
        return Breach(rule, f"{each.box.id} in slot {self._slot(each)} {text}", each.box.id)
