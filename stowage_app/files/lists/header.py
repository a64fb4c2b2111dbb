"""Step 2: finding the row, or the two rows, that title a sheet's columns, and the ports in headings."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice, pairwise, zip_longest
from typing import NamedTuple

from stowage_app.files.lists.cells import box_number, folded, parse_figure
from stowage_app.files.lists.fields import NOT_POL_OR_POD, WEIGHT_FIELDS, Field
from stowage_app.files.lists.ports import PortFinder, looks_like_port, well_known_port
from stowage_app.files.lists.sheet import Sheet
from stowage_app.files.lists.titles import LOOSE, Title, is_size_title, listed_title, title_of

_SEARCHED_ROWS = 80
_MAIN_FIELDS = (
    {Field.ID, Field.COUNT},
    set(WEIGHT_FIELDS),
    {Field.POL, Field.PORTS},
    {Field.POD, Field.PORTS},
)
_TELLING = (Field.ID, Field.POL, Field.POD)
_DECOYS = NOT_POL_OR_POD.split()
_LIST_TITLE = re.compile(
    r"(.*\bex\b|(container |export )*load(ing)? ?list( for)?|ladeliste|(出口)?装船清单)", re.IGNORECASE
)
_TOKEN = re.compile(r"[\u2e80-\ud7af]+|[^\W_\u2e80-\ud7af]+")


@dataclass(frozen=True)
class Header:
    """The titles of a sheet's columns, as written and as understood."""

    first_row: int = 0
    end_row: int = 0
    """Indexes from 0; the boxes start at `end_row`. A list with no header has both at 0."""
    texts: tuple[str, ...] = ()
    titles: tuple[Title, ...] = ()

    @property
    def names_boxes(self) -> bool:
        """A table of counts beside one that names each box is only its summary."""
        return any(title.field is Field.ID and title.rank < LOOSE for title in self.titles)

    @property
    def merit(self) -> tuple[int, int]:
        """How many of the main fields it names, then how many fields of any kind."""
        fields = {title.field for title in self.titles if title.field in _TELLING or title.rank < LOOSE}
        fields.discard(None)
        if sum(map(is_size_title, self.texts)) > 1:
            fields.add(Field.SIZE)
        return sum(bool(group & fields) for group in _MAIN_FIELDS), len(fields)


def find_header(sheet: Sheet) -> Header:
    best = Header()
    filled = (index for index, row in enumerate(sheet.rows) if row)
    for index in islice(filled, _SEARCHED_ROWS):
        row = sheet.rows[index]
        if holds_data(row):
            if (best.merit[0] >= 3 and best.names_boxes) or any(map(box_number, row)):
                break
            continue
        if _labels_a_port(row):
            continue
        header = one_row_header(row, index)
        below = sheet.rows[index + 1] if index + 1 < len(sheet.rows) else []
        if any(below) and not _is_caption(row) and not (holds_data(below) or _labels_a_port(below)):
            header = _better(header, _two_row_header(row, below, index), one_row_header(below, index + 1))
        if header.merit[1] > 1 and _standing(header) > _standing(best):
            best = header
    return best if best.texts else _unknown_header(sheet)


def _is_caption(row: list[str]) -> bool:
    """A lone sentence at the left is about the whole list, and does not title the columns under it."""
    return len(row) == 1 and len(row[0].split()) > 2


def _unknown_header(sheet: Sheet) -> Header:
    """In a language that is not known, the header is the last wide row of words above the data."""
    header = Header()
    for index, row in enumerate(sheet.rows[:_SEARCHED_ROWS]):
        if sum(map(bool, row)) < 3 or _labels_a_port(row):
            continue
        if holds_data(row):
            return header
        header = one_row_header(row, index)
    return Header()


def _labels_a_port(row: list[str]) -> bool:
    """Such a row belongs to the title block, however many titles it has."""
    names_boxes = any(title_of(cell).field in (Field.ID, *WEIGHT_FIELDS) for cell in row)
    cells = [part.strip() for cell in row for part in re.split("[:：]", cell, maxsplit=1) if part.strip()]
    return any(
        well_known_port(value) or (looks_like_port(value) and not (names_boxes or title_of(value).field))
        for label, value in pairwise(cells)
        if title_of(label).field in (Field.POL, Field.POD)
    )


def _standing(header: Header) -> tuple[bool, tuple[int, int]]:
    return header.names_boxes and header.merit[0] >= 3, header.merit


def holds_data(row: list[str]) -> bool:
    """A title may be a year or a voyage's number, but a header is not mostly made of such."""
    if any(map(box_number, row)):
        return True
    figures = sum(
        parse_figure(cell) is not None for cell in row if cell[:1].isdigit() and cell[-1] not in "'’"
    )
    return figures > 0 and sum(title_of(cell).field is not None for cell in row) < 2 + figures


