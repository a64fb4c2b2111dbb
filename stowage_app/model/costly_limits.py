"""Which limit of the hull or the cranes a plan pays most for."""

from collections import Counter
from collections.abc import Iterator, Sequence
from math import inf

from stowage_app.model.fee import CallFee, FeePart, pair_moves
from stowage_app.model.plan import Plan, plan_fees
from stowage_app.model.stability import Gauge, condition
from stowage_app.model.units import count_of, format_money
from stowage_app.model.voyage import Voyage

# A figure within this share of its limit is what the plan was pressed against.
_TIGHT = -0.01


def costliest_limit(voyage: Voyage, plan: Plan) -> str:
    """A sentence, or nothing where neither hull nor cranes bind. Only delay and ballast are counted."""
    fees = plan_fees(voyage, plan)
    costs = [*_cranes(voyage, fees), *_hull(voyage, plan, fees)]
    return max(costs, key=lambda cost: cost[0], default=(0, ""))[1]


def _cranes(voyage: Voyage, fees: Sequence[CallFee]) -> Iterator[tuple[int, str]]:
    worst, layout = max(fees, key=lambda fee: fee.cents[FeePart.DELAY]), voyage.layout
    if not (cents := worst.cents[FeePart.DELAY]):
        return
    own = worst.work.moves_by_bay(layout)
    pairs = pair_moves(layout, own)
    bay = pairs.index(max(pairs))
    busy = [f"{layout.bay_number(each):02d}" for each in (bay - 1, bay)][pairs[bay] == own[bay] :]
    where = f"{voyage.call_label(worst.call)} ({'bays' if len(busy) > 1 else 'bay'} {' and '.join(busy)})"
    delay = f"{count_of(worst.counts[FeePart.DELAY], 'move')} of delay"
    yield cents, f"The long crane at {where} costs most: {delay}, {format_money(cents, voyage.currency)}."


def _hull(voyage: Voyage, plan: Plan, fees: Sequence[CallFee]) -> Iterator[tuple[int, str]]:
    """A call's ballast is put down to the limit that the ship would break worst without it."""
    cents: Counter[str] = Counter()
    tonnes: Counter[str] = Counter()
    for stowage, tanks, fee in zip(plan.departures, plan.ballast, fees, strict=False):
        bare = condition(voyage, stowage)
        worst = max(bare.gauges, key=_excess) if bare else None
        if worst is None or _excess(worst) > _TIGHT:
            name = f"The limit on {_in_a_sentence(worst.name)}" if worst else "The least displacement"
            cents[name] += fee.cents[FeePart.BALLAST]
            tonnes[name] += sum(tanks)
    for name, _ in tonnes.most_common():
        price = f", {format_money(cents[name], voyage.currency)}" if cents[name] else ""
        text = f"costs most: {tonnes[name]:,} t of ballast{price}" if tonnes[name] else "is the tightest"
        yield cents[name], f"{name} {text}."


def _excess(gauge: Gauge) -> float:
    """How far past its limits a figure is, as a share of the room between them; negative within."""
    room = gauge.most - gauge.least if gauge.most < inf else 1.0
    # LCG's limits can all but meet, which would make the least slip look huge.
    return max(gauge.least - gauge.value, gauge.value - gauge.most) / max(room, 1.0)


def _in_a_sentence(name: str) -> str:
    return name if name[:2].isupper() else name.lower()
