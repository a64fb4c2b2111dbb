"""`stowage-app [FILE]`, also `python -m stowage_app`."""

import argparse
import faulthandler
import os
import sys
import traceback
from contextlib import suppress
from pathlib import Path

from stowage_app import __version__
from stowage_app.ui.shell.failed_launch import graphics_advice, report_failed_launch
from stowage_app.ui.shell.folders import log_path


def main() -> int:
    _give_streams_somewhere_to_go()
    parser = argparse.ArgumentParser(
        prog="stowage-app", description="Opens the Stowage window. The command line is `stowage`."
    )
    parser.add_argument("file", nargs="?", type=Path, help="a voyage, a BAPLIE, a load list or a matrix file")
    parser.add_argument("--version", action="version", version=f"Stowage {__version__}")
    parser.add_argument("--compile", action="store_true", help="only compile the solvers for this machine")
    arguments, surplus = parser.parse_known_args()
    if surplus:
        report_failed_launch(
            f"{parser.format_usage()}Stowage opens one file, and cannot use: {' '.join(surplus)}"
        )
        return 2
    if arguments.compile:
        from stowage_app.solvers.solve import prepare

        prepare()
        return 0
    try:
        from stowage_app.ui.shell.application import run

        return run(arguments.file)
    except Exception as error:
        report_failed_launch(graphics_advice(f"{type(error).__name__}: {error}"), traceback.format_exc())
        return 1


def _give_streams_somewhere_to_go() -> None:
    """A Windows program with no console has no streams, and libraries write to them all the same."""
    if sys.__stderr__ is None:
        # A crash inside a library would leave no trace either.
        with suppress(OSError):
            log_path().parent.mkdir(parents=True, exist_ok=True)
            faulthandler.enable(log_path().open("ab"))
    for name in ("stdout", "stderr"):
        if getattr(sys, name) is None:
            setattr(sys, name, Path(os.devnull).open("w", encoding="utf-8"))  # noqa: SIM115


if __name__ == "__main__":
    sys.exit(main())
