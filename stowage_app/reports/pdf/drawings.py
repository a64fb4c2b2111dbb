"""The pages of drawings: the general plan, and the plans of the bays that a call works."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from math import ceil, floor
from operator import itemgetter

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from stowage_app.drawing.bay import FOOTER_HEIGHT, TIER_MARGIN, fit_grid, paint_section
from stowage_app.drawing.general_plan import GeneralPlan
from stowage_app.drawing.grid import cell_size
from stowage_app.drawing.legend import Legend
from stowage_app.drawing.section import Section, section_of
from stowage_app.drawing.style import PRINT_STYLE, Marks, marks_at
from stowage_app.drawing.text import draw_text, text_width
from stowage_app.model.slots import End
from stowage_app.model.units import count_of
from stowage_app.model.voyage import Stowage, Voyage
from stowage_app.reports.checked_plan import CheckedPlan
from stowage_app.reports.pdf.pages import GAP, INK, SMALL, Pages, Paper
from stowage_app.reports.pdf.sheets import SIGN_OFF_HEIGHT, add_sign_off

_STYLE = replace(PRINT_STYLE, smallest_text=SMALL)
_TITLE_SIZE, _TITLE_HEIGHT = 18, 30
_LETTERED_CELL = (12.6, 13.6)
"""The least width and height of a cell that has room for its port's letter."""
_NUMBERED_CELLS = ((80, 92), (120, 70))
"""The same for a box's whole number, weight and port: with the number on two lines, and on one."""
_CELL_WIDTHS = (80, 90, 100, 110, 120, 135, 150, 175, 200)
_TALLEST_CELL = 130
_LEAST_COLUMNS = 4
_MOST_LINES = 4


def add_general_plan(pages: Pages, checked: CheckedPlan, call: int) -> None:
    """The whole ship on one sheet. Where that leaves no room for the ports' letters, enlargements follow."""
    voyage, states = checked.voyage, checked.timeline.stowages
    bays = range(len(voyage.layout.bays))
    if len(bays) < 2:
        return
    leaving = call in voyage.departure_calls
    stowage, marks = states[call if leaving else call - 1], Marks(marks_at(voyage, states, call).restowed)
    subtitle = f"General plan on {'leaving' if leaving else 'arrival'} · bays seen from aft, bow first"

    def cell_on(paper: Paper, count: int) -> float:
        """As a share of what a letter needs."""
        rect = QRectF(0, 0, paper.width, _room_on(paper, pages, voyage) - SIGN_OFF_HEIGHT)
        cell = GeneralPlan(voyage, rect, bays[:count], SMALL).cell
        return min(cell.width() / _LETTERED_CELL[0], cell.height() / _LETTERED_CELL[1])

    def add_sheet(shown: range, subtitle: str) -> None:
        def paint(painter: QPainter, rect: QRectF) -> None:
            GeneralPlan(voyage, rect, shown, SMALL).paint(painter, stowage, _STYLE, marks)

        pages.start(subtitle, paper)
        _add_legend(pages, voyage)
        pages.add(pages.room - SIGN_OFF_HEIGHT, paint)
        add_sign_off(pages)

    paper = max(pages.papers, key=lambda paper: (paper.width, cell_on(paper, len(bays))))
    add_sheet(bays, subtitle)
    lettered = (ceil(len(bays) / sheets) for sheets in range(1, len(bays) + 1))
    count = next((count for count in lettered if cell_on(paper, count) >= 1), len(bays))
    for first in range(0, len(bays), count) if count < len(bays) else ():
        shown = bays[first : first + count]
        numbers = " to ".join(f"{voyage.layout.bay_number(bay):02d}" for bay in (shown[0], shown[-1]))
        add_sheet(shown, f"{subtitle} · bays {numbers} enlarged")


@dataclass(frozen=True)
class _Drawing:
    """One end of a bay, before or after the work. `worked` are the columns in which boxes move."""

    section: Section
    end: End | None
    name: str
    stowage: Stowage
    marks: Marks
    columns: range
    worked: range


