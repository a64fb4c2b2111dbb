"""Exact weights (whole kilograms) and money (whole hundredths), and how they are written."""

from decimal import Decimal

WEIGHT_PLACES = 3
MONEY_PLACES = 2
MEASURE_PLACES = 9
"""For the row pitch and the moment limit."""


def to_whole(value: Decimal, places: int) -> int | None:
    """`value` in units of 10^-places, or None when it has more decimals than that."""
    rounded = value.quantize(Decimal(1).scaleb(-places))
    return int(rounded.scaleb(places)) if rounded == value else None


def from_whole(whole: int, places: int) -> Decimal:
    units, fraction = divmod(abs(whole), 10**places)
    text = f"{units}.{fraction:0{places}d}".rstrip("0").rstrip(".")
    return Decimal(f"-{text}" if whole < 0 else text)


def tonnes(kg: int) -> Decimal:
    return from_whole(kg, WEIGHT_PLACES)


def amount(cents: int) -> Decimal:
    return from_whole(cents, MONEY_PLACES)


def format_weight(kg: int) -> str:
    """'21.4 t'."""
    return f"{tonnes(kg):,} t"


def format_money(cents: int, currency: str = "") -> str:
    """'95 RMB', '1,249.50 RMB'."""
    figure = f"{amount(cents):,.2f}" if cents % 100 else f"{cents // 100:,}"
    return f"{figure} {currency}".rstrip()


def format_moment(tonne_metres: Decimal) -> str:
    return f"{abs(tonne_metres):,.2f}".rstrip("0").rstrip(".") + " t·m"


def count_of(count: int, noun: str, plural: str = "") -> str:
    """'1 box', '12 boxes'."""
    if count == 1:
        return f"1 {noun}"
    return f"{count:,} {plural or noun + ('es' if noun.endswith('x') else 's')}"
