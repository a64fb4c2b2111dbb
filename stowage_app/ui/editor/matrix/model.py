"""The boxes grouped by POL (down) and POD (across), with totals in the last line and column."""

from collections import defaultdict

from PySide6.QtCore import QAbstractTableModel, Qt

from stowage_app.model.voyage import ON_ARRIVAL, pol_text
from stowage_app.model.voyage_edits.route import NO_POD
from stowage_app.ui.editor.containers.columns import pol_calls
from stowage_app.ui.editor.containers.trips import describe_boxes
from stowage_app.ui.editor.table.model import plain_tip
from stowage_app.ui.editor.workspace import Workspace
from stowage_app.ui.item_types import NO_PARENT, Index, Role

Trip = tuple[int | None, int | None]
"""A POL and a POD. None stands for any: a total."""


class MatrixModel(QAbstractTableModel):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._workspace = workspace
        self.voyage = workspace.voyage
        self.pols: list[int | None] = []
        self.pods: list[int | None] = []
        self.fullest = 1
        self._rows: dict[Trip, list[int]] = {}

    def recount(self) -> None:
        self.beginResetModel()
        self.voyage = voyage = self._workspace.voyage
        rows: defaultdict[Trip, list[int]] = defaultdict(list)
        for row, box in enumerate(voyage.containers):
            for trip in ((box.load, box.discharge), (box.load, None), (None, box.discharge), (None, None)):
                rows[trip].append(row)
        self._rows = dict(rows)
        self.pols = [*sorted({*pol_calls(voyage), *(pol for pol, _ in rows if pol is not None)}), None]
        self.pods = [*sorted({*voyage.calls, *(pod for _, pod in rows if pod is not None)}), None]
        self.fullest = max((len(boxes) for trip, boxes in rows.items() if None not in trip), default=1)
        self.endResetModel()

    def trip(self, index: Index) -> Trip:
        return self.pols[index.row()], self.pods[index.column()]

    def boxes(self, index: Index) -> list[int]:
        return self._rows.get(self.trip(index), []) if index.isValid() else []

    def is_possible(self, index: Index) -> bool:
        """Whether the cell is a trip that a box can make."""
        pol, pod = self.trip(index)
        return index.isValid() and pol is not None and pod in self.voyage.calls and pol < (pod or 0)

    def rowCount(self, parent: Index = NO_PARENT) -> int:
        return 0 if parent.isValid() else len(self.pols)

    def columnCount(self, parent: Index = NO_PARENT) -> int:
        return 0 if parent.isValid() else len(self.pods)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> object:
        if role != Role.DisplayRole:
            return None
        across = orientation == Qt.Orientation.Horizontal
        call = (self.pods if across else self.pols)[section]
        if call is None:
            return "Total"
        return "No POD" if across and call == NO_POD else pol_text(self.voyage, call).replace(" (", "\n(")

    def data(self, index: Index, role: int = Role.DisplayRole) -> object:
        boxes = self.boxes(index)
        if not boxes or role not in (Role.DisplayRole, Role.ToolTipRole):
            return None
        cargo, (pol, pod) = describe_boxes(self.voyage, boxes), self.trip(index)
        if role == Role.DisplayRole:
            return cargo
        if pol is not None:
            cargo += " on board on arrival" if pol == ON_ARRIVAL else f" from {self.voyage.call_label(pol)}"
        return plain_tip(f"{cargo} to {self.voyage.call_label(pod)}" if pod else cargo)
