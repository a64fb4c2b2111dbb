import threading

import pytest

from stowage_app.bench.generator import generate_voyage
from stowage_app.bench.recipe import Recipe
from stowage_app.model.errors import StowageError
from stowage_app.solvers.interface import Outcome
from stowage_app.solvers.slot_mip.model import SlotModel
from stowage_app.solvers.slot_mip.solution import values_of
from stowage_app.solvers.solve import solve
from tests.samples import TINY_OPTIMA, box, paper_example, sample, voyage_of


def test_it_proves_the_papers_example():
    plan = solve(paper_example().voyage, "slot-mip").plan
    assert (plan.total_fee_cents, plan.optimal) == (9500, True)


@pytest.mark.parametrize("name", [name for name in TINY_OPTIMA if name.startswith("tiny")])
def test_it_matches_brute_force(name):
    result = solve(sample(name).voyage, "slot-mip")
    if TINY_OPTIMA[name] is None:
        assert result.outcome is Outcome.NO_PLAN_EXISTS
    else:
        assert (result.plan.total_fee_cents, result.plan.optimal) == (round(TINY_OPTIMA[name] * 100), True)


def test_two_boxes_that_stay_in_place_cost_nothing():
    """Constraint (11) as printed would charge for the upper one."""
    voyage = voyage_of([9, 9, 9], [2], [box("A", 2, 1, 3), box("B", 1, 1, 3)])
    assert solve(voyage, "slot-mip").plan.total_fee_cents == 0


def test_a_warm_start_satisfies_the_model_at_its_own_fee():
    file = paper_example()
    model = SlotModel(file.voyage)
    for call in file.voyage.departure_calls:
        model.add_call(call)
    model.add_objective()
    values = values_of(model, file.plan.departures)
    for variable in model.problem.variables():
        variable.varValue = values.get(variable, 0)
    assert model.problem.valid()
    assert model.problem.objective.value() * model.fee_unit_cents == 9500


def test_an_empty_ship_has_a_plan():
    assert solve(voyage_of([1, 1], [2], []), "slot-mip").plan.optimal


def test_a_large_voyage_is_refused_with_advice():
    with pytest.raises(StowageError, match=r"Slot MIP.*too large.*auto"):
        solve(generate_voyage(Recipe(stacks=22, tiers=11)), "slot-mip")


def test_stopping_keeps_the_warm_start():
    file, cancel = paper_example(), threading.Event()
    cancel.set()
    plan = solve(file.voyage, "slot-mip", warm_start=file.plan, cancel=cancel).plan
    assert (plan.departures, plan.optimal) == (file.plan.departures, False)
