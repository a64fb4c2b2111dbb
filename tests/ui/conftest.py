"""Fixtures for tests of the whole window."""

import shutil

import pytest
from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QApplication

from tests.samples import DATA
from tests.ui.planner import Planner


@pytest.fixture(scope="module")
def appearance(qapp):
    """Puts the theme on, and takes it off again so that other tests do not depend on their order."""
    from stowage_app.ui.shell.appearance import Appearance

    palette, font = qapp.palette(), qapp.font()
    made = Appearance(qapp)
    yield made
    made.deleteLater()
    qapp.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    qapp.setStyleSheet("")
    qapp.setPalette(palette)
    qapp.setFont(font)


@pytest.fixture
def planner(qtbot):
    person = Planner(qtbot)
    yield person
    person.leave()
    assert not person.surprises, "the window asked something unexpected"
    assert not person.answers, "an expected question never came"


@pytest.fixture
def open_window(appearance, planner, qtbot):
    """Opens one more main window and seats the planner at it."""
    from stowage_app.ui.shell.window import MainWindow

    windows = []

    def open_one():
        planner.window = window = MainWindow(appearance)
        windows.append(window)
        window.show()
        qtbot.waitExposed(window)
        return window

    yield open_one
    for window in windows:
        window.document.undo_stack.setClean()
        window.close()
        window.deleteLater()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


@pytest.fixture
def main_window(open_window):
    return open_window()


@pytest.fixture
def solved_path(tmp_path):
    """A copy of the paper's example with its plan."""
    return shutil.copy(DATA / "table1-figure2.json", tmp_path / "paper.json")
