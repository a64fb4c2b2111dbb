from dataclasses import replace

from PySide6.QtCore import Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from stowage_app import VoyageFile, read_voyage_file, write_voyage_file
from stowage_app.model.plan import priced_plan
from stowage_app.ui.solve.runs_table import RunsTable
from tests.model.random_plans import bay
from tests.samples import box, plan_of, ship_voyage, small_ship
from tests.ui.solve.seat import DEAR, EARLY, VOYAGE, click

ONE_MORE = replace(VOYAGE, containers=(*VOYAGE.containers, box("C", 5, 1, 2)))


def issue(seat, remark=""):
    def answer():
        dialog = QApplication.activeModalWidget()
        QTest.keyClicks(dialog.focusWidget(), remark)
        QTest.keyClick(dialog, Qt.Key.Key_Return)

    QTimer.singleShot(0, answer)
    click(seat.solving.changes_panel.issue_button)


def test_solve_keeps_to_the_plan_by_default_and_shows_what_changed(seat, method, qtbot):
    seat.document.open(VoyageFile(VOYAGE, priced_plan(VOYAGE, DEAR)))
    seat.document.edit_voyage("Add", ONE_MORE)
    method.script = lambda job: job.offer([bay("AB", "C"), *DEAR[1:]])
    sought = []
    seat.document.selection.sought.connect(sought.append)
    with qtbot.waitSignal(seat.solving.reveal_requested) as revealed:
        click(seat.panel.solve_button)
    assert method.jobs[0].keep.departures == DEAR and revealed.args == ["changes"]
    panel = seat.solving.changes_panel
    seat.wait_for_text(panel.summary, "1 box: 1 added")
    assert seat.document.selection.lit == {"C"} and sought == [["C"]]
    click(panel.light)
    assert not seat.document.selection.lit


def test_a_legal_plan_is_left_alone_until_the_planner_asks_for_a_fresh_one(seat):
    seat.document.open(VoyageFile(VOYAGE, priced_plan(VOYAGE, DEAR)))
    click(seat.panel.solve_button)
    assert seat.panel.banner.heading.text() == "Nothing has to change"
    click(seat.panel.banner.way_out)
    seat.wait_for_end()
    assert seat.document.plan.departures == EARLY


def test_revisions_and_runs_outlive_undo_and_saving_and_can_be_restored(seat, tmp_path):
    panel, document = seat.solving.changes_panel, seat.document
    seat.solve()
    issue(seat, "To the terminal")
    assert panel.state.text().startswith("Revision 1") and not panel.issue_button.isEnabled()
    document.undo_stack.undo()
    assert document.modified
    document.edit_voyage("Add", ONE_MORE)
    write_voyage_file(tmp_path / "saved.json", document.file)
    document.open(read_voyage_file(tmp_path / "saved.json"))
    assert seat.rows() == [("1. Automatic", "15", "1")]
    assert panel.state.text() == "Changed since revision 1"
    assert panel.old.currentText().endswith("To the terminal")
    click(panel.restore_button)
    assert (document.voyage, document.plan.departures) == (VOYAGE, EARLY)
    assert document.undo_stack.undoText() == "Restore revision 1"


def test_a_ships_fee_is_shown_by_part_and_a_bay_method_is_refused_beforehand(seat, qtbot):
    cargo = [box("HOLD", 9, 0, 1, length=40), box("DECK", 9, 0, 2, length=40)]
    voyage = ship_voyage([60, 80], small_ship(2), cargo, {"HOLD": "0020002", "DECK": "0020082"})
    seat.document.open(VoyageFile(voyage, plan_of(voyage)))
    restows, covers, *_ = seat.panel.parts.cells
    seat.wait_for_text(covers[0], "1 cover")
    assert [cell.text() for cell in restows[:2]] == ["1 restow", "60"]
    click(methods := seat.panel.form.method)
    inks = {
        methods.itemData(row, Qt.ItemDataRole.ForegroundRole).color().name() for row in range(methods.count())
    }
    methods.hidePopup()
    assert len(inks) == 2
    seat.choose_method("ga1")
    assert not seat.panel.solve_button.isEnabled()
    with qtbot.waitSignal(seat.solving.example_requested):
        click(seat.panel.form.example_button)


def test_a_runs_time_makes_way_for_its_name_in_a_narrow_panel(seat, qtbot):
    seat.solve()
    table = RunsTable(seat.solving.history)
    qtbot.addWidget(table)
    table.show()
    for width, hidden in ((900, False), (150, True), (900, False)):
        table.resize(width, table.height())
        QApplication.processEvents()
        assert table.isColumnHidden(3) == hidden
