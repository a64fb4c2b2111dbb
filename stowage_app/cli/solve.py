"""`stowage solve`."""

import argparse
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from tqdm import tqdm

from stowage_app.cli.console import EXIT_DONE, EXIT_NO_PLAN, tell
from stowage_app.cli.summary import open_voyage, plan_summary
from stowage_app.files.disk import require_writable
from stowage_app.files.voyage_file import require_voyage_name, write_voyage_file
from stowage_app.model.changes import changes_between
from stowage_app.model.errors import StowageError
from stowage_app.model.plan import VoyageFile
from stowage_app.model.revision import plan_on_voyage
from stowage_app.model.units import format_money
from stowage_app.model.voyage import Voyage
from stowage_app.solvers.interface import Progress
from stowage_app.solvers.methods import METHODS
from stowage_app.solvers.solve import solve

_SETTINGS = {setting.name: setting for method in METHODS.values() for setting in method.settings}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help="a voyage file or a matrix file")
    parser.add_argument("-o", "--output", type=Path, metavar="OUT.json", help="write the voyage and its plan")
    parser.add_argument("--solver", choices=METHODS, default="auto", help="the method (default: auto)")
    parser.add_argument("--time-limit", type=float, metavar="SECONDS", help="default: 10 for auto and search")
    parser.add_argument("--seed", type=int, default=0, metavar="N", help="default: 0")
    parser.add_argument("--threads", type=int, metavar="N", help="default: one for each core")
    parser.add_argument("--warm-start", action="store_true", help="start from the plan in FILE")
    parser.add_argument(
        "--keep", action="store_true", help="give as few boxes of FILE's plan another slot as can be"
    )
    parser.add_argument(
        "--keep-until", type=int, metavar="CALL", help="leave the departures up to this call as they are"
    )
    settings = parser.add_argument_group("settings of single methods")
    for name, setting in _SETTINGS.items():
        methods = ", ".join(method.name for method in METHODS.values() if setting in method.settings)
        settings.add_argument(
            f"--{name.replace('_', '-')}",
            type=int if setting.whole else float,
            metavar="N",
            help=f"{methods}: {setting.help} (default: {setting.default})",
        )


def run(arguments: argparse.Namespace) -> int:
    file = open_voyage(arguments.file)
    if arguments.output is not None:
        require_voyage_name(arguments.output)
        require_writable(arguments.output)
    voyage = _locked_until(file.voyage, arguments.keep_until)
    start = plan_on_voyage(file) if arguments.warm_start or arguments.keep or voyage.locks else None
    with _ctrl_c_cancels() as cancel:
        with _ProgressBar(arguments, file.voyage.currency) as bar:
            result = solve(
                voyage,
                arguments.solver,
                time_limit=arguments.time_limit,
                seed=arguments.seed,
                threads=arguments.threads,
                warm_start=start,
                keep=arguments.keep,
                settings={name: value for name in _SETTINGS if (value := vars(arguments)[name]) is not None},
                on_progress=bar.show,
                cancel=cancel,
            )
        if result.plan is None:
            tell(result.message)
            return EXIT_NO_PLAN
        if cancel.is_set():
            tell("Stopped early; this is the best plan so far.")
        if arguments.output is not None:
            write_voyage_file(arguments.output, VoyageFile(file.voyage, result.plan, history=file.history))
    print(plan_summary(file.voyage, result.plan))
    if arguments.keep or voyage.locks:
        changes = changes_between(file, VoyageFile(file.voyage, result.plan))
        print(f"Against the plan before. {changes.summary}.")
    print(f"Found by {arguments.solver} in {result.seconds:.1f} s.")
    tell(f"Saved as {arguments.output}" if arguments.output else "Not saved: add -o OUT.json to keep it.")
    return EXIT_DONE


def _locked_until(voyage: Voyage, call: int | None) -> Voyage:
    if call is None:
        return voyage
    if call not in voyage.calls:
        raise StowageError(f"--keep-until must be a call from 1 to {len(voyage.ports)}, not {call}.")
    return replace(voyage, locks=replace(voyage.locks, until_call=max(call, voyage.locks.until_call)))


@contextmanager
def _ctrl_c_cancels() -> Iterator[threading.Event]:
    cancel = threading.Event()

    def stop(*_: object) -> None:
        # The first compile cannot be cancelled, so a second Ctrl-C gives up on the plan.
        if cancel.is_set():
            raise KeyboardInterrupt
        cancel.set()

    previous = signal.signal(signal.SIGINT, stop)
    try:
        yield cancel
    finally:
        signal.signal(signal.SIGINT, previous)


class _ProgressBar:
    """Draws on a terminal only."""

    def __init__(self, arguments: argparse.Namespace, currency: str) -> None:
        self._currency = currency
        self._limit = arguments.time_limit or METHODS[arguments.solver].default_time_limit
        layout = "{desc} |{bar}| {percentage:3.0f}%{postfix}"
        self._bar = tqdm(
            desc="Getting ready (slow only the first time)",
            total=1,
            bar_format=layout,
            leave=False,
            disable=None,
            file=sys.stderr,
            miniters=0,
        )

    def __enter__(self) -> "_ProgressBar":
        return self

    def __exit__(self, *_: object) -> None:
        self._bar.close()

    def show(self, progress: Progress) -> None:
        if progress.phase:
            self._bar.set_description_str(progress.phase, refresh=False)
        if progress.plan is not None:
            fee = format_money(progress.plan.total_fee_cents, self._currency)
            bound = format_money(progress.lower_bound_cents)
            self._bar.set_postfix_str(f"best {fee}, lower bound {bound}", refresh=False)
        self._bar.update(min(progress.seconds / self._limit, 1) - self._bar.n)
