"""Tells a block of cells, which edits the table, from a list, which goes to the list reader."""

import re
from collections.abc import Sequence

from stowage_app.model.errors import StowageError
from stowage_app.model.units import count_of
from stowage_app.ui.editor.containers.clipboard import read_block
from stowage_app.ui.editor.containers.columns import NOTE, WEIGHT
from stowage_app.ui.editor.containers.model import ContainerModel
from stowage_app.ui.editor.table.model import Cells

_LIST_COLUMNS = 3
"""No list is narrower: a weight and two ports, or an id, a weight and a POD."""
_SEPARATED = re.compile(r"[,;|].*[,;|]")


def cells_to_paste(text: str, boxes: ContainerModel, lines: Sequence[int], column: int) -> Cells | None:
    """The entries that `text` makes from `column` of the selected `lines` on, or None if it is a list."""
    block = read_block(text)
    width = max(map(len, block), default=0)
    whole_rows = column < boxes.columns.index(WEIGHT) and width > _LIST_COLUMNS
    if not lines or whole_rows or (width == 1 and boxes.columns[column] is not NOTE and _is_separated(block)):
        return None
    try:
        cells = _laid_over(block, lines, column, boxes)
        boxes.edited(cells)
    except StowageError as error:
        if width >= _LIST_COLUMNS:
            return None
        raise StowageError(f"Nothing was pasted. {error}") from error
    return cells


def _is_separated(block: list[list[str]]) -> bool:
    return 2 * sum(bool(_SEPARATED.search(line[0])) for line in block) >= len(block)


def _laid_over(block: list[list[str]], lines: Sequence[int], column: int, boxes: ContainerModel) -> Cells:
    """One line fills the selection, as does a block of its height; any other runs down from its top."""
    line_count = len(boxes.rows)
    if len(block) == 1 and not boxes.columns[column].unique:
        block = block * len(lines)
    elif len(block) != len(lines):
        lines = range(lines[0], lines[0] + len(block))
    if lines[-1] >= line_count:
        room = count_of(line_count - lines[0], "row")
        raise StowageError(f"The block has {len(block):,} rows, and the table has {room} from here down.")
    if column + max(map(len, block)) > len(boxes.columns):
        raise StowageError("The block runs past the last column.")
    return {
        (line, place): text
        for line, texts in zip(lines, block, strict=True)
        for place, text in enumerate(texts, column)
    }
