"""How long a ship's fullest departure takes to write as a BAPLIE and to read back."""

from collections.abc import Iterator
from pathlib import Path

from stowage_app.files.edi.arrival import arrival_of
from stowage_app.files.edi.reading import read_report
from stowage_app.files.edi.writing import baplie_text
from stowage_app.files.voyage_file import read_voyage_file
from stowage_app.model.errors import StowageError
from stowage_app.ui.benchmark.timing import Timing, elapsed_ms

_TARGET_MS = 1000


def message_timings(path: Path) -> Iterator[Timing]:
    file = read_voyage_file(path)
    if (plan := file.plan) is None:
        raise StowageError(f"{path.name} has no plan to write as a BAPLIE. Solve it first.")
    boxes, call = max((sum(map(len, stowage)), call) for call, stowage in enumerate(plan.departures, 1))
    texts: list[str] = []
    writing = elapsed_ms(lambda: texts.append(baplie_text(file.voyage, plan, call)))
    yield Timing(f"Writing a BAPLIE of {boxes:,} boxes", writing, _TARGET_MS)
    reading = elapsed_ms(lambda: arrival_of(read_report(texts[0].encode())))
    yield Timing("Reading it, with a guessed ship and route", reading, _TARGET_MS)
