"""The report's first section: what the plan costs, and where."""

from decimal import ROUND_HALF_UP, Decimal, localcontext
from functools import partial

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from stowage_app.drawing.text import LEFT, draw_text, fitting_size
from stowage_app.model.moves import MoveKind
from stowage_app.model.slots import slot_number
from stowage_app.model.units import format_moment, format_weight
from stowage_app.model.voyage import Rules
from stowage_app.reports.handout import Handout
from stowage_app.reports.pdf.flow import INK, MUTED, RULE, Flow
from stowage_app.reports.pdf.listing import Line, add_listing
from stowage_app.reports.tables import Cell, Column, Kind, calls_table

_PLACES = {Kind.MONEY: 2, Kind.TONNES: 1, Kind.MOMENT: 1}
_RESTOW_COLUMNS = (
    *(Column(title) for title in ("Call", "Container", "From slot", "To slot", "POD", "Reason")),
    Column("Fee", Kind.MONEY),
)


def add_summary(flow: Flow, handout: Handout) -> None:
    voyage, plan = handout.voyage, handout.plan
    flow.start_section(handout.title, f"{handout.bay_description} · {_rules_text(voyage.rules)}")
    figures = (
        (handout.money(plan.total_fee_cents), f"Restow fees · {handout.verdict}"),
        (f"{plan.shifts:,}", "Restows"),
        (f"{len(voyage.containers):,}", "Containers"),
        (f"{len(handout.timeline.moves):,}", "Crane moves"),
    )
    flow.skip(8)
    flow.add(84, *(partial(_paint_figure, figure=figure, name=name) for figure, name in figures), gap=14)
    flow.skip(16)
    table = calls_table(handout)
    lines = [
        Line([_text(*pair) for pair in zip(table.columns, row, strict=True)], row is table.rows[-1])
        for row in table.rows
    ]
    add_listing(flow, "Fees by port", table.columns, lines)
    add_listing(flow, "Restows", _RESTOW_COLUMNS, _restow_lines(handout))


def _rules_text(rules: Rules) -> str:
    if rules.weight_tolerance_kg is None:
        text = "No weight order"
    elif rules.weight_tolerance_kg == 0:
        text = "Strict weight order"
    else:
        text = f"Weight order with a tolerance of {format_weight(rules.weight_tolerance_kg)}"
    if rules.max_moment_tm is not None:
        text += f" · Heeling moment within {format_moment(rules.max_moment_tm)} (negative is to port)"
    return text


def _text(column: Column, cell: Cell) -> str:
    if not isinstance(cell, int | Decimal):
        return cell or ""
    # A half goes up, as it does in the workbook.
    with localcontext(rounding=ROUND_HALF_UP):
        return f"{cell:,.{_PLACES.get(column.kind, 0)}f}"


def _restow_lines(handout: Handout) -> list[Line]:
    voyage, moves = handout.voyage, handout.timeline.moves
    returns = {(move.call, move.container): move.slot for move in moves if move.kind is MoveKind.RESTOW_ON}
    return [
        Line(
            [
                voyage.call_label(move.call),
                move.container,
                slot_number(voyage.bay, move.slot),
                slot_number(voyage.bay, returns[move.call, move.container]),
                handout.pod(voyage.by_id[move.container]),
                move.reason,
                handout.money(move.fee_cents),
            ]
        )
        for move in moves
        if move.kind is MoveKind.RESTOW_OFF
    ]


def _paint_figure(painter: QPainter, rect: QRectF, figure: str, name: str) -> None:
    painter.setPen(QPen(QColor(RULE), 1))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.drawRoundedRect(rect.adjusted(1, 0, -1, 0), 8, 8)
    upper, lower = rect.adjusted(16, 8, -10, -32), rect.adjusted(16, 50, -10, -10)
    draw_text(painter, upper, figure, fitting_size(figure, upper.width(), 30, True), INK, True, LEFT)
    draw_text(painter, lower, name, fitting_size(name, lower.width(), 14), MUTED, align=LEFT)
