import pytest
from PySide6.QtCore import QSettings, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QDockWidget, QMainWindow, QPushButton

from stowage_app import check_plan
from stowage_app.ui.shell.examples import ALL_EXAMPLES
from stowage_app.ui.shell.launch import open_first_voyage
from tests.ui.planner import LEFT


def click(window, name):
    button = window.start_screen.findChild(QPushButton, name)
    assert button.isVisible()
    QTest.mouseClick(button, LEFT)


def open_panels(window):
    return {dock.objectName() for dock in window.findChildren(QDockWidget) if not dock.isHidden()}


@pytest.mark.parametrize("name", ALL_EXAMPLES)
def test_the_first_launch_is_one_click_from_each_example_playing(main_window, name):
    open_first_voyage(main_window, None)
    assert not open_panels(main_window) and not main_window.table["solve"].isEnabled()
    click(main_window, f"example_{name}")
    document = main_window.document
    assert main_window.bay.isVisible() and main_window.bay.stage.playback.playing
    assert document.plan.shifts and not check_plan(document.voyage, document.plan)
    assert not main_window.solving.busy and document.path is None
    assert main_window.close()


def test_it_stays_one_click_away_and_leaves_the_voyage_as_it_was(main_window, planner, solved_path):
    main_window.files.open_path(solved_path)
    planner.pick("View", "Panels", "Matrix")
    file, panels = main_window.document.file, open_panels(main_window)
    QApplication.processEvents()
    width = main_window.bay.width()
    planner.click_tool("start")
    QApplication.processEvents()
    assert main_window.at_start
    click(main_window, "start_start")
    QApplication.processEvents()
    assert main_window.bay.width() == width
    assert (main_window.at_start, main_window.document.file, open_panels(main_window)) == (
        False,
        file,
        panels,
    )


def test_a_recent_file_opens_from_it(main_window, planner, solved_path):
    main_window.files.open_path(solved_path)
    planner.press("Ctrl+N")
    planner.click_tool("start")
    buttons = main_window.start_screen.findChildren(QPushButton)
    QTest.mouseClick(next(button for button in buttons if "paper.json" in button.text()), LEFT)
    assert (main_window.at_start, main_window.document.path) == (False, solved_path)


def test_a_given_file_that_cannot_be_opened_leads_to_it(main_window, planner, tmp_path):
    planner.will_answer("OK")
    open_first_voyage(main_window, tmp_path / "missing.json")
    assert main_window.at_start


def test_closing_with_the_panels_hidden_keeps_their_layout(open_window, planner):
    first = open_window()
    panels = open_panels(first)
    planner.press("F10")
    assert not open_panels(first)
    first.close()
    assert open_panels(open_window()) == panels


def test_panels_that_a_stored_layout_does_not_know_join_their_tabs(open_window):
    earlier = QMainWindow()
    for key in ("solver", "moves"):
        earlier.addDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, QDockWidget(earlier, objectName=key))
    QSettings().setValue("window/docks", earlier.saveState())
    window = open_window()
    beside_moves = window.tabifiedDockWidgets(window.findChild(QDockWidget, "moves"))
    assert {dock.objectName() for dock in beside_moves} == {"cranes", "recap", "balance"}
