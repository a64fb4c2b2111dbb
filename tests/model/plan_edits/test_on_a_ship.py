from dataclasses import replace

import pytest

from stowage_app.model.checker import check_plan
from stowage_app.model.plan import VoyageFile
from stowage_app.model.plan_edits import locks
from stowage_app.model.plan_edits.faults import plan_faults
from stowage_app.model.plan_edits.fitting import plan_to_edit, with_gaps_closed
from stowage_app.model.plan_edits.picking import move_to, pick_up, take_off
from stowage_app.model.revision import with_voyage
from stowage_app.model.slots import slots_by_id
from stowage_app.model.voyage import Rules
from stowage_app.model.voyage_edits.containers import change_containers, delete_containers
from tests.samples import box, plan_of, ship_voyage, small_ship

SLOTS = {"F": "0010102", "A": "0030102", "L": "0020104", "M": "0020202", "N": "0020204"}


@pytest.fixture
def file():
    """Two 20s under a 40 in one row of bay 02, and two 40s in the other. Bay 06 is empty."""
    boxes = [box(name, 20 - at, 1, 3, length=20 if name in "FA" else 40) for at, name in enumerate(SLOTS)]
    ship = small_ship(2, 6, rows=(1, 2), max_weight_kg=50_000)
    voyage = ship_voyage([5, 7, 1], ship, boxes, rules=Rules(None, roll_fee_cents=900))
    return VoyageFile(voyage, plan_of(voyage, SLOTS))


def slots(file, plan, call=1):
    return {b: file.voyage.layout.slot_code(s) for b, s in slots_by_id(plan.departures[call - 1]).items()}


def drop(file, boxes, code, call=1):
    held = pick_up(file, call, boxes)
    return held.propose(held.target_at(file.voyage.layout.find_slot(code)))


def test_a_whole_stack_goes_to_another_bay_as_it_stands_and_stays_there(file):
    plan = drop(file, "LFA", "0060186").plan
    assert slots(file, plan, 2) == SLOTS | {"F": "0050182", "A": "0070182", "L": "0060184"}


def test_a_stack_dropped_on_a_stack_trades_places_with_it(file):
    swap = drop(file, "FAL", "0020202")
    assert swap.title == "Swap 3 boxes with 2 boxes"
    assert [slots(file, swap.plan)[name] for name in "FLM"] == ["0010202", "0020204", "0020102"]


def test_what_a_stack_cannot_take_of_a_selection_goes_next_to_it(file):
    moved = slots(file, drop(file, "FALMN", "0060102").plan)
    assert (moved["L"], moved["M"], moved["N"]) == ("0060104", "0060202", "0060204")


@pytest.mark.parametrize(
    ("name", "code", "words"),
    [
        ("F", "0050102", "L in slot 0020104 has a gap under it"),
        ("F", "0020206", "F is 20 ft long, and 0020206 is not"),
        ("N", "0020106", "over the stack's limit of 50 t"),
        ("N", "0060104", "0060104 has nothing under it"),
        ("N", "0990102", "has no slot 0990102"),
    ],
)
def test_a_refusal_gives_its_reason(file, name, code, words):
    refusal = move_to(file, 1, name, code)
    assert not refusal.legal and words in refusal.detail


def test_opening_a_cover_is_priced_and_ends_the_excuse_of_the_cargo_on_it():
    boxes = [box("D", 9, 0, 2, length=40, reefer=True), box("N", 9, 1, 2, length=40)]
    voyage = ship_voyage([5, 1], small_ship(2, 6), boxes, {"D": "0020082"})
    file = VoyageFile(voyage, plan_of(voyage, {"N": "0060002"}))
    assert "reefer D has no plug" in move_to(file, 1, "N", "0020002").detail
    dry = with_voyage(file, change_containers(voyage, [0], reefer=False))
    assert move_to(dry, 1, "N", "0020002").detail == "Fee +5, to 5; 1 restow more"


def test_a_box_is_left_ashore_for_the_roll_fee_and_stowed_again(file):
    ashore = take_off(file, ["M"]).applied_to(file)
    assert (ashore.plan.rolled, ashore.plan.total_fee_cents) == (("M",), 900)
    assert slots(file, ashore.plan)["N"] == "0020202" and not check_plan(file.voyage, ashore.plan)
    again = drop(ashore, "M", "0060102").plan
    assert (again.rolled, again.total_fee_cents) == ((), 0)


def test_a_locked_box_never_slides(file):
    locked = with_voyage(file, locks.lock_boxes(file.voyage, file.plan.departures, 2, {"N"}))
    assert [pin.call for pin in locked.voyage.pins] == [1, 2]
    for refusal in (drop(locked, "M", "0060102"), drop(locked, "N", "0060102"), take_off(locked, ["M"])):
        assert "N is locked in 0020204" in refusal.detail
    for before, lands in ((locked, "0020204"), (file, "0020202")):
        cancelled = with_voyage(before, delete_containers(before.voyage, [3]))
        assert slots(file, with_gaps_closed(cancelled.voyage, plan_to_edit(cancelled)))["N"] == lands


def test_a_locked_box_does_not_slide_on_arrival_either():
    boxes = [box(name, 9, 0, 2, length=40) for name in "AB"]
    voyage = ship_voyage([1, 1], small_ship(2), boxes, {"A": "0020002", "B": "0020004"})
    locked = locks.lock_boxes(voyage, plan_of(voyage).departures, 1, {"B"})
    assert move_to(VoyageFile(voyage), 0, "A", "0020082").legal
    assert "B is locked" in move_to(VoyageFile(locked), 0, "A", "0020082").detail


def test_locked_bays_and_calls_and_blocked_slots_turn_drops_away(file):
    voyage, slot = file.voyage, file.voyage.layout.find_slot("0050102")
    for edited, words in (
        (locks.toggle_bay_lock(voyage, 2), "bay 02 is locked"),
        (locks.toggle_bay_lock(voyage, 6), "bay 06 is locked"),
        (locks.lock_calls(voyage, 1), "the calls up to P1 are locked"),
        (locks.block(voyage, [slot]), "is in a blocked slot"),
    ):
        assert words in drop(replace(file, voyage=edited), "N", "0060102").detail
    assert drop(replace(file, voyage=locks.lock_calls(voyage, 1)), "N", "0060102", call=2).legal


def test_half_of_a_blocked_slot_can_be_unblocked(file):
    whole, fore, aft = map(file.voyage.layout.find_slot, ("0060102", "0050102", "0070102"))
    assert locks.unblock(locks.block(file.voyage, [whole]), [fore]).blocked == (aft,)
    assert locks.block(file.voyage, [fore, aft]).blocked == (whole,)


def test_an_overweight_stack_is_the_fault_of_the_box_that_was_reweighed(file):
    found = plan_faults(with_voyage(file, change_containers(file.voyage, [3], weight_kg=40_000)))
    assert (found.boxes, len(found.faults)) == (["M"], 1)
