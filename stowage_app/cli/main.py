"""The `stowage` command."""

import argparse
import os
import sys
import threading
from collections.abc import Sequence
from importlib import import_module
from typing import NoReturn

from stowage_app import __version__
from stowage_app.cli.console import EXIT_BAD_INPUT, EXIT_INTERRUPTED, safe_streams, tell
from stowage_app.model.errors import StowageError

# Each module has `add_arguments(parser)` and `run(arguments) -> exit status`. Only the chosen one is
# imported, so that solving works on a machine without graphics libraries.
COMMANDS = {
    "solve": ("solve", "find the cheapest plan for a voyage"),
    "check": ("check", "verify a voyage and its plan, and print the fee port by port"),
    "import": ("import_file", "make a voyage from a BAPLIE, a ship profile or a load list"),
    "export": ("export", "write a plan as PDF, BAPLIE, MOVINS, a spreadsheet, a picture or an animation"),
    "diff": ("diff", "list what changed between two plans"),
    "generate": ("generate", "make a random voyage"),
    "bench": ("bench", "measure the methods"),
}


def run_and_exit() -> NoReturn:
    status = main()
    if any(not thread.daemon for thread in threading.enumerate() if thread is not threading.main_thread()):
        # A stopped HiGHS may need seconds to wind down, and nothing is left to wait for.
        os._exit(status)
    sys.exit(status)


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    try:
        with safe_streams():
            arguments = _parser(words[0] if words else "").parse_args(words)
            return int(arguments.run(arguments))
    except StowageError as error:
        tell(str(error))
        return EXIT_BAD_INPUT
    except KeyboardInterrupt:
        tell("Stopped.")
        return EXIT_INTERRUPTED


def _parser(chosen: str) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="stowage", description="Plan a ship or a bay for the lowest fees.")
    parser.add_argument("--version", action="version", version=f"Stowage {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for name, (module_name, summary) in COMMANDS.items():
        command = commands.add_parser(name, help=summary, description=f"{summary[0].upper()}{summary[1:]}.")
        if name == chosen:
            module = import_module(f"stowage_app.cli.{module_name}")
            module.add_arguments(command)
            command.set_defaults(run=module.run)
    return parser
