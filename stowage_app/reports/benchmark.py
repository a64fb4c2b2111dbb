"""Times BAPLIE out and in, and one call's PDF. Prints a Markdown table; exits with 1 if a target is missed.

python -m stowage_app.reports.benchmark SOLVED.json
"""

import argparse
import sys
import time
from collections.abc import Callable
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from stowage_app.files.edi.arrival import arrival_of
from stowage_app.files.edi.reading import read_report
from stowage_app.files.voyage_file import read_voyage_file
from stowage_app.model.errors import StowageError
from stowage_app.model.lifting import stack_work
from stowage_app.model.plan import VoyageFile
from stowage_app.reports.checked_plan import CheckedPlan
from stowage_app.reports.formats import Options, export
from stowage_app.reports.headless import start_qt

_BAPLIE_SECONDS = 1
_PDF_SECONDS = 10


def main(argv: list[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="python -m stowage_app.reports.benchmark", description=__doc__)
    parser.add_argument(
        "file", type=Path, help="a ship's voyage with a plan; the targets are for 7,000 boxes"
    )
    parser.add_argument("--runs", type=int, default=3, help="the median of this many is given (default: 3)")
    arguments = parser.parse_args(argv)
    try:
        with TemporaryDirectory() as scratch:
            return _measure(read_voyage_file(arguments.file), Path(scratch), max(arguments.runs, 1))
    except StowageError as error:
        print(error, file=sys.stderr)
        return 2


def _measure(file: VoyageFile, scratch: Path, runs: int) -> int:
    """The BAPLIE is of the fullest departure, and the PDF of the call with the most moves."""
    checked = CheckedPlan.of(file)
    start_qt()
    boxes, fullest = max((len(checked.aboard_leaving(call)), call) for call in file.voyage.departure_calls)
    moves, busiest = max((len(checked.timeline.moves_at(call)), call) for call in file.voyage.calls)
    baplie = scratch / "departure.edi"

    def write(path: Path, call: int) -> Callable[[], object]:
        return lambda: export(file, path, Options(call), lambda share: None)

    def read() -> object:
        return arrival_of(read_report(baplie.read_bytes()))

    measures = (
        (f"Check the plan and write a BAPLIE of {boxes:,} boxes", write(baplie, fullest), _BAPLIE_SECONDS),
        ("Read it, guessing the ship and the route", read, _BAPLIE_SECONDS),
        (f"Write the PDF of a call of {moves:,} moves", write(scratch / "call.pdf", busiest), _PDF_SECONDS),
    )
    print("| Measure | Seconds | CPU seconds | Target | |\n|---|--:|--:|--:|---|")
    missed = False
    for what, work, target in measures:
        wall, cpu = map(median, zip(*(_timed(work) for _ in range(runs)), strict=True))
        missed |= wall > target
        print(f"| {what} | {wall:.2f} | {cpu:.2f} | {target} | {'missed' if wall > target else 'met'} |")
    return int(missed)


def _timed(work: Callable[[], object]) -> tuple[float, float]:
    # A run must not gain from the one before.
    stack_work.cache_clear()
    wall, cpu = time.perf_counter(), time.process_time()
    work()
    return time.perf_counter() - wall, time.process_time() - cpu


if __name__ == "__main__":
    sys.exit(main())
