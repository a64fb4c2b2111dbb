import threading
from dataclasses import replace

from PySide6.QtCore import Qt

from stowage_app import Pin, StowageError, VoyageFile
from stowage_app.model.plan import priced_plan
from tests.samples import box, paper_example, sample
from tests.ui.solve.seat import DEAR, EARLY, FREE, VOYAGE, click


def heavier():
    return replace(VOYAGE, containers=(box("A", 9, 1, 3), VOYAGE.containers[1]))


def test_a_real_method_solves_and_proves_as_one_undo_step(seat, qtbot):
    seat.document.open(sample("tiny/t10"))
    seat.choose_method("slot-mip")
    with qtbot.waitSignal(seat.solving.solved, timeout=60_000):
        click(seat.panel.solve_button)
    assert seat.document.plan.total_fee_cents == 1500
    assert seat.panel.card.status.text() == "Proved cheapest"
    seat.document.undo_stack.undo()
    assert seat.document.plan is None
    assert seat.panel.card.heading.text() == "No plan yet"


def test_the_best_plan_and_gap_show_live_and_stop_keeps_that_plan(seat, method):
    def script(job):
        job.offer(DEAR)
        job.raise_bound(6000)
        job.cancel.wait()

    method.script = script
    click(seat.panel.solve_button)
    seat.wait_for_text(seat.panel.card.status, "At most 20 RMB (33%) above the cheapest possible")
    best, bound = seat.panel.chart.figure.lines
    assert (best.name, best.ys[-1], bound.name, bound.ys[-1]) == ("Best fee", 80, "Lower bound", 60)
    assert seat.document.plan is None
    assert (seat.command("solve").enabled(), seat.command("stop").enabled()) == (False, True)
    click(seat.panel.stop_button)
    seat.wait_for_end()
    assert seat.document.plan.departures == DEAR
    assert (seat.panel.solve_button.isEnabled(), seat.panel.stop_button.isEnabled()) == (True, False)


def test_stop_does_not_wait_for_a_method_that_cannot_hear_it(seat, method):
    method.offer_then_hang(DEAR)
    click(seat.panel.solve_button)
    seat.wait_for_text(seat.panel.card.fee, "80 RMB")
    click(seat.panel.stop_button)
    seat.wait_for_end()
    assert seat.document.plan.departures == DEAR


def test_stop_before_any_plan_says_so_and_the_next_run_works(seat, method, qtbot):
    method.offer_then_hang(None)
    click(seat.panel.solve_button)
    qtbot.waitUntil(lambda: bool(method.jobs))
    click(seat.panel.stop_button)
    seat.wait_for_text(seat.panel.banner.detail, "Stopped before any plan was found")
    method.script = lambda job: job.offer(EARLY)
    seat.solve()
    assert seat.document.plan.departures == EARLY
    assert seat.panel.banner.isHidden()


def test_a_flood_of_reports_becomes_a_few_points(seat, method):
    def script(job):
        job.offer(DEAR)
        for generation in range(20_000):
            job.report(generation, 9000.0)

    method.script = script
    seat.solve()
    best, mean = seat.panel.chart.figure.lines
    assert (best.xs[-1], mean.name, mean.ys[-1]) == (19_999, "Mean fee", 90)
    assert len(best.xs) < 500
    assert seat.panel.chart_heading.text() == "Fee by generation"


def test_a_plan_for_a_voyage_edited_meanwhile_lands_stale_and_starts_the_next_run(seat, method, qtbot):
    method.offer_then_hang(DEAR)
    click(seat.panel.solve_button)
    seat.document.edit_voyage("Weigh", heavier())
    with qtbot.assertNotEmitted(seat.solving.solved):
        method.release.set()
        seat.wait_for_end()
    assert seat.document.stale
    assert seat.document.voyage == heavier()
    assert seat.panel.card.status.text().startswith("Out of date")
    method.script = lambda job: job.offer(FREE)
    seat.solve()
    assert (method.jobs[1].voyage, method.jobs[1].warm_start.departures) == (heavier(), DEAR)
    assert seat.document.plan is not None


def test_a_run_never_lands_in_a_file_opened_meanwhile(seat, method, qtbot):
    seat.solve()
    method.offer_then_hang(EARLY)
    click(seat.panel.form.afresh)
    click(seat.panel.solve_button)
    qtbot.waitUntil(lambda: len(method.jobs) == 2)
    seat.document.open(paper_example())
    assert method.jobs[1].cancel.is_set()
    method.release.set()
    qtbot.wait(150)
    assert seat.document.file == paper_example()
    assert (seat.solving.busy, seat.rows(), seat.panel.card.fee.text()) == (False, [], "95 RMB")


