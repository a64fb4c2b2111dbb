"""Results in a planner's words."""

from stowage_app.bench.goals import GoalComparison
from stowage_app.model.plan import Plan
from stowage_app.model.units import count_of, format_money

BASELINE_NAME = "Plain loading"
BASELINE_RULE = (
    "Plain loading goes port by port, farthest and heaviest first, and takes no notice of fees or pins."
)
SOLVING = "Looking for the best plan…"
PREPARING = (
    "Preparing the solver for this computer. This happens once and usually takes under a minute; "
    "meanwhile, feel free to look around."
)


def format_seconds(seconds: float) -> str:
    return f"{seconds:.1f} s" if seconds < 10 else f"{seconds:,.0f} s"


def proof_text(plan: Plan, currency: str) -> str:
    if plan.optimal:
        return "Proved cheapest"
    if plan.lower_bound_cents == 0:
        return "Not proved cheapest"
    gap = plan.total_fee_cents - plan.lower_bound_cents
    return f"At most {_money_and_share(gap, plan.lower_bound_cents, currency)} above the cheapest possible"


def saving_text(plan: Plan, other: Plan, other_name: str, currency: str) -> str:
    saving = other.total_fee_cents - plan.total_fee_cents
    if saving > 0:
        return f"Saves {_money_and_share(saving, other.total_fee_cents, currency)} against {other_name}"
    if saving < 0:
        return f"Costs {format_money(-saving, currency)} more than {other_name}"
    return f"Costs the same as {other_name}"


def goals_headline(comparison: GoalComparison, currency: str) -> str:
    saving = format_money(comparison.saving_cents, currency)
    if comparison.saving_cents == 0:
        return "Here the fewest restows are also the cheapest"
    if comparison.extra_restows == 0:
        return f"The same number of restows, yet {saving} cheaper"
    return f"{count_of(comparison.extra_restows, 'more restow')}, yet {saving} cheaper"


def goals_explanation(comparison: GoalComparison, currency: str) -> str:
    fewest, cheapest = comparison.fewest_restows, comparison.lowest_fee
    if cheapest.shifts == 0:
        return "This voyage needs no restows at all, so the ports' fees make no difference."
    if comparison.saving_cents == 0:
        return (
            "No saving was found in moving restows to cheaper ports. It pays on voyages where the ports' "
            "fees lie far apart and there is room to move a box early."
        )
    dear, cheap = (
        format_money(round(plan.total_fee_cents / plan.shifts), currency) for plan in (fewest, cheapest)
    )
    return (
        "Each port has its own price for a restow. A plan that only counts restows makes them wherever they "
        f"fall, and pays {dear} each on average. A plan for the lowest fee makes them where the crane is "
        f"cheap, if need be before a box is in the way, and pays {cheap} each."
    )


def _money_and_share(part: int, whole: int, currency: str) -> str:
    # Rounding must not turn a small part into none, or most into all.
    percent = max(round(100 * part / whole), 1)
    if part < whole:
        percent = min(percent, 99)
    return f"{format_money(part, currency)} ({percent:,}%)"
