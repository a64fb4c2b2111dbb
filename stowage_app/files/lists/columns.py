"""Step 3: which column holds which field, by its title and by what is in it."""

import re
from collections import defaultdict
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial

from stowage_app.files.lists.cells import folded, parse_figure
from stowage_app.files.lists.choices import Level, Remark, Setting, sentence
from stowage_app.files.lists.content import MOST, Content
from stowage_app.files.lists.fields import COPIED_ORDER, WEIGHT_FIELDS, Field
from stowage_app.files.lists.header import find_header
from stowage_app.files.lists.kinds import is_plainly_a_type
from stowage_app.files.lists.layout import Layout, name_unread
from stowage_app.files.lists.ports import PortFinder
from stowage_app.files.lists.sheet import Sheet
from stowage_app.files.lists.special_cargo import names_danger
from stowage_app.files.lists.titles import LOOSE, is_size_title

_MUST_BE_SURE = (Field.POL, Field.POD, Field.VGM, Field.GROSS, Field.WEIGHT)
_REEFER_HINT = re.compile("live|activ|running|operat|connect|cold|cool|chill|carr[yi]|set|electr")
_FARTHER = {Field.POL: Field.ORIGIN, Field.POD: Field.DESTINATION}
"""What the vaguest of a port's titles mean beside a clear one."""
_SLOT_PARTS = (Field.BAY, Field.ROW, Field.TIER)
_ADDING_UP = (
    Field.TYPE,
    Field.STATUS,
    Field.NOTE,
    Field.IMO_CLASS,
    Field.UN_NUMBER,
    Field.OVER_SIZE,
    Field.STOW,
)
"""Every column of these is read."""
_MAY_HIDE_TYPES = (Field.ID, Field.COUNT, Field.SIZE, Field.OPERATOR, Field.STATUS)
_ALIKE: dict[Field | None, tuple[Field, ...]] = {
    Field.SLOT: (Field.STOW,),
    Field.STOW: (Field.SLOT,),
    Field.BAY: (Field.SLOT,),
    **dict.fromkeys((Field.CHECK_DIGIT, Field.HEIGHT, Field.EMPTY), ()),
}
"""Titles that count only if the cells bear them out, with what else they may be over."""


def find_layout(sheet: Sheet, finder: PortFinder, chosen: Mapping[Field, int | None]) -> Layout:
    header = find_header(sheet)
    layout = Layout(sheet, header, {key: column for key, column in chosen.items() if column is not None})
    content = Content(sheet, header.end_row, finder)
    _Titled(layout, content, chosen).map()
    if not header.texts and content.in_copied_order():
        for column, named in enumerate(COPIED_ORDER[: content.width]):
            if named not in chosen and column not in chosen.values():
                layout.columns[named] = column
    _Untitled(layout, content, chosen).map()
    name_unread(layout, content)
    return layout


@dataclass
class _Mapper:
    layout: Layout
    content: Content
    chosen: Mapping[Field, int | None]

    def warn(self, text: str) -> None:
        self.layout.remarks.append(Remark(Level.WARNING, sentence(text), Setting.COLUMNS))


