"""The bar over a ship's picture: the choice of view, and the profile that picks a bay."""

from functools import partial

from PySide6.QtCore import QEvent, QPoint, QPointF, QRectF, Qt, QTimer
from PySide6.QtGui import (
    QColor,
    QDragEnterEvent,
    QDragLeaveEvent,
    QDragMoveEvent,
    QHelpEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QPen,
    QWheelEvent,
)
from PySide6.QtWidgets import (
    QFrame,
    QHBoxLayout,
    QSizePolicy,
    QStackedLayout,
    QToolButton,
    QToolTip,
    QVBoxLayout,
    QWidget,
)

from stowage_app.drawing.profile import Profile
from stowage_app.drawing.section import section_of
from stowage_app.drawing.ship_scene import ProfileScene
from stowage_app.drawing.text import LEFT, draw_text, fitting_size, text_width
from stowage_app.model.slots import End
from stowage_app.ui.bay.stage import Scale, Stage
from stowage_app.ui.bay.tooltips import bay_tooltip
from stowage_app.ui.bay.wording import call_figures
from stowage_app.ui.file_places import accept_as_copy
from stowage_app.ui.look.themes import current_theme
from stowage_app.ui.look.widgets import label, set_role
from stowage_app.ui.selection import BOXES_MIME_TYPE

_HEIGHT = 62
_REST_MS = 250
_CATCH_UP_MS = 150
_SCALES = {Scale.SHIP: "Ship", Scale.PLAN: "Plan", Scale.BAY: "Bay"}
_SCALE_TIPS = {
    Scale.SHIP: "The ship from starboard, with its cranes (1)",
    Scale.PLAN: "The general plan: every bay on one screen (2)",
    Scale.BAY: "One bay, move by move (3)",
}
_ENDS = {End.FORE: "Fore", None: "Both", End.AFT: "Aft"}
_HINTS = {
    Scale.SHIP: "Click a bay to open it",
    Scale.PLAN: "Double-click opens a bay",
    Scale.BAY: "This bay has one end",
}


class ShipBar(QWidget):
    """Hidden for a lone bay. The profile gives way to the call's figures while the ship itself is on show."""

    def __init__(self, stage: Stage, size: float = 1) -> None:
        super().__init__()
        self._stage = stage
        self.profile, self.figures = ProfileStrip(stage), CallFigures(stage, size)
        self.scales = {
            s: _button(text, _SCALE_TIPS[s], partial(stage.set_scale, s)) for s, text in _SCALES.items()
        }
        self.ends = {
            end: _button(text, "Which ends of the bay to show", partial(stage.show_end, end))
            for end, text in _ENDS.items()
        }
        self._hint = label(role="muted")
        self._hint.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._hint.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self._hint.setStyleSheet("font-size: 11px")
        self._ends = _switch(list(self.ends.values()))
        choices = QVBoxLayout()
        choices.setSpacing(2)
        for part in (_switch(list(self.scales.values())), self._ends, self._hint):
            choices.addWidget(part, 1)
        self._right = QStackedLayout()
        self._right.addWidget(self.profile)
        self._right.addWidget(self.figures)
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.addLayout(choices)
        row.addLayout(self._right, 1)
        self.setFixedHeight(round(_HEIGHT * size))
        for signal in (stage.reloaded, stage.refocused):
            signal.connect(self.refresh)

    def refresh(self) -> None:
        stage = self._stage
        self.setVisible(stage.is_ship)
        for scale, button in self.scales.items():
            button.setChecked(scale is stage.scale)
            set_role(button, "primary" if scale is stage.scale else "")
        for end, button in self.ends.items():
            button.setChecked(end is stage.end)
        has_ends = stage.scale is Scale.BAY and section_of(stage.voyage.layout, stage.bay).has_two_ends
        self._ends.setVisible(has_ends)
        self._hint.setVisible(not has_ends)
        self._hint.setText(_HINTS[stage.scale])
        self._right.setCurrentWidget(self.figures if stage.scale is Scale.SHIP else self.profile)


def _button(text: str, tip: str, choose: partial[None]) -> QToolButton:
    button = QToolButton()
    button.setToolTip(tip)
    button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    button.setText(text)
    button.setCheckable(True)
    button.setAutoExclusive(True)
    button.setMinimumWidth(46)
    button.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Ignored)
    button.clicked.connect(lambda: choose())
    return button


def _switch(buttons: list[QToolButton]) -> QFrame:
    frame = QFrame()
    set_role(frame, "card")
    row = QHBoxLayout(frame)
    row.setContentsMargins(1, 1, 1, 1)
    row.setSpacing(0)
    for button in buttons:
        row.addWidget(button)
    return frame


