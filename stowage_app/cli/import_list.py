"""`stowage import`: make a voyage from a load list."""

import argparse
import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from stowage_app.cli.console import EXIT_BAD_INPUT, EXIT_DONE, tell
from stowage_app.files.collector import collector_paused
from stowage_app.files.lists.boxes import NO_LENGTH
from stowage_app.files.lists.cells import Unit
from stowage_app.files.lists.choices import Choices, Level, Mode, Remark, Setting, quoted, sentence
from stowage_app.files.lists.entries import Entry
from stowage_app.files.lists.fields import Field
from stowage_app.files.lists.findings import change_text
from stowage_app.files.lists.reading import Reading, read_list
from stowage_app.files.lists.sheet import column_index, column_letter
from stowage_app.files.lists.source import open_list
from stowage_app.files.voyage_file import require_voyage_name, write_voyage_file
from stowage_app.model.errors import StowageError, list_briefly
from stowage_app.model.plan import VoyageFile
from stowage_app.model.size_types import size_type
from stowage_app.model.units import count_of

_OPTIONS = {
    Setting.SHEET: "--sheet NAME",
    Setting.COLUMNS: "--column FIELD=LETTER",
    Setting.ENCODING: "--encoding NAME",
    Setting.UNIT: "--weight-unit kg|t",
    Setting.PER_BOX: "--weight-of box|row",
    Setting.LENGTH: "--length 20|40",
    Setting.TYPES: "--type CODE=TYPE",
    Setting.PLUGS: "--plugs yes|no",
    Setting.AS_ABOVE: "--blank-ports above|missing",
    Setting.PORT_NAMES: "--port TEXT=PORT",
    Setting.HIDDEN_ROWS: "--skip-hidden",
    Setting.LOAD_PORT: "--pol PORT or --column pol=LETTER",
    Setting.DISCHARGE_PORT: "--pod PORT or --column pod=LETTER",
}
_FIELDS = [named for named in Field if named is not Field.OTHER]
_MOST_ROWS_ALIKE = 10
_MOST_NAMED = 50


def add_list_arguments(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("for a load list")
    add = group.add_argument
    mode = group.add_mutually_exclusive_group().add_argument
    mode("--add", action="store_true", help="keep the containers of --into instead of replacing them")
    mode("--update", action="store_true", help="add, change and cancel boxes at the list's load ports")
    add("--keep-unlisted", action="store_true", help="with --update: cancel only what is marked as cancelled")
    add(
        "--length",
        type=int,
        choices=(20, 40),
        help="a lone bay's length in feet; in a ship, that of the boxes for which the list gives none",
    )
    add(
        "--weight-unit",
        type=str.lower,
        choices=[unit.value for unit in Unit],
        help="for weights that have none in their cell",
    )
    add("--weight-of", choices=("box", "row"), help="what the weight is of, in rows that count several boxes")
    add("--pol", metavar="PORT", help="the load port of rows that give none")
    add("--pod", metavar="PORT", help="the discharge port of rows that give none")
    add("--port", type=_pair, action="append", default=[], metavar="TEXT=PORT", help="read TEXT as this port")
    add("--type", type=_pair, action="append", default=[], metavar="CODE=TYPE", help="read CODE as this type")
    add("--blank-ports", choices=("above", "missing"), help="whether a blank port is that of the row above")
    add("--plugs", choices=("yes", "no"), help="for reefer types of which the list does not say if they run")
    add(
        "--column",
        type=_column,
        action="append",
        default=[],
        metavar="FIELD=LETTER",
        help=f"read a field from this column; with no letter, from none. Fields: {', '.join(_FIELDS)}",
    )
    add("--sheet", action="append", default=[], metavar="NAME", help="a sheet to read; may be repeated")
    add("--encoding", metavar="NAME", help="of a text file, such as cp1250 or gbk")
    add("--skip-hidden", action="store_true", help="leave out the rows that a workbook hides or filters out")
    add("--skip-faulty", action="store_true", help="import the sound rows even if others are faulty")


def _pair(text: str) -> tuple[str, str]:
    name, equals, value = text.rpartition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f"'{text}' has no '='")
    return name.strip(), value.strip()


def _column(text: str) -> tuple[Field, int | None]:
    name, letters = _pair(text)
    if name.lower() not in _FIELDS or not re.fullmatch("[A-Za-z]{0,2}", letters):
        raise argparse.ArgumentTypeError(f"'{text}' is not a field and a column's letter, such as weight=F")
    return Field(name.lower()), column_index(letters) if letters else None


