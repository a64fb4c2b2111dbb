"""The report's section for one call: the bay on arrival and on departure, and the crane's moves."""

from collections import Counter
from functools import partial
from math import ceil

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPainter

from stowage_app.drawing.bay import paint_bay
from stowage_app.drawing.legend import Legend
from stowage_app.drawing.port_colours import port_colour
from stowage_app.drawing.style import PRINT_STYLE, BayStyle, Marks, marks_at
from stowage_app.drawing.text import draw_text
from stowage_app.model.moves import Move, MoveKind
from stowage_app.model.slots import level_count, row_number, slot_number
from stowage_app.model.units import count_of, tonnes
from stowage_app.model.voyage import Stowage, Voyage
from stowage_app.reports.handout import Handout
from stowage_app.reports.pdf.flow import INK, PAGE_WIDTH, Flow, line_of
from stowage_app.reports.pdf.listing import Line, add_listing
from stowage_app.reports.tables import Column, Kind

_MOST_STACKS_ACROSS = 22
_MOST_STACKS_SIDE_BY_SIDE = 8
_TITLE_HEIGHT = 26
_LABELS_HEIGHT = 56
_TIER_HEIGHTS = (42, 68)
"""The least height at which a box still shows its number and weight, and the most it needs."""
_MOVE_COLUMNS = (
    Column("Move", Kind.COUNT),
    *(Column(title) for title in ("Action", "Slot", "Container")),
    Column("Tonnes", Kind.TONNES),
    *(Column(title) for title in ("POL", "POD")),
)


class _Tinted(BayStyle):
    """The ports' colours, so pale that black text on them stays sharp from any printer."""

    def fill(self, group: int) -> QColor:
        full = port_colour(group)
        return QColor.fromRgbF(*(0.68 + 0.32 * part for part in (full.redF(), full.greenF(), full.blueF())))


_STYLE = _Tinted(PRINT_STYLE.theme, monochrome=True)


def add_call(flow: Flow, handout: Handout, call: int) -> None:
    moves = handout.timeline.moves_at(call)
    flow.start_section(f"Call {call}: {handout.call_title(call)}", _work_text(handout, call))
    legend = Legend(handout.voyage, _STYLE, PAGE_WIDTH, 13)
    flow.add(legend.height, lambda painter, rect: legend.paint(painter, rect.topLeft()))
    _add_bay_plans(flow, handout, call)
    lines = [_move_line(handout, number, move) for number, move in enumerate(moves, 1)]
    add_listing(flow, "Crane moves", _MOVE_COLUMNS, lines, across=2)


def _work_text(handout: Handout, call: int) -> str:
    kinds, fee = Counter(move.kind for move in handout.timeline.moves_at(call)), handout.fees[call - 1]
    each = handout.money(handout.voyage.port(call).shift_fee_cents)
    return (
        f"Discharge {kinds[MoveKind.DISCHARGE]:,} · Load {kinds[MoveKind.LOAD]:,} · "
        f"{count_of(len(fee.restowed), 'restow')} at {each} = {handout.money(fee.fee_cents)}"
    )


def _add_bay_plans(flow: Flow, handout: Handout, call: int) -> None:
    voyage, states = handout.voyage, handout.timeline.stowages
    stacks, levels = len(voyage.bay.stacks), level_count(voyage.bay)
    least, most = (_TITLE_HEIGHT + _LABELS_HEIGHT + levels * tier for tier in _TIER_HEIGHTS)
    marks = marks_at(voyage, states, call)
    conditions = {"Arrival": (states[call - 1], Marks(marks.restowed)), "Departure": (states[call], marks)}
    plans = {
        name: partial(_paint_plan, voyage=voyage, name=name, stowage=stowage, marks=shown)
        for name, (stowage, shown) in conditions.items()
    }
    if stacks <= _MOST_STACKS_SIDE_BY_SIDE:
        flow.add(min(most, flow.room), *(partial(plan, strip=range(stacks)) for plan in plans.values()))
        return
    room = flow.room - _TITLE_HEIGHT
    height = min(most, room / 2 if 2 * least <= room else room)
    for name, (stowage, _) in conditions.items():
        if any(stowage):
            for strip in _strips(stacks):
                flow.add(height, partial(plans[name], strip=strip))
        else:
            flow.add(_TITLE_HEIGHT, line_of(f"{name}: the bay is empty", 17, bold=True))


def _strips(stacks: int) -> list[range]:
    """A bay too wide for one sheet is cut into equal parts."""
    width = ceil(stacks / ceil(stacks / _MOST_STACKS_ACROSS))
    return [range(first, min(first + width, stacks)) for first in range(0, stacks, width)]


def _paint_plan(
    painter: QPainter, rect: QRectF, voyage: Voyage, name: str, stowage: Stowage, marks: Marks, strip: range
) -> None:
    title = f"{name}: {count_of(sum(map(len, stowage)), 'box')}"
    if len(strip) < len(stowage):
        title += f" · rows {row_number(voyage.bay, strip[0]):02d} to {row_number(voyage.bay, strip[-1]):02d}"
    draw_text(painter, QRectF(rect.x(), rect.y(), rect.width(), _TITLE_HEIGHT), title, 17, INK, bold=True)
    paint_bay(painter, rect.adjusted(0, _TITLE_HEIGHT, 0, 0), voyage, stowage, _STYLE, marks, strip)


def _move_line(handout: Handout, number: int, move: Move) -> Line:
    box = handout.voyage.by_id[move.container]
    cells = (
        str(number),
        move.kind.value,
        slot_number(handout.voyage.bay, move.slot),
        f"{box.id} (R)" if box.reefer else box.id,
        f"{tonnes(box.weight_kg):.2f}",
        handout.pol(box),
        handout.pod(box),
    )
    return Line(cells, move.kind.is_restow)
