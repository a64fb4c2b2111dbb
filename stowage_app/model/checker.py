"""The one checker of the six rules. No plan is shown or saved as valid without passing it."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum

from stowage_app.model.balance import heeling_moment_tm, lever_sum, lever_sum_limit, stack_weights_kg
from stowage_app.model.fee import untouched_height
from stowage_app.model.plan import Plan, priced_plan
from stowage_app.model.slots import Slot, slot_number, stack_label
from stowage_app.model.units import count_of, format_moment, format_money, format_weight
from stowage_app.model.voyage import Container, Stowage, Voyage


class Rule(StrEnum):
    SHAPE = "plan shape"
    CARGO = "cargo on board"
    HEIGHT = "stack height"
    STACK_WEIGHT = "stack weight"
    WEIGHT_ORDER = "weight order"
    PLUG = "reefer plugs"
    PIN = "pins"
    MOMENT = "heeling moment"
    FIGURES = "stated figures"


@dataclass(frozen=True)
class Fault:
    """A broken rule. `call` counts from 1; `stack` is an index from 0."""

    rule: Rule
    message: str
    call: int | None = None
    stack: int | None = None
    container: str | None = None

    def __str__(self) -> str:
        return self.message


def check_plan(voyage: Voyage, plan: Plan) -> list[Fault]:
    """Every rule that the plan breaks or, if there is none, every figure that it misstates."""
    return check_departures(voyage, plan.departures) or list(_figure_faults(voyage, plan))


def check_departures(voyage: Voyage, departures: Sequence[Stowage]) -> list[Fault]:
    if faults := list(shape_faults(voyage, departures)):
        return faults
    before = voyage.arrival_stowage
    as_arrived = [len(ids) for ids in before]
    for call, after in enumerate(departures, 1):
        as_arrived = [
            min(height, untouched_height(old, new)) if height else 0
            for height, old, new in zip(as_arrived, before, after, strict=True)
        ]
        faults += _Departure(voyage, call, after, as_arrived).faults()
        before = after
    return faults


def shape_faults(voyage: Voyage, departures: Sequence[Stowage]) -> Iterator[Fault]:
    """What keeps a plan from being laid over this voyage's route and bay at all."""
    stacks = len(voyage.bay.stacks)
    if len(voyage.arrival_stowage) != stacks:
        yield Fault(Rule.SHAPE, f"The arrival has {count_of(len(voyage.arrival), 'stack')}, the bay {stacks}")
    if len(departures) != len(voyage.departure_calls):
        yield Fault(
            Rule.SHAPE,
            f"The plan has {count_of(len(departures), 'departure')}, "
            f"but a route of {count_of(len(voyage.ports), 'call')} needs {len(voyage.departure_calls)}",
        )
        return
    for call, stowage in enumerate(departures, 1):
        if len(stowage) != stacks:
            message = f"the plan has {count_of(len(stowage), 'stack')}, the bay {stacks}"
            yield Fault(Rule.SHAPE, f"Leaving {voyage.call_label(call)}: {message}", call)


