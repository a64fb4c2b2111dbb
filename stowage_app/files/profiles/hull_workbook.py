"""The hull as a workbook: the template that the app writes, and reading it back filled in."""

import io
import re
import zipfile
import zlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from pathlib import Path
from typing import Any

from stowage_app.files.disk import replacing
from stowage_app.files.lists.sheet import Sheet, column_letter
from stowage_app.files.lists.workbook import is_workbook, read_workbook
from stowage_app.files.profiles.assembly import Profile
from stowage_app.model import limits
from stowage_app.model.errors import StowageError
from stowage_app.model.notices import HULL_NOTICE
from stowage_app.model.problems import hull_problems
from stowage_app.model.ship import Hull, Hydrostatics, Section, Ship, ShipStack, Tank
from stowage_app.model.ship_estimates import with_centres, with_floors
from stowage_app.model.units import count_of
from stowage_app.model.voyage import Voyage

# For each sheet, the title of each field's column.
_LIMITS = {"min_gm": "Least GM (m)", "max_tcg": "Greatest TCG (m)"}
_SECTIONS = {
    "lcg": "LCG (m)",
    "weight": "Light weight (t)",
    "vcg": "VCG (m)",
    "min_shear": "Least shear (t)",
    "max_shear": "Greatest shear (t)",
    "max_bending": "Greatest bending (t·m)",
}
_HYDROSTATICS = {
    "displacement": "Displacement (t)",
    "min_lcg": "Least LCG (m)",
    "max_lcg": "Greatest LCG (m)",
    "km": "KM (m)",
}
_TANKS = {
    "capacity": "Capacity (t)",
    "lcg": "LCG (m)",
    "tcg": "TCG (m)",
    "vcg_empty": "VCG empty (m)",
    "vcg_full": "VCG full (m)",
}
_STACKS = {"tcg_m": "TCG (m)", "floor_m": "Floor (m)"}
_HELP = (
    "Fill in the sheets from the ship's loading manual, save, and import the workbook into the voyage.",
    "Lengths are metres: LCG forward of midships, TCG to starboard, and VCG, KM and floors above the keel.",
    "Limits: the least GM, and the greatest distance of the centre of gravity from the centre line.",
    "Sections: from bow to stern, each with its bays (such as 2, 6), its share of the light ship and its "
    "limits. The least shear is usually negative. Add rows for sections with no bays, such as the stern.",
    "Hydrostatics: two rows or more, by rising displacement, with a column of buoyancy for every section, "
    "in their order. A row's buoyancy adds up to its displacement.",
    "Tanks: optional. Each ballast tank with the sections that share its weight (such as 3, 4).",
    "Stacks: the centre and the floor of each stack. Blanks are estimated.",
    HULL_NOTICE,
)
_FIGURE = re.compile(r"[-+]?([0-9]{1,12}([.,][0-9]*)?|[.,][0-9]+)(e-[0-9]{1,2})?")
_LARGEST_BYTES = 2 * 1024 * 1024
_MOST_ROWS = {"sections": limits.MAX_SECTIONS, "hydrostatics": 1_000, "tanks": limits.MAX_TANKS}
_BUOYANCY_SLACK = 0.02


def write_hull_template(path: Path, ship: Ship) -> None:
    """With the ship's present hull filled in, if it has one."""
    import xlsxwriter

    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True, "strings_to_formulas": False}) as book:
        heading = book.add_format({"bold": True, "bg_color": "#DCE6F1", "text_wrap": True, "valign": "top"})
        guide = book.add_worksheet("Read me")
        guide.set_column(0, 0, 110, book.add_format({"text_wrap": True, "valign": "top"}))
        guide.write_string(0, 0, f"The hull of {ship.name or 'the ship'}", heading)
        guide.write_column(2, 0, _HELP)
        for name, (titles, rows) in _template(ship).items():
            sheet = book.add_worksheet(name)
            sheet.set_column(0, len(titles) - 1, 15)
            sheet.set_row(0, 32)
            sheet.freeze_panes(1, 0)
            sheet.write_row(0, 0, titles, heading)
            for number, row in enumerate(rows, 1):
                sheet.write_row(number, 0, row)
    with replacing(path) as scratch:
        scratch.write_bytes(content.getvalue())


