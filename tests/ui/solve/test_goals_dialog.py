from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QScrollArea

from stowage_app import Stack
from stowage_app.bench.goals import Goal
from stowage_app.model.plan import priced_plan
from tests.model.random_plans import bay
from tests.ui.solve.seat import DEAR, FREE, VOYAGE, click


def compare(seat):
    seat.command("compare_goals").run()
    return seat.solving.goals_dialog


def test_more_restows_for_less_money_are_explained_port_by_port(seat, method):
    plans = iter([DEAR, (bay("AB", ""), bay("B", "A"), bay("B", ""))])
    method.script = lambda job: job.offer(next(plans))
    dialog = compare(seat)
    seat.wait_for_text(dialog.headline, "1 more restow, yet 50 RMB cheaper")
    assert [card.fee.text() for card in dialog.cards.values()] == ["80 RMB", "30 RMB"]
    assert "pays 80 RMB each" in dialog.explanation.text()
    assert "pays 15 RMB each" in dialog.explanation.text()
    figure = dialog.chart.figure
    assert figure.categories == ["P2, 15 each", "P3, 80 each"]
    assert [bars.texts for bars in figure.bars] == [
        ["no restows", "1 restow, 80 RMB"],
        ["2 restows, 30 RMB", "no restows"],
    ]
    assert seat.document.plan is None

    click(dialog.use_buttons[Goal.LOWEST_FEE])
    assert dialog.isHidden()
    assert seat.document.plan.total_fee_cents == 3000
    assert seat.rows() == [("1. Fewest restows", "80", "1"), ("2. Lowest fee", "30", "2")]


def test_it_says_so_when_the_goals_agree(seat):
    seat.wait_for_text(compare(seat).headline, "the fewest restows are also the cheapest")


def test_neither_side_is_worse_than_the_plan_in_hand(seat):
    seat.document.edit_plan("Plan", priced_plan(VOYAGE, FREE))
    dialog = compare(seat)
    seat.wait_for_text(dialog.explanation, "needs no restows at all")
    assert [card.fee.text() for card in dialog.cards.values()] == ["0 RMB", "0 RMB"]


def test_escape_stops_the_comparison(seat, method, qtbot):
    method.offer_then_hang(DEAR)
    dialog = compare(seat)
    seat.wait_for_text(dialog.cards[Goal.FEWEST_RESTOWS].status, "Best so far: 1 restow")
    QTest.keyClick(dialog, Qt.Key.Key_Escape)
    assert method.jobs[0].cancel.is_set()
    method.release.set()
    qtbot.wait(100)
    assert seat.rows() == []


def test_with_no_plan_it_says_why(seat):
    seat.document.edit_voyage("Shrink", replace(VOYAGE, bay=replace(VOYAGE.bay, stacks=(Stack(1),))))
    seat.wait_for_text(compare(seat).banner.detail, "must hold 2 boxes and has 1 slot")


def test_the_dialog_grows_with_the_figures_that_come_in(seat, method, qtbot):
    def script(job):
        job.offer(DEAR)
        if len(method.jobs) == 2:
            method.release.wait()

    method.script = script
    dialog = compare(seat)
    seat.wait_for_text(dialog.cards[Goal.LOWEST_FEE].fee, "80 RMB")
    qtbot.wait(50)
    qtbot.waitUntil(lambda: dialog.findChild(QScrollArea).verticalScrollBar().maximum() == 0)
    dialog.reject()
