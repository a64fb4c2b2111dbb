"""The web pages and Excel 2003 XML that carriers' portals hand out under the name `.xls`."""

import re
from html.parser import HTMLParser

from stowage_app.files.lists.sheet import MAX_COLUMNS, MAX_ROWS, Sheet, collect_rows, too_large
from stowage_app.model.errors import StowageError

_MAX_TAGS = 250_000


def is_markup(text: str) -> bool:
    return (
        re.match(r"\s*+<(\?xml|!doctype|html|table|meta|head|body|style|div)\b", text, re.IGNORECASE)
        is not None
    )


def read_markup(text: str) -> list[Sheet]:
    if text.count("<") > _MAX_TAGS:
        raise _too_long()
    parser = _Tables()
    try:
        parser.feed(text)
    except (AssertionError, ValueError) as error:
        raise StowageError("it is a damaged web page") from error
    if parser.open_tables:
        raise StowageError("it is cut short in the middle of a table")
    if not parser.sheets:
        raise StowageError("it is a web page or an XML file with no table in it")
    return parser.sheets


class _Tables(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.sheets: list[Sheet] = []
        self.open_tables = 0
        self._name = ""
        self._room = _MAX_TAGS
        self._rows: list[list[list[str]]] = []
        self._cell: list[str] | None = None
        self._merged: list[tuple[int, int, int]] = []
        self._covered_until: dict[int, int] = {}

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        given = {key.removeprefix("ss:"): value or "" for key, value in attrs}
        match tag.removeprefix("ss:"):
            case "worksheet":
                self._name = given.get("name", "")
            case "table":
                self.open_tables += 1
            case "tr" | "row":
                self._start_row(max(_whole(given, "index"), len(self._rows) + 1))
            case "td" | "th" | "cell" if self._rows:
                self._start_cell(given)
            case "br":
                self.handle_data(" ")
            case "comment":
                self._cell = None

    def handle_endtag(self, tag: str) -> None:
        match tag.removeprefix("ss:"):
            case "td" | "th" | "cell":
                self._cell = None
            case "table" if self.open_tables:
                self.open_tables -= 1
                rows = collect_rows([" ".join("".join(cell).split()) for cell in row] for row in self._rows)
                name = self._name or f"Table {len(self.sheets) + 1}"
                self.sheets.append(Sheet(name, rows, merged=tuple(self._merged)))
                self._rows, self._merged, self._covered_until = [], [], {}

    def handle_data(self, data: str) -> None:
        if self._cell is not None:
            self._cell.append(data)

    def _start_row(self, number: int) -> None:
        self._make_room(number - len(self._rows), number, 1)
        self._rows += [[] for _ in range(number - len(self._rows))]

    def _start_cell(self, given: dict[str, str]) -> None:
        row, index = self._rows[-1], len(self._rows) - 1
        column = max(len(row), _whole(given, "index") - 1)
        while self._covered_until.get(column, -1) >= index:
            column += 1
        across = max(_whole(given, "colspan"), _whole(given, "mergeacross") + 1)
        self._make_room(column + across - len(row), index + 1, column + across)
        row += [[] for _ in range(column + across - len(row))]
        self._cell = row[column]
        if down := max(_whole(given, "rowspan") - 1, _whole(given, "mergedown")):
            self._merged.append((column, index, index + down))
            self._covered_until |= dict.fromkeys(range(column, column + across), index + down)

    def _make_room(self, added: int, rows: int, columns: int) -> None:
        self._room -= added
        if self._room < 0:
            raise _too_long()
        if rows > MAX_ROWS or columns > MAX_COLUMNS:
            raise too_large(rows, columns)


def _too_long() -> StowageError:
    return StowageError(f"it is a web page over the limit of {_MAX_TAGS:,} tags; save it from Excel as XLSX")


def _whole(attributes: dict[str, str], key: str) -> int:
    digits = re.fullmatch("[0-9]{1,9}", attributes.get(key, ""))
    return int(digits[0]) if digits else 0
