"""The ship search. `Job.offer` puts every plan before the checker, so a broken rule raises."""

import json
import random
import threading
from contextlib import closing
from dataclasses import replace
from decimal import Decimal

import numpy as np
import pytest

from stowage_app import Container, Port, Rules, Ship, ShipBay, ShipStack, Voyage, read_voyage_file, solve
from stowage_app.assets import RESOURCES
from stowage_app.model.checker import check_plan
from stowage_app.model.ship import HIGH_CUBE_HEIGHT_M, STANDARD_HEIGHT_M
from stowage_app.model.slots import End, Slot, pile_of, slots_by_id
from stowage_app.model.stability import condition
from stowage_app.model.stows import moved_boxes
from stowage_app.model.voyage import Locks, Pin, Stow
from stowage_app.solvers.job import Job
from stowage_app.solvers.ship.run import Search
from tests.samples import DATA, box, plan_of, sample, ship_voyage, small_ship

OPTIMA = json.loads((DATA / "tiny-ships" / "optima.json").read_text(encoding="utf-8"))


def search(voyage, steps, threads=1, **more):
    settings = {"iterations": steps}
    return solve(voyage, "search", time_limit=300, threads=threads, settings=settings, **more).plan


@pytest.fixture(scope="module")
def feeder():
    return read_voyage_file(RESOURCES / "examples" / "feeder.json")


def random_stack(chance, row, first_tier):
    tiers = chance.randint(2, 5)
    numbers = range(first_tier, first_tier + 2 * tiers, 2)
    return ShipStack(
        row,
        first_tier,
        tiers,
        covers=chance.choice([("A",), ("B",), ("A", "B"), ()]),
        lengths=chance.choice([(20, 40)] * 6 + [(20,), (40,)]),
        first_tier_45=chance.choice([None, *numbers]),
        steps=chance.choice([(0, 0)] * 6 + [(1, 0), (0, 1), (1, 1)]),
        max_height_m=chance.choice([None, tiers * Decimal("2.7")]),
        max_weight_kg=chance.choice([None, tiers * 18_000]),
        max_weight_20_kg=chance.choice([None, tiers * 15_000]),
        plugs=tuple(sorted(chance.sample([*numbers, *numbers], chance.randint(0, 3)))),
        tcg_m=Decimal(row) * Decimal("2.5") - Decimal("2.5"),
    )


def random_box(chance, name, load, calls, length=None):
    return Container(
        name,
        chance.randint(3_000, 28_000),
        load,
        chance.randint(load + 1, calls),
        reefer=chance.random() < 0.1,
        length=length or chance.choice([20, 20, 20, 40, 40, 40, 45]),
        height_m=HIGH_CUBE_HEIGHT_M if chance.random() < 0.25 else STANDARD_HEIGHT_M,
        stow=chance.choice([Stow.ANYWHERE] * 10 + [Stow.DECK, Stow.HOLD]),
        on_top=chance.random() < 0.05,
    )


def random_voyage(seed):
    """Every rule but the hull, and cargo on arrival that keeps none of them."""
    chance, calls = random.Random(seed), 3 + seed % 4
    bays = tuple(
        ShipBay(number, tuple(random_stack(chance, row, tier) for row in range(3) for tier in (2, 82)))
        for number in (1, 4, 8, 12, 16, 20, 24, 28)[: chance.choice([3, 8])]
    )
    ports = tuple(
        Port(
            f"P{call}", chance.randint(10, 99) * 100, "", chance.choice([0, 3000]), chance.randint(0, 4), 500
        )
        for call in range(calls)
    )
    rules = Rules(
        chance.choice([None, 0, 6000]),
        chance.choice([None, None, Decimal(150)]),
        chance.choice(["same", None, 4000]),
        trust_arrival=chance.random() < 0.6,
        roll_fee_cents=50_000,
    )
    voyage = Voyage(ports, rules=rules, ship=Ship(bays))
    layout, cargo, arrival = voyage.layout, [], []
    for index, stack in enumerate(layout.stacks):
        pile = []
        for tier in range(max(stack.steps), stack.tiers):
            ends = chance.choice([[End.WHOLE], [End.FORE, End.AFT], [End.AFT], [], [], [], [], [], [], []])
            for end in ends if layout.two_ends[index] else [End.WHOLE][: len(ends)]:
                length = 20 if layout.is_20_ft(index, end) else 40
                cargo.append(random_box(chance, f"A{len(cargo)}", 0, calls, length))
                pile.append((cargo[-1].id, tier, end))
        arrival.append(pile_of(pile))
    cargo += [random_box(chance, f"L{n}", chance.randint(1, calls - 1), calls) for n in range(9 * len(bays))]
    blocked = tuple(Slot(index, layout.stacks[index].tiers - 1) for index in chance.sample(range(18), 3))
    return replace(voyage, containers=tuple(cargo), arrival=tuple(arrival), blocked=blocked)


