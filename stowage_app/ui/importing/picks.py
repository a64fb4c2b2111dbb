"""What the user can choose about a list, given how it reads now."""

from collections.abc import Iterator, Sequence
from functools import partial

from stowage_app.files.lists.boxes import NO_LENGTH
from stowage_app.files.lists.cells import Unit
from stowage_app.files.lists.choices import Mode, Setting
from stowage_app.files.lists.fields import Field
from stowage_app.files.lists.reading import Reading
from stowage_app.files.lists.sheet import column_letter
from stowage_app.files.lists.source import Source
from stowage_app.files.lists.text_encoding import CODE_PAGES
from stowage_app.model.voyage import ON_BOARD
from stowage_app.ui.importing.choice_form import Pick
from stowage_app.ui.importing.draft import ImportDraft

_ALWAYS_OFFERED = (Field.ID, Field.POL, Field.POD, Field.TYPE)
_MOST_NAMES = 25
_AUTOMATIC = ("Automatic", None)
_BUILDS = ("dry", "high cube", "reefer", "reefer high cube", "open top", "flat rack", "tank")
_TYPES = (
    *(f"{feet} ft {build}" for feet in (20, 40) for build in _BUILDS),
    "45 ft high cube",
    "45 ft reefer",
)

_Options = Sequence[tuple[str, object]]


def _asked(reading: Reading, setting: Setting) -> bool:
    return any(question.setting is setting for question in reading.questions)


def _pick(draft: ImportDraft, key: str, caption: str, options: _Options, urgent: bool = False) -> Pick:
    """For the choice called `key`."""
    current = getattr(draft.choices, key)
    return Pick(key, caption, options, current, lambda value: draft.choose(**{key: value}), urgent)


def list_picks(draft: ImportDraft, reading: Reading) -> Iterator[Pick]:
    """A choice is offered where the list gives cause for it, or where it has been made."""
    choices, raised = draft.choices, {remark.setting for remark in reading.remarks}
    if draft.source and len(draft.source.sheets) > 1:
        yield _sheet_pick(draft, reading, draft.source)
    if page := draft.encoding or reading.layout.sheet.guessed_encoding:
        pages = [(name, code) for code, name in CODE_PAGES.items()]
        yield Pick("encoding", "Encoding", pages, page, draft.choose_encoding)
    lengths, unsized = [("20 ft", 20), ("40 ft", 40)], any(NO_LENGTH in e.fault_text for e in reading.faulty)
    if reading.voyage.ship and (unsized or choices.length):
        yield _pick(draft, "length", "With no length", [("Choose…", None), *lengths], unsized)
    elif not reading.voyage.ship and choices.mode in (Mode.REPLACE, Mode.NEW):
        yield _pick(draft, "length", "Bay length", lengths)._replace(current=reading.voyage.bay.length)
    units = [_AUTOMATIC, *((unit.label.capitalize(), unit) for unit in Unit)]
    yield _pick(draft, "weight_unit", "Weights in", units, _asked(reading, Setting.UNIT))
    if any(entry.count > 1 for entry in reading.entries):
        shares = [_AUTOMATIC, ("Each box", True), ("The whole row", False)]
        yield _pick(draft, "weight_per_box", "Weight is of", shares, _asked(reading, Setting.PER_BOX))
    if Setting.PLUGS in raised or choices.plug_in_doubt is not None:
        plugs = [_AUTOMATIC, ("Get a plug", True), ("Get no plug", False)]
        yield _pick(draft, "plug_in_doubt", "Reefers in doubt", plugs)
    if Setting.HIDDEN_ROWS in raised or choices.skip_hidden:
        yield _pick(draft, "skip_hidden", "Hidden rows", [("Import them", False), ("Leave them out", True)])


def _sheet_pick(draft: ImportDraft, reading: Reading, source: Source) -> Pick:
    options = [(sheet.name, (sheet.name,)) for sheet in source.sheets]
    read, asked = tuple(layout.sheet.name for layout in reading.layouts), _asked(reading, Setting.SHEET)
    together = [(f"{len(reading.list_sheets)} sheets together", reading.list_sheets)] * (
        len(reading.list_sheets) > 1
    )
    offered = (
        [("Choose…", ()), *together, *options] if asked or draft.choices.sheets else [*together, *options]
    )
    return Pick("sheet", "Sheet", offered, () if asked else read, draft.choose_sheets, asked)


