import subprocess
import sys
from dataclasses import dataclass, replace

import pytest

from stowage_app import Pin, Rules, StowageError, read_voyage_file, solve
from stowage_app.assets import EXAMPLES
from stowage_app.model.slots import Slot
from stowage_app.solvers.methods import METHODS
from stowage_app.solvers.refusal import refusal
from tests.samples import box, sample, voyage_of

BAY = voyage_of([1, 1], [2, 2], [box("A", 9, 1, 2)])


def takers(voyage, **asked):
    return [name for name in METHODS if not refusal(name, voyage, **asked)]


def test_every_method_takes_a_bay_with_all_the_rules_of_one():
    assert takers(sample("tiny-rules/t04").voyage) == list(METHODS)


def test_who_takes_a_ship():
    feeder = read_voyage_file(EXAMPLES / "feeder.json").voyage
    assert takers(sample("tiny-ships/t01").voyage) == ["auto", "search", "mip"]
    assert takers(feeder) == ["auto", "search"]
    assert "one bay, not a whole ship" in refusal("ga1", feeder)
    assert "hull limits" in refusal("mip", feeder)
    assert "too large" in refusal("mip", replace(feeder, ship=replace(feeder.ship, hull=None)))


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"blocked": (Slot(0, 1),)}, "blocked slots"),
        ({"pins": (Pin("A", 1, 0, tier=0),)}, "locked in their slots"),
        ({"rules": Rules(roll_fee_cents=0)}, "roll fee"),
        ({"containers": (box("A", 9, 1, 2, on_top=True),)}, "over-height"),
    ],
)
def test_a_ships_rule_in_a_lone_bay_is_refused_by_name(change, words):
    voyage = replace(BAY, **change)
    assert takers(voyage) == ["auto", "search", "mip"]
    with pytest.raises(StowageError, match=words):
        solve(voyage, "ga2")


@pytest.mark.parametrize("asked", ["keep", "frozen"])
def test_only_the_search_keeps_to_an_earlier_plan(asked):
    assert takers(BAY, **{asked: True}) == ["auto", "search"]


def test_a_rule_that_no_method_lists_is_refused_by_all_once_it_is_set():
    rules = dataclass(frozen=True)(
        type("Rules", (Rules,), {"__annotations__": {"lash": bool}, "lash": False})
    )
    assert takers(replace(BAY, rules=rules())) == list(METHODS)
    assert takers(replace(BAY, rules=rules(lash=True))) == []


def test_asking_loads_no_solver():
    code = "import sys, stowage_app.solvers.refusal; sys.exit(bool({'numba', 'pulp'} & {*sys.modules}))"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
