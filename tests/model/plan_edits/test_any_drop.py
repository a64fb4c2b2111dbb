"""Every drop on random plans, under rules drawn as tight as each plan allows, against the full checker."""

import random
from dataclasses import replace

import pytest

from stowage_app.model.balance import heeling_moment_tm, stack_weights_kg
from stowage_app.model.checker import check_departures, check_plan
from stowage_app.model.plan import VoyageFile, priced_plan
from stowage_app.model.plan_edits.picking import pick_up
from stowage_app.model.plan_edits.proposal import after_drop
from stowage_app.model.slots import Slot, slots_by_id
from stowage_app.model.voyage import Pin, Rules
from tests.model.random_plans import random_plan


def tightly_ruled(seed):
    voyage, departures = random_plan(seed)
    chance = random.Random(seed)
    heaviest = map(max, zip(*(stack_weights_kg(voyage, each) for each in departures), strict=True))
    stacks = (
        replace(stack, max_weight_kg=kg + 9000, plugs=2)
        for stack, kg in zip(voyage.bay.stacks, heaviest, strict=True)
    )
    places = [
        (box, call, slot)
        for call, each in enumerate(departures, 1)
        for box, slot in slots_by_id(each).items()
    ]
    high = {box for box, _, slot in places if slot.tier >= 2}
    voyage = replace(
        voyage,
        bay=replace(voyage.bay, stacks=tuple(stacks)),
        containers=tuple(
            replace(box, reefer=box.id not in high and chance.random() < 0.2) for box in voyage.containers
        ),
        pins=tuple(Pin(box, call, slot.stack) for box, call, slot in places if chance.random() < 0.05),
    )
    moment = max(abs(heeling_moment_tm(voyage, each)) for each in departures) + 20
    tries = (replace(voyage, rules=Rules(kg, moment)) for kg in range(0, 31_000, 2000))
    voyage = next(each for each in tries if not check_departures(each, departures))
    return VoyageFile(voyage, priced_plan(voyage, departures))


def drops(file):
    for call, stowage in enumerate(file.plan.departures, 1):
        for box in list(slots_by_id(stowage))[::2]:
            hand = pick_up(file, call, [box])
            for stack, ids in enumerate(stowage):
                yield from ((hand, box, Slot(stack, tier)) for tier in range(len(ids) + 1))


@pytest.mark.parametrize("seed", range(30))
def test_a_drop_is_offered_only_as_a_valid_plan_and_refused_only_for_a_broken_rule(seed):
    file = tightly_ruled(seed)
    voyage, old = file.voyage, file.plan.departures
    for hand, box, slot in drops(file):
        drop, call = hand.propose(slot), hand.call
        asked = (*old[: call - 1], after_drop(hand.stowage, box, slot))
        assert drop.legal == hand.allows(slot)
        if drop.legal:
            assert not check_plan(voyage, drop.plan) and drop.plan.departures[:call] == asked
        else:
            # Going back to the old plan at the next call is always an option, so that must fail too.
            assert check_departures(voyage, (*asked, *old[call:]))
