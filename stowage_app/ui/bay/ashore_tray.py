"""The boxes that the plan leaves ashore or has no slot for yet, each with the reason, to drag on board."""

from collections import Counter
from functools import cache

from PySide6.QtCore import QSize, Qt, QTimer, Signal
from PySide6.QtGui import QDragEnterEvent, QDropEvent, QIcon, QPixmap, QWheelEvent
from PySide6.QtWidgets import QFrame, QHBoxLayout, QListWidget, QListWidgetItem

from stowage_app.drawing.port_colours import port_colour
from stowage_app.model.errors import StowageError
from stowage_app.model.plan_edits.faults import plan_faults
from stowage_app.model.plan_edits.picking import take_off
from stowage_app.model.rolling import reasons_ashore
from stowage_app.model.units import format_weight
from stowage_app.model.voyage import Container, pol_text
from stowage_app.ui.document import Document
from stowage_app.ui.editor.containers.trips import describe_boxes
from stowage_app.ui.editor.controls import tool_button
from stowage_app.ui.editor.dragging import dragged_boxes, run_drag
from stowage_app.ui.editor.table.model import plain_tip
from stowage_app.ui.editor.workspace import carry_out
from stowage_app.ui.file_places import accept_as_copy
from stowage_app.ui.look.widgets import label
from stowage_app.ui.selection import pack_rows

_MOST_SHOWN = 200
_NO_SLOT = "no slot yet"
_SWATCH = QSize(14, 12)
_ID = Qt.ItemDataRole.UserRole
# The reasons take a while on a large ship, and a drop should not wait for them.
_REASONS_AFTER_MS = 150


class AshoreTray(QFrame):
    picked = Signal(list)
    """Ids to carry by the keyboard."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.reasons: dict[str, str] = {}
        self.setProperty("role", "card")
        self.setAcceptDrops(True)
        self.heading, self.list = label(role="heading"), _Chips(document)
        self._explain_soon = QTimer(self, singleShot=True, interval=_REASONS_AFTER_MS)
        self._explain_soon.timeout.connect(self._explain)
        row = QHBoxLayout(self)
        row.setContentsMargins(10, 0, 4, 0)
        row.setSpacing(2)
        row.addWidget(self.heading)
        row.addSpacing(6)
        row.addWidget(self.list, 1)
        row.addWidget(tool_button("chevron-left", "Earlier boxes", lambda: self.list.page(-1)))
        row.addWidget(tool_button("chevron-right", "More boxes", lambda: self.list.page(1)))
        row.addWidget(
            tool_button("playlist-check", "Select them all", lambda: document.selection.select(self.reasons))
        )
        self.list.itemActivated.connect(lambda: self.picked.emit(self.list.selected_ids()))
        document.changed.connect(self._refresh)
        self.hide()
        QTimer.singleShot(0, self, self._refresh)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if event.source() is not self.list and self._dragged(event):
            accept_as_copy(event)

    def dropEvent(self, event: QDropEvent) -> None:
        accept_as_copy(event)
        try:
            carry_out(self._document, take_off(self._document.file, self._dragged(event)))
        except StowageError as error:
            self._document.notice.emit(str(error))

    def _dragged(self, event: QDropEvent) -> list[str]:
        boxes = self._document.voyage.containers
        return [
            boxes[row].id for row in dragged_boxes(event, len(boxes)) if boxes[row].id not in self.reasons
        ]

    def _refresh(self) -> None:
        file = self._document.file
        plan = file.plan or file.draft
        rolled = [box for box in plan.rolled if box in file.voyage.by_id] if plan else []
        waiting = dict.fromkeys(plan_faults(file).unplaced, _NO_SLOT)
        self._show(waiting | {box: self.reasons.get(box, "") for box in rolled if box not in waiting})
        if rolled:
            self._explain_soon.start()

    def _explain(self) -> None:
        if plan := self._document.shown_plan:
            found = reasons_ashore(self._document.shown_voyage, plan)
            self._show(
                {box: old if old == _NO_SLOT else found.get(box, "") for box, old in self.reasons.items()}
            )

    def _show(self, reasons: dict[str, str]) -> None:
        self.reasons = reasons
        self.setVisible(bool(reasons) and self.parentWidget() is not None)
        counts = Counter(filter(None, reasons.values())).most_common()
        waiting = dict(counts).get(_NO_SLOT, 0)
        parts = ((waiting, "to stow"), (len(reasons) - waiting, "ashore"))
        self.heading.setText(", ".join(f"{count:,} {state}" for count, state in parts if count))
        self.heading.setToolTip("\n".join(f"{count:,}: {reason}" for reason, count in counts))
        scrolled, known = self.list.horizontalScrollBar().value(), self._document.voyage.by_id
        self.list.clear()
        for box, reason in list(reasons.items())[:_MOST_SHOWN]:
            self.list.addItem(self._chip(known[box], reason))
        if (more := len(reasons) - _MOST_SHOWN) > 0:
            QListWidgetItem(f"and {more:,} more", self.list).setFlags(Qt.ItemFlag.NoItemFlags)
        self.list.doItemsLayout()
        self.list.horizontalScrollBar().setValue(scrolled)

    def _chip(self, box: Container, reason: str) -> QListWidgetItem:
        voyage = self._document.voyage
        kind = f"{box.type or f'{voyage.length_of(box)} ft'} {format_weight(box.weight_kg)}"
        said = kind if reason == _NO_SLOT else reason
        chip = QListWidgetItem(_swatch(box.discharge), ": ".join(filter(None, (box.id, said))))
        trip = f"{pol_text(voyage, box.load)} → {voyage.call_label(box.discharge)}"
        chip.setToolTip(plain_tip(f"{kind}, {trip}. Drag it into a slot, or press Enter.") or "")
        chip.setData(_ID, box.id)
        return chip


class _Chips(QListWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.setAccessibleName("Boxes ashore")
        self.setStyleSheet("QListWidget { border: none; background: transparent } ::item { padding: 0 6px }")
        self.setFlow(self.Flow.LeftToRight)
        self.setSelectionMode(self.SelectionMode.ExtendedSelection)
        self.setDragEnabled(True)
        self.setIconSize(_SWATCH)
        self.setHorizontalScrollMode(self.ScrollMode.ScrollPerPixel)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setFixedHeight(self.fontMetrics().lineSpacing() + 8)
        self.itemClicked.connect(lambda: document.selection.select(self.selected_ids()))

    def selected_ids(self) -> list[str]:
        return [item.data(_ID) for item in self.selectedItems()]

    def page(self, pages: float) -> None:
        bar = self.horizontalScrollBar()
        bar.setValue(bar.value() + round(pages * 0.8 * self.width()))

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.page(-(event.angleDelta().x() + event.angleDelta().y()) / 360)

    def startDrag(self, actions: Qt.DropAction) -> None:
        voyage, ids = self._document.voyage, set(self.selected_ids())
        rows = [row for row, box in enumerate(voyage.containers) if box.id in ids]
        run_drag(self, pack_rows(rows), describe_boxes(voyage, rows))


@cache
def _swatch(pod: int) -> QIcon:
    patch = QPixmap(_SWATCH)
    patch.fill(port_colour(pod))
    swatch = QIcon(patch)
    swatch.addPixmap(patch, QIcon.Mode.Selected)
    return swatch
