"""Load lists as planners receive them: file or text -> sheets -> layout -> entries -> voyage."""

LIST_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods")
