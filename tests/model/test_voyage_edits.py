from dataclasses import replace
from decimal import Decimal
from itertools import islice

import pytest

from stowage_app.model.errors import StowageError
from stowage_app.model.obstacles import find_obstacles
from stowage_app.model.problems import find_problems
from stowage_app.model.voyage import Pin, Port, Stack
from stowage_app.model.voyage_edits import bay, containers, route
from stowage_app.model.voyage_edits.arrival import stow_arrival
from stowage_app.model.voyage_edits.remedies import find_remedies
from tests.samples import box, voyage_of

VOYAGE = voyage_of(
    [10, 20, 30, 40],
    [3, Stack(2, plugs=1), 3],
    [box("A", 20, 0, 4), box("B", 10, 0, 2), box("C", 15, 0, 3), box("D", 12, 1, 3), box("E", 8, 2, 3)],
    arrival=(("A", "B"), (), ("C",)),
    pins=(Pin("A", 3, 0), Pin("D", 2, 2)),
)


def trips(voyage):
    def code(call):
        return voyage.port(call).code if call else None

    return {each.id: (code(each.load), code(each.discharge)) for each in voyage.containers}


def test_a_renamed_box_keeps_its_slot_and_its_pin():
    renamed = containers.change_containers(VOYAGE, [0], id="Z")
    assert renamed.arrival == (("Z", "B"), (), ("C",))
    assert renamed.pins == (Pin("Z", 3, 0), Pin("D", 2, 2))


def test_two_boxes_can_trade_ids_in_one_edit():
    a, _, c, *_ = VOYAGE.containers
    traded = containers.update_containers(VOYAGE, {0: replace(a, id="C"), 2: replace(c, id="A")})
    assert traded.arrival == (("C", "B"), (), ("A",))
    assert traded.pins[0] == Pin("C", 3, 0)


def test_passing_through_a_duplicate_id_leaves_the_other_box_alone():
    doubled = containers.change_containers(VOYAGE, [4], id="B")
    assert [problem.field for problem in find_problems(doubled)] == ["id"]
    assert containers.change_containers(doubled, [4], id="E") == VOYAGE


@pytest.mark.parametrize(
    ("row", "new_id", "cause"), [(1, "C", "on board"), (4, "D", "pinned"), (3, "E", "pinned")]
)
def test_a_duplicate_id_that_would_mix_up_slots_or_pins_is_refused(row, new_id, cause):
    with pytest.raises(StowageError, match=f"Duplicate id {new_id}.*{cause}"):
        containers.change_containers(VOYAGE, [row], id=new_id)


def test_deleting_a_box_frees_its_slot_and_its_pin():
    fewer = containers.delete_containers(VOYAGE, [0])
    assert fewer.arrival == (("B",), (), ("C",))
    assert fewer.pins == (Pin("D", 2, 2),)


def test_new_ports_void_only_the_slots_and_pins_that_no_longer_apply():
    assert containers.change_containers(VOYAGE, [0], load=1).arrival == (("B",), (), ("C",))
    assert containers.change_containers(VOYAGE, [0], load=1).pins == VOYAGE.pins
    assert containers.change_containers(VOYAGE, [0], discharge=3).pins == (Pin("D", 2, 2),)


def test_a_new_list_keeps_the_slots_and_pins_of_the_ids_it_shares():
    new = containers.replace_containers(VOYAGE, [box("C", 1, 0, 2), box("D", 2, 1, 4), box("A", 3, 1, 2)])
    assert (new.arrival, new.pins) == (((), (), ("C",)), (Pin("D", 2, 2),))


def test_copies_get_ids_of_their_own():
    twice = containers.duplicate_containers(containers.duplicate_containers(VOYAGE, [3]), [3, 4])
    assert [each.id for each in twice.containers] == ["A", "B", "C", "D", "D-2", "D-3", "D-4", "E"]


@pytest.mark.parametrize(
    ("first", "ids"),
    [("BOX008", ["BOX008", "BOX010", "BOX011"]), ("X", ["X", "X2", "X3"]), ("007", ["007", "008", "009"])],
)
def test_ids_count_on_past_those_taken(first, ids):
    assert list(islice(containers.free_ids(first, {"BOX009"}), 3)) == ids


def test_cargo_and_pins_stay_with_their_ports_when_calls_are_added_or_moved():
    longer = route.add_call(VOYAGE, Port("NEW", 0), 2)
    moved = route.move_calls(longer, [2], None)
    assert [port.code for port in moved.ports] == ["P1", "P2", "P3", "P4", "NEW"]
    assert trips(longer) == trips(moved) == trips(VOYAGE)
    assert [pin.call for pin in longer.pins] == [4, 3]
    assert moved.pins == VOYAGE.pins


