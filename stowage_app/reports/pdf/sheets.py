"""The pages of words and figures: the voyage's summary, and each call's summary and lists."""

from collections import Counter
from functools import partial

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from stowage_app.drawing.text import LEFT, draw_text, fitting_size
from stowage_app.model.fee import FeePart, parts_in_use, prices_cents
from stowage_app.model.moves import MoveKind
from stowage_app.model.notices import HULL_NOTICE
from stowage_app.model.units import count_of, format_moment, format_money, format_weight
from stowage_app.model.voyage import Rules
from stowage_app.reports.checked_plan import CheckedPlan
from stowage_app.reports.pdf.crane_split import add_crane_split, add_moves_by_bay
from stowage_app.reports.pdf.listing import add_listing, add_side_by_side
from stowage_app.reports.pdf.pages import BODY, GAP, HEADING, INK, MUTED, RULE, SMALL, Pages, draw_rule
from stowage_app.reports.tables import one_call
from stowage_app.reports.tables.table import for_every_call
from stowage_app.reports.tables.whole_voyage import calls_table, fees_table

_SUBTITLE = "Summary and lists · a slot is bay, row and tier · moves are numbered in the order of work"
_FIGURE_HEIGHT = 72
SIGN_OFF_HEIGHT = 78
_SIGNERS = ("Planner", "Terminal", "Master or chief officer")
_PRICED = {
    FeePart.RESTOWS: ("restow", ""),
    FeePart.COVERS: ("cover", ""),
    FeePart.DELAY: ("move of crane delay", "moves of crane delay"),
    FeePart.ASHORE: ("box left ashore", "boxes left ashore"),
    FeePart.BALLAST: ("t of ballast", "t of ballast"),
}


def add_voyage_summary(pages: Pages, checked: CheckedPlan) -> None:
    voyage, plan = checked.voyage, checked.plan
    pages.title = checked.title
    pages.start("The whole voyage")
    figures = {
        "Fees": checked.money(plan.total_fee_cents),
        "Restows": f"{plan.shifts:,}",
        "Containers": f"{len(voyage.containers):,}",
        "Crane moves": f"{len(checked.timeline.moves):,}",
    }
    _add_figures(pages, figures | ({"Left ashore": f"{len(plan.rolled):,}"} if plan.rolled else {}))
    pages.add_text(" · ".join([checked.verdict, *_rules(voyage.rules)]))
    _add_note_of_issue(pages, checked)
    pages.skip(GAP / 2)
    add_listing(pages, "Calls", calls_table(checked))
    if len(parts_in_use(voyage)) > 1:
        add_listing(pages, "Fees by part", fees_table(checked))
    if voyage.layout.lone:
        add_listing(pages, "Restows", for_every_call(voyage, partial(one_call.restow_list, checked)))


def add_call_summary(pages: Pages, checked: CheckedPlan, call: int) -> None:
    voyage, fee = checked.voyage, checked.fees[call - 1]
    kinds = Counter(move.kind for move in checked.timeline.moves_at(call))
    pages.start(_SUBTITLE)
    figures = {
        "Discharge": kinds[MoveKind.DISCHARGE],
        "Load": kinds[MoveKind.LOAD],
        "Restows": len(fee.restowed),
    }
    if voyage.layout.covers:
        figures["Hatch covers"] = len(fee.work.opened)
    if ashore := fee.counts[FeePart.ASHORE]:
        figures["Left ashore"] = ashore
    figures["On board leaving"] = len(checked.aboard_leaving(call))
    shown = {name: f"{count:,}" for name, count in figures.items()}
    _add_figures(pages, shown | {"Fees": checked.money(fee.fee_cents)})
    pages.add_text(_fee_sum(checked, call))
    _add_note_of_issue(pages, checked)
    pages.skip(GAP / 2)
    add_sign_off(pages)
    pages.skip(GAP / 2)
    if (recap := one_call.recap_table(checked, call)).rows:
        add_listing(pages, "Recap: on board on leaving", recap.with_total(0))
    add_crane_split(pages, checked, call)
    add_moves_by_bay(pages, checked, call)
    types, hull = one_call.size_types_table(checked, call), one_call.hull_table(checked, call)
    add_side_by_side(
        pages, {"Recap by size-type": types.with_total(0) if types.rows else types, "Hull": hull}
    )
    add_listing(pages, "Ballast on leaving", one_call.ballast_table(checked, call))
    if hull.rows:
        pages.skip(-GAP * 0.8)
        pages.add_text(HULL_NOTICE, bold=True)
        pages.skip(GAP / 2)


