import pytest

from stowage_app.model.errors import StowageError
from stowage_app.model.plan import VoyageFile
from stowage_app.model.plan_edits.fitting import fitted_departures
from stowage_app.model.plan_edits.locks import pin, unpin
from stowage_app.model.plan_edits.picking import load_at_first_call, pick_up
from stowage_app.model.problems import find_problems
from stowage_app.model.revision import with_plan
from stowage_app.model.slots import Slot
from stowage_app.model.voyage import Pin
from tests.samples import box, voyage_of

VOYAGE = voyage_of([5, 7, 1], [2, 2], [box("A", 9, 1, 2), box("B", 8, 1, 3), box("C", 20, 2, 3)])


def stow(file, boxes, stack):
    return with_plan(file, pick_up(file, 1, boxes).propose(Slot(stack, 0)).plan)


def test_a_draft_becomes_a_plan_with_its_last_box():
    file = stow(stow(VoyageFile(VOYAGE), ["A"], 0), ["B"], 0)
    assert (file.plan, file.draft.total_fee_cents) == (None, 700)
    assert stow(file, ["C"], 1).plan.departures == ((("A", "B"), ()), (("B",), ("C",)))


def test_many_boxes_spread_to_the_stacks_that_can_take_them():
    assert stow(VoyageFile(VOYAGE), ["A", "B", "C"], 1).plan.departures == (
        (("A",), ("B",)),
        (("C",), ("B",)),
    )


def test_a_box_that_would_have_no_room_later_is_refused_at_that_call():
    voyage = voyage_of([5, 7, 1], [1, 1], VOYAGE.containers)
    drop = pick_up(stow(VoyageFile(voyage), ["C"], 0), 1, ["B"]).propose(Slot(0, 0))
    assert not drop.legal and drop.detail.startswith("Leaving P2, stack 1")


def test_boxes_dropped_on_the_arrival_are_on_board_in_any_weight_order():
    voyage = pick_up(VoyageFile(VOYAGE), 0, ["B", "C", "A"]).propose(Slot(1, 0)).voyage
    assert voyage.arrival == (("A",), ("B", "C")) and not find_problems(voyage)
    assert pick_up(VoyageFile(voyage), 0, ["A"]).propose(Slot(1, 0)).voyage.arrival == (("B",), ("A", "C"))
    assert not pick_up(VoyageFile(voyage), 0, ["A"]).propose(Slot(1, 2)).legal
    ashore = load_at_first_call(voyage, ["B"]).voyage
    assert (ashore.arrival, ashore.by_id["B"].load) == ((("A",), ("C",)), 1)


def test_more_boxes_than_slots_on_arrival_are_refused():
    drop = pick_up(VoyageFile(voyage_of([1, 1, 1], [2], VOYAGE.containers)), 0, "ABC").propose(Slot(0, 0))
    assert not drop.legal and "no slot for 1" in drop.detail


@pytest.mark.parametrize(
    ("boxes", "message"),
    [
        ([box("A", 1, 1, 2)] * 2, "id of its own"),
        ([box("", 1, 1, 2)], "needs an id"),
        ([box("A", 1, 2, 1)], "later POD"),
    ],
)
def test_a_half_finished_box_cannot_be_stowed(boxes, message):
    with pytest.raises(StowageError, match=message):
        pick_up(VoyageFile(voyage_of([1, 1], [2], boxes)), 1, [boxes[0].id])


def test_fitting_keeps_whole_trips_and_arrival_cargo_and_drops_the_rest():
    voyage = voyage_of([1, 1, 1], [3, 3], [*VOYAGE.containers, box("D", 9, 0, 3)], arrival=(("D",), ()))
    old = [[("A", "gone"), ("B",), ("beyond",)], [("C",), ("C",)]]
    assert fitted_departures(voyage, old) == ((("D", "A"), ()), (("D",), ()))


def test_pinning_again_replaces_the_pin_of_that_call_only():
    voyage = pin(pin(VOYAGE, 1, (("B",), ()), {"B"}), 2, (("B",), ()), {"B"})
    assert pin(voyage, 1, ((), ("B",)), {"B"}).pins == (Pin("B", 2, 0), Pin("B", 1, 1))
    assert unpin(voyage, 2, {"B"}).pins == (Pin("B", 1, 0),)


def test_a_whole_long_list_is_left_to_the_solver():
    voyage = voyage_of([1, 1], [30] * 4, [box(str(number), 1, 1, 2) for number in range(101)])
    with pytest.raises(StowageError, match="up to 100 boxes"):
        pick_up(VoyageFile(voyage), 1, list(voyage.by_id))
