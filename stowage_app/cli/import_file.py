"""`stowage import`: a BAPLIE, a ship profile, a hull workbook or a load list, known by its content."""

import argparse
from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from stowage_app.cli.console import EXIT_DONE, tell
from stowage_app.cli.import_list import add_list_arguments, import_list
from stowage_app.cli.summary import open_voyage
from stowage_app.files import exchange
from stowage_app.files.collector import collector_paused
from stowage_app.files.disk import read_bytes, require_writable
from stowage_app.files.edi.arrival import NoSuchSlots
from stowage_app.files.edi.reading import Report
from stowage_app.files.profiles.hull_workbook import is_hull_workbook, with_hull_from, write_hull_template
from stowage_app.files.profiles.reading import is_profile, parse_profile, read_ship
from stowage_app.files.voyage_file import require_voyage_name, write_voyage_file
from stowage_app.model.errors import StowageError
from stowage_app.model.plan import VoyageFile
from stowage_app.model.revision import with_voyage
from stowage_app.model.ship import Ship
from stowage_app.model.units import count_of
from stowage_app.model.voyage import ON_ARRIVAL, Voyage


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    kinds = (
        "a BAPLIE, a STAF or Open Vessel Definition, a hull workbook, a COPRAR, or a list (CSV, XLSX, ...)"
    )
    add("file", type=Path, metavar="FILE", help=kinds)
    add("-o", "--output", type=Path, required=True, metavar="OUT.json", help="the voyage file to write")
    add("--into", type=Path, metavar="VOYAGE.json", help="take the route, ship and rules from this voyage")
    add("--ship", type=Path, metavar="PROFILE", help="take the ship from this profile or voyage")
    add("--route", type=_codes, metavar="CODE,CODE,...", help="the calls, in order")
    add(
        "--hull-template",
        action="store_true",
        help="instead, write to -o (.xlsx) a workbook for the hull of FILE, a voyage or a profile",
    )
    add_list_arguments(parser)


def _codes(text: str) -> list[str]:
    codes = [code.strip() for code in text.replace(";", ",").split(",")]
    if not all(codes):
        raise argparse.ArgumentTypeError(f"'{text}' has a blank port code")
    return [code.upper() if len(code) == 5 and code.isascii() else code for code in codes]


@collector_paused()
def run(arguments: argparse.Namespace) -> int:
    if arguments.hull_template:
        return _write_template(arguments)
    try:
        return _import(arguments)
    except NoSuchSlots as error:
        raise StowageError(
            f"{error}\nCheck the ship, or leave those boxes out with --skip-faulty."
        ) from error


def _import(arguments: argparse.Namespace) -> int:
    path: Path = arguments.file
    if arguments.output.resolve() in (path.resolve(), _profile_path(arguments)):
        what = "the list, message or profile itself"
        raise StowageError(f"-o would write over {what}, {arguments.output.name}. Give another name.")
    require_voyage_name(arguments.output)
    require_writable(arguments.output)
    data = read_bytes(path)
    with exchange.importing(path):
        report = exchange.bay_plan_in(data)
    file = open_voyage(arguments.into) if arguments.into else None
    if report:
        return _import_bay_plan(arguments, report, file or VoyageFile(Voyage(())))
    file = _prepared(arguments, file)
    if is_profile(data):
        return _import_profile(arguments, data, file)
    if is_hull_workbook(data):
        return _import_hull(arguments, data, file)
    return import_list(arguments, file)


def _profile_path(arguments: argparse.Namespace) -> Path | None:
    """A voyage may be written over, but not a profile."""
    path: Path | None = arguments.ship
    return path.resolve() if path and is_profile(read_bytes(path)) else None


def _prepared(arguments: argparse.Namespace, file: VoyageFile | None) -> VoyageFile | None:
    """The voyage of --into, on the ship of --ship and the route of --route."""
    if arguments.ship:
        file = _on_ship(arguments, file, _ship(arguments.ship))
    if arguments.route:
        file = file or VoyageFile(Voyage(()))
        file = with_voyage(file, exchange.on_route(file.voyage, arguments.route))
    return file


