"""`stowage-app [FILE]`, also `python -m stowage_app`."""

import argparse
import os
import sys
from pathlib import Path

from stowage_app import __version__
from stowage_app.ui.shell.graphics_advice import graphics_advice


def main() -> int:
    _give_streams_somewhere_to_go()
    parser = argparse.ArgumentParser(
        prog="stowage-app", description="Opens the Stowage window. The command line is `stowage`."
    )
    parser.add_argument("file", nargs="?", type=Path, help="a voyage, a matrix file or a load list")
    parser.add_argument("--version", action="version", version=f"Stowage {__version__}")
    file = parser.parse_args().file
    try:
        from stowage_app.ui.shell.application import run
    except ImportError as error:
        print(graphics_advice(str(error)), file=sys.stderr)
        return 1
    return run(file)


def _give_streams_somewhere_to_go() -> None:
    """A Windows program with no console has no streams, and libraries write to them all the same."""
    for name in ("stdout", "stderr"):
        if getattr(sys, name) is None:
            setattr(sys, name, Path(os.devnull).open("w", encoding="utf-8"))  # noqa: SIM115


if __name__ == "__main__":
    sys.exit(main())
