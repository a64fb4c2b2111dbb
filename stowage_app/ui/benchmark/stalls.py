"""The longest that the window keeps the user waiting while a solver works behind it."""

import time
from collections.abc import Iterator
from itertools import pairwise

from PySide6.QtCore import QEventLoop, Qt, QTimer
from PySide6.QtTest import QSignalSpy

from stowage_app.bench.generator import generate_voyage
from stowage_app.bench.recipe import Recipe
from stowage_app.model.errors import StowageError
from stowage_app.model.plan import VoyageFile
from stowage_app.solvers.baseline import plain_loading
from stowage_app.ui.benchmark.responses import FULL_BAY
from stowage_app.ui.benchmark.timing import Timing
from stowage_app.ui.shell.window import MainWindow

_MIP_BAY = Recipe(stacks=8, tiers=7, fill_percent=100, weight_step_kg=4000, weight_tolerance_kg=0)
_RUNS = (
    ("a cold compile", "search", FULL_BAY, 1),
    ("a search", "search", FULL_BAY, 5),
    ("a MIP build and solve", "mip", _MIP_BAY, 10),
)
_BEAT_MS = 2
_SETTLE_MS = 1500


def stall_timings(window: MainWindow) -> Iterator[Timing]:
    for during, method, recipe, seconds in _RUNS:
        voyage = generate_voyage(recipe)
        # On its own the MIP may find no plan in the time.
        window.document.open(VoyageFile(voyage, plain_loading(voyage) if method == "mip" else None))
        yield longest_stall(window, during, method, seconds)


def longest_stall(window: MainWindow, during: str, method: str, seconds: int) -> Timing:
    """While the open voyage is solved."""
    form, solved = window.solving.solver_panel.form, QSignalSpy(window.solving.solved)
    form.method.setCurrentIndex(form.method.findData(method))
    form.time_limit.setValue(seconds)
    beats = _heartbeats_of_a_run(window)
    if not solved.count():
        raise StowageError(f"The run for {during} ended without a plan, so it measures nothing.")
    longest = max(after - before for before, after in pairwise(beats))
    return Timing(f"Longest stall during {during} ({beats[-1] - beats[0]:.0f} s)", longest * 1000, 100)


def _heartbeats_of_a_run(window: MainWindow) -> list[float]:
    """When the event loop got round to a fast timer, from pressing Solve until the plan is playing."""
    beats: list[float] = []
    loop = QEventLoop()
    heart = QTimer(interval=_BEAT_MS, timerType=Qt.TimerType.PreciseTimer)
    settled = QTimer(interval=_SETTLE_MS, singleShot=True)

    def beat() -> None:
        beats.append(time.perf_counter())
        if len(beats) == 1:
            window.solving.plan_afresh()
        if window.solving.busy:
            settled.stop()
        elif not settled.isActive():
            settled.start()

    heart.timeout.connect(beat)
    settled.timeout.connect(loop.quit)
    QTimer.singleShot(_SETTLE_MS, heart.start)
    loop.exec()
    heart.stop()
    return beats
