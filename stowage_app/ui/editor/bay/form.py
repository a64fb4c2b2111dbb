"""The fields of the Bay panel."""

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QGridLayout, QLineEdit, QSizePolicy, QWidget

from stowage_app.model.slots import FIRST_DECK_TIER, FIRST_HOLD_TIER, is_on_deck
from stowage_app.model.voyage_edits.bay import change_bay, change_rules
from stowage_app.ui.editor.bay import settings
from stowage_app.ui.editor.bay.stacks import LIMIT, PLUGS, TIERS
from stowage_app.ui.editor.controls import MessageLine
from stowage_app.ui.editor.fields import Binding, Setting, Stepper
from stowage_app.ui.editor.workspace import Workspace
from stowage_app.ui.look.widgets import Choice, label

_LENGTHS = (20, 40)
_FIRST_TIERS = (FIRST_HOLD_TIER, FIRST_DECK_TIER)
_FIELD_PADDING = 13


class BayForm(QObject):
    previewed = Signal(object)

    def __init__(self, workspace: Workspace, messages: MessageLine, parent: QObject) -> None:
        super().__init__(parent)
        self._workspace, self._messages = workspace, messages
        self.fields: dict[str, QWidget] = {}
        """By caption."""
        self._order = _choice("Heavy below", "Any order")
        self._length = _choice(*(f"{feet} ft" for feet in _LENGTHS))
        self._level = _choice("Hold", "Deck")
        self._tolerance = self._bound(QLineEdit(), settings.TOLERANCE)
        self._order.activated.connect(self._set_order)
        self._length.activated.connect(self._set_length)
        self._level.activated.connect(self._set_level)
        workspace.changed.connect(self._show)
        self._show()

    def all_stacks(self) -> QGridLayout:
        tiers = settings.for_all_stacks(TIERS, "Change the tiers of all stacks")
        limit = settings.for_all_stacks(LIMIT, "Change the limit of all stacks")
        plugs = settings.for_all_stacks(PLUGS, "Change the plugs of all stacks")
        return self._captioned(
            (
                "Stacks",
                self._bound(Stepper(), settings.STACK_COUNT),
                "Added or removed on the starboard side",
            ),
            ("Tiers", self._bound(Stepper(), tiers), TIERS.tip),
            ("Limit (t)", self._bound(QLineEdit(), limit), LIMIT.tip),
            ("Plugs", self._bound(Stepper(), plugs), PLUGS.tip),
        )

    def rules(self) -> QGridLayout:
        moment = self._bound(QLineEdit(), settings.MOMENT)
        return self._captioned(
            ("Weight order", self._order, "Whether heavier boxes must go under lighter ones"),
            ("Tolerance (t)", self._tolerance, "How much heavier a box may be than any box beneath it"),
            ("Moment (t·m)", moment, "The largest heeling moment on leaving a call; empty for no limit"),
        )

    def particulars(self) -> list[QGridLayout]:
        place = self._captioned(
            ("Bay number", self._bound(Stepper(), settings.NUMBER), "The first two digits of a slot"),
            ("Hold or deck", self._level, "Tiers count from 02 in a hold and from 82 on deck"),
            ("First tier", self._bound(QLineEdit(), settings.FIRST_TIER), "The number of the lowest tier"),
        )
        size = self._captioned(
            ("Box length", self._length, "Every box in a bay has this length"),
            (
                "Row pitch (m)",
                self._bound(QLineEdit(), settings.ROW_PITCH),
                "The distance between stack centres",
            ),
        )
        return [place, size]

    def _bound(self, field: QLineEdit | Stepper, setting: Setting) -> QWidget:
        Binding(field, setting, self._workspace, self._messages).previewed.connect(self.previewed)
        return field

    def _captioned(self, *fields: tuple[str, QWidget, str]) -> QGridLayout:
        grid = QGridLayout()
        grid.setVerticalSpacing(2)
        for place, (caption, field, tip) in enumerate(fields):
            self.fields[caption] = field
            field.setAccessibleName(caption)
            field.setToolTip(tip)
            field.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
            field.setFixedHeight(field.fontMetrics().height() + _FIELD_PADDING)
            grid.addWidget(label(caption, "muted"), 0, place)
            grid.addWidget(field, 1, place)
            grid.setColumnStretch(place, 1)
        return grid

    def _show(self) -> None:
        voyage = self._workspace.voyage
        unordered = voyage.rules.weight_tolerance_kg is None
        self._order.setCurrentIndex(int(unordered))
        self._tolerance.setEnabled(not unordered)
        self._length.setCurrentIndex(_LENGTHS.index(voyage.bay.length))
        self._level.setCurrentIndex(int(is_on_deck(voyage.bay)))

    def _set_order(self, unordered: int) -> None:
        voyage = self._workspace.voyage
        tolerance = None if unordered else voyage.rules.weight_tolerance_kg or 0
        self._workspace.apply("Change the weight order", change_rules(voyage, weight_tolerance_kg=tolerance))

    def _set_length(self, choice: int) -> None:
        self._workspace.apply(
            "Change the box length", change_bay(self._workspace.voyage, length=_LENGTHS[choice])
        )

    def _set_level(self, choice: int) -> None:
        voyage = change_bay(self._workspace.voyage, first_tier=_FIRST_TIERS[choice])
        self._workspace.apply("Change hold or deck", voyage)


def _choice(*texts: str) -> Choice:
    choice = Choice()
    choice.addItems(texts)
    return choice
