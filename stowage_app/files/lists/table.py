"""Step 4: parting the rows that are boxes from the totals, headings and footnotes among them."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import filterfalse, pairwise

from stowage_app.files.lists.cells import box_number, folded, is_blank
from stowage_app.files.lists.choices import Choices, Level, Remark, Setting, quoted
from stowage_app.files.lists.columns import Layout, find_layout
from stowage_app.files.lists.header import holds_data, one_row_header
from stowage_app.files.lists.ports import PortFinder, looks_like_port
from stowage_app.files.lists.sheet import Sheet
from stowage_app.files.lists.source import Source
from stowage_app.files.lists.titles import WEIGHT_FIELDS, Field, title_of
from stowage_app.model.errors import StowageError

_DITTO = frozenset(('"', "''", "〃", "„", "ditto", "do.", "同上", "상동"))
_SHARED_DOWNWARDS = (Field.POL, Field.POD, Field.TYPE, Field.SIZE, Field.STATUS)


@dataclass
class Table:
    layout: Layout
    numbers: list[int] = field(default_factory=list)
    """Of the rows that are boxes, as the user sees them."""
    rows: list[list[str]] = field(default_factory=list)
    passed_over: dict[int, str] = field(default_factory=dict)
    """The reason for each other row that is not blank."""
    stated_ports: list[tuple[int, Field, str]] = field(default_factory=list)
    """Headings such as 'POL: Shanghai', which hold for the rows below them."""
    other_header: int | None = None
    """The row from which the columns are in another order."""
    corrections: Mapping[tuple[int, Field], str] = field(default_factory=dict)

    def cells(self, named: Field) -> list[str]:
        """One for each box row; blank if the list has no such column."""
        column = self.layout.columns.get(named)
        if column is None:
            cells = self._types_from_titles() if named is Field.TYPE else self._stated(named)
        else:
            cells = [row[column] if column < len(row) else "" for row in self.rows]
            if named in _SHARED_DOWNWARDS:
                self._fill_down(cells, column)
        return cells

    def corrected(self, named: Field, cells: list[str] | None = None) -> list[str]:
        cells = self.cells(named) if cells is None else cells
        for index, text in self.typed(named).items():
            cells[index] = text
        return cells

    def typed(self, named: Field) -> dict[int, str]:
        """The user's corrections, by index."""
        typed = {row: text for (row, corrected), text in self.corrections.items() if corrected is named}
        return {index: typed[row] for index, row in enumerate(self.numbers) if row in typed} if typed else {}

    def _types_from_titles(self) -> list[str]:
        """Written as a type cell would be: '20GP*3'."""
        columns = [(column, self.layout.text(column)) for column in self.layout.size_columns]
        return (
            [
                "+".join(
                    f"{title}*{row[column] if row[column].isdigit() else 1}"
                    for column, title in columns
                    if column < len(row) and row[column] != "0" and not is_blank(row[column])
                )
                for row in self.rows
            ]
            if columns
            else [""] * len(self.rows)
        )

    def _stated(self, named: Field) -> list[str]:
        cells = [""] * len(self.rows)
        stated = [
            (bisect_right(self.numbers, row), port) for row, of, port in self.stated_ports if of is named
        ]
        for (start, port), (end, _) in pairwise([*stated, (len(cells), "")]):
            cells[start:end] = [port] * (end - start)
        return cells

    def _fill_down(self, cells: list[str], column: int) -> None:
        for merged_column, top, bottom in self.layout.sheet.merged:
            if merged_column == column and top >= self.layout.header.end_row:
                start, end = bisect_left(self.numbers, top + 1), bisect_right(self.numbers, bottom + 1)
                cells[start:end] = cells[start : start + 1] * (end - start)
        if not _DITTO.isdisjoint(cells):
            for index in range(1, len(cells)):
                if cells[index] in _DITTO:
                    cells[index] = cells[index - 1]


_TOTAL = re.compile(
    r"\b(sub ?-?totals?|totals?|totale|totaal|totaux|ttl|sum|summe|zwischensumme|gesamt\w*|ergebnis"
    r"|suma|somme|toplam|razem|average|итого|всего)\b|[合小总總共][计計]|汇总|[합소총]\s?계"
    r"|^\d+ (containers?|boxes|units|cntrs?)\b|^(max|min|avg|mean|count)[.:]?$"
)
_MISTYPED_NUMBER = re.compile(r"[A-Za-z]{3,4}[ -]?[0-9]{4}")
_HEADER_AGAIN = "a repeated header"
_A_TOTAL = "a total"
_A_SUMMARY = "a summary"
_PORT_FIELDS = (Field.POL, Field.POD)
# Judging a row word by word is slow. Past this many the file is hardly a list, and the rest count as faulty.
_MAX_JUDGED_CELLS = 30_000


