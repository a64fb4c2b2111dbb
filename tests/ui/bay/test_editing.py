from PySide6.QtWidgets import QApplication

from stowage_app.model.plan import VoyageFile
from stowage_app.model.slots import Slot
from stowage_app.model.voyage import Pin
from stowage_app.model.voyage_edits.containers import delete_containers
from tests.samples import box, paper_example, voyage_of
from tests.ui.bay.hands import carry, choose_from_menu, drop_rows, let_go, run, slot, stop
from tests.ui.editor.gestures import Key, click, press


def unsolved(document):
    document.open(VoyageFile(voyage_of([5, 7, 1], [2, 2], [box("A", 9, 1, 2), box("B", 8, 1, 3)])))
    QApplication.processEvents()


def test_a_swap_shows_its_fee_first_and_is_one_undo_step(view, document):
    carry(slot(view, 2, 3), slot(view, 0, 3))
    preview = view.canvas.drag.proposal
    assert preview.title == "Swap 1 and 2" and document.file == paper_example()
    let_go(slot(view, 0, 3))
    assert [ids[3] for ids in document.plan.departures[0]] == ["1", "6", "2"]
    assert document.plan.total_fee_cents == 9500 + preview.fee_change_cents
    document.undo_stack.undo()
    assert document.file == paper_example()


def test_only_legal_targets_light_up(view, qtbot):
    carry(slot(view, 2, 3), slot(view, 0, 3))
    qtbot.waitUntil(lambda: not view.canvas.drag.searching)
    lit = {target for target, legal in view.canvas.drag.verdicts.items() if legal}
    assert lit == {Slot(0, 2), Slot(0, 3), Slot(1, 1), Slot(1, 2), Slot(1, 3)}
    let_go(slot(view, 2, 3))


def test_a_box_moves_to_the_top_of_a_stack_wherever_in_it_it_is_dropped(view, document):
    click(stop(view, 3))
    carry(slot(view, 1, 3), slot(view, 2, 3))
    assert view.canvas.drag.proposal.detail == "Fee +40 RMB, to 135 RMB; 1 restow more"
    let_go(slot(view, 2, 3))
    assert document.plan.departures[2][2] == ("20", "19", "6") and view.current_call == 3


def test_an_illegal_drop_names_the_rule_and_changes_nothing(view, document, notices):
    carry(slot(view, 0, 0), slot(view, 1, 3))
    let_go(slot(view, 1, 3))
    assert (
        notices[-1].startswith("Breaks a rule: weight order. Leaving P1") and not document.undo_stack.count()
    )


def test_escape_abandons_a_drag(view, document):
    carry(slot(view, 2, 3), slot(view, 0, 3))
    press(Key.Key_Escape)
    let_go(slot(view, 0, 3))
    assert not document.undo_stack.count()


def test_rows_dropped_in_a_departure_build_a_plan(view, document):
    unsolved(document)
    click(stop(view, 1))
    drop_rows([0], slot(view, 0, 1))
    assert "1 box to go" in view.banner.message.text()
    drop_rows([1], slot(view, 0, 1))
    assert document.plan.total_fee_cents == 700 and view.banner.isHidden()
    choose_from_menu(slot(view, 0, 1), "Take out")
    assert document.plan is None and document.shown_plan.departures[0] == (("A",), ())


def test_rows_dropped_on_the_arrival_set_it_and_can_be_dragged_on(view, document):
    unsolved(document)
    drop_rows([0, 1], slot(view, 0, 0))
    carry(slot(view, 0, 0), slot(view, 1, 1))
    let_go(slot(view, 1, 1))
    assert document.voyage.arrival == (("B",), ("A",)) == view.stage.frame().stowage
    choose_from_menu(slot(view, 1, 0), "Load at the first call")
    assert [box.load for box in document.voyage.containers] == [1, 0]


def test_an_arrival_edit_shows_at_once_under_a_plan(view, document):
    click(stop(view, 0))
    drop_rows([4], slot(view, 1, 0))
    assert view.stage.frame().stowage == ((), ("5",), ())


def test_rows_dropped_on_a_port_get_it_as_pol_above_and_pod_below(view, document):
    drop_rows([2, 3], stop(view, 2, 0.25))
    drop_rows([2], stop(view, 3, 0.75))
    assert [(box.load, box.discharge) for box in document.voyage.containers[2:4]] == [(2, 3), (2, 4)]
    assert document.undo_stack.text(0) == "Set POL of 2 boxes to P2"


def test_a_cancelled_box_leaves_a_gap_until_the_plan_is_finished_by_hand(view, document, qtbot, notices):
    document.edit_voyage("Delete", delete_containers(document.voyage, [9]))
    QApplication.processEvents()
    assert "has a gap under it" in view.banner.message.text() and "2" in document.selection.lit
    with qtbot.waitSignal(view.solve_requested):
        click(view.banner.solve)
    click(view.banner.show_faults)
    assert document.selection.ids == ("2",) and "has a gap under it" in notices[-1]
    click(view.banner.by_hand)
    assert document.plan.departures[0][0] == ("5", "9", "2") and not document.selection.lit


def test_a_pin_shows_holds_its_box_and_comes_off_again(view, document, notices):
    click(slot(view, 2, 3))
    press(Key.Key_P)
    assert document.voyage.pins == (Pin("1", 1, 2),) and view.stage.frame().marks.pinned == {"1"}
    carry(slot(view, 2, 3), slot(view, 0, 3))
    let_go(slot(view, 0, 3))
    assert notices[-1].startswith("Breaks a rule: pins")
    choose_from_menu(slot(view, 2, 3), "Unpin")
    assert document.voyage.pins == ()
    run(view, "pin")
    run(view, "clear_pins")
    assert document.voyage.pins == () and document.plan is not None


def test_replan_from_here_names_the_call_that_was_clicked(view):
    asked = []
    view.replan_requested.connect(asked.append)
    choose_from_menu(stop(view, 3), "Replan")
    choose_from_menu(stop(view, 4), "Replan")
    assert asked == [3]
