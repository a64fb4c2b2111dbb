"""The editor among the other parts of the main window."""

from dataclasses import replace

import pytest
from PySide6.QtCore import QMimeData, QUrl
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from stowage_app.model.plan import VoyageFile
from stowage_app.model.voyage_edits.containers import change_containers
from tests.ui.editor.gestures import CTRL, Key, cell, click, drop, enter, press


@pytest.fixture
def window(main_window, document):
    main_window.document.open(VoyageFile(change_containers(document.voyage, [1], id="007", note="=1+1")))
    main_window.activateWindow()
    assert QTest.qWaitForWindowActive(main_window)
    yield main_window
    QApplication.clipboard().clear()


def test_rows_that_are_cut_and_pasted_come_back_the_same(window):
    before = window.document.voyage
    click(cell(window.editor.containers.table, 0, "id"))
    for key in (Key.Key_A, Key.Key_X):
        press(key, CTRL)
    assert not window.document.voyage.containers
    press(Key.Key_V, CTRL)
    assert window.document.voyage.containers == before.containers


def test_undo_reaches_the_voyage_from_a_field_that_has_the_focus(window):
    before = window.document.voyage
    window.docks.reveal("route")
    enter(window.editor.route.name, "Coastal")
    assert window.document.voyage == replace(before, name="Coastal")
    press(Key.Key_Z, CTRL)
    assert (window.document.voyage, window.editor.route.name.text()) == (before, "")


def test_a_file_dropped_on_the_table_opens(window, solved_path, qtbot):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(solved_path))])
    drop(data, cell(window.editor.containers.table, 0, "id"))
    qtbot.waitUntil(lambda: window.document.plan is not None)
    assert window.document.plan.total_fee_cents == 9500
