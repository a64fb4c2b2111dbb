"""Load lists as planners receive them. `reading.read_list` runs the steps.

1. `source` opens a file as sheets of text, with `workbook` and `text_encoding`.
2. `header` finds the row of `titles`, which name the `fields`.
3. `columns` makes a sheet's `layout`: each field gets its column, by title and by `content`.
4. `table` sifts the rows that are boxes from the rest, in the sheets that `sheet_choice` picks.
5. `entries` and `trips` read each row, with `cells`, `kinds`, `weights` and `ports`.
6. `boxes` makes its containers, with `special_cargo`.
7. `reading` puts them into the voyage, and `findings` words what was read and assumed.
"""

LIST_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods", ".edi")
