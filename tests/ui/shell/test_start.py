import ctypes
import os
import subprocess
import sys
from pathlib import Path

import pytest

from stowage_app.__main__ import main
from stowage_app.ui.shell.failed_launch import graphics_advice
from stowage_app.ui.shell.first_compile import FirstCompile
from stowage_app.ui.shell.folders import log_path


@pytest.fixture
def desktop_without(monkeypatch):
    def take_away(*missing):
        def load(library):
            if library in missing:
                raise OSError(library)

        monkeypatch.setattr(sys, "platform", "linux")
        monkeypatch.setenv("DISPLAY", "desktop")
        monkeypatch.setattr(ctypes, "CDLL", load)

    return take_away


def test_the_missing_packages_are_named_and_not_the_one_qt_blames(desktop_without):
    desktop_without("libxcb-icccm.so.4", "libxcb-keysyms.so.1")
    advice = graphics_advice("libxcb-cursor0 is needed")
    assert "sudo apt install libxcb-icccm4 libxcb-keysyms1\n" in advice
    assert "cursor" not in advice


def test_an_unknown_cause_is_passed_on(desktop_without):
    desktop_without()
    assert "could not connect" in graphics_advice("could not connect")


@pytest.mark.skipif(sys.platform != "linux", reason="other systems always have a display")
def test_with_no_display_it_says_what_to_run_instead():
    bare = {name: value for name, value in os.environ.items() if "DISPLAY" not in name} | {
        "QT_QPA_PLATFORM": "xcb"
    }
    command = [sys.executable, "-m", "stowage_app"]
    done = subprocess.run(command, env=bare, cwd=Path(__file__).parents[3], capture_output=True, text=True)
    assert done.returncode == 1
    assert "There is no display" in done.stderr and "stowage solve" in done.stderr
    assert "Traceback" not in done.stderr


def test_it_starts_without_streams(monkeypatch):
    def run(file):
        sys.stdout.write("a library talks")
        sys.stderr.flush()
        return 7 if file == Path("bay.json") else 1

    monkeypatch.setattr("stowage_app.ui.shell.application.run", run)
    monkeypatch.setattr(sys, "argv", ["stowage-app", "bay.json"])
    with monkeypatch.context() as console:
        console.setattr(sys, "stdout", None)
        console.setattr(sys, "stderr", None)
        assert main() == 7
        sys.stdout.close()
        sys.stderr.close()


def test_a_launch_that_fails_is_shown_and_logged(monkeypatch):
    def run(_file):
        raise OSError("the theme is missing")

    shown = []
    monkeypatch.setattr("stowage_app.ui.shell.application.run", run)
    monkeypatch.setattr("stowage_app.ui.shell.failed_launch._show_without_qt", shown.append)
    monkeypatch.setattr(sys, "argv", ["stowage-app"])
    assert main() == 1
    assert "cannot open its window" in shown[0] and str(log_path()) in shown[0]
    assert "OSError: the theme is missing" in log_path().read_text(encoding="utf-8")
    monkeypatch.setattr(sys, "argv", ["stowage-app", "one.edi", "two.edi"])
    assert main() == 2
    assert "cannot use: two.edi" in shown[1]


def test_the_solvers_are_loaded_even_if_no_process_can_compile_them(qapp, qtbot, monkeypatch, tmp_path):
    monkeypatch.setattr(sys, "executable", str(tmp_path / "missing"))
    with qtbot.waitCallback() as then:
        FirstCompile(qapp, then).start()
    assert then.called


def test_it_can_compile_without_opening_a_window(monkeypatch):
    compiled = []
    monkeypatch.setattr("stowage_app.solvers.solve.prepare", lambda: compiled.append(True))
    monkeypatch.setattr(sys, "argv", ["stowage-app", "--compile"])
    assert (main(), compiled) == (0, [True])
