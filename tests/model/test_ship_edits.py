from dataclasses import replace
from decimal import Decimal

import pytest

from stowage_app.model.errors import StowageError
from stowage_app.model.plan import VoyageFile
from stowage_app.model.problems import find_problems
from stowage_app.model.ship import ShipBay, ShipStack
from stowage_app.model.slots import slots_by_id
from stowage_app.model.voyage import Locks, Pin
from stowage_app.model.voyage_edits import containers, painting, route, ship
from stowage_app.model.voyage_edits.arrival import stow_arrival
from stowage_app.model.voyage_edits.painting import Area
from stowage_app.model.voyage_edits.renaming import with_edited_voyage
from tests.samples import box, paper_example, plan_of, ship_voyage, small_ship

ARRIVAL = {"F": "0090102", "A": "0110102", "L": "0100104"}
BOXES = [box("F", 9, 0, 3, length=20), box("A", 9, 0, 3, length=20), box("L", 9, 0, 3, length=40)]
VOYAGE = ship_voyage(
    [1, 1, 1], small_ship(2, 10, rows=(1, 2)), [*BOXES, box("N", 5, 1, 2, length=20)], ARRIVAL
)


def arrival(voyage):
    return {name: voyage.layout.slot_code(slot) for name, slot in slots_by_id(voyage.arrival).items()}


def test_cargo_pins_blocked_slots_and_the_plan_stay_put_when_a_bay_is_added_before_them():
    slot = VOYAGE.layout.find_slot
    held = replace(VOYAGE, pins=(Pin("L", 1, *slot("0100104")),), blocked=(slot("0100282"),))
    longer, index = ship.insert_bay(held, 0)
    assert (index, [bay.number for bay in longer.ship.bays], arrival(longer)) == (1, [2, 6, 10], ARRIVAL)
    assert longer.layout.slot_code(longer.blocked[0]) == "0100282"
    assert longer.pins[0].holds_in(longer.arrival[longer.pins[0].stack])
    assert with_edited_voyage(VoyageFile(held, plan_of(held, {"N": "0090182"})), longer).plan is not None
    assert ship.remove_bay(longer, 1) == held


def test_a_renumbered_bay_keeps_its_cargo_and_its_lock_but_cannot_overlap_another():
    moved = ship.change_ship_bay(replace(VOYAGE, locks=Locks((10,))), 1, number=14)
    assert (arrival(moved)["F"], moved.locks.bays) == ("0130102", (14,))
    with pytest.raises(StowageError, match="does not lie aft of bay 02"):
        ship.change_ship_bay(VOYAGE, 1, number=4)


def test_boxes_whose_slots_are_erased_wait_for_new_ones():
    cut = ship.update_bays(VOYAGE, {1: painting.remove_slots(VOYAGE.ship.bays[1], Area([1], [2]))})
    assert arrival(cut) == {"L": "0100104"} and len(find_problems(cut)) == 2
    mended = stow_arrival(cut)
    assert (arrival(mended)["F"], arrival(mended)["A"], find_problems(mended)) == ("0010102", "0030102", [])


def test_edits_of_the_list_keep_the_ends_and_tiers_of_the_other_boxes():
    assert arrival(containers.delete_containers(VOYAGE, [0])) == {"A": "0110102", "L": "0100104"}
    file = VoyageFile(VOYAGE, plan_of(VOYAGE, {"N": "0090182"}))
    renamed = with_edited_voyage(file, containers.change_containers(VOYAGE, [1], id="Z"))
    assert arrival(renamed.voyage)["Z"] == "0110102" and renamed.plan is not None


def test_a_call_lock_ends_where_the_route_first_differs():
    locked = replace(VOYAGE, locks=Locks(until_call=2))
    assert route.move_calls(locked, [2], None).locks.until_call == 1


def test_a_plain_bay_has_one_cover_between_its_hold_and_its_deck():
    grown, index = ship.insert_bay(VOYAGE, 0, plain=True)
    assert {stack.covers for stack in grown.ship.bays[index].stacks} == {("A",)}


def test_a_lone_bay_becomes_a_ship_with_its_plan():
    file = paper_example()
    grown = with_edited_voyage(file, ship.insert_bay(ship.as_ship(file.voyage), 0, plain=True)[0])
    assert [bay.number for bay in grown.voyage.ship.bays] == [1, 4]
    assert grown.plan.total_fee_cents == 9500 and {each.length for each in grown.voyage.containers} == {20}


@pytest.mark.parametrize(
    ("code", "expected"),
    [("45R1", (40, "2.896", True)), ("L5G1", (45, "2.896", False)), ("odd", (20, "2.591", False))],
)
def test_a_type_sets_length_height_and_plug(code, expected):
    typed = containers.with_type(VOYAGE, BOXES[0], code)
    assert (typed.length, str(typed.height_m), typed.reefer) == expected


def test_a_stack_grows_downwards_with_its_floor_and_a_new_one_takes_after_its_neighbour():
    stack = ShipStack(1, 6, 2, ("A",), max_weight_kg=9000, tcg_m=Decimal("1.25"), floor_m=Decimal(7))
    low, new = painting.add_slots(ShipBay(2, (stack,)), Area([1, 3], [4])).stacks
    assert (low.first_tier, low.tiers, low.floor_m) == (4, 3, Decimal("4.409"))
    assert (new.row, new.tiers, new.covers, new.max_weight_kg, new.tcg_m) == (
        3,
        1,
        ("A",),
        9000,
        Decimal("3.75"),
    )


def test_mirroring_gives_the_other_side_its_own_covers_but_shares_the_one_across_the_middle():
    port = ShipStack(4, 82, 3, ("A",), plugs=(82,), tcg_m=Decimal(-5)), ShipStack(2, 82, 4, ("C",))
    bay = painting.mirrored(
        ShipBay(2, (*port, ShipStack(0, 82, 4, ("C",)), ShipStack(5, 82, 1))), from_port=True
    )
    assert [(s.row, s.covers) for s in bay.stacks[2:]] == [(0, ("C",)), (1, ("C",)), (3, ("B",))]
    assert (bay.stacks[-1].plugs, bay.stacks[-1].tcg_m) == ((82,), 5)


@pytest.mark.parametrize("from_port", [True, False])
def test_mirroring_leaves_a_symmetric_bay_and_its_covers_names_alone(from_port):
    covers = {6: "PO", 4: "PI", 2: "C", 0: "C", 1: "C", 3: "SI", 5: "SO"}
    bay = ShipBay(2, tuple(ShipStack(row, 82, 3, (name,)) for row, name in covers.items()))
    assert painting.mirrored(bay, from_port=from_port) == bay
