"""`stowage diff`: what changed between two plans."""

import argparse
from pathlib import Path

from stowage_app.cli.console import EXIT_DONE
from stowage_app.cli.summary import open_voyage, text_table
from stowage_app.model.changes import COLUMNS, changes_between


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("old", type=Path, metavar="OLD.json", help="the earlier voyage file")
    parser.add_argument("new", type=Path, metavar="NEW.json", help="the later voyage file")


def run(arguments: argparse.Namespace) -> int:
    changes = changes_between(open_voyage(arguments.old), open_voyage(arguments.new))
    if changes.boxes:
        print(
            text_table([COLUMNS, *(change.cells for change in changes.boxes)], "<" * len(COLUMNS)), end="\n\n"
        )
    print("\n".join(f"{line}." for line in (changes.summary, *changes.figures)))
    return EXIT_DONE
