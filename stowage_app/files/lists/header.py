"""Step 2: finding the row, or the two rows, that title a sheet's columns."""

from dataclasses import dataclass
from itertools import islice, zip_longest

from stowage_app.files.lists.cells import box_number, parse_figure
from stowage_app.files.lists.sheet import Sheet
from stowage_app.files.lists.titles import LOOSE, WEIGHT_FIELDS, Field, Title, title_of

_SEARCHED_ROWS = 80
_MAIN_FIELDS = ({Field.ID, Field.COUNT}, set(WEIGHT_FIELDS), {Field.POL}, {Field.POD})


@dataclass(frozen=True)
class Header:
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
        fields = {title.field for title in self.titles if title.field}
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
        header = one_row_header(row, index)
        below = sheet.rows[index + 1] if index + 1 < len(sheet.rows) else []
        if any(below) and not holds_data(below):
            header = _better(header, _two_row_header(row, below, index), one_row_header(below, index + 1))
        if header.merit[1] > 1 and _standing(header) > _standing(best):
            best = header
    return best


def _standing(header: Header) -> tuple[bool, tuple[int, int]]:
    return header.names_boxes and header.merit[0] >= 3, header.merit


def holds_data(row: list[str]) -> bool:
    """A title may be a year or a voyage's number, but a header is not mostly made of such."""
    if any(map(box_number, row)):
        return True
    figures = sum(parse_figure(cell) is not None for cell in row if cell[:1].isdigit())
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
    joined = next((t for t in (title_of(text), title_of(f"{bottom} {group}")) if t.field), Title())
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
