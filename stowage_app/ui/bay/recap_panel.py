"""The recap: boxes, TEU and tonnes by port, each opening into its sizes and types."""

from collections import defaultdict
from collections.abc import Sequence
from enum import StrEnum

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPixmap
from PySide6.QtWidgets import QHeaderView, QTreeWidget, QTreeWidgetItem

from stowage_app.drawing.palette import port_hex
from stowage_app.model.recap import Totals, recap, size_name, totals
from stowage_app.model.units import count_of
from stowage_app.model.voyage import ON_ARRIVAL, Container, pol_text
from stowage_app.ui.bay.call_panel import CallPanel
from stowage_app.ui.bay.stage import Stage
from stowage_app.ui.look.widgets import Choice, label

_SWATCH = 10


class Cargo(StrEnum):
    ABOARD = "On board"
    LOADED = "Loaded here"
    DISCHARGED = "Discharged here"
    BOOKED = "The whole voyage"


class RecapPanel(CallPanel):
    def __init__(self, stage: Stage) -> None:
        super().__init__(stage)
        self.cargo = Choice()
        self.cargo.setAccessibleName("Which cargo")
        self.cargo.addItems(list(Cargo))
        self.cargo.currentIndexChanged.connect(lambda _: self.fill(stage.playback.call))
        self.title, self.special = label(role="heading", wrap=True), label(role="muted", wrap=True)
        self.tree = QTreeWidget(columnCount=4)
        self.tree.setAccessibleName("Recap")
        self.tree.setIndentation(9)
        self.tree.setStyleSheet("QTreeView::item { padding: 3px 0 }")
        self.tree.setSelectionMode(QTreeWidget.SelectionMode.NoSelection)
        header = self.tree.header()
        header.setStretchLastSection(False)
        header.setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        header.setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.column.setContentsMargins(4, 8, 4, 4)
        for part in (self.cargo, self.title, self.special):
            self.column.addWidget(part)
        self.column.addWidget(self.tree, 1)

    def fill(self, call: int) -> None:
        voyage, cargo = self.stage.voyage, Cargo(self.cargo.currentText())
        title, boxes = self._chosen(cargo, call)
        self.title.setText(title)
        whole = totals(voyage, boxes)
        counts = {"dangerous": whole.dangerous, "over-size": whole.oversize, "empty": whole.empties}
        special = [
            count_of(whole.reefers, "reefer"),
            *(f"{count:,} {kind}" for kind, count in counts.items() if count),
        ]
        self.special.setText(", ".join(special))
        by_pol, ports = cargo is Cargo.DISCHARGED, defaultdict(list)
        for box in boxes:
            ports[box.load if by_pol else box.discharge].append(box)
        self.tree.clear()
        self.tree.setHeaderItem(_item("POL" if by_pol else "POD", "Boxes", "TEU", "t"))
        for port in sorted(ports):
            swatch = QPixmap(_SWATCH, _SWATCH)
            swatch.fill(QColor(port_hex(port)))
            self._add_group(pol_text(voyage, port), ports[port]).setIcon(0, swatch)
        total, bold = self._add_group("Total", boxes), self.tree.font()
        bold.setBold(True)
        for column in range(self.tree.columnCount()):
            total.setFont(column, bold)
        total.setExpanded(True)

    def _chosen(self, cargo: Cargo, call: int) -> tuple[str, Sequence[Container]]:
        """Boxes left ashore count only for the whole voyage."""
        voyage, rolled, here = self.stage.voyage, set(self.stage.timeline.rolled), max(call, 1)
        sailing, port = [box for box in voyage.containers if box.id not in rolled], voyage.call_label(here)
        match cargo:
            case Cargo.ABOARD:
                when = "arrival at" if call == ON_ARRIVAL else "leaving"
                return f"On {when} {port}", [box for box in sailing if box.aboard_leaving(call)]
            case Cargo.LOADED:
                return f"Loaded at {port}", [box for box in sailing if box.load == here]
            case Cargo.DISCHARGED:
                return f"Discharged at {port}", [box for box in sailing if box.discharge == here]
            case Cargo.BOOKED:
                return (
                    f"All cargo{f', with {len(rolled):,} left ashore' if rolled else ''}",
                    voyage.containers,
                )

    def _add_group(self, name: str, boxes: Sequence[Container]) -> QTreeWidgetItem:
        voyage = self.stage.voyage
        group = _item(name, *_figures(totals(voyage, boxes)))
        kinds = recap(
            voyage, boxes, lambda box: f"{size_name(voyage, box).replace(' ', '')} {box.type}".strip()
        )
        group.addChildren([_item(kind, *_figures(kinds[kind])) for kind in sorted(kinds)])
        self.tree.addTopLevelItem(group)
        return group


def _figures(cargo: Totals) -> tuple[str, str, str]:
    return f"{cargo.boxes:,}", f"{cargo.teu:,}", f"{cargo.weight_kg / 1000:,.0f}"


def _item(*texts: str) -> QTreeWidgetItem:
    item = QTreeWidgetItem(list(texts))
    for column in range(1, len(texts)):
        item.setTextAlignment(column, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
    return item
