"""Keeps every test out of the user's own folders, and fails one that leaves a thread."""

import os
import sys
import threading

import pytest
from PySide6.QtCore import QCoreApplication, QSettings, Qt

if sys.platform != "win32":
    # On Windows this platform has no fonts, so there the tests' windows show on the desktop.
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
# A test cannot type into the system's own dialogs.
QCoreApplication.setAttribute(Qt.ApplicationAttribute.AA_DontUseNativeDialogs)

WIND_DOWN_SECONDS = 30


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """In a parallel run a file's tests stay together. Windows has one focus and one clipboard for all."""
    for item in items:
        on_the_desktop = sys.platform == "win32" and item.nodeid.startswith("tests/ui/")
        item.add_marker(pytest.mark.xdist_group("desktop" if on_the_desktop else item.path.stem))


@pytest.fixture(autouse=True)
def private_home(tmp_path_factory, monkeypatch):
    home = tmp_path_factory.mktemp("home")
    monkeypatch.setenv("STOWAGE_HOME", str(home))
    QCoreApplication.setOrganizationName("Stowage")
    QSettings.setDefaultFormat(QSettings.Format.IniFormat)
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, str(home))
    return home


@pytest.fixture(autouse=True)
def no_leaked_threads():
    before = set(threading.enumerate())
    yield
    started = [thread for thread in threading.enumerate() if thread not in before and _is_ours(thread)]
    for thread in started:
        thread.join(WIND_DOWN_SECONDS)
    assert not [thread.name for thread in started if thread.is_alive()], "threads were left running"


def _is_ours(thread):
    """Python lists a stand-in for each foreign thread that ever called it, and tqdm keeps one for good."""
    return type(thread).__name__ not in {"_DummyThread", "TMonitor"}
