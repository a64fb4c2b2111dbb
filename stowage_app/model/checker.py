"""The one checker. No plan is shown or saved as valid without passing it."""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain

from stowage_app.model.balance import heeling_moment_tm
from stowage_app.model.fee import Ballast
from stowage_app.model.lifting import Work, work_between
from stowage_app.model.plan import Plan, priced_plan
from stowage_app.model.problems import hull_problems
from stowage_app.model.slots import Slot
from stowage_app.model.stability import condition
from stowage_app.model.stack_rules import Breach, stack_breaches
from stowage_app.model.stack_rules import Rule as Rule
from stowage_app.model.units import count_of, format_moment, format_money
from stowage_app.model.voyage import ON_ARRIVAL, Pin, Stowage, Voyage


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

    @classmethod
    def of(cls, voyage: Voyage, call: int, breach: Breach, stack: int | None = None) -> "Fault":
        place = f"Leaving {voyage.call_label(call)}"
        if stack is not None:
            place += f", {voyage.layout.stack_label(stack)}"
        return cls(breach.rule, f"{place}: {breach.text}", call, stack, breach.container)


def check_plan(voyage: Voyage, plan: Plan) -> list[Fault]:
    """Every rule that the plan breaks or, if there is none, every figure that it misstates."""
    return broken_rules(voyage, plan) or list(_figure_faults(voyage, plan))


def broken_rules(voyage: Voyage, plan: Plan, sound: Collection[int] = ()) -> list[Fault]:
    """`sound` are stacks that are known to keep the stack rules at every call."""
    return check_departures(voyage, plan.departures, plan.rolled, plan.ballast, sound)


def check_departures(
    voyage: Voyage,
    departures: Sequence[Stowage],
    rolled: Collection[str] = (),
    ballast: Ballast = (),
    sound: Collection[int] = (),
) -> list[Fault]:
    if faults := list(shape_faults(voyage, departures)):
        return faults
    faults += _rolling_faults(voyage, rolled)
    faults += (hull_faults := list(_ballast_faults(voyage, ballast)))
    walk = _Walk(voyage, rolled, () if hull_faults else ballast, sound)
    for stowage in departures:
        faults += walk.depart(stowage)
    return faults


def shape_faults(voyage: Voyage, departures: Sequence[Stowage]) -> Iterator[Fault]:
    """What keeps a plan from being laid over this voyage's route and stacks at all."""
    stacks = len(voyage.layout.stacks)
    has = f"the {voyage.layout.noun} {stacks}"
    if len(voyage.arrival_stowage) != stacks:
        yield Fault(Rule.SHAPE, f"The arrival has {count_of(len(voyage.arrival), 'stack')}, {has}")
    if len(departures) != len(voyage.departure_calls):
        yield Fault(
            Rule.SHAPE,
            f"The plan has {count_of(len(departures), 'departure')}, "
            f"but a route of {count_of(len(voyage.ports), 'call')} needs {len(voyage.departure_calls)}",
        )
        return
    for call, stowage in enumerate(departures, 1):
        if len(stowage) != stacks:
            message = f"the plan has {count_of(len(stowage), 'stack')}, {has}"
            yield Fault(Rule.SHAPE, f"Leaving {voyage.call_label(call)}: {message}", call)


def pin_breach(voyage: Voyage, pin: Pin) -> Breach:
    """The words for a pin that does not hold."""
    held = "pinned to this stack"
    if pin.tier is not None:
        held = f"locked in {voyage.layout.slot_name(Slot(pin.stack, pin.tier, pin.end))}"
    return Breach(Rule.PIN, f"{pin.container} is {held} but is not in it", pin.container)


def moment_breach(voyage: Voyage, stowage: Stowage) -> Breach | None:
    limit = voyage.rules.max_moment_tm
    if limit is None or abs(moment := heeling_moment_tm(voyage, stowage)) <= limit:
        return None
    heel = f"{format_moment(moment)} to {'port' if moment < 0 else 'starboard'}"
    return Breach(Rule.MOMENT, f"the heeling moment, {heel}, is over {format_moment(limit)}")


def _rolling_faults(voyage: Voyage, rolled: Collection[str]) -> Iterator[Fault]:
    for box in rolled:
        if box not in voyage.by_id:
            reason = "it is not in the container list"
        elif voyage.by_id[box].load == ON_ARRIVAL:
            reason = "it is on board on arrival"
        elif voyage.rules.roll_fee_cents is None:
            reason = "without a roll fee every box must go"
        else:
            continue
        yield Fault(Rule.CARGO, f"{box} is left ashore, but {reason}", container=box)


