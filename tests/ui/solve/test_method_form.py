from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QApplication

from stowage_app.solvers.methods import METHODS
from tests.ui.solve.seat import click, type_into


def test_what_is_typed_reaches_the_method(seat, method):
    form = seat.panel.form
    seat.choose_method("ga2")
    click(form.advanced)
    for field, text in [
        (form.time_limit, "7"),
        (form.seed, "42"),
        (form.threads, "1"),
        (form.fields["ga2"]["population"], "30"),
        (form.fields["ga2"]["mutation_rate"], "1"),
    ]:
        type_into(field, text)
    seat.solve()
    (job,) = method.jobs
    assert (job.solver, job.time_limit, job.seed, job.threads) == ("ga2", 7, 42, 1)
    assert job.settings == METHODS["ga2"].complete_settings({"population": 30, "mutation_rate": 1})


def test_advanced_shows_the_settings_of_the_chosen_method_alone(seat):
    form = seat.panel.form

    def in_sight():
        return [(m, name) for m, fields in form.fields.items() for name in fields if fields[name].isVisible()]

    assert in_sight() == []
    click(form.advanced)
    for each in METHODS.values():
        seat.choose_method(each.name)
        assert in_sight() == [(each.name, setting.name) for setting in each.settings]
        assert form.request().time_limit == each.default_time_limit


def test_each_method_keeps_its_own_time_limit(seat):
    type_into(seat.panel.form.time_limit, "3")
    seat.choose_method("mip")
    assert seat.panel.form.request().time_limit == METHODS["mip"].default_time_limit
    seat.choose_method("auto")
    assert seat.panel.form.request().time_limit == 3


def test_a_genetic_method_starts_afresh_unless_told_otherwise(seat, method):
    seat.solve()
    seat.solve()
    seat.choose_method("ga2")
    seat.solve()
    assert [job.warm_start is not None for job in method.jobs] == [False, True, False]


def test_the_wheel_passing_over_a_field_leaves_it_alone(seat):
    field = seat.panel.form.time_limit
    still, plain = Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier
    here, notch = QPointF(5, 5), QPoint(0, 120)
    wheel = QWheelEvent(here, here, QPoint(), notch, still, plain, Qt.ScrollPhase.NoScrollPhase, False)
    QApplication.sendEvent(field, wheel)
    assert field.value() == METHODS["auto"].default_time_limit


def test_a_step_limit_of_nothing_reads_as_no_limit(seat):
    form = seat.panel.form
    assert (form.fields["auto"]["iterations"].text(), form.request().settings["iterations"]) == (
        "No limit",
        0,
    )