def with_late_changes(voyage, seed, count):
    """Cancels, adds, reweighs and redirects boxes in turn. Returns the voyage and the ids concerned."""
    chance, calls = random.Random(seed), len(voyage.ports)
    cargo = {each.id: each for each in voyage.containers}
    chosen = chance.sample([each for each in voyage.containers if each.load], count)
    for turn, old in enumerate(chosen):
        if turn % 4 == 0:
            del cargo[old.id]
        elif turn % 4 == 1:
            cargo[f"N{turn}"] = replace(old, id=f"N{turn}")
        elif turn % 4 == 2:
            cargo[old.id] = replace(old, weight_kg=chance.randint(4_000, 28_000))
        else:
            cargo[old.id] = replace(old, discharge=chance.randint(old.load + 1, calls))
    changed = {old.id for turn, old in enumerate(chosen) if turn % 4 != 1}
    return replace(voyage, containers=tuple(cargo.values())), changed


@pytest.mark.parametrize("name", OPTIMA)
def test_tiny_ships_reach_their_optimum(name):
    plan = search(sample(f"tiny-ships/{name}").voyage, 4000)
    assert (plan and plan.total_fee_cents / 100) == OPTIMA[name]


@pytest.mark.parametrize("seed", range(8))
def test_random_ships_get_a_valid_plan_at_no_more_than_the_search_counted(seed):
    voyage = random_voyage(seed)
    job = Job(voyage, "search", 300, seed, 1 + seed % 2, {"iterations": 2000})
    with closing(Search(job)) as searching:
        searching.work()
        assert not check_plan(voyage, job.best)
        assert job.best.total_fee_cents <= searching.best_cost


@pytest.mark.parametrize("seed", range(4))
def test_pins_and_locks_hold(seed):
    voyage = random_voyage(seed)
    plan = search(voyage, 600)
    slots = random.Random(seed).sample(sorted(slots_by_id(plan.departures[1]).items()), 6)
    pins = [Pin(name, 2, *slot[: 1 if turn % 2 else 3]) for turn, (name, slot) in enumerate(slots)]
    locks = Locks((4,), seed % 2)
    locked = search(replace(voyage, pins=tuple(pins), locks=locks), 1500, seed=1, warm_start=plan)
    assert all(pin.holds_in(locked.departures[1][pin.stack]) for pin in pins)
    for stack in voyage.layout.bays[1]:
        assert [each[stack] for each in locked.departures] == [each[stack] for each in plan.departures]
    assert locked.departures[: locks.until_call] == plan.departures[: locks.until_call]
    assert locked.total_fee_cents <= plan.total_fee_cents


def test_a_box_is_restowed_early_where_that_is_cheaper():
    boxes = [box("low", 10, 0, 3, length=40), box("high", 10, 0, 4, length=40)]
    voyage = ship_voyage([90, 10, 200, 50], small_ship(2, 6), boxes, {"low": "0020002", "high": "0020082"})
    assert search(voyage, 500).total_fee_cents == 1000


def test_high_cubes_are_gathered_so_that_a_full_ship_takes_every_box():
    ship = small_ship(2, 6, rows=range(8), tiers=8, max_height_m=Decimal("20.8"))
    heights = [HIGH_CUBE_HEIGHT_M] * 112 + [STANDARD_HEIGHT_M] * 126
    boxes = [box(f"B{n}", 10, 1, 2 + n % 3, length=40, height_m=m) for n, m in enumerate(heights)]
    voyage = ship_voyage([1] * 4, ship, boxes, rules=Rules(None, roll_fee_cents=10_000))
    assert search(voyage, 6000).rolled == ()


def test_the_ship_floats_within_its_limits_on_little_ballast(feeder):
    voyage = feeder.voyage
    plan = search(voyage, 8000, threads=2)
    for stowage, tonnes in zip(plan.departures, plan.ballast, strict=False):
        assert all(gauge.holds for gauge in condition(voyage, stowage, tonnes).gauges)
    assert np.sum(plan.ballast, axis=1).max() < sum(tank.capacity for tank in voyage.hull.tanks) / 2
    assert not plan.rolled


def test_a_seed_repeats_exactly_on_two_threads():
    first, second = (search(random_voyage(5), 1000, threads=2, seed=7) for _ in range(2))
    assert first == second


def test_stop_returns_the_best_plan_so_far(feeder):
    cancel = threading.Event()
    result = solve(
        feeder.voyage,
        time_limit=300,
        threads=1,
        cancel=cancel,
        on_progress=lambda now: now.plan and cancel.set(),
    )
    assert not check_plan(feeder.voyage, result.plan)


def test_the_hole_of_a_cancelled_box_is_filled_by_one_move():
    boxes = [box(f"B{n}", 10, 1, 2, length=40) for n in range(5)]
    voyage = ship_voyage([10, 10], small_ship(2, tiers=5), boxes)
    plan = plan_of(voyage, {f"B{n}": f"00200{2 + 2 * n:02}" for n in range(5)})
    later = replace(voyage, containers=tuple(boxes[1:]))
    kept = search(later, 1000, warm_start=plan, keep=True)
    assert moved_boxes(later, plan.departures, kept.departures) == {"B0", "B4"}


def test_late_changes_move_few_other_boxes(feeder):
    voyage, changed = with_late_changes(feeder.voyage, 1, 20)
    kept = search(voyage, 10_000, warm_start=feeder.plan, keep=True)
    assert len(moved_boxes(voyage, feeder.plan.departures, kept.departures) - changed) <= 20
    assert not kept.rolled
