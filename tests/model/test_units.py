from decimal import Decimal

import pytest
from hypothesis import given, settings, strategies

from stowage_app.model.units import count_of, format_moment, format_money, format_weight, from_whole, to_whole


@pytest.mark.parametrize(
    ("text", "places", "whole"),
    [("4.1", 3, 4100), ("49.500", 2, 4950), ("1E+2", 2, 10_000), ("-0.01", 2, -1), ("0.0005", 3, None)],
)
def test_decimals_become_whole_units_or_are_refused(text, places, whole):
    assert to_whole(Decimal(text), places) == whole


@settings(derandomize=True, database=None)
@given(strategies.integers(-(10**15), 10**15), strategies.sampled_from([2, 3]))
def test_whole_units_survive_the_round_trip(whole, places):
    assert to_whole(from_whole(whole, places), places) == whole


def test_weights_drop_needless_zeros():
    shown = [format_weight(kg) for kg in (0, 1, 20_000, 21_400, 1_000_000)]
    assert shown == ["0 t", "0.001 t", "20 t", "21.4 t", "1,000 t"]


def test_money_has_two_decimals_or_none():
    shown = [format_money(cents, "RMB") for cents in (0, 5, 9500, 124_950, -4950, -100)]
    assert shown == ["0 RMB", "0.05 RMB", "95 RMB", "1,249.50 RMB", "-49.50 RMB", "-1 RMB"]
    assert format_money(9500) == "95"


def test_moments_are_shown_without_their_side():
    shown = [format_moment(Decimal(text)) for text in ("0", "400", "-1200.50")]
    assert shown == ["0 t·m", "400 t·m", "1,200.5 t·m"]


def test_counts_take_their_plural():
    assert [count_of(n, "box") for n in (0, 1, 1200)] == ["0 boxes", "1 box", "1,200 boxes"]
    assert (count_of(2, "restow"), count_of(2, "foot", "feet")) == ("2 restows", "2 feet")
