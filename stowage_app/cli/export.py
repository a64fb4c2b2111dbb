"""`stowage export`: write a plan as paper, an EDI message, a spreadsheet, a picture or an animation."""

import argparse
from pathlib import Path

from tqdm import tqdm

from stowage_app.cli.console import EXIT_DONE, EXIT_NO_PLAN, tell
from stowage_app.cli.summary import open_voyage
from stowage_app.model.notices import notices
from stowage_app.reports.checked_plan import UnfitPlan
from stowage_app.reports.formats import FORMATS, Message, Options, Part, export, format_of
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
        help="only this call, counted from 1: its pages (PDF), its departure (BAPLIE, PNG, SVG) "
        "or its moves (MOVINS, GIF)",
    )
    parser.add_argument(
        "--message", choices=list(map(str, Message)), help="what an .edi file holds (default: baplie)"
    )
    parser.add_argument(
        "--parts", nargs="+", choices=list(map(str, Part)), help="only these parts of each call (PDF)"
    )
    parser.add_argument("--bay", type=int, metavar="N", help="only the bay with this number (PNG, SVG, GIF)")
    parser.add_argument("--restows-only", action="store_true", help="pass over all other moves (GIF)")
    parser.add_argument("--dark", action="store_true", help="a dark background (PNG, SVG, GIF)")


def run(arguments: argparse.Namespace) -> int:
    chosen = format_of(arguments.output)
    file = open_voyage(arguments.file)
    if chosen.painted:
        start_qt()
    options = Options(
        call=arguments.call,
        dark=arguments.dark,
        bay=arguments.bay,
        restows_only=arguments.restows_only,
        message=Message(arguments.message) if arguments.message else None,
        parts=frozenset(map(Part, arguments.parts)) if arguments.parts else None,
    )
    layout = "Exporting {percentage:3.0f}% |{bar}| {elapsed}"
    try:
        with tqdm(total=1, bar_format=layout, delay=0.5, leave=False, disable=None) as bar:
            export(file, arguments.output, options, lambda share: bar.update(share - bar.n))
    except UnfitPlan as error:
        tell(str(error))
        return EXIT_NO_PLAN
    for notice in notices(file.voyage):
        tell(notice)
    tell(f"Wrote {arguments.output}")
    return EXIT_DONE
