from dataclasses import replace

import pytest

from stowage_app.model.checker import check_plan
from stowage_app.model.errors import StowageError
from stowage_app.model.fee import fees_by_call
from stowage_app.model.plan import priced_plan
from stowage_app.model.problems import find_problems
from stowage_app.model.replan import replan_from, rest_of_plan
from stowage_app.model.voyage import Pin
from stowage_app.model.voyage_edits.remedies import find_remedies
from stowage_app.model.voyage_edits.route import move_calls, remove_call, stand_ins
from stowage_app.solvers.solve import solve
from tests.samples import box, paper_example, voyage_of

VOYAGE = voyage_of(
    [10, 20, 30, 40, 50],
    [3, 3],
    [box("A", 20, 1, 5), box("B", 10, 1, 2), box("C", 15, 1, 3), box("D", 12, 3, 4), box("E", 8, 2, 4)],
    pins=(Pin("A", 1, 0), Pin("D", 3, 1)),
)
PLAN = priced_plan(VOYAGE, [[["A", "B"], ["C"]], [["A", "E"], ["C"]], [["A", "E"], ["D"]], [["A"], []]])


def test_the_new_voyage_arrives_as_the_plan_reaches_the_call():
    rest = replan_from(VOYAGE, PLAN, 3)
    assert [port.code for port in rest.ports] == ["P3", "P4", "P5"]
    assert rest.arrival == (("A", "E"), ("C",))
    trips = {each.id: (each.load, each.discharge) for each in rest.containers}
    assert trips == {"A": (0, 3), "C": (0, 1), "D": (1, 2), "E": (0, 2)}
    assert rest.pins == (Pin("D", 1, 1),)


@pytest.mark.parametrize("call", paper_example().voyage.departure_calls)
def test_the_rest_of_the_plan_stays_valid_and_costs_what_was_left_to_pay(call):
    voyage, plan = paper_example().voyage, paper_example().plan
    rest = replan_from(voyage, plan, call)
    remaining = rest_of_plan(rest, plan)
    assert find_problems(rest) == check_plan(rest, remaining) == []
    assert remaining.total_fee_cents == sum(
        fee.fee_cents for fee in fees_by_call(voyage, plan.departures)[call - 1 :]
    )


def test_the_last_call_and_an_outdated_plan_are_refused():
    with pytest.raises(StowageError, match="P5: no call follows"):
        replan_from(VOYAGE, PLAN, 5)
    with pytest.raises(StowageError, match="needs a valid plan"):
        replan_from(replace(VOYAGE, containers=VOYAGE.containers[1:]), PLAN, 2)


def dropped(voyage, call):
    pol, pod = stand_ins(voyage, call)
    return remove_call(voyage, call, new_pol=pol, new_pod=pod)


@pytest.mark.parametrize(
    "reroute",
    [
        lambda v: dropped(v, 1),
        lambda v: dropped(v, 2),
        lambda v: dropped(v, 4),
        lambda v: move_calls(v, [3], 2),
    ],
)
def test_after_dropping_or_swapping_a_call_every_box_is_still_planned(reroute):
    rest = replan_from(VOYAGE, PLAN, 2)
    changed = reroute(rest)
    if problems := find_problems(changed):
        changed = next(find_remedies(changed, problems)).mend()
    assert list(changed.by_id) == list(rest.by_id)
    assert check_plan(changed, solve(changed, "slot-mip", threads=1).plan) == []
