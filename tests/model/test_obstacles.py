import pytest

from stowage_app import Pin, Stack
from stowage_app.model.obstacles import LegLoad, find_obstacles, leg_loads
from stowage_app.model.problems import Part
from tests.model.random_plans import random_plan
from tests.samples import box, paper_example, sample, voyage_of


def only_obstacle(stacks, boxes, **more):
    (found,) = find_obstacles(voyage_of([1, 1, 1], stacks, boxes, **more))
    return found.message, found.part, found.index


def test_legs_count_arrival_cargo_and_not_boxes_already_ashore():
    boxes = [box("A", 1, 0, 1), box("B", 2, 0, 2, reefer=True), box("C", 4, 1, 3), box("D", 8, 2, 3)]
    assert leg_loads(voyage_of([1, 1, 1], [4], boxes)) == [LegLoad(1, 2, 6000, 1), LegLoad(2, 2, 12_000, 0)]


def test_a_voyage_that_has_a_plan_has_no_obstacle():
    voyages = [paper_example().voyage, sample("working").voyage, *(random_plan(n)[0] for n in range(100))]
    assert not any(map(find_obstacles, voyages))


@pytest.mark.parametrize(
    ("stacks", "reefer", "text"),
    [
        ([1], False, "2 boxes and has 1 slot"),
        ([Stack(2, plugs=1)], True, "2 reefers and has too few plugs: 1"),
        ([Stack(2, 10_000), Stack(2, 9_999)], False, "20 t and its stack weight limits add up to 19.999 t"),
    ],
)
def test_an_overfull_leg_is_named(stacks, reefer, text):
    boxes = [box("A", 10, 1, 3, reefer=reefer), box("B", 10, 2, 3, reefer=reefer)]
    assert only_obstacle(stacks, boxes) == (f"Leaving P2 the bay must hold {text}", Part.LEG, 1)


def test_a_box_too_heavy_for_any_stack_is_named():
    found = only_obstacle([Stack(2, 30_000)] * 2, [box("A", 30, 2, 3), box("X", 34, 1, 2)])
    assert found == ("Box X, 34 t, is over every stack's limit", Part.CONTAINER, 1)


def test_a_reefer_too_heavy_for_the_stacks_with_plugs_is_named():
    message, _, _ = only_obstacle([Stack(2, 20_000, plugs=1), 2], [box("R", 25, 1, 2, reefer=True)])
    assert message == "Box R, 25 t, is a reefer and over the limit of every stack with plugs"


def test_a_heavy_box_that_goes_ashore_at_the_first_call_is_no_obstacle():
    assert not find_obstacles(voyage_of([1, 1], [Stack(1, 1000)], [box("X", 34, 0, 1)], arrival=(("X",),)))


@pytest.mark.parametrize(
    ("stack", "second_pin", "text"),
    [
        (Stack(2), Pin("A", 1, 1), "the box is pinned to another stack too"),
        (Stack(1, plugs=1), Pin("R", 1, 0), "2 boxes pinned to 1 tier"),
        (Stack(2), Pin("R", 1, 0), "1 reefer pinned to a stack with 0 plugs"),
        (Stack(2, 15_000, plugs=1), Pin("R", 1, 0), "20 t pinned to a stack with a limit of 15 t"),
    ],
)
def test_a_pin_that_cannot_hold_says_why(stack, second_pin, text):
    boxes = [box("A", 10, 1, 2), box("R", 10, 1, 2, reefer=True)]
    message, *place = only_obstacle([stack, Stack(2, plugs=1)], boxes, pins=(Pin("A", 1, 0), second_pin))
    assert message.endswith(f"on leaving P1 cannot hold: {text}")
    assert place == [Part.PIN, 1]


def test_a_half_finished_voyage_raises_nothing():
    boxes = [box("A", 1, 9, 0), box("B", 1, 2, 1), box("C", 1, 1, 40)]
    assert not find_obstacles(voyage_of([1, 1], [2], boxes, pins=(Pin("Z", 1, 0), Pin("A", 1, 7))))
    assert not find_obstacles(voyage_of([], [], boxes))
