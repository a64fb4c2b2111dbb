"""Finished measurements on disk, so that an interrupted benchmark carries on where it stopped."""

import csv
import io
from collections.abc import Sequence
from pathlib import Path

from stowage_app.bench.cases import Case
from stowage_app.bench.measure import Ending, Measurement, Setup
from stowage_app.bench.recipe import parse_figure
from stowage_app.bench.table import Cell, csv_text, rounded
from stowage_app.files.disk import read_bytes, write_text
from stowage_app.model.errors import StowageError
from stowage_app.model.units import MONEY_PLACES, amount

_HEADER = [
    *("case", "fingerprint", "solver", "time_limit", "threads", "seed"),
    *("ending", "fee", "restows", "lower_bound", "first_plan_seconds", "seconds"),
    *("ashore", "peak_mb"),
]
# Results from before there were ships lack the last two columns.
_OLD_HEADER = _HEADER[:-2]


class RunLog:
    """A measurement is reused only for the same voyage and the same setup. The latest one counts."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._measurements: dict[tuple[str, Setup], Measurement] = {}
        for line, row in enumerate(self._rows(), 2):
            try:
                key, measurement = _decode(row)
            except (ValueError, StowageError) as error:
                raise StowageError(f"Line {line} of {path} is damaged. Delete that line.") from error
            self._measurements[key] = measurement

    def __contains__(self, run: tuple[Case, Setup]) -> bool:
        case, setup = run
        return (case.fingerprint, setup) in self._measurements

    def __getitem__(self, run: tuple[Case, Setup]) -> Measurement:
        case, setup = run
        return self._measurements[case.fingerprint, setup]

    def add(self, case: Case, setup: Setup, measurement: Measurement) -> None:
        """The file is replaced whole, so that no interruption can leave half a row."""
        write_text(self._path, csv_text([_HEADER, *self._rows(), _encode(case, setup, measurement)]))
        self._measurements[case.fingerprint, setup] = measurement

    def _rows(self) -> list[list[str]]:
        if not self._path.exists():
            return []
        text = read_bytes(self._path).decode("utf-8-sig", "replace")
        try:
            rows = [row for row in csv.reader(io.StringIO(text, newline="")) if row]
        except csv.Error:
            rows = []
        if rows[:1] == [_OLD_HEADER]:
            return [[*row, "0", ""] for row in rows[1:]]
        if rows[:1] != [_HEADER]:
            raise StowageError(f"{self._path} is not a benchmark's results file. Choose another folder.")
        return rows[1:]


def _encode(case: Case, setup: Setup, run: Measurement) -> list[Cell]:
    return [
        *(case.name, case.fingerprint, setup.solver, str(setup.time_limit), setup.threads, setup.seed),
        run.ending,
        "" if run.fee_cents is None else amount(run.fee_cents),
        "" if run.restows is None else run.restows,
        amount(run.lower_bound_cents),
        "" if run.first_plan_seconds is None else rounded(run.first_plan_seconds, 4),
        rounded(run.seconds, 4),
        run.ashore,
        run.peak_mb or "",
    ]


def _decode(row: Sequence[str]) -> tuple[tuple[str, Setup], Measurement]:
    _, fingerprint, solver, limit, threads, seed, *figures = row
    ending, fee, restows, bound, first_plan, seconds, ashore, peak_mb = figures
    measurement = Measurement(
        Ending(ending),
        float(seconds),
        parse_figure(fee, MONEY_PLACES) if fee else None,
        int(restows) if restows else None,
        parse_figure(bound, MONEY_PLACES),
        float(first_plan) if first_plan else None,
        int(ashore),
        int(peak_mb) if peak_mb else None,
    )
    return (fingerprint, Setup(solver, float(limit), int(threads), int(seed))), measurement
