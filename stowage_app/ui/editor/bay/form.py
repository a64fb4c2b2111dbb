"""The fields of the Bay or Ship panel."""

from collections.abc import Callable

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QCheckBox, QGridLayout, QLineEdit, QSizePolicy, QWidget

from stowage_app.model.ship import LOWEST_DECK_TIER
from stowage_app.model.slots import FIRST_DECK_TIER, FIRST_HOLD_TIER
from stowage_app.model.voyage_edits.bay import change_bay, change_rules
from stowage_app.model.voyage_edits.ship import change_ship_bay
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

    def __init__(
        self, workspace: Workspace, messages: MessageLine, bay: Callable[[], int], parent: QObject
    ) -> None:
        """`bay` gives the index of the bay on show."""
        super().__init__(parent)
        self._workspace, self._messages, self._bay = workspace, messages, bay
        self._bindings: list[Binding] = []
        self.fields: dict[str, QWidget] = {}
        """By caption."""
        self._order = _choice("Heavy below", "Any order")
        self._length = _choice(*(f"{feet} ft" for feet in _LENGTHS))
        self._level = _choice("Hold", "Deck")
        self._tolerance = self._bound(QLineEdit(), settings.TOLERANCE)
        self._order.activated.connect(self._set_order)
        self._length.activated.connect(self._set_length)
        self._level.activated.connect(self._set_level)
        self._apart = _choice("Adjacent", "Apart")
        self._apart.activated.connect(self._set_apart)
        self._trust = QCheckBox("Accept the cargo on board as it stands")
        self._trust.setToolTip("A box that is not lifted after arrival is excused the rules of its stack")
        self._trust.clicked.connect(self._set_trust)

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

    def ship_bay(self) -> QGridLayout:
        number = settings.for_ship_bay(self._bay, "number", "the bay's number")
        section = settings.for_ship_bay(self._bay, "section", "the hull section")
        return self._captioned(
            ("Number", self._bound(QLineEdit(), number), "Even for a bay with two ends, odd for 20 ft only"),
            ("Bay before", self._apart, "Apart: the deckhouse lies between, so cranes can work both"),
            ("Hull section", self._bound(QLineEdit(), section), "The hull section that bears it, from 1"),
        )

    def ship_rules(self) -> tuple[QGridLayout, QWidget]:
        deck, roll, ballast = (
            self._bound(QLineEdit(), setting)
            for setting in (settings.DECK_TOLERANCE, settings.ROLL_FEE, settings.BALLAST_FEE)
        )
        grid = self._captioned(
            ("On deck (t)", deck, "The weight tolerance on deck: empty for the same, “any” for any order"),
            ("Roll fee", roll, "The price of leaving a box ashore; empty if every box must go"),
            ("Ballast fee", ballast, "The price of carrying a tonne of ballast out of a call"),
        )
        return grid, self._trust

    def ship(self) -> QGridLayout:
        name = settings.for_ship("name", "Rename the ship")
        call_sign = settings.for_ship("call_sign", "Change the call sign")
        grid = self._captioned(
            ("Name", self._bound(QLineEdit(), name), "The ship's name"),
            ("Call sign", self._bound(QLineEdit(), call_sign), "Goes out in BAPLIE and MOVINS"),
        )
        grid.setColumnStretch(0, 2)
        return grid

    def _bound(self, field: QLineEdit | Stepper, setting: Setting) -> QWidget:
        self._bindings.append(Binding(field, setting, self._workspace, self._messages))
        self._bindings[-1].previewed.connect(self.previewed)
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

    def show_values(self) -> None:
        voyage = self._workspace.voyage
        unordered = voyage.rules.weight_tolerance_kg is None
        self._order.setCurrentIndex(int(unordered))
        self._tolerance.setEnabled(not unordered)
        self._length.setCurrentIndex(_LENGTHS.index(voyage.bay.length))
        self._level.setCurrentIndex(int(voyage.bay.first_tier >= LOWEST_DECK_TIER))
        self._trust.setChecked(voyage.rules.trust_arrival)
        self._apart.setCurrentIndex(sum(bay.apart for bay in voyage.layout.ship.bays[self._bay() :][:1]))
        for binding in self._bindings:
            binding.show_value()

    def _set_order(self, unordered: int) -> None:
        voyage = self._workspace.voyage
        tolerance = None if unordered else voyage.rules.weight_tolerance_kg or 0
        self._workspace.apply("Change the weight order", change_rules(voyage, weight_tolerance_kg=tolerance))

    def _set_trust(self, trusted: bool) -> None:
        voyage = change_rules(self._workspace.voyage, trust_arrival=trusted)
        self._workspace.apply(f"{'Accept' if trusted else 'Check'} the cargo on board", voyage)

    def _set_apart(self, apart: int) -> None:
        voyage = change_ship_bay(self._workspace.voyage, self._bay(), apart=bool(apart))
        self._workspace.apply("Change which bays are neighbours", voyage)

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
