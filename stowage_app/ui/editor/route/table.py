"""The table of calls. Calls are dragged within it, and boxes are dropped on it."""

from PySide6.QtCore import QMimeData, QPoint, QRect, QRectF, Qt
from PySide6.QtGui import QColor, QDropEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QStyle, QStyledItemDelegate, QStyleOptionViewItem, QWidget

from stowage_app.ui.editor.containers.trips import PORT_FIELDS, set_ports
from stowage_app.ui.editor.controls import MessageLine
from stowage_app.ui.editor.dragging import dragged_boxes
from stowage_app.ui.editor.route.model import FILL, NAME, RouteModel
from stowage_app.ui.editor.table.drag_view import DragView
from stowage_app.ui.editor.workspace import Workspace
from stowage_app.ui.item_types import Index
from stowage_app.ui.look.themes import current_theme

_CALLS_MIME_TYPE = "application/x-stowage-calls"


class RouteTable(DragView):
    def __init__(self, workspace: Workspace, messages: MessageLine) -> None:
        route = RouteModel(workspace)
        super().__init__(route, messages)
        self._workspace = workspace
        self.setAccessibleName("Route")
        self.when_empty = "No calls yet. Click Add call."
        self.horizontalHeader().setSectionsClickable(False)
        self._fill_bar = _FillBar(route, self)
        route.modelReset.connect(self._arrange)
        self._arrange()

    def pack(self, rows: list[int]) -> tuple[QMimeData, str]:
        data = QMimeData()
        data.setData(_CALLS_MIME_TYPE, bytes(rows))
        return data, ", ".join(self._workspace.voyage.call_label(row + 1) for row in rows)

    def takes(self, event: QDropEvent) -> bool:
        return super().takes(event) or bool(self._boxes(event))

    def dropEvent(self, event: QDropEvent) -> None:
        super().dropEvent(event)
        at, boxes = event.position().toPoint(), self._boxes(event)
        for field, zone in self._zones(at).items():
            if boxes and zone.contains(at):
                event.accept()
                set_ports(self._workspace, boxes, **{field: self.rowAt(at.y()) + 1})

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self.hover is None or self.carried:
            return
        theme, port = current_theme(), self._workspace.voyage.call_label(self.rowAt(self.hover.y()) + 1)
        with QPainter(self.viewport()) as painter:
            for field, zone in self._zones(self.hover).items():
                aimed = zone.contains(self.hover)
                painter.fillRect(zone, QColor(theme.accent if aimed else theme.selection))
                painter.setPen(QColor(theme.on_accent if aimed else theme.text))
                painter.drawText(zone, Qt.AlignmentFlag.AlignCenter, f"{PORT_FIELDS[field]} {port}")

    def _arrange(self) -> None:
        """A ship's further fees leave the ports' names no room to stretch into."""
        header, lone = self.horizontalHeader(), self._workspace.voyage.ship is None
        for place, column in enumerate(self.records.columns):
            stretches = column is NAME and lone
            header.setSectionResizeMode(
                place, header.ResizeMode.Stretch if stretches else header.ResizeMode.Interactive
            )
            self.setItemDelegateForColumn(place, self._fill_bar if column is FILL else None)  # type: ignore[arg-type]
        header.setStretchLastSection(not lone)

    def _boxes(self, event: QDropEvent) -> list[int]:
        return dragged_boxes(event, len(self._workspace.voyage.containers))

    def _zones(self, at: QPoint) -> dict[str, QRect]:
        """The halves of the call under `at`: the left one loads there, the right one discharges."""
        line, half = self.rowAt(at.y()), (self.viewport().width() + 1) // 2
        if line < 0:
            return {}
        left = QRect(0, self.rowViewportPosition(line), half, self.rowHeight(line))
        return {"load": left, "discharge": left.translated(half, 0)}


class _FillBar(QStyledItemDelegate):
    def __init__(self, route: RouteModel, parent: QWidget) -> None:
        super().__init__(parent)
        self._route = route

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        theme, leg = current_theme(), self._route.leg(index.row())
        if option.state & QStyle.StateFlag.State_Selected:
            painter.fillRect(option.rect, QColor(theme.selection))
        if leg is None:
            return
        over, (used, room) = bool(self._route.problem(index)), self._route.fill(leg)
        cell = QRectF(option.rect).adjusted(6, 0, -6, -3)
        track = QRectF(cell.left(), cell.bottom() - 3, cell.width(), 4)
        painter.save()
        painter.fillRect(track, QColor(theme.border))
        track.setWidth(track.width() * min(used / max(room, 1), 1))
        painter.fillRect(track, QColor(theme.danger if over else theme.accent))
        painter.setPen(QColor(theme.danger if over else theme.text))
        share = f"{used} / {room}" if self._route.voyage.ship is None else f"{used / max(room, 1):.0%}"
        text = f"{'! ' * over}{share}"
        painter.drawText(cell.adjusted(-6, 0, 6, -2), Qt.AlignmentFlag.AlignCenter, text)
        painter.restore()
