"""What fits in a ship: obstacles, the reasons for boxes left ashore, and the bound that follows from them."""

from dataclasses import replace
from decimal import Decimal

import pytest

from stowage_app import Pin, Port, Rules, Voyage
from stowage_app.model.obstacles import find_obstacles
from stowage_app.model.openings import StackTop, Vacancies
from stowage_app.model.plan import priced_plan
from stowage_app.model.plan_edits.proposal import BY_HAND
from stowage_app.model.rolling import reasons_ashore
from stowage_app.model.ship import HIGH_CUBE_HEIGHT_M, Ship, ShipBay, ShipStack
from stowage_app.model.slots import pile_of, placed
from stowage_app.model.stack_rules import stack_breaches
from stowage_app.model.voyage import Stow
from stowage_app.solvers.forced_restows import Bound, forced_work
from tests.samples import box
from tests.solvers.brute_force import tiny_ship

HOLD = ShipStack(0, 2, 2, ("A",), max_height_m=Decimal("5.3"), max_weight_kg=40_000)
DECK = ShipStack(0, 82, 1, ("A",), plugs=(82,), max_weight_kg=30_000)
ROLLING = Rules(None, roll_fee_cents=50_000)


def forty(name, tonnes=10, load=1, discharge=3, **more):
    return box(name, tonnes, load, discharge, **{"length": 40} | more)


def ship_with(*boxes, rules=Rules(None), **more):  # noqa: B008
    ports = tuple(Port(f"P{n}", fee, cover_fee_cents=700) for n, fee in enumerate((3000, 9000, 9000), 1))
    return Voyage(ports, ship=Ship((ShipBay(2, (HOLD, DECK)),)), containers=boxes, rules=rules, **more)


@pytest.mark.parametrize(
    ("boxes", "words"),
    [
        ([forty(name) for name in "ABCD"], "8 TEU and has room for 6"),
        ([forty(name, reefer=True) for name in "AB"], "2 reefers and has too few plugs: 1"),
        (
            [forty(name, stow=Stow.DECK) for name in "AB"],
            "4 TEU that must go on deck and has room there for 2",
        ),
        ([forty("A", length=45)], "Box A fits in no slot: no 45 ft slot"),
        ([forty("A", 41)], "Box A, 41 t, is over the limit of every stack that could take it"),
        ([forty(name, 24) for name in "ABC"], "stack weight limits add up to 70 t"),
        ([forty(name, height_m=HIGH_CUBE_HEIGHT_M) for name in "ABC"], "too high in all"),
    ],
)
def test_what_does_not_fit_is_named_unless_it_may_stay_ashore(boxes, words):
    assert any(words in obstacle.message for obstacle in find_obstacles(ship_with(*boxes)))
    assert find_obstacles(ship_with(*boxes, rules=ROLLING)) == []


def test_a_pinned_box_may_not_stay_ashore():
    voyage = ship_with(forty("A", reefer=True), rules=ROLLING, pins=(Pin("A", 1, 0),))
    assert "1 reefer pinned to a stack with 0 plugs" in find_obstacles(voyage)[0].message


def test_a_reefer_that_arrives_without_a_plug_needs_none_if_it_is_trusted():
    voyage = ship_with(forty("A", load=0, reefer=True), forty("B", reefer=True), arrival=(("A",), ()))
    assert find_obstacles(voyage) == []
    assert find_obstacles(replace(voyage, rules=Rules(None, trust_arrival=False)))


@pytest.mark.parametrize(
    ("ashore", "aboard", "reason"),
    [
        (forty("X", length=45), ((), ()), "no 45 ft slot"),
        (forty("X", 41), ((), ()), "too heavy"),
        (forty("X", reefer=True), (("A",), ("B",)), "no plug"),
        (forty("X", 31), (("A",), ("B",)), "too heavy"),
        (forty("X", height_m=HIGH_CUBE_HEIGHT_M), (("A",), ("B",)), "too high"),
        (forty("X", length=20), (("A",), ("B",)), "no 20 ft slot"),
        (forty("X"), (("A", "C"), ("B",)), "no room"),
        (forty("X"), (("A",), ("B",)), "cheaper ashore"),
    ],
)
def test_why_a_box_is_left_ashore(ashore, aboard, reason):
    voyage = ship_with(ashore, *(forty(name) for ids in aboard for name in ids), rules=ROLLING)
    assert reasons_ashore(voyage, priced_plan(voyage, [aboard, aboard], rolled=["X"])) == {"X": reason}


def test_a_box_left_ashore_by_hand_is_not_called_cheaper_there():
    voyage = ship_with(forty("X"), rules=ROLLING)
    plan = priced_plan(voyage, [((), ())] * 2, BY_HAND, rolled=["X"])
    assert reasons_ashore(voyage, plan) == {"X": "slots are free"}


def test_an_opening_takes_just_the_boxes_that_the_checker_allows():
    verdicts = set()
    for voyage in (replace(tiny_ship(seed), rules=Rules(3000)) for seed in range(100)):
        for stack, ids in enumerate(voyage.arrival):
            for opening in StackTop.of(voyage, stack, ids).openings(voyage):
                for new in (each for each in voyage.containers if each.load):
                    pile = pile_of([*placed(ids), (new.id, *opening.slot[1:])])
                    fits = Vacancies(voyage, [opening]).hindrance(new) is None
                    assert fits == (not stack_breaches(voyage, stack, pile, ids))
                    verdicts.add(fits)
    assert verdicts == {True, False}


def test_a_box_on_a_cover_that_must_open_is_restowed_at_the_cheaper_call_before():
    voyage = ship_with(forty("H", load=0, discharge=2), forty("D", load=0), arrival=(("H",), ("D",)))
    assert forced_work(voyage) == Bound(
        floor=1, restows_cents=3000, delay_cents=0, covers_cents=700, room_cents=0
    )


def test_cargo_that_fits_only_in_a_hold_pays_for_clearing_its_cover():
    voyage = ship_with(forty("D", load=0), forty("A"), forty("B"), arrival=((), ("D",)))
    assert forced_work(voyage).room_cents == 3000 + 2 * 700


def test_reefers_beyond_the_plugs_pay_the_roll_fee():
    voyage = ship_with(*(forty(name, reefer=True) for name in "ABC"), rules=ROLLING)
    assert forced_work(voyage).room_cents == 2 * 50_000


def test_cargo_on_arrival_that_fits_nowhere_is_an_obstacle_only_if_it_must_be_lifted():
    def obstacles(discharge_beneath):
        boxes = forty("A", load=0, discharge=discharge_beneath), forty("L", load=0, length=45)
        return [problem.message for problem in find_obstacles(ship_with(*boxes, arrival=(("A",), ("L",))))]

    assert obstacles(3) == []
    assert obstacles(2) == ["Box L must be restowed by P2, and then fits in no slot: no 45 ft slot"]
