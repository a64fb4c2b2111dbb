"""The weight of each row: VGM, else gross, else cargo plus tare."""

import re
from collections import Counter
from collections.abc import Iterator
from statistics import median, median_high

from stowage_app.files.lists.cells import (
    UNIT_WORDS,
    Figure,
    Unit,
    folded,
    is_blank,
    parse_figure,
    unit_of,
    with_plain_units,
)
from stowage_app.files.lists.choices import (
    Choices,
    Level,
    Remark,
    Setting,
    listed,
    name_rows,
    quoted,
    sentence,
)
from stowage_app.files.lists.fields import WEIGHT_FIELDS, Field
from stowage_app.files.lists.table import ListTable
from stowage_app.model.limits import MAX_BOX_KG
from stowage_app.model.units import count_of, format_weight

_PENDING = frozenset(("tba", "tbc", "tbd", "pending"))
BOX_KG = range(1_800, 36_001)
_STRANGE_UNIT = re.compile(r"\b(cwt|kn|quintals?|qtl|dt|klbs?|kips?|oz|grams?)\b|(\b|x)100? ?(kg|lb)|000 ?lb")
_UNIT_NOTE = re.compile(
    r"^(?!.*(?:total|\bkg|max))(?:.*(?:weights?|\bunits?|\bvgm|\buom|单位))[^0-9]{0,24}?(?<![a-z])"
    r"(lbs?|pounds|shortton|longton|磅)(?![a-z])"
)
_HEAVIEST_LB = 80_000

Weight = int | str
"""Kilograms, or what is wrong."""


class WeightColumn:
    """One column of weights, and its unit."""

    def __init__(self, table: ListTable, named: Field, column: int, chosen_unit: Unit | None) -> None:
        self._table, self._named, self._cells = table, named, table.column(column)
        self._figures = {cell: parse_figure(cell) for cell in set(self._cells)}
        self.name = table.layout.name(column)
        self.remarks: list[Remark] = []
        titled = chosen_unit or table.layout.title(column).unit
        stated = titled or _unit_in_a_note(table)
        source = "" if titled else ", as a note on the sheet says"
        unit, self.unit_text = (stated, f"in {stated.label}{source}") if stated else self._judge_unit()
        if not chosen_unit and _STRANGE_UNIT.search(folded(table.layout.text(column))):
            text = f"The unit of {self.name} is not one that is known. Convert it to kilograms or tonnes."
            self.remarks.append(Remark(Level.QUESTION, text, Setting.UNIT))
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
        if 3 * sum(BOX_KG.stop < value < _HEAVIEST_LB for value in telling if middle >= 100) > len(bare) > 2:
            text = (
                f"Many weights in {self.name} are over 36,000. They are read as kilograms, but may be pounds."
            )
            self.remarks.append(Remark(Level.WARNING, text, Setting.UNIT))
        unit = Unit.TONNE if middle < 100 else Unit.KG
        return unit, f"in {unit.label}, to judge by their size"

    def _read(self, unit: Unit) -> list[Weight]:
        row_units = self._table.cells(Field.UNIT)
        units = {text: unit_of(text) or unit for text in set(row_units)}
        if strange := sorted(quoted(text) for text in units if not (is_blank(text) or unit_of(text))):
            text = f"The unit {listed(strange)} is not understood; those weights are read in {unit.label}."
            self.remarks.append(Remark(Level.WARNING, text, Setting.UNIT))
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
            if (kilograms := figure.kilograms(other)) in BOX_KG
        }
        if len(strays) > 1:
            self.weights = [strays.get(index, weight) for index, weight in enumerate(self.weights)]
            rows = name_rows([self._table.numbers[index] for index in strays])
            text = f"{self.name} mixes units: {rows} are read in {other.label}, to judge by their size."
            self.remarks.append(Remark(Level.WARNING, sentence(text), Setting.UNIT))


def _unit_in_a_note(table: ListTable) -> Unit | None:
    """'All weights in lbs'. Kilograms and tonnes need no note: their size tells them apart."""
    notes = (_UNIT_NOTE.search(with_plain_units(text)) for text in table.remarks_around())
    return next((UNIT_WORDS[note[1]] for note in notes if note), None)


def weight_of(cell: str, figure: Figure | None, unit: Unit) -> Weight:
    if figure:
        return figure.kilograms(figure.unit or unit)
    if is_blank(cell) or cell.lower() in _PENDING:
        return 0
    negative = cell[0] in "-−" and parse_figure(cell[1:])
    return f"the weight {quoted(cell)} is {'negative' if negative else 'not a number'}"


IMPOSSIBLE = "no box weighs"
_LIGHTEST_KG, _HEAVIEST_KG = 100, 100_000
_LEAST_TARE_KG = 1_500


def _gaps_filled(table: ListTable, named: Field, unit: Unit | None) -> WeightColumn:
    first, *spares = (WeightColumn(table, named, column, unit) for column in table.layout.every(named))
    for spare in spares:
        first.weights = [own or other for own, other in zip(first.weights, spare.weights, strict=True)]
        first.name += f" or {spare.name}"
        first.remarks += spare.remarks
    return first


class Weights:
    """Weighs the rows of a table, and tells afterwards which columns did."""

    def __init__(self, table: ListTable, choices: Choices, empty: list[bool | None]) -> None:
        self._table, self._layout = table, table.layout
        given = (named for named in WEIGHT_FIELDS if named in self._layout.columns)
        self._columns = {named: _gaps_filled(table, named, choices.weight_unit) for named in given}
        self._empty = empty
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
        cell = self._table.cells(parts[0])[index]
        return f"the weight {quoted(cell)} reads as {format_weight(kilograms)}, which {IMPOSSIBLE}"

    def sources(self, index: int) -> tuple[Field, ...]:
        return () if index in self._typed else self._parts(index)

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
