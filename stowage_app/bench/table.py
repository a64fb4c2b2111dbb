"""A table of results, as Markdown and as CSV."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal

from stowage_app.files.csv_cell import inert


@dataclass(frozen=True)
class Proved:
    """A figure that is proved optimal: bold in Markdown, a plain number in CSV."""

    value: Decimal

    def __str__(self) -> str:
        return str(self.value)


Cell = str | int | Decimal | Proved


@dataclass(frozen=True)
class ResultTable:
    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    note: str = ""

    def markdown(self) -> str:
        """Padded, so that it also reads well in a terminal."""
        lines = [[_markdown_cell(cell) for cell in row] for row in (self.header, *self.rows)]
        widths = [max(3, *map(len, column)) for column in zip(*lines, strict=True)]
        lines.insert(1, ["-" * widths[0], *("-" * (width - 1) + ":" for width in widths[1:])])
        body = "\n".join(_markdown_row(line, widths) for line in lines)
        return "\n\n".join(filter(None, [f"## {self.title}", body, self.note])) + "\n"

    def csv(self) -> str:
        return csv_text([self.header, *self.rows])


def csv_text(rows: Iterable[Sequence[Cell]]) -> str:
    text = io.StringIO()
    csv.writer(text).writerows(map(inert, row) for row in rows)
    return text.getvalue()


def rounded(value: float | Decimal, places: int = 2) -> Decimal:
    return Decimal(f"{value:.{places}f}")


def _markdown_cell(cell: Cell) -> str:
    if isinstance(cell, Proved):
        return f"**{cell}**"
    return re.sub(r"[\\|*`<\[&]|\b_|_\b", r"\\\g<0>", " ".join(str(cell).split()))


def _markdown_row(cells: list[str], widths: list[int]) -> str:
    figures = (cell.rjust(width) for cell, width in zip(cells[1:], widths[1:], strict=True))
    return "| " + " | ".join([cells[0].ljust(widths[0]), *figures]) + " |"
