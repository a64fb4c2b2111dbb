"""Everything about a reading that the user should hear, so that no list is misread silently."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from stowage_app.files.lists.boxes import NO_LENGTH, USUAL_KG
from stowage_app.files.lists.cells import key_of
from stowage_app.files.lists.choices import (
    Choices,
    Level,
    Remark,
    Setting,
    listed,
    name_rows,
    quoted,
    sentence,
)
from stowage_app.files.lists.entries import CANCELLED, UNTICKED, Entry, proposed_slots
from stowage_app.files.lists.fields import WEIGHT_FIELDS, Field
from stowage_app.files.lists.table import ListTable
from stowage_app.files.lists.text_encoding import CODE_PAGES
from stowage_app.files.lists.weights import Weights
from stowage_app.model.obstacles import find_obstacles
from stowage_app.model.recap import Totals, recap, size_name, totals
from stowage_app.model.ship import STANDARD_HEIGHT_M
from stowage_app.model.size_types import Build, size_type
from stowage_app.model.units import count_of, format_weight
from stowage_app.model.updating import Update
from stowage_app.model.voyage import ON_ARRIVAL, Container, Stow, Voyage, pol_text


class RowNamer(NamedTuple):
    """Names rows so that the user can find them: by number, or else by their boxes."""

    by_number: bool
    several_sheets: bool

    def __call__(self, entries: Sequence[Entry], most: int | None = 8) -> str:
        if not self.by_number:
            ids = [
                (entry.boxes[0].id if entry.boxes else entry.id) or f"no. {entry.row - 1}"
                for entry in entries
            ]
            return f"{'box' if len(ids) == 1 else 'boxes'} {listed(ids, 3 if most else 50)}"
        return " and ".join(
            name_rows([entry.row for entry in some], most) + f" of {quoted(sheet)}" * self.several_sheets
            for sheet, some in groupby(entries, key=lambda entry: entry.place[0])
        )


def about_sheets(
    parts: list[tuple[ListTable, list[Entry]]],
    weights: list[Weights],
    choices: Choices,
    voyage: Voyage,
    where: RowNamer,
) -> list[Remark]:
    """What several sheets have in common is said once."""
    sheets: defaultdict[Remark, list[str]] = defaultdict(list)
    for (table, entries), weighed in zip(parts, weights, strict=True):
        sheet = table.layout.sheet
        remarks = [Remark(Level.WARNING, text) for text in sheet.warnings]
        if not sheet.boxes:
            remarks += [*_what_was_read(table, where), *table.layout.remarks, *weighed.report()]
        for remark in (
            *remarks,
            *_what_is_missing(table, entries, voyage),
            *_odd_rows(table, entries, choices),
        ):
            sheets[remark].append(quoted(sheet.name))
    return [
        remark._replace(text=f"Sheet {listed(names)}: {remark.text}")
        if len(names) < len(parts) and remark.setting is not Setting.SHEET
        else remark
        for remark, names in sheets.items()
    ]


def _what_was_read(table: ListTable, where: RowNamer) -> Iterator[Remark]:
    layout = table.layout
    sheet = f"Sheet {quoted(layout.sheet.name)}, " if layout.sheet.name and not where.several_sheets else ""
    rows = range(layout.header.first_row + 1, layout.header.end_row + 1)
    place = sheet + (f"header in {name_rows(rows)}" if rows else "no header")
    used = sorted((column, named) for named, column in layout.columns.items() if named not in WEIGHT_FIELDS)
    names = (f"{named.label} from {listed(list(map(layout.name, layout.every(named))))}" for _, named in used)
    yield Remark(Level.NOTE, sentence(f"{place}{': ' if used else ''}{', '.join(names)}."))
    if page := layout.sheet.guessed_encoding:
        text = f"The file does not state its encoding; it is read as {CODE_PAGES[page]} ({page})."
        yield Remark(Level.NOTE, text, Setting.ENCODING)


def _what_is_missing(table: ListTable, entries: list[Entry], voyage: Voyage) -> Iterator[Remark]:
    layout = table.layout
    if not entries:
        yield Remark(
            Level.QUESTION, "No row of it is a box: a list gives a weight, a POL and a POD for each."
        )
        return
    if not layout.has_weight:
        yield Remark(Level.QUESTION, "No column is clearly the weight. Which one is?", Setting.COLUMNS)
    for named, setting, verb, found in (
        (Field.POL, Setting.LOAD_PORT, "loaded", any(entry.pol for entry in entries)),
        (Field.POD, Setting.DISCHARGE_PORT, "discharged", any(entry.pod for entry in entries)),
    ):
        if not found:
            yield Remark(
                Level.QUESTION, f"The list gives no {named.label}. Where are its boxes {verb}?", setting
            )
    if not layout.has_types and all(NO_LENGTH in entry.fault_text for entry in entries):
        yield Remark(
            Level.QUESTION, "The list gives no size or type. How long are its boxes?", Setting.LENGTH
        )
    elif not (layout.has_types or voyage.ship or any(entry.kind.code for entry in entries)):
        plugs = "" if layout.columns.keys() & {Field.REEFER, Field.TEMPERATURE} else " and dry"
        text = f"The list gives no size or type, so its boxes are taken as {voyage.bay.length} ft{plugs}."
        yield Remark(Level.NOTE, text, Setting.LENGTH)
    if table.other_header:
        text = f"Row {table.other_header} starts a table with other columns. Save it as a list of its own."
        yield Remark(Level.QUESTION, text)


def _odd_rows(table: ListTable, entries: list[Entry], choices: Choices) -> Iterator[Remark]:
    assumed = any(doubt.setting is Setting.PER_BOX for entry in entries for doubt in entry.doubts)
    if choices.weight_per_box is None and not assumed and _may_be_row_totals(table, entries):
        text = "Some rows count several boxes. Is the weight that of each box, or of the whole row?"
        yield Remark(Level.QUESTION, text, Setting.PER_BOX)
    if hidden := [
        entry.row for entry in entries if entry.boxes and entry.row in table.layout.sheet.hidden_rows
    ]:
        text = f"The sheet hides or filters out {name_rows(hidden)}; hidden rows are imported too."
        yield Remark(Level.WARNING, text, Setting.HIDDEN_ROWS)
    passed: defaultdict[str, list[int]] = defaultdict(list)
    for row, reason in table.passed_over.items():
        passed[reason].append(row)
    for reason, numbers in passed.items():
        yield Remark(Level.NOTE, f"Left out {name_rows(numbers)}: {reason}.")


def _may_be_row_totals(table: ListTable, entries: list[Entry]) -> bool:
    counted = [entry for entry in entries if entry.count > 1 and not entry.left_out]
    if any(entry.weight_kg >= USUAL_KG.stop or entry.odd_weight for entry in counted):
        return True
    gross = table.layout.columns.get(Field.GROSS)
    title = "" if gross is None else key_of(table.layout.text(gross))
    titled_total = any(word in title for word in ("total", "ttl", "总"))
    return titled_total and bool(counted) and all(entry.weight_kg >= 2000 * entry.count for entry in counted)


def about_rows(entries: list[Entry], update: Update, where: RowNamer) -> list[Remark]:
    remarks = [*_left_out(entries, where), *_doubts(entries, where)]
    if made_up := sum(box.details.unnumbered for box in update.added):
        remarks.append(Remark(Level.NOTE, f"New ids are made up for {count_of(made_up, 'box')}."))
    if slots := proposed_slots(entries):
        text = f"The list's positions for {count_of(len(slots), 'box')} to load are put into the plan."
        remarks.append(Remark(Level.NOTE, f"{text} Re-plan with the fewest changes to keep them."))
    if dangerous := sum(bool(box.details.dangerous_goods) for box in update.listed):
        text = f"Dangerous goods in {count_of(dangerous, 'box')}: segregation is not checked."
        remarks.append(Remark(Level.WARNING, text))
    withdrawn = {box.id for box in update.cancelled}.intersection(
        e.id for e in entries if e.left_out == CANCELLED
    )
    if entries and all(entry.left_out for entry in entries) and not withdrawn:
        remarks.append(Remark(Level.QUESTION, "Every row is left out, so there is nothing to import."))
    return remarks


def _left_out(entries: list[Entry], where: RowNamer) -> Iterator[Remark]:
    groups: defaultdict[str, list[Entry]] = defaultdict(list)
    for entry in entries:
        if entry.left_out:
            groups[entry.left_out].append(entry)
    for reason, group in groups.items():
        count = f"{count_of(sum(entry.count for entry in group), 'box')} in " if where.by_number else ""
        level = Level.NOTE if reason == UNTICKED else Level.WARNING
        setting = Setting.LENGTH if "the bay" in reason else None
        yield Remark(level, f"Left out {count}{where(group)}: {reason}.", setting)


def _doubts(entries: list[Entry], where: RowNamer) -> Iterator[Remark]:
    """One warning for all the rows that share a doubt, which names the cells at issue."""
    groups: defaultdict[tuple[str, Setting | None], list[Entry]] = defaultdict(list)
    cells: defaultdict[str, dict[str, None]] = defaultdict(dict)
    for entry in entries:
        for text, setting, cell in entry.doubts if entry.boxes else ():
            groups[text, setting].append(entry)
            cells[text][cell] = None
    for (text, setting), group in groups.items():
        named = listed([quoted(cell) for cell in cells[text]])
        yield Remark(Level.WARNING, text.format(rows=where(group), cells=named), setting)


def about_voyage(voyage: Voyage, new_bay: bool) -> list[Remark]:
    remarks = []
    if new_bay and voyage.containers:
        bay = voyage.bay
        size = f"{count_of(len(bay.stacks), 'stack')} of {count_of(bay.stacks[0].tiers, 'tier')}"
        remarks.append(Remark(Level.NOTE, f"Proposed bay: {bay.length} ft, {size}."))
    placed = {box_id for ids in voyage.arrival for box_id in ids}
    if adrift := sum(box.load == ON_ARRIVAL and box.id not in placed for box in voyage.containers):
        text = f"The list gives no slot for {count_of(adrift, 'box')} on board on arrival; set it in the bay."
        remarks.append(Remark(Level.WARNING, text))
    return remarks + [Remark(Level.WARNING, f"{problem.message}.") for problem in find_obstacles(voyage)[:1]]


def recap_lines(voyage: Voyage, boxes: Sequence[Container]) -> list[tuple[str, str]]:
    """A caption and its figures, to check against the sender's totals."""
    total = totals(voyage, boxes)
    kinds = Counter(kind_name(voyage, box) for box in boxes)
    special = {
        "empty": total.empties,
        "dangerous": total.dangerous,
        "over-size": total.oversize,
        **{f"{stow.value} only": sum(box.stow is stow for box in boxes) for stow in (Stow.DECK, Stow.HOLD)},
    }
    counted = [f"{count:,} {noun}" for noun, count in special.items() if count]

    def by_port(calls: dict[int, Totals]) -> str:
        return ", ".join(
            f"{pol_text(voyage, call)} {calls[call].boxes:,} ({format_weight(calls[call].weight_kg)})"
            for call in sorted(calls)
        )

    return [
        ("Total", f"{count_of(total.boxes, 'box')}, {total.teu:,} TEU, {format_weight(total.weight_kg)}"),
        ("Types", ", ".join(f"{kinds[kind]:,} × {kind}" for kind in sorted(kinds))),
        ("Special", ", ".join([f"{count_of(total.reefers, 'reefer')} on a plug", *counted])),
        ("POL", by_port(recap(voyage, boxes, lambda box: box.load))),
        ("POD", by_port(recap(voyage, boxes, lambda box: box.discharge))),
    ]


