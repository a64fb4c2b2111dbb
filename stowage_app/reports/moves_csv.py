"""The crane's moves as a CSV file."""

import csv
from pathlib import Path

from stowage_app.files.csv_cell import inert
from stowage_app.reports.formats import Options
from stowage_app.reports.handout import Handout, Progress
from stowage_app.reports.tables import moves_table


def write(handout: Handout, path: Path, options: Options, progress: Progress) -> None:
    table = moves_table(handout)
    # Without the byte order mark, Excel reads UTF-8 as the local code page.
    with path.open("w", encoding="utf-8-sig", errors="replace", newline="") as file:
        writer = csv.writer(file, quoting=csv.QUOTE_NONNUMERIC)
        writer.writerow(column.title for column in table.columns)
        for index, row in enumerate(table.rows):
            progress(index / len(table.rows))
            writer.writerow(map(inert, row))
