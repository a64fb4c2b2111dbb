"""Rows of text and numbers under titled columns, and the cells that describe a box."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from decimal import Decimal
from enum import Enum, auto

from stowage_app.model.details import DangerousGoods, Details
from stowage_app.model.recap import size_name
from stowage_app.model.voyage import Container, Voyage

Cell = str | int | Decimal | None
Row = tuple[Cell, ...]


class Unit(Enum):
    TEXT = auto()
    COUNT = auto()
    MONEY = auto()
    TONNES = auto()
    MOMENT = auto()
    METRES = auto()


@dataclass(frozen=True)
class Column:
    title: str
    unit: Unit = Unit.TEXT


@dataclass(frozen=True)
class Table:
    """`stressed` are the indexes of the rows to set in bold."""

    columns: tuple[Column, ...]
    rows: list[Row]
    stressed: frozenset[int] = frozenset()

    def with_total(self, name_column: int, unsummed: Iterable[str] = ()) -> "Table":
        """With a last row that sums the columns of numbers, but for those with these titles."""
        total: list[Cell] = [None] * len(self.columns)
        for index, column in enumerate(self.columns):
            if column.unit is not Unit.TEXT and column.title not in unsummed:
                total[index] = sum(cell for row in self.rows if isinstance(cell := row[index], int | Decimal))
        total[name_column] = "Total"
        return Table(self.columns, [*self.rows, tuple(total)], self.stressed | {len(self.rows)})

    def without_empty_columns(self) -> "Table":
        used = [any(row[index] not in (None, "") for row in self.rows) for index in range(len(self.columns))]
        return replace(
            self,
            columns=tuple(column for column, kept in zip(self.columns, used, strict=True) if kept),
            rows=[tuple(cell for cell, kept in zip(row, used, strict=True) if kept) for row in self.rows],
        )


def texts(*titles: str) -> tuple[Column, ...]:
    return tuple(map(Column, titles))


def counts(*titles: str) -> tuple[Column, ...]:
    return tuple(Column(title, Unit.COUNT) for title in titles)


def money_column(title: str, voyage: Voyage) -> Column:
    return Column(f"{title} ({voyage.currency})" if voyage.currency else title, Unit.MONEY)


CALL_COLUMNS = (*counts("Call"), *texts("Port"))


def for_every_call(voyage: Voyage, table_at: Callable[[int], Table]) -> Table:
    """Each call's table in turn, with the call in front."""
    rows: list[Row] = []
    stressed: set[int] = set()
    for call in voyage.calls:
        table = table_at(call)
        stressed.update(len(rows) + index for index in table.stressed)
        rows += [(call, voyage.port(call).code, *row) for row in table.rows]
    return Table((*CALL_COLUMNS, *table.columns), rows, frozenset(stressed))


def yes_or_no(fact: bool) -> str:
    return "Yes" if fact else "No"


def size_type(voyage: Voyage, box: Container) -> str:
    """The code that came with the box; else its size, which is all that is known."""
    return box.type or size_name(voyage, box)


def set_point(details: Details) -> str:
    if details.temperature is None:
        return ""
    return f"{details.temperature:+f} °{'F' if details.fahrenheit else 'C'}"


def listed(goods: Iterable[DangerousGoods], fact: Callable[[DangerousGoods], str]) -> str:
    return ", ".join(dict.fromkeys(filter(None, map(fact, goods))))


def special_cargo(box: Container) -> str:
    """What the crane driver and the mate must know, in few words."""
    details = box.details
    classes = listed(details.dangerous_goods, lambda goods: goods.imdg_class)
    sides = ", ".join(f"{side} {cm} cm" for side, cm in vars(details.oversize).items() if cm)
    remarks = (
        box.reefer and "Reefer",
        details.empty and "Empty",
        details.dangerous_goods and f"IMDG {classes}".strip(),
        (sides and f"Over {sides}") or (box.on_top and "Top only"),
    )
    return ", ".join(str(remark) for remark in remarks if remark)