@dataclass(frozen=True)
class _Departure:
    voyage: Voyage
    call: int
    stowage: Stowage
    as_arrived: list[int]
    """For each stack, how many of its lowest boxes have not been lifted since arrival."""

    def faults(self) -> Iterator[Fault]:
        yield from self._cargo()
        known = self.voyage.by_id
        if any(box not in known for ids in self.stowage for box in ids):
            return
        for stack, kg in enumerate(stack_weights_kg(self.voyage, self.stowage)):
            boxes = [known[box] for box in self.stowage[stack]]
            yield from self._limits(stack, len(boxes), kg)
            yield from self._weight_order(stack, boxes)
            yield from self._plugs(stack, boxes)
        yield from self._pins()
        yield from self._moment()

    def _fault(self, rule: Rule, text: str, stack: int | None = None, box: str | None = None) -> Fault:
        place = f"Leaving {self.voyage.call_label(self.call)}"
        if stack is not None:
            place += f", {stack_label(self.voyage.bay, stack)}"
        return Fault(rule, f"{place}: {text}", self.call, stack, box)

    def _cargo(self) -> Iterator[Fault]:
        due = dict.fromkeys(box.id for box in self.voyage.aboard_leaving(self.call))
        seen: Counter[str] = Counter()
        for stack, ids in enumerate(self.stowage):
            seen.update(ids)
            for box in dict.fromkeys(ids):
                if box not in self.voyage.by_id:
                    yield self._fault(Rule.CARGO, f"{box} is not in the container list", stack, box)
                elif box not in due:
                    yield self._fault(Rule.CARGO, f"{box} is not due on board", stack, box)
                elif seen[box] > 1:
                    yield self._fault(Rule.CARGO, f"{box} is in the bay twice", stack, box)
        for box in due:
            if box not in seen:
                yield self._fault(Rule.CARGO, f"{box} is due on board but has no slot", box=box)

    def _limits(self, stack: int, height: int, kg: int) -> Iterator[Fault]:
        limits = self.voyage.bay.stacks[stack]
        if height > limits.tiers:
            text = f"{count_of(height, 'box')} in a stack of {count_of(limits.tiers, 'tier')}"
            yield self._fault(Rule.HEIGHT, text, stack, self.stowage[stack][-1])
        if limits.max_weight_kg is not None and kg > limits.max_weight_kg:
            text = f"{format_weight(kg)} is over the stack's limit of {format_weight(limits.max_weight_kg)}"
            yield self._fault(Rule.STACK_WEIGHT, text, stack)

    def _weight_order(self, stack: int, boxes: list[Container]) -> Iterator[Fault]:
        tolerance = self.voyage.rules.weight_tolerance_kg
        if tolerance is None or not boxes:
            return
        lightest = boxes[0]
        for tier, box in enumerate(boxes):
            if tier >= self.as_arrived[stack] and box.weight_kg > lightest.weight_kg + tolerance:
                text = (
                    f"{box.id} ({format_weight(box.weight_kg)}) in slot {self._slot(stack, tier)} stands "
                    f"above the lighter {lightest.id} ({format_weight(lightest.weight_kg)})"
                )
                yield self._fault(Rule.WEIGHT_ORDER, text, stack, box.id)
            if box.weight_kg < lightest.weight_kg:
                lightest = box

    def _plugs(self, stack: int, boxes: list[Container]) -> Iterator[Fault]:
        for tier, box in enumerate(boxes):
            if box.reefer and tier >= self.voyage.bay.stacks[stack].plugs:
                text = f"reefer {box.id} has no plug in slot {self._slot(stack, tier)}"
                yield self._fault(Rule.PLUG, text, stack, box.id)

    def _pins(self) -> Iterator[Fault]:
        for pin in self.voyage.pins:
            if pin.call != self.call or pin.stack >= len(self.stowage):
                continue
            if pin.container not in self.stowage[pin.stack]:
                text = f"{pin.container} is pinned to this stack but is not in it"
                yield self._fault(Rule.PIN, text, pin.stack, pin.container)

    def _moment(self) -> Iterator[Fault]:
        limit, stated = lever_sum_limit(self.voyage), self.voyage.rules.max_moment_tm
        if limit is not None and stated is not None and abs(lever_sum(self.voyage, self.stowage)) > limit:
            moment = heeling_moment_tm(self.voyage, self.stowage)
            side = "port" if moment < 0 else "starboard"
            text = f"the heeling moment, {format_moment(moment)} to {side}, is over {format_moment(stated)}"
            yield self._fault(Rule.MOMENT, text)

    def _slot(self, stack: int, tier: int) -> str:
        return slot_number(self.voyage.bay, Slot(stack, tier))


def _figure_faults(voyage: Voyage, plan: Plan) -> Iterator[Fault]:
    counted = priced_plan(voyage, plan.departures)
    fee, bound = format_money(counted.total_fee_cents), format_money(plan.lower_bound_cents)
    if (plan.total_fee_cents, plan.shifts) != (counted.total_fee_cents, counted.shifts):
        stated = f"{format_money(plan.total_fee_cents)} for {count_of(plan.shifts, 'restow')}"
        yield Fault(Rule.FIGURES, f"The plan states a fee of {stated}, but costs {fee} for {counted.shifts}")
    if plan.lower_bound_cents > counted.total_fee_cents:
        yield Fault(Rule.FIGURES, f"The plan's lower bound, {bound}, is above its own fee of {fee}")
    elif plan.optimal and plan.lower_bound_cents != counted.total_fee_cents:
        yield Fault(
            Rule.FIGURES, f"The plan is marked optimal, but costs {fee} with a lower bound of {bound}"
        )
