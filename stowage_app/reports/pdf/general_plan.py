"""The general plan's sheet."""

from math import ceil
from operator import attrgetter

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from stowage_app.drawing.general_plan import GeneralPlan
from stowage_app.drawing.style import Marks, marks_at
from stowage_app.model.voyage import Voyage
from stowage_app.reports.checked_plan import CheckedPlan
from stowage_app.reports.pdf.legends import HALVES, PAPER_STYLE, Legends, add_legend
from stowage_app.reports.pdf.pages import SMALL, Pages
from stowage_app.reports.pdf.sheets import SIGN_OFF_HEIGHT, add_sign_off

_SMALL_CELLS = " · in small cells a restow is outlined, dangerous goods black"
# The least width and height of a cell that has room for a port's letter, and for the letters of two 20s.
_LETTERED_CELL = (16, 16)
_LETTERED_JOINED_CELL = (18, 11.6)
_BARE_LETTER_HEIGHT = 14.7


def add_general_plan(pages: Pages, checked: CheckedPlan, call: int, legends: Legends) -> None:
    """The whole ship on one sheet. Where that leaves no room for the ports' letters, enlargements follow."""
    voyage, states = checked.voyage, checked.timeline.stowages
    bays = range(len(voyage.layout.bays))
    if len(bays) < 2:
        return
    leaving = call in voyage.departure_calls
    stowage, marks = states[call if leaving else call - 1], Marks(marks_at(voyage, states, call).restowed)
    subtitle = f"General plan on {'leaving' if leaving else 'arrival'} · bays seen from aft, bow first"

    paper = max(pages.papers, key=attrgetter("width"))
    height = pages.body_height(paper) - legends[paper].height

    def is_lettered(count: int, joined: bool) -> bool:
        room = QRectF(0, 0, paper.width, height - SIGN_OFF_HEIGHT * (not joined))
        cell = GeneralPlan(voyage, room, bays[:count], SMALL, joined=joined).cell
        least = _LETTERED_JOINED_CELL if joined else _LETTERED_CELL
        return cell.width() >= least[0] and cell.height() >= least[1]

    def add_sheet(shown: range, note: str = "") -> None:
        """A crowded sheet leaves the signatures to the summary."""
        joined = not is_lettered(len(shown), joined=False)

        def paint(painter: QPainter, rect: QRectF) -> None:
            _general_plan(voyage, rect, shown, joined).paint(painter, stowage, PAPER_STYLE, marks)

        pages.start(subtitle + note + (HALVES + _SMALL_CELLS) * joined, paper)
        add_legend(pages, legends[paper])
        pages.add(pages.room - SIGN_OFF_HEIGHT * (not joined), paint)
        if not joined:
            add_sign_off(pages)

    add_sheet(bays)
    shares = (ceil(len(bays) / sheets) for sheets in range(1, len(bays) + 1))
    count = next(
        (count for count in shares if is_lettered(count, True) or is_lettered(count, False)), len(bays)
    )
    for first in range(0, len(bays), count) if count < len(bays) else ():
        shown = bays[first : first + count]
        numbers = " to ".join(f"{voyage.layout.bay_number(bay):02d}" for bay in (shown[0], shown[-1]))
        add_sheet(shown, f" · bays {numbers} enlarged")


def _general_plan(voyage: Voyage, rect: QRectF, bays: range, joined: bool) -> GeneralPlan:
    """Where a 20 is a bare letter, cells are kept so low that a 40 is too. An outline is then a restow."""
    plan = GeneralPlan(voyage, rect, bays, SMALL, joined=joined)
    while joined and plan.cell.width() / 2 < _LETTERED_CELL[0] and plan.cell.height() > _BARE_LETTER_HEIGHT:
        plan = GeneralPlan(voyage, plan.rect.adjusted(0, 0, 0, -SMALL), bays, SMALL, joined=True)
    return plan
