"""The container list as a table that sorts and filters."""

import re
from collections.abc import Mapping, Sequence
from decimal import Decimal

from PySide6.QtGui import QColor

from stowage_app.drawing.port_colours import port_colour
from stowage_app.model.errors import StowageError
from stowage_app.model.plan_edits.picking import move_to
from stowage_app.model.problems import Part
from stowage_app.model.slots import Slot, slots_by_id
from stowage_app.model.units import tonnes
from stowage_app.model.voyage import ON_ARRIVAL, Container, Voyage, pol_text
from stowage_app.model.voyage_edits.containers import add_containers, next_box, update_containers
from stowage_app.ui.editor.containers.columns import POD, SLOT, TYPE, columns_of
from stowage_app.ui.editor.table.column import Column
from stowage_app.ui.editor.table.model import Cells, RecordModel
from stowage_app.ui.editor.workspace import Workspace, carry_out
from stowage_app.ui.item_types import Index

_DIGITS = re.compile(r"\d+")


class ContainerModel(RecordModel):
    part = Part.CONTAINER
    noun = "container"
    invitation = "New box…"

    def __init__(self, workspace: Workspace) -> None:
        self.sort_column: Column | None = None
        self.descending = False
        self.filter_text = ""
        self._slots: dict[int, dict[str, Slot]] = {}
        super().__init__(workspace)
        workspace.document.changed.connect(self._forget_slots)

    def arranged_columns(self) -> Sequence[Column]:
        return columns_of(self.voyage)

    def records(self) -> Sequence[Container]:
        return self.voyage.containers

    def updated(self, changes: Mapping[int, Container]) -> Voyage:
        return update_containers(self.voyage, changes)

    def extended(self, entries: Mapping[Column, str]) -> Voyage:
        """The new box has the type and the ports of the one above it, and no weight until it is given one."""
        above = self.records()[self.rows[-1]] if self.rows else None
        box = next_box(self.voyage, above)
        for column, text in entries.items():
            box = box if column is SLOT else column.entered(self.voyage, box, text)
        return add_containers(self.voyage, [box])

    def text(self, row: int, column: Column) -> str:
        return self._slot_text(self.records()[row]) if column is SLOT else super().text(row, column)

    def problem(self, index: Index) -> str:
        found = super().problem(index)
        if found or self.is_blank(index.row()) or self.columns[index.column()] is not TYPE:
            return found
        return self.workspace.problem_at(self.part, self.rows[index.row()], "length")

    def edited(self, cells: Cells) -> Voyage:
        if any(self.columns[place] is SLOT for _, place in cells):
            raise StowageError("Slots are typed one at a time.")
        return super().edited(cells)

    def enter(self, cells: Cells, label: str = "") -> bool:
        """A slot that is typed moves its box, as a drop there would."""
        ((line, place), text), *others = cells.items()
        if others or self.is_blank(line) or self.columns[place] is not SLOT:
            return super().enter(cells, label)
        document, box = self.workspace.document, self.records()[self.rows[line]]
        proposal = move_to(document.file, box.load, box.id, text)
        if proposal.legal:
            carry_out(document, proposal)
        else:
            self.refused.emit(str(proposal))
        return proposal.legal

    def name_of(self, row: int) -> str:
        return self.records()[row].id.strip() or super().name_of(row)

    def swatch(self, row: int, column: Column) -> QColor | None:
        pod = self.records()[row].discharge
        return port_colour(pod) if column is POD and pod in self.voyage.calls else None

    def sorted_rows(self) -> list[int]:
        """Every row, whatever the filter."""
        rows, column = range(len(self.records())), self.sort_column
        if column is None or column not in self.columns:
            return list(rows)
        # Ports sort as on the route, and figures by size.
        keys = [] if column is SLOT else [column.value(box) for box in self.records()]
        if not keys or not isinstance(keys[0], int | Decimal):
            keys = [_natural(self.text(row, column)) for row in rows]
        return sorted(rows, key=keys.__getitem__, reverse=self.descending)

    def arranged_rows(self) -> list[int]:
        rows, words = self.sorted_rows(), self.filter_text.casefold().split()
        if not words:
            return rows
        texts = _search_texts(self.voyage)
        for word in words:
            rows = [row for row in rows if word in texts[row]]
        return rows

    def _slot_text(self, box: Container) -> str:
        document = self.workspace.document
        voyage, plan = document.shown_voyage, document.shown_plan
        if box.load == ON_ARRIVAL:
            voyage, stowage = self.voyage, self.voyage.arrival
        elif plan is None or box.load > len(plan.departures):
            return ""
        else:
            stowage = plan.departures[box.load - 1]
        if box.load not in self._slots:
            self._slots[box.load] = slots_by_id(stowage)
        if (slot := self._slots[box.load].get(box.id)) and slot.stack < len(voyage.layout.stacks):
            return voyage.layout.slot_name(slot)
        return "Ashore" if plan and box.id in plan.rolled else ""

    def _forget_slots(self) -> None:
        self._slots = {}


def _natural(text: str) -> str:
    """Sorts A9 before A10."""
    return _DIGITS.sub(lambda digits: digits[0].zfill(20), text.casefold())


def _search_texts(voyage: Voyage) -> list[str]:
    """What the filter looks through: `pod:hkhkg` finds that port as a POD alone."""
    calls = {call for box in voyage.containers for call in (box.load, box.discharge)}
    names = {call: pol_text(voyage, call).replace(" ", "") for call in calls}
    towns = {call: voyage.port(call).name if call in voyage.calls else "" for call in calls}
    weights = {kg: str(tonnes(kg)) for kg in {box.weight_kg for box in voyage.containers}}
    return [
        f"{box.id} {weights[box.weight_kg]} pol:{names[box.load]} pod:{names[box.discharge]} "
        f"{towns[box.load]} {towns[box.discharge]} {box.type} {box.note} {_marks(box)}".casefold()
        for box in voyage.containers
    ]


def _marks(box: Container) -> str:
    details = box.details
    marks = {
        "reefer": box.reefer,
        f"{box.length}ft": box.length,
        "empty": details.empty,
        "dg": details.dangerous_goods,
        "oog": box.on_top or details.oversize,
        box.stow: True,
        details.operator: True,
    }
    return " ".join(mark for mark, applies in marks.items() if applies)
