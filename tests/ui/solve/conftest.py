import sys
from dataclasses import replace

import pytest

from stowage_app.solvers.methods import METHODS
from tests.ui.solve.seat import ScriptedMethod, Seat


@pytest.fixture
def method(monkeypatch):
    """Takes the place of Automatic and GA II, behind the real `solve`."""
    scripted = ScriptedMethod()
    monkeypatch.setitem(sys.modules, "scripted_method", scripted)
    for name in ("auto", "ga2"):
        monkeypatch.setitem(METHODS, name, replace(METHODS[name], module="scripted_method"))
    yield scripted
    scripted.release.set()


@pytest.fixture
def seat(qtbot, method):
    made = Seat(qtbot)
    qtbot.addWidget(made, before_close_func=lambda _: made.solving.shut_down())
    made.resize(960, 900)
    made.show()
    return made
