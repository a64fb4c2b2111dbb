"""The fields of a random voyage's recipe."""

from decimal import Decimal
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import (
    QDoubleSpinBox,
    QFormLayout,
    QGridLayout,
    QLineEdit,
    QSpinBox,
    QWidget,
)

from stowage_app.bench.recipe import Recipe, format_fees, parse_fees
from stowage_app.model import limits
from stowage_app.model.units import WEIGHT_PLACES, tonnes
from stowage_app.ui.look.widgets import label

_CAPTION_LETTERS = 20


class _Count(QSpinBox):
    """With `absent`, one step below `least` shows that text and stands for None."""

    def __init__(self, least: int, most: int, suffix: str = "", absent: str = "") -> None:
        super().__init__(minimum=least - bool(absent), maximum=most, suffix=suffix)
        self.setSpecialValueText(absent)

    def read(self) -> int | None:
        return None if self.specialValueText() and self.value() == self.minimum() else self.value()

    def write(self, count: int | None) -> None:
        self.setValue(self.minimum() if count is None else count)


class _Weight(QDoubleSpinBox):
    """Shows tonnes and holds kilograms. With `absent`, the lowest value shows that text and is None."""

    def __init__(self, least_kg: int, most_kg: int, absent: str = "") -> None:
        super().__init__(decimals=WEIGHT_PLACES, suffix=" t")
        self.setSpecialValueText(absent)
        self.setRange(float(tonnes(least_kg)), float(tonnes(most_kg)))

    def textFromValue(self, value: float) -> str:
        return super().textFromValue(value).rstrip("0").rstrip(self.locale().decimalPoint())

    def read(self) -> int | None:
        if self.specialValueText() and self.value() == self.minimum():
            return None
        return round(Decimal(self.value()).scaleb(WEIGHT_PLACES))

    def write(self, kg: int | None) -> None:
        self.setValue(self.minimum() if kg is None else float(tonnes(kg)))


class RecipeForm(QWidget):
    edited = Signal()

    def __init__(self) -> None:
        super().__init__()
        most_legs, most_kg = limits.MAX_CALLS - 1, limits.MAX_BOX_KG
        self.fees = QLineEdit(placeholderText="Random, or one for each port: 30, 15, 49.5")
        self.fields: dict[str, _Count | _Weight] = {}
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setHorizontalSpacing(28)
        self._grid.setVerticalSpacing(14)

        self._begin_group("Route", 0, 0)
        self._add("ports", "&Ports", _Count(2, limits.MAX_CALLS))
        self._add("shortest_trip", "S&hortest trip (legs)", _Count(1, most_legs))
        self._add("longest_trip", "L&ongest trip (legs)", _Count(1, most_legs, absent="Any"))
        self._begin_group("Bay", 0, 1)
        self._add("stacks", "&Stacks", _Count(1, limits.MAX_STACKS))
        self._add("tiers", "&Tiers", _Count(1, limits.MAX_TIERS))
        self._add("stack_limit_kg", "Stac&k weight limit", _Weight(0, most_kg, absent="No limit"))
        self._begin_group("Cargo", 1, 0)
        self._add("fill_percent", "&Fill", _Count(1, 100, " %"))
        self._add("boxes", "&Boxes", _Count(1, limits.MAX_CONTAINERS, absent="Up to the fill"))
        self._add("seed", "See&d", _Count(0, 999_999_999))
        self._begin_group("Weights", 1, 1)
        self._add("lightest_kg", "&Lightest box", _Weight(1, most_kg))
        self._add("heaviest_kg", "Hea&viest box", _Weight(1, most_kg))
        self._add("weight_step_kg", "&In steps of", _Weight(1, most_kg))
        self._add("weight_tolerance_kg", "Order toler&ance", _Weight(-1000, most_kg, absent="No order"))
        self._begin_group("", 2, 0, columns=2)
        self._add_row("Restow f&ees", self.fees)
        self.fees.textChanged.connect(self.edited)

    def recipe(self) -> Recipe:
        """Raises `StowageError` while the fields contradict each other."""
        values: dict[str, Any] = {name: field.read() for name, field in self.fields.items()}
        return Recipe(**values, fees_cents=parse_fees(self.fees.text()))

    def show_recipe(self, recipe: Recipe) -> None:
        for name, field in self.fields.items():
            field.write(getattr(recipe, name))
        self.fees.setText(format_fees(recipe.fees_cents))

    def _begin_group(self, heading: str, row: int, column: int, columns: int = 1) -> None:
        self._group = QFormLayout()
        self._group.setVerticalSpacing(6)
        self._group.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        if heading:
            self._group.addRow(label(heading, "heading"))
        self._grid.addLayout(self._group, row, column, 1, columns, Qt.AlignmentFlag.AlignTop)
        self._grid.setColumnStretch(column, 1)

    def _add(self, name: str, caption: str, field: _Count | _Weight) -> None:
        self.fields[name] = field
        self._add_row(caption, field)
        field.valueChanged.connect(self.edited)

    def _add_row(self, caption: str, field: QWidget) -> None:
        """Captions share one width, so that the groups line up."""
        text = label(caption)
        text.setBuddy(field)
        text.setMinimumWidth(self.fontMetrics().averageCharWidth() * _CAPTION_LETTERS)
        text.setMinimumHeight(field.sizeHint().height())
        self._group.addRow(text, field)
