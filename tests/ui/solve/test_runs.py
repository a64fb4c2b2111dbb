from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from stowage_app import VoyageFile
from stowage_app.model.plan import priced_plan
from tests.ui.solve.seat import DEAR, EARLY, FREE, VOYAGE


def selected_rows(seat):
    return [index.row() for index in seat.panel.runs.selectionModel().selectedRows()]


def test_runs_are_listed_with_the_plan_they_replaced(seat, method):
    seat.document.open(VoyageFile(VOYAGE, priced_plan(VOYAGE, DEAR)))
    seat.solve()
    method.script = lambda job: job.offer(FREE)
    seat.choose_method("ga2")
    seat.solve()
    assert seat.rows() == [
        ("1. Earlier plan", "80", "1"),
        ("2. Automatic", "15", "1"),
        ("3. GA II", "✓ 0", "0"),
    ]
    assert selected_rows(seat) == [2]


def test_mouse_keys_and_undo_switch_between_runs(seat):
    seat.document.open(VoyageFile(VOYAGE, priced_plan(VOYAGE, DEAR)))
    seat.solve()
    seat.click_row(0)
    assert (seat.document.plan.departures, seat.panel.card.fee.text()) == (DEAR, "80 RMB")
    assert seat.document.undo_stack.undoText() == "Switch to run 1 (Earlier plan)"
    QTest.keyClick(seat.panel.runs, Qt.Key.Key_Down)
    assert seat.document.plan.departures == EARLY
    seat.document.undo_stack.undo()
    assert selected_rows(seat) == [0]


def test_a_plan_changed_by_hand_is_kept_when_a_run_is_chosen(seat):
    seat.solve()
    seat.document.edit_plan("Move B", priced_plan(VOYAGE, DEAR))
    assert selected_rows(seat) == []
    seat.click_row(0)
    assert seat.document.plan.departures == EARLY
    assert seat.rows()[1] == ("2. Earlier plan", "80", "1")
    assert selected_rows(seat) == [0]


def test_a_run_outdated_by_an_edit_loses_its_tick_until_the_edit_is_undone(seat, method):
    method.script = lambda job: job.offer(FREE)
    seat.solve()
    seat.document.edit_voyage("Delete", replace(VOYAGE, containers=VOYAGE.containers[:1]))
    assert seat.rows() == [("1. Automatic", "0", "0")]
    assert "before the voyage was edited" in seat.panel.runs.topLevelItem(0).toolTip(0)
    seat.document.undo_stack.undo()
    assert seat.rows() == [("1. Automatic", "✓ 0", "0")]
