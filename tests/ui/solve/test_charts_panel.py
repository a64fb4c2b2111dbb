from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from stowage_app import VoyageFile
from stowage_app.model.plan import priced_plan
from tests.samples import paper_example
from tests.ui.solve.seat import DEAR, VOYAGE


def series(chart):
    return {bars.name: list(bars.values) for bars in chart.figure.bars}


def test_the_papers_plan_is_set_beside_plain_loading(seat):
    seat.document.open(paper_example())
    for line in (seat.charts.card.status, seat.panel.card.remark):
        seat.wait_for_text(line, "Saves 15 RMB (14%) against plain loading")
    assert "farthest and heaviest first" in seat.charts.card.remark.text()
    assert seat.charts.fee_chart.figure.categories == ["P2", "P3"]
    assert series(seat.charts.fee_chart) == {"This plan": [15, 80], "Plain loading": [30, 80]}
    assert series(seat.charts.restow_chart) == {"This plan": [1, 2], "Plain loading": [2, 2]}


def test_a_plan_dearer_than_plain_loading_is_told_so(seat):
    seat.solve()
    seat.wait_for_text(seat.charts.card.status, "Costs 15 RMB more than plain loading")


def test_no_saving_is_claimed_when_plain_loading_finds_no_plan(seat, monkeypatch):
    monkeypatch.setattr("stowage_app.ui.solve.baseline_watch.plain_loading", lambda *_: None)
    seat.solve()
    seat.wait_for_text(seat.charts.card.status, "Plain loading finds no plan")
    assert list(series(seat.charts.fee_chart).values()) == [[15, 0]]


def test_the_plan_can_be_compared_with_another_run(seat):
    seat.document.open(VoyageFile(VOYAGE, priced_plan(VOYAGE, DEAR)))
    seat.solve()
    QTest.keyClick(seat.charts.rival, Qt.Key.Key_Down)
    assert seat.charts.card.status.text() == "Saves 65 RMB (81%) against run 1 (Earlier plan)"
    assert series(seat.charts.fee_chart) == {"This plan": [15, 0], "1. Earlier plan": [0, 80]}


def test_the_charts_go_with_the_plan(seat):
    seat.solve()
    assert seat.charts.fee_chart.isVisible()
    seat.document.undo_stack.undo()
    assert not seat.charts.fee_chart.isVisible()
