"""`stowage generate`: a seeded random voyage."""

import argparse
from collections.abc import Callable
from dataclasses import fields, replace
from pathlib import Path

from stowage_app.bench.generator import describe_cargo, generate_voyage
from stowage_app.bench.recipe import PAPER_BAYS, Recipe, paper_recipe, parse_fees, parse_figure
from stowage_app.cli.console import EXIT_DONE
from stowage_app.files.voyage_file import require_voyage_name, write_voyage_file
from stowage_app.model.errors import StowageError
from stowage_app.model.plan import VoyageFile
from stowage_app.model.units import WEIGHT_PLACES, tonnes


def _kilograms(text: str) -> int:
    return parse_figure(text, WEIGHT_PLACES)


def _kilograms_or_none(text: str) -> int | None:
    return None if text == "none" else _kilograms(text)


# Flag, the field of the recipe that it sets, its reader, its placeholder, its help.
_OPTIONS: tuple[tuple[str, str, Callable[[str], object], str, str], ...] = (
    ("--seed", "seed", int, "N", "the same seed gives the same voyage"),
    ("--ports", "ports", int, "N", "calls on the route"),
    ("--fees", "fees_cents", parse_fees, "LIST", "one a port, as 30,15,49.5; or table2, table3; else random"),
    ("--stacks", "stacks", int, "N", "stacks in the bay"),
    ("--tiers", "tiers", int, "N", "tiers in each stack"),
    ("--stack-limit", "stack_limit_kg", _kilograms_or_none, "TONNES", "weight limit of each stack, or none"),
    ("--fill", "fill_percent", int, "PERCENT", "how full the bay leaves each call"),
    ("--boxes", "boxes", int, "N", "load exactly this many boxes; the fill is then a ceiling"),
    ("--lightest", "lightest_kg", _kilograms, "TONNES", "the lightest box"),
    ("--heaviest", "heaviest_kg", _kilograms, "TONNES", "the heaviest box"),
    ("--weight-step", "weight_step_kg", _kilograms, "TONNES", "the step between weights"),
    ("--tolerance", "weight_tolerance_kg", _kilograms_or_none, "TONNES", "of the weight order, or none"),
    ("--shortest-trip", "shortest_trip", int, "LEGS", "the fewest legs that a box is booked for"),
    ("--longest-trip", "longest_trip", int, "LEGS", "the most legs that a box is booked for"),
)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("-o", "--output", type=Path, required=True, metavar="OUT.json")
    parser.add_argument(
        "--preset",
        type=int,
        choices=PAPER_BAYS,
        help="start from the size that Zhang et al. (2018) give for this many boxes, with their Table 2 fees",
    )
    for flag, field, read, placeholder, text in _OPTIONS:
        parser.add_argument(
            flag,
            dest=field,
            type=read if read is int else _naming_the_flag(read),
            metavar=placeholder,
            default=argparse.SUPPRESS,
            help=text + _default_note(field),
        )


def run(arguments: argparse.Namespace) -> int:
    require_voyage_name(arguments.output)
    base = paper_recipe(arguments.preset) if arguments.preset else Recipe()
    given = {field.name: getattr(arguments, field.name) for field in fields(base) if field.name in arguments}
    if given.get("fees_cents"):
        given.setdefault("ports", len(given["fees_cents"]))
    elif given.get("ports", base.ports) != base.ports:
        given["fees_cents"] = ()
    voyage = generate_voyage(replace(base, **given))
    write_voyage_file(arguments.output, VoyageFile(voyage))
    print(f"Wrote {arguments.output}: {describe_cargo(voyage)}")
    return EXIT_DONE


def _naming_the_flag(read: Callable[[str], object]) -> Callable[[str], object]:
    def checked(text: str) -> object:
        try:
            return read(text)
        except StowageError as error:
            raise argparse.ArgumentTypeError(str(error)) from error

    return checked


def _default_note(field: str) -> str:
    default = getattr(Recipe(), field)
    return f" (default {tonnes(default) if field.endswith('_kg') else default})" if default else ""
