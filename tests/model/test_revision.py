from dataclasses import replace
from decimal import Decimal
from random import Random

import pytest

from stowage_app import Pin, Port, Rules, Stack, VoyageFile, check_plan
from stowage_app.model.checker import broken_rules
from stowage_app.model.errors import StowageError
from stowage_app.model.plan import priced_plan
from stowage_app.model.revision import plan_on_voyage, with_plan, with_voyage
from stowage_app.model.slots import Slot, slots_by_id
from stowage_app.model.voyage_edits.containers import change_containers, delete_containers, replace_containers
from tests.model.random_plans import bay
from tests.samples import box, paper_example, voyage_of

A, B = box("A", 20, 1, 2), box("B", 10, 1, 3)
VOYAGE = voyage_of([60, 15, 80], [2, 2], [A, B])
PLAN = priced_plan(VOYAGE, [bay("AB", ""), bay("B", "")], lower_bound_cents=1500)
SOLVED = VoyageFile(VOYAGE, PLAN)


def test_a_plan_that_breaks_a_rule_is_kept_as_a_draft():
    unfinished = priced_plan(VOYAGE, [bay("A", ""), bay("", "")])
    assert with_plan(SOLVED, unfinished) == VoyageFile(VOYAGE, draft=unfinished)
    assert with_plan(VoyageFile(VOYAGE, draft=unfinished), PLAN) == SOLVED
    assert with_plan(SOLVED, None) == VoyageFile(VOYAGE)


@pytest.mark.parametrize(
    "change",
    [
        {"name": "Renamed", "currency": "USD"},
        {"containers": (B, replace(A, note="fragile"))},
        {"ports": (Port("CNSHA", 6000), *VOYAGE.ports[1:])},
        {"bay": replace(VOYAGE.bay, number=22, stacks=(Stack(2, base=1), Stack(2)))},
        {"pins": (Pin("A", 1, 0),)},
    ],
)
def test_an_edit_that_cannot_affect_the_plan_keeps_it_and_its_proof(change):
    edited = replace(VOYAGE, **change)
    assert with_voyage(SOLVED, edited) == VoyageFile(edited, PLAN)


@pytest.mark.parametrize(
    "change",
    [
        {"containers": (A, replace(B, weight_kg=20_001))},
        {"containers": (A, B, B)},
        {"containers": (B,)},
        {"containers": (A, B, box("C", 5, 1, 2))},
        {"bay": replace(VOYAGE.bay, stacks=(Stack(1), Stack(2)))},
        {"rules": Rules(0, Decimal(5))},
        {"pins": (Pin("A", 1, 1),)},
        {"pins": (Pin("A", 7, 9),)},
    ],
)
def test_an_edit_that_breaks_a_rule_outdates_the_plan_until_it_is_taken_back(change):
    edited = replace(VOYAGE, **change)
    stale = with_voyage(SOLVED, edited)
    assert stale == VoyageFile(edited, draft=PLAN, draft_voyage=VOYAGE)
    assert with_voyage(stale, replace(edited, name="Again")).draft_voyage is VOYAGE
    assert with_voyage(stale, replace(VOYAGE)) == SOLVED


@pytest.mark.parametrize(
    ("change", "fee"),
    [
        ({"containers": (A, replace(B, weight_kg=11_500))}, 1500),
        ({"containers": (A,)}, 0),
        ({"ports": (VOYAGE.ports[0], Port("P2", 700), VOYAGE.ports[2])}, 700),
        ({"bay": replace(VOYAGE.bay, stacks=(Stack(2), Stack(3), Stack(1)))}, 1500),
        ({"containers": (A, replace(B, discharge=2))}, 0),
    ],
)
def test_a_plan_that_is_still_legal_stays_current_at_its_new_price_without_its_proof(change, fee):
    edited = replace(VOYAGE, **change)
    plan = with_voyage(SOLVED, edited).plan
    assert (plan.total_fee_cents, plan.lower_bound_cents) == (fee, 0)
    assert check_plan(edited, plan) == []


def test_no_box_slides_into_the_slot_of_a_cancelled_one():
    laid = plan_on_voyage(with_voyage(SOLVED, replace(VOYAGE, containers=(B,))))
    assert slots_by_id(laid.departures[0]) == {"B": Slot(0, 1)}


def test_a_call_put_into_the_route_keeps_the_plan():
    ports = (VOYAGE.ports[0], Port("NEW", 100), *VOYAGE.ports[1:])
    longer = replace(VOYAGE, ports=ports, containers=(replace(A, discharge=3), replace(B, discharge=4)))
    assert with_voyage(SOLVED, longer).plan.departures == (bay("AB", ""), bay("AB", ""), bay("B", ""))


def test_removing_a_pin_keeps_the_plan_but_not_the_proof():
    pinned = VoyageFile(replace(VOYAGE, pins=(Pin("B", 1, 0),)), PLAN)
    plan = with_voyage(pinned, VOYAGE).plan
    assert (plan.departures, plan.optimal, plan.lower_bound_cents) == (PLAN.departures, False, 0)


def test_any_new_weight_or_lock_gets_the_verdict_of_a_full_check():
    file, chance = paper_example(), Random(4)
    verdicts = set()
    for _ in range(60):
        voyage, row = file.voyage, chance.randrange(len(file.voyage.containers))
        each = voyage.containers[row]
        if chance.random() < 0.7:
            voyage = change_containers(voyage, [row], weight_kg=chance.randint(1, 4) * 1000)
        else:
            voyage = replace(voyage, pins=(Pin(each.id, max(each.load, 1), chance.randrange(3)),))
        legal = not broken_rules(voyage, file.plan)
        assert (with_voyage(file, voyage).plan is not None) == legal
        verdicts.add((legal, bool(voyage.pins)))
    assert len(verdicts) == 4


def test_a_box_cannot_go_from_under_a_locked_one_on_arrival():
    boxes = [box("LOW", 9, 0, 2), box("LOCKED", 9, 0, 2), box("TOP", 9, 0, 2)]
    voyage = voyage_of(
        [1, 1], [3], boxes, arrival=(("LOW", "LOCKED", "TOP"),), pins=(Pin("LOCKED", 1, 0, 1),)
    )
    with pytest.raises(StowageError, match=r"LOCKED is locked.*above LOW"):
        delete_containers(voyage, [0])
    with pytest.raises(StowageError, match="Unlock it first"):
        replace_containers(voyage, boxes[1:])
    assert delete_containers(voyage, [2]).arrival == (("LOW", "LOCKED"),)
    assert delete_containers(voyage, [0, 1]).arrival == (("TOP",),)