def test_a_removed_call_hands_its_cargo_to_its_neighbours():
    pol, pod = route.stand_ins(VOYAGE, 2)
    shorter = route.remove_call(VOYAGE, 2, new_pol=pol, new_pod=pod)
    assert trips(shorter) == trips(VOYAGE) | {"B": (None, "P3"), "E": ("P1", "P3")}
    assert shorter.pins == (Pin("A", 2, 0),)
    assert not find_problems(shorter)


def test_a_removed_call_takes_its_cargo_along_only_when_told_to():
    shorter = route.remove_call(VOYAGE, 2, new_pol=None, new_pod=None)
    assert list(shorter.by_id) == ["A", "C", "D"]
    assert shorter.arrival == (("A",), (), ("C",))


def test_a_pod_off_the_route_does_not_become_a_new_call():
    astray = route.add_call(containers.change_containers(VOYAGE, [4], discharge=5), Port("NEW", 0), 5)
    assert "is not on the route" in find_problems(astray)[0].message


def test_slots_and_pins_move_over_for_a_new_stack():
    wider = bay.insert_stacks(VOYAGE, 2)
    assert wider.bay.stacks[2] == Stack(2, plugs=1)
    assert wider.arrival == (("A", "B"), (), (), ("C",))
    assert [pin.stack for pin in wider.pins] == [0, 3]
    assert bay.remove_stacks(wider, [2]) == VOYAGE


def test_boxes_of_a_removed_stack_wait_for_a_slot():
    narrower = bay.set_stack_count(VOYAGE, 2)
    assert narrower.containers == VOYAGE.containers
    assert [(problem.index, problem.field) for problem in find_problems(narrower)] == [(2, "load")]
    assert stow_arrival(narrower).arrival == (("A", "B"), ("C",))


def test_a_reefer_on_board_is_given_a_plug_and_an_overfull_bay_is_refused():
    reefer = containers.add_containers(VOYAGE, [box("F", 5, 0, 4), box("R", 5, 0, 2, reefer=True)])
    assert stow_arrival(reefer).arrival[1][0] == "R"
    with pytest.raises(StowageError, match="5 boxes, and has no slot for 2"):
        stow_arrival(bay.set_stack_count(reefer, 1))


@pytest.mark.parametrize(
    ("edit", "named"),
    [
        (lambda v: bay.set_stack_count(v, 401), "400 stacks"),
        (lambda v: bay.change_stacks(v, [0], tiers=31), "tiers must be from 0 to 30"),
        (lambda v: bay.change_stacks(v, [0], max_weight_kg=-1), "weight limit"),
        (lambda v: bay.change_bay(v, length=45), "20 or 40"),
        (lambda v: bay.change_bay(v, row_pitch_m=Decimal(0)), "row pitch"),
        (lambda v: bay.change_rules(v, max_moment_tm=Decimal("1e-10")), "9 decimals"),
        (lambda v: route.add_call(replace(v, ports=v.ports * 10), v.ports[0], 1), "40 calls"),
        (lambda v: containers.add_containers(v, v.containers * 20_000), "100,000 containers"),
        (lambda v: containers.change_containers(v, [0], weight_kg=10**6 + 1), "1,000 t"),
    ],
)
def test_limits_are_refused_by_name(edit, named):
    with pytest.raises(StowageError, match=named):
        edit(VOYAGE)


def test_the_remedies_mend_every_problem_they_are_offered_for():
    broken = replace(
        VOYAGE,
        containers=(
            *VOYAGE.containers,
            box("E", 1, 1, 2),
            box("", 1, 3, 1),
            box("G", 1, 2, 0),
            box("H", 1, 0, 2),
        ),
        arrival=(("A", "B", "ghost"), ("B",), ("C",)),
        pins=(*VOYAGE.pins, Pin("D", 2, 0)),
    )
    taken = []
    while problems := find_problems(broken) + find_obstacles(broken):
        remedy = next(find_remedies(broken, problems))
        taken.append(remedy.label)
        assert len(taken) <= 5
        broken = remedy.mend()
    assert taken[-2:] == ["Delete 1 box with no valid POD", "Remove 1 pin"]
    assert list(broken.by_id) == ["A", "B", "C", "D", "E", "E-2", "BOX-2", "H"]
    assert trips(broken)["BOX-2"] == ("P1", "P3")
    assert broken.pins == VOYAGE.pins
