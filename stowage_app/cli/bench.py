"""`stowage bench`: the paper's experiments, or a folder of voyages against reference results."""

import argparse
import math
from collections.abc import Iterator, Sequence
from itertools import product
from pathlib import Path

from tqdm import tqdm

from stowage_app.bench.cases import Case, find_files, read_cases
from stowage_app.bench.comparison import Comparison
from stowage_app.bench.measure import Setup, measure
from stowage_app.bench.paper_tables import TABLE_2_TITLE, paper_cases, table_3
from stowage_app.bench.recipe import PAPER_BAYS
from stowage_app.bench.reference import read_references
from stowage_app.bench.replanning import replanning_table
from stowage_app.bench.run_log import RunLog
from stowage_app.bench.table import ResultTable
from stowage_app.cli.console import EXIT_DONE, EXIT_INTERRUPTED, EXIT_NO_PLAN, tell
from stowage_app.files.disk import require_writable, write_text
from stowage_app.model.errors import StowageError, list_briefly
from stowage_app.model.units import count_of
from stowage_app.solvers.methods import METHODS
from stowage_app.solvers.solve import MAX_THREADS, default_threads

_MOST_VOYAGES_PRINTED = 40


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("places", nargs="*", type=Path, metavar="FOLDER", help="folders or files; else the paper's tables")
    add("-o", "--output", type=Path, default=Path("bench-results"), metavar="DIR", help="for the results")
    add("--again", action="store_true", help="measure again what the results folder already holds")

    add = parser.add_argument_group("setups (every combination is measured)").add_argument
    add("--solver", nargs="+", choices=METHODS, help="default: auto; for Table 2, every method")
    add("--time-limit", nargs="+", type=float, metavar="SECONDS", help="default: each method's own")
    add("--threads", nargs="+", type=int, metavar="N", help="default: one a core")
    add("--seed", nargs="+", type=int, default=[0], metavar="N")

    add = parser.add_argument_group("with a folder").add_argument
    add("--reference", type=Path, metavar="FILE", help="known results, as CSV or JSON")
    add("--column", default="", metavar="NAME", help="the reference's column: a fee, or else restows")
    add("--proven", action="store_true", help="count every reference result as a proven optimum")
    add("--every", type=int, default=1, metavar="N", help="measure only every N-th file")
    add(
        "--replan",
        type=int,
        metavar="CHANGES",
        help="instead, re-plan each voyage after so many late changes",
    )

    add = parser.add_argument_group("the paper's tables").add_argument
    add("--table", nargs="+", type=int, choices=(2, 3), default=[2, 3])
    add("--sizes", nargs="+", type=int, choices=PAPER_BAYS, default=list(PAPER_BAYS), help="boxes")
    add("--voyage-seed", type=int, default=1, metavar="N", help="the seed of the generated voyages")


def run(arguments: argparse.Namespace) -> int:
    _check(arguments)
    try:
        bugs = _bench_files(arguments) if arguments.places else _bench_paper(arguments)
    except KeyboardInterrupt:
        tell(
            "Stopped. The same command carries on from here" + (", less --again." if arguments.again else ".")
        )
        return EXIT_INTERRUPTED
    tell(f"The results are in {arguments.output}.")
    if bugs:
        print(list_briefly("BUG: these results contradict the checker or the reference.", bugs))
    return EXIT_NO_PLAN if bugs else EXIT_DONE


def _check(arguments: argparse.Namespace) -> None:
    if not all(0 < limit < math.inf for limit in arguments.time_limit or ()):
        raise StowageError("--time-limit takes seconds above 0.")
    if not all(1 <= threads <= MAX_THREADS for threads in arguments.threads or ()):
        raise StowageError(f"--threads takes numbers from 1 to {MAX_THREADS}.")
    if arguments.every < 1:
        raise StowageError("--every takes a number of 1 or more.")
    if arguments.replan is not None and (arguments.replan < 1 or arguments.reference):
        raise StowageError("--replan takes a number of 1 or more, and no --reference.")
    if arguments.column and not arguments.reference:
        raise StowageError("--column needs a --reference.")
    if (arguments.reference or arguments.replan) and not arguments.places:
        flag = "--reference" if arguments.reference else "--replan"
        raise StowageError(f"{flag} needs a folder of voyages to measure.")


