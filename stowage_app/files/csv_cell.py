"""Keeps users' text in a CSV file from being run by a spreadsheet."""

from typing import TypeVar

_Cell = TypeVar("_Cell")
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def inert(cell: _Cell) -> _Cell | str:
    """A cell that starts like a formula is run as one, even in quotes, unless an apostrophe leads."""
    return f"'{cell}" if isinstance(cell, str) and cell.startswith(_FORMULA_STARTS) else cell
