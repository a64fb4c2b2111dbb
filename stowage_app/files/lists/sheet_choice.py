"""Which sheets of a workbook are the list."""

import re
from collections import defaultdict
from dataclasses import replace
from itertools import product
from typing import Any

from stowage_app.files.lists.cells import box_number, folded, key_of
from stowage_app.files.lists.choices import Choices, Level, Remark, Setting, listed, quoted
from stowage_app.files.lists.columns import find_layout
from stowage_app.files.lists.fields import Field
from stowage_app.files.lists.header import find_header
from stowage_app.files.lists.layout import Layout
from stowage_app.files.lists.ports import PortFinder
from stowage_app.files.lists.sheet import Sheet
from stowage_app.files.lists.source import Source
from stowage_app.files.lists.table import ListTable, sift_rows
from stowage_app.model.errors import StowageError

_MAX_SEARCHED_SHEETS = 100
_SIDE_FIELDS = (Field.TEMPERATURE, Field.DEGREES, Field.IMO_CLASS, Field.UN_NUMBER, Field.OVER_SIZE)
_KIND_OF_BOX = re.compile(
    r"^[24][05] ?('|ft|gp|hc|dv|$)|\b(full|laden|empt|mty?\b|"
    r"reefer|rf\b|dry|dg\b|imo|haz|oog|general)|[重空冷危]"
)
_NOT_TO_LOAD = re.compile(r"cancel|\broll|shut.?out|\bold\b|discharge list|restow|example|取消|退关")


def choose_tables(
    source: Source, finder: PortFinder, choices: Choices
) -> tuple[list[ListTable], tuple[str, ...]]:
    """The sheet that is the list, or the sheets that together are; and the names of all that could be."""
    if choices.sheets or len(source.sheets) == 1:
        sheets = list(dict.fromkeys(_named(source, name) for name in choices.sheets) or source.sheets)
        return _tables(sheets, finder, choices), choices.sheets
    layouts = [find_layout(sheet, finder, {}) for sheet in source.sheets[:_MAX_SEARCHED_SHEETS]]
    top = max(map(_merit, layouts))
    lists = [sift_rows(layout, finder) for layout in layouts if _merit(layout) == top]
    main = max(lists, key=lambda table: (len(_boxes(table)), _completeness(table.layout)))
    parts = [table for table in lists if table is main or not _boxes(table) <= _boxes(main)]
    together = top[0] and len(parts) > 1 and _are_parts_of_one_list(parts, finder)
    chosen = parts if together else [main]
    read = [table.layout.sheet for table in chosen]
    sides = _side_tables([layout for layout in layouts if layout.sheet not in read], chosen, finder)
    tables = _tables([_with_columns_of(sides, table) for table in chosen], finder, choices)
    remarks = tables[0].layout.remarks
    if joined := [side.layout.sheet for side in sides]:
        text = f"Reefers, dangerous goods and over-size are also read from {_names(joined)}, by box number."
        remarks.append(Remark(Level.WARNING, text, Setting.SHEET))
    if together:
        text = f"The sheets {_names(read)} are read as one list."
        remarks.append(Remark(Level.WARNING, text, Setting.SHEET))
    elif top[0] and len(parts) > 1:
        names = _names([table.layout.sheet for table in parts])
        text = f"The sheets {names} hold different boxes. Which are to be imported?"
        remarks.append(Remark(Level.QUESTION, text, Setting.SHEET))
        return tables, tuple(table.layout.sheet.name for table in parts)
    unread = [other.sheet for other in layouts if other.sheet not in read + joined and _is_a_list(other)]
    if unread and not main.layout.exact:
        remarks.append(
            Remark(
                Level.WARNING,
                f"Not read: the sheet{'s' * (len(unread) > 1)} {_names(unread)}.",
                Setting.SHEET,
            )
        )
    return tables, tuple(sheet.name for sheet in read)


def _tables(sheets: list[Sheet], finder: PortFinder, choices: Choices) -> list[ListTable]:
    """The user's columns are those of the first sheet, and hold for the others with its titles."""
    titles, tables = find_header(sheets[0]).texts, []
    for sheet in sheets:
        chosen = choices.columns if find_header(sheet).texts == titles else {}
        tables.append(sift_rows(find_layout(sheet, finder, chosen), finder))
        tables[-1].corrections = choices.corrections
    return tables