def _bench_files(arguments: argparse.Namespace) -> list[str]:
    references = arguments.reference and read_references(
        arguments.reference, arguments.proven, arguments.column
    )
    paths = [
        path for path in find_files(arguments.places) if not references or path != references.path.resolve()
    ]
    cases = read_cases(paths[:: arguments.every], references, tell)
    setups = _setups(arguments, ["auto"])
    if arguments.replan:
        _make_folder(arguments.output)
        work = _with_progress(list(product(cases, setups)))
        _publish(replanning_table(work, setups, arguments.replan), arguments.output / "replanning")
        return []
    comparison = _compare(cases, setups, arguments)
    _publish(comparison.by_case(), arguments.output / "voyages", len(cases) <= _MOST_VOYAGES_PRINTED)
    _publish(comparison.by_ports(), arguments.output / "ports")
    _publish(comparison.summary(), arguments.output / "summary")
    return comparison.bugs()


def _bench_paper(arguments: argparse.Namespace) -> list[str]:
    bugs = []
    if 2 in arguments.table:
        cases = paper_cases(arguments.sizes, "table2", arguments.voyage_seed)
        comparison = _compare(cases, _setups(arguments, list(METHODS)), arguments)
        _publish(comparison.by_case(TABLE_2_TITLE), arguments.output / "table2")
        bugs = comparison.bugs()
    if 3 in arguments.table:
        _make_folder(arguments.output)
        cases = paper_cases(arguments.sizes, "table3", arguments.voyage_seed)
        setups = _setups(arguments, ["auto"])
        _publish(table_3(_with_progress(list(product(cases, setups))), setups), arguments.output / "table3")
    return bugs


def _setups(arguments: argparse.Namespace, default_solvers: list[str]) -> list[Setup]:
    setups = (
        Setup(solver, limit, threads, seed)
        for solver in arguments.solver or default_solvers
        for limit in arguments.time_limit or [METHODS[solver].default_time_limit]
        for threads in arguments.threads or [default_threads()]
        for seed in arguments.seed
    )
    return list(dict.fromkeys(setups))


def _compare(cases: list[Case], setups: list[Setup], arguments: argparse.Namespace) -> Comparison:
    _make_folder(arguments.output)
    log = RunLog(arguments.output / "runs.csv")
    due = [
        (case, setup) for case, setup in product(cases, setups) if arguments.again or (case, setup) not in log
    ]
    if done := len(cases) * len(setups) - len(due):
        tell(f"Reusing {count_of(done, 'run')} from {arguments.output}; --again measures them anew.")
    for case, setup in _with_progress(due):
        log.add(case, setup, measure(case.voyage, setup))
    return Comparison(cases, {setup: [log[case, setup] for case in cases] for setup in setups})


def _with_progress(work: Sequence[tuple[Case, Setup]]) -> Iterator[tuple[Case, Setup]]:
    """A bar on a terminal; elsewhere a line a run, which suits a log file."""
    with tqdm(work, unit="run", leave=False, disable=None) as bar:
        for number, (case, setup) in enumerate(bar, 1):
            text = f"{case.name}: {', '.join(setup.words)}"
            if bar.disable:
                tell(f"{number}/{len(work)} {text}")
            else:
                bar.set_postfix_str(text)
            yield case, setup


def _make_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise StowageError(f"Cannot make the folder {folder}: {str(error.strerror).lower()}.") from error
    require_writable(folder / "runs.csv")


def _publish(table: ResultTable, stem: Path, printed: bool = True) -> None:
    if printed:
        print(table.markdown())
    write_text(stem.with_suffix(".md"), table.markdown())
    write_text(stem.with_suffix(".csv"), table.csv())
