"""The preview table, with the means to pick the rows that are imported."""

from collections import Counter

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import (
    QAbstractItemView,
    QHBoxLayout,
    QLineEdit,
    QPushButton,
    QTabBar,
    QTableView,
    QVBoxLayout,
    QWidget,
)

from stowage_app.files.lists.choices import Mode, Place
from stowage_app.files.lists.reading import Reading
from stowage_app.ui.importing.draft import ImportDraft
from stowage_app.ui.importing.preview_model import POD, POL, ROW, Line, Outcome, PreviewModel, lines_of

_WIDEST_TEXTS = ("00000__", "MMMU0000000", "Weight (t)", "On board", "On board", "45G1_", "Plug")
_CELL_MARGINS = 18
_ALL, _ASSUMED = "All rows", "To check"
_VIEWS = (_ALL, Outcome.FAULTY, _ASSUMED, Outcome.ADDED, Outcome.CHANGED, Outcome.CANCELLED, Outcome.LEFT_OUT)


class Preview(QWidget):
    """All the rows, or those of one outcome, or those that match a filter."""

    def __init__(self, draft: ImportDraft) -> None:
        super().__init__()
        self._draft = draft
        self.model = PreviewModel(draft)
        self.search = QLineEdit(
            placeholderText="Filter by any cell: port, bay, type…", clearButtonEnabled=True
        )
        self.views = QTabBar(expanding=False, drawBase=False)
        self.views.setAccessibleName("Rows to show")
        for name in _VIEWS:
            self.views.addTab(name)
        self._lines: list[Line] = []
        self.tick = _button("Tick", "Tick the selected rows, or all that are shown")
        self.untick = _button("Untick", "Untick the selected rows, or all that are shown")
        self.only = _button("Only these", "Import the selected rows, or those shown, and no others")
        self.table = self._table()
        tools = QHBoxLayout()
        tools.addWidget(self.search, 1)
        for widget in (self.tick, self.untick, self.only):
            tools.addWidget(widget)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addLayout(tools)
        column.addWidget(self.views)
        column.addWidget(self.table)
        self.search.textChanged.connect(self._filter)
        self.views.currentChanged.connect(self._filter)
        self.tick.clicked.connect(lambda: self.model.tick(self._meant_rows(), True))
        self.untick.clicked.connect(lambda: self.model.tick(self._meant_rows(), False))
        self.only.clicked.connect(self._keep_only)

    def _table(self) -> QTableView:
        table = QTableView()
        table.setModel(self.model)
        table.setAccessibleName("Rows of the list")
        table.setWordWrap(False)
        table.setShowGrid(False)
        table.setAlternatingRowColors(True)
        table.setTabKeyNavigation(False)
        table.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        table.verticalHeader().hide()
        table.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 10)
        table.horizontalHeader().setStretchLastSection(True)
        table.horizontalHeader().setHighlightSections(False)
        for column, text in enumerate(_WIDEST_TEXTS):
            table.setColumnWidth(column, self.fontMetrics().horizontalAdvance(text) + _CELL_MARGINS)
        return table

    def refresh(self) -> None:
        if (reading := self._draft.reading) is None:
            return
        self._lines = lines_of(reading, self._draft.choices.mode)
        update = reading.update
        counts = Counter(name for line in self._lines for name in _views_of(line))
        updating = self._draft.choices.mode is Mode.UPDATE
        counts[Outcome.ADDED], counts[Outcome.CHANGED] = len(update.added) * updating, len(update.changed)
        with QSignalBlocker(self.views):
            for index, name in enumerate(_VIEWS):
                self.views.setTabText(index, f"{name}  {counts[name]:,}" if index else name)
                if not counts[name] and index == self.views.currentIndex():
                    self.views.setCurrentIndex(0)
                self.views.setTabVisible(index, bool(counts[name]) or not index)
        self._filter()
        self._fit_ports(reading)
        if reading.where.several_sheets:
            name = max((layout.sheet.name[:12] for layout in reading.layouts), key=len)
            self.table.setColumnWidth(
                ROW, self.fontMetrics().horizontalAdvance(name + _WIDEST_TEXTS[ROW]) + _CELL_MARGINS
            )

    def _filter(self) -> None:
        view, words = _VIEWS[self.views.currentIndex()], self.search.text().casefold().split()
        self.model.show([line for line in self._lines if view in _views_of(line) and _matches(line, words)])

    def _fit_ports(self, reading: Reading) -> None:
        names = {text for entry in reading.faulty[:100] for text in entry.trip.unknown}
        names.update(map(reading.voyage.call_label, reading.voyage.calls))
        widest = max((self.fontMetrics().horizontalAdvance(name[:16]) for name in names), default=0)
        for column in (POL, POD):
            self.table.setColumnWidth(column, max(self.table.columnWidth(column), widest + _CELL_MARGINS))

    def _meant_rows(self) -> list[Place]:
        shown = self.model.lines
        spans = self.table.selectionModel().selection()
        selected = [
            line
            for at in range(spans.count())
            for line in shown[spans.at(at).top() : spans.at(at).bottom() + 1]
        ]
        return [line.entry.place for line in selected or shown if line.entry]

    def _keep_only(self) -> None:
        if reading := self._draft.reading:
            everything = frozenset(entry.place for entry in reading.entries)
            self._draft.choose(unticked=everything.difference(self._meant_rows()))


def _button(text: str, tip: str) -> QPushButton:
    button = QPushButton(text, autoDefault=False)
    button.setToolTip(tip)
    return button


def _views_of(line: Line) -> tuple[str, ...]:
    assumed = line.entry and line.box and line.entry.doubts
    return (_ALL, line.outcome, _ASSUMED) if assumed else (_ALL, line.outcome)


def _matches(line: Line, words: list[str]) -> bool:
    if not words:
        return True
    entry = line.entry
    cells = [*entry.cells, entry.id, entry.pol, entry.pod] if entry else [line.box.id if line.box else ""]
    text = "\t".join(cells).casefold()
    return all(word in text for word in words)
