"""Work that the window does itself: painting a frame, and opening, sorting and filtering a long list."""

from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from statistics import median, quantiles

from PySide6.QtCore import Qt
from PySide6.QtGui import QImage

from stowage_app.bench.generator import generate_voyage
from stowage_app.bench.recipe import Recipe
from stowage_app.files.voyage_file import write_voyage_file
from stowage_app.model.plan import VoyageFile
from stowage_app.solvers.baseline import plain_loading
from stowage_app.ui.bay.canvas import Canvas
from stowage_app.ui.bay.stage import Stage
from stowage_app.ui.benchmark.timing import Timing, elapsed_ms, shown_ms
from stowage_app.ui.document import Document
from stowage_app.ui.shell.window import MainWindow

FULL_BAY = Recipe(stacks=22, tiers=11, fill_percent=100)
_LONG_LIST = Recipe(ports=12, stacks=200, tiers=11, boxes=5000)
_FRAMES = 600
_REPEATS = 5


def frame_timings() -> Iterator[Timing]:
    voyage = generate_voyage(FULL_BAY)
    document = Document(VoyageFile(voyage, plain_loading(voyage)))
    stage = Stage(document, document)
    canvas, screen = Canvas(stage), QImage(1920, 1080, QImage.Format.Format_RGB32)
    canvas.resize(screen.size())
    stage.playback.go_to_call(1)
    stage.playback.play()

    def frame() -> None:
        stage.playback.advance(1 / 60)
        canvas.render(screen)

    times = [elapsed_ms(frame) for _ in range(_FRAMES)]
    stage.playback.pause()
    yield Timing("Frame of a full 22 × 11 bay playing at 1920 × 1080, median", median(times), 8)
    yield Timing("The same, 99th percentile", quantiles(times, n=100)[-1])


def list_timings(window: MainWindow, folder: Path) -> Iterator[Timing]:
    path = folder / "long.json"
    write_voyage_file(path, VoyageFile(generate_voyage(_LONG_LIST)))
    panel = window.editor.containers
    steps: dict[str, Callable[[], object]] = {
        "Open": partial(window.files.open_path, path),
        "Sort": partial(panel.table.horizontalHeader().setSortIndicator, 1, Qt.SortOrder.DescendingOrder),
        "Filter": partial(panel.filter.setText, "P7"),
    }
    window.document.undo_stack.setClean()
    rounds = [{name: shown_ms(step) for name, step in steps.items()} for _ in range(_REPEATS)]
    for name in steps:
        yield Timing(f"{name} 5,000 rows, median of {_REPEATS}", median(times[name] for times in rounds), 200)
