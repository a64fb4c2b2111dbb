from decimal import Decimal

from stowage_app import Pin, Rules, Stack
from stowage_app.model.checker import check_departures
from stowage_app.model.moves import crane_moves
from tests.model.random_plans import bay
from tests.samples import box, voyage_of


def reasons(boxes, arrival, *departures, fees=(15, 80, 80), stacks=(3, 3), **more):
    """Why each box is restowed at the first call."""
    voyage = voyage_of(fees[: len(departures) + 1], stacks, boxes, arrival=arrival, **more)
    assert not check_departures(voyage, departures)
    return {m.container: m.reason for m in crane_moves(voyage, departures) if m.reason and m.call == 1}


def test_a_blocker_names_the_nearest_box_it_blocks():
    boxes = [box("A", 9, 0, 1), box("B", 9, 0, 1), box("C", 9, 0, 2)]
    assert reasons(boxes, bay("ABC", ""), bay("C", "")) == {"C": "it blocks B, which is discharged here"}


def test_an_early_move_names_the_box_and_the_saving():
    plan = ([box("A", 9, 0, 2), box("B", 9, 0, 3)], bay("AB", ""), bay("A", "B"), bay("", "B"))
    assert reasons(*plan) == {
        "B": "moved early, or it would block A at P2. Paying 15 here instead of 80 there saves 65"
    }
    assert reasons(*plan, fees=(80, 80, 80)) == {"B": "nothing here forces it, but the plan has it in 010102"}


def test_a_box_that_still_blocks_afterwards_was_not_moved_early():
    boxes = [box("A", 30, 0, 2), box("B", 5, 0, 3), box("H", 20, 1, 2)]
    found = reasons(boxes, bay("AB", ""), bay("AHB", ""), bay("B", ""))
    assert found == {"B": "a heavier box must go under it"}


def test_a_light_box_gives_way_to_a_heavier_one():
    boxes = [box("L", 5, 0, 2), box("H", 20, 1, 2)]
    assert reasons(boxes, bay("L", ""), bay("HL", "")) == {"L": "a heavier box must go under it"}
    assert reasons(boxes, bay("L", ""), bay("H", "L")) == {"L": "a heavier box must take its place"}


def test_a_near_box_gives_way_to_a_farther_one():
    boxes = [box("N", 9, 0, 2), box("F", 9, 1, 3)]
    assert reasons(boxes, bay("N", ""), bay("FN", ""), bay("F", "")) == {
        "N": "a box that sails further, to P3, is to go under it"
    }


def test_a_dry_box_gives_up_its_plug():
    boxes = [box("D", 9, 0, 2), box("R", 9, 1, 2, reefer=True)]
    found = reasons(boxes, bay("D", ""), bay("RD", ""), stacks=(Stack(3, plugs=1), 3))
    assert found == {"D": "a reefer needs its plug"}


def test_a_box_above_the_plugs_is_not_said_to_have_one():
    boxes = [box("D", 9, 0, 2), box("E", 9, 0, 2), box("R", 9, 1, 2, reefer=True)]
    found = reasons(boxes, bay("DE", ""), bay("RDE", ""), stacks=(Stack(3, plugs=1), 3))
    assert found == {"D": "a reefer needs its plug", "E": "it stands on D, which must move"}


def test_a_box_that_arrives_against_a_rule_says_which():
    reefer = [box("R", 9, 0, 2, reefer=True)]
    moved = (bay("R", ""), bay("", "R"))
    assert reasons(reefer, *moved, stacks=(3, Stack(3, plugs=1))) == {"R": "it needs a reefer plug"}
    dry = [box("R", 9, 0, 2)]
    assert reasons(dry, *moved, stacks=(Stack(3, 8000), 3)) == {"R": "its stack is over the weight limit"}
    assert reasons(dry, *moved, pins=(Pin("R", 1, 1),)) == {"R": "it is pinned to row 01"}


def test_a_move_across_the_bay_keeps_the_balance():
    boxes = [box("A", 9, 0, 2), box("B", 9, 0, 2)]
    found = reasons(boxes, bay("AB", ""), bay("A", "B"), rules=Rules(0, Decimal(5)))
    assert found == {"B": "it keeps the bay in balance"}
