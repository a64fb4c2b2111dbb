"""What the user has decided about an import, and what the import tells and asks in return."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum, IntEnum, StrEnum, auto
from typing import NamedTuple

from stowage_app.files.lists.cells import Unit
from stowage_app.files.lists.titles import Field


class Mode(StrEnum):
    ADD = "add"
    REPLACE = "replace"
    NEW = "new"
    """The route and the bay come from the list too."""


@dataclass(frozen=True)
class Choices:
    mode: Mode = Mode.NEW
    sheet: str | None = None
    columns: Mapping[Field, int | None] = field(default_factory=dict)
    """Indexes from 0. None keeps a field from being read."""
    weight_unit: Unit | None = None
    weight_per_box: bool | None = None
    """False if a row with a count gives the weight of all its boxes together."""
    length: int | None = None
    ports: Mapping[str, str] = field(default_factory=dict)
    """What to read in place of a port as the list writes it."""
    load_port: str | None = None
    """For rows that give none; likewise `discharge_port`."""
    discharge_port: str | None = None
    skip_hidden: bool = False
    """Leave out the rows that the workbook hides."""
    unticked: frozenset[int] = frozenset()
    """Rows to leave out, by the numbers that the user sees."""
    corrections: Mapping[tuple[int, Field], str] = field(default_factory=dict)
    """Text typed over a row's ID, WEIGHT, POL, POD or TYPE."""
    rename_clashes: bool = False
    """A box whose id the voyage already has gets a new one, instead of being a fault."""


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
