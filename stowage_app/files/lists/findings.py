"""Everything about a reading that the user should hear, so that no list is misread silently."""

from collections import defaultdict
from collections.abc import Iterator

from stowage_app.files.lists.cells import has_wrong_check_digit, key_of
from stowage_app.files.lists.choices import Choices, Level, Mode, Remark, Setting, name_rows, quoted
from stowage_app.files.lists.entries import UNTICKED, Entry
from stowage_app.files.lists.table import Table
from stowage_app.files.lists.text_encoding import CODE_PAGES
from stowage_app.files.lists.titles import WEIGHT_FIELDS, Field
from stowage_app.model.obstacles import find_obstacles
from stowage_app.model.units import count_of
from stowage_app.model.voyage import ON_ARRIVAL, Voyage

_USUAL_KG = range(1_000, 50_001)


def about_layout(table: Table, entries: list[Entry]) -> list[Remark]:
    return [*_what_was_read(table), *table.layout.remarks, *_what_is_missing(table, entries)]


def _what_was_read(table: Table) -> Iterator[Remark]:
    layout = table.layout
    sheet = f"Sheet {quoted(layout.sheet.name)}, " if layout.sheet.name else ""
    rows = range(layout.header.first_row + 1, layout.header.end_row + 1)
    place = sheet + (f"header in {name_rows(rows)}" if rows else "no header")
    used = sorted((column, named) for named, column in layout.columns.items() if named not in WEIGHT_FIELDS)
    names = ", ".join(f"{named.label} from {layout.name(column)}" for column, named in used)
    yield Remark(Level.NOTE, f"{place[0].upper()}{place[1:]}{': ' if names else ''}{names}.")
    if page := layout.sheet.guessed_encoding:
        text = f"The file does not state its encoding; it is read as {CODE_PAGES[page]} ({page})."
        yield Remark(Level.NOTE, text, Setting.ENCODING)


def _what_is_missing(table: Table, entries: list[Entry]) -> Iterator[Remark]:
    layout = table.layout
    if not entries:
        yield Remark(
            Level.QUESTION, "No row of it is a box: a list gives a weight, a POL and a POD for each."
        )
        return
    if not layout.has_weight:
        yield Remark(Level.QUESTION, "No column is clearly the weight. Which one is?", Setting.COLUMNS)
    for named, setting, noun, found in (
        (Field.POL, Setting.LOAD_PORT, "loaded", any(entry.pol for entry in entries)),
        (Field.POD, Setting.DISCHARGE_PORT, "discharged", any(entry.pod for entry in entries)),
    ):
        stated = [row for row, of, _ in table.stated_ports if of is named]
        if not found:
            yield Remark(
                Level.QUESTION, f"The list gives no {named.label}. Where are its boxes {noun}?", setting
            )
        elif stated and named not in layout.columns:
            text = f"There is no {named.label} column; the heading in {name_rows(stated)} names the port."
            yield Remark(Level.WARNING, text, setting)
    if table.other_header:
        text = f"Row {table.other_header} starts a table with other columns. Save it as a list of its own."
        yield Remark(Level.QUESTION, text)


def about_rows(table: Table, entries: list[Entry], choices: Choices) -> list[Remark]:
    sound = [entry for entry in entries if entry.boxes]
    remarks = [*_left_out(table, entries), *_doubtful(table, sound)]
    if choices.weight_per_box is None and _may_be_row_totals(table, entries):
        text = "Some rows count several boxes. Is the weight that of each box, or of the whole row?"
        remarks.append(Remark(Level.QUESTION, text, Setting.PER_BOX))
    if hidden := [entry.row for entry in sound if entry.row in table.layout.sheet.hidden_rows]:
        text = f"The sheet hides or filters out {name_rows(hidden)}; hidden rows are imported too."
        remarks.append(Remark(Level.WARNING, text, Setting.HIDDEN_ROWS))
    if made_up := sum(len(entry.boxes) for entry in sound if entry.boxes[0].id != entry.id):
        remarks.append(Remark(Level.NOTE, f"New ids are made up for {count_of(made_up, 'box')}."))
    if entries and all(entry.left_out for entry in entries):
        remarks.append(Remark(Level.QUESTION, "Every row is left out, so there is nothing to import."))
    return remarks


