"""The container list as a table that sorts and filters."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from operator import attrgetter
from typing import Any

from PySide6.QtGui import QColor

from stowage_app.drawing.port_colours import port_colour
from stowage_app.model.problems import Part
from stowage_app.model.units import tonnes
from stowage_app.model.voyage import Container, Voyage, pol_text
from stowage_app.model.voyage_edits.containers import add_containers, next_box, update_containers
from stowage_app.ui.editor.containers.columns import COLUMNS, ID, NOTE, POD, TYPE
from stowage_app.ui.editor.table.column import Column
from stowage_app.ui.editor.table.model import RecordModel
from stowage_app.ui.editor.workspace import Workspace

_DIGITS = re.compile(r"\d+")


class ContainerModel(RecordModel):
    columns = COLUMNS
    part = Part.CONTAINER
    noun = "container"
    invitation = "New box…"

    def __init__(self, workspace: Workspace) -> None:
        self.sort_column: Column | None = None
        self.descending = False
        self.filter_text = ""
        super().__init__(workspace)

    def records(self) -> Sequence[Container]:
        return self.voyage.containers

    def updated(self, changes: Mapping[int, Container]) -> Voyage:
        return update_containers(self.voyage, changes)

    def extended(self, fields: Mapping[str, Any]) -> Voyage:
        """The new box has the type and the ports of the one above it, and no weight until it is given one."""
        above = self.records()[self.rows[-1]] if self.rows else None
        return add_containers(self.voyage, [replace(next_box(self.voyage, above), **fields)])

    def name_of(self, row: int) -> str:
        return self.records()[row].id.strip() or super().name_of(row)

    def swatch(self, row: int, column: Column) -> QColor | None:
        pod = self.records()[row].discharge
        return port_colour(pod) if column is POD and pod in self.voyage.calls else None

    def sorted_rows(self) -> list[int]:
        """Every row, whatever the filter."""
        boxes = self.records()
        if self.sort_column is None:
            return list(range(len(boxes)))
        keys = list(map(_sort_key(self.sort_column), boxes))
        return sorted(range(len(boxes)), key=keys.__getitem__, reverse=self.descending)

    def arranged_rows(self) -> list[int]:
        rows, words = self.sorted_rows(), self.filter_text.casefold().split()
        if not words:
            return rows
        texts = _search_texts(self.voyage)
        for word in words:
            rows = [row for row in rows if word in texts[row]]
        return rows


def _sort_key(column: Column) -> Callable[[Container], Any]:
    """Ports sort in the order of the route, and A9 comes before A10."""
    value = attrgetter(column.field)
    if column not in (ID, TYPE, NOTE):
        return value
    return lambda box: _DIGITS.sub(lambda digits: digits[0].zfill(20), value(box).casefold())


def _search_texts(voyage: Voyage) -> list[str]:
    """What the filter looks through: `pod:hkhkg` finds that port as a POD alone."""
    calls = {call for box in voyage.containers for call in (box.load, box.discharge)}
    names = {call: pol_text(voyage, call).replace(" ", "") for call in calls}
    towns = {call: voyage.port(call).name if call in voyage.calls else "" for call in calls}
    weights = {kg: str(tonnes(kg)) for kg in {box.weight_kg for box in voyage.containers}}
    return [
        f"{box.id} {weights[box.weight_kg]} pol:{names[box.load]} pod:{names[box.discharge]} "
        f"{towns[box.load]} {towns[box.discharge]} {'reefer' * box.reefer} {box.type} {box.note}".casefold()
        for box in voyage.containers
    ]
