"""What an import tells the user."""

from collections.abc import Sequence
from enum import Enum, IntEnum, auto
from typing import NamedTuple


class Level(IntEnum):
    QUESTION = auto()
    """Nothing is imported until it is settled."""
    WARNING = auto()
    NOTE = auto()


class Setting(Enum):
    """The choice that settles a remark. The command and the dialog each say where it is found."""

    SHEET = auto()
    COLUMNS = auto()
    ENCODING = auto()
    UNIT = auto()
    PER_BOX = auto()
    LENGTH = auto()
    HIDDEN_ROWS = auto()
    LOAD_PORT = auto()
    DISCHARGE_PORT = auto()


class Remark(NamedTuple):
    level: Level
    text: str
    setting: Setting | None = None


def name_rows(numbers: Sequence[int], most: int | None = 8) -> str:
    """'row 3', 'rows 3, 7-12 and 20'; after `most` runs, '... and 40 more'."""
    runs: list[list[int]] = []
    for number in numbers:
        if runs and number == runs[-1][1] + 1:
            runs[-1][1] = number
        else:
            runs.append([number, number])
    names = [str(first) if first == last else f"{first}-{last}" for first, last in runs[:most]]
    if hidden := sum(last - first + 1 for first, last in runs[len(names) :]):
        names.append(f"{hidden:,} more")
    listed = f"{', '.join(names[:-1])} and {names[-1]}" if len(names) > 1 else names[0]
    return f"row {listed}" if len(numbers) == 1 else f"rows {listed}"


def quoted(text: str) -> str:
    """A cell inside a one-line message."""
    line = " ".join("".join(c if c.isprintable() else " " for c in text[:200]).split())
    return f'"{line}"' if len(line) <= 40 else f'"{line[:37]}..."'
