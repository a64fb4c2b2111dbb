"""One column of an editable table."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from stowage_app.model.voyage import Voyage


@dataclass(frozen=True)
class Column:
    """Shows and reads the attribute `field` of a record. Without `read` it cannot be edited."""

    title: str
    field: str
    sample: str
    """The column is at least as wide as this text."""
    show: Callable[[Voyage, Any], str] = lambda voyage, value: str(value)
    read: Callable[[Voyage, str], object] | None = lambda voyage, text: text.strip()
    tip: str = ""
    figure: bool = False
    tick: bool = False
    unique: bool = False
    """An entry goes into its own row alone, however many are selected."""
    choices: Callable[[Voyage], list[str]] | None = None
    when_blank: str = ""
    short_title: str = ""

    def text(self, voyage: Voyage, record: object) -> str:
        return self.show(voyage, getattr(record, self.field))