def sift_rows(layout: Layout, finder: PortFinder) -> Table:
    table, sieve = Table(layout), _Sieve(layout, finder)
    for number, row in enumerate(layout.sheet.rows, 1):
        if not row or layout.header.first_row < number <= layout.header.end_row:
            continue
        reason = "a title" if number <= layout.header.first_row else sieve.reason_to_pass(row, number)
        if not reason:
            table.numbers.append(number)
            table.rows.append(row)
            continue
        table.passed_over[number] = reason
        if reason == _HEADER_AGAIN and table.rows and not sieve.same_columns(row):
            table.other_header = table.other_header or number
        if reason not in (_HEADER_AGAIN, _A_TOTAL, _A_SUMMARY):
            below = layout.sheet.rows[number : number + 1] or [[]]
            table.stated_ports += [(number, *stated) for stated in sieve.stated_ports(row, below[0])]
    return table


class _Sieve:
    def __init__(self, layout: Layout, finder: PortFinder) -> None:
        self._layout, self._finder = layout, finder
        self._id = [layout.columns[named] for named in (Field.ID,) if named in layout.columns]
        self._ports = [layout.columns[named] for named in _PORT_FIELDS if named in layout.columns]
        self._weights = [layout.columns[named] for named in WEIGHT_FIELDS if named in layout.columns]
        self._ports_seen: set[str] = set()
        self._last_id = ""
        self._in_summary = False
        self._judged_cells = 0
        self._footer = self._find_footer(layout.sheet.rows)

    def _find_footer(self, rows: list[list[str]]) -> int:
        """The number of the first blank row under the last box number."""
        footer = len(rows)
        for index in reversed(range(len(rows))):
            if box_number("".join(_filled(rows[index], self._id))):
                return footer
            footer = footer if rows[index] else index + 1
        return len(rows)

    def reason_to_pass(self, row: list[str], number: int) -> str:
        """Blank for a box. In doubt a row is a box, so that it is reported as faulty and not lost."""
        box_id = "".join(_filled(row, self._id))
        ports = list(filterfalse(is_blank, _filled(row, self._ports)))
        if box_number(box_id) or self._layout.exact:
            self._ports_seen.update(ports)
            return ""
        if self._in_summary and not any(map(box_number, row)):
            return self._heading(row) or _A_SUMMARY
        weighed = any(cell[0].isdigit() for cell in _filled(row, self._weights))
        complete = weighed and len(ports) == len(self._ports) > 0
        if number > self._footer and self._judged_cells < _MAX_JUDGED_CELLS:
            complete = complete and any(map(self._is_port, ports))
        if complete and not any(map(_is_total, ports)) and not _is_only_total(row):
            self._ports_seen.update(ports)
            self._last_id = box_id
            return ""
        self._judged_cells += len(row)
        if self._judged_cells > _MAX_JUDGED_CELLS or (len(row) > 1 and any(map(box_number, row))):
            return ""
        reason = self._reason(row, box_id, ports, weighed)
        return reason or (self._footnote(row, box_id, ports) if number > self._footer else "")

    def _footnote(self, row: list[str], box_id: str, ports: list[str]) -> str:
        """Set apart under a list of box numbers, a row is a box only if its id or a port shows it."""
        shows = not self._ports or _MISTYPED_NUMBER.match(box_id) or any(map(self._is_port, ports))
        return "" if shows else "text under the list"

    def _reason(self, row: list[str], box_id: str, ports: list[str], weighed: bool) -> str:
        if heading := self._heading(row):
            return heading
        filled = [cell for cell in row if cell]
        if any(map(_is_total, filled[:2] + ports + [box_id])):
            return _A_TOTAL
        if filled[0].startswith(("#", "//")) and len(filled) == 1:
            return "a comment"
        short_id = 0 < len(box_id) < 16 and " " not in box_id and any(map(str.isdigit, box_id))
        known_port = any(self._is_port(port) for port in ports)
        # A row of totals may count the boxes under any column.
        worded = any(text and not text.isdigit() for text in (box_id, *ports))
        named = worded or not self._ports or (ports and not self._id)
        if (known_port and len(filled) > 1) or (weighed and named):
            return ""
        # A plain number is a count of boxes, unless the list's own ids are plain numbers.
        if short_id and (not box_id.isdigit() or (self._last_id.isdigit() and box_id != self._last_id)):
            return ""
        return "figures with no container or port" if weighed else "text that is not a box"

    def _heading(self, row: list[str]) -> str:
        header = one_row_header(row, 0)
        if holds_data(row) or header.merit[0] < 3:
            return ""
        self._in_summary = self._layout.header.names_boxes and not header.names_boxes
        return _A_SUMMARY if self._in_summary else _HEADER_AGAIN

    def stated_ports(self, row: list[str], below: list[str]) -> Iterator[tuple[Field, str]]:
        """'POL: Shanghai' in one cell, or with the port in the next cell or the one below."""
        for column, cell in enumerate(row[:40]):
            name, _, value = cell.replace("：", ":").partition(":")
            title = title_of(name.strip())
            if title.field and title.field in _PORT_FIELDS and not title.rank:
                near = [next(filter(None, row[column + 1 :]), ""), *below[column : column + 1]]
                if port := value.strip() or next(filter(self._is_port, near), ""):
                    yield title.field, port

    def same_columns(self, row: list[str]) -> bool:
        return all(
            column < len(row) and title_of(row[column]).field == self._layout.title(column).field
            for column in self._id + self._ports + self._weights
        )

    def _is_port(self, text: str) -> bool:
        return (
            text in self._ports_seen
            or looks_like_port(text)
            or (not text.isdigit() and bool(self._finder.calls(text)))
        )


