"""A solved whole ship in the real window: opening it, playing it, and a drop with its undo."""

from collections.abc import Iterator
from functools import partial
from itertools import islice, permutations
from pathlib import Path
from statistics import median, quantiles

from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from stowage_app.model.errors import StowageError
from stowage_app.model.slots import Slot, placed
from stowage_app.ui.bay.stage import Scale
from stowage_app.ui.benchmark.timing import Timing, elapsed_ms, let_workers_finish, shown_ms
from stowage_app.ui.shell.window import MainWindow

_OPENINGS = 3
_FRAMES = 300
_DROPS = 7
_MOST_TRIES = 200
_LEFT, _PLAIN = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier


def ship_timings(window: MainWindow, path: Path) -> Iterator[Timing]:
    window.document.undo_stack.setClean()
    openings = [shown_ms(partial(window.files.open_path, path)) for _ in range(_OPENINGS)]
    stage = window.bay.stage
    if window.document.plan is None or not stage.is_ship:
        raise StowageError(f"{path.name} is not a whole ship with a plan, so it measures nothing.")
    yield Timing(
        f"Open a solved ship of {len(stage.voyage.containers):,} boxes, median of {_OPENINGS}",
        median(openings),
        2000,
    )
    let_workers_finish()
    busiest = max(stage.voyage.departure_calls, key=lambda call: sum(stage.timeline.crane_split(call).moves))
    moves = stage.timeline.crane_split(busiest).moves
    stage.show_bay(moves.index(max(moves)))
    for scale in Scale:
        stage.set_scale(scale)
        times = _frame_times(window, busiest)
        yield Timing(
            f"Frame of its busiest call playing at 4×, {scale.lower()} view, median", median(times), 16
        )
        yield Timing("The same, 99th percentile", quantiles(times, n=100)[-1])
    stage.playback.go_to_call(busiest)
    for hurried in (False, True):
        if not (edits := list(islice(_drops_and_undos(window, hurried), _DROPS))):
            raise StowageError(f"No box in the busiest bay of {path.name} could be moved, so none was timed.")
        drop, undo = (median(times) for times in zip(*edits, strict=True))
        if hurried:
            yield Timing("The slower of them, with no pause after the edit before", max(drop, undo))
        else:
            yield Timing(f"Drop in that ship, median of {len(edits)}", drop, 100)
            yield Timing(f"Undo in that ship, median of {len(edits)}", undo, 100)


def _frame_times(window: MainWindow, call: int) -> list[float]:
    """The player is driven by hand, so that only painting counts and not the wait for its clock."""
    playback = window.bay.stage.playback
    playback.go_to_call(call - 1)
    playback.set_speed(4)
    playback.play()

    def frame() -> None:
        playback.advance(1 / 60)
        QApplication.sendPostedEvents()

    times = [elapsed_ms(frame) for _ in range(_FRAMES)]
    playback.pause()
    return times


def _drops_and_undos(window: MainWindow, hurried: bool) -> Iterator[tuple[float, float]]:
    """Drags the top box of one stack onto that of another, and times the drops that are allowed."""
    stage, canvas, history = window.bay.stage, window.bay.canvas, window.document.undo_stack
    tops = [
        Slot(stack, *placed(ids)[-1][1:]) for stack in canvas.stacks_shown if (ids := stage.departure[stack])
    ]
    points: list[QPoint] = [canvas.slot_rect(slot).center().toPoint() for slot in tops]
    pause = QApplication.processEvents if hurried else let_workers_finish
    for source, target in islice(permutations(points, 2), _MOST_TRIES):
        QTest.mousePress(canvas, _LEFT, _PLAIN, source)
        QTest.mouseMove(canvas, target)
        before = history.index()
        drop = shown_ms(partial(QTest.mouseRelease, canvas, _LEFT, _PLAIN, target))
        if history.index() != before:
            pause()
            undo = shown_ms(history.undo)
            pause()
            yield drop, undo
