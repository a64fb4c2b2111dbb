"""The lowest fee of a tiny bay or ship, by trying every stowage. It shares no rule with the checker.

A pile is a sorted tuple of (tier, ends, id), where `ends` has bit 1 for fore and bit 2 for aft.
"""

import random
from collections import Counter
from dataclasses import replace
from decimal import Decimal
from functools import cache
from itertools import combinations, permutations, product

from stowage_app import Bay, Container, Pin, Port, Rules, Stack, Voyage
from stowage_app.model.ship import Ship, ShipBay, ShipStack
from stowage_app.model.slots import End, Slot, placed, stowage_of
from stowage_app.model.voyage import Stow

STANDARD, HIGH_CUBE = Decimal("2.591"), Decimal("2.896")


def lowest_fee(voyage):
    """In cents, or None when no plan exists. The hull is not looked at."""
    judge = _Judge(voyage)
    fees = {(judge.arrival, frozenset(box for pile in judge.arrival for _, _, box in pile)): 0}
    for call in voyage.calls:
        reached = {}
        for (before, untouched), fee in sorted(fees.items(), key=lambda entry: entry[1]):
            staying = frozenset(
                box for pile in before for _, _, box in pile if judge.boxes[box].discharge > call
            )
            for after, roll_fee in judge.stowages(call, staying):
                if not untouched and reached.get((after, untouched), fee + 1) <= fee:
                    continue
                lifted, price = judge.work(call, before, after)
                state = after, untouched - lifted
                if judge.allows(*state):
                    reached[state] = min(fee + price + roll_fee, reached.get(state, float("inf")))
        fees = reached
    return min(fees.values(), default=None)