def add_lists(pages: Pages, checked: CheckedPlan, call: int) -> None:
    pages.carry_on(_SUBTITLE)
    lists = {
        "Restow list": one_call.restow_list(checked, call),
        "Discharge list": one_call.work_list(checked, call, off=True),
        "Load list": one_call.work_list(checked, call, off=False),
        "Reefer list, on leaving": one_call.reefer_list(checked, call),
        "Dangerous goods list, on leaving": one_call.dangerous_goods_list(checked, call),
    }
    add_listing(pages, "Left ashore", one_call.ashore_list(checked, call))
    for title, table in lists.items():
        add_listing(pages, title, table)
    if empty := [title.partition(",")[0].lower() for title, table in lists.items() if not table.rows]:
        pages.skip(-GAP / 2)
        pages.add_text(f"Nothing on the {', '.join(empty)}.")


def add_sign_off(pages: Pages) -> None:
    pages.add(SIGN_OFF_HEIGHT, *(partial(_paint_signature, signer=signer) for signer in _SIGNERS))


def _paint_signature(painter: QPainter, rect: QRectF, signer: str) -> None:
    line = QRectF(rect.x(), rect.bottom() - 1.6 * SMALL, rect.width(), 1.6 * SMALL)
    draw_rule(painter, line.left(), line.right(), line.top(), strong=True)
    draw_text(painter, line, f"{signer}: name, signature, date", SMALL, MUTED, align=LEFT)


def _add_note_of_issue(pages: Pages, checked: CheckedPlan) -> None:
    if checked.issued and checked.issued.note:
        pages.add_text(f"Revision {checked.issued.revision}: {checked.issued.note}", bold=True)


def _fee_sum(checked: CheckedPlan, call: int) -> str:
    """'2 restows at 40 + 1 cover at 100 = 180 USD'."""
    fee, prices = checked.fees[call - 1], prices_cents(checked.voyage, call)
    terms = [
        f"{count_of(count, *_PRICED[part])} at {format_money(prices[part])}"
        for part, count in fee.counts.items()
        if fee.cents[part] or part is FeePart.RESTOWS
    ]
    return f"{' + '.join(terms)} = {checked.money(fee.fee_cents)}"


def _rules(rules: Rules) -> list[str]:
    def weight_order(kg: int | None) -> str:
        if kg is None:
            return "No weight order"
        return f"Weight order with a tolerance of {format_weight(kg)}" if kg else "Strict weight order"

    hold, deck = (weight_order(rules.tolerance_kg(on_deck)) for on_deck in (False, True))
    lines = [hold] if hold == deck else [f"{hold} in the holds", f"{deck} on deck"]
    if rules.max_moment_tm is not None:
        lines.append(f"Heeling moment within {format_moment(rules.max_moment_tm)} (negative is to port)")
    return lines


def _add_figures(pages: Pages, figures: dict[str, str]) -> None:
    blocks = (partial(_paint_figure, name=name, figure=figure) for name, figure in figures.items())
    pages.add(_FIGURE_HEIGHT, *blocks, shares=[max(len(figure), 9) for figure in figures.values()])
    pages.skip(8)


def _paint_figure(painter: QPainter, rect: QRectF, name: str, figure: str) -> None:
    painter.setPen(QPen(QColor(RULE), 1))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.drawRoundedRect(rect.adjusted(1, 0, -1, 0), 8, 8)
    upper, lower = rect.adjusted(14, 6, -8, -28), rect.adjusted(14, 44, -8, -6)
    draw_text(
        painter,
        upper,
        figure,
        max(fitting_size(figure, upper.width(), HEADING, True), SMALL),
        INK,
        True,
        LEFT,
    )
    draw_text(painter, lower, name, BODY, MUTED, align=LEFT)