def _template(ship: Ship) -> dict[str, tuple[list[str], list[list[object]]]]:
    def cells(value: object, columns: dict[str, str]) -> list[object]:
        return [getattr(value, name, None) for name in columns]

    hull = ship.hull
    sections: Sequence[Section | None] = hull.sections if hull else [None] * len(ship.bays)
    numbers = range(1, len(sections) + 1)
    section_of = {bay.number: bay.section if hull else k for k, bay in enumerate(ship.bays, 1)}
    bays = [", ".join(str(bay) for bay, section in section_of.items() if section == k) for k in numbers]
    return {
        "Limits": ([*_LIMITS.values()], [cells(hull, _LIMITS)]),
        "Sections": (
            ["Section", "Bays", *_SECTIONS.values()],
            [[k, bays[k - 1], *cells(sections[k - 1], _SECTIONS)] for k in numbers],
        ),
        "Hydrostatics": (
            [*_HYDROSTATICS.values(), *(f"Buoyancy of section {k} (t)" for k in numbers)],
            [[*cells(row, _HYDROSTATICS), *row.buoyancy] for row in (hull.hydrostatics if hull else ())],
        ),
        "Tanks": (
            ["Sections", *_TANKS.values()],
            [[", ".join(map(str, t.sections)), *cells(t, _TANKS)] for t in (hull.tanks if hull else ())],
        ),
        "Stacks": (
            ["Bay", "Row", "First tier", *_STACKS.values()],
            [[bay.number, s.row, s.first_tier, *cells(s, _STACKS)] for bay in ship.bays for s in bay.stacks],
        ),
    }


def is_hull_workbook(data: bytes) -> bool:
    """It has a sheet of hydrostatics. An XLSX names its sheets in one small part, which saves loading it."""
    if not is_workbook(data) or len(data) > _LARGEST_BYTES:
        return False
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive, archive.open("xl/workbook.xml") as part:
            return b'name="hydrostatics"' in part.read(_LARGEST_BYTES).lower()
    except (zipfile.BadZipFile, zlib.error, KeyError, OSError, EOFError, ValueError, RuntimeError):
        try:
            return any(sheet.name.lower() == "hydrostatics" for sheet in read_workbook(data))
        except StowageError:
            return False


def _key(title: str) -> str:
    return " ".join(title.partition("(")[0].lower().split())


@dataclass(frozen=True)
class _Row:
    sheet: str
    number: int
    cells: list[str]
    columns: dict[str, int]

    def text(self, title: str) -> str:
        if (column := self.columns.get(_key(title))) is None:
            raise StowageError(f'sheet {self.sheet} has no column "{title}"')
        return self.cells[column] if column < len(self.cells) else ""

    def figure(self, title: str) -> float:
        text = self.text(title).replace(" ", "").replace("−", "-")
        # 12,000 typed as text may be twelve or twelve thousand.
        if not _FIGURE.fullmatch(text) or re.fullmatch(r"-?[1-9][0-9]{0,2},[0-9]{3}", text):
            raise self.fault(title, "a plain number")
        return round(float(text.replace(",", ".")), 6)

    def figures(self, columns: dict[str, str]) -> dict[str, Any]:
        return {name: self.figure(title) for name, title in columns.items()}

    def numbers(self, title: str) -> tuple[int, ...]:
        """'2, 6'. A spreadsheet may have made 2.6 of that."""
        if not re.fullmatch(r"[\s,;.]*([0-9]{1,3}([\s,;.]+|$))*", text := self.text(title)):
            raise self.fault(title, "whole numbers with commas between")
        return tuple(map(int, re.findall("[0-9]+", text)))

    def fault(self, title: str, expected: str) -> StowageError:
        cell, text = f"{column_letter(self.columns[_key(title)])}{self.number}", self.text(title)
        found = f'"{text[:30]}"' if text else "blank"
        return StowageError(f"sheet {self.sheet}, cell {cell}: {title} must be {expected}, but it is {found}")


def _rows(sheets: dict[str, Sheet], name: str, first_title: str, *, required: bool = True) -> list[_Row]:
    """The filled rows under the row of titles, which may have a heading above it."""
    sheet = sheets.get(name.lower(), Sheet(name, []))
    top = next((k for k, row in enumerate(sheet.rows) if _key(first_title) in map(_key, row)), None)
    if top is None and any(sheet.rows):
        raise StowageError(f'sheet {name} has no column "{first_title}"')
    columns = {} if top is None else {_key(title): k for k, title in enumerate(sheet.rows[top])}
    rows = [
        _Row(name, k + 1, row, columns) for k, row in enumerate(sheet.rows) if k > (top or 0) and any(row)
    ]
    if required and not rows:
        raise StowageError(f"sheet {name} is missing or not filled in")
    if len(rows) > (most := _MOST_ROWS.get(name.lower(), len(rows))):
        raise StowageError(f"sheet {name} has {len(rows):,} rows; the limit is {most:,}")
    return rows