class _Titled(_Mapper):
    """Gives each field the best of the columns whose titles name it."""

    def map(self) -> None:
        for named, columns in self._rivals().items():
            for column in sorted(columns, key=partial(self._doubt, named)):
                self._offer(named, column)
        if not self.layout.columns.keys() >= set(_SLOT_PARTS):
            for named in set(_SLOT_PARTS) - self.chosen.keys():
                self.layout.columns.pop(named, None)

    def _rivals(self) -> dict[Field, list[int]]:
        layout, content = self.layout, self.content
        rivals: defaultdict[Field, list[int]] = defaultdict(list)
        for column in range(len(layout.header.titles)):
            if column not in self.chosen.values() and (named := self._meaning(column)):
                rivals[named].append(column)
        if Field.COUNT in rivals or any(map(content.holds_counts, rivals[Field.TYPE])):
            rivals[Field.ID] = [column for column in rivals[Field.ID] if layout.title(column).rank < LOOSE]
        self._drop_weights_without_figures(rivals)
        return {named: rivals[named] for named in rivals if named not in (Field.OTHER, *self.chosen)}

    def _drop_weights_without_figures(self, rivals: defaultdict[Field, list[int]]) -> None:
        """A column called VGM may only say whether the VGM has come."""
        content = self.content
        if any(content.share(column, parse_figure) for named in WEIGHT_FIELDS for column in rivals[named]):
            rivals[Field.VERIFIED] = [c for c in rivals[Field.VGM] if content.fits(c, Field.VERIFIED)]
            for named in WEIGHT_FIELDS:
                figured = (c for c in rivals[named] if content.share(c, parse_figure) or not content.cells(c))
                rivals[named] = [column for column in figured if column not in rivals[Field.VERIFIED]]

    def _meaning(self, column: int) -> Field | None:
        title, content = self.layout.title(column), self.content
        if is_size_title(self.layout.text(column)) and sum(map(is_size_title, self.layout.header.texts)) > 1:
            return None
        if title.maybe_tare and content.holds_tares(column):
            return Field.TARE
        if title.maybe_count and content.holds_small_counts(column):
            return Field.COUNT
        if self._hides_types(column):
            return Field.TYPE
        if self._hides_both_ports(column):
            return Field.PORTS
        if title.field is Field.IMO_CLASS and content.share(column, re.compile("[0-9]{7}").fullmatch) > MOST:
            # The ship's IMO number.
            return None
        if title.field in (None, Field.ID) and content.holds_units(column):
            # "Unit" may be over box numbers, or over "KG" and "LBS".
            return Field.UNIT
        if title.field in _ALIKE or (title.rank == LOOSE and title.field is not Field.ID):
            meanings = (title.field, *_ALIKE.get(title.field, ()))
            return next((named for named in meanings if named and content.fits(column, named)), None)
        return title.field

    def _hides_types(self, column: int) -> bool:
        """'Equipment', 'Qty' and 'Line code' may each be over types."""
        named, content = self.layout.title(column).field, self.content
        coded = named is Field.OPERATOR and content.holds_type_codes(column)
        return coded or (named in _MAY_HIDE_TYPES and content.share(column, is_plainly_a_type) > 0.5)

    def _hides_both_ports(self, column: int) -> bool:
        ports = [title.field for title in self.layout.header.titles if title.field in _FARTHER]
        return ports == [self.layout.title(column).field] and self.content.fits(column, Field.PORTS)

    def _doubt(self, named: Field, column: int) -> tuple[int, ...]:
        content = self.content
        rank, unfit = self.layout.title(column).rank, not content.fits(column, named)
        if named in (Field.POL, Field.POD):
            return not content.cells(column), rank, not content.on_route(column), unfit
        if named in WEIGHT_FIELDS:
            return content.share(column, parse_figure) < 0.5, rank
        if named is Field.REEFER:
            # Of "Reefer" and "Reefer operating", the second says whether it runs.
            return not content.cells(column), rank == 1, unfit
        return unfit, not content.cells(column), rank

    def _offer(self, named: Field, column: int) -> None:
        layout, content = self.layout, self.content
        taken = layout.columns.get(named)
        if taken is None or (content.cells(column) and (named in _ADDING_UP or self._fills(named, column))):
            layout.add(named, column)
        elif named in _FARTHER and layout.title(column).rank == LOOSE - 1 > layout.title(taken).rank:
            if _FARTHER[named] not in self.chosen:
                layout.add(_FARTHER[named], column)
        elif named in _MUST_BE_SURE and content.cells(column) and not content.agree(taken, column):
            self.warn(f"{layout.name(column)} could also be the {named.label}; {layout.name(taken)} is used.")

    def _fills(self, named: Field, column: int) -> bool:
        """Whether the column has what the field's own column lacks, and never contradicts it."""
        taken, title = self.layout.columns[named], self.layout.title(column)
        other_unit = named in WEIGHT_FIELDS and title.unit not in (None, self.layout.title(taken).unit)
        sound = named in WEIGHT_FIELDS or self.content.fits(column, named)
        return (
            sound and self.content.fills(taken, column) and (other_unit or self.content.agree(taken, column))
        )


