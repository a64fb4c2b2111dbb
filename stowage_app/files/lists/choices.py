"""What the user has decided about an import, and what the import tells and asks in return."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum, IntEnum, StrEnum, auto
from typing import NamedTuple

from stowage_app.files.lists.cells import Unit
from stowage_app.files.lists.fields import Field

Place = tuple[str, int]
"""A row of a list: the name of its sheet, and the number that the user sees."""


class Mode(StrEnum):
    """What becomes of the boxes that the voyage has."""

    UPDATE = "update"
    ADD = "add"
    REPLACE = "replace"
    """A ship keeps the cargo that is on board on arrival."""
    NEW = "new"
    """The route and the bay come from the list too."""


@dataclass(frozen=True)
class Choices:
    """Whatever is left at None or empty is worked out from the list."""

    mode: Mode = Mode.NEW
    keep_unlisted: bool = False
    """An update cancels no box but those that the list marks as cancelled."""
    sheets: tuple[str, ...] = ()
    columns: Mapping[Field, int | None] = field(default_factory=dict)
    """Indexes from 0. None keeps a field from being read."""
    weight_unit: Unit | None = None
    weight_per_box: bool | None = None
    """False if a row with a count gives the weight of all its boxes together."""
    length: int | None = None
    """That of a lone bay. In a ship, that of the boxes whose length the list does not give."""
    types: Mapping[str, str] = field(default_factory=dict)
    """What to read in place of a type code as the list writes it; likewise `ports`."""
    ports: Mapping[str, str] = field(default_factory=dict)
    load_port: str | None = None
    """For rows that give none; likewise `discharge_port`."""
    discharge_port: str | None = None
    as_above: bool | None = None
    """Whether a blank port is that of the row above."""
    plug_in_doubt: bool | None = None
    """For a reefer type of which the list does not say whether it runs."""
    skip_hidden: bool = False
    """Leave out the rows that the workbook hides."""
    unticked: frozenset[Place] = frozenset()
    corrections: Mapping[tuple[Place, Field], str] = field(default_factory=dict)
    """Text typed over a row's ID, WEIGHT, POL, POD, TYPE or REEFER."""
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
    TYPES = auto()
    PLUGS = auto()
    AS_ABOVE = auto()
    PORT_NAMES = auto()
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
    return f"{'row' if len(numbers) == 1 else 'rows'} {listed(names, len(names))}"


def listed(names: Sequence[str], most: int = 6) -> str:
    """'A, B and C'; after `most` of them, '... and 40 more'."""
    if len(names) > most + 1:
        names = [*names[:most], f"{len(names) - most:,} more"]
    return f"{', '.join(names[:-1])} and {names[-1]}" if len(names) > 1 else names[0]


def sentence(text: str) -> str:
    return text[:1].upper() + text[1:]


def quoted(text: str) -> str:
    """A cell inside a one-line message."""
    line = " ".join("".join(c if c.isprintable() else " " for c in text[:200]).split())
    return f'"{line}"' if len(line) <= 40 else f'"{line[:37]}..."'
