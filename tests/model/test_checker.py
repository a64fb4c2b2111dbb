from dataclasses import replace
from decimal import Decimal

import pytest

from stowage_app import Pin, Rules, Stack, check_plan
from stowage_app.model.checker import Rule, check_departures
from tests.model.random_plans import bay, random_plan
from tests.samples import box, paper_example, voyage_of

PAIR = [box("A", 20, 1, 2), box("B", 10, 1, 2)]


def places(voyage, *departures):
    return [(f.rule, f.call, f.stack, f.container) for f in check_departures(voyage, departures)]


def test_the_papers_plan_passes():
    file = paper_example()
    assert check_plan(file.voyage, file.plan) == []


def test_random_plans_within_the_rules_pass():
    assert not any(check_departures(*random_plan(seed)) for seed in range(100))


@pytest.mark.parametrize(
    ("departures", "call"), [([], None), ([bay("AB", ""), bay("", "")], None), ([bay("AB")], 1)]
)
def test_a_plan_of_the_wrong_shape_is_named_and_not_read_further(departures, call):
    assert places(voyage_of([1, 1], [2, 2], PAIR), *departures) == [(Rule.SHAPE, call, None, None)]


def test_an_arrival_of_the_wrong_width_is_a_fault():
    voyage = voyage_of([1, 1], [2, 2], PAIR, arrival=bay(""))
    assert places(voyage, bay("AB", "")) == [(Rule.SHAPE, None, None, None)]


@pytest.mark.parametrize(
    ("stowage", "stack", "container", "words"),
    [
        (bay("A", ""), None, "B", "has no slot"),
        (bay("AB", "X"), 1, "X", "not in the container list"),
        (bay("AB", "C"), 1, "C", "not due on board"),
        (bay("AB", "B"), 1, "B", "twice"),
        (bay("A", "BB"), 1, "B", "twice"),
    ],
)
def test_the_bay_holds_exactly_the_boxes_due(stowage, stack, container, words):
    voyage = voyage_of([1, 1, 1], [2, 2], [*PAIR, box("C", 5, 2, 3)])
    (fault,) = check_departures(voyage, [stowage, bay("C", "")])
    assert (fault.rule, fault.call, fault.stack, fault.container) == (Rule.CARGO, 1, stack, container)
    assert words in fault.message


def test_each_stack_has_its_own_height():
    voyage = voyage_of([1, 1], [2, 1], PAIR)
    assert places(voyage, bay("AB", "")) == []
    assert places(voyage, bay("", "AB")) == [(Rule.HEIGHT, 1, 1, "B")]


@pytest.mark.parametrize(("limit_kg", "faults"), [(12_300, []), (12_299, [(Rule.STACK_WEIGHT, 1, 0, None)])])
def test_stack_weight_is_exact_to_the_kilogram(limit_kg, faults):
    voyage = voyage_of([1, 1], [Stack(2, limit_kg)], [box("A", 8.2, 1, 2), box("B", 4.1, 1, 2)])
    assert places(voyage, bay("AB")) == faults


@pytest.mark.parametrize(
    ("tolerance_kg", "broken"), [(0, True), (9_999, True), (10_000, False), (None, False)]
)
def test_weight_order_allows_the_tolerance(tolerance_kg, broken):
    voyage = voyage_of([1, 1], [2], PAIR, rules=Rules(tolerance_kg))
    assert places(voyage, bay("BA")) == [(Rule.WEIGHT_ORDER, 1, 0, "A")] * broken


def test_the_tolerance_does_not_add_up_the_stack():
    boxes = [box("A", 10, 1, 2), box("B", 12, 1, 2), box("C", 14, 1, 2)]
    (fault,) = check_departures(voyage_of([1, 1], [3], boxes, rules=Rules(2000)), [bay("ABC")])
    assert str(fault) == (
        "Leaving P1, stack 1 (row 00): C (14 t) in slot 010006 stands above the lighter A (10 t)"
    )


def test_a_box_is_exempt_from_the_weight_order_only_until_it_is_lifted():
    boxes = [box("L", 5, 0, 4), box("H", 25, 0, 4)]
    voyage = voyage_of([1] * 4, [2, 2], boxes, arrival=bay("LH", ""))
    assert places(voyage, *[bay("LH", "")] * 3) == []
    assert places(voyage, bay("LH", ""), bay("L", "H"), bay("LH", "")) == [(Rule.WEIGHT_ORDER, 3, 0, "H")]


def test_a_box_loaded_on_arrival_cargo_answers_to_its_lightest_box():
    boxes = [box("L", 5, 0, 2), box("H", 25, 0, 2), box("N", 10, 1, 2)]
    voyage = voyage_of([1, 1], [3], boxes, arrival=bay("LH"))
    assert places(voyage, bay("LHN")) == [(Rule.WEIGHT_ORDER, 1, 0, "N")]


def test_plugs_are_the_lowest_slots_of_their_stack():
    boxes = [box("R", 10, 1, 2, reefer=True), box("D", 10, 1, 2)]
    voyage = voyage_of([1, 1], [Stack(2, plugs=1, base=1), 2], boxes)
    assert places(voyage, bay("RD", "")) == []
    assert places(voyage, bay("DR", "")) == [(Rule.PLUG, 1, 0, "R")]
    assert places(voyage, bay("D", "R")) == [(Rule.PLUG, 1, 1, "R")]


def test_a_pin_binds_at_its_own_call_alone():
    voyage = voyage_of([1, 1, 1], [1, 1], [box("A", 10, 1, 3)], pins=(Pin("A", 2, 1),))
    assert places(voyage, bay("A", ""), bay("", "A")) == []
    assert places(voyage, bay("", "A"), bay("A", "")) == [(Rule.PIN, 2, 1, "A")]


@pytest.mark.parametrize(("stowage", "side"), [(bay("A", "B"), "port"), (bay("B", "A"), "starboard")])
def test_the_moment_limit_is_exact_to_either_side(stowage, side):
    def limited(tonne_metres):
        return voyage_of([1, 1], [1, 1], PAIR, rules=Rules(0, Decimal(tonne_metres)))

    assert places(limited("12.5"), stowage) == []
    (fault,) = check_departures(limited("12.49"), [stowage])
    assert (fault.rule, fault.call) == (Rule.MOMENT, 1)
    assert f"12.5 t·m to {side}" in fault.message


def test_every_fault_is_listed():
    voyage = voyage_of([1, 1, 1], [Stack(1, 25_000)], [box("A", 20, 1, 3), box("B", 10, 1, 3, reefer=True)])
    found = [(rule, call) for rule, call, _, _ in places(voyage, bay("BA"), bay("BA"))]
    rules = (Rule.HEIGHT, Rule.STACK_WEIGHT, Rule.WEIGHT_ORDER, Rule.PLUG)
    assert found == [(rule, call) for call in (1, 2) for rule in rules]


@pytest.mark.parametrize(
    ("stated", "words"),
    [
        ({"total_fee_cents": 9400}, "but costs 95"),
        ({"shifts": 2}, "for 2 restows"),
        ({"lower_bound_cents": 9600}, "above its own fee"),
        ({"lower_bound_cents": 9000, "optimal": True}, "marked optimal"),
    ],
)
def test_misstated_figures_are_faults(stated, words):
    file = paper_example()
    (fault,) = check_plan(file.voyage, replace(file.plan, **stated))
    assert fault.rule is Rule.FIGURES
    assert words in fault.message