def _ship(path: Path) -> Ship:
    profile = read_ship(path)
    _tell_all(f"{path.name}: {note}" for note in profile.notes)
    return profile.ship


def _on_ship(arguments: argparse.Namespace, file: VoyageFile | None, ship: Ship) -> VoyageFile:
    if file is None or not file.voyage.layout.stacks:
        return VoyageFile(replace(exchange.empty_voyage(ship), ports=file.voyage.ports if file else ()))
    with exchange.importing(arguments.file):
        moved = exchange.on_ship(file.voyage, ship, skip_faulty=arguments.skip_faulty)
    _warn([*moved.warnings, *moved.misfits])
    return with_voyage(file, moved.voyage)


def _import_bay_plan(arguments: argparse.Namespace, report: Report, file: VoyageFile) -> int:
    to_load = tuple(box for box in file.voyage.containers if box.load != ON_ARRIVAL)
    emptied = VoyageFile(replace(file.voyage, containers=to_load, arrival=()))
    into = (_prepared(arguments, emptied) or emptied).voyage
    with exchange.importing(arguments.file):
        arrival = exchange.with_bay_plan(into, report, skip_faulty=arguments.skip_faulty)
    voyage = arrival.voyage
    write_voyage_file(arguments.output, VoyageFile(voyage, history=file.history))
    _warn([*arrival.warnings, *arrival.misfits])
    _tell_all([*exchange.guesses(voyage), *exchange.unchecked(voyage)])
    if voyage.layout.ship.guessed or voyage.route_guessed:
        tell("Give the real ship with --ship PROFILE, and the real calls with --route CODE,CODE,...")
    aboard = Counter(box.discharge for box in voyage.containers if box.load == ON_ARRIVAL)
    print(f"Imported {count_of(aboard.total(), 'box')} from {arguments.file.name} into {arguments.output}.")
    print(f"On board: {exchange.cargo_summary(voyage)}.")
    print(f"By POD: {', '.join(f'{voyage.call_label(call)} {aboard[call]:,}' for call in voyage.calls)}.")
    if to_load:
        print(f"Still to load: {count_of(len(voyage.containers) - aboard.total(), 'box')}.")
    return EXIT_DONE


def _import_profile(arguments: argparse.Namespace, data: bytes, file: VoyageFile | None) -> int:
    if arguments.ship:
        raise StowageError(f"{arguments.file.name} is a ship itself, so leave out --ship.")
    with exchange.importing(arguments.file):
        profile = parse_profile(data)
    file = _on_ship(arguments, file, profile.ship)
    write_voyage_file(arguments.output, file)
    _tell_all(profile.notes)
    name = f"the ship {profile.ship.name}".strip()
    print(f"Imported {name} into {arguments.output}: {exchange.ship_summary(file.voyage)}.")
    return EXIT_DONE


def _import_hull(arguments: argparse.Namespace, data: bytes, file: VoyageFile | None) -> int:
    with exchange.importing(arguments.file):
        if file is None or file.voyage.ship is None:
            raise StowageError("it is a hull workbook, which needs a whole ship from --into or --ship")
        profile = with_hull_from(data, file.voyage.ship)
    write_voyage_file(arguments.output, with_voyage(file, replace(file.voyage, ship=profile.ship)))
    _tell_all(profile.notes)
    print(f"Imported the hull from {arguments.file.name} into {arguments.output}.")
    return EXIT_DONE


def _write_template(arguments: argparse.Namespace) -> int:
    if arguments.output.suffix.lower() != ".xlsx":
        raise StowageError(f"The hull template is a workbook: end the name {arguments.output.name} in .xlsx.")
    write_hull_template(arguments.output, read_ship(arguments.file).ship)
    print(f"Wrote {arguments.output}. Fill it in, and import it with --into.")
    return EXIT_DONE


def _warn(lines: Iterable[str]) -> None:
    _tell_all(f"Warning: {line}" for line in lines)


def _tell_all(lines: Iterable[str]) -> None:
    for line in lines:
        tell(line)