def test_shutting_down_stops_the_run_and_changes_nothing(seat, method, qtbot):
    method.offer_then_hang(DEAR)
    click(seat.panel.solve_button)
    seat.wait_for_text(seat.panel.card.fee, "80 RMB")
    seat.solving.shut_down()
    assert method.jobs[0].cancel.is_set()
    method.release.set()
    qtbot.wait(150)
    assert seat.document.file == VoyageFile(VOYAGE)


def test_with_no_plan_possible_the_panel_says_why_in_plain_text(seat, qtbot):
    stacks = tuple(replace(stack, max_weight_kg=30_000) for stack in VOYAGE.bay.stacks)
    voyage = replace(VOYAGE, bay=replace(VOYAGE.bay, stacks=stacks), containers=(box("<b>X", 34, 1, 2),))
    seat.document.edit_voyage("Overload", voyage)
    with qtbot.waitSignal(seat.solving.reveal_requested):
        click(seat.panel.solve_button)
    banner = seat.panel.banner
    assert banner.heading.text() == "No plan exists"
    assert banner.detail.text() == "Box <b>X, 34 t, is over every stack's limit"
    assert banner.detail.textFormat() == Qt.TextFormat.PlainText
    seat.document.undo_stack.undo()
    assert banner.isHidden()


def test_a_refusal_shows_in_the_panel_and_keeps_the_plan(seat, method):
    def refuse(_job):
        raise StowageError("GA II cannot honour pins.")

    seat.solve()
    method.script = refuse
    seat.solve()
    assert seat.panel.banner.detail.text() == "GA II cannot honour pins."
    assert seat.document.plan.departures == EARLY


def test_a_crash_reaches_the_exception_hook_and_its_best_plan_is_kept(seat, method, qtbot):
    def crash(job):
        job.offer(DEAR)
        raise ZeroDivisionError

    method.script = crash
    with qtbot.captureExceptions() as raised:
        seat.solve()
    assert [kind for kind, _, _ in raised] == [ZeroDivisionError]
    assert seat.document.plan.departures == DEAR


def test_an_earlier_proof_outlives_a_run_that_proves_nothing(seat):
    seat.document.edit_plan("Plan", priced_plan(VOYAGE, EARLY, lower_bound_cents=1500))
    seat.solve()
    assert (seat.document.plan.solver, seat.document.plan.optimal) == ("auto", True)


def test_re_solving_around_pins_always_starts_from_the_plan_on_screen(seat, method):
    seat.solve()
    assert seat.panel.pins_button.isHidden()
    assert not seat.command("resolve_pins").enabled()
    seat.document.edit_voyage("Pin", replace(VOYAGE, pins=(Pin("B", 2, 0),)))
    seat.panel.form.from_current_plan.setChecked(False)
    method.script = lambda job: job.offer(DEAR)
    click(seat.panel.pins_button)
    seat.wait_for_end()
    assert method.jobs[1].warm_start.departures == EARLY
    assert seat.document.plan.departures == DEAR


def test_warming_up_compiles_away_from_the_windows_thread(seat, monkeypatch, qtbot):
    threads = []
    monkeypatch.setattr(
        "stowage_app.ui.solve.solving.prepare", lambda: threads.append(threading.current_thread())
    )
    seat.solving.warm_up()
    qtbot.waitUntil(lambda: bool(threads), timeout=60_000)
    assert threads != [threading.main_thread()]
    assert not seat.solving.busy


def test_a_voyage_with_problems_gets_no_baseline(seat):
    ghostly = replace(VOYAGE, pins=(Pin("NOBODY", 1, 99),))
    seat.document.open(VoyageFile(ghostly, priced_plan(VOYAGE, EARLY)))
    assert seat.panel.card.remark.text() == "Mend the voyage's problems to compare with plain loading"


def test_a_voyage_without_boxes_is_not_called_solved(seat):
    seat.document.open(VoyageFile(replace(VOYAGE, containers=())))
    seat.solve()
    assert seat.panel.banner.heading.text() == "Nothing to plan yet"
    assert seat.document.plan is None and not seat.document.modified


def test_a_fee_without_a_currency_is_called_a_fee(seat):
    notices = []
    seat.document.notice.connect(notices.append)
    seat.document.open(VoyageFile(replace(VOYAGE, currency="")))
    seat.solve()
    assert seat.panel.card.fee.text() == "Fee 15" and notices[-1].startswith("1 restow, fee 15.")
