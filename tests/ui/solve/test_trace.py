from stowage_app import Plan, Progress
from stowage_app.ui.solve.trace import Trace


def traced(*reports):
    trace = Trace()
    for seconds, fee in reports:
        trace.note(Progress(seconds, "Searching", Plan((), fee * 100, 1), 0))
    return trace


def test_the_curve_holds_each_improvement_and_runs_on_to_now():
    best, _ = traced((0, 90), (1, 90), (2, 70)).figure(5).lines
    assert (best.xs, best.ys) == ([0, 2, 5], [90, 70, 70])


def test_time_spent_compiling_is_left_out():
    best, _ = traced((0, 90), (12, 90), (0.5, 70)).figure(1).lines
    assert best.xs == [0, 0.5, 1]


def test_a_very_dear_first_plan_does_not_flatten_the_chart():
    assert traced((0, 9000), (0.1, 100), (6, 60)).figure(10).value_ceiling == 200
