import threading
from dataclasses import replace
from decimal import Decimal

import pytest

from stowage_app import Outcome, Pin, Rules, Stack, StowageError, check_plan, read_voyage_file, solve
from stowage_app.assets import EXAMPLES
from stowage_app.bench.generator import generate_voyage
from stowage_app.bench.recipe import Recipe
from stowage_app.model.moves import crane_moves
from stowage_app.solvers.job import Job
from stowage_app.solvers.proof import raise_bound_by_stretches
from stowage_app.solvers.search.encoding import Encoding
from stowage_app.solvers.search.run import compile_kernels
from stowage_app.solvers.search.walker import Walker
from tests.samples import box, paper_example, sample, voyage_of
from tests.solvers.brute_force import lowest_fee

PATIENT = 600


def search(voyage, steps, **more):
    return solve(voyage, "search", time_limit=PATIENT, settings={"iterations": steps}, **more).plan


def test_a_seed_with_a_step_limit_repeats_exactly():
    voyage = sample("tight").voyage
    first, again, other = (search(voyage, 15_000, seed=seed, threads=3) for seed in (7, 7, 8))
    assert first == again
    assert first.departures != other.departures


def test_search_finds_the_optimum_of_a_full_bay():
    assert search(sample("tight").voyage, 150_000, threads=2).total_fee_cents == 13_000


def test_a_fee_of_nothing_ends_the_solve():
    voyage = sample("working").voyage
    plan = solve(voyage, time_limit=PATIENT).plan
    assert (plan.total_fee_cents, plan.optimal, check_plan(voyage, plan)) == (0, True, [])


def test_more_stacks_than_fit_one_mask_word():
    voyage = generate_voyage(Recipe(ports=4, stacks=130, tiers=2, fill_percent=100))
    assert check_plan(voyage, search(voyage, 20_000)) == []


def test_a_heel_limit_costs_a_wide_bay_little():
    free = generate_voyage(Recipe(ports=14, stacks=60, tiers=6, fill_percent=100, weight_tolerance_kg=0))
    limited = replace(free, rules=replace(free.rules, max_moment_tm=Decimal(200)))
    plan = search(limited, 40_000, threads=1)
    assert check_plan(limited, plan) == []
    assert plan.shifts <= 2 * search(free, 40_000, threads=1).shifts


def test_a_walker_carries_on_from_the_plan_of_another():
    encoding = Encoding(sample("tight").voyage)
    leader, follower = Walker(encoding, 0, 0), Walker(encoding, 0, 1)
    leader.start(encoding.itineraries(None), lambda: False)
    for _ in range(10):
        leader.walk(1000, 0.5, 0)
    follower.follow(leader.best_itineraries())
    assert follower.has_plan
    assert follower.best_cents == leader.best_cents


def test_the_longest_route_and_tallest_stacks():
    voyage = generate_voyage(Recipe(ports=40, stacks=3, tiers=30, fill_percent=90))
    assert check_plan(voyage, search(voyage, 70_000, threads=1)) == []


def test_a_free_port_gets_no_needless_restows():
    voyage = voyage_of([0, 0, 0, 0], [2, 2], [box("A", 1, 1, 4), box("B", 1, 1, 3), box("C", 1, 2, 4)])
    assert solve(voyage).plan.shifts == 0


@pytest.mark.parametrize("solver", ["auto", "search", "mip"])
def test_a_voyage_without_cargo_costs_nothing(solver):
    plan = solve(voyage_of([1, 1], [2], []), solver).plan
    assert (plan.departures, plan.optimal) == ((((),),), True)


@pytest.mark.parametrize("solver", ["auto", "search", "mip"])
def test_cancel_keeps_the_best_plan_so_far(solver):
    voyage, cancel, seen = sample("tight").voyage, threading.Event(), []

    def stop_at_first_plan(progress):
        if progress.plan is not None:
            seen.append(progress.plan.total_fee_cents)
            cancel.set()

    plan = solve(voyage, solver, time_limit=PATIENT, on_progress=stop_at_first_plan, cancel=cancel).plan
    assert plan.total_fee_cents == min(seen)
    assert check_plan(voyage, plan) == []


def test_stopping_before_any_plan_is_not_taken_for_a_proof():
    cancel = threading.Event()
    cancel.set()
    assert solve(sample("tight").voyage, "mip", cancel=cancel).outcome is Outcome.NONE_FOUND


