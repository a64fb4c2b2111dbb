"""The weight of each row: VGM, else gross, else cargo plus tare."""

from collections import Counter
from collections.abc import Iterator
from statistics import median

from stowage_app.files.lists.choices import Choices
from stowage_app.files.lists.fields import WEIGHT_FIELDS, Field
from stowage_app.files.lists.numbers import UNIT_WORDS, Figure, Unit, parse_figure
from stowage_app.files.lists.plugs import is_empty
from stowage_app.files.lists.remarks import Level, Remark, Setting, name_rows, quoted
from stowage_app.files.lists.table import Table
from stowage_app.files.lists.text_keys import is_blank, key_of
from stowage_app.model.limits import MAX_BOX_KG
from stowage_app.model.units import count_of, format_weight

IMPOSSIBLE = "no box weighs"
_LIGHTEST_KG, _HEAVIEST_KG = 100, 100_000
_PENDING = frozenset(("tba", "tbc", "tbd", "pending"))

Weight = int | str
"""Kilograms, or what is wrong."""


class Weights:
    def __init__(self, table: Table, choices: Choices) -> None:
        self._table, self._layout, self._chosen_unit = table, table.layout, choices.weight_unit
        self.remarks: list[Remark] = []
        self._units: dict[Field, str] = {}
        self._columns = {
            named: self._column(named) for named in WEIGHT_FIELDS if named in self._layout.columns
        }
        self._empty = list(map(is_empty, table.cells(Field.STATUS)))
        self._typed = table.typed(Field.WEIGHT)
        self._used: Counter[tuple[Field, ...]] = Counter()
        self._weight_has_tare = self._empties_weigh_their_tare()

    def of_row(self, index: int, boxes: int, counted: bool) -> Weight:
        """`boxes` is how many share the row's figure. Only rows that are `counted` are reported on."""
        if index in self._typed:
            return _typed_weight(self._typed[index])
        parts = self._parts(index)
        kilograms = 0
        for named in parts:
            part = self._columns[named][index]
            if isinstance(part, str):
                return part
            kilograms += part
        if not kilograms:
            return "no weight"
        self._used[parts] += counted
        kilograms = round(kilograms / boxes)
        if _LIGHTEST_KG < kilograms < _HEAVIEST_KG or (self._layout.exact and 0 < kilograms <= MAX_BOX_KG):
            return kilograms
        cell = self._table.rows[index][self._layout.columns[parts[0]]]
        return f"the weight {quoted(cell)} reads as {format_weight(kilograms)}, which {IMPOSSIBLE}"

    def _parts(self, index: int) -> tuple[Field, ...]:
        given = [named for named, column in self._columns.items() if column[index]]
        if not given:
            return ()
        if given[0] in (Field.VGM, Field.GROSS) or Field.TARE not in given:
            return (given[0],)
        if Field.WEIGHT in given and self._weight_has_tare:
            return (Field.WEIGHT,)
        if len(given) > 1:
            return given[-2], Field.TARE
        return () if self._empty[index] is False else (Field.TARE,)

    def _empties_weigh_their_tare(self) -> bool:
        """If so, a column called just 'Weight' is the whole box and not its cargo."""
        if Field.WEIGHT not in self._columns or Field.TARE not in self._columns:
            return False
        rows = zip(self._empty, self._columns[Field.WEIGHT], self._columns[Field.TARE], strict=True)
        empties = [weight == tare for empty, weight, tare in rows if empty and tare]
        return bool(empties) and all(empties)

    def _column(self, named: Field) -> list[Weight]:
        cells = self._table.cells(named)
        figures = {cell: parse_figure(cell) for cell in set(cells)}
        unit = self._unit(
            named, [figure for cell in _sample(cells) if (figure := figures[cell]) and figure.value]
        )
        row_units = self._table.cells(Field.UNIT)
        units = {text: UNIT_WORDS.get(key_of(text), unit) for text in set(row_units)}
        if set(units.values()) != {unit} and cells:
            self._units[named] = "in the unit that each row gives"
            return [
                _weight(cell, figures[cell], units[text]) for cell, text in zip(cells, row_units, strict=True)
            ]
        weights = {cell: _weight(cell, figure, unit) for cell, figure in figures.items()}
        return [weights[cell] for cell in cells]

    def _unit(self, named: Field, figures: list[Figure]) -> Unit:
        column = self._layout.columns[named]
        bare = [figure for figure in figures if not figure.unit]
        if stated := self._chosen_unit or self._layout.title(column).unit:
            self._units[named] = f"in {stated.label}"
            return stated
        if not bare:
            self._units[named] = "in the unit that each cell gives"
            return figures[0].unit or Unit.KG if figures else Unit.KG
        # '27,310' is the same weight in kilograms and in tonnes, so it tells nothing.
        telling = [figure.value for figure in bare if not figure.either_way or figure.value >= 100]
        middle = median(telling) if telling else 1000
        unit = Unit.TONNE if middle < 100 else Unit.KG
        self._units[named] = f"in {unit.label}, to judge by their size"
        if 100 <= middle < 1000 and named is not Field.CARGO and Field.UNIT not in self._layout.columns:
            text = f"The weights in {self._layout.name(column)} are about {middle:.0f}: kilograms or tonnes?"
            self.remarks.append(Remark(Level.QUESTION, text, Setting.UNIT))
        return unit

    def _gross_under_tare(self) -> Iterator[Remark]:
        if self._used[Field.GROSS,] and Field.TARE in self._columns:
            pairs = zip(
                self._table.numbers, self._columns[Field.GROSS], self._columns[Field.TARE], strict=True
            )
            rows = [
                row
                for row, gross, tare in pairs
                if isinstance(gross, int) and isinstance(tare, int) and 0 < gross < tare
            ]
            if rows:
                name = self._layout.name(self._layout.columns[Field.GROSS])
                text = f"{name} is under the tare in {name_rows(rows)}, so it may be the cargo weight."
                yield Remark(Level.WARNING, text, Setting.COLUMNS)

    def report(self) -> list[Remark]:
        """Which columns gave the weights of the rows read so far."""
        remarks = [*self.remarks, *self._gross_under_tare()]
        for parts, rows in (+self._used).most_common():
            names = " plus ".join(self._layout.name(self._layout.columns[named]) for named in parts)
            text = f"Weights of {count_of(rows, 'row')}: {names}, {self._units[parts[0]]}."
            if parts == (Field.CARGO,):
                remarks.append(Remark(Level.WARNING, f"{text} That is the cargo alone: no tare is given."))
            elif parts == (Field.TARE,):
                remarks.append(
                    Remark(Level.NOTE, f"{text} With no other weight, the tare stands for an empty box.")
                )
            else:
                remarks.append(Remark(Level.NOTE, text))
        return remarks


def _sample(cells: list[str]) -> list[str]:
    filled = [cell for cell in cells if cell and cell != "0"]
    return filled[:: len(filled) // 1000 + 1]


def _weight(cell: str, figure: Figure | None, unit: Unit) -> Weight:
    if figure:
        return figure.kilograms(figure.unit or unit)
    if is_blank(cell) or cell.lower() in _PENDING:
        return 0
    negative = cell[0] in "-−" and parse_figure(cell[1:])
    return f"the weight {quoted(cell)} is {'negative' if negative else 'not a number'}"


def _typed_weight(text: str) -> Weight:
    figure = parse_figure(text)
    weight = _weight(text, figure, Unit.TONNE if figure and figure.value < 100 else Unit.KG)
    if isinstance(weight, int) and not _LIGHTEST_KG < weight < _HEAVIEST_KG:
        return f"{IMPOSSIBLE} {format_weight(weight)}"
    return weight
