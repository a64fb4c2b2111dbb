"""Sending boxes to other ports, which the table, the route and the matrix all do."""

from collections.abc import Sequence

from stowage_app.model.units import count_of, format_weight
from stowage_app.model.voyage import Voyage, pol_text
from stowage_app.model.voyage_edits.containers import change_containers
from stowage_app.ui.editor.workspace import Workspace

PORT_FIELDS = {"load": "POL", "discharge": "POD"}


def set_ports(workspace: Workspace, rows: Sequence[int], **calls: int) -> None:
    """`calls` gives `load`, `discharge` or both."""
    voyage = workspace.voyage
    ports = ", ".join(f"{PORT_FIELDS[field]} {pol_text(voyage, call)}" for field, call in calls.items())
    label = f"Set {ports} for {count_of(len(rows), 'box')}"
    workspace.apply(label, change_containers(voyage, rows, **calls))


def keeps_order(voyage: Voyage, rows: Sequence[int], field: str, call: int) -> bool:
    """Whether every box would still be loaded before it is discharged."""
    boxes = (voyage.containers[row] for row in rows)
    return all(call < box.discharge if field == "load" else box.load < call for box in boxes)


def describe_boxes(voyage: Voyage, rows: Sequence[int]) -> str:
    kg = sum(voyage.containers[row].weight_kg for row in rows)
    return f"{count_of(len(rows), 'box')}, {format_weight(kg)}"
