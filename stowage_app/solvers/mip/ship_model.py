"""The exact model of a ship, slot by slot: which boxes are where, what is lifted, and what that costs.

The model may count a box as lifted that could have stayed. That never pays, so its optimum is the true one.
"""

from collections import defaultdict
from collections.abc import Callable

from stowage_app.model.fee import FeePart, fee_unit_cents, prices_cents
from stowage_app.model.plan import Plan
from stowage_app.model.slots import Slot, slots_by_id, stowage_of
from stowage_app.model.stack_rules import Rule, stack_breaches
from stowage_app.model.voyage import ON_ARRIVAL, Container, Stowage, Voyage
from stowage_app.solvers.highs import Values
from stowage_app.solvers.mip.kinds import twins
from stowage_app.solvers.mip.program import Expression, Program, Variable, total
from stowage_app.solvers.mip.ship_stack import Placing, ShipStackRules, sides_of, slots_for


class ShipModel:
    """Keeps every rule but the hull's. Building raises `Cancelled` once `should_stop` says so."""

    def __init__(self, voyage: Voyage, should_stop: Callable[[], bool]) -> None:
        self._voyage, self._layout, self._program = voyage, voyage.layout, Program(should_stop)
        self.problem, self.fee_unit_cents = self._program.problem, fee_unit_cents(voyage)
        self._homes = slots_by_id(voyage.arrival)
        self._groups = {group[0].id: group for group in twins(voyage)}
        self._rolled = {name: self._count_rolled(group) for name, group in self._groups.items()}
        arrived = [Placing(voyage.by_id[box], slot, 1, 1, 1, 0) for box, slot in self._homes.items()]
        self._placings: list[list[Placing]] = [arrived]
        fees = []
        for call in voyage.calls:
            self._placings.append(self._place(call))
            self._keep_rules(self._placings[call])
            counts, prices = self._count_work(call), prices_cents(voyage, call)
            fees += [self._whole(n) * (prices[part] // self.fee_unit_cents) for part, n in counts.items()]
        self.problem.setObjective(total(fees))

    def start_values(self, plan: Plan) -> dict[Variable, int]:
        """Only where the boxes are: HiGHS works out the rest."""
        group_of = {box.id: name for name, group in self._groups.items() for box in group}
        values: dict[Variable, int] = {}
        for stowage, placings in zip(plan.departures, self._placings[1:], strict=False):
            taken = {(group_of[box], slot) for box, slot in slots_by_id(stowage).items()}
            values |= {each.here: int((each.box.id, each.slot) in taken) for each in placings}
        return values

    def departures(self, value: Values) -> list[Stowage]:
        """Of twins, one that is in a slot stays there, and the last ones are left ashore."""
        slots, departures = self._homes, []
        for call in self._voyage.departure_calls:
            taken: defaultdict[str, list[Slot]] = defaultdict(list)
            for each in self._placings[call]:
                if value(each.here):
                    taken[each.box.id].append(each.slot)
            before, slots = slots, {}
            for name, places in taken.items():
                sailing = [box.id for box in self._groups[name][: len(places)]]
                staying = {box: before[box] for box in sailing if before.get(box) in places}
                vacant = [slot for slot in places if slot not in staying.values()]
                slots |= staying | dict(zip((b for b in sailing if b not in staying), vacant, strict=True))
            departures.append(stowage_of(slots, len(self._layout.stacks)))
        return departures

    def _count_rolled(self, group: list[Container]) -> Expression:
        box, voyage = group[0], self._voyage
        must_go = box.load == ON_ARRIVAL or any(pin.container == box.id for pin in voyage.pins)
        return 0 if must_go or voyage.rules.roll_fee_cents is None else self._program.integer(len(group))

    def _place(self, call: int) -> list[Placing]:
        before = {(each.box.id, each.slot): each for each in self._placings[call - 1]}
        placings = []
        for name, group in self._groups.items():
            if (box := group[0]).aboard_leaving(call):
                allowed = slots_for(self._voyage, box, call, self._homes.get(name))
                own = [self._placing(box, s, before.get((name, s)), fits) for s, fits in allowed.items()]
                self._program.require(total(each.here for each in own) + self._rolled[name] == len(group))
                placings += own
        return placings

    def _placing(self, box: Container, slot: Slot, before: Placing | None, fits: bool) -> Placing:
        program = self._program
        here, stayed, untouched = program.integer(1), 0, 0
        if before is not None:
            stayed = program.integer(1)
            program.require(stayed <= here)
            program.require(stayed <= before.here)
            if self._homes.get(box.id) == slot:
                untouched = program.integer(1)
                program.require(total([untouched]) <= stayed)
                program.require(total([untouched]) <= before.untouched)
        judged = here - untouched if self._voyage.trusts_arrival else here
        if not fits:
            program.require(total([judged]) == 0)
        return Placing(box, slot, here, stayed, untouched, judged)

    def _keep_rules(self, placings: list[Placing]) -> None:
        for stack, own in _by_stack(placings).items():
            ShipStackRules(self._program, self._voyage, stack, own).require_all()
        if (limit := self._voyage.rules.max_moment_tm) is not None:
            arms = [float(stack.tcg_m or 0) for stack in self._layout.stacks]
            moment = total(each.box.weight_kg * arms[each.slot.stack] * each.here for each in placings)
            self._program.require(moment <= float(limit * 1000))
            self._program.require(moment >= -float(limit * 1000))

    def _count_work(self, call: int) -> dict[FeePart, Expression]:
        before, after = _by_stack(self._placings[call - 1]), _by_stack(self._placings[call])
        opened = [self._program.integer(1) for _ in self._layout.covers]
        moves: list[Expression] = [0] * len(self._layout.bays)
        for stack in sorted(before.keys() | after.keys()):
            covers = [opened[cover] for cover in self._layout.covers_of[stack]]
            self._require_lifts(stack, before[stack], after[stack], covers)
            off_and_on = total(each.here for each in (*before[stack], *after[stack]))
            moves[self._layout.bay_of[stack]] += off_and_on - 2 * total(e.stayed for e in after[stack])
        loading = [name for name, group in self._groups.items() if group[0].load == call]
        counts = {
            FeePart.RESTOWS: total(e.here - e.stayed for e in self._placings[call] if e.box.load < call),
            FeePart.COVERS: total(opened),
            FeePart.ASHORE: total(self._rolled[name] for name in loading),
        }
        if self._voyage.port(call).cranes:
            counts[FeePart.DELAY] = self._count_delay(call, moves)
        return counts

    def _require_lifts(
        self, stack: int, before: list[Placing], after: list[Placing], covers: list[Variable]
    ) -> None:
        """A box stays only if all beneath it stays as it is, and its cover stays shut."""
        require, layout = self._program.require, self._layout
        breaches = stack_breaches(self._voyage, stack, self._voyage.arrival_stowage[stack])
        may_hang = any(breach.rule is Rule.SUPPORT for breach in breaches)
        for side in sides_of(layout, stack):
            beneath: list[tuple[Expression, Expression, Expression]] = []
            for tier in range(layout.lowest_tier(stack, side), layout.stacks[stack].tiers):
                old, new = ([each for each in group if each.takes(tier, side)] for group in (before, after))
                stayed = total(each.stayed for each in new)
                off, on = (total(each.here for each in group) - stayed for group in (old, new))
                for low_stayed, low_off, low_on in beneath if may_hang else beneath[-1:]:
                    if may_hang:
                        require(stayed + low_off <= 1)
                        require(stayed + low_on <= 1)
                    else:
                        require(stayed <= low_stayed)
                for opened in covers:
                    if layout.on_deck[stack]:
                        require(stayed + opened <= 1)
                    else:
                        require(off <= opened)
                        require(on <= opened)
                beneath.append((stayed, off, on))

    def _count_delay(self, call: int, moves: list[Expression]) -> Variable:
        cranes, most = self._voyage.port(call).cranes, 2 * len(self._voyage.containers)
        handled = total(
            len(group) - self._rolled[name]
            for name, group in self._groups.items()
            if call in (group[0].load, group[0].discharge)
        )
        delay, even_split = self._program.integer(most), self._program.integer(most)
        self._program.require(cranes * even_split <= handled + cranes - 1)
        for number, bay in enumerate(self._layout.ship.bays):
            neighbour = moves[number - 1] if number and not bay.apart else 0
            self._program.require(delay + even_split >= moves[number] + neighbour)
        return delay

    def _whole(self, counted: Expression) -> Variable:
        """As a variable of its own, so that HiGHS can branch on the count."""
        variable = self._program.integer(2 * len(self._voyage.containers) + len(self._layout.covers))
        self._program.require(variable == counted)
        return variable


def _by_stack(placings: list[Placing]) -> defaultdict[int, list[Placing]]:
    stacks = defaultdict(list)
    for each in placings:
        stacks[each.slot.stack].append(each)
    return stacks
