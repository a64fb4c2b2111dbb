"""The chart widget that every panel uses."""

from importlib import import_module
from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QResizeEvent, QShowEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from stowage_app.ui.charts.figure import Figure, resolve
from stowage_app.ui.charts.legend import Legend
from stowage_app.ui.task import Task

if TYPE_CHECKING:
    from stowage_app.ui.charts.plot import Plot

_ROW_PADDING = 7


def load_plotting() -> None:
    """Takes half a second the first time, so call it from a background thread."""
    import_module("stowage_app.ui.charts.plot")


class Chart(QWidget):
    """Costs nothing until it is shown with a figure. With none it shows `empty_text`."""

    def __init__(self, empty_text: str = "", parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.figure: Figure | None = None
        self.plot: Plot | None = None
        self._empty_text = empty_text
        self._legend = Legend(self)
        self._loader = Task(self)
        self._loader.finished.connect(self._build_plot)
        self.setMinimumHeight(8 * self.fontMetrics().height())
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)

    def show_figure(self, figure: Figure | None) -> None:
        self.figure = figure
        self._redraw()

    def showEvent(self, event: QShowEvent) -> None:
        self._redraw()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._redraw()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() in (QEvent.Type.PaletteChange, QEvent.Type.FontChange):
            self._redraw()

    def paintEvent(self, event: QPaintEvent) -> None:
        if self.figure is None:
            with QPainter(self) as painter:
                painter.setPen(resolve("muted"))
                painter.drawText(
                    self.rect(), Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap, self._empty_text
                )

    def _build_plot(self) -> None:
        from stowage_app.ui.charts.plot import Plot

        self.plot = Plot(self)
        self._redraw()

    def _redraw(self) -> None:
        if not self.isVisible():
            return
        figure = self.figure
        self._legend.describe(figure or Figure(), self.width())
        self._legend.resize(self.width(), self._legend.height())
        top = self._legend.height()
        if figure is not None and figure.horizontal:
            row = len(figure.bars) * self.fontMetrics().height() + _ROW_PADDING
            self.setFixedHeight(top + max(len(figure.categories), 2) * row)
        if self.plot is not None:
            self.plot.widget.setGeometry(0, top, self.width(), self.height() - top)
            self.plot.widget.setVisible(figure is not None)
            if figure is not None:
                self.plot.draw(figure)
        elif figure is not None and not self._loader.running:
            self._loader.start(lambda _cancel: load_plotting())
        self.update()
