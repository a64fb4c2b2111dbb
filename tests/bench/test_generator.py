from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from stowage_app.bench.generator import generate_voyage
from stowage_app.bench.recipe import PAPER_BAYS, Recipe, paper_recipe, parse_fees
from stowage_app.model.errors import StowageError
from stowage_app.model.obstacles import find_obstacles, leg_loads
from stowage_app.model.problems import find_problems
from stowage_app.solvers.solve import solve


def test_the_presets_have_the_sizes_and_fees_of_the_paper():
    assert list(PAPER_BAYS) == [42, 70, 105, 147, 196, 252, 315, 385]
    for stacks, boxes in enumerate(PAPER_BAYS, 4):
        voyage = generate_voyage(paper_recipe(boxes))
        assert len(voyage.containers) == boxes
        assert [stack.tiers for stack in voyage.bay.stacks] == [stacks - 1] * stacks
        assert [port.shift_fee_cents // 100 for port in voyage.ports] == [30, 15, 40, 50, 80, 50, 70, 25]
    assert sum(paper_recipe(42, "table3").fees_cents) / 8 == 4875


def test_the_seed_alone_decides_the_cargo():
    voyage = generate_voyage(Recipe(seed=5))
    assert generate_voyage(Recipe(seed=5)) == voyage
    assert generate_voyage(Recipe(seed=5, fees_cents=(1,) * 8)).containers == voyage.containers
    assert generate_voyage(Recipe(seed=6)).containers != voyage.containers


@settings(derandomize=True, max_examples=40, deadline=None)
@given(st.integers(4, 12), st.integers(2, 8), st.integers(2, 6), st.integers(30, 100), st.integers(0, 99))
def test_a_voyage_follows_its_recipe(ports, stacks, tiers, fill, seed):
    recipe = Recipe(ports, stacks, tiers, fill, shortest_trip=2, longest_trip=3, seed=seed)
    voyage = generate_voyage(replace(recipe, lightest_kg=5000, heaviest_kg=9000, weight_step_kg=2000))
    assert not find_problems(voyage) and not find_obstacles(voyage)
    assert {leg.boxes for leg in leg_loads(voyage)} == {stacks * tiers * fill // 100}
    assert {box.weight_kg for box in voyage.containers} <= {5000, 7000, 9000}
    assert all(box.discharge - box.load in (2, 3) or box.discharge == ports for box in voyage.containers)


@pytest.mark.parametrize("seed", range(5))
def test_a_plan_exists_even_under_a_low_stack_limit(seed):
    recipe = Recipe(ports=3, stacks=3, tiers=2, fill_percent=100, stack_limit_kg=30_000, seed=seed)
    assert solve(generate_voyage(recipe), "slot-mip").plan is not None


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"ports": 41}, "ports must be from 2 to 40"),
        ({"fill_percent": 0}, "fill"),
        ({"heaviest_kg": 3000}, "heaviest box must be from 4 t"),
        ({"stack_limit_kg": 1000}, "stack limit"),
        ({"shortest_trip": 3, "longest_trip": 2}, "longest trip"),
        ({"fees_cents": (1, 2)}, "8 ports need 8 fees, not 2"),
        ({"boxes": 5000}, "5,000 boxes do not fit"),
        ({"ports": 14, "stacks": 400, "tiers": 30, "longest_trip": 1}, "over 100,000 containers"),
    ],
)
def test_an_impossible_recipe_is_refused_by_name(fields, message):
    with pytest.raises(StowageError, match=message):
        generate_voyage(Recipe(**fields))


def test_fees_are_read_exactly():
    assert parse_fees("30, 49.5;0 0.07") == (3000, 4950, 0, 7)
    for bad in ("-1", "1.005", "nan", "1e9"):
        with pytest.raises(StowageError, match=bad):
            parse_fees(bad)
