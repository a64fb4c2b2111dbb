from dataclasses import replace
from decimal import Decimal

import pytest

from stowage_app import Bay, Pin, Rules, Ship, ShipBay, ShipStack, Stack, check_plan, slots_on_leaving
from stowage_app.model.costly_limits import costliest_limit
from stowage_app.model.fee import FeePart, fees_by_part
from stowage_app.model.plan import plan_fees
from stowage_app.model.problems import find_problems
from stowage_app.model.ship import Hull, Hydrostatics, Section, Tank
from stowage_app.model.slots import End, Slot
from stowage_app.model.stability import condition
from stowage_app.model.stack_rules import Rule
from tests.samples import box, plan_of, ship_voyage, small_ship

HIGH = {"height_m": Decimal("2.896")}
FORE, AFT, LOW, SECOND, DECK = "0010002", "0030002", "0020002", "0020004", "0020082"


def broken(cargo, rules=None, load=1, **limits):
    """`cargo` is (slot, feet, tonnes, more) for each box of a one-bay ship."""
    boxes = [box(f"B{n}", t, load, 2, length=feet, **more) for n, (_, feet, t, more) in enumerate(cargo)]
    slots = {f"B{n}": each[0] for n, each in enumerate(cargo)}
    voyage = ship_voyage([1, 1], small_ship(2, **limits), boxes, {} if load else slots, rules or Rules(None))
    return [fault.rule for fault in check_plan(voyage, plan_of(voyage, slots if load else {}))]


PAIR = [(FORE, 20, 10, {}), (AFT, 20, 10, {})]
EXCUSED_ON_ARRIVAL = [
    ([(FORE, 20, 10, {}), (SECOND, 40, 10, {})], {}, Rule.SUPPORT),
    ([(FORE, 20, 10, HIGH), (AFT, 20, 10, {}), (SECOND, 40, 10, {})], {}, Rule.SUPPORT),
    ([(LOW, 40, 10, {}), ("0010004", 20, 10, {})], {}, Rule.LENGTH),
    ([(FORE, 20, 10, {})], {"lengths": (40,)}, Rule.LENGTH),
    ([(DECK, 45, 10, {})], {"first_tier_45": 84}, Rule.LENGTH),
    ([(LOW, 40, 10, {"stow": "deck"})], {}, Rule.STOW),
    ([(LOW, 40, 10, {"on_top": True}), (SECOND, 40, 10, {})], {}, Rule.ON_TOP),
    ([(LOW, 40, 10, HIGH), (SECOND, 40, 10, {})], {"max_height_m": Decimal("5.486")}, Rule.HEIGHT),
    ([*PAIR, (SECOND, 40, 10, {})], {"max_weight_kg": 19_999}, Rule.STACK_WEIGHT),
    ([*PAIR, (SECOND, 40, 10, {})], {"max_weight_20_kg": 14_999}, Rule.STACK_WEIGHT),
    ([(LOW, 40, 10, {"reefer": True})], {"plugs": (4,)}, Rule.PLUG),
]


@pytest.mark.parametrize(("cargo", "limits", "rule"), EXCUSED_ON_ARRIVAL)
def test_each_stack_rule_binds_new_cargo_and_untrusted_arrivals_only(cargo, limits, rule):
    assert broken(cargo, **limits) == [rule]
    assert broken(cargo, load=0, **limits) == []
    assert broken(cargo, Rules(None, trust_arrival=False), load=0, **limits) == [rule]


@pytest.mark.parametrize(
    ("cargo", "limits"),
    [
        ([*PAIR, (SECOND, 40, 10, {})], {"max_weight_kg": 20_000, "max_weight_20_kg": 15_000}),
        ([(LOW, 40, 30, {})], {"max_weight_20_kg": 1}),
        ([(FORE, 20, 10, {}), (SECOND, 40, 10, {})], {"steps": (0, 1)}),
        ([(LOW, 40, 10, HIGH), (SECOND, 40, 10, {})], {"max_height_m": Decimal("5.487")}),
        ([(FORE, 20, 9, {"reefer": True}), (AFT, 20, 9, {"reefer": True})], {"plugs": (2, 2)}),
    ],
)
def test_cargo_that_just_fits(cargo, limits):
    assert broken(cargo, **limits) == []


def test_no_arrival_is_trusted_with_a_shared_slot_or_one_of_another_length():
    assert broken([(FORE, 20, 10, {}), (LOW, 40, 10, {})], load=0) == [Rule.SLOT]
    assert broken([(LOW, 20, 10, {})], load=0) == [Rule.LENGTH]


def test_the_weight_order_holds_within_a_length_class_and_has_its_own_deck_tolerance():
    rules = Rules(0, deck_weight_tolerance_kg=5000)
    assert broken([*PAIR, (SECOND, 40, 30, {})], rules) == []
    assert broken([(LOW, 40, 10, {}), (SECOND, 40, 11, {})], rules) == [Rule.WEIGHT_ORDER]
    assert broken([(DECK, 40, 10, {}), ("0020084", 40, 15, {})], rules) == []


