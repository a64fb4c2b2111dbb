from dataclasses import replace
from decimal import Decimal

import pytest

from stowage_app.model.checker import check_plan
from stowage_app.model.plan import VoyageFile, priced_plan
from stowage_app.model.plan_edits.faults import plan_faults
from stowage_app.model.plan_edits.picking import pick_up
from stowage_app.model.revision import with_voyage
from stowage_app.model.slots import Slot
from stowage_app.model.voyage import Pin, Rules, Stack
from tests.samples import box, paper_example, voyage_of


def planned(voyage, *departures):
    """Each departure is written as 'AB|C': stacks between bars, a letter for each box, bottom first."""
    plan = priced_plan(voyage, [text.split("|") for text in departures])
    assert not check_plan(voyage, plan)
    return VoyageFile(voyage, plan)


def written(plan):
    return ["|".join(map("".join, stowage)) for stowage in plan.departures]


def test_a_move_carries_forward_to_the_discharge_port():
    voyage = voyage_of([5, 7, 9, 1], [2, 2], [box("A", 9, 1, 4), box("B", 8, 1, 4), box("C", 5, 2, 4)])
    drop = pick_up(planned(voyage, "AB|", "AB|C", "AB|C"), 1, ["B"]).propose(Slot(1, 0))
    assert (written(drop.plan), drop.detail) == (["A|B", "A|BC", "A|BC"], "Fee unchanged")


def test_a_move_after_loading_is_a_restow_at_that_call():
    voyage = voyage_of([5, 7, 9, 1], [2, 2], [box("A", 9, 1, 4)], currency="USD")
    drop = pick_up(planned(voyage, "A|", "A|", "A|"), 2, ["A"]).propose(Slot(1, 0))
    assert (written(drop.plan), drop.detail) == (["A|", "|A", "|A"], "Fee +7 USD, to 7 USD; 1 restow more")


def test_a_swap_that_frees_a_blocked_box_saves_the_restow():
    voyage = voyage_of([5, 7, 1], [2, 2], [box("A", 9, 1, 2), box("B", 9, 1, 3)])
    drop = pick_up(planned(voyage, "AB|", "|B"), 1, ["B"]).propose(Slot(0, 0))
    assert (written(drop.plan), drop.fee_change_cents, drop.plan.optimal) == (["BA|", "B|"], -700, True)


def test_a_later_load_takes_the_slot_that_the_move_has_freed():
    voyage = voyage_of([5, 7, 1], [1, 1], [box("A", 9, 1, 3), box("B", 9, 2, 3)])
    assert written(pick_up(planned(voyage, "A|", "A|B"), 1, ["A"]).propose(Slot(1, 0)).plan) == ["|A", "B|A"]


def test_a_later_pin_brings_the_box_back_for_a_fee():
    voyage = voyage_of([5, 7, 1], [1, 1], [box("A", 9, 1, 3)], pins=(Pin("A", 2, 0),))
    drop = pick_up(planned(voyage, "A|", "A|"), 1, ["A"]).propose(Slot(1, 0))
    assert (written(drop.plan), drop.fee_change_cents) == (["|A", "A|"], 700)


@pytest.mark.parametrize(
    ("rule", "stack", "moved", "more"),
    [
        ("stack height", Stack(1), box("A", 5, 1, 2), {}),
        ("stack weight", Stack(2, 12_000), box("A", 5, 1, 2), {}),
        ("weight order", Stack(2), box("A", 11, 1, 2), {}),
        ("reefer plugs", Stack(2, plugs=1), box("A", 5, 1, 2, reefer=True), {}),
        ("pins", Stack(2), box("A", 5, 1, 2), {"pins": (Pin("A", 1, 0),)}),
        ("heeling moment", Stack(2), box("A", 5, 1, 2), {"rules": Rules(0, Decimal(10))}),
    ],
)
def test_a_refusal_names_the_rule(rule, stack, moved, more):
    voyage = voyage_of([1, 1], [Stack(1, plugs=1), stack], [moved, box("B", 10, 1, 2)], **more)
    hand = pick_up(planned(voyage, "A|B"), 1, ["A"])
    drop = hand.propose(Slot(1, 1))
    assert (drop.legal, hand.allows(Slot(1, 1)), drop.title) == (False, False, f"Breaks a rule: {rule}")
    assert drop.detail.startswith("Leaving P1")


def test_cargo_that_arrived_heavy_over_light_may_stay_so_while_it_is_not_lifted():
    boxes = [box("A", 5, 0, 2), box("B", 20, 0, 2), box("C", 4, 1, 2)]
    file = planned(voyage_of([1, 1], [3, 3], boxes, arrival=(("A", "B"), ())), "AB|C")
    assert written(pick_up(file, 1, ["C"]).propose(Slot(0, 2)).plan) == ["ABC|"]
    assert not pick_up(file, 1, ["C"]).allows(Slot(0, 0))


def test_a_box_from_the_list_is_moved_in_the_nearest_departure_that_has_it():
    assert [pick_up(paper_example(), call, [box]).call for call, box in ((1, "17"), (3, "2"), (2, "4"))] == [
        3,
        1,
        2,
    ]


def test_a_new_box_takes_the_slot_of_a_cancelled_one_and_nothing_slides():
    file = planned(voyage_of([1, 1], [3], [box("A", 9, 1, 2), box("B", 5, 1, 2)]), "AB")
    changed = with_voyage(file, replace(file.voyage, containers=(box("N", 8, 1, 2), box("B", 5, 1, 2))))
    assert (plan_faults(changed).unplaced, plan_faults(changed).misplaced) == (("N",), ["B"])
    assert written(pick_up(changed, 1, ["N"]).propose(Slot(0, 0)).applied_to(changed).plan) == ["NB"]