class ProfileStrip(QWidget):
    """A click opens a bay, and so does resting on it with boxes in hand."""

    def __init__(self, stage: Stage) -> None:
        super().__init__(acceptDrops=True, accessibleName="Profile")
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self._stage = stage
        self._scene: ProfileScene | None = None
        self._painted: tuple[object, ...] = ()
        self._resting_on: int | None = None
        self._rest = QTimer(self, singleShot=True, interval=_REST_MS)
        self._rest.timeout.connect(self._open_rested_bay)
        for signal in (stage.reloaded, stage.restyled, stage.refocused, stage.playback.state_changed):
            signal.connect(self.update)
        # So small a picture need not follow every frame of a playing plan.
        self._catch_up = QTimer(self, singleShot=True, interval=_CATCH_UP_MS)
        self._catch_up.timeout.connect(self.update)
        stage.playback.moved.connect(self._follow)

    @property
    def picture(self) -> Profile:
        return self._current_scene().profile

    def drag_to(self, on_screen: QPoint) -> None:
        point = self.mapFromGlobal(on_screen)
        self._rest_on(
            self.picture.bay_at(QPointF(point)) if self.isVisible() and self.rect().contains(point) else None
        )

    def paintEvent(self, event: QPaintEvent) -> None:
        scene, stage = self._current_scene(), self._stage
        with QPainter(self) as painter:
            scene.paint(painter, stage.frame())
            if stage.scale is Scale.BAY and stage.bay < len(scene.profile.bays):
                painter.setRenderHint(QPainter.RenderHint.Antialiasing)
                accent = QColor(scene.style.theme.accent)
                painter.setPen(QPen(accent, 2))
                accent.setAlpha(40)
                painter.setBrush(accent)
                painter.drawRoundedRect(
                    scene.profile.column(stage.bay) & QRectF(self.rect()).adjusted(1, 1, -1, -1), 3, 3
                )

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if (bay := self.picture.bay_at(event.position())) is not None:
            self._stage.open_bay(bay)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self.mousePressEvent(event)

    def wheelEvent(self, event: QWheelEvent) -> None:
        if turn := event.angleDelta().y():
            self._stage.show_bay(self._stage.bay + (-1 if turn > 0 else 1))

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            bay = self.picture.bay_at(QPointF(event.pos()))
            QToolTip.showText(event.globalPos(), "" if bay is None else bay_tooltip(self._stage, bay), self)
            return True
        return super().event(event)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if event.mimeData().hasFormat(BOXES_MIME_TYPE):
            accept_as_copy(event)

    def dragMoveEvent(self, event: QDragMoveEvent) -> None:
        self._rest_on(self.picture.bay_at(event.position()))
        event.ignore()

    def dragLeaveEvent(self, event: QDragLeaveEvent) -> None:
        self._rest_on(None)

    def _follow(self) -> None:
        if not self._catch_up.isActive():
            self._catch_up.start()

    def _rest_on(self, bay: int | None) -> None:
        if bay != self._resting_on:
            self._resting_on = bay
            self._rest.start()

    def _open_rested_bay(self) -> None:
        if self._resting_on is not None:
            self._stage.open_bay(self._resting_on)

    def _current_scene(self) -> ProfileScene:
        voyage, style, ratio = self._stage.frame().voyage, self._stage.style, self.devicePixelRatioF()
        key = (voyage.layout, self.size(), style, ratio)
        if self._scene is None or key != self._painted:
            profile = Profile(voyage.layout, QRectF(self.rect()), max(self.height() / 7.5, 8))
            self._scene = ProfileScene(profile, style, None, ratio)
        self._painted = key
        return self._scene


class CallFigures(QWidget):
    """The call on show in a few large figures."""

    def __init__(self, stage: Stage, size: float) -> None:
        super().__init__(accessibleName="Figures of the call")
        self._stage, self._size = stage, size
        self._figures: list[tuple[str, str, str]] = []
        self._counted: object = None
        for signal in (stage.reloaded, stage.playback.state_changed):
            signal.connect(self.update)

    @property
    def figures(self) -> list[tuple[str, str, str]]:
        """Each one's heading, value and small print."""
        if (wanted := (self._stage.frames, self._stage.playback.call)) != self._counted:
            self._counted, self._figures = wanted, call_figures(self._stage)
        return self._figures

    def paintEvent(self, event: QPaintEvent) -> None:
        theme, size, card = current_theme(), self._size, QRectF(self.rect()).adjusted(0.5, 0.5, -0.5, -0.5)
        needs = [
            max(
                text_width(heading, 11 * size),
                text_width(value, 19 * size, True),
                text_width(note, 11 * size),
            )
            + 18 * size
            for heading, value, note in self.figures
        ]
        while len(needs) > 1 and sum(needs) > card.width():
            needs.pop()
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(QPen(QColor(theme.border), 1))
            painter.setBrush(QColor(theme.surface))
            painter.drawRoundedRect(card, 8, 8)
            left, spare = card.left(), (card.width() - sum(needs)) / max(len(needs), 1)
            for need, (heading, value, note) in zip(needs, self.figures, strict=False):
                if left > card.left():
                    painter.fillRect(
                        QRectF(round(left), 9 * size, 1, card.height() - 17 * size), QColor(theme.border)
                    )
                line = QRectF(left + 10 * size, 4 * size, need + spare - 12 * size, 16 * size)
                draw_text(painter, line, heading, 11 * size, theme.muted, align=LEFT)
                large = fitting_size(value, line.width(), 19 * size, True)
                draw_text(painter, line.translated(0, 19 * size), value, large, theme.text, True, LEFT)
                draw_text(painter, line.translated(0, 38 * size), note, 11 * size, theme.muted, align=LEFT)
                left += need + spare
