"""Keeps users' text in a CSV file or on the clipboard from being run by a spreadsheet."""

import re
from typing import TypeVar

_Cell = TypeVar("_Cell")
_FORMULA_START = re.compile(r"[\t\r]|\s*[=+\-@]")


def inert(cell: _Cell) -> _Cell | str:
    """A cell that starts like a formula is run as one, even in quotes, unless an apostrophe leads."""
    return f"'{cell}" if isinstance(cell, str) and _FORMULA_START.match(cell) else cell
