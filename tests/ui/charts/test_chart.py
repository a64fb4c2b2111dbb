import pytest
from PySide6.QtGui import QColor

from stowage_app.ui.charts.chart import Chart
from stowage_app.ui.charts.figure import Bars, Figure, Line
from stowage_app.ui.charts.ticks import round_ticks, thinned_ticks

RED, BLUE = QColor("#ff0000"), QColor("#0000ff")


@pytest.fixture
def draw(qtbot):
    """Shows a figure in one chart, and counts the pixels of each colour."""
    chart = Chart()
    qtbot.addWidget(chart)
    chart.resize(240, 160)
    chart.show()

    def count(figure):
        chart.show_figure(figure)
        qtbot.waitUntil(lambda: chart.plot is not None, timeout=60_000)
        qtbot.wait(10)
        image = chart.grab().toImage()
        pixels = [image.pixel(x, y) for x in range(image.width()) for y in range(image.height())]
        return pixels.count(RED.rgb()), pixels.count(BLUE.rgb())

    return count


@pytest.mark.parametrize("horizontal", [False, True])
def test_bars_are_as_long_as_their_values(draw, horizontal):
    bars = Bars("", [30, 10], colours=[RED, BLUE])
    red, blue = draw(Figure(bars=[bars], categories=["A", "B"], horizontal=horizontal))
    assert red / blue == pytest.approx(3, rel=0.2)


def test_a_new_figure_leaves_nothing_of_the_old(draw):
    assert draw(Figure(bars=[Bars("", [-5], RED)], categories=["A"]))[0] > 0
    red, blue = draw(Figure([Line("", [0, 1, 2], [5, 3, 3], BLUE, stepped=True)]))
    assert (red, blue > 0) == (0, True)
    assert draw(None) == (0, 0)


def test_a_hidden_chart_builds_nothing(qtbot):
    chart = Chart()
    qtbot.addWidget(chart)
    chart.show_figure(Figure([Line("", [0], [1])]))
    qtbot.wait(80)
    assert chart.plot is None


def test_ticks_fall_on_round_numbers():
    assert [text for _, text in round_ticks(-1200, 2300, 4)] == ["-1,000", "0", "1,000", "2,000"]
    assert [text for _, text in round_ticks(0, 0.5, 3, "s")] == ["0.0 s", "0.2 s", "0.4 s"]
    assert [text for _, text in round_ticks(0, 2, 10, whole=True)] == ["0", "1", "2"]


def test_crowded_names_are_thinned():
    assert thinned_ticks(list("ABCDE"), 3) == [(0, "A"), (2, "C"), (4, "E")]