class _Judge:
    def __init__(self, voyage):
        self.voyage, self.boxes, self.layout = voyage, voyage.by_id, voyage.layout
        self.arrival = tuple(
            tuple((tier, int(end), box) for box, tier, end in placed(ids)) for ids in voyage.arrival_stowage
        )
        self.stowages, self.piles, self.sound = cache(self.stowages), cache(self.piles), cache(self.sound)

    def stowages(self, call, staying):
        """Each stowage that could keep the rules, with the fee for what it leaves ashore."""
        voyage, found = self.voyage, []
        loading = [box.id for box in voyage.containers if box.load == call]
        stacks = range(len(self.layout.stacks))
        for ashore in range(1 if voyage.rules.roll_fee_cents is None else len(loading) + 1):
            for loaded in combinations(loading, len(loading) - ashore):
                aboard = sorted([*staying, *loaded])
                for choice in product(stacks, repeat=len(aboard)):
                    lots = [
                        tuple(b for b, s in zip(aboard, choice, strict=True) if s == stack)
                        for stack in stacks
                    ]
                    for after in product(*map(self.piles, stacks, lots)):
                        if self.pinned_and_upright(call, after):
                            found.append((after, ashore * (voyage.rules.roll_fee_cents or 0)))
        return found

    def piles(self, stack, ids):
        limits, two_ends, found = self.layout.stacks[stack], self.layout.two_ends[stack], set()
        cells = [(t, e) for t in range(limits.tiers) for e in ((1, 2, 3) if two_ends else (3,))]
        for chosen in permutations(cells, len(ids)):
            pile = tuple(sorted((*cell, box) for cell, box in zip(chosen, ids, strict=True)))
            as_arrived = frozenset(entry[2] for entry in pile if entry in self.arrival[stack])
            if self.in_own_slots(stack, pile) and self.sound(stack, pile, as_arrived):
                found.add(pile)
        return sorted(found)

    def in_own_slots(self, stack, pile):
        steps, two_ends = self.steps(stack), self.layout.two_ends[stack]
        cells = [(tier, side) for tier, ends, _ in pile for side in (1, 2) if ends & side]
        lengths = all((self.length(box) == 20) == (ends != 3 or not two_ends) for _, ends, box in pile)
        return lengths and len(set(cells)) == len(cells) and all(tier >= steps[side] for tier, side in cells)

    def allows(self, stowage, untouched):
        return all(self.sound(stack, pile, untouched) for stack, pile in enumerate(stowage) if pile)

    def sound(self, stack, pile, untouched):
        trusted = untouched if self.voyage.ship and self.voyage.rules.trust_arrival else ()
        top = {side: count * STANDARD for side, count in self.steps(stack).items()}
        for entry in pile:
            _, ends, box = entry
            feet = [top[side] for side in (1, 2) if ends & side]
            head = max(feet) + self.boxes[box].height_m
            top |= {side: head for side in (1, 2) if ends & side}
            if box not in trusted and not (
                max(feet) - min(feet) <= Decimal("0.05")
                and self.fits(stack, pile, entry, head)
                and self.stands(stack, pile, entry, box in untouched)
            ):
                return False
        return all(box in trusted for _, _, box in pile) or self.light_enough(stack, pile)

    def fits(self, stack, pile, entry, head):
        (tier, ends, name), limits = entry, self.layout.stacks[stack]
        box, number = self.boxes[name], limits.first_tier + 2 * tier
        reefers = sum(self.boxes[other].reefer for t, _, other in pile if t == tier)
        return (
            min(self.length(name), 40) in limits.lengths
            and (self.length(name) < 45 or number >= (limits.first_tier_45 or 1000))
            and box.stow in ("", "deck" if self.layout.on_deck[stack] else "hold")
            and head <= (limits.max_height_m or head)
            and (not box.reefer or reefers <= limits.plugs.count(number))
            and not any(slot[:2] == (stack, tier) and slot.end & ends for slot in self.voyage.blocked)
        )

    def stands(self, stack, pile, entry, untouched):
        tier, ends, name = entry
        beneath = [(t, e, self.boxes[box]) for t, e, box in pile if t < tier and e & ends]
        tolerance = self.voyage.rules.tolerance_kg(self.layout.on_deck[stack])
        for side in (1, 2):
            borne = tier == self.steps(stack)[side] or any(t == tier - 1 and e & side for t, e, _ in beneath)
            if ends & side and not borne:
                return False
        peers = [] if untouched or tolerance is None else [box for _, e, box in beneath if e == ends]
        in_order = all(self.boxes[name].weight_kg <= box.weight_kg + tolerance for box in peers)
        return in_order and not any(box.on_top or (e == 3 and ends != 3) for _, e, box in beneath)

    def light_enough(self, stack, pile):
        limits, kg = self.layout.stacks[stack], Counter()
        for _, ends, box in pile:
            kg[ends if self.layout.two_ends[stack] else 1] += self.boxes[box].weight_kg
        if limits.max_weight_kg is not None and kg[3] + (kg[1] + kg[2]) / 2 > limits.max_weight_kg:
            return False
        heavier_end = max(kg[1], kg[2])
        return not heavier_end or heavier_end + kg[3] / 2 <= (limits.max_weight_20_kg or float("inf"))

    def pinned_and_upright(self, call, stowage):
        for pin in self.voyage.pins:
            at = [(tier, ends) for tier, ends, box in stowage[pin.stack] if box == pin.container]
            if pin.call == call and (not at or (pin.tier is not None and at != [(pin.tier, pin.end)])):
                return False
        if (limit := self.voyage.rules.max_moment_tm) is None:
            return True
        piles = zip(self.layout.stacks, stowage, strict=True)
        return (
            abs(sum(s.tcg_m * self.boxes[b].weight_kg for s, pile in piles for _, _, b in pile))
            <= limit * 1000
        )

    def work(self, call, before, after):
        """The boxes that are lifted, and the fee."""
        layout, port = self.layout, self.voyage.port(call)
        touched = [s for s, (old, new) in enumerate(zip(before, after, strict=True)) if old != new]
        opened = {
            (layout.bay_of[s], n) for s in touched if not layout.on_deck[s] for n in layout.stacks[s].covers
        }
        lifted, moves = set(), Counter()
        for stack, (old, new) in enumerate(zip(before, after, strict=True)):
            bay, names = layout.bay_of[stack], layout.stacks[stack].covers
            cleared = bool(opened) and layout.on_deck[stack] and any((bay, name) in opened for name in names)
            off = _lifted(old, new, cleared)
            lifted |= off
            if port.cranes:
                moves[bay] += len(off) + len(new) - (len(old) - len(off))
        restows = sum(self.boxes[box].discharge > call for box in lifted)
        fee = restows * port.shift_fee_cents + len(opened) * port.cover_fee_cents
        if port.cranes:
            busiest = max(moves[n] + moves[n - 1] * (not bay.apart) for n, bay in enumerate(layout.ship.bays))
            fee += max(0, busiest + (moves.total() - 2 * restows) // -port.cranes) * port.delay_fee_cents
        return lifted, fee

    def steps(self, stack):
        fore, aft = self.layout.stacks[stack].steps
        return {1: fore, 2: aft if self.layout.two_ends[stack] else fore}

    def length(self, box):
        return self.boxes[box].length or self.voyage.bay.length


@cache
def _lifted(old, new, cleared):
    changed = set(old) ^ set(new)
    for entry in old:
        if cleared or any(tier < entry[0] and ends & entry[1] for tier, ends, _ in changed):
            changed.add(entry)
    return frozenset(entry[2] for entry in old if entry in changed)


def tiny_voyage(seed):
    """Every rule comes up in about half of all seeds, and at most five boxes are on board at once."""
    chance = random.Random(seed)
    calls = chance.randint(3, 6)
    stacks = [
        Stack(
            chance.randint(2, 3),
            chance.choice([None, None, 45_000, 60_500]),
            plugs=chance.choice([0, 1, 1, 2]),
        )
        for _ in range(chance.choice([1, 2, 2, 2, 3]))
    ]
    weights = [chance.choice([9_000, 10_000, 11_500, 14_250, 20_000, 21_999, 24_000]) for _ in range(4)]
    most = min(sum(stack.tiers for stack in stacks), 4 if len(stacks) == 3 else 5)
    boxes = []

    def add_box(load):
        discharge = chance.randint(load + 1, calls)
        boxes.append(
            Container(f"B{len(boxes)}", chance.choice(weights), load, discharge, chance.random() < 0.12)
        )
        return boxes[-1].id

    laden = chance.random() < 0.5
    arrival = tuple(
        tuple(add_box(0) for _ in range(min(chance.randint(0, stack.tiers), most - len(boxes)) * laden))
        for stack in stacks
    )
    for call in range(1, calls):
        while sum(box.aboard_leaving(call) for box in boxes) < most - (chance.random() < 0.3):
            add_box(call)
    sailing = [box for box in boxes if box.discharge > 1]
    pins = tuple(
        Pin(box.id, chance.randrange(max(box.load, 1), box.discharge), chance.randrange(len(stacks)))
        for box in chance.choices(sailing, k=chance.choice([0, 0, 1, 3]))
    )
    return Voyage(
        ports=tuple(Port(f"P{n}", chance.choice([0, 1500, 4950, 6000, 8000, 14000])) for n in range(calls)),
        bay=Bay(tuple(stacks)),
        containers=tuple(boxes),
        rules=Rules(
            chance.choice([0, 0, 2000, 5000, None]), chance.choice([None, None, Decimal(25), Decimal(45)])
        ),
        arrival=arrival if laden else (),
        pins=pins,
    )


def tiny_ship(seed, most=4):
    """Every rule of a ship but the hull comes up, with at most `most` boxes on board at once."""
    chance = random.Random(seed)
    pick, calls = chance.choice, chance.randint(3, 5)
    ports = tuple(
        Port(
            f"P{n}",
            pick([0, 1500, 4950, 9000]),
            "",
            pick([0, 1200, 7000]),
            pick([0, 2, 3]),
            pick([700, 6000]),
        )
        for n in range(calls)
    )
    rules = Rules(
        weight_tolerance_kg=pick([None, None, 0, 6000]),
        max_moment_tm=pick([None, None, None, Decimal(45)]),
        deck_weight_tolerance_kg=pick(["same", None, 3000]),
        trust_arrival=chance.random() < 0.6,
        roll_fee_cents=pick([None, 8000, 20_000, 20_000]),
    )
    voyage = Voyage(ports, ship=_tiny_bays(chance), rules=rules)
    boxes, arrival = [], {}

    def add_box(load, length):
        more = {"height_m": pick([STANDARD, STANDARD, HIGH_CUBE]), "on_top": chance.random() < 0.08}
        more |= {"reefer": chance.random() < 0.15, "stow": pick([*Stow, *[Stow.ANYWHERE] * 15])}
        kg, discharge = pick([6000, 13_000, 13_000, 22_500]), chance.randint(load + 1, calls)
        boxes.append(Container(f"B{len(boxes)}", kg, load, discharge, length=length, **more))
        return boxes[-1].id

    slots = [
        Slot(s, t, e) for s in range(len(voyage.layout.stacks)) for t in range(3) for e in (*End, End.WHOLE)
    ]
    slots = list(filter(voyage.layout.has_slot, slots))
    for slot in sorted(chance.sample(slots, min(len(slots), pick([0, 4, 6, 8]))), key=lambda slot: slot.tier):
        if len(arrival) < most and not any(s[:2] == slot[:2] and s.end & slot.end for s in arrival.values()):
            arrival[
                add_box(0, 20 if voyage.layout.is_20_ft(slot.stack, slot.end) else pick([40, 40, 45]))
            ] = slot
    for call in range(1, calls):
        while sum(box.aboard_leaving(call) for box in boxes) < most - (chance.random() < 0.5):
            add_box(call, pick([20, 20, 20, 40, 40, 40, 45]))
            if chance.random() < 0.2 and sum(box.aboard_leaving(call) for box in boxes) < most:
                boxes.append(replace(boxes[-1], id=f"B{len(boxes)}"))
    pins = []
    for box in chance.choices([box for box in boxes if box.discharge > 1], k=pick([0, 0, 0, 1, 2])):
        slot, call = pick(slots), chance.randrange(max(box.load, 1), box.discharge)
        pins.append(Pin(box.id, call, *(slot if chance.random() < 0.3 else slot[:1])))
    return replace(
        voyage,
        containers=tuple(boxes),
        arrival=stowage_of(arrival, len(voyage.layout.stacks)),
        pins=tuple(pins),
        blocked=tuple(chance.sample(slots, pick([0, 0, 0, 1]))),
    )


def _tiny_bays(chance):
    pick = chance.choice

    def stack(row, first, covers):
        tiers = pick([1, 2, 2, 3])
        return ShipStack(
            *(row, first, tiers, tuple(covers), pick([(20,), (40,), *[(20, 40)] * 8])),
            first_tier_45=pick([None, first, first + 2]),
            steps=pick([(1, 0), (0, 1), *[(0, 0)] * 8]),
            max_height_m=pick([None, None, Decimal("5.5"), Decimal("8.1")]),
            max_weight_kg=pick([None, None, 30_000, 44_000]),
            max_weight_20_kg=pick([None, None, 26_000]),
            plugs=tuple(first + 2 * tier for tier in range(tiers) for _ in range(pick([0, 1, 1, 2]))),
            tcg_m=Decimal(pick(["0", "-1.25", "2.5"])),
        )

    hatch = (stack(0, 2, "A"), stack(0, 82, "A"))
    layouts = [
        [ShipBay(2, hatch)],
        [ShipBay(2, (*hatch, stack(1, 82, "")))],
        [ShipBay(2, (stack(0, 2, "A"), stack(1, 2, pick(["B", "AB"])), stack(0, 82, "AB")))],
        [ShipBay(pick([1, 2]), (stack(0, pick([2, 82]), ""),)), ShipBay(6, hatch, apart=pick([False, True]))],
    ]
    return Ship(tuple(pick(layouts)))
