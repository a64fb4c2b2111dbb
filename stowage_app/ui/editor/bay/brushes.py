"""The brushes that paint a ship's bay, and the row of buttons that chooses one."""

from collections.abc import Callable
from contextlib import suppress
from enum import StrEnum

from PySide6.QtCore import Signal
from PySide6.QtWidgets import (
    QButtonGroup,
    QHBoxLayout,
    QLineEdit,
    QSizePolicy,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from stowage_app.model.errors import StowageError
from stowage_app.model.ship import ShipBay, ShipStack
from stowage_app.model.voyage_edits import painting
from stowage_app.model.voyage_edits.painting import Area
from stowage_app.ui.editor.bay.shape import Cell
from stowage_app.ui.editor.bay.stacks import LIMITS
from stowage_app.ui.editor.workspace import Workspace
from stowage_app.ui.look.widgets import Choice, label


class Brush(StrEnum):
    SELECT = "Select"
    SLOTS = "Slots"
    PLUGS = "Plugs"
    LONG = "45 ft"
    COVER = "Cover"
    LIMIT = "Limit"


_HINTS = {
    Brush.SELECT: "Click a stack, or drag its top or bottom.",
    Brush.SLOTS: "Drag to add slots; start on a slot to remove.",
    Brush.PLUGS: "Start on a plug to remove.",
    Brush.LONG: "Drag over the lowest 45 ft tier; again to remove.",
    Brush.COVER: "Drag across its rows. No name: no cover.",
    Brush.LIMIT: "Drag over stacks.",
}


class Brushes(QWidget):
    changed = Signal()

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace, self.brush = workspace, Brush.SELECT
        self.buttons = {brush: self._button(brush) for brush in Brush}
        group = QButtonGroup(self)
        self.plugs, self.limit = Choice(), Choice()
        self.plugs.addItems(["1 a tier", "2 a tier"])
        self.limit.addItems([column.title for column in LIMITS])
        self.cover, self.value = (
            QLineEdit("A"),
            QLineEdit(placeholderText="none"),
        )
        self.cover.setFixedWidth(50)
        self.value.setFixedWidth(80)
        self._hint = label(role="muted")
        self._hint.setMinimumWidth(1)
        self._options: dict[QWidget, tuple[Brush, str]] = {
            self.plugs: (Brush.PLUGS, "Plugs a tier"),
            self.cover: (Brush.COVER, "The cover's name"),
            self.limit: (Brush.LIMIT, "The limit to paint"),
            self.value: (Brush.LIMIT, "The value to paint. The stacks that have it are lit"),
        }
        tools, options, layout = QHBoxLayout(), QHBoxLayout(), QVBoxLayout(self)
        for button in self.buttons.values():
            group.addButton(button)
            tools.addWidget(button, 1)
        for option, (_, name) in self._options.items():
            option.setAccessibleName(name)
            option.setToolTip(name)
            options.addWidget(option)
        options.addWidget(self._hint, 1)
        options.addStrut(self.limit.sizeHint().height())
        tools.setSpacing(2)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(3)
        layout.addLayout(tools)
        layout.addLayout(options)
        for signal in (self.cover.textChanged, self.value.textChanged, self.limit.activated):
            signal.connect(lambda: self.changed.emit())
        self.choose(Brush.SELECT)

    def choose(self, brush: Brush) -> None:
        self.brush = brush
        self.buttons[brush].setChecked(True)
        self._hint.setText(_HINTS[brush])
        for option, (owner, _) in self._options.items():
            option.setVisible(owner is brush)
        self.changed.emit()

    def stroke(self, bay: ShipBay, start: Cell, area: Area) -> ShipBay:
        """Starting on what the brush paints takes that away. A bad value raises `StowageError`."""

        def starts_on(has: Callable[[ShipStack, int], object]) -> bool:
            stacks = (s for s in bay.stacks if s.row == start.row and start.tier in painting.tier_numbers(s))
            return any(has(stack, (start.tier - stack.first_tier) // 2) for stack in stacks)

        match self.brush:
            case Brush.SLOTS:
                return (painting.remove_slots if starts_on(lambda *_: True) else painting.add_slots)(
                    bay, area
                )
            case Brush.PLUGS:
                plugs = self.plugs.currentIndex() + 1
                there = starts_on(lambda stack, tier: stack.plugs_at(tier) == plugs)
                return painting.set_plugs(bay, area, 0 if there else plugs)
            case Brush.LONG:
                return painting.set_45_ft(bay, area, not starts_on(ShipStack.takes_45_at))
            case Brush.COVER:
                return painting.set_cover(bay, area, self.cover.text().strip())
            case Brush.LIMIT:
                return painting.set_limits(bay, area, **{self._limit_field(): self._limit_value()})
        return bay

    def preview(self, bay: ShipBay, start: Cell, area: Area) -> ShipBay:
        with suppress(StowageError):
            return self.stroke(bay, start, area)
        return bay

    def has_value(self, stack: ShipStack) -> bool:
        """Whether the stack has already what the brush would give it."""
        if self.brush is Brush.COVER:
            return self.cover.text().strip() in stack.covers
        with suppress(StowageError):
            return self.brush is Brush.LIMIT and getattr(stack, self._limit_field()) == self._limit_value()
        return False

    def take_value(self, stack: ShipStack) -> None:
        self.value.setText(LIMITS[self.limit.currentIndex()].text(self._workspace.voyage, stack))

    def _limit_field(self) -> str:
        return LIMITS[self.limit.currentIndex()].field

    def _limit_value(self) -> object:
        read = LIMITS[self.limit.currentIndex()].read
        return read and read(self._workspace.voyage, self.value.text())

    def _button(self, brush: Brush) -> QToolButton:
        button = QToolButton()
        button.setCheckable(True)
        button.setText(brush)
        button.setToolTip(_HINTS[brush])
        button.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        button.clicked.connect(lambda: self.choose(brush))
        return button
