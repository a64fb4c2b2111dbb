"""The lowest fee of a tiny voyage, by trying every stowage. It shares no code with the product's checker."""

import random
from decimal import Decimal
from itertools import combinations_with_replacement, pairwise, permutations

from stowage_app import Bay, Container, Pin, Port, Rules, Stack, Voyage


def lowest_fee(voyage):
    """In cents, or None when no plan exists."""
    arrival = tuple(tuple(voyage.by_id[box] for box in ids) for ids in voyage.arrival_stowage)
    fees = {(arrival, tuple(map(len, arrival))): 0}
    for call, port in enumerate(voyage.ports[:-1], 1):
        reached = {}
        for after in _stowages(voyage, call):
            for (before, exempt), fee in fees.items():
                kept = [_common_bottom(old, new) for old, new in zip(before, after, strict=True)]
                still_exempt = tuple(map(min, exempt, kept))
                if _in_weight_order(voyage, after, still_exempt):
                    lifted = [box for old, height in zip(before, kept, strict=True) for box in old[height:]]
                    total = fee + port.shift_fee_cents * sum(box.discharge > call for box in lifted)
                    reached[after, still_exempt] = min(total, reached.get((after, still_exempt), total))
        fees = reached
    return min(fees.values(), default=None)


def _stowages(voyage, call):
    aboard = [box for box in voyage.containers if box.load <= call < box.discharge]
    for borders in combinations_with_replacement(range(len(aboard) + 1), len(voyage.bay.stacks) - 1):
        for order in permutations(aboard):
            stowage = tuple(order[start:end] for start, end in pairwise((0, *borders, len(aboard))))
            if all(map(_holds, voyage.bay.stacks, stowage)) and _pinned_and_upright(voyage, call, stowage):
                yield stowage


def _holds(stack, boxes):
    light_enough = stack.max_weight_kg is None or sum(box.weight_kg for box in boxes) <= stack.max_weight_kg
    return len(boxes) <= stack.tiers and light_enough and not any(b.reefer for b in boxes[stack.plugs :])


def _pinned_and_upright(voyage, call, stowage):
    pins = [pin for pin in voyage.pins if pin.call == call]
    if any(voyage.by_id[pin.container] not in stowage[pin.stack] for pin in pins):
        return False
    centre = Decimal(len(stowage) - 1) / 2
    moment = sum((k - centre) * box.weight_kg for k, boxes in enumerate(stowage) for box in boxes)
    limit = voyage.rules.max_moment_tm
    return limit is None or abs(moment) * voyage.bay.row_pitch_m <= limit * 1000


def _common_bottom(old, new):
    return max(height for height in range(min(len(old), len(new)) + 1) if old[:height] == new[:height])


def _in_weight_order(voyage, stowage, exempt):
    tolerance = voyage.rules.weight_tolerance_kg
    return tolerance is None or all(
        boxes[tier].weight_kg <= beneath.weight_kg + tolerance
        for boxes, first in zip(stowage, exempt, strict=True)
        for tier in range(first, len(boxes))
        for beneath in boxes[:tier]
    )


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
