from stowage_app.model.plan import priced_plan
from stowage_app.model.timeline import Moment, Timeline
from tests.model.random_plans import bay, random_plan
from tests.samples import box, voyage_of


def test_every_position_of_a_small_plan():
    voyage = voyage_of([60, 15, 80], [2], [box("A", 20, 1, 2), box("B", 10, 1, 3)])
    timeline = Timeline(voyage, [bay("AB"), bay("B")])
    assert [timeline.moment(position) for position in range(len(timeline.moves) + 1)] == [
        Moment(1, bay(""), (), 0, 0),
        Moment(1, bay("A"), (), 0, 0),
        Moment(1, bay("AB"), (), 0, 0),
        Moment(2, bay("A"), ("B",), 1500, 1),
        Moment(2, bay(""), ("B",), 1500, 1),
        Moment(2, bay("B"), (), 1500, 1),
        Moment(3, bay(""), (), 1500, 1),
    ]


def test_arrivals_and_departures_are_those_of_the_plan_even_at_idle_calls():
    for seed in range(100):
        voyage, departures = random_plan(seed)
        timeline = Timeline(voyage, departures)
        states = [voyage.arrival, *departures, voyage.bay.empty]
        for call in voyage.calls:
            arrived = timeline.moment(timeline.arrival_position(call), call)
            left = timeline.moment(timeline.departure_position(call), call)
            assert (arrived.stowage, left.stowage) == (states[call - 1], states[call])
            assert arrived.waiting == left.waiting == ()
        plan = priced_plan(voyage, departures)
        assert (left.fee_cents, left.restows) == (plan.total_fee_cents, plan.shifts)


def test_a_voyage_with_no_cargo_has_one_position():
    timeline = Timeline(voyage_of([1, 1], [2], []), [bay("")])
    assert timeline.departure_position(2) == 0
    assert timeline.moment(0) == Moment(1, bay(""), (), 0, 0)
