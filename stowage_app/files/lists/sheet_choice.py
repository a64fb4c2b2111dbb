"""Which sheet of a workbook is the list."""

from stowage_app.files.lists.choices import Choices
from stowage_app.files.lists.fields import Field
from stowage_app.files.lists.layout import Layout
from stowage_app.files.lists.layout_search import find_layout
from stowage_app.files.lists.ports import PortFinder
from stowage_app.files.lists.remarks import Level, Remark, Setting, quoted
from stowage_app.files.lists.sheet import Sheet
from stowage_app.files.lists.sifting import sift_rows
from stowage_app.files.lists.source import Source
from stowage_app.model.errors import StowageError

_MAX_SEARCHED_SHEETS = 100


def choose_layout(source: Source, finder: PortFinder, choices: Choices) -> Layout:
    if choices.sheet is not None:
        return find_layout(_named(source, choices.sheet), finder, choices.columns)
    if len(source.sheets) == 1:
        return find_layout(source.sheets[0], finder, choices.columns)
    layouts = [find_layout(sheet, finder, {}) for sheet in source.sheets[:_MAX_SEARCHED_SHEETS]]
    top = max(map(_merit, layouts))
    lists = {layout.sheet: _boxes(layout, finder) for layout in layouts if _merit(layout) == top}
    sheet = max(lists, key=lambda sheet: len(lists[sheet]))
    chosen = find_layout(sheet, finder, choices.columns)
    rivals = [other for other, boxes in lists.items() if not boxes <= lists[sheet]]
    lesser = [other.sheet for other in layouts if other.sheet not in lists and _completeness(other) >= 3]
    if rivals and _completeness(chosen) >= 3:
        text = f"The sheets {_names([sheet, *rivals])} hold different boxes. Which one is to be imported?"
        chosen.remarks.append(Remark(Level.QUESTION, text, Setting.SHEET))
    elif lesser and not chosen.exact:
        text = f"Only the sheet {quoted(sheet.name)} is read, not {_names(lesser)}."
        chosen.remarks.append(Remark(Level.WARNING, text, Setting.SHEET))
    return chosen


def _named(source: Source, name: str) -> Sheet:
    for sheet in source.sheets:
        if sheet.name.casefold().strip() == name.casefold().strip():
            return sheet
    others = f"; it has {_names(list(source.sheets))}" if source.sheets[0].name else ""
    raise StowageError(f"Cannot import {source.name}: it has no sheet {quoted(name)}{others}.")


def _names(sheets: list[Sheet]) -> str:
    return ", ".join(quoted(sheet.name) for sheet in sheets[:12])


def _completeness(layout: Layout) -> int:
    return layout.has_weight + sum(named in layout.columns for named in (Field.ID, Field.POL, Field.POD))


def _merit(layout: Layout) -> tuple[int, ...]:
    usable = _completeness(layout) >= 3 and any(layout.sheet.rows[layout.header.end_row :])
    return usable, not layout.sheet.hidden, layout.exact, _completeness(layout)


def _boxes(layout: Layout, finder: PortFinder) -> set[str]:
    """Enough to tell whether one sheet only repeats a part of another."""
    table = sift_rows(layout, finder)
    return set(table.cells(Field.ID) if Field.ID in layout.columns else map(str, table.rows))
