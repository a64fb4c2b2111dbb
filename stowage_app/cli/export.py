"""`stowage export`: write a plan as a report, a picture or an animation."""

import argparse
from pathlib import Path

from tqdm import tqdm

from stowage_app.cli.console import EXIT_DONE, EXIT_NO_PLAN, tell
from stowage_app.files.voyage_file import read_voyage_file
from stowage_app.reports.formats import FORMATS, Options, export, format_of
from stowage_app.reports.handout import UnfitPlan
from stowage_app.reports.headless import start_qt


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help="a voyage file with a plan")
    parser.add_argument(
        "-o",
        "--output",
        type=Path,
        required=True,
        metavar="OUT",
        help=f"the file to write; its ending picks the format: {', '.join(FORMATS)}",
    )
    parser.add_argument(
        "--call",
        type=int,
        metavar="N",
        help="only this call, counted from 1: its pages (PDF), its departure (PNG, SVG) or its moves (GIF)",
    )
    parser.add_argument("--dark", action="store_true", help="a dark background (PNG, SVG, GIF)")


def run(arguments: argparse.Namespace) -> int:
    chosen = format_of(arguments.output)
    file = read_voyage_file(arguments.file)
    if chosen.painted:
        start_qt()
    options = Options(arguments.call, arguments.dark)
    layout = "Exporting {percentage:3.0f}% |{bar}| {elapsed}"
    try:
        with tqdm(total=1, bar_format=layout, delay=0.5, leave=False, disable=None) as bar:
            export(file, arguments.output, options, lambda share: bar.update(share - bar.n))
    except UnfitPlan as error:
        tell(str(error))
        return EXIT_NO_PLAN
    tell(f"Wrote {arguments.output}")
    return EXIT_DONE