def _left_out(table: Table, entries: list[Entry]) -> Iterator[Remark]:
    passed: defaultdict[str, list[int]] = defaultdict(list)
    boxes: defaultdict[str, list[Entry]] = defaultdict(list)
    for row, reason in table.passed_over.items():
        passed[reason].append(row)
    for entry in entries:
        if entry.left_out:
            boxes[entry.left_out].append(entry)
    for reason, group in boxes.items():
        count, rows = (
            count_of(sum(entry.count for entry in group), "box"),
            name_rows([entry.row for entry in group]),
        )
        level = Level.NOTE if reason == UNTICKED else Level.WARNING
        yield Remark(
            level, f"Left out {count} in {rows}: {reason}.", Setting.LENGTH if " ft" in reason else None
        )
    for reason, numbers in passed.items():
        yield Remark(Level.NOTE, f"Left out {name_rows(numbers)}: {reason}.")


def _doubtful(table: Table, sound: list[Entry]) -> Iterator[Remark]:
    doubts = {
        "The box number's check digit is wrong in {}; it is imported as written.": [
            entry.row for entry in sound if has_wrong_check_digit(entry.id)
        ],
        "The weight is under 1 t or over 50 t in {}. Check it, and its unit.": [
            entry.row for entry in sound if entry.weight_kg not in _USUAL_KG
        ],
        "The type gives no length in {}; it is taken to fit the bay.": [
            entry.row for entry in sound if entry.kind.code and not entry.kind.feet
        ],
        "The ship calls twice at a port in {}; the shortest trip is taken. "
        'For another, write the port with its call, as in "CNSHA (call 1)".': [
            entry.row for entry in sound if entry.trip.open_to_choice
        ],
    }
    for text, rows in doubts.items():
        if rows and not table.layout.exact:
            yield Remark(Level.WARNING, text.format(name_rows(rows)))


def _may_be_row_totals(table: Table, entries: list[Entry]) -> bool:
    counted = [entry for entry in entries if entry.count > 1 and not entry.left_out]
    if any(entry.weight_kg >= _USUAL_KG.stop or entry.odd_weight for entry in counted):
        return True
    gross = table.layout.columns.get(Field.GROSS)
    titled_total = gross is not None and any(
        word in key_of(table.layout.text(gross)) for word in ("total", "ttl", "总")
    )
    return titled_total and bool(counted) and all(entry.weight_kg >= 2000 * entry.count for entry in counted)


def about_voyage(voyage: Voyage, mode: Mode) -> list[Remark]:
    remarks = []
    if mode is Mode.NEW and voyage.containers:
        route = ", ".join(port.code for port in voyage.ports)
        size = (
            f"{count_of(len(voyage.bay.stacks), 'stack')} of {count_of(voyage.bay.stacks[0].tiers, 'tier')}"
        )
        remarks.append(
            Remark(Level.NOTE, f"Route from the list: {route}, with a restow fee of 1 at each call.")
        )
        remarks.append(Remark(Level.NOTE, f"Proposed bay: {voyage.bay.length} ft, {size}."))
    placed = {box_id for ids in voyage.arrival for box_id in ids}
    if adrift := sum(box.load == ON_ARRIVAL and box.id not in placed for box in voyage.containers):
        text = f"The list gives no slot for {count_of(adrift, 'box')} on board on arrival; set it in the bay."
        remarks.append(Remark(Level.WARNING, text))
    return remarks + [Remark(Level.WARNING, f"{problem.message}.") for problem in find_obstacles(voyage)[:1]]
