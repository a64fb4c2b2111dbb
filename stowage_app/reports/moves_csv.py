"""The cranes' moves as a CSV file. Notices stand in a last column, beside the first move of each call."""

import csv
from pathlib import Path

from stowage_app.files.csv_cell import inert
from stowage_app.reports.checked_plan import CheckedPlan, Progress
from stowage_app.reports.formats import Options
from stowage_app.reports.tables.whole_voyage import moves_table


def write(checked: CheckedPlan, path: Path, options: Options, progress: Progress) -> None:
    table = moves_table(checked)
    notices, call = " ".join(checked.notices), None
    # Without the byte order mark, Excel reads UTF-8 as the local code page.
    with path.open("w", encoding="utf-8-sig", errors="replace", newline="") as file:
        writer = csv.writer(file, quoting=csv.QUOTE_NONNUMERIC)
        writer.writerow([*(column.title for column in table.columns), *(["Notices"] if notices else [])])
        for index, row in enumerate(table.rows):
            progress(index / len(table.rows))
            more = [notices if row[0] != call else ""] if notices else []
            writer.writerow(map(inert, [*row, *more]))
            call = row[0]