def one_row_header(row: list[str], index: int) -> Header:
    return Header(index, index + 1, tuple(row), tuple(map(title_of, row)))


def _better(upper: Header, both: Header, lower: Header) -> Header:
    """Two rows are one header only if together they say more than either does alone."""

    def told(header: Header) -> tuple[int, int, int]:
        return *header.merit, sum(title.unit is not None for title in header.titles)

    if told(both) > max(told(upper), told(lower)) or (both.merit == lower.merit and _vetoes(both, lower)):
        return both
    return upper if upper.merit >= lower.merit else lower


def _vetoes(both: Header, lower: Header) -> bool:
    return any(a.field != b.field for a, b in zip(both.titles, lower.titles, strict=False) if b.field)


def _two_row_header(upper: list[str], lower: list[str], index: int) -> Header:
    texts, titles, group = [], [], ""
    for top, bottom in zip_longest(upper, lower, fillvalue=""):
        # A merged title stands in its first column only.
        group = top or (group if bottom else "")
        text, title = _joined(group, bottom, own=bool(top))
        texts.append(text)
        titles.append(title)
    return Header(index, index + 2, tuple(texts), tuple(titles))


def _joined(group: str, bottom: str, own: bool) -> tuple[str, Title]:
    text, above, below = f"{group} {bottom}".strip(), title_of(group), title_of(bottom)
    if is_size_title(group) and is_size_title(text):
        # "Full" and "Empty" under "20'".
        return text, Title()
    joined = next((t for t in (title_of(text), title_of(f"{bottom} {group}")) if t.field), Title())
    if joined.field is Field.PORTS and below.field in (Field.POL, Field.POD):
        return bottom, below
    if joined.rank == LOOSE and below.field and below.rank < LOOSE:
        joined = below
    if joined.field in WEIGHT_FIELDS and below.field not in WEIGHT_FIELDS:
        # "Weight" does not reach over a "POL" beside it, nor over a title that says nothing known.
        joined = (
            joined
            if below.field in (None, Field.OTHER) and (own or title_of(text).field != above.field)
            else Title()
        )
    if not bottom or joined.field:
        return text, joined
    return (bottom, below) if below.field or not own else (text, above)


class StatedPort(NamedTuple):
    """A heading such as 'POL: Shanghai', which holds for the rows below it."""

    row: int
    field: Field
    port: str
    rank: int


def stated_ports(rows: list[list[str]], number: int, finder: PortFinder) -> list[StatedPort]:
    """A label and its port may share a cell or a sentence, stand side by side, or one above the other."""
    row, below = rows[number - 1][:40], rows[number] if number < len(rows) else []
    text = " ".join(row)[:400]
    found = {title.field: (title, port) for title, port in _in_running_text(text, finder)}
    for column, cell in enumerate(row):
        name, _, value = cell.replace("：", ":").partition(":")
        title = listed_title(name[:60])
        under = "".join(below[column : column + 1])
        if not value.strip() and finder.is_port(under):
            found.setdefault(title.field, (title, under))
        elif value.strip() and not title.rank:
            found.setdefault(title.field, (title, value.strip()))
    # 'Ningbo load list', 'MV Star ex Ningbo'; with any other word it may be a ship's name.
    if (
        (rest := _LIST_TITLE.sub("", text).strip(" -:."))
        and _LIST_TITLE.search(text)
        and finder.within(rest) == [rest]
    ):
        found.setdefault(Field.POL, (Title(Field.POL, rank=LOOSE), rest))
    return [
        StatedPort(number, named, found[named][1], found[named][0].rank)
        for named in (Field.POL, Field.POD)
        if named in found
    ]


def _in_running_text(text: str, finder: PortFinder) -> Iterator[tuple[Title, str]]:
    words, at = _TOKEN.findall(text), 0
    while at < len(words):
        labels = ((end, listed_title(" ".join(words[at:end]))) for end in range(at + 4, at, -1))
        end, title = next((label for label in labels if label[1].field), (at + 1, Title()))
        if title.field in (Field.POL, Field.POD) and not (at and folded(words[at - 1]) in _DECOYS):
            names = (" ".join(words[end:last]) for last in range(end + 1, min(end + 4, len(words)) + 1))
            if port := next((name for name in names if _names_a_port(name, finder)), ""):
                yield title, port
        at = end


def _names_a_port(text: str, finder: PortFinder) -> bool:
    return finder.is_port(text) and not title_of(text).field
