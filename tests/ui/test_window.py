import threading
from collections import Counter
from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QDockWidget, QMenu, QTabBar

from stowage_app import check_plan, read_voyage_file, write_voyage_file
from stowage_app.drawing.theme import DARK, LIGHT
from stowage_app.ui.look.icons import icon
from stowage_app.ui.look.themes import current_theme
from stowage_app.ui.shell.examples import BAY
from stowage_app.ui.shell.launch import open_first_voyage
from tests.samples import DATA, paper_example
from tests.ui.planner import ACCEPT

COLD_COMPILE_MS = 180_000


def dock(window, key):
    return window.findChild(QDockWidget, key)


def test_a_given_file_is_one_click_from_a_playing_plan(main_window, planner, qtbot, tmp_path):
    write_voyage_file(tmp_path / "given.json", replace(paper_example(), plan=None))
    open_first_voyage(main_window, tmp_path / "given.json")
    main_window.solving.solver_panel.form.time_limit.setValue(1)
    with qtbot.waitSignal(main_window.solving.solved, timeout=COLD_COMPILE_MS):
        planner.click_tool("solve")
    assert main_window.bay.stage.playback.playing
    assert main_window.table["undo"].text().startswith("&Undo: Solve")


def test_closing_in_mid_solve_stops_the_worker(main_window, planner, qtbot):
    main_window.files.open_path(DATA / "tight.json")
    main_window.solving.solver_panel.form.time_limit.setValue(3600)
    before = set(threading.enumerate())
    planner.press("F5")
    assert main_window.solving.busy
    planner.press("Ctrl+Q")
    assert not main_window.isVisible()
    qtbot.waitUntil(lambda: set(threading.enumerate()) <= before, timeout=COLD_COMPILE_MS)


def test_the_next_launch_has_the_last_file_and_layout_until_reset(open_window, planner, solved_path):
    first = open_window()
    first.files.open_path(solved_path)
    planner.pick("View", "Panels", "Matrix")
    first.close()

    second = open_window()
    open_first_voyage(second, None)
    assert second.document.path == solved_path
    assert dock(second, "matrix").isHidden()
    planner.pick("View", "Reset layout")
    assert dock(second, "matrix") in second.tabifiedDockWidgets(dock(second, "containers"))


def test_replanning_starts_an_untitled_voyage_after_asking(main_window, planner, solved_path):
    document = main_window.document
    main_window.files.open_path(solved_path)
    document.edit_voyage("Rename", replace(document.voyage, name="Edited"))
    main_window.bay.stage.playback.go_to_call(3)
    planner.will_answer(ACCEPT, "Save")
    planner.pick("Plan", "Replan from here")
    assert read_voyage_file(solved_path).voyage.name == "Edited"
    assert document.voyage.arrival == paper_example().plan.departures[1]
    assert not check_plan(document.voyage, document.plan)
    assert document.path is None and document.modified


def test_saving_takes_a_half_typed_cell_with_it(main_window, planner, solved_path):
    main_window.files.open_path(solved_path)
    main_window.editor.containers.show_rows([0], "weight_kg")
    planner.press("F2")
    QTest.keyClicks(QApplication.focusWidget(), "12.5")
    planner.press("Ctrl+S")
    assert read_voyage_file(solved_path).voyage.containers[0].weight_kg == 12_500


def test_every_command_is_in_a_menu_and_no_shortcut_is_shared(main_window):
    in_menus = {action for menu in main_window.findChildren(QMenu) for action in menu.actions()}
    assert [action.objectName() for action in main_window.actions() if action not in in_menus] == []
    keys = Counter(key.toString() for action in main_window.actions() for key in action.shortcuts())
    assert [key for key, uses in keys.items() if uses > 1] == []


def test_it_fits_a_small_laptop(main_window, solved_path):
    main_window.files.open_path(solved_path)
    least = main_window.minimumSizeHint()
    assert least.width() <= 1280 and least.height() <= 660


def test_a_chosen_theme_reaches_icons_made_before_it(main_window, planner):
    square = icon("square")
    for choice, theme in (("Dark", DARK), ("Light", LIGHT)):
        planner.pick("View", "Theme", choice)
        assert current_theme() is theme
        assert square.pixmap(32).toImage().pixelColor(16, 16).name() == theme.text


def test_no_two_entries_of_a_menu_share_a_letter(main_window):
    for menu in [main_window.menuBar(), *main_window.findChildren(QMenu)]:
        letters = [QKeySequence.mnemonic(action.text()).toString() for action in menu.actions()]
        assert [letter for letter, uses in Counter(letters).items() if letter and uses > 1] == []


def test_the_first_compile_is_explained_over_the_bay(main_window, planner, qtbot, monkeypatch):
    compiled, banner = threading.Event(), main_window.bay.banner
    monkeypatch.setattr("stowage_app.solvers.auto.run", lambda job: compiled.wait(60))
    monkeypatch.setattr("stowage_app.ui.solve.runner._LOADING_SECONDS", 0.2)
    main_window.open_example("zhang-2018-table-1")
    planner.press("F5")
    qtbot.waitUntil(lambda: "This happens once" in banner.message.text())
    assert banner.progress.isVisible() and not banner.solve.isVisible()
    compiled.set()
    qtbot.waitUntil(banner.solve.isVisible)
    assert banner.message.text().startswith("No plan yet") and not banner.progress.isVisible()


def test_a_panel_behind_another_tab_draws_nothing_until_it_is_raised(main_window, solved_path, qtbot):
    balance = main_window.bay.balance
    qtbot.waitUntil(balance.isHidden)
    assert balance.weights.figure is None
    main_window.files.open_path(solved_path)
    assert balance.moments.figure is None
    tabs, index = next(
        (bar, index)
        for bar in main_window.findChildren(QTabBar)
        for index in range(bar.count())
        if bar.isVisible() and bar.tabText(index) == "Balance"
    )
    QTest.mouseClick(tabs, Qt.MouseButton.LeftButton, pos=tabs.tabRect(index).center())
    qtbot.waitUntil(lambda: balance.moments.figure is not None)


def test_a_chart_on_show_takes_the_new_theme(main_window, planner, solved_path, qtbot):
    main_window.files.open_path(solved_path)
    main_window.docks.reveal("balance")
    chart = main_window.bay.balance.weights
    qtbot.waitUntil(lambda: chart.plot is not None, timeout=60_000)
    for choice, theme in (("Dark", DARK), ("Light", LIGHT)):
        planner.pick("View", "Theme", choice)
        assert chart.plot.widget.grab().toImage().pixelColor(1, 1).name() == theme.window


def test_another_voyage_is_listed_from_its_first_row(main_window):
    scroll = main_window.editor.containers.table.verticalScrollBar()
    main_window.files.open_path(BAY.path)
    QApplication.processEvents()
    scroll.setValue(50)
    main_window.files.open_path(BAY.path)
    assert scroll.value() == 0 < scroll.maximum()