def kind_name(voyage: Voyage, box: Container) -> str:
    """'40 ft HC reefer'. In a lone bay only the type tells the height."""
    said = size_type(box.type)
    high = (box.height_m if voyage.ship else said.height_m or 0) > STANDARD_HEIGHT_M
    build = said.build or (Build.REEFER if box.reefer else Build.DRY)
    return f"{voyage.length_of(box)} ft{' HC' * high} {build.value}"


def change_text(voyage: Voyage, old: Container, new: Container) -> str:
    """'weight 11.04 t → 11.5 t; POD HKHKG → SGSIN'."""

    def facts(box: Container) -> dict[str, str]:
        details = box.details
        return {
            "number": box.id,
            "weight": format_weight(box.weight_kg),
            "POL": pol_text(voyage, box.load),
            "POD": voyage.call_label(box.discharge),
            "size": size_name(voyage, box),
            "type": box.type,
            "plug": "yes" if box.reefer else "no",
            "temperature": "" if details.temperature is None else str(details.temperature),
            "empty": "yes" if details.empty else "no",
            "IMDG class": "/".join(goods.imdg_class or "?" for goods in details.dangerous_goods),
            "note": box.note[:40],
            "stow": " ".join(filter(None, (box.stow.value, "on top" * box.on_top))),
        }

    was, now = facts(old), facts(new)
    changes = [
        f"{name} {was[name] or 'none'} → {now[name] or 'none'}" for name in was if was[name] != now[name]
    ]
    return "; ".join(changes) or "details"
