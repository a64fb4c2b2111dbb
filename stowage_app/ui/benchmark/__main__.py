"""Measures the window, prints a Markdown table, and exits with 1 if a figure misses its target."""

import os
import sys
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from stowage_app.ui.benchmark.launch import launch_timings
from stowage_app.ui.benchmark.responses import frame_timings, list_timings
from stowage_app.ui.benchmark.stalls import stall_timings
from stowage_app.ui.benchmark.timing import Timing
from stowage_app.ui.shell.appearance import Appearance
from stowage_app.ui.shell.application import create_application, leave
from stowage_app.ui.shell.folders import HOME_VARIABLE
from stowage_app.ui.shell.window import MainWindow


def main() -> int:
    print("| Measure | ms | Target, ms | |\n|---|--:|--:|---|")
    missed = False
    with TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        for timing in _timings(Path(scratch)):
            missed |= timing.missed
            print(timing.row(), flush=True)
    return leave(int(missed))


def _timings(scratch: Path) -> Iterator[Timing]:
    os.environ[HOME_VARIABLE] = str(scratch)
    yield from launch_timings(scratch)
    # An empty cache, so that the first solve compiles.
    os.environ["NUMBA_CACHE_DIR"] = str(scratch / "compiled")
    window = MainWindow(Appearance(create_application()))
    window.show()
    yield from stall_timings(window)
    yield from frame_timings()
    yield from list_timings(window, scratch)


if __name__ == "__main__":
    sys.exit(main())
