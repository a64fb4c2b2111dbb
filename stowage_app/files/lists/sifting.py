"""Parting the rows that are boxes from the totals, headings and footnotes among them."""

import re
from collections.abc import Iterator
from itertools import filterfalse

from stowage_app.files.lists.box_numbers import box_number
from stowage_app.files.lists.fields import WEIGHT_FIELDS, Field
from stowage_app.files.lists.header_row import holds_data, one_row_header
from stowage_app.files.lists.headers import title_of
from stowage_app.files.lists.layout import Layout
from stowage_app.files.lists.ports import PortFinder, looks_like_port
from stowage_app.files.lists.table import Table
from stowage_app.files.lists.text_keys import folded, is_blank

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
