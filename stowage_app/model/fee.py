"""The one count of what a plan costs, by call and by part."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum
from itertools import pairwise
from math import gcd

from stowage_app.model.layout import Layout
from stowage_app.model.lifting import Work, work_between
from stowage_app.model.voyage import Stowage, Voyage

Ballast = tuple[tuple[int, ...], ...]
"""For each call up to the last that loads, whole tonnes in each tank."""


class FeePart(StrEnum):
    RESTOWS = "Restows"
    COVERS = "Covers"
    DELAY = "Crane delay"
    ASHORE = "Left ashore"
    BALLAST = "Ballast"


@dataclass(frozen=True)
class CallFee:
    """`counts` are restows, covers, moves of delay, boxes left ashore here and tonnes of ballast."""

    call: int
    work: Work
    counts: Mapping[FeePart, int]
    cents: Mapping[FeePart, int]

    @property
    def restowed(self) -> tuple[str, ...]:
        return self.work.restowed

    @property
    def fee_cents(self) -> int:
        return sum(self.cents.values())


def stowages(voyage: Voyage, departures: Sequence[Stowage]) -> list[Stowage]:
    """The ship on arrival and on leaving every call, the last too; index `call` is on leaving it."""
    return [voyage.arrival_stowage, *departures, voyage.layout.empty]


def prices_cents(voyage: Voyage, call: int) -> dict[FeePart, int]:
    """The price of one of each part."""
    port, rules = voyage.port(call), voyage.rules
    return {
        FeePart.RESTOWS: port.shift_fee_cents,
        FeePart.COVERS: port.cover_fee_cents,
        FeePart.DELAY: port.delay_fee_cents,
        FeePart.ASHORE: rules.roll_fee_cents or 0,
        FeePart.BALLAST: rules.ballast_fee_cents,
    }


def fee_unit_cents(voyage: Voyage) -> int:
    """Every plan's fee is a whole number of these."""
    return gcd(*(price for call in voyage.calls for price in prices_cents(voyage, call).values())) or 1


def fees_by_call(
    voyage: Voyage, departures: Sequence[Stowage], rolled: Collection[str] = (), ballast: Ballast = ()
) -> list[CallFee]:
    ashore = Counter(voyage.by_id[box].load for box in set(rolled) if box in voyage.by_id)
    fees = []
    for call, (before, after) in zip(voyage.calls, pairwise(stowages(voyage, departures)), strict=False):
        work = work_between(voyage.layout, before, after)
        counts = {
            FeePart.RESTOWS: len(work.restowed),
            FeePart.COVERS: len(work.opened),
            FeePart.DELAY: delay_moves(voyage.layout, work, voyage.port(call).cranes),
            FeePart.ASHORE: ashore[call],
            FeePart.BALLAST: sum(ballast[call - 1]) if call <= len(ballast) else 0,
        }
        cents = {part: counts[part] * price for part, price in prices_cents(voyage, call).items()}
        fees.append(CallFee(call, work, counts, cents))
    return fees


def fees_by_part(fees: Iterable[CallFee]) -> dict[FeePart, tuple[int, int]]:
    """Each part's count and cents over these calls."""
    calls = list(fees)
    return {p: (sum(c.counts[p] for c in calls), sum(c.cents[p] for c in calls)) for p in FeePart}


def parts_in_use(voyage: Voyage) -> list[FeePart]:
    """The parts worth a column in a table of this voyage's fee."""
    in_use = {
        FeePart.RESTOWS: True,
        FeePart.COVERS: voyage.layout.covers,
        FeePart.DELAY: any(port.cranes for port in voyage.ports),
        FeePart.ASHORE: voyage.rules.roll_fee_cents is not None,
        FeePart.BALLAST: voyage.hull and voyage.hull.tanks,
    }
    return [part for part in FeePart if in_use[part]]


def pair_moves(layout: Layout, moves: Sequence[int]) -> list[int]:
    """For each bay, its moves with those of the bay before, unless cranes can work both at once."""
    return [
        own + (before if not bay.apart else 0)
        for bay, own, before in zip(layout.ship.bays, moves, (0, *moves), strict=False)
    ]


def even_split(work: Work, cranes: int) -> int:
    """The moves of each crane if loading and discharging were shared out evenly."""
    moves = len(work.lifted) + sum(map(len, work.on.values())) - 2 * len(work.restowed)
    return -(-moves // cranes)


def delay_moves(layout: Layout, work: Work, cranes: int) -> int:
    """The moves of the busiest pair of neighbouring bays beyond an even split."""
    if not cranes:
        return 0
    busiest = max(pair_moves(layout, work.moves_by_bay(layout)), default=0)
    return max(0, busiest - even_split(work, cranes))
