import pytest

from stowage_app.model.fee import fees_by_call
from stowage_app.model.lifting import work_between
from stowage_app.model.plan import priced_plan
from stowage_app.model.slots import slots_by_id
from tests.model.random_plans import bay, random_plan
from tests.samples import box, paper_example, voyage_of


def test_the_papers_plan_costs_95_port_by_port():
    file = paper_example()
    fees = fees_by_call(file.voyage, file.plan.departures)
    assert [(len(fee.restowed), fee.fee_cents) for fee in fees] == [(0, 0), (1, 1500), (2, 8000), (0, 0)]


@pytest.mark.parametrize(
    ("before", "after", "restowed"),
    [
        (bay("AB", ""), bay("ABC", ""), ""),
        (bay("AB", ""), bay("A", ""), ""),
        (bay("AB", ""), bay("B", ""), "B"),
        (bay("AB", ""), bay("A", "B"), "B"),
        (bay("AB", ""), bay("CB", ""), "B"),
        (bay("AB", ""), bay("BA", ""), "AB"),
        (bay("AB", ""), bay("", "AB"), "AB"),
    ],
)
def test_a_box_is_restowed_unless_it_and_all_beneath_it_stay(before, after, restowed):
    assert work_between(voyage_of([], [3, 3], []).layout, before, after).restowed == tuple(restowed)


def test_moving_arrival_cargo_costs_the_first_calls_fee():
    voyage = voyage_of([49.5, 80], [2], [box("A", 9, 0, 1), box("B", 9, 0, 2)], arrival=bay("AB"))
    plan = priced_plan(voyage, [bay("B")])
    assert (plan.total_fee_cents, plan.shifts, plan.optimal) == (4950, 1, False)


def test_fees_agree_with_a_count_made_slot_by_slot():
    for seed in range(200):
        voyage, departures = random_plan(seed)
        states = [voyage.arrival, *departures]
        expected = 0
        for call in voyage.departure_calls:
            was, now = slots_by_id(states[call - 1]), slots_by_id(states[call])
            for each in was.keys() & now.keys():
                with_those_beneath = states[call - 1][was[each].stack][: was[each].tier + 1]
                if any(was[other] != now.get(other) for other in with_those_beneath):
                    expected += voyage.port(call).shift_fee_cents
        assert priced_plan(voyage, departures).total_fee_cents == expected