def _ballast_faults(voyage: Voyage, ballast: Ballast) -> Iterator[Fault]:
    if (hull := voyage.hull) is None:
        if ballast:
            yield Fault(Rule.HULL, "The plan has ballast, but the ship has no hull data")
        return
    yield from (Fault(Rule.HULL, problem.message) for problem in hull_problems(voyage))
    if len(ballast) != voyage.last_load_call:
        needed = f"every call up to {voyage.call_label(voyage.last_load_call)}"
        yield Fault(Rule.HULL, f"The plan has ballast for {count_of(len(ballast), 'call')}, not for {needed}")
    for call, tanks in enumerate(ballast, 1):
        place = f"Leaving {voyage.call_label(call)}"
        if len(tanks) != len(hull.tanks):
            sizes = f"{count_of(len(tanks), 'tank')}, but the hull has {len(hull.tanks)}"
            yield Fault(Rule.HULL, f"{place}: the ballast is for {sizes}", call)
        for number, (tank, tonnes) in enumerate(zip(hull.tanks, tanks, strict=False), 1):
            if not 0 <= tonnes <= tank.capacity:
                text = f"tank {number} holds {tank.capacity:,g} t, not {tonnes:,} t"
                yield Fault(Rule.HULL, f"{place}: {text}", call)


class _Walk:
    """Follows the ship from call to call, and judges a stack again only where the cranes have been."""

    def __init__(
        self, voyage: Voyage, rolled: Collection[str], ballast: Ballast, sound: Collection[int]
    ) -> None:
        self._sound = sound
        self._voyage, self._ballast, self._rolled = voyage, ballast, set(rolled)
        self._call, self._stowage = ON_ARRIVAL, voyage.arrival_stowage
        self._untouched = set(chain.from_iterable(self._stowage))
        self._in_doubt = set(range(len(self._stowage)))

    def depart(self, stowage: Stowage) -> Iterator[Fault]:
        work = work_between(self._voyage.layout, self._stowage, stowage)
        self._call, self._stowage = self._call + 1, stowage
        self._untouched.difference_update(work.lifted)
        aboard = list(chain.from_iterable(stowage))
        due = {box.id for box in self._voyage.aboard_leaving(self._call)} - self._rolled
        if len(aboard) != len(due) or due != set(aboard):
            yield from self._cargo(due)
            if any(box not in self._voyage.by_id for box in aboard):
                self._in_doubt.update(work.on)
                return
        yield from self._stacks(work)
        yield from self._pins()
        if breach := moment_breach(self._voyage, stowage):
            yield self._fault(breach)
        yield from self._hull()

    def _fault(self, breach: Breach, stack: int | None = None) -> Fault:
        return Fault.of(self._voyage, self._call, breach, stack)

    def _cargo(self, due: set[str]) -> Iterator[Fault]:
        seen: Counter[str] = Counter()
        for stack, ids in enumerate(self._stowage):
            seen.update(ids)
            for box in dict.fromkeys(ids):
                if box not in self._voyage.by_id:
                    text = "is not in the container list"
                elif box not in due:
                    text = "is not due on board"
                elif seen[box] > 1:
                    text = f"is in the {self._voyage.layout.noun} twice"
                else:
                    continue
                yield self._fault(Breach(Rule.CARGO, f"{box} {text}", box), stack)
        for box in self._voyage.by_id:
            if box in due and box not in seen:
                yield self._fault(Breach(Rule.CARGO, f"{box} is due on board but has no slot", box))

    def _stacks(self, work: Work) -> Iterator[Fault]:
        # Taking boxes off the top of a sound stack leaves it sound.
        judged, self._in_doubt = sorted(self._in_doubt.union(work.on).difference(self._sound)), set()
        for stack in judged:
            for breach in stack_breaches(self._voyage, stack, self._stowage[stack], self._untouched):
                self._in_doubt.add(stack)
                yield self._fault(breach, stack)

    def _pins(self) -> Iterator[Fault]:
        for pin in self._voyage.pins:
            here = pin.call == self._call and pin.stack < len(self._stowage)
            if here and not pin.holds_in(self._stowage[pin.stack]):
                yield self._fault(pin_breach(self._voyage, pin), pin.stack)

    def _hull(self) -> Iterator[Fault]:
        if self._call > len(self._ballast):
            return
        afloat = condition(self._voyage, self._stowage, self._ballast[self._call - 1])
        if afloat is None:
            yield self._fault(Breach(Rule.HULL, "the displacement is off the hull's hydrostatic table"))
        else:
            yield from (self._fault(Breach(Rule.HULL, str(g))) for g in afloat.gauges if not g.holds)


def _figure_faults(voyage: Voyage, plan: Plan) -> Iterator[Fault]:
    counted = priced_plan(voyage, plan.departures, rolled=plan.rolled, ballast=plan.ballast)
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
