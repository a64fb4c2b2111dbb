"""The import dialog: a preview of the list, and everything needed to settle how it is read."""

from collections.abc import Callable

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QDialog,
    QHBoxLayout,
    QLineEdit,
    QProgressBar,
    QPushButton,
    QSplitter,
    QStackedWidget,
    QVBoxLayout,
    QWidget,
)

from stowage_app.files.lists.choices import Mode
from stowage_app.files.lists.reading import Reading
from stowage_app.model.units import count_of
from stowage_app.ui.importing.draft import ImportDraft
from stowage_app.ui.importing.preview import Preview
from stowage_app.ui.importing.report import Recap, RemarkList
from stowage_app.ui.importing.side_panel import SidePanel
from stowage_app.ui.look.widgets import label, set_role

_SIZE = QSize(1180, 720)
_SCREEN_SHARE = 0.9


class ImportDialog(QDialog):
    """Is accepted only when the draft's reading is settled and matches the choices on screen.

    `may_discard` is asked before a new voyage takes the place of the open one.
    """

    def __init__(
        self, draft: ImportDraft, name: str, may_discard: Callable[[], bool], parent: QWidget | None = None
    ) -> None:
        super().__init__(parent)
        self.draft, self._may_discard = draft, may_discard
        draft.setParent(self)
        self._accept_when_read = False
        self.side, self.preview, self.remarks = SidePanel(draft), Preview(draft), RemarkList()
        self.recap, self.status = Recap(), label(wrap=True)
        self.message = label(f"Reading {name}…", "muted", wrap=True)
        self.progress = QProgressBar(minimum=0, maximum=0, textVisible=False)
        self.skip_button = QPushButton(autoDefault=False)
        self.cancel_button = QPushButton("Cancel", autoDefault=False)
        self.import_button = QPushButton("Import", default=True)
        self._pages = QStackedWidget()
        self._arrange(name)
        self.skip_button.clicked.connect(self._skip_faulty)
        self.cancel_button.clicked.connect(self.reject)
        self.import_button.clicked.connect(self.accept)
        self.finished.connect(draft.stop)
        draft.started.connect(self.progress.show)
        draft.changed.connect(self._refresh)
        draft.read()

    def _arrange(self, name: str) -> None:
        self.setWindowTitle("Import a load list")
        self.resize(_SIZE.boundedTo(self.screen().availableSize() * _SCREEN_SHARE))
        self.message.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._pages.addWidget(self.message)
        self._pages.addWidget(self._body())
        title = self.fontMetrics().elidedText(f"Import {name}", Qt.TextElideMode.ElideMiddle, 600)
        column = QVBoxLayout(self)
        column.setContentsMargins(18, 14, 18, 14)
        column.setSpacing(12)
        column.addWidget(label(title, "title"))
        column.addWidget(self._pages, 1)
        column.addLayout(self._footer())

    def _body(self) -> QWidget:
        split = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False, handleWidth=8)
        split.addWidget(self.preview)
        below = QSplitter(childrenCollapsible=False, handleWidth=8)
        below.addWidget(self.remarks)
        below.addWidget(self.recap)
        below.setSizes([500, 400])
        split.addWidget(below)
        split.setSizes([640, 320])
        body = QWidget()
        row = QHBoxLayout(body)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(self.side)
        row.addWidget(split, 1)
        return body

    def _footer(self) -> QHBoxLayout:
        self.progress.setFixedWidth(120)
        self.skip_button.hide()
        self.import_button.setEnabled(False)
        self.import_button.setProperty("role", "primary")
        row = QHBoxLayout()
        row.setSpacing(8)
        row.addWidget(self.status, 1)
        for widget in (self.progress, self.skip_button, self.cancel_button, self.import_button):
            row.addWidget(widget)
        return row

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Enter ends the typing of a filter or a correction; it must not import as well."""
        typing = isinstance(self.focusWidget(), QLineEdit)
        if not (typing and event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)):
            super().keyPressEvent(event)

    def accept(self) -> None:
        self._accept_when_read = self.draft.busy
        if self.draft.ready and (self.draft.choices.mode is not Mode.NEW or self._may_discard()):
            super().accept()

    def _refresh(self) -> None:
        self.progress.hide()
        if (reading := self.draft.reading) is None:
            self.reject()
            return
        if self._pages.currentWidget() is self.message:
            self._pages.setCurrentIndex(1)
            self.preview.table.setFocus()
        self.side.refresh()
        self.preview.refresh()
        self.remarks.show_remarks(reading.remarks)
        self._show_outcome(reading)
        if self._accept_when_read:
            self.accept()

    def _show_outcome(self, reading: Reading) -> None:
        faulty = len(reading.faulty)
        self.recap.show_recap(reading.recap)
        self.status.setText(self.draft.error or _hindrance(reading) or "Double-click a cell to correct it.")
        set_role(self.status, "muted" if self.draft.ready else "danger")
        self.import_button.setText(self.draft.action if self.draft.ready else "Import")
        self.import_button.setEnabled(self.draft.ready)
        self.skip_button.setText(f"Leave out {count_of(faulty, 'faulty row')}")
        self.skip_button.setVisible(faulty > 0 and not reading.questions)

    def _skip_faulty(self) -> None:
        if reading := self.draft.reading:
            self.preview.model.tick([entry.place for entry in reading.faulty], False)


def _hindrance(reading: Reading) -> str:
    if reading.questions:
        return reading.questions[0].text
    if faulty := reading.faulty:
        return f"{count_of(len(faulty), 'faulty row')}. Double-click a marked cell to correct it."
    return ""