def type_picks(draft: ImportDraft, reading: Reading) -> Iterator[Pick]:
    def choose(code: str, meant: str | None) -> None:
        others = {other: to for other, to in draft.choices.types.items() if other != code}
        draft.choose(types={**others, code: meant} if meant else others)

    entries = reading.entries
    doubted = {e.kind.code for e in entries if any(doubt.setting is Setting.TYPES for doubt in e.doubts)}
    lacking = {entry.kind.code for entry in reading.faulty if NO_LENGTH in entry.fault_text}
    options = [("Not understood", None), *((name, name) for name in _TYPES)]
    for code in sorted((doubted | lacking | draft.choices.types.keys()) - {""})[:_MOST_NAMES]:
        shown = options if code in lacking else [_AUTOMATIC, *options[1:]]
        yield Pick(code, code, shown, draft.choices.types.get(code), partial(choose, code), code in lacking)


def column_picks(draft: ImportDraft, reading: Reading, every_field: bool) -> Iterator[Pick]:
    layout = reading.layout
    if layout.sheet.boxes:
        return
    sample = reading.entries[0].cells if reading.entries else []
    options: list[tuple[str, int | None]] = [("None", None)]
    for column in range(layout.sheet.width):
        text = layout.text(column) or "".join(sample[column : column + 1])
        options.append((f"{column_letter(column)}  {' '.join(text[:60].split())}", column))

    def choose(named: Field, column: int | None) -> None:
        others = {other: at for other, at in draft.choices.columns.items() if at is None or at != column}
        draft.choose(columns={**others, named: column})

    for named in Field:
        lacking = named is Field.WEIGHT and not layout.has_weight
        usual = named in _ALWAYS_OFFERED and not (
            Field.PORTS in layout.columns and named in (Field.POL, Field.POD)
        )
        in_play = usual or named in layout.columns or named in draft.choices.columns
        if named is not Field.OTHER and (every_field or in_play or lacking):
            yield Pick(
                named, named.label, options, layout.columns.get(named), partial(choose, named), lacking
            )


def port_picks(draft: ImportDraft, reading: Reading) -> Iterator[Pick]:
    voyage = reading.voyage
    calls = [(f"{voyage.call_label(n)}  {voyage.port(n).name}", voyage.call_label(n)) for n in voyage.calls]
    wanted = [entry for entry in reading.entries if not entry.left_out]
    if draft.choices.load_port or not all(entry.pol for entry in wanted):
        yield _missing_port(draft, "load_port", "Loaded at", [*calls, (ON_BOARD, ON_BOARD)], "START")
    if draft.choices.discharge_port or not all(entry.pod for entry in wanted):
        yield _missing_port(draft, "discharge_port", "Discharged at", calls, "END")
    filled = any(remark.setting is Setting.AS_ABOVE for remark in reading.remarks)
    gaps = any(not (entry.pol and entry.pod) for entry in wanted) and not reading.questions
    if filled or gaps or draft.choices.as_above is not None:
        meanings = [_AUTOMATIC, ("The one above", True), ("Missing", False)]
        yield _pick(draft, "as_above", "A blank port is", meanings)
    yield from _unknown_ports(draft, reading, calls)


def _missing_port(
    draft: ImportDraft, key: str, caption: str, calls: list[tuple[str, str]], stand_in: str
) -> Pick:
    """A route made from the list lacks the missing port, so there it can be a new call, to rename later."""
    if draft.choices.mode is Mode.NEW:
        calls = [(f"A new call, {stand_in}", stand_in), *(call for call in calls if call[1] != stand_in)]
    return _pick(draft, key, caption, [("Choose…", None), *calls], not getattr(draft.choices, key))


def _unknown_ports(draft: ImportDraft, reading: Reading, calls: list[tuple[str, str]]) -> Iterator[Pick]:
    def choose(text: str, port: str | None) -> None:
        others = {other: to for other, to in draft.choices.ports.items() if other != text}
        draft.choose(ports={**others, text: port} if port else others)

    unknown = {text for entry in reading.faulty for text in entry.trip.unknown}
    earlier = {d.cell for entry in reading.entries for d in entry.doubts if d.setting is Setting.PORT_NAMES}
    for text in sorted(unknown | earlier | draft.choices.ports.keys())[:_MOST_NAMES]:
        options = [("Not on the route", None), *calls]
        yield Pick(
            f"port {text}",
            text,
            options,
            draft.choices.ports.get(text),
            partial(choose, text),
            text in unknown,
        )
