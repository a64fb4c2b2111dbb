"""A voyage and its plan as a few lines of text."""

from stowage_app.model.fee import fees_by_call
from stowage_app.model.plan import Plan
from stowage_app.model.units import count_of, format_money
from stowage_app.model.voyage import Voyage


def voyage_summary(voyage: Voyage) -> str:
    sizes = (
        count_of(len(voyage.ports), "call"),
        count_of(len(voyage.containers), "box"),
        f"{count_of(voyage.bay.slot_count, 'slot')} in {count_of(len(voyage.bay.stacks), 'stack')}",
    )
    return f"{voyage.name or 'Voyage'}: {', '.join(sizes)}"


def plan_summary(voyage: Voyage, plan: Plan) -> str:
    fee = format_money(plan.total_fee_cents, voyage.currency)
    bound = format_money(plan.lower_bound_cents, voyage.currency)
    proof = "proved cheapest" if plan.optimal else f"not proved cheapest (lower bound {bound})"
    verdict = f"Total fee {fee} for {count_of(plan.shifts, 'restow')}, {proof}."
    return "\n\n".join([voyage_summary(voyage), _fee_table(voyage, plan), verdict])


def _fee_table(voyage: Voyage, plan: Plan) -> str:
    rows = [("Call", "Port", "Fee each", "Restows", "Fee")]
    for charged in fees_by_call(voyage, plan.departures):
        port = voyage.port(charged.call)
        each, fee = format_money(port.shift_fee_cents), format_money(charged.fee_cents)
        rows.append((str(charged.call), port.code, each, str(len(charged.restowed)), fee))
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join(
        "  ".join(f"{cell:{side}{width}}" for cell, side, width in zip(row, "><>>>", widths, strict=True))
        for row in rows
    )
