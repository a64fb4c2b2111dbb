"""Other people's results, to measure against."""

import csv
import io
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

from stowage_app.bench.recipe import parse_figure
from stowage_app.files.disk import read_bytes
from stowage_app.files.json_record import Record
from stowage_app.files.json_text import parse_json
from stowage_app.files.lists.text_encoding import decode_text
from stowage_app.model.errors import StowageError
from stowage_app.model.limits import MAX_CONTAINERS, MAX_FEE_CENTS
from stowage_app.model.units import MONEY_PLACES

_YES = ("yes", "true", "1")


@dataclass(frozen=True)
class Reference:
    """Without a fee, no plan exists. A fee that is not `proven` optimal is an upper bound.

    One that `counts_restows` is set against a run's restows, at 100 cents each, and not against its fee.
    """

    fee_cents: int | None
    proven: bool
    counts_restows: bool = False


@dataclass(frozen=True)
class References:
    path: Path
    by_name: Mapping[str, Reference]

    def of(self, file: Path) -> Reference | None:
        """A name is the end of a file's path, as 'tight/n042' or 'n042.json'. The longest one counts."""
        parts = file.with_suffix("").parts
        names = ("/".join(parts[start:]) for start in range(len(parts)))
        return next((self.by_name[name] for name in names if name in self.by_name), None)


def read_references(path: Path, all_proven: bool = False, column: str = "") -> References:
    """A CSV file says of each row whether it is proven. A JSON file of optima has 'optima' in its name.

    `column` picks the CSV file's figures: fees if its name ends in 'fee', and else counts of restows.
    """
    data = read_bytes(path)
    try:
        text, _ = decode_text(data)
        if text.lstrip().startswith(("{", "[")):
            entries = list(_json_entries(text, all_proven or "optima" in path.stem.lower()))
        else:
            entries = list(_csv_entries(text, all_proven, _column_name(column)))
    except (StowageError, csv.Error) as error:
        raise StowageError(f"Cannot open {path.name}: {str(error).rstrip('.')}.") from error
    return References(path, {_plain_name(name): reference for name, reference in entries})


def _plain_name(name: str) -> str:
    return re.sub(r"\.(json|txt)$", "", name.strip().replace("\\", "/"), flags=re.IGNORECASE)


def _column_name(title: str) -> str:
    return "_".join(title.lower().split())


def _with_point(figure: str, separator: str) -> str:
    """Excel parts cells with semicolons where the decimal mark is a comma."""
    return figure.replace(",", ".") if separator == ";" else figure


def _json_entries(text: str, proven: bool) -> Iterator[tuple[str, Reference]]:
    fees = Record(parse_json(text), "")
    for name in list(fees.extra()):
        if fees.is_null(name):
            yield name, Reference(None, proven=True)
        else:
            cents = fees.scaled(name, MAX_FEE_CENTS * MAX_CONTAINERS, MONEY_PLACES)
            yield name, Reference(cents, proven or cents == 0)


def _csv_entries(text: str, all_proven: bool, column: str) -> Iterator[tuple[str, Reference]]:
    separator = max(",;\t", key=text.partition("\n")[0].count)
    rows = csv.DictReader(io.StringIO(text, newline=""), restval="", delimiter=separator)
    columns = rows.fieldnames = [_column_name(title) for title in rows.fieldnames or ()]
    name = "file" if "file" in columns else "name"
    figure = column or ("fee" if "fee" in columns else "shifts")
    if name not in columns:
        raise StowageError("its first line must name a column 'file' or 'name'")
    if figure not in columns:
        lacking = f"'{column}'" if column else "'fee' or 'shifts'"
        others = ", ".join(title for title in columns if title != name)
        raise StowageError(f"its first line names no column {lacking}. Pick one with --column: {others}")
    counts_restows = bool(column) and not column.endswith("fee")
    for row in rows:
        if not (row[name] + row[figure]).strip():
            continue
        try:
            cents = parse_figure(_with_point(row[figure].strip(), separator), MONEY_PLACES)
        except StowageError as error:
            raise StowageError(f"line {rows.line_num}: {error}") from error
        proven = row.get("proven_optimal", "").strip().lower() in _YES
        yield row[name], Reference(cents, proven or all_proven, counts_restows)
