import json
from functools import cache

import pytest

from stowage_app import Outcome, check_plan, solve
from stowage_app.solvers.forced_restows import forced_fee_cents, forced_work
from stowage_app.solvers.stretch import Stretch
from tests.samples import DATA, TINY_OPTIMA, paper_example, sample
from tests.solvers.brute_force import lowest_fee, tiny_ship, tiny_voyage

SEEDS = range(60)
SHIP_OPTIMA = json.loads((DATA / "tiny-ships" / "optima.json").read_text(encoding="utf-8"))
optimum = cache(lowest_fee)


def assert_proved(voyage, result, cents):
    if cents is None:
        assert result.outcome is Outcome.NO_PLAN_EXISTS
    else:
        assert check_plan(voyage, result.plan) == []
        assert (result.plan.total_fee_cents, result.plan.optimal) == (cents, True)


@pytest.mark.parametrize("solver", ["auto", "mip"])
def test_the_papers_example_is_proved_to_cost_95(solver):
    voyage = paper_example().voyage
    assert_proved(voyage, solve(voyage, solver, time_limit=60), 9500)


@pytest.mark.parametrize("solver", ["auto", "mip"])
@pytest.mark.parametrize(("name", "fee"), TINY_OPTIMA.items())
def test_known_optima(solver, name, fee):
    voyage = sample(name).voyage
    assert_proved(voyage, solve(voyage, solver, time_limit=60), None if fee is None else round(fee * 100))


@pytest.mark.parametrize("seed", SEEDS)
def test_every_method_agrees_with_brute_force(seed):
    voyage = tiny_voyage(seed)
    cents = optimum(voyage)
    assert_proved(voyage, solve(voyage, "mip"), cents)
    assert_proved(voyage, solve(voyage, "auto", time_limit=60, seed=seed), cents)
    searched = solve(voyage, "search", time_limit=60, threads=1, settings={"iterations": 30_000}).plan
    assert (searched and searched.total_fee_cents) == cents


def test_no_lower_bound_passes_the_true_optimum():
    positive = 0
    for voyage in map(tiny_voyage, SEEDS):
        if cents := optimum(voyage):
            halves = (Stretch(0, 3), Stretch(2, len(voyage.ports)))
            bounds = (forced_fee_cents(voyage), sum(lowest_fee(half.voyage(voyage)) for half in halves))
            assert max(bounds) <= cents
            positive += all(bounds)
    assert positive >= 3


@pytest.mark.parametrize("solver", ["auto", "mip"])
@pytest.mark.parametrize(("name", "fee"), SHIP_OPTIMA.items())
def test_known_optima_of_ships(solver, name, fee):
    voyage = sample(f"tiny-ships/{name}").voyage
    assert_proved(voyage, solve(voyage, solver, time_limit=60), None if fee is None else round(fee * 100))


@pytest.mark.parametrize("seed", range(20))
def test_ships_are_solved_as_by_brute_force(seed):
    voyage = tiny_ship(seed, most=3)
    for solver in "mip", "auto":
        assert_proved(voyage, solve(voyage, solver, time_limit=60, threads=1), optimum(voyage))


def test_no_part_of_a_ships_bound_passes_the_true_optimum():
    voyages = [voyage for seed in range(20) if optimum(voyage := tiny_ship(seed, most=3)) is not None]
    assert all(forced_fee_cents(voyage) <= optimum(voyage) for voyage in voyages)
    assert all(map(any, zip(*(vars(forced_work(voyage)).values() for voyage in voyages), strict=True)))