def test_a_locked_slot_and_a_blocked_one():
    boxes = [box("A", 9, 1, 2, length=20)]
    voyage = ship_voyage([1, 1], small_ship(2), boxes, pins=(Pin("A", 1, 0, 0, End.FORE),))
    assert check_plan(voyage, plan_of(voyage, {"A": FORE})) == []
    voyage = replace(voyage, blocked=(Slot(0, 0, End.AFT),))
    assert [f.rule for f in check_plan(voyage, plan_of(voyage, {"A": AFT}))] == [Rule.BLOCKED, Rule.PIN]


def test_the_fee_has_restows_off_an_opened_cover_crane_delay_and_rolled_boxes():
    boxes = [
        box("HOLD", 9, 0, 1, length=40),
        box("DECK", 9, 0, 2, length=40),
        box("LATE", 9, 1, 2, length=40),
    ]
    arrival = {"HOLD": LOW, "DECK": DECK}
    voyage = ship_voyage([60, 80], small_ship(2, 6), boxes, arrival, Rules(None, roll_fee_cents=300_000))
    first = replace(voyage.ports[0], cover_fee_cents=10_000, cranes=2, delay_fee_cents=700)
    voyage = replace(voyage, ports=(first, voyage.ports[1]))
    plan = plan_of(voyage, rolled=["LATE"])
    assert check_plan(voyage, plan) == []
    assert list(fees_by_part(plan_fees(voyage, plan)).values()) == [
        (1, 6000),
        (1, 10_000),
        (2, 1400),
        (1, 300_000),
        (0, 0),
    ]
    assert slots_on_leaving(voyage, plan, 1) == {"DECK": DECK}
    assert costliest_limit(voyage, plan) == "The long crane at P1 (bay 02) costs most: 2 moves of delay, 14."
    assert "without a roll fee" in str(check_plan(replace(voyage, rules=Rules(None)), plan)[0])


def test_a_box_leaving_one_end_lifts_what_spans_both_and_not_the_other_end():
    boxes = [box("F", 9, 0, 1, length=20), box("A", 9, 0, 2, length=20), box("LONG", 9, 0, 2, length=40)]
    voyage = ship_voyage([5, 5], small_ship(2), boxes, {"F": FORE, "A": AFT, "LONG": SECOND})
    assert plan_fees(voyage, plan_of(voyage, {"LONG": DECK}))[0].restowed == ("LONG",)


def barge():
    """Two sections of 100 t, 10 m either side of midships, and a tank aft."""
    sections = tuple(Section(lcg, 100, 4, -500, 500, 9000) for lcg in (10, -10))
    table = tuple(Hydrostatics(t, -0.2, 0.2, 8, (t / 2, t / 2)) for t in (200, 400))
    hull = Hull(sections, table, 0.5, 0.5, (Tank(40, -10, 0, 0, 2, (2,)),))
    stack = ShipStack(1, 2, 2, tcg_m=Decimal(2), floor_m=Decimal(1))
    ship = Ship((ShipBay(2, (stack,), section=1),), hull=hull)
    cargo = [box("A", 20, 1, 2, length=40, height_m=Decimal(2))]
    return ship_voyage([1, 1], ship, cargo, rules=Rules(None, ballast_fee_cents=25))


def test_the_hull_floats_as_worked_by_hand():
    voyage = barge()
    plan = plan_of(voyage, {"A": "0020102"}, ballast=[[20]])
    afloat = condition(voyage, plan.departures[0], [20])
    figures = afloat.displacement_t, afloat.lcg.value, afloat.tcg.value, afloat.gm.value
    assert figures == pytest.approx((240, 0, 40 / 240, 8 - 860 / 240))
    assert check_plan(voyage, plan) == []
    assert fees_by_part(plan_fees(voyage, plan))[FeePart.BALLAST] == (20, 500)
    assert costliest_limit(voyage, plan) == "The limit on LCG (trim) costs most: 20 t of ballast, 5."


@pytest.mark.parametrize(
    ("ballast", "words"),
    [([[0]], "LCG (trim) is 0.91 m"), ([[41]], "tank 1 holds 40 t"), ([], "ballast for 0 calls")],
)
def test_wrong_ballast_is_a_fault(ballast, words):
    (fault,) = check_plan(barge(), plan_of(barge(), {"A": "0020102"}, ballast=ballast))
    assert fault.rule is Rule.HULL and words in fault.message


def test_a_ship_that_contradicts_itself_has_problems():
    assert "same number" in find_problems(ship_voyage([1, 1], small_ship(2, 4), []))[0].message
    no_centres = replace(barge(), ship=replace(small_ship(2), hull=barge().hull))
    assert [problem.field for problem in find_problems(no_centres)] == ["tcg_m", "floor_m", ""]


def test_a_tier_of_three_digits_gives_the_bay_three_too():
    layout = Bay((Stack(10),), 40, number=22, first_tier=82).layout
    assert [layout.slot_name(Slot(0, tier)) for tier in (8, 9)] == ["220098", "02200100"]
    assert layout.find_slot("02200100") == Slot(0, 9)
