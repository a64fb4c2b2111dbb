"""What a random voyage is made from, and the recipes of Zhang et al. (2018)."""

import re
from dataclasses import dataclass
from decimal import Decimal

from stowage_app.model import limits
from stowage_app.model.errors import StowageError
from stowage_app.model.units import MONEY_PLACES, amount, format_money, format_weight, to_whole

PAPER_FEES = {
    "table2": (3000, 1500, 4000, 5000, 8000, 5000, 7000, 2500),
    "table3": (3000, 1500, 4500, 6000, 10000, 5000, 7000, 2000),
}
PAPER_BAYS = {7 * stacks * (stacks - 1) // 2: (stacks, stacks - 1) for stacks in range(4, 12)}
"""Stacks and tiers by the number of boxes: half a bay is loaded at each of seven ports."""


@dataclass(frozen=True)
class Recipe:
    """Without `boxes`, every call tops the bay up to `fill_percent`; with it, that fill is a ceiling.

    Without `fees_cents` the fees are random too. Trips are counted in legs.
    """

    ports: int = 8
    stacks: int = 8
    tiers: int = 6
    fill_percent: int = 90
    boxes: int | None = None
    lightest_kg: int = 4000
    heaviest_kg: int = 28_000
    weight_step_kg: int = 100
    weight_tolerance_kg: int | None = 2000
    stack_limit_kg: int | None = None
    shortest_trip: int = 1
    longest_trip: int | None = None
    fees_cents: tuple[int, ...] = ()
    seed: int = 1

    def __post_init__(self) -> None:
        _require_count("The number of ports", self.ports, 2, limits.MAX_CALLS)
        _require_count("The number of stacks", self.stacks, 1, limits.MAX_STACKS)
        _require_count("The number of tiers", self.tiers, 1, limits.MAX_TIERS)
        _require_count("The fill, in per cent,", self.fill_percent, 1, 100)
        _require_count("The number of boxes", self.boxes, 1, limits.MAX_CONTAINERS)
        _require_count("The shortest trip, in legs,", self.shortest_trip, 1, self.ports - 1)
        _require_count("The longest trip, in legs,", self.longest_trip, self.shortest_trip, limits.MAX_CALLS)
        _require_weight("The lightest box", self.lightest_kg, 1, limits.MAX_BOX_KG)
        _require_weight("The heaviest box", self.heaviest_kg, self.lightest_kg, limits.MAX_BOX_KG)
        _require_weight("The weight step", self.weight_step_kg, 1, limits.MAX_BOX_KG)
        _require_weight("The weight tolerance", self.weight_tolerance_kg, 0, limits.MAX_BOX_KG)
        _require_weight("The stack limit", self.stack_limit_kg, self.heaviest_kg, limits.MAX_STACK_KG)
        if self.fees_cents and len(self.fees_cents) != self.ports:
            raise StowageError(f"{self.ports} ports need {self.ports} fees, not {len(self.fees_cents)}.")
        if not all(0 <= fee <= limits.MAX_FEE_CENTS for fee in self.fees_cents):
            raise StowageError(f"A fee must be from 0 to {format_money(limits.MAX_FEE_CENTS)}.")


def paper_recipe(boxes: int, fees: str = "table2", seed: int = 1) -> Recipe:
    """The paper gives only sizes and fees. The weights are those of its Table 1: 1, 2 and 3."""
    stacks, tiers = PAPER_BAYS[boxes]
    return Recipe(
        stacks=stacks,
        tiers=tiers,
        fill_percent=100,
        boxes=boxes,
        lightest_kg=1000,
        heaviest_kg=3000,
        weight_step_kg=1000,
        weight_tolerance_kg=0,
        stack_limit_kg=1000 * ((5 * tiers + 1) // 2),
        fees_cents=PAPER_FEES[fees],
        seed=seed,
    )


def parse_figure(text: str, places: int) -> int:
    """'21.4' as a whole number of 10^-places."""
    whole = to_whole(Decimal(text), places) if re.fullmatch(r"[0-9]{1,12}(\.[0-9]{1,9})?", text) else None
    if whole is None:
        raise StowageError(f"'{text[:20]}' is not a number of 0 or more with at most {places} decimals.")
    return whole


def parse_fees(text: str) -> tuple[int, ...]:
    """'30, 15, 49.5', or the name of one of the paper's tables."""
    if text in PAPER_FEES:
        return PAPER_FEES[text]
    return tuple(parse_figure(word, MONEY_PLACES) for word in re.findall(r"[^\s,;]+", text))


def format_fees(fees_cents: tuple[int, ...]) -> str:
    return ", ".join(str(amount(fee)) for fee in fees_cents)


def _require_count(what: str, value: int | None, least: int, most: int) -> None:
    if value is not None and not least <= value <= most:
        raise StowageError(f"{what} must be from {least:,} to {most:,}, not {value:,}.")


def _require_weight(what: str, kg: int | None, least: int, most: int) -> None:
    if kg is not None and not least <= kg <= most:
        span = f"from {format_weight(least)} to {format_weight(most)}"
        raise StowageError(f"{what} must be {span}, not {format_weight(kg)}.")
