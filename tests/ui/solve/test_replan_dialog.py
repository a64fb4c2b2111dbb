import pytest

from stowage_app import VoyageFile
from stowage_app.files.edi.writing import baplie_text
from stowage_app.model.slots import slots_by_id
from stowage_app.ui.changes.replan_dialog import ReplanDialog
from tests.samples import box, plan_of, ship_voyage, small_ship
from tests.ui.solve.seat import click

MOVED, SHORT, KEPT = "TSTU0000011", "TSTU0000027", "TSTU0000032"
BOXES = [box(name, 9, 1, 3, length=40, type="42G1") for name in (MOVED, SHORT, KEPT)]
VOYAGE = ship_voyage([5, 7, 1], small_ship(2, 6, rows=(2, 1)), BOXES)
PLAN = plan_of(VOYAGE, {MOVED: "0020202", SHORT: "0020102", KEPT: "0060102"})


@pytest.fixture
def dialog(qtbot):
    made = ReplanDialog(None, VoyageFile(VOYAGE, PLAN), 2)
    qtbot.addWidget(made)
    made.show()
    return made


@pytest.fixture
def choose(dialog, planner, tmp_path):
    def choose_text(text, *answers):
        (path := tmp_path / "terminal.edi").write_text(text, encoding="ascii")
        planner.will_answer(path, *answers)
        click(dialog.baplie_button)

    return choose_text


def test_the_terminals_baplie_takes_the_place_of_the_planned_departure(dialog, choose):
    loaded = ship_voyage([5, 7, 1], VOYAGE.ship, [BOXES[0], BOXES[2]])
    choose(baplie_text(loaded, plan_of(loaded, {MOVED: "0060202", KEPT: "0060102"}), 1))
    listed = {change.container: dialog.list.kind_name(change) for change in dialog.list.changes}
    assert listed == {MOVED: "In another slot", SHORT: "Not on board"}
    voyage = dialog.file.voyage
    slots = {name: voyage.layout.slot_code(slot) for name, slot in slots_by_id(voyage.arrival).items()}
    assert slots == {MOVED: "0060202", KEPT: "0060102"}


def test_a_baplie_as_planned_keeps_the_rest_of_the_plan(dialog, choose):
    choose(baplie_text(VOYAGE, PLAN, 1))
    assert dialog.summary.text() == "It agrees with the plan in every box"
    assert dialog.file.plan.departures == PLAN.departures[1:]


def test_another_kind_of_file_is_refused_and_changes_nothing(dialog, choose, planner):
    before = dialog.file
    choose("Dear planner", "OK")
    assert "terminal.edi" in planner.messages[0] and dialog.file is before
