from dataclasses import replace

from stowage_app import Stack
from stowage_app.ui.bay.balance_figures import fullest_stack_figure, weight_figure
from tests.model.random_plans import bay
from tests.samples import box, voyage_of

FREE = voyage_of([1, 1, 1], [2, 2], [box("A", 30, 1, 3), box("B", 10, 1, 3), box("C", 15, 2, 3)])
LIMITED = replace(FREE, bay=replace(FREE.bay, stacks=(Stack(2, 100_000), Stack(2, 20_000))))
DEPARTURES = [bay("A", "B"), bay("A", "BC")]


def test_the_fullest_stack_is_the_one_nearest_its_own_limit():
    figure = fullest_stack_figure(LIMITED, DEPARTURES, current=1)
    (bars,), (limit,) = figure.bars, figure.lines
    assert (bars.values, bars.texts) == ([50, 125], ["10 / 20", "25 / 20"])
    assert (bars.colours, set(limit.ys)) == (["accent", "danger"], {100})


def test_without_limits_it_is_the_heaviest():
    figure = fullest_stack_figure(FREE, DEPARTURES, current=1)
    assert (figure.bars[0].values, figure.lines) == ([30, 30], [])


def test_each_stack_has_its_own_limit_marked():
    (limit,) = weight_figure(LIMITED, DEPARTURES[1], [0, 1]).lines
    assert (limit.xs, limit.ys) == ([-0.5, 0.5, 0.5, 1.5], [100, 100, 20, 20])
