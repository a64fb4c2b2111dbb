"""Fees where they stand with no heading to say what they are."""

from stowage_app.model.plan import Plan
from stowage_app.model.units import count_of, format_money


def fee_text(cents: int, currency: str) -> str:
    """'95 RMB', or 'fee 95' where no currency shows that the figure is money."""
    return format_money(cents, currency) if currency else f"fee {format_money(cents)}"


def fee_figure(cents: int, currency: str) -> str:
    """`fee_text` on a line of its own."""
    return fee_text(cents, currency) if currency else fee_text(cents, "").capitalize()


def restows_text(plan: Plan) -> str:
    return count_of(plan.shifts, "restow") if plan.shifts else "No restows"


def bill_text(plan: Plan, currency: str) -> str:
    """'3 restows, 95 RMB'."""
    return f"{restows_text(plan)}, {fee_text(plan.total_fee_cents, currency)}"
