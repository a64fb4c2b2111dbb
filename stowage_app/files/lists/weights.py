"""The weight of each row: VGM, else gross, else cargo plus tare."""

from collections import Counter
from collections.abc import Iterator
from statistics import median

from stowage_app.files.lists.choices import Choices
from stowage_app.files.lists.fields import WEIGHT_FIELDS, Field
from stowage_app.files.lists.numbers import Unit, parse_figure
from stowage_app.files.lists.plugs import is_empty
from stowage_app.files.lists.remarks import Level, Remark, Setting, name_rows, quoted
from stowage_app.files.lists.table import Table
from stowage_app.files.lists.weight_column import Weight, WeightColumn, weight_of
from stowage_app.model.limits import MAX_BOX_KG
from stowage_app.model.units import count_of, format_weight

IMPOSSIBLE = "no box weighs"
_LIGHTEST_KG, _HEAVIEST_KG = 100, 100_000
_LEAST_TARE_KG = 1_500


class Weights:
    def __init__(self, table: Table, choices: Choices) -> None:
        self._table, self._layout = table, table.layout
        listed = (named for named in WEIGHT_FIELDS if named in self._layout.columns)
        self._columns = {named: WeightColumn(table, named, choices.weight_unit) for named in listed}
        self._empty = list(map(is_empty, table.cells(Field.STATUS)))
        self._typed = table.typed(Field.WEIGHT)
        self._used: Counter[tuple[Field, ...]] = Counter()
        self._weight_has_tare = self._weight_is_whole()

    def of_row(self, index: int, boxes: int, counted: bool) -> Weight:
        """`boxes` is how many share the row's figure. Only rows that are `counted` are reported on."""
        if index in self._typed:
            return _typed_weight(self._typed[index])
        parts = self._parts(index)
        kilograms = 0
        for named in parts:
            part = self._columns[named].weights[index]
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
        given = [named for named, column in self._columns.items() if column.weights[index]]
        if not given:
            return ()
        if given[0] in (Field.VGM, Field.GROSS) or Field.TARE not in given:
            return (given[0],)
        if Field.WEIGHT in given and self._weight_has_tare:
            return (Field.WEIGHT,)
        if len(given) > 1:
            return given[-2], Field.TARE
        return () if self._empty[index] is False else (Field.TARE,)

    def _figures(self, *fields: Field) -> list[tuple[int, ...]]:
        """The row's number and its kilograms in each field, for the rows that give them all."""
        if not self._columns.keys() >= set(fields):
            return []
        rows = zip(self._table.numbers, *(self._columns[named].weights for named in fields), strict=True)
        return [row for row in rows if all(isinstance(figure, int) and figure for figure in row)]

    def _shortfalls(self) -> list[int]:
        """How far a column called just 'Weight' is under the whole box's weight, where a row gives both."""
        for whole in ((Field.VGM,), (Field.GROSS,), (Field.CARGO, Field.TARE)):
            if rows := self._figures(Field.WEIGHT, *whole):
                return [sum(parts) - weight for _, weight, *parts in rows]
        return []

    def _weight_is_whole(self) -> bool:
        """Whether the list shows that a column called just 'Weight' includes the tare."""
        if Field.WEIGHT not in self._columns or Field.TARE not in self._columns:
            return False
        if shortfalls := self._shortfalls():
            return median(shortfalls) < _LEAST_TARE_KG
        weights, tares = self._columns[Field.WEIGHT].weights, self._columns[Field.TARE].weights
        rows = zip(self._empty, weights, tares, strict=True)
        empties = [weight == tare for empty, weight, tare in rows if empty and tare]
        return bool(empties) and all(empties)

    def _doubts(self) -> Iterator[str]:
        rows = [row for row, gross, tare in self._figures(Field.GROSS, Field.TARE) if gross < tare]
        if self._used[Field.GROSS,] and rows:
            name = self._columns[Field.GROSS].name
            yield f"{name} is under the tare in {name_rows(rows)}, so it may be the cargo weight."
        if self._used[Field.WEIGHT,] and median(self._shortfalls() or [0]) >= _LEAST_TARE_KG:
            name = self._columns[Field.WEIGHT].name
            yield f"{name} seems to be the cargo alone, and some rows give no other weight and no tare."

    def report(self) -> list[Remark]:
        """Which columns gave the weights of the rows read so far."""
        remarks = [remark for column in self._columns.values() for remark in column.remarks]
        remarks += [Remark(Level.WARNING, text, Setting.COLUMNS) for text in self._doubts()]
        for parts, rows in (+self._used).most_common():
            names = " plus ".join(self._columns[named].name for named in parts)
            text = f"Weights of {count_of(rows, 'row')}: {names}, {self._columns[parts[0]].unit_text}."
            if parts == (Field.CARGO,):
                remarks.append(Remark(Level.WARNING, f"{text} That is the cargo alone: no tare is given."))
            elif parts == (Field.TARE,):
                remarks.append(
                    Remark(Level.NOTE, f"{text} With no other weight, the tare stands for an empty box.")
                )
            else:
                remarks.append(Remark(Level.NOTE, text))
        return remarks


def _typed_weight(text: str) -> Weight:
    figure = parse_figure(text)
    weight = weight_of(text, figure, Unit.TONNE if figure and figure.value < 100 else Unit.KG)
    if isinstance(weight, int) and not _LIGHTEST_KG < weight < _HEAVIEST_KG:
        return f"{IMPOSSIBLE} {format_weight(weight)}"
    return weight
