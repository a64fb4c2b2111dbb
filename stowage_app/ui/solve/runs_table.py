"""The list of runs. Choosing one puts its plan in the bay."""

from html import escape

from PySide6.QtCore import QEvent, QSignalBlocker, QSize, Qt
from PySide6.QtWidgets import QHeaderView, QTreeWidget, QTreeWidgetItem

from stowage_app.model.units import format_money
from stowage_app.solvers.methods import METHODS
from stowage_app.ui.charts.figure import resolve
from stowage_app.ui.solve.runs import Run, RunHistory
from stowage_app.ui.solve.wording import format_seconds, proof_text

_HEADINGS = ("Run", "Fee", "Restows", "Time")
_FEE_COLUMN, _TIME_COLUMN = 1, 3
_MOST_ROWS_IN_SIGHT = 5
_ROW_PADDING = 8
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter


class RunsTable(QTreeWidget):
    def __init__(self, history: RunHistory) -> None:
        super().__init__()
        self._history = history
        self.setAccessibleName("Runs")
        self.setHeaderLabels(_HEADINGS)
        self.setRootIsDecorated(False)
        self.setUniformRowHeights(True)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.header().setStretchLastSection(False)
        self.header().setSectionsMovable(False)
        self.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        for column in range(1, len(_HEADINGS)):
            self.headerItem().setTextAlignment(column, _RIGHT)
        self.itemSelectionChanged.connect(self._switch)
        history.changed.connect(self._refresh)
        self._refresh()

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.PaletteChange and self.topLevelItemCount():
            self._refresh()
        elif event.type() == QEvent.Type.Resize:
            self._fit_names()
        return super().event(event)

    def _fit_names(self) -> None:
        """The time, which the tooltip also has, makes way for a name that would be cut short."""
        titles = map(self._history.title, self._history.runs)
        names = max(map(self.fontMetrics().horizontalAdvance, titles), default=0) + 2 * _ROW_PADDING
        self.showColumn(_TIME_COLUMN)
        figures = (
            max(self.sizeHintForColumn(column), self.header().sectionSizeHint(column))
            for column in range(1, len(_HEADINGS))
        )
        self.setColumnHidden(_TIME_COLUMN, names + sum(figures) > self.width())

    @property
    def _row_height(self) -> int:
        return self.fontMetrics().height() + _ROW_PADDING

    def _switch(self) -> None:
        for item in self.selectedItems():
            self._history.show(self._history.runs[self.indexOfTopLevelItem(item)])

    def _refresh(self) -> None:
        runs, shown = self._history.runs, self._history.shown
        with QSignalBlocker(self):
            if len(runs) < self.topLevelItemCount():
                self.clear()
            for row, run in enumerate(runs):
                self._fill(self.topLevelItem(row) or QTreeWidgetItem(self), run)
            self._fit_names()
            rows = min(len(runs), _MOST_ROWS_IN_SIGHT) * self._row_height
            self.setFixedHeight(self.header().sizeHint().height() + rows + 2 * self.frameWidth() + 2)
            if shown is None:
                self.clearSelection()
            else:
                self.setCurrentIndex(self.model().index(runs.index(shown), 0))
                self.updateGeometries()
                self.scrollTo(self.currentIndex())

    def _fill(self, item: QTreeWidgetItem, run: Run) -> None:
        fits = self._history.fits(run)
        proved = fits and run.plan.optimal
        cells = (
            self._history.title(run),
            ("✓ " if proved else "") + format_money(run.plan.total_fee_cents),
            f"{run.plan.shifts:,}",
            format_seconds(run.saved.seconds) if run.saved.seconds else "",
        )
        tip = "<br>".join(f"<nobr>{escape(line)}</nobr>" for line in _details(run, fits))
        item.setSizeHint(0, QSize(0, self._row_height))
        font = self.font()
        font.setItalic(not fits)
        for column, text in enumerate(cells):
            item.setText(column, text)
            item.setToolTip(column, tip)
            item.setFont(column, font)
            item.setForeground(column, resolve("text" if fits else "muted"))
            if column:
                item.setTextAlignment(column, _RIGHT)
        if proved:
            item.setForeground(_FEE_COLUMN, resolve("good"))


def _details(run: Run, fits: bool) -> list[str]:
    lines = [
        f"{run.name}, {run.saved.made_at:%Y-%m-%d %H:%M}",
        proof_text(run.plan, run.saved.voyage.currency) if fits else "Made before the voyage was edited",
    ]
    if run.saved.seconds:
        lines.append(f"Took {format_seconds(run.saved.seconds)}")
    if request := run.request:
        method = METHODS[request.method]
        lines.append(f"{method.label}, time limit {request.time_limit:g} s, seed {request.seed}")
        lines += [f"{setting.label}: {request.settings[setting.name]:,}" for setting in method.settings]
    return lines
