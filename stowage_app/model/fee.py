"""Which boxes a plan restows, and what that costs."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import gcd

from stowage_app.model.voyage import Stowage, Voyage


@dataclass(frozen=True)
class CallFee:
    call: int
    restowed: tuple[str, ...]
    fee_cents: int


def untouched_height(before: Sequence[str], after: Sequence[str]) -> int:
    """How many boxes at the bottom of a stack the crane leaves alone."""
    for tier, (old, new) in enumerate(zip(before, after, strict=False)):
        if old != new:
            return tier
    return min(len(before), len(after))


def restowed_boxes(before: Stowage, after: Stowage) -> tuple[str, ...]:
    remaining = {box for ids in after for box in ids}
    return tuple(
        box
        for old, new in zip(before, after, strict=False)
        for box in old[untouched_height(old, new) :]
        if box in remaining
    )


def stowages(voyage: Voyage, departures: Sequence[Stowage]) -> list[Stowage]:
    """The bay on arrival and on leaving every call, the last too; index `call` is on leaving it."""
    return [voyage.arrival_stowage, *departures, voyage.bay.empty]


def fee_unit_cents(voyage: Voyage) -> int:
    """Every plan's fee is a whole number of these."""
    return gcd(*(port.shift_fee_cents for port in voyage.ports)) or 1


def fees_by_call(voyage: Voyage, departures: Sequence[Stowage]) -> list[CallFee]:
    fees = []
    for call, (before, after) in zip(voyage.calls, pairwise(stowages(voyage, departures)), strict=False):
        restowed = restowed_boxes(before, after)
        fees.append(CallFee(call, restowed, len(restowed) * voyage.port(call).shift_fee_cents))
    return fees
