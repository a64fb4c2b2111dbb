"""The one reader of load lists, behind the command, the dialog, a drop and a paste."""

from collections import Counter
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import PurePath

from stowage_app.files.collector import collector_paused
from stowage_app.files.lists import findings
from stowage_app.files.lists.boxes import make_boxes
from stowage_app.files.lists.choices import Choices, Level, Mode, Remark
from stowage_app.files.lists.columns import Layout
from stowage_app.files.lists.entries import (
    Entry,
    commonest_length,
    find_trips,
    leave_out,
    list_entries,
    weigh,
)
from stowage_app.files.lists.placing import (
    check_arrival,
    find_slots,
    place_boxes,
    proposed_slots,
    stays,
    with_proposed_slots,
)
from stowage_app.files.lists.ports import PortFinder, guess_route
from stowage_app.files.lists.sheet_choice import choose_tables
from stowage_app.files.lists.source import Source
from stowage_app.model.errors import StowageError
from stowage_app.model.limits import MAX_CONTAINERS
from stowage_app.model.plan import VoyageFile
from stowage_app.model.updating import Update, updated_file
from stowage_app.model.voyage import Voyage


@dataclass(frozen=True)
class Reading:
    """How a list reads with the user's choices, and what importing it would do."""

    layouts: list[Layout]
    """One for each sheet that is read."""
    list_sheets: tuple[str, ...]
    """The names of the sheets that could be read together."""
    entries: list[Entry]
    remarks: list[Remark]
    """The gravest first."""
    update: Update
    """With the boxes of every sound row. Only to be used if the reading is `settled`."""
    where: findings.RowNamer

    @property
    def layout(self) -> Layout:
        return self.layouts[0]

    @property
    def voyage(self) -> Voyage:
        return self.update.voyage

    @property
    def box_count(self) -> int:
        return len(self.update.listed)

    @cached_property
    def faulty(self) -> list[Entry]:
        return [entry for entry in self.entries if entry.faults and not entry.left_out]

    @cached_property
    def recap(self) -> list[tuple[str, str]]:
        return findings.recap_lines(self.voyage, self.update.listed)

    @property
    def questions(self) -> list[Remark]:
        return [remark for remark in self.remarks if remark.level is Level.QUESTION]

    @property
    def settled(self) -> bool:
        return not self.questions and not self.faulty

    @property
    def is_partial(self) -> bool:
        """Whether an update would cancel more boxes than it finds again, as a list of late extras does."""
        update, named = self.update, {entry.id for entry in self.entries}
        return sum(box.id not in named for box in update.cancelled) > len(update.listed) - len(update.added)

    def applied_to(self, file: VoyageFile) -> VoyageFile:
        """The file's plan is kept: current if it is still legal, else as a draft."""
        return with_proposed_slots(updated_file(file, self.update), proposed_slots(self.entries))


@collector_paused()
def read_list(source: Source, into: Voyage | None, choices: Choices) -> Reading:
    """Whatever the user can settle is returned in the reading; only a passed limit is raised.

    A route or a bay that `into` lacks is made from the list.
    """
    voyage = _starting_voyage(source, into, choices.mode)
    finder = PortFinder(voyage.ports)
    tables, list_sheets = choose_tables(source, finder, choices)
    parts = [(table, list_entries(table, choices, finder)) for table in tables]
    entries = [entry for _, some in parts for entry in some]
    new_bay = voyage.ship is None and not voyage.bay.stacks
    if voyage.ship is None:
        length = choices.length or (commonest_length(entries) if new_bay else voyage.bay.length)
        voyage = (
            voyage if length == voyage.bay.length else replace(voyage, bay=replace(voyage.bay, length=length))
        )
    for table, some in parts:
        leave_out(some, table, choices, None if voyage.ship else voyage.bay.length)
    _check_count(voyage, entries, choices.mode)
    remarks: list[Remark] = []
    if not voyage.ports:
        voyage = _with_guessed_route(voyage, entries, remarks)
    weights = [weigh(some, table, choices) for table, some in parts]
    find_trips(entries, voyage, choices.mode is Mode.UPDATE)
    make_boxes(parts, voyage, choices)
    for table, some in parts:
        find_slots(table, some, voyage)
    check_arrival(entries, voyage)
    update = place_boxes(voyage, entries, choices)
    where = findings.RowNamer(source.has_row_numbers, several_sheets=len(parts) > 1)
    remarks += findings.about_sheets(parts, weights, choices, update.voyage, where)
    remarks += findings.about_rows(entries, update, where) + findings.about_voyage(update.voyage, new_bay)
    remarks.sort(key=lambda remark: remark.level)
    return Reading([table.layout for table in tables], list_sheets, entries, remarks, update, where)


def _starting_voyage(source: Source, into: Voyage | None, mode: Mode) -> Voyage:
    """A new voyage keeps the ship, which no list could tell."""
    name = PurePath(source.name).stem if PurePath(source.name).suffix else ""
    if into is None or (mode is Mode.NEW and into.ship is None):
        return Voyage((), name=name)
    if mode is Mode.NEW:
        return Voyage((), rules=into.rules, name=name, currency=into.currency, ship=into.ship)
    return replace(into, ports=()) if into.route_guessed and not into.containers else into


def _check_count(voyage: Voyage, entries: list[Entry], mode: Mode) -> None:
    staying = sum(stays(voyage, box, mode) for box in voyage.containers)
    if (total := staying + sum(entry.count for entry in entries if not entry.left_out)) > MAX_CONTAINERS:
        raise StowageError(f"That makes {total:,} containers; the limit is {MAX_CONTAINERS:,} containers.")


def _with_guessed_route(voyage: Voyage, entries: list[Entry], remarks: list[Remark]) -> Voyage:
    try:
        route = guess_route(Counter((entry.pol, entry.pod) for entry in entries if not entry.left_out))
    except StowageError as error:
        remarks.append(Remark(Level.QUESTION, str(error)))
        return voyage
    if route.ports:
        codes = ", ".join(port.code for port in route.ports)
        remarks.append(
            Remark(Level.NOTE, f"Route from the list: {codes}, with a restow fee of 1 at each call.")
        )
    if route.doubt:
        text = f"The order of the calls is a guess: {route.doubt}. Check the route."
        remarks.append(Remark(Level.WARNING, text))
    return replace(voyage, ports=route.ports, route_guessed=voyage.ship is not None)
