"""Every drop on random plans, under rules drawn as tight as each plan allows, against the full checker."""

import random
from dataclasses import replace
from itertools import product

import pytest

from stowage_app.model.balance import heeling_moment_tm, stack_weights_kg
from stowage_app.model.checker import check_departures, check_plan
from stowage_app.model.plan import VoyageFile, priced_plan
from stowage_app.model.plan_edits.picking import pick_up, take_off
from stowage_app.model.slots import slots_by_id, stowage_of
from stowage_app.model.stows import departures_from
from stowage_app.model.voyage import Pin, Rules
from stowage_app.model.voyage_edits.stacking import top_slot
from tests import samples
from tests.model.random_plans import random_plan
from tests.samples import ship_voyage, small_ship

MIXED_SHIP = small_ship(1, 4, 8, rows=(1, 2), plugs=(2, 82, 82), max_weight_kg=60_000)
SHIP_RULES = Rules(6000, roll_fee_cents=900)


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


def after_drop(stowage, box, slot):
    stacks, source = [list(ids) for ids in stowage], slots_by_id(stowage)[box]
    if slot.tier < len(stacks[slot.stack]):
        stacks[source.stack][source.tier], stacks[slot.stack][slot.tier] = stacks[slot.stack][slot.tier], box
    else:
        stacks[source.stack].remove(box)
        stacks[slot.stack].append(box)
    return tuple(map(tuple, stacks))


def drops(file):
    for call, stowage in enumerate(file.plan.departures, 1):
        for box in list(slots_by_id(stowage))[::2]:
            held = pick_up(file, call, [box])
            yield from ((held, box, slot) for stack in range(len(stowage)) for slot in held.targets(stack))


@pytest.mark.parametrize("seed", range(30))
def test_a_drop_is_offered_only_as_a_valid_plan_and_refused_only_for_a_broken_rule(seed):
    file = tightly_ruled(seed)
    voyage, old = file.voyage, file.plan.departures
    for held, box, slot in drops(file):
        drop, call = held.propose(slot), held.call
        asked = (*old[: call - 1], after_drop(held.stowage, box, slot))
        assert drop.legal == held.allows(slot)
        if drop.legal:
            assert not check_plan(voyage, drop.plan) and drop.plan.departures[:call] == asked
        else:
            # Going back to the old plan at the next call is always an option, so that must fail too.
            assert check_departures(voyage, (*asked, *old[call:]))


def random_ship_plan(seed):
    """Mixed boxes, set down at random wherever the rules allow, over arrival cargo that keeps few of them."""
    chance, layout = random.Random(seed), (voyage := ship_voyage([3, 5, 7, 2], MIXED_SHIP, [])).layout
    boxes, slots = [], [{} for _ in range(4)]
    for call, _ in product(range(4), range(14)):
        length = chance.choice((20, 20, 40))
        more = {"length": length, "reefer": chance.random() < 0.15, "on_top": chance.random() < 0.05}
        new = samples.box(f"B{len(boxes)}", chance.randint(5, 25), call, chance.randint(call + 1, 4), **more)
        if call == 0:
            new = replace(new, discharge=4)
        stack = chance.randrange(len(layout.stacks))
        aboard = {each.id for each in boxes if each.aboard_leaving(call)}
        ids = stowage_of({b: s for each in slots for b, s in each.items() if b in aboard}, 12)[stack]
        ends = layout.ends_for(stack, length)
        if not ends or not layout.has_slot(slot := top_slot(layout, stack, ids, chance.choice(ends))):
            continue
        stows = [{**each, new.id: slot} if at == call else each for at, each in enumerate(slots)]
        tried = replace(voyage, containers=(*boxes, new), arrival=stowage_of(stows[0], 12), rules=SHIP_RULES)
        if not check_departures(tried, departures := departures_from(tried, stows[1:])):
            boxes, slots, best = [*boxes, new], stows, VoyageFile(tried, priced_plan(tried, departures))
    return best


@pytest.mark.parametrize("seed", range(6))
def test_on_a_ship_every_offered_drop_and_every_box_left_ashore_passes_the_full_checker(seed):
    file, chance, verdicts = random_ship_plan(seed), random.Random(seed), set()
    for _ in range(6):
        call = chance.choice(file.voyage.departure_calls)
        stowage = file.plan.departures[call - 1]
        stack, aboard = chance.choice([ids for ids in stowage if ids]), list(slots_by_id(stowage))
        held = pick_up(file, call, chance.choice([aboard[:1], stack[-1:], stack[:1], stack, aboard[::7]]))
        offers = [take_off(file, held.boxes)]
        if file.plan.rolled:
            held = chance.choice([held, pick_up(file, call, file.plan.rolled)])
        for slot in (slot for stack in range(12) for slot in held.targets(stack)):
            offers.append(held.propose(slot))
            assert offers[-1].legal == held.allows(slot) and offers[-1].detail
        verdicts.update(offer.legal for offer in offers)
        legal = [offer for offer in offers if offer.legal]
        assert not [fault for offer in legal for fault in check_plan(file.voyage, offer.plan)]
        file = chance.choice(legal).applied_to(file) if legal else file
    assert verdicts == {True, False}