def _side_tables(layouts: list[Layout], read: list[ListTable], finder: PortFinder) -> list[ListTable]:
    """The reefer list or the dangerous-goods list: some of the same boxes, with more about them."""
    sides = [
        sift_rows(layout, finder)
        for layout in layouts
        if Field.ID in layout.columns and not layout.columns.keys().isdisjoint(_SIDE_FIELDS)
        if not (layout.sheet.hidden or _NOT_TO_LOAD.search(folded(layout.sheet.name)))
    ]
    if not sides or any(table.layout.exact or not table.layout.header.texts for table in read):
        return []
    numbers = set().union(*map(_numbers, read)) - {None}
    return [side for side in sides if set() < set(_numbers(side)) - {None} < numbers]


def _with_columns_of(sides: list[ListTable], table: ListTable) -> Sheet:
    """The table's sheet, with the special-cargo columns of the others added on its right."""
    sheet, added = table.layout.sheet, defaultdict[int, list[str]](list)
    for side, named in product(sides, _SIDE_FIELDS):
        for column in side.layout.every(named):
            cells: defaultdict[str | None, list[str]] = defaultdict(list)
            for number, cell in zip(_numbers(side), side.column(column), strict=True):
                cells[number] += [cell] if number and cell and cell not in cells[number] else []
            added[table.layout.header.end_row].append(side.layout.text(column) or named.label)
            for row, number in zip(table.numbers, _numbers(table), strict=True):
                added[row].append("; ".join(cells[number]))
    rows = [
        [*row, *[""] * (sheet.width - len(row)), *added[at]] if any(added[at]) else row
        for at, row in enumerate(sheet.rows, 1)
    ]
    return replace(sheet, rows=rows) if sides else sheet


def _numbers(table: ListTable) -> list[str | None]:
    return list(map(box_number, table.cells(Field.ID)))


def _are_parts_of_one_list(tables: list[ListTable], finder: PortFinder) -> bool:
    """They are if no box is on two sheets, and each sheet is for other ports or another kind of box."""

    def apart(sets: list[set[Any]]) -> bool:
        return all(sets) and sum(map(len, sets)) == len(set().union(*sets))

    def ports(table: ListTable, end: int) -> set[object]:
        named = (Field.POL, Field.POD)[end]
        pairs = (finder.split(text)[end] for text in set(table.cells(Field.PORTS)))
        titled = finder.within(table.layout.sheet.name)
        texts = {*table.cells(named), *table.stated(named), *pairs} - {""}
        return {
            finder.calls(text) or key_of(text)
            for text in texts or (titled[end : end + 1] if len(titled) == 2 else titled[:1])
        }

    by_kind = all(_KIND_OF_BOX.search(folded(table.layout.sheet.name)) for table in tables)
    by_port = any(apart([ports(table, end) for table in tables]) for end in (0, 1))
    return apart(list(map(_boxes, tables))) and (by_kind or by_port)


def _named(source: Source, name: str) -> Sheet:
    for sheet in source.sheets:
        if sheet.name.casefold().strip() == name.casefold().strip():
            return sheet
    others = f"; it has {_names(list(source.sheets))}" if source.sheets[0].name else ""
    raise StowageError(f"Cannot import {source.name}: it has no sheet {quoted(name)}{others}.")


def _names(sheets: list[Sheet]) -> str:
    return listed([quoted(sheet.name) for sheet in sheets], 12)


def _completeness(layout: Layout) -> int:
    named = sum(named in layout.columns for named in (Field.ID, Field.POL, Field.POD))
    return layout.has_weight + named + 2 * (Field.PORTS in layout.columns)


def _is_a_list(layout: Layout) -> bool:
    names_boxes = Field.ID in layout.columns and layout.has_weight
    return (names_boxes or _completeness(layout) >= 3) and any(layout.sheet.rows[layout.header.end_row :])


def _merit(layout: Layout) -> tuple[int, ...]:
    usable, aside = _is_a_list(layout), _NOT_TO_LOAD.search(folded(layout.sheet.name))
    detail = (layout.has_weight, Field.ID in layout.columns) if usable else (_completeness(layout),)
    return usable, not layout.sheet.hidden, layout.exact, not aside, *detail


def _boxes(table: ListTable) -> set[str]:
    """Enough to tell whether one sheet only repeats a part of another."""
    rows = zip(table.cells(Field.ID), table.rows, strict=True)
    return {box_number(text) or (str(row) if text.isdigit() or not text else text) for text, row in rows}
