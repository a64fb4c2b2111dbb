"""One column of an editable table."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import reduce
from typing import Any

from stowage_app.model.voyage import Voyage


@dataclass(frozen=True, eq=False)
class Column:
    """Shows and reads the attribute `field` of a record, or 'a.b' of a part of it.

    Without `read` it cannot be edited.
    """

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
    put: Callable[[Voyage, Any, Any], Any] | None = None
    """Makes the new record from the old one and a value, where more changes than the attribute."""

    def value(self, record: object) -> Any:
        return reduce(getattr, self.field.split("."), record)

    def text(self, voyage: Voyage, record: object) -> str:
        return self.show(voyage, self.value(record))

    def entered(self, voyage: Voyage, record: Any, text: str) -> Any:
        """The record with this entry. One that cannot be read raises `StowageError`."""
        if self.read is None:
            return record
        value = self.read(voyage, text)
        return self.put(voyage, record, value) if self.put else _with(record, self.field.split("."), value)


def _with(record: Any, path: list[str], value: object) -> Any:
    name, *rest = path
    return replace(record, **{name: _with(getattr(record, name), rest, value) if rest else value})
