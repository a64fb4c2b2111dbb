"""What the user has decided about an import. Whatever is left at None is worked out from the list."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum

from stowage_app.files.lists.fields import Field
from stowage_app.files.lists.numbers import Unit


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
