"""One column of weights, and its unit."""

from statistics import median_high

from stowage_app.files.lists.fields import Field
from stowage_app.files.lists.numbers import UNIT_WORDS, Figure, Unit, parse_figure
from stowage_app.files.lists.remarks import Level, Remark, Setting, name_rows, quoted
from stowage_app.files.lists.table import Table
from stowage_app.files.lists.text_keys import is_blank, key_of

_PENDING = frozenset(("tba", "tbc", "tbd", "pending"))
_BOX_KG = range(1_800, 36_001)

Weight = int | str
"""Kilograms, or what is wrong."""


class WeightColumn:
    def __init__(self, table: Table, named: Field, chosen_unit: Unit | None) -> None:
        self._table, self._named, self._cells = table, named, table.cells(named)
        self._figures = {cell: parse_figure(cell) for cell in set(self._cells)}
        column = table.layout.columns[named]
        self.name = table.layout.name(column)
        self.remarks: list[Remark] = []
        stated = chosen_unit or table.layout.title(column).unit
        unit, self.unit_text = (stated, f"in {stated.label}") if stated else self._judge_unit()
        self.weights = self._read(unit)
        if not stated and named is not Field.CARGO and Field.UNIT not in table.layout.columns:
            self._read_strays(Unit.KG if unit is Unit.TONNE else Unit.TONNE)

    def _judge_unit(self) -> tuple[Unit, str]:
        filled = [cell for cell in self._cells if cell and cell != "0"]
        sample = map(self._figures.get, filled[:: len(filled) // 1000 + 1])
        figures = [figure for figure in sample if figure and figure.value]
        bare = [figure for figure in figures if not figure.unit]
        if not bare:
            return (figures[0].unit if figures else None) or Unit.KG, "in the unit that each cell gives"
        # '27,310' is the same weight in kilograms and in tonnes, so it tells nothing.
        telling = [figure.value for figure in bare if not figure.either_way or figure.value >= 100]
        middle = median_high(telling) if telling else 1000
        if (
            100 <= middle < 1000
            and self._named is not Field.CARGO
            and Field.UNIT not in self._table.layout.columns
        ):
            text = f"The weights in {self.name} are about {middle:.0f}: kilograms or tonnes?"
            self.remarks.append(Remark(Level.QUESTION, text, Setting.UNIT))
        unit = Unit.TONNE if middle < 100 else Unit.KG
        return unit, f"in {unit.label}, to judge by their size"

    def _read(self, unit: Unit) -> list[Weight]:
        row_units = self._table.cells(Field.UNIT)
        units = {text: UNIT_WORDS.get(key_of(text), unit) for text in set(row_units)}
        if set(units.values()) - {unit}:
            self.unit_text = "in the unit that each row gives"
            rows = zip(self._cells, row_units, strict=True)
            return [weight_of(cell, self._figures[cell], units[text]) for cell, text in rows]
        weights = {cell: weight_of(cell, figure, unit) for cell, figure in self._figures.items()}
        return [weights[cell] for cell in self._cells]

    def _read_strays(self, other: Unit) -> None:
        """Lists pasted together may mix kilograms and tonnes. One stray figure is more likely a slip."""
        if Field.COUNT in self._table.layout.columns:
            return
        strays = {
            index: kilograms
            for index, weight in enumerate(self.weights)
            if isinstance(weight, int) and not 100 < weight < 100_000
            if (figure := self._figures[self._cells[index]]) and not figure.unit
            if (kilograms := figure.kilograms(other)) in _BOX_KG
        }
        if len(strays) > 1:
            self.weights = [strays.get(index, weight) for index, weight in enumerate(self.weights)]
            rows = name_rows([self._table.numbers[index] for index in strays])
            text = f"{self.name} mixes units: {rows} are read in {other.label}, to judge by their size."
            self.remarks.append(Remark(Level.WARNING, text[0].upper() + text[1:], Setting.UNIT))


def weight_of(cell: str, figure: Figure | None, unit: Unit) -> Weight:
    if figure:
        return figure.kilograms(figure.unit or unit)
    if is_blank(cell) or cell.lower() in _PENDING:
        return 0
    negative = cell[0] in "-−" and parse_figure(cell[1:])
    return f"the weight {quoted(cell)} is {'negative' if negative else 'not a number'}"
