"""Seeded voyages with plans that shuffle boxes about at random, within the stacks' heights."""

import random

from stowage_app import Rules, Stack
from tests.samples import box, voyage_of


def random_plan(seed):
    chance = random.Random(seed)
    calls = chance.randint(2, 5)
    stacks = [Stack(chance.randint(1, 4), base=chance.randint(0, 2)) for _ in range(chance.randint(1, 4))]
    boxes, piles, states = [], [[] for _ in stacks], []
    for call in range(calls):
        quay = []
        for pile in piles:
            pile[:] = [each for each in pile if each.discharge > call]
            while pile and chance.random() < 0.25:
                quay.append(pile.pop())
        room = sum(stack.tiers for stack in stacks) - sum(map(len, piles)) - len(quay)
        for _ in range(chance.randint(0, room)):
            boxes.append(box(f"B{len(boxes)}", chance.randint(1, 30), call, chance.randint(call + 1, calls)))
            quay.append(boxes[-1])
        chance.shuffle(quay)
        for each in quay:
            chance.choice([p for p, s in zip(piles, stacks, strict=True) if len(p) < s.tiers]).append(each)
        states.append(tuple(tuple(each.id for each in pile) for pile in piles))
    fees = [chance.choice((0, 15, 49.5, 80)) for _ in range(calls)]
    return voyage_of(fees, stacks, boxes, arrival=states[0], rules=Rules(None)), states[1:]


def bay(*stacks):
    """bay("AB", "") has B on A in the first stack, and an empty second one."""
    return tuple(tuple(ids) for ids in stacks)
