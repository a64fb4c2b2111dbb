"""The plan on a whole screen, for a room: route, bay, caption and fee, in large type."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QCloseEvent, QFont, QKeyEvent
from PySide6.QtWidgets import QVBoxLayout, QWidget

from stowage_app.ui.bay.canvas import Canvas
from stowage_app.ui.bay.caption_strip import CaptionStrip
from stowage_app.ui.bay.keys import drive
from stowage_app.ui.bay.legend_strip import LegendStrip
from stowage_app.ui.bay.rotation_bar import RotationBar
from stowage_app.ui.bay.ship_bar import ShipBar
from stowage_app.ui.bay.stage import Stage
from stowage_app.ui.look.widgets import label

_HEIGHT_AT_NORMAL_SIZE = 560
_KEYS = (
    "Space play   ·   ← → move   ·   ↑ ↓ port   ·   R restows only: {}   ·   + − speed: {:g}×   ·   Esc leave"
)
_SHIP_KEYS = "1 2 3 ship, plan, bay   ·   [ ] bay   ·   "


class Presentation(QWidget):
    closed = Signal()

    def __init__(self, stage: Stage, parent: QWidget) -> None:
        super().__init__(
            parent, Qt.WindowType.Window, windowTitle="Stowage", focusPolicy=Qt.FocusPolicy.StrongFocus
        )
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setGeometry(parent.screen().geometry())
        self._stage = stage
        scale = max(self.height() / _HEIGHT_AT_NORMAL_SIZE, 1.2)
        self.caption = CaptionStrip(stage, scale)
        self._hint = label(role="muted")
        self._hint.setAlignment(Qt.AlignmentFlag.AlignCenter)
        font = QFont(self.font())
        font.setPixelSize(round(8.5 * scale))
        self._hint.setFont(font)
        column = QVBoxLayout(self)
        column.setContentsMargins(*(round(margin * scale) for margin in (10, 5, 10, 3)))
        column.setSpacing(round(4 * scale))
        column.addWidget(RotationBar(stage, scale * 0.85))
        ship_bar = ShipBar(stage, scale * 0.8)
        column.addWidget(ship_bar)
        column.addWidget(Canvas(stage), 1)
        self.legend = LegendStrip(stage)
        for part in (self.legend, self.caption):
            column.addWidget(part)
        ship_bar.refresh()
        column.addWidget(self._hint)
        stage.playback.state_changed.connect(self._show_keys)
        self._show_keys()
        self.setFocus()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Escape, Qt.Key.Key_F11):
            self.close()
        else:
            drive(self._stage, event)

    def closeEvent(self, event: QCloseEvent) -> None:
        self.closed.emit()

    def _show_keys(self) -> None:
        playback = self._stage.playback
        keys = _KEYS.format("on" if playback.restows_only else "off", playback.speed)
        self._hint.setText(_SHIP_KEYS * self._stage.is_ship + keys)
