import threading
from dataclasses import replace
from decimal import Decimal

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from stowage_app import check_plan, read_voyage_file
from stowage_app.assets import EXAMPLES
from stowage_app.bench.generator import generate_voyage
from stowage_app.bench.recipe import Recipe, paper_recipe
from stowage_app.model.errors import StowageError
from stowage_app.model.voyage import Pin, Rules, Stack
from stowage_app.solvers.genetic.cargo import NumberedVoyage, fees_cents, stacks_of
from stowage_app.solvers.genetic.chromosomes import BoxForEachSlot, StackForEachBox
from stowage_app.solvers.genetic.operators import cross, mutate
from stowage_app.solvers.interface import Outcome
from stowage_app.solvers.solve import solve
from tests.samples import TINY_OPTIMA, box, paper_example, sample, voyage_of

both = pytest.mark.parametrize("method", ["ga1", "ga2"])
BRIEF = {"population": 11, "generations": 5}
FULL_BAY = generate_voyage(paper_recipe(147))


def generations(voyage, method, **options):
    reports = []
    solve(voyage, method, on_progress=reports.append, **options)
    return [report for report in reports if report.generation is not None]


@both
def test_it_reaches_the_papers_optimum(method):
    assert solve(paper_example().voyage, method).plan.total_fee_cents == 9500


@both
def test_breeding_improves_a_full_bay(method):
    reports = generations(FULL_BAY, method, settings={"generations": 40})
    assert [report.generation for report in reports] == list(range(41))
    assert reports[-1].plan.total_fee_cents < 0.7 * reports[0].plan.total_fee_cents
    assert all(report.mean_fee_cents >= report.plan.total_fee_cents for report in reports)


@both
def test_a_seed_repeats_exactly(method):
    first, again, other = (solve(FULL_BAY, method, seed=seed, settings=BRIEF).plan for seed in (3, 3, -4))
    assert first == again != other


@settings(derandomize=True, max_examples=40, deadline=None)
@given(
    st.sampled_from(["ga1", "ga2"]), st.sampled_from([0, 3000, None]), st.integers(1, 5), st.integers(0, 999)
)
def test_real_weights_near_the_stack_limit_get_a_valid_plan(method, tolerance, tiers, seed):
    limit = max(28_000, tiers * 17_000)
    recipe = Recipe(6, 4, tiers, 100, weight_tolerance_kg=tolerance, stack_limit_kg=limit, seed=seed)
    assert solve(generate_voyage(recipe), method, settings=BRIEF).outcome is Outcome.SOLVED


@both
@pytest.mark.parametrize("name", [name for name in TINY_OPTIMA if name.startswith("tiny")])
def test_it_comes_to_a_plan_under_every_rule_wherever_one_exists(method, name):
    plan = solve(sample(name).voyage, method, settings=BRIEF).plan
    assert (plan is None) == (TINY_OPTIMA[name] is None)
    assert plan is None or plan.total_fee_cents >= round(TINY_OPTIMA[name] * 100)


@both
def test_it_moves_what_arrives_unplugged_pinned_elsewhere_or_heeling(method):
    boxes = [box("dry", 10, 0, 2), box("cold", 10, 0, 2, reefer=True), box("pinned", 10, 0, 2)]
    voyage = voyage_of(
        [7, 1],
        [3, Stack(1, plugs=1), 3],
        boxes,
        rules=Rules(max_moment_tm=Decimal(0)),
        arrival=(("pinned", "dry", "cold"), (), ()),
        pins=(Pin("pinned", 1, 2),),
    )
    assert solve(voyage, method, settings=BRIEF).plan.departures == ((("dry",), ("cold",), ("pinned",)),)


@both
def test_it_plans_the_bay_example(method):
    voyage = read_voyage_file(EXAMPLES / "coastal-bay-22.json").voyage
    assert not check_plan(voyage, solve(voyage, method, settings=BRIEF).plan)


@both
def test_an_empty_ship_has_a_plan(method):
    assert solve(voyage_of([1, 1], [2], []), method).plan.optimal


@both
def test_an_outdated_plan_is_a_head_start(method):
    earlier = solve(FULL_BAY, method, settings={"generations": 40}).plan
    edited = replace(FULL_BAY, containers=FULL_BAY.containers[:-1])
    warm, cold = (generations(edited, method, settings=BRIEF, warm_start=plan)[0] for plan in (earlier, None))
    assert warm.plan.total_fee_cents < cold.plan.total_fee_cents


def test_stopping_keeps_the_best_plan():
    cancel, seen = threading.Event(), []

    def stop_at_the_third(progress):
        seen.append(progress)
        if progress.generation == 3:
            cancel.set()

    assert solve(FULL_BAY, "ga2", on_progress=stop_at_the_third, cancel=cancel).plan == seen[-1].plan
    assert seen[-1].generation == 3


def test_a_population_beyond_memory_is_refused():
    with pytest.raises(StowageError, match="too much memory"):
        solve(generate_voyage(Recipe(stacks=100)), "ga1", settings={"population": 10_000})


@pytest.mark.parametrize("chromosome_of", [StackForEachBox, BoxForEachSlot])
def test_genes_and_fitness_describe_the_papers_plan(chromosome_of):
    file = paper_example()
    voyage = NumberedVoyage(file.voyage)
    layouts = voyage.layout([file.voyage.arrival_stowage, *file.plan.departures])[None]
    chromosome = chromosome_of(voyage.cargo)
    wishes = chromosome.wished_stacks(chromosome.genes(layouts))
    assert (wishes == stacks_of(voyage.cargo, layouts[:, 1:])).all()
    assert fees_cents(voyage.cargo, layouts).tolist() == [9500]


def test_crossover_exchanges_one_stretch():
    mothers, fathers = np.zeros((50, 2, 12), np.int32), np.ones((50, 2, 12), np.int32)
    children = cross(mothers, fathers, 1, np.random.default_rng(0))
    assert (children[:50] + children[50:] == 1).all()
    assert np.abs(np.diff(children)).sum(axis=2).max() == 2
    assert not cross(mothers, fathers, 0, np.random.default_rng(0))[:50].any()


def test_mutation_swaps_two_genes_that_are_in_use():
    genes = np.tile(np.arange(8, dtype=np.int32), (50, 1, 1))
    loci = np.arange(8)[None] < 6
    mutants = mutate(genes, loci, 1, np.random.default_rng(0))
    assert (np.sort(mutants) == genes).all() and (mutants[:, :, 6:] == genes[:, :, 6:]).all()
    assert (mutants != genes).sum(axis=2).max() == 2
    assert (mutate(genes, loci, 0, np.random.default_rng(0)) == genes).all()