def _filled(row: list[str], columns: list[int]) -> list[str]:
    return [row[column] for column in columns if column < len(row) and row[column]]


def _is_total(text: str) -> bool:
    return len(text) < 60 and _TOTAL.search(folded(text)) is not None


def _is_only_total(row: list[str]) -> bool:
    """A subtotal may name the POL and the POD that it adds up."""
    first = folded(next(filter(None, row))[:60])
    word = _TOTAL.match(first)
    return word is not None and first[word.end() :][:1] in ("", " ", ":")


_MAX_SEARCHED_SHEETS = 100


def choose_layout(source: Source, finder: PortFinder, choices: Choices) -> Layout:
    if choices.sheet is not None:
        return find_layout(_named(source, choices.sheet), finder, choices.columns)
    if len(source.sheets) == 1:
        return find_layout(source.sheets[0], finder, choices.columns)
    layouts = [find_layout(sheet, finder, {}) for sheet in source.sheets[:_MAX_SEARCHED_SHEETS]]
    top = max(map(_merit, layouts))
    lists = {layout.sheet: _boxes(layout, finder) for layout in layouts if _merit(layout) == top}
    sheet = max(lists, key=lambda sheet: len(lists[sheet]))
    chosen = find_layout(sheet, finder, choices.columns)
    rivals = [other for other, boxes in lists.items() if not boxes <= lists[sheet]]
    lesser = [other.sheet for other in layouts if other.sheet not in lists and _completeness(other) >= 3]
    if rivals and _completeness(chosen) >= 3:
        text = f"The sheets {_names([sheet, *rivals])} hold different boxes. Which one is to be imported?"
        chosen.remarks.append(Remark(Level.QUESTION, text, Setting.SHEET))
    elif lesser and not chosen.exact:
        text = f"Only the sheet {quoted(sheet.name)} is read, not {_names(lesser)}."
        chosen.remarks.append(Remark(Level.WARNING, text, Setting.SHEET))
    return chosen


def _named(source: Source, name: str) -> Sheet:
    for sheet in source.sheets:
        if sheet.name.casefold().strip() == name.casefold().strip():
            return sheet
    others = f"; it has {_names(list(source.sheets))}" if source.sheets[0].name else ""
    raise StowageError(f"Cannot import {source.name}: it has no sheet {quoted(name)}{others}.")


def _names(sheets: list[Sheet]) -> str:
    return ", ".join(quoted(sheet.name) for sheet in sheets[:12])


def _completeness(layout: Layout) -> int:
    return layout.has_weight + sum(named in layout.columns for named in (Field.ID, Field.POL, Field.POD))


def _merit(layout: Layout) -> tuple[int, ...]:
    usable = _completeness(layout) >= 3 and any(layout.sheet.rows[layout.header.end_row :])
    return usable, not layout.sheet.hidden, layout.exact, _completeness(layout)


def _boxes(layout: Layout, finder: PortFinder) -> set[str]:
    """Enough to tell whether one sheet only repeats a part of another."""
    table = sift_rows(layout, finder)
    return set(table.cells(Field.ID) if Field.ID in layout.columns else map(str, table.rows))