def test_a_warm_start_is_never_made_worse():
    file = paper_example()
    assert search(file.voyage, 1, warm_start=file.plan).total_fee_cents == 9500


def test_an_outdated_plan_is_kept_as_far_as_it_fits():
    voyage = sample("working").voyage
    old = search(voyage, 50_000, seed=1, threads=1)
    dropped = next(box for box in voyage.containers if box.load == 2)
    edited = replace(
        voyage,
        containers=tuple(replace(b, id="NEW") if b is dropped else b for b in voyage.containers),
    )
    new = search(edited, 50_000, seed=2, threads=1, warm_start=old)
    assert new.departures[0] == old.departures[0]
    assert check_plan(edited, new) == []


def test_a_warm_start_from_another_voyage_does_no_harm():
    voyage = sample("tight").voyage
    assert check_plan(voyage, search(voyage, 20_000, warm_start=paper_example().plan)) == []


def test_stretches_bound_a_long_route():
    boxes = [box(f"B{call}", 1, call, call + 2) for call in range(1, 9)]
    voyage = voyage_of([1] * 10, [2], boxes)
    compile_kernels()
    job = Job(voyage, "auto", PATIENT, 0, 1, {})
    raise_bound_by_stretches(job, search(voyage, 5_000))
    assert job.lower_bound_cents == lowest_fee(voyage) == 400


def test_a_long_stretch_may_be_cheaper_than_its_parts_when_the_ship_arrives_out_of_order():
    trips = [(28, 0, 7), (28, 0, 9), (12, 0, 6), (4, 6, 10), (28, 7, 8), (12, 8, 9), (20, 9, 10), (20, 9, 10)]
    boxes = [box(f"B{n}", *trip) for n, trip in enumerate(trips)]
    voyage = voyage_of([35, 100, 50, 45, 40, 70, 80, 75, 90, 35], [3], boxes, arrival=(("B1", "B2", "B0"),))
    compile_kernels()
    job = Job(voyage, "auto", PATIENT, 0, 1, {})
    raise_bound_by_stretches(job, search(voyage, 5_000))
    assert 0 < job.lower_bound_cents <= lowest_fee(voyage)


def test_the_first_example_has_a_restow_made_early():
    voyage = read_voyage_file(EXAMPLES / "coastal-bay-22.json").voyage
    plan = solve(voyage, time_limit=PATIENT).plan
    assert plan.optimal
    assert any(move.reason.startswith("moved early") for move in crane_moves(voyage, plan.departures))


@pytest.mark.parametrize("solver", ["auto", "mip"])
@pytest.mark.parametrize(
    ("stacks", "boxes", "more", "remedy"),
    [
        ([1, 1], [box("A", 20, 1, 2)], {"rules": Rules(0, Decimal(10))}, "heeling moment limit"),
        ([Stack(2, 30_000)] * 2, [box(n, 20, 1, 2) for n in "ABC"], {}, "stack weight limits"),
        ([Stack(2, plugs=1)], [box("R", 5, 1, 2, reefer=True), box("A", 9, 1, 2)], {}, "reefer plugs"),
        (
            [1, 1, 1],
            [box("A", 20, 1, 2)],
            {"rules": Rules(0, Decimal(10)), "pins": (Pin("A", 1, 0),)},
            "remove the pin of A",
        ),
    ],
)
def test_no_plan_says_what_to_relax(solver, stacks, boxes, more, remedy):
    result = solve(voyage_of([1, 1], stacks, boxes, **more), solver, time_limit=PATIENT)
    assert result.outcome is Outcome.NO_PLAN_EXISTS
    assert remedy in result.message
    assert "leaving P1" in result.message


def test_the_exact_model_refuses_a_huge_voyage_with_advice():
    boxes = [box(f"B{n}", 5 + n / 100, 1, 20) for n in range(200)]
    with pytest.raises(StowageError, match="Automatic"):
        solve(voyage_of([1] * 20, [10] * 20, boxes), "mip")


@pytest.mark.parametrize(
    ("more", "complaint"),
    [
        ({"solver": "magic"}, "no method 'magic'"),
        ({"time_limit": float("nan")}, "time limit"),
        ({"threads": 0}, "threads"),
        ({"settings": {"population": 5}}, "no setting 'population'"),
    ],
)
def test_bad_arguments_are_named(more, complaint):
    with pytest.raises(StowageError, match=complaint):
        solve(paper_example().voyage, **more)
