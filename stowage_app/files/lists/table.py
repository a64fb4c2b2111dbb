"""Step 4: which rows of a sheet are boxes, and not totals or headings."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import filterfalse, islice, pairwise

from stowage_app.files.lists.cells import box_number, folded, is_blank
from stowage_app.files.lists.choices import Place
from stowage_app.files.lists.fields import WEIGHT_FIELDS, Field
from stowage_app.files.lists.header import StatedPort, holds_data, one_row_header, stated_ports
from stowage_app.files.lists.kinds import is_plainly_a_type
from stowage_app.files.lists.layout import Layout
from stowage_app.files.lists.ports import PortFinder
from stowage_app.files.lists.titles import title_of

_DITTO = re.compile(
    r"""-? ?(["〃„”“]|''|,,|↑|ditto|dito|do\.?|idem|same|(same )?as above|同上|상동) ?-?""", re.IGNORECASE
)
_SHARED_DOWNWARDS = (Field.POL, Field.POD, Field.PORTS, Field.TYPE, Field.SIZE, Field.STATUS)


_TOTAL = re.compile(
    r"\b(sub ?-?totals?|totals?|totale|totaal|totaux|ttl|sum|summe|zwischensumme|gesamt\w*|ergebnis"
    r"|suma|somme|toplam|razem|average|итого|всего)\b|[合小总總共][计計]|汇总|[합소총]\s?계"
    r"|^\d+ (containers?|boxes|units|cntrs?)\b|^(max|min|avg|mean|count)[.:]?$"
)
_MISTYPED_NUMBER = re.compile(r"[A-Za-z]{3,4}[ -]?[0-9]{4}")
_HEADER_AGAIN = "a repeated header"
_A_TOTAL = "a total"
_A_SUMMARY = "a summary"
_PORT_FIELDS = (Field.POL, Field.POD, Field.PORTS)
_MAX_HEADINGS = 500
# Judging a row word by word is slow. Past this many the file is hardly a list, and the rest count as faulty.
_MAX_JUDGED_CELLS = 30_000


@dataclass
class ListTable:
    """The rows of a sheet that are boxes, read a field at a time."""

    layout: Layout
    numbers: list[int] = field(default_factory=list)
    """Of the rows that are boxes, as the user sees them."""
    rows: list[list[str]] = field(default_factory=list)
    passed_over: dict[int, str] = field(default_factory=dict)
    """The reason for each other row that is not blank."""
    stated_ports: list[StatedPort] = field(default_factory=list)
    other_header: int | None = None
    """The row from which the columns are in another order."""
    corrections: Mapping[tuple[Place, Field], str] = field(default_factory=dict)

    def column(self, column: int) -> list[str]:
        return [row[column] if column < len(row) else "" for row in self.rows]

    def columns(self, named: Field) -> list[list[str]]:
        """Every column of a field, with its merged cells and ditto marks spelt out."""
        found = [self.column(column) for column in self.layout.every(named)]
        if named in _SHARED_DOWNWARDS:
            for cells, column in zip(found, self.layout.every(named), strict=True):
                self._fill_down(cells, column)
        return found or ([self._types_from_titles()] if named is Field.TYPE else [])

    def cells(self, named: Field) -> list[str]:
        """For each row, the first cell of the field that is filled; blank if the list has no such column."""
        cells, *spares = self.columns(named) or [[""] * len(self.rows)]
        for spare in spares:
            cells = [other if is_blank(own) else own for own, other in zip(cells, spare, strict=True)]
        return cells

    def all_cells(self, named: Field) -> list[tuple[str, ...]]:
        """For each row, its cell in every column of the field."""
        return list(zip(*self.columns(named), strict=True)) or [()] * len(self.rows)

    def corrected(self, named: Field, cells: list[str] | None = None) -> list[str]:
        cells = self.cells(named) if cells is None else cells
        for index, text in self.typed(named).items():
            cells[index] = text
        return cells

    def typed(self, named: Field) -> dict[int, str]:
        """The user's corrections, by index."""
        mine = (self.layout.sheet.name, named)
        typed = {row: text for ((sheet, row), of), text in self.corrections.items() if (sheet, of) == mine}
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

    def stated(self, named: Field) -> list[str]:
        """For each row, the port that the heading above it names. One under the list holds for all."""
        stated = {one.row: one.port for one in self.headings(named)}
        if len(stated) == 1 and self.numbers and min(stated) > self.numbers[-1]:
            stated = dict.fromkeys([0], *stated.values())
        return self._downwards(stated)

    def sections(self) -> list[str]:
        """For each row, the lone cell that heads its part of the list, such as "40' HC" or 'SINGAPORE'."""
        rows = self.layout.sheet.rows
        below = (number for number in self.passed_over if number > self.layout.header.end_row)
        filled = {number: list(filter(None, rows[number - 1])) for number in below}
        return self._downwards({number: cells[0] for number, cells in filled.items() if len(cells) == 1})

    def _downwards(self, headings: Mapping[int, str]) -> list[str]:
        cells, starts = [""] * len(self.rows), [bisect_right(self.numbers, number) for number in headings]
        for text, (start, end) in zip(headings.values(), pairwise([*starts, len(cells)]), strict=True):
            cells[start:end] = [text] * (end - start)
        return cells

    def headings(self, named: Field) -> list[StatedPort]:
        """'Destination' counts only where nothing is labelled 'POD'."""
        stated = [one for one in self.stated_ports if one.field is named]
        surest = min((one.rank for one in stated), default=0)
        return [one for one in stated if one.rank == surest]

    def remarks_around(self) -> list[str]:
        """The titles and footnotes, a row at a time."""
        rows = islice(self.passed_over, _MAX_HEADINGS)
        return [" ".join(filter(None, self.layout.sheet.rows[number - 1]))[:200] for number in rows]

    def _fill_down(self, cells: list[str], column: int) -> None:
        for merged_column, top, bottom in self.layout.sheet.merged:
            if merged_column == column and top >= self.layout.header.end_row:
                start, end = bisect_left(self.numbers, top + 1), bisect_right(self.numbers, bottom + 1)
                cells[start:end] = cells[start : start + 1] * (end - start)
        if dittos := set(filter(_DITTO.fullmatch, set(cells))):
            for index in range(1, len(cells)):
                if cells[index] in dittos:
                    cells[index] = cells[index - 1]


def sift_rows(layout: Layout, finder: PortFinder) -> ListTable:
    table, sieve = ListTable(layout), _Sieve(layout, finder)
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
        if reason not in (_HEADER_AGAIN, _A_TOTAL, _A_SUMMARY) and len(table.passed_over) < _MAX_HEADINGS:
            table.stated_ports += stated_ports(layout.sheet.rows, number, finder)
    return table


class _Sieve:
    def __init__(self, layout: Layout, finder: PortFinder) -> None:
        self._layout, self._finder = layout, finder
        self._id, self._types = layout.every(Field.ID)[:1], layout.every(Field.TYPE)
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
        if box_number(box_id) or self._layout.exact or self._layout.sheet.boxes:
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
        if len(filled) == 1 and is_plainly_a_type(filled[0]):
            return "a heading"
        short_id = 0 < len(box_id) < 16 and " " not in box_id and any(map(str.isdigit, box_id))
        known_port = any(self._is_port(port) for port in ports)
        # A row of totals may count the boxes under any column.
        worded = any(text and not text.isdigit() for text in (box_id, *ports))
        named = worded or not self._ports or (ports and not self._id)
        typed = any(map(is_plainly_a_type, _filled(row, self._types)))
        if (known_port and len(filled) > 1) or (weighed and (named or typed)):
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

    def same_columns(self, row: list[str]) -> bool:
        return all(
            column < len(row) and title_of(row[column]).field == self._layout.title(column).field
            for column in self._id + self._ports + self._weights
        )

    def _is_port(self, text: str) -> bool:
        return text in self._ports_seen or self._finder.is_port(text) or self._finder.is_pair(text)


def _filled(row: list[str], columns: list[int]) -> list[str]:
    return [row[column] for column in columns if column < len(row) and row[column]]


def _is_total(text: str) -> bool:
    return len(text) < 60 and _TOTAL.search(folded(text)) is not None


def _is_only_total(row: list[str]) -> bool:
    """A subtotal may name the POL and the POD that it adds up."""
    first = folded(next(filter(None, row))[:60])
    word = _TOTAL.match(first)
    return word is not None and first[word.end() :][:1] in ("", " ", ":")
