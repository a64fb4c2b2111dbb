"""BAPLIEs, profiles and the hull template in the whole window."""

import openpyxl
import pytest
from PySide6.QtCore import Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from stowage_app.ui.exchange.calls_dialog import CallsDialog
from stowage_app.ui.exchange.findings_dialog import FindingsDialog
from tests.files.edi.messages import cell, message, slots
from tests.files.profiles.ships import STAF

LEFT = Qt.MouseButton.LeftButton
PLAN = message(cell("0020182", ""), cell("0030102", "B", "22G1", "GBSOU"), cell("0100082", "FAR"))


@pytest.fixture
def files(tmp_path):
    (tmp_path / "plan.dat").write_bytes(PLAN)
    (tmp_path / "cut.edi").write_bytes(PLAN[:-50])
    (tmp_path / "ship.txt").write_text(STAF, encoding="ascii")
    return tmp_path


@pytest.fixture
def findings():
    """Goes on through each dialog of findings, and gathers its lines."""
    seen = []

    def look():
        if isinstance(dialog := QApplication.activeModalWidget(), FindingsDialog):
            seen.extend(lines(dialog))
            QTest.mouseClick(dialog.on_button if dialog.on_button.text() else dialog.close_button, LEFT)

    watch = QTimer(interval=5, timeout=look)
    watch.start()
    yield seen
    watch.stop()


def lines(dialog):
    return [dialog.remarks.item(row).text() for row in range(dialog.remarks.count())]


def drop_plan(planner, qtbot, files):
    planner.drop(files / "plan.dat")
    qtbot.waitUntil(lambda: isinstance(QApplication.activeModalWidget(), CallsDialog))
    return QApplication.activeModalWidget()


def click_cell(table, row, column):
    QTest.mouseClick(table.viewport(), LEFT, pos=table.visualRect(table.model().index(row, column)).center())


def test_a_dropped_baplie_is_shown_then_its_calls_are_confirmed(main_window, planner, qtbot, files):
    dialog, document = drop_plan(planner, qtbot, files), main_window.document
    assert len(slots(document.voyage)) == 3
    assert document.voyage.route_guessed
    assert "The ship is a guess" in lines(dialog)[1]
    assert "0020182" in lines(dialog)[0]
    table = dialog.route.table
    click_cell(table, 2, [column.field for column in table.model().columns].index("shift_fee_cents"))
    QTest.keyClick(table, Qt.Key.Key_7)
    QTest.keyClick(table.focusWidget(), Qt.Key.Key_Return)
    qtbot.waitUntil(lambda: dialog.voyage.port(3).shift_fee_cents == 700)
    click_cell(table, 2, 0)
    QTest.mouseClick(dialog.route.earlier_button, LEFT)
    QTest.mouseClick(dialog.confirm_button, LEFT)
    voyage = document.voyage
    assert [(port.code, port.shift_fee_cents) for port in voyage.ports][1] == ("GBSOU", 700)
    assert (voyage.by_id["B"].discharge, voyage.route_guessed, voyage.ship.guessed) == (2, False, True)
    document.undo_stack.undo()
    assert document.voyage.route_guessed


def test_a_profile_replaces_the_guess_and_names_what_does_not_fit(
    main_window, planner, qtbot, files, findings
):
    dialog = drop_plan(planner, qtbot, files)
    planner.will_answer(files / "ship.txt")
    QTest.mouseClick(dialog.ship_button, LEFT)
    assert findings == ["FAR in 0100082: there is no row 00 on deck in bay 10"]
    assert any("no hull data" in line for line in lines(dialog))
    QTest.mouseClick(dialog.later_button, LEFT)
    voyage = main_window.document.voyage
    assert (sorted(slots(voyage).values()), voyage.ship.guessed) == (["0020182", "0030102"], False)
    assert voyage.route_guessed


def test_a_cut_file_is_refused_and_a_profile_gives_a_ship_that_takes_a_hull(
    main_window, planner, qtbot, files, findings
):
    before = main_window.document.voyage
    planner.will_answer("OK")
    planner.drop(files / "cut.edi")
    qtbot.waitUntil(lambda: bool(planner.messages))
    assert "cut off" in planner.messages[0]
    assert main_window.document.voyage is before
    planner.drop(files / "ship.txt")
    qtbot.waitUntil(lambda: bool(findings))
    assert main_window.document.voyage.ship.name == "NORDKAPP"
    planner.will_answer(files / "hull")
    main_window.table["hull_template"].trigger()
    book = openpyxl.load_workbook(files / "hull.xlsx")
    book["Limits"]["A2"], book["Limits"]["B2"] = 0.5, 0.1
    for row in (2, 3):
        for column, value in enumerate((-row, 500, 6, -900, 900, 9000), 3):
            book["Sections"].cell(row, column, value)
        book["Hydrostatics"].append([1000 * row, -2, 2, 9, 500 * row, 500 * row])
    book.save(files / "hull.xlsx")
    planner.drop(files / "hull.xlsx")
    qtbot.waitUntil(lambda: "planning check" in findings[-1])
    assert main_window.document.voyage.hull.min_gm == 0.5
