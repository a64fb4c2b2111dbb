import sys
import threading

import pytest
from PySide6.QtCore import QObject, Qt, QTimer
from PySide6.QtWidgets import QApplication, QPushButton

from stowage_app import StowageError, read_voyage_file
from stowage_app.ui.shell.crash import CrashDialog, CrashReporter
from stowage_app.ui.shell.folders import log_path

pytestmark = pytest.mark.qt_no_exception_capture


@pytest.fixture(autouse=True)
def reporter(qapp, monkeypatch):
    monkeypatch.setattr(sys, "excepthook", sys.excepthook)
    monkeypatch.setattr(threading, "excepthook", threading.excepthook)
    owner = QObject()
    CrashReporter(owner).install()
    yield
    for dialog in crash_dialogs():
        dialog.close()


def crash_dialogs():
    return [
        each for each in QApplication.topLevelWidgets() if isinstance(each, CrashDialog) and each.isVisible()
    ]


def fail():
    raise ValueError("<b>unforeseen</b>")


@pytest.mark.parametrize(
    "start", [lambda: QTimer.singleShot(0, fail), lambda: threading.Thread(target=fail).start()]
)
def test_an_exception_is_shown_and_the_voyage_can_be_saved(main_window, planner, qtbot, tmp_path, start):
    start()
    qtbot.waitUntil(lambda: len(crash_dialogs()) == 1)
    copy = next(each for each in crash_dialogs()[0].findChildren(QPushButton) if each.text() == "Copy log")
    qtbot.mouseClick(copy, Qt.MouseButton.LeftButton)
    assert "ValueError: <b>unforeseen</b>" in QApplication.clipboard().text()
    assert "in fail" in log_path().read_text(encoding="utf-8")

    planner.will_answer(tmp_path / "kept.json")
    planner.click_tool("save")
    assert read_voyage_file(tmp_path / "kept.json") == main_window.document.file


def test_a_flood_of_one_exception_is_shown_once(qtbot):
    for _ in range(50):
        QTimer.singleShot(0, fail)
    qtbot.waitUntil(lambda: bool(crash_dialogs()))
    qtbot.wait(50)
    assert [dialog.log.toPlainText().count("Traceback") for dialog in crash_dialogs()] == [1]


def test_bad_input_gets_its_message_and_no_log(planner, qtbot):
    def refuse():
        raise StowageError("Row 3 has no weight.")

    planner.will_answer("OK")
    QTimer.singleShot(0, refuse)
    qtbot.waitUntil(lambda: planner.messages == ["Row 3 has no weight."])
    assert not log_path().exists()


def test_an_exception_is_logged_before_any_event_loop_runs(qtbot):
    sys.excepthook(ValueError, ValueError("at start-up"), None)
    assert "at start-up" in log_path().read_text(encoding="utf-8")
    qtbot.waitUntil(lambda: len(crash_dialogs()) == 1)
