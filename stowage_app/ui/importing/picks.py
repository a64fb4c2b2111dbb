"""What the user can choose about a list, given how it reads now."""

from collections.abc import Iterator
from functools import partial

from stowage_app.files.lists.cells import Unit
from stowage_app.files.lists.choices import Mode, Setting
from stowage_app.files.lists.reading import Reading
from stowage_app.files.lists.sheet import column_letter
from stowage_app.files.lists.text_encoding import CODE_PAGES
from stowage_app.files.lists.titles import Field
from stowage_app.model.voyage import ON_BOARD
from stowage_app.ui.importing.choice_form import Pick
from stowage_app.ui.importing.draft import ImportDraft

_ALWAYS_OFFERED = (Field.ID, Field.POL, Field.POD, Field.TYPE)
_MOST_PORTS = 25


def _asked(reading: Reading, setting: Setting) -> bool:
    return any(question.setting is setting for question in reading.questions)


def list_picks(draft: ImportDraft, reading: Reading) -> Iterator[Pick]:
    sheet, choices = reading.layout.sheet, draft.choices

    def pick(
        key: str, caption: str, options: list[tuple[str, object]], current: object, urgent: bool
    ) -> Pick:
        return Pick(key, caption, options, current, lambda value: draft.choose(**{key: value}), urgent)

    if draft.source and len(draft.source.sheets) > 1:
        names: list[tuple[str, object]] = [(other.name, other.name) for other in draft.source.sheets]
        if _asked(reading, Setting.SHEET):
            yield Pick("sheet", "Sheet", [("Choose…", None), *names], None, draft.choose_sheet, urgent=True)
        else:
            yield Pick("sheet", "Sheet", names, sheet.name, draft.choose_sheet)
    if page := draft.encoding or sheet.guessed_encoding:
        pages = [(name, code) for code, name in CODE_PAGES.items()]
        yield Pick("encoding", "Encoding", pages, page, draft.choose_encoding)
    if choices.mode is not Mode.ADD:
        yield pick("length", "Bay length", [("20 ft", 20), ("40 ft", 40)], reading.voyage.bay.length, False)
    units: list[tuple[str, object]] = [
        ("Automatic", None),
        *((unit.label.capitalize(), unit) for unit in Unit),
    ]
    yield pick("weight_unit", "Weights in", units, choices.weight_unit, _asked(reading, Setting.UNIT))
    if any(entry.count > 1 for entry in reading.entries):
        shares: list[tuple[str, object]] = [("Automatic", None), ("Each box", True), ("The whole row", False)]
        yield pick(
            "weight_per_box", "Weight is of", shares, choices.weight_per_box, _asked(reading, Setting.PER_BOX)
        )


def column_picks(draft: ImportDraft, reading: Reading, every_field: bool) -> Iterator[Pick]:
    layout = reading.layout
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
        in_play = named in _ALWAYS_OFFERED or named in layout.columns or named in draft.choices.columns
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
    yield from _unknown_ports(draft, reading, calls)


def _missing_port(
    draft: ImportDraft, key: str, caption: str, calls: list[tuple[str, str]], stand_in: str
) -> Pick:
    """A route made from the list lacks the missing port, so there it can be a new call, to rename later."""
    if draft.choices.mode is Mode.NEW:
        calls = [(f"A new call, {stand_in}", stand_in), *(call for call in calls if call[1] != stand_in)]
    current = getattr(draft.choices, key)
    return Pick(
        key,
        caption,
        [("Choose…", None), *calls],
        current,
        lambda port: draft.choose(**{key: port}),
        not current,
    )


def _unknown_ports(draft: ImportDraft, reading: Reading, calls: list[tuple[str, str]]) -> Iterator[Pick]:
    def choose(text: str, port: str | None) -> None:
        others = {other: to for other, to in draft.choices.ports.items() if other != text}
        draft.choose(ports={**others, text: port} if port else others)

    unknown = {text for entry in reading.faulty for text in entry.trip.unknown}
    for text in sorted(unknown | draft.choices.ports.keys())[:_MOST_PORTS]:
        options = [("Not on the route", None), *calls]
        yield Pick(
            f"port {text}",
            text,
            options,
            draft.choices.ports.get(text),
            partial(choose, text),
            text in unknown,
        )
