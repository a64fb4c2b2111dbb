"""The one reader of load lists, behind the command, the dialog, a drop and a paste."""

from collections import Counter
from dataclasses import dataclass, replace
from pathlib import PurePath

from stowage_app.files.collector import collector_paused
from stowage_app.files.lists import findings
from stowage_app.files.lists.box_making import make_boxes
from stowage_app.files.lists.choices import Choices, Mode
from stowage_app.files.lists.entries import Entry, commonest_length, leave_out, list_entries, read_details
from stowage_app.files.lists.layout import Layout
from stowage_app.files.lists.placing import place_boxes
from stowage_app.files.lists.ports import PortFinder
from stowage_app.files.lists.remarks import Level, Remark
from stowage_app.files.lists.route_guess import guess_route
from stowage_app.files.lists.sheet_choice import choose_layout
from stowage_app.files.lists.sifting import sift_rows
from stowage_app.files.lists.source import Source
from stowage_app.files.lists.weights import Weights
from stowage_app.model.errors import StowageError
from stowage_app.model.limits import MAX_CONTAINERS
from stowage_app.model.voyage import Bay, Voyage


@dataclass(frozen=True)
class Reading:
    layout: Layout
    entries: list[Entry]
    remarks: list[Remark]
    """The gravest first."""
    voyage: Voyage
    """With the boxes of every sound row. Only to be used if the reading is `settled`."""

    @property
    def box_count(self) -> int:
        return sum(len(entry.boxes) for entry in self.entries)

    @property
    def faulty(self) -> list[Entry]:
        return [entry for entry in self.entries if entry.faults and not entry.left_out]

    @property
    def questions(self) -> list[Remark]:
        return [remark for remark in self.remarks if remark.level is Level.QUESTION]

    @property
    def settled(self) -> bool:
        return not self.questions and not self.faulty


@collector_paused()
def read_list(source: Source, into: Voyage | None, choices: Choices) -> Reading:
    """Whatever the user can settle is returned in the reading; only a passed limit is raised."""
    if into is None or choices.mode is Mode.NEW:
        into, choices = None, replace(choices, mode=Mode.NEW)
    finder = PortFinder(into.ports if into else ())
    table = sift_rows(choose_layout(source, finder, choices), finder)
    table.corrections = choices.corrections
    entries = list_entries(table, choices)
    length = choices.length or (into.bay.length if into else commonest_length(entries))
    leave_out(entries, table, choices, length)
    taken = into.by_id if into and choices.mode is Mode.ADD else {}
    if (total := len(taken) + sum(entry.count for entry in entries if not entry.left_out)) > MAX_CONTAINERS:
        raise StowageError(f"That makes {total:,} containers; the limit is {MAX_CONTAINERS:,} containers.")
    remarks = findings.about_layout(table, entries)
    if into is None:
        into = _new_voyage(source, entries, remarks)
    weights = Weights(table, choices)
    read_details(entries, table, PortFinder(into.ports), weights, choices.weight_per_box is not False)
    make_boxes(entries, table, taken, choices.rename_clashes)
    voyage = place_boxes(replace(into, bay=replace(into.bay, length=length)), entries, table, choices.mode)
    remarks += weights.report() + findings.about_rows(table, entries, choices)
    remarks += findings.about_voyage(voyage, choices.mode)
    return Reading(table.layout, entries, sorted(remarks, key=lambda remark: remark.level), voyage)


def _new_voyage(source: Source, entries: list[Entry], remarks: list[Remark]) -> Voyage:
    try:
        route = guess_route(Counter((entry.pol, entry.pod) for entry in entries if not entry.left_out))
    except StowageError as error:
        remarks.append(Remark(Level.QUESTION, str(error)))
        return Voyage((), Bay(()))
    if route.doubt:
        remarks.append(
            Remark(Level.WARNING, f"The order of the calls is a guess: {route.doubt}. Check the route.")
        )
    name = PurePath(source.name).stem if PurePath(source.name).suffix else ""
    return Voyage(route.ports, Bay(()), name=name)
