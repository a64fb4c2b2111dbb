import random
import threading
from dataclasses import replace
from decimal import Decimal

import pytest

from stowage_app import Pin, Port, Rules, Stack, check_plan, read_voyage_file
from stowage_app.assets import EXAMPLES
from stowage_app.model.errors import Cancelled
from stowage_app.solvers.baseline import plain_loading
from tests.model.random_plans import bay, random_plan
from tests.samples import TINY_OPTIMA, box, paper_example, sample, voyage_of
from tests.solvers.brute_force import tiny_ship


def test_the_farthest_and_heaviest_go_in_first():
    boxes = [box("N", 9, 1, 2), box("L", 10, 1, 3), box("H", 20, 1, 3)]
    assert plain_loading(voyage_of([1, 1, 1], [3], boxes)).departures == (bay("HLN"), bay("HL"))


def test_it_does_not_bury_a_box_while_another_stack_is_free():
    boxes = [box("N", 9, 1, 3), box("F", 9, 2, 4)]
    assert plain_loading(voyage_of([1] * 4, [2, 2], boxes)).shifts == 0


def test_a_heavy_box_goes_under_a_light_one_at_the_price_of_a_restow():
    plan = plain_loading(voyage_of([1, 15, 1], [2], [box("L", 5, 1, 3), box("H", 20, 2, 3)]))
    assert (plan.departures[1], plan.total_fee_cents) == (bay("HL"), 1500)


def test_it_keeps_weight_in_hand_to_fill_every_slot():
    boxes = [box(name, tonnes, 1, 2) for name, tonnes in zip("ABCDEF", (3, 3, 2, 2, 1, 1), strict=True)]
    voyage = voyage_of([1, 1], [Stack(3, 6000)] * 2, boxes)
    assert check_plan(voyage, plain_loading(voyage)) == []


def test_a_pin_does_not_move_the_yardstick():
    voyage = voyage_of([1] * 4, [2, 2], [box("N", 9, 1, 3), box("F", 9, 2, 4)])
    pinned = replace(voyage, pins=(Pin("N", 2, 0), Pin("F", 2, 0)))
    assert plain_loading(pinned) == plain_loading(voyage)


def test_it_trims_a_bay_that_a_discharge_leaves_heeling():
    boxes = [box("A", 9, 0, 2), box("B", 9, 0, 2), box("C", 18, 0, 1)]
    voyage = voyage_of([1, 1], [2, 2], boxes, arrival=bay("AB", "C"), rules=Rules(0, Decimal(1)))
    assert plain_loading(voyage).departures == (bay("A", "B"),)


def test_it_takes_no_notice_of_fees():
    voyage = paper_example().voyage
    flat = replace(voyage, ports=tuple(Port(port.code, 100) for port in voyage.ports))
    assert plain_loading(flat).departures == plain_loading(voyage).departures


@pytest.mark.parametrize("name", ["table1-figure2", "tight", "working"])
def test_it_loads_full_bays_and_working_bays(name):
    voyage = replace(sample(name).voyage, pins=())
    assert check_plan(voyage, plain_loading(voyage)) == []


@pytest.mark.parametrize(
    "name", [name for name in TINY_OPTIMA if name.startswith("tiny") and not sample(name).voyage.pins]
)
def test_it_finds_a_plan_where_one_exists_and_never_beats_the_optimum(name):
    plan, optimum = plain_loading(sample(name).voyage), TINY_OPTIMA[name]
    if optimum is None:
        assert plan is None
    else:
        assert plan.total_fee_cents >= optimum * 100


def test_under_random_rules_its_plans_pass_the_checker():
    found = 0
    for seed in range(150):
        chance, (voyage, _) = random.Random(seed), random_plan(seed)
        stacks = [replace(s, plugs=2, max_weight_kg=chance.choice((None, 70_000))) for s in voyage.bay.stacks]
        voyage = replace(
            voyage,
            bay=replace(voyage.bay, stacks=tuple(stacks)),
            containers=tuple(replace(each, reefer=chance.random() < 0.15) for each in voyage.containers),
            rules=Rules(chance.choice((0, 3000, None)), chance.choice((None, Decimal(80)))),
        )
        if plan := plain_loading(voyage):
            found += 1
            assert check_plan(voyage, plan) == []
    assert found > 100


def test_it_can_be_cancelled():
    cancel = threading.Event()
    cancel.set()
    with pytest.raises(Cancelled):
        plain_loading(paper_example().voyage, cancel)


def test_on_random_ships_its_plans_pass_the_checker():
    voyages = [replace(tiny_ship(seed, most=6), pins=()) for seed in range(30)]
    plans = [(voyage, plan) for voyage in voyages if (plan := plain_loading(voyage))]
    assert len(plans) > 12
    assert not any(check_plan(voyage, plan) for voyage, plan in plans)


def test_it_carries_all_of_the_example_ship():
    voyage = read_voyage_file(EXAMPLES / "feeder.json").voyage
    plan = plain_loading(voyage)
    assert plan.rolled == ()
    assert check_plan(replace(voyage, ship=replace(voyage.ship, hull=None)), plan) == []