@collector_paused()
def import_list(arguments: argparse.Namespace, file: VoyageFile | None) -> int:
    """`file` has the route, the ship or the cargo that the list is to join."""
    if (arguments.add or arguments.update) and not arguments.into:
        raise StowageError(f"--{'add' if arguments.add else 'update'} needs --into, the voyage to change.")
    if arguments.keep_unlisted and not arguments.update:
        raise StowageError("--keep-unlisted goes with --update.")
    if arguments.output.resolve() == arguments.file.resolve():
        raise StowageError(f"-o would write over the list itself, {arguments.file.name}. Give another name.")
    require_voyage_name(arguments.output)
    for _, meant in arguments.type:
        if size_type(meant).length is None:
            raise StowageError(f"--type: {quoted(meant)} gives no length. Write a type such as 20GP or 45R1.")
    into = file.voyage if file else None
    source, choices = open_list(arguments.file, arguments.encoding), _choices(arguments)
    reading = read_list(source, into, choices)
    if arguments.skip_faulty and not reading.questions and reading.faulty:
        tell("\n  ".join(["Skipped as faulty:", *_fault_lines(reading)]))
        skipped = frozenset(entry.place for entry in reading.faulty)
        reading = read_list(source, into, replace(choices, unticked=skipped))
    _check_columns(choices, reading)
    if not reading.settled:
        tell(_refusal(source.name, reading))
        return EXIT_BAD_INPUT
    imported = reading.applied_to(file or VoyageFile(reading.voyage))
    write_voyage_file(arguments.output, imported)
    for remark in sorted(reading.remarks, key=lambda remark: -remark.level):
        tell(_line(remark))
    if choices.mode is Mode.UPDATE and reading.is_partial:
        tell("Warning: most boxes of these ports are not on the list, and are cancelled. [--keep-unlisted]")
    print(f"Imported {count_of(reading.box_count, 'box')} from {source.name} into {arguments.output}.")
    print(*_outcome(reading, choices.mode, imported), sep="\n")
    return EXIT_DONE


def _outcome(reading: Reading, mode: Mode, imported: VoyageFile) -> Iterator[str]:
    update = reading.update
    if mode is Mode.UPDATE:
        changes = [f"{old.id}: {change_text(update.voyage, old, new)}" for old, new in update.changed]
        yield list_briefly(f"{len(update.added):,} added", [box.id for box in update.added], _MOST_NAMED)
        yield list_briefly(f"{len(changes):,} changed", changes, _MOST_NAMED)
        yield list_briefly(
            f"{len(update.cancelled):,} cancelled", [box.id for box in update.cancelled], _MOST_NAMED
        )
    elif update.cancelled:
        yield f"They replace {count_of(len(update.cancelled), 'box')}."
    if imported.draft:
        yield "The plan is kept as a draft; `stowage solve --keep` completes it with the fewest changes."
    yield "Recap of the list:"
    yield from (f"  {caption:8} {figures}" for caption, figures in reading.recap if figures)


def _choices(arguments: argparse.Namespace) -> Choices:
    return Choices(
        mode=Mode.UPDATE if arguments.update else Mode.ADD if arguments.add else Mode.REPLACE,
        keep_unlisted=arguments.keep_unlisted,
        sheets=tuple(arguments.sheet),
        types=dict(arguments.type),
        as_above=arguments.blank_ports == "above" if arguments.blank_ports else None,
        plug_in_doubt=arguments.plugs == "yes" if arguments.plugs else None,
        columns=dict(arguments.column),
        weight_unit=Unit(arguments.weight_unit) if arguments.weight_unit else None,
        weight_per_box=arguments.weight_of == "box" if arguments.weight_of else None,
        length=arguments.length,
        skip_hidden=arguments.skip_hidden,
        ports=dict(arguments.port),
        load_port=arguments.pol,
        discharge_port=arguments.pod,
    )


def _check_columns(choices: Choices, reading: Reading) -> None:
    width = reading.layout.sheet.width
    for column in choices.columns.values():
        if column is not None and column >= width:
            last = column_letter(width - 1)
            raise StowageError(f"--column names column {column_letter(column)}, but the list ends at {last}.")


def _line(remark: Remark) -> str:
    option = f" [{_OPTIONS[remark.setting]}]" if remark.setting else ""
    return f"{'Warning: ' if remark.level is Level.WARNING else ''}{remark.text}{option}"


def _refusal(name: str, reading: Reading) -> str:
    told = [_line(r) for r in reading.remarks if r.level is not Level.QUESTION]
    if reading.questions:
        return "\n".join([*told, "\n  ".join([f"Cannot import {name}:", *map(_line, reading.questions)])])
    faulty = reading.faulty
    lines = [f"Cannot import {name}: it has {count_of(len(faulty), 'faulty row')}.", *_fault_lines(reading)]
    advice = ["Mend them, or leave them out with --skip-faulty."]
    if any(entry.trip.unknown for entry in faulty):
        advice.append("If a port is on the route under another name, say so with --port TEXT=PORT.")
    if any(NO_LENGTH in entry.fault_text for entry in faulty):
        advice.append("Say what a type is with --type CODE=40HC, or give a length with --length 20|40.")
    if any(not (entry.pol and entry.pod) for entry in faulty):
        advice.append("If a blank port means the one above, say so with --blank-ports above.")
    if any(entry.odd_weight for entry in faulty):
        advice.append("If the weights are in another unit, say so with --weight-unit kg|t.")
    return "\n".join([*told, "\n  ".join(lines), *advice])


def _fault_lines(reading: Reading) -> list[str]:
    """A line for each row, but one for all the rows of a fault that very many share."""
    by_fault: defaultdict[str, list[Entry]] = defaultdict(list)
    for entry in reading.faulty:
        by_fault[entry.fault_text].append(entry)
    groups = [
        group
        for alike in by_fault.values()
        for group in ([alike] if len(alike) > _MOST_ROWS_ALIKE else [[entry] for entry in alike])
    ]
    groups.sort(key=lambda group: group[0].place)
    return [f"{sentence(reading.where(group, None))}: {group[0].fault_text}." for group in groups]
