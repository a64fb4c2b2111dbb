"""The ports as targets for dragged boxes, shown under the table while a drag lasts."""

from collections.abc import Iterable, Sequence

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import (
    QColor,
    QDragEnterEvent,
    QDragLeaveEvent,
    QDragMoveEvent,
    QDropEvent,
    QPainter,
    QPaintEvent,
    QPen,
)
from PySide6.QtWidgets import QFrame, QGridLayout, QVBoxLayout, QWidget

from stowage_app.drawing.port_colours import ink_on, port_colour
from stowage_app.model.voyage import ON_ARRIVAL, ON_BOARD, pol_text
from stowage_app.ui.editor.containers.columns import pol_calls
from stowage_app.ui.editor.containers.trips import keeps_order, set_ports
from stowage_app.ui.editor.dragging import dragged_boxes
from stowage_app.ui.editor.workspace import Workspace
from stowage_app.ui.look.themes import current_theme
from stowage_app.ui.look.widgets import label


class PortChip(QWidget):
    """Drawn as an outline where the drop would put a POD before its POL."""

    def __init__(self, workspace: Workspace, field: str, call: int, fitting: bool) -> None:
        super().__init__()
        self.field, self.call = field, call
        self._workspace, self._fitting, self._hovered = workspace, fitting, False
        self.setAcceptDrops(True)
        self.setFixedHeight(self.fontMetrics().height() + 12)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        self.dragMoveEvent(event)

    def dragMoveEvent(self, event: QDragMoveEvent) -> None:
        event.setAccepted(bool(self._rows(event)))
        self._hover(event.isAccepted())

    def dragLeaveEvent(self, event: QDragLeaveEvent) -> None:
        self._hover(False)

    def dropEvent(self, event: QDropEvent) -> None:
        event.accept()
        set_ports(self._workspace, self._rows(event), **{self.field: self.call})

    def paintEvent(self, event: QPaintEvent) -> None:
        theme = current_theme()
        colour = QColor(theme.muted) if self.call == ON_ARRIVAL else port_colour(self.call)
        text = pol_text(self._workspace.voyage, self.call).replace("(call ", "(")
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(QPen(QColor(theme.text), 3) if self._hovered else QPen(colour, 1))
            painter.setBrush(colour if self._fitting else QColor(theme.surface))
            painter.drawRoundedRect(QRectF(self.rect()).adjusted(1.5, 1.5, -1.5, -1.5), 5, 5)
            painter.setPen(ink_on(colour) if self._fitting else QColor(theme.muted))
            text = self.fontMetrics().elidedText(text, Qt.TextElideMode.ElideMiddle, self.width() - 4)
            painter.drawText(self.rect(), Qt.AlignmentFlag.AlignCenter, text)

    def _rows(self, event: QDropEvent) -> list[int]:
        return dragged_boxes(event, len(self._workspace.voyage.containers))

    def _hover(self, hovered: bool) -> None:
        self._hovered = hovered
        self.update()


class PortTray(QFrame):
    def __init__(self, workspace: Workspace, rows: Sequence[int], width: int) -> None:
        super().__init__()
        self.setProperty("role", "card")
        self._workspace, self._rows = workspace, rows
        self._across = max(width // (self.fontMetrics().horizontalAdvance(ON_BOARD) + 8), 1)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(6, 6, 6, 6)
        layout.setSpacing(3)
        layout.addWidget(label("Drop on a port to load there (POL)", "heading"))
        layout.addLayout(self._chips("load", pol_calls(workspace.voyage)))
        layout.addWidget(label("or to discharge there (POD)", "heading"))
        layout.addLayout(self._chips("discharge", workspace.voyage.calls))

    def _chips(self, field: str, calls: Iterable[int]) -> QGridLayout:
        grid = QGridLayout()
        grid.setSpacing(1)
        for place, call in enumerate(calls):
            fitting = keeps_order(self._workspace.voyage, self._rows, field, call)
            grid.addWidget(PortChip(self._workspace, field, call, fitting), *divmod(place, self._across))
        return grid
