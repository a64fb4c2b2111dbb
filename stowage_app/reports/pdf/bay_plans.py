"""The pages of the bays that a call works."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from math import ceil, floor
from operator import itemgetter

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from stowage_app.drawing.bay import FOOTER_HEIGHT, TIER_MARGIN, fit_grid, paint_section
from stowage_app.drawing.grid import cell_size
from stowage_app.drawing.section import Section, section_of
from stowage_app.drawing.style import Marks
from stowage_app.drawing.text import draw_text, text_width
from stowage_app.model.slots import End
from stowage_app.model.units import count_of
from stowage_app.model.voyage import Stowage, Voyage
from stowage_app.reports.checked_plan import CheckedPlan
from stowage_app.reports.pdf.legends import HALVES, PAPER_STYLE, Legends, add_legend
from stowage_app.reports.pdf.pages import GAP, INK, SMALL, Pages, Paper

_TITLE_SIZE, _TITLE_HEIGHT = 18, 30
# The least width and height of a cell with room for a box's port, weight and whole number, on two lines or
# on one; and for its port and the number's last figures.
_WHOLE_NUMBER_CELLS = ((80, 92), (120, 70))
_SHORT_NUMBER_CELLS = ((92, 52),)
_MOST_SHEETS_A_BAY = 2
_CELL_WIDTHS = (90, 95, 100, 110, 120, 135, 150, 175, 200)
_TALLEST_CELL = 130
_LEAST_COLUMNS = 4
_MOST_LINES = 4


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
    numbered: bool
    """Whether every box has room for as much of its number as was asked."""


def add_bay_plans(pages: Pages, checked: CheckedPlan, call: int, legends: Legends) -> None:
    """Each worked bay gets a page, and more where its boxes' numbers would not fit on one."""
    voyage, layout = checked.voyage, checked.voyage.layout
    moves = checked.fees[call - 1].work.moves_by_bay(layout)
    on_board = any(map(any, checked.timeline.stowages[call - 1 : call + 1]))
    bays = [bay for bay, count in enumerate(moves) if count or (layout.lone and on_board)]
    drawings = [[list(_drawings(checked, call, bay, joined)) for joined in (False, True)] for bay in bays]
    rooms = {paper: pages.body_height(paper) - legends[paper].height for paper in pages.papers}
    arranged = {
        paper: [_best(by_end, joined, paper.width, rooms[paper]) for by_end, joined in drawings]
        for paper in rooms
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
            first = arrangement.lines[0][0]
            subtitle += " · a box that stays put has only its port's letter"
            subtitle += HALVES * (first.end is None and first.section.has_two_ends)
        for index, line in enumerate(arrangement.lines):
            if not index or arrangement.height > pages.room + 0.01:
                pages.start(subtitle, paper)
                add_legend(pages, legends[paper])
            paint = partial(_paint, voyage=voyage, cell_width=arrangement.cell[0])
            blocks = (partial(paint, drawing=drawing) for drawing in line)
            pages.add(
                arrangement.height, *blocks, shares=[_width(each, arrangement.cell[0]) for each in line]
            )


def _best(by_end: list[_Drawing], joined: list[_Drawing], width: float, room: float) -> _Arrangement:
    """A ship's bay whose whole numbers would take many sheets is drawn with their last figures instead."""
    whole = _arrange(by_end, width, room, _WHOLE_NUMBER_CELLS)
    if by_end[0].section.layout.lone or (whole.numbered and whole.sheets <= _MOST_SHEETS_A_BAY):
        return whole
    short = _arrange(joined, width, room, _SHORT_NUMBER_CELLS)
    return min(whole, short, key=lambda each: (not each.numbered, each.sheets))


def _drawings(checked: CheckedPlan, call: int, bay: int, joined: bool) -> Iterator[_Drawing]:
    """Only the ends where something moves. A long box belongs to the fore end; `joined` ends are one.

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
        for side in (None,) if joined else section.ends:
            columns = [
                section.column[stack]
                for stack, _, end in boxes
                if side in (None, end) or (side, end) == (End.FORE, End.WHOLE)
            ]
            if columns:
                title = f"{name} {section.title(side)}: {count_of(len(columns), 'box')}"
                yield _Drawing(section, side, title, stowage, shown, whole, _around(columns, section.width))


def _around(columns: list[float], width: int) -> range:
    """These columns and a neighbour on each side."""
    first = max(min(floor(min(columns)) - 1, width - _LEAST_COLUMNS), 0)
    return range(first, min(max(ceil(max(columns)) + 2, first + _LEAST_COLUMNS), width))


def _arrange(
    drawings: list[_Drawing], width: float, room: float, least_cells: tuple[tuple[int, int], ...]
) -> _Arrangement:
    """On the fewest sheets that show every number; in full width, unless the worked rows alone save one."""
    section = drawings[0].section
    labels = _TITLE_HEIGHT + SMALL * FOOTER_HEIGHT * (1 + section.has_both)
    choices = []
    for shown in (drawings, [replace(drawing, columns=drawing.worked) for drawing in drawings]):
        for cell_width in (*_CELL_WIDTHS, int((width - SMALL * TIER_MARGIN) / section.width)):
            lines = _in_lines(shown, width, cell_width)
            for on_a_sheet in range(1, min(len(lines), _MOST_LINES) + 1):
                cell = cell_size(
                    cell_width, min((room / on_a_sheet - labels) / section.height, _TALLEST_CELL)
                )
                height = min(room / on_a_sheet, labels + section.height * cell[1] + GAP)
                numbered = any(cell[0] >= across and cell[1] >= down for across, down in least_cells)
                choice = _Arrangement(lines, height, cell, ceil(len(lines) / on_a_sheet), numbered)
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
    paint_section(painter, grid, voyage, drawing.stowage, PAPER_STYLE, drawing.marks)
    title = drawing.name
    if len(drawing.columns) < section.width and (
        stacks := sorted(grid.stacks, key=section.column.__getitem__)
    ):
        first, last = (voyage.layout.stacks[stack].row for stack in (stacks[0], stacks[-1]))
        with_rows = f"{title} · rows {first:02d} to {last:02d}"
        title = with_rows if text_width(with_rows, _TITLE_SIZE, True) < rect.width() else title
    top = grid.rect.top() - grid.label_size * FOOTER_HEIGHT * section.has_both - _TITLE_HEIGHT
    draw_text(painter, QRectF(rect.x(), top, rect.width(), _TITLE_HEIGHT), title, _TITLE_SIZE, INK, bold=True)
