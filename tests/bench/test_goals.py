import threading

import pytest

from stowage_app.bench.goals import Goal, compare_goals
from stowage_app.model.checker import check_plan
from stowage_app.model.errors import Cancelled, StowageError
from tests.samples import box, voyage_of

# In its one stack, B must be restowed for A at call 3 unless A is restowed when B comes aboard.
ONE_STACK = [box("A", 1, 1, 3), box("B", 1, 2, 4)]


def test_more_restows_can_cost_less():
    voyage = voyage_of([0, 10, 100, 0], [3], [*ONE_STACK, box("C", 1, 1, 3)])
    goals = set()
    both = compare_goals(voyage, "slot-mip", on_progress=lambda goal, progress: goals.add(goal))
    assert (both.fewest_restows.shifts, both.fewest_restows.total_fee_cents) == (1, 10_000)
    assert (both.lowest_fee.shifts, both.lowest_fee.total_fee_cents) == (2, 2000)
    assert (both.extra_restows, both.saving_cents) == (1, 8000)
    assert not check_plan(voyage, both.fewest_restows) and not check_plan(voyage, both.lowest_fee)
    assert goals == set(Goal)


def test_cancelling_gives_no_half_comparison():
    cancel = threading.Event()
    with pytest.raises(Cancelled):
        voyage = voyage_of([1] * 4, [2], ONE_STACK)
        compare_goals(voyage, "slot-mip", cancel=cancel, on_progress=lambda *_: cancel.set())


def test_a_voyage_without_a_plan_says_why():
    with pytest.raises(StowageError, match="must hold 2 boxes and has 1 slot"):
        compare_goals(voyage_of([1] * 4, [1], ONE_STACK), "slot-mip")