@dataclass(frozen=True)
class _Arrangement:
    """A bay's drawings in lines across the paper, each line `height` high."""

    lines: list[list[_Drawing]]
    height: float
    cell: tuple[float, float]
    sheets: int

    @property
    def numbered(self) -> bool:
        return any(self.cell[0] >= width and self.cell[1] >= height for width, height in _NUMBERED_CELLS)


def add_bay_plans(pages: Pages, checked: CheckedPlan, call: int) -> None:
    """Each worked bay gets a page, and more where its boxes' numbers would not fit on one."""
    voyage, layout = checked.voyage, checked.voyage.layout
    moves = checked.fees[call - 1].work.moves_by_bay(layout)
    bays = {
        bay: list(_drawings(checked, call, bay)) for bay, count in enumerate(moves) if count or layout.lone
    }
    bays = {bay: drawings for bay, drawings in bays.items() if drawings}
    rooms = {paper: _room_on(paper, pages, voyage) for paper in pages.papers}
    arranged = {
        paper: [_arrange(each, paper.width, rooms[paper]) for each in bays.values()] for paper in rooms
    }

    def drawbacks(paper: Paper) -> tuple[float, ...]:
        """A lone bay keeps to the small paper for as long as that shows the numbers."""
        each, area = arranged[paper], round(paper.width * paper.height, -6)
        unnumbered, sheets = sum(not bay.numbered for bay in each), sum(bay.sheets for bay in each)
        cropped = sum(len(bay.lines[0][0].columns) < bay.lines[0][0].section.width for bay in each)
        return unnumbered, area * (layout.lone and not unnumbered), sheets, area, cropped

    paper = min(pages.papers, key=drawbacks)
    for bay, arrangement in zip(bays, arranged[paper], strict=True):
        subtitle = f"Bay {layout.bay_number(bay):02d}, seen from aft · {count_of(moves[bay], 'move')}"
        if not layout.lone:
            subtitle += " · a box that stays put has only its port's letter"
        for index, line in enumerate(arrangement.lines):
            if not index or arrangement.height > pages.room + 0.01:
                pages.start(subtitle, paper)
                _add_legend(pages, voyage)
            paint = partial(_paint, voyage=voyage, cell_width=arrangement.cell[0])
            blocks = (partial(paint, drawing=drawing) for drawing in line)
            pages.add(
                arrangement.height, *blocks, shares=[_width(each, arrangement.cell[0]) for each in line]
            )


def _drawings(checked: CheckedPlan, call: int, bay: int) -> Iterator[_Drawing]:
    """Only the ends where something moves; a long box belongs to the fore end.

    A lone bay has no general plan, so it is drawn in full both on arrival and on departure.
    """
    voyage, states, work = checked.voyage, checked.timeline.stowages, checked.fees[call - 1].work
    layout, section = voyage.layout, section_of(voyage.layout, bay)
    whole, marks = range(section.width), Marks(frozenset(work.restowed), open_covers=frozenset(work.opened))
    if layout.lone:
        for name, stowage in (("Arrival", states[call - 1]), ("Departure", states[call])):
            if count := sum(map(len, stowage)):
                yield _Drawing(
                    section, None, f"{name}: {count_of(count, 'box')}", stowage, marks, whole, whole
                )
        return
    for name, stowage, moved in (("Discharge", states[call - 1], work.off), ("Load", states[call], work.on)):
        boxes = [(stack, box, end) for stack in layout.bays[bay] for box, _, end in moved.get(stack, ())]
        still = frozenset(box for stack in layout.bays[bay] for box in stowage[stack])
        shown = replace(marks, dimmed=still.difference(box for _, box, _ in boxes))
        for side in section.ends:
            columns = [
                section.column[stack] for stack, _, end in boxes if (end is End.AFT) == (side is End.AFT)
            ]
            if columns:
                title = f"{name} {section.title(side)}: {count_of(len(columns), 'box')}"
                yield _Drawing(section, side, title, stowage, shown, whole, _around(columns, section.width))