class _Untitled(_Mapper):
    """Gives the fields that no title names to other columns, where their content leaves no doubt."""

    def map(self) -> None:
        layout, content = self.layout, self.content
        if Field.ID not in layout.columns or not content.fits(layout.columns[Field.ID], Field.ID):
            self._map_ids()
        self._map_ports()
        self._map_types()
        if self._lacks(Field.TEMPERATURE):
            self._take(Field.TEMPERATURE, self._free(content.holds_temperatures))
        self._map_reefer_marks()
        for named, test in (
            (Field.STATUS, lambda column: content.holds_full_and_empty(column, layout.text(column))),
            (Field.HEIGHT, content.holds_heights),
            (Field.IMO_CLASS, lambda column: content.share(column, names_danger) > 0.9),
            (Field.SLOT, content.holds_slots),
        ):
            if self._lacks(named):
                self._take(named, self._free(test))
        if not layout.has_weight:
            self._map_weight()

    def _map_ids(self) -> None:
        self._take(Field.ID, self._fitting(Field.ID))
        if not {Field.ID, Field.PREFIX} & self.chosen.keys() and Field.PREFIX not in self.layout.columns:
            owners = list(filter(self.content.holds_split_numbers, range(self.content.width)))
            self._take(Field.PREFIX, owners)
            self._take(Field.ID, [column + 1 for column in owners])

    def _map_ports(self) -> None:
        if self._lacks(Field.PORTS) and (self._lacks(Field.POL) or self._lacks(Field.POD)):
            self._take(Field.PORTS, self._fitting(Field.PORTS))
        ports = self._fitting(Field.POL)
        missing = [named for named in (Field.POL, Field.POD) if named not in self.layout.columns]
        if len(ports) == len(missing) == 2 and self.content.runs_backwards(*ports):
            ports.reverse()
        if len(ports) == len(missing) and Field.PORTS not in self.layout.columns:
            for named, column in zip(missing, ports, strict=True):
                self._take(named, [column])

    def _map_types(self) -> None:
        """Only where the titled columns leave the length or the build of some row open."""
        layout, content = self.layout, self.content
        if Field.TYPE in self.chosen or layout.size_columns:
            return
        for column in layout.unread:
            if not content.lacks_types(layout.every(Field.TYPE), layout.columns.get(Field.SIZE)):
                return
            free = not layout.title(column).field and (
                layout.has_weight or not content.share(column, parse_figure)
            )
            coded = free and (content.holds_type_codes(column) or content.holds_builds(column))
            if coded or content.share(column, is_plainly_a_type) >= MOST:
                layout.add(Field.TYPE, column)
                self._tell(Field.TYPE, column)
            elif free and self._lacks(Field.SIZE) and content.holds_sizes(column):
                self._take(Field.SIZE, [column])

    def _map_reefer_marks(self) -> None:
        layout, content = self.layout, self.content
        unmarked = self._lacks(Field.REEFER) and self._lacks(Field.TEMPERATURE)

        def marks(column: int) -> bool:
            hinted = _REEFER_HINT.search(folded(layout.text(column))) is not None
            return (hinted or unmarked) and content.marks_reefers(column, layout.every(Field.TYPE), hinted)

        found = self._free(marks)
        flags = [column for column in found if content.fits(column, Field.VERIFIED)]
        for named, columns in (
            (Field.REEFER, flags),
            (Field.TEMPERATURE, [c for c in found if c not in flags]),
        ):
            if self._lacks(named):
                self._take(named, columns)

    def _map_weight(self) -> None:
        """Beside titles that are known, an unknown one is more likely over some other figure."""
        columns = self._free(self.content.holds_weights)
        if self.layout.header.merit[0] < 3:
            self._take(Field.WEIGHT, columns)
        else:
            self._take(Field.WEIGHT, list(filter(self.content.holds_figures_with_units, columns)))

    def _lacks(self, named: Field) -> bool:
        return not any(map(self.content.cells, self.layout.every(named)))

    def _free(self, test: Callable[[int], bool]) -> list[int]:
        titles = ((column, self.layout.title(column)) for column in self.layout.unread)
        return [c for c, title in titles if (not title.field or title.rank == LOOSE) and test(c)]

    def _fitting(self, named: Field) -> list[int]:
        return self._free(lambda column: self.content.fits(column, named))

    def _take(self, named: Field, columns: list[int]) -> None:
        if len(columns) == 1 and named not in self.chosen:
            self.layout.columns[named] = columns[0]
            self._tell(named, columns[0])

    def _tell(self, named: Field, column: int) -> None:
        self.warn(f"{self.layout.name(column)} is taken as the {named.label} because of what is in it.")