def with_hull_from(data: bytes, ship: Ship) -> Profile:
    """The ship with the workbook's hull."""
    sheets = {sheet.name.strip().lower(): sheet for sheet in read_workbook(data)}
    sections = _rows(sheets, "Sections", "Bays")
    buoyancy = [f"Buoyancy of section {number} (t)" for number in range(1, len(sections) + 1)]
    hull = Hull(
        sections=tuple(Section(**row.figures(_SECTIONS)) for row in sections),
        hydrostatics=tuple(
            Hydrostatics(**row.figures(_HYDROSTATICS), buoyancy=tuple(map(row.figure, buoyancy)))
            for row in _rows(sheets, "Hydrostatics", "Displacement")
        ),
        tanks=tuple(
            Tank(**row.figures(_TANKS), sections=row.numbers("Sections"))
            for row in _rows(sheets, "Tanks", "Capacity", required=False)
        ),
        **_rows(sheets, "Limits", "Least GM")[0].figures(_LIMITS),
    )
    placed = _with_stacks(_in_sections(ship, sections), _rows(sheets, "Stacks", "First tier", required=False))
    blanks = sum(None in (stack.tcg_m, stack.floor_m) for bay in placed.bays for stack in bay.stacks)
    whole = replace(with_floors(with_centres(placed)), hull=hull)
    for problem in hull_problems(Voyage((), ship=whole)):
        raise StowageError(problem.message[0].lower() + problem.message[1:])
    estimated = [f"The centre or the floor of {count_of(blanks, 'stack')} is an estimate."] * bool(blanks)
    return Profile(whole, [*_doubts(hull), *estimated, HULL_NOTICE])


def _in_sections(ship: Ship, sections: list[_Row]) -> Ship:
    section_of: dict[int, int] = {}
    numbers = {bay.number for bay in ship.bays}
    for section, row in enumerate(sections, 1):
        for bay in row.numbers("Bays"):
            if bay not in numbers or section_of.setdefault(bay, section) != section:
                raise row.fault("Bays", "bays of this ship that are in no other section")
    if lacking := sorted(numbers - section_of.keys()):
        raise StowageError(f"sheet Sections has no section for bay {', '.join(f'{n:02d}' for n in lacking)}")
    return replace(ship, bays=tuple(replace(bay, section=section_of[bay.number]) for bay in ship.bays))


def _with_stacks(ship: Ship, rows: list[_Row]) -> Ship:
    found = {(row.figure("Bay"), row.figure("Row"), row.figure("First tier")): row for row in rows}

    def measured(bay: int, stack: ShipStack) -> ShipStack:
        if (row := found.get((bay, stack.row, stack.first_tier))) is None:
            return stack
        given: dict[str, Any] = {
            name: _metres(row, title) for name, title in _STACKS.items() if row.text(title)
        }
        return replace(stack, **given)

    bays = (replace(bay, stacks=tuple(measured(bay.number, s) for s in bay.stacks)) for bay in ship.bays)
    return replace(ship, bays=tuple(bays))


def _metres(row: _Row, title: str) -> Decimal:
    if abs(metres := row.figure(title)) > limits.MAX_METRES:
        raise row.fault(title, "in metres")
    return Decimal(str(metres))


def _doubts(hull: Hull) -> Iterator[str]:
    """Figures that can be worked with, but are probably mistyped."""
    if [section.lcg for section in hull.sections] != sorted((s.lcg for s in hull.sections), reverse=True):
        yield "The sections' LCGs do not fall from bow to stern. Forward of midships is positive."
    for number, section in enumerate(hull.sections, 1):
        if section.min_shear > 0 or section.max_shear < 0:
            yield f"The shear limits of section {number} leave out 0. The least is usually negative."
    for row in hull.hydrostatics:
        place = f"At a displacement of {row.displacement:,.0f} t"
        if abs(sum(row.buoyancy) - row.displacement) > _BUOYANCY_SLACK * row.displacement:
            yield f"{place} the buoyancy adds up to {sum(row.buoyancy):,.0f} t."
