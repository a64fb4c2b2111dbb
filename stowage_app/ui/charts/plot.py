"""Draws a figure with pyqtgraph. Slow to import: `Chart` loads it in the background."""

from collections.abc import Callable
from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtGui import QFontMetrics
from PySide6.QtWidgets import QFrame, QWidget

from stowage_app.ui.charts.figure import Bars, Figure, Line, resolve
from stowage_app.ui.charts.ticks import Ticks, round_ticks, thinned_ticks

_GROUP_WIDTH = 0.74
_LABEL_GAP = 10


class Plot:
    """Items are kept and used again: one that is dropped could be freed by a worker thread's collector."""

    def __init__(self, parent: QWidget) -> None:
        self.widget: Any = pg.GraphicsView(parent, background=None)
        self.widget.setFrameShape(QFrame.Shape.NoFrame)
        self.widget.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        # Wheel and hover events belong to the panel around the chart.
        self.widget.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.widget.setAntialiasing(True)
        self._grid = pg.GraphicsLayout()
        self._grid.setSpacing(0)
        self.widget.setCentralItem(self._grid)
        self._view = pg.ViewBox(enableMouse=False, enableMenu=False)
        self._view.disableAutoRange()
        self._grid.addItem(self._view, 0, 1)
        self._left = self._add_axis("left", 0, 0)
        self._right = self._add_axis("right", 0, 2)
        self._bottom = self._add_axis("bottom", 1, 1)
        self._rules = pg.PlotCurveItem()
        self._view.addItem(self._rules)
        self._curves: list[Any] = []
        self._bars: list[Any] = []

    def draw(self, figure: Figure) -> None:
        self.widget.setBackground(resolve("window"))
        for item, line in zip(
            self._items(self._curves, len(figure.lines), pg.PlotCurveItem), figure.lines, strict=True
        ):
            _draw_line(item, line, figure.horizontal)
        for index, item in enumerate(self._items(self._bars, len(figure.bars), _new_bars)):
            _draw_bars(item, figure, index)
        if figure.horizontal:
            self._frame_rows(figure)
        else:
            self._frame_upright(figure)

    @property
    def _metrics(self) -> QFontMetrics:
        return QFontMetrics(self.widget.font())

    def _add_axis(self, side: str, row: int, column: int) -> Any:
        axis = pg.AxisItem(side, linkView=self._view, maxTickLength=0)
        axis.setStyle(hideOverlappingLabels=False, textFillLimits=[(0, 10)], tickTextOffset=5, tickAlpha=0)
        axis.setPen(pg.mkPen(None))
        self._grid.addItem(axis, row, column)
        return axis

    def _items(self, kept: list[Any], count: int, make: Callable[[], Any]) -> list[Any]:
        while len(kept) < count:
            kept.append(make())
            self._view.addItem(kept[-1])
        for index, item in enumerate(kept):
            item.setVisible(index < count)
        return kept[:count]

    def _frame_upright(self, figure: Figure) -> None:
        line_height = self._metrics.height()
        low, high = _value_range(figure)
        values = round_ticks(low, high, self.widget.height() // (2 * line_height), whole=True)
        left, right, across = self._x_axis(figure)
        self._grid.setContentsMargins(0, line_height // 2, 0, 0)
        self._label_side(self._left, values)
        self._label_side(self._right, [])
        self._right.setWidth(_LABEL_GAP if figure.categories else 2 * _LABEL_GAP)
        self._label(self._bottom, across)
        self._bottom.setHeight(line_height + 6)
        self._rule([left, right] * len(values), [value for value, _ in values for _ in range(2)])
        self._view.invertY(False)
        margin = (high - low) * 0.03
        self._view.setRange(xRange=(left, right), yRange=(low - margin, high + margin), padding=0)

    def _x_axis(self, figure: Figure) -> tuple[float, float, Ticks]:
        room = self.widget.width() - 5 * _LABEL_GAP
        if names := [self._shortened(name) for name in figure.categories]:
            widest = max(map(self._metrics.horizontalAdvance, names)) + _LABEL_GAP
            return -0.5, len(names) - 0.5, thinned_ticks(names, room // widest)
        last = max((x for line in figure.lines for x in line.xs), default=0) or 1
        most = room // self._metrics.horizontalAdvance("0,000 s")
        return 0, last, round_ticks(0, last, most, figure.x_unit, figure.whole_x)

    def _frame_rows(self, figure: Figure) -> None:
        texts = [
            (place, text)
            for index, bars in enumerate(figure.bars)
            for place, text in zip(_bar_places(figure, index), bars.texts, strict=False)
        ]
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._label_side(self._left, [(row, self._shortened(x)) for row, x in enumerate(figure.categories)])
        self._label_side(self._right, texts, "text")
        self._label(self._bottom, [])
        self._bottom.setHeight(0)
        between = [row + 0.5 for row in range(len(figure.categories) - 1)]
        low, high = _value_range(figure)
        self._rule([low, high] * len(between), [place for place in between for _ in range(2)])
        self._view.invertY(True)
        margin = (high - low) * 0.01 if figure.lines else 0
        rows = (-0.5, len(figure.categories) - 0.5)
        self._view.setRange(xRange=(low - margin, high + margin), yRange=rows, padding=0)

    def _rule(self, xs: list[float], ys: list[float]) -> None:
        self._rules.setData(xs, ys, connect="pairs", pen=pg.mkPen(resolve("border")), antialias=False)

    def _shortened(self, name: str) -> str:
        return self._metrics.elidedText(name, Qt.TextElideMode.ElideMiddle, self.widget.width() * 2 // 5)

    def _label_side(self, axis: Any, ticks: Ticks, colour: str = "muted") -> None:
        self._label(axis, ticks, colour)
        axis.setWidth(max((self._metrics.horizontalAdvance(x) for _, x in ticks), default=0) + _LABEL_GAP)

    def _label(self, axis: Any, ticks: Ticks, colour: str = "muted") -> None:
        axis.setTickFont(self.widget.font())
        axis.setTextPen(resolve(colour))
        axis.setTicks([ticks])


def _value_range(figure: Figure) -> tuple[float, float]:
    low, high = min([0, *figure.values]), max([1, *figure.values])
    return low, high if figure.value_ceiling is None else max(1, min(high, figure.value_ceiling))


def _draw_line(item: Any, line: Line, horizontal: bool) -> None:
    xs, ys = list(line.xs), list(line.ys)
    if line.stepped:
        xs, ys = [x for x in xs for _ in range(2)][1:], [y for y in ys for _ in range(2)][:-1]
    if horizontal:
        xs, ys = ys, xs
    style = Qt.PenStyle.DashLine if line.dashed else Qt.PenStyle.SolidLine
    pen = pg.mkPen(resolve(line.colour), width=2, style=style)
    item.setData(xs, ys, pen=pen, antialias=True, connect="pairs" if line.in_pairs else "all")
    item.setZValue(1)


def _new_bars() -> Any:
    return pg.BarGraphItem(x=[0], height=[0], width=1, pen=pg.mkPen(None))


def _bar_places(figure: Figure, index: int) -> list[float]:
    offset = _GROUP_WIDTH * ((index + 0.5) / len(figure.bars) - 0.5)
    return [category + offset for category in range(len(figure.bars[index].values))]


def _draw_bars(item: Any, figure: Figure, index: int) -> None:
    bars: Bars = figure.bars[index]
    thickness = 0.88 * _GROUP_WIDTH / len(figure.bars)
    starts = [place - thickness / 2 for place in _bar_places(figure, index)]
    brushes = [resolve(colour) for colour in bars.colours or [bars.colour] * len(starts)]
    if figure.horizontal:
        item.setOpts(x=None, x0=0, width=list(bars.values), y0=starts, height=thickness, brushes=brushes)
    else:
        item.setOpts(x=None, x0=starts, width=thickness, y0=0, height=list(bars.values), brushes=brushes)
