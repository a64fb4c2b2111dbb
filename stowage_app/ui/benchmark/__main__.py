"""Measures the window, prints a Markdown table, and exits with 1 if a figure misses its target."""

import os
import sys
from argparse import ArgumentParser
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from stowage_app.files.voyage_file import read_voyage_file
from stowage_app.model.errors import StowageError
from stowage_app.ui.bay.stage import Scale
from stowage_app.ui.benchmark.launch import launch_timings
from stowage_app.ui.benchmark.messages import message_timings
from stowage_app.ui.benchmark.responses import frame_timings, list_timings
from stowage_app.ui.benchmark.ship import ship_timings
from stowage_app.ui.benchmark.stalls import longest_stall, stall_timings
from stowage_app.ui.benchmark.timing import Timing, let_workers_finish
from stowage_app.ui.shell.appearance import Appearance
from stowage_app.ui.shell.application import create_application, leave
from stowage_app.ui.shell.examples import SHIP
from stowage_app.ui.shell.folders import HOME_VARIABLE
from stowage_app.ui.shell.window import MainWindow

_SHIP_SOLVE_SECONDS = 10


def main() -> int:
    parser = ArgumentParser(prog="python -m stowage_app.ui.benchmark", description=__doc__)
    parser.add_argument(
        "ship", nargs="?", type=Path, default=SHIP.path, help="a solved whole ship; else the example"
    )
    parser.add_argument(
        "--ship-only", action="store_true", help="leave out the launch and the one-bay figures"
    )
    arguments = parser.parse_args()
    print("| Measure | ms | Target, ms | |\n|---|--:|--:|---|")
    missed = False
    with TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        try:
            for timing in _timings(Path(scratch), arguments.ship, arguments.ship_only):
                missed |= timing.missed
                print(timing.row(), flush=True)
        except StowageError as error:
            print(error, file=sys.stderr)
            return leave(2)
    return leave(int(missed))


def _timings(scratch: Path, ship: Path, ship_only: bool) -> Iterator[Timing]:
    read_voyage_file(ship)
    os.environ[HOME_VARIABLE] = str(scratch)
    if not ship_only:
        yield from launch_timings(scratch)
        # An empty cache, so that the first solve compiles.
        os.environ["NUMBA_CACHE_DIR"] = str(scratch / "compiled")
    window = MainWindow(Appearance(create_application()))
    window.show()
    if not ship_only:
        yield from stall_timings(window)
        let_workers_finish()
        yield from frame_timings()
        yield from list_timings(window, scratch)
    yield from ship_timings(window, ship)
    yield from message_timings(ship)
    for scale in (Scale.SHIP, Scale.BAY):
        # A short run may not better the plan on show, and then none would land.
        window.document.edit_plan("Clear the plan", None)
        window.bay.stage.set_scale(scale)
        let_workers_finish()
        during = f"a solve of that ship, {scale.lower()} view"
        yield longest_stall(window, during, "auto", _SHIP_SOLVE_SECONDS)


if __name__ == "__main__":
    sys.exit(main())