def _around(columns: list[float], width: int) -> range:
    """These columns and a neighbour on each side."""
    first = max(min(floor(min(columns)) - 1, width - _LEAST_COLUMNS), 0)
    return range(first, min(max(ceil(max(columns)) + 2, first + _LEAST_COLUMNS), width))


def _arrange(drawings: list[_Drawing], width: float, room: float) -> _Arrangement:
    """On the fewest sheets that show every number; in full width, unless the worked rows alone save one."""
    section = drawings[0].section
    labels = _TITLE_HEIGHT + SMALL * FOOTER_HEIGHT * (1 + section.has_both)
    choices = []
    for shown in (drawings, [replace(drawing, columns=drawing.worked) for drawing in drawings]):
        for cell_width in _CELL_WIDTHS:
            lines = _in_lines(shown, width, cell_width)
            for on_a_sheet in range(1, min(len(lines), _MOST_LINES) + 1):
                cell = cell_size(
                    cell_width, min((room / on_a_sheet - labels) / section.height, _TALLEST_CELL)
                )
                height = min(room / on_a_sheet, labels + section.height * cell[1] + GAP)
                choice = _Arrangement(lines, height, cell, ceil(len(lines) / on_a_sheet))
                pieces = sum(map(len, lines))
                size = cell[0] * cell[1]
                merit = (0, choice.sheets) if choice.numbered else (1, -round(cell[1]), choice.sheets)
                choices.append(((*merit, pieces, shown is not drawings, -size), choice))
    return min(choices, key=itemgetter(0))[1]


def _in_lines(drawings: list[_Drawing], width: float, cell_width: float) -> list[list[_Drawing]]:
    """A drawing too wide for the paper is cut into equal strips."""
    most = max(int((width - SMALL * TIER_MARGIN) / cell_width), 1)
    lines: list[list[_Drawing]] = []
    left = 0.0
    for drawing in drawings:
        count = len(drawing.columns)
        step = ceil(count / ceil(count / most))
        for first in range(0, count, step):
            strip = replace(drawing, columns=drawing.columns[first : first + step])
            if _width(strip, cell_width) > left:
                lines.append([])
                left = width
            lines[-1].append(strip)
            left -= _width(strip, cell_width) + GAP
    return lines


def _width(drawing: _Drawing, cell_width: float) -> float:
    return len(drawing.columns) * cell_width + SMALL * TIER_MARGIN


def _paint(painter: QPainter, rect: QRectF, voyage: Voyage, cell_width: float, drawing: _Drawing) -> None:
    section, spare = drawing.section, max(rect.width() - _width(drawing, cell_width), 0) / 2
    room = rect.adjusted(spare, _TITLE_HEIGHT, -spare, 0)
    grid = fit_grid(section, room, drawing.columns, drawing.end, SMALL)
    paint_section(painter, grid, voyage, drawing.stowage, _STYLE, drawing.marks)
    title = drawing.name
    if len(drawing.columns) < section.width and (
        stacks := sorted(grid.stacks, key=section.column.__getitem__)
    ):
        first, last = (voyage.layout.stacks[stack].row for stack in (stacks[0], stacks[-1]))
        with_rows = f"{title} · rows {first:02d} to {last:02d}"
        title = with_rows if text_width(with_rows, _TITLE_SIZE, True) < rect.width() else title
    top = grid.rect.top() - grid.label_size * FOOTER_HEIGHT * section.has_both - _TITLE_HEIGHT
    draw_text(painter, QRectF(rect.x(), top, rect.width(), _TITLE_HEIGHT), title, _TITLE_SIZE, INK, bold=True)


def _room_on(paper: Paper, pages: Pages, voyage: Voyage) -> float:
    """The height of a page under its legend."""
    return pages.body_height(paper) - _legend(voyage, paper.width).height


def _legend(voyage: Voyage, width: float) -> Legend:
    return Legend(voyage, _STYLE, width, SMALL)


def _add_legend(pages: Pages, voyage: Voyage) -> None:
    legend = _legend(voyage, pages.paper.width)
    pages.add(legend.height, lambda painter, rect: legend.paint(painter, rect.topLeft()))
