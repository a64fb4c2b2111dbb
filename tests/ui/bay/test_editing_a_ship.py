from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from stowage_app.model.plan import VoyageFile
from stowage_app.model.plan_edits import locks
from stowage_app.model.slots import slots_by_id
from stowage_app.model.voyage import Rules
from stowage_app.ui.bay.wording import call_figures
from tests.samples import box, plan_of, ship_voyage, small_ship
from tests.ui.bay.hands import carry, choose_from_menu, drop_rows, let_go
from tests.ui.editor.gestures import CTRL, LEFT, PLAIN, SHIFT, Key, click, press


@pytest.fixture
def document(document):
    boxes = [*(box(name, 9, 1, 3, length=40) for name in "ABC"), box("R", 9, 1, 3, length=40, reefer=True)]
    voyage = ship_voyage(
        [5, 7, 1], small_ship(2, 6, rows=(2, 1)), boxes, rules=Rules(None, roll_fee_cents=900)
    )
    stows = {"A": "0020202", "B": "0020204", "C": "0020102"}
    document.open(VoyageFile(voyage, plan_of(voyage, stows, rolled=["R"])))
    return document


@pytest.fixture
def view(view):
    view.stage.open_bay(0)
    QApplication.processEvents()
    return view


def at(view, code):
    return view.canvas, view.canvas.slot_rect(view.stage.voyage.layout.find_slot(code)).center().toPoint()


def slot_of(document, name):
    return document.voyage.layout.slot_code(slots_by_id(document.plan.departures[0])[name])


def test_a_selection_is_dragged_between_bays_in_the_general_plan(view, document):
    press(Key.Key_2)
    click(at(view, "0010202"))
    click(at(view, "0010204"), CTRL)
    carry(at(view, "0010202"), at(view, "0050186"))
    assert view.canvas.drag.proposal.title == "Move 2 boxes to bay 06 row 01 on deck"
    let_go(at(view, "0050186"))
    assert [slot_of(document, name) for name in "AB"] == ["0060182", "0060184"]


def test_a_band_selects_the_boxes_in_it(view, document):
    canvas, start = at(view, "0020106")
    QTest.mousePress(canvas, LEFT, PLAIN, start)
    QTest.mouseMove(canvas, end := at(view, "0020204")[1] - QPoint(2, 0))
    QTest.mouseRelease(canvas, LEFT, PLAIN, end)
    assert document.selection.ids == ("B",)


def test_a_box_is_found_carried_and_dropped_by_keyboard_alone(view, document):
    for key in (Key.Key_Down, Key.Key_Down, Key.Key_Down, Key.Key_Down):
        press(key, SHIFT)
    assert document.selection.ids == ("C",)
    for key in (Key.Key_Return, Key.Key_BracketRight, Key.Key_Left):
        press(key)
    assert view.canvas.drag.proposal.title == "Move C to 0060282"
    press(Key.Key_Return)
    assert slot_of(document, "C") == "0060282" and view.canvas.drag is None


def test_the_tray_says_why_a_box_is_ashore_takes_boxes_and_gives_them_back(view, document, qtbot):
    tray = view.canvas.tray
    qtbot.waitUntil(lambda: tray.reasons == {"R": "no plug"})
    target = view.canvas, view.canvas.mapFromGlobal(tray.mapToGlobal(tray.rect().center()))
    carry(at(view, "0020102"), target)
    assert str(view.canvas.drag.proposal) == "Leave C ashore. Fee +9, to 18"
    let_go(target)
    assert list(tray.reasons) == ["R", "C"]
    drop_rows([2], at(view, "0020182"))
    assert (list(tray.reasons), slot_of(document, "C")) == (["R"], "0020182")


def test_the_tray_tells_boxes_yet_to_be_stowed_from_those_left_ashore(view, document):
    boxes = (*document.voyage.containers, box("NEW", 9, 1, 2, length=40))
    document.edit_voyage("Add", replace(document.voyage, containers=boxes))
    assert view.canvas.tray.heading.text() == "1 to stow, 1 ashore"


def test_the_banner_says_what_is_wrong_with_the_one_box_at_fault(view, document):
    document.edit_voyage("Cancel", replace(document.voyage, containers=document.voyage.containers[1:]))
    assert view.banner.message.text() == "B in slot 0020204 has a gap under it."


def test_the_view_turns_to_boxes_that_are_sought(view, document):
    stage = view.stage
    stage.playback.go_to_call(0)
    stage.open_bay(1)
    document.selection.sought.emit(["A", "C"])
    assert (stage.playback.call, stage.bay) == (1, 0)
    stage.playback.go_to_call(3)
    stage.open_bay(1)
    document.selection.sought.emit(["A"])
    assert (stage.playback.call, stage.bay) == (2, 0)


def test_a_call_without_restows_says_so_under_the_count(view):
    assert ("Restows", "0", "no fee") in call_figures(view.stage)


def test_locks_and_blocks_are_set_in_the_bay_and_turn_a_drag_away(view, document, notices):
    def refusal():
        carry(at(view, "0020202"), at(view, "0020182"))
        let_go(at(view, "0020182"))
        document.undo_stack.undo()
        QApplication.processEvents()
        return notices[-1]

    click(at(view, "0020204"))
    press(Key.Key_L)
    assert "B is locked in 0020204" in refusal()
    choose_from_menu(at(view, "0020182"), "Block this slot")
    assert "blocked slot" in refusal()
    choose_from_menu(at(view, "0020182"), "Lock this bay")
    assert "bay 02 is locked" in refusal()
    choose_from_menu(at(view, "0020182"), "Lock calls")
    assert "calls up to P1 are locked" in refusal()


def test_a_block_that_outdates_the_plan_is_drawn_all_the_same(view, document):
    document.edit_voyage("Block", locks.block(document.voyage, [document.voyage.layout.find_slot("0020102")]))
    assert document.stale
    assert view.stage.frame().voyage.blocked == document.voyage.blocked
    choose_from_menu(at(view, "0020182"), "Block this slot")
    assert len(view.stage.frame().voyage.blocked) == 2
    assert "C" in slots_by_id(view.stage.frame().stowage)
