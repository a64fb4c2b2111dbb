"""The preview table, with the means to pick the rows that go into this bay."""

from PySide6.QtWidgets import (
    QAbstractItemView,
    QCheckBox,
    QHBoxLayout,
    QLineEdit,
    QPushButton,
    QTableView,
    QVBoxLayout,
    QWidget,
)

from stowage_app.files.lists.entries import Entry
from stowage_app.files.lists.reading import Reading
from stowage_app.ui.importing.draft import ImportDraft
from stowage_app.ui.importing.preview_model import POD, POL, PreviewModel

_WIDEST_TEXTS = ("00000__", "MMMU0000000", "Weight (t)", "On board", "On board", "45G1")
_CELL_MARGINS = 18


class Preview(QWidget):
    def __init__(self, draft: ImportDraft) -> None:
        super().__init__()
        self._draft = draft
        self.model = PreviewModel(draft)
        self.search = QLineEdit(
            placeholderText="Filter by any cell: port, bay, type…", clearButtonEnabled=True
        )
        self.faulty_only = QCheckBox("Faulty only")
        self.tick = _button("Tick", "Tick the selected rows, or all that are shown")
        self.untick = _button("Untick", "Untick the selected rows, or all that are shown")
        self.only = _button("Only these", "Import the selected rows, or those shown, and no others")
        self.table = self._table()
        tools = QHBoxLayout()
        tools.addWidget(self.search, 1)
        for widget in (self.faulty_only, self.tick, self.untick, self.only):
            tools.addWidget(widget)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addLayout(tools)
        column.addWidget(self.table)
        self.search.textChanged.connect(self.refresh)
        self.faulty_only.toggled.connect(self.refresh)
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
        faulty = reading.faulty
        self.faulty_only.setVisible(bool(faulty))
        entries = faulty if faulty and self.faulty_only.isChecked() else reading.entries
        if words := self.search.text().casefold().split():
            entries = [entry for entry in entries if _matches(entry, words)]
        self.model.show(entries)
        self._fit_ports(reading)

    def _fit_ports(self, reading: Reading) -> None:
        names = {text for entry in reading.faulty[:100] for text in entry.trip.unknown}
        names.update(map(reading.voyage.call_label, reading.voyage.calls))
        widest = max((self.fontMetrics().horizontalAdvance(name[:16]) for name in names), default=0)
        for column in (POL, POD):
            self.table.setColumnWidth(column, max(self.table.columnWidth(column), widest + _CELL_MARGINS))

    def _meant_rows(self) -> list[int]:
        shown = self.model.entries
        spans = self.table.selectionModel().selection()
        selected = [
            entry
            for at in range(spans.count())
            for entry in shown[spans.at(at).top() : spans.at(at).bottom() + 1]
        ]
        return [entry.row for entry in selected or shown]

    def _keep_only(self) -> None:
        if reading := self._draft.reading:
            everything = frozenset(entry.row for entry in reading.entries)
            self._draft.choose(unticked=everything.difference(self._meant_rows()))


def _button(text: str, tip: str) -> QPushButton:
    button = QPushButton(text, autoDefault=False)
    button.setToolTip(tip)
    return button


def _matches(entry: Entry, words: list[str]) -> bool:
    text = "\t".join([*entry.cells, entry.id, entry.pol, entry.pod]).casefold()
    return all(word in text for word in words)
