"""The window that shows the pages under docs/, offline."""

import re
from pathlib import Path

from PySide6.QtCore import QSize, Qt, QUrl
from PySide6.QtGui import QDesktopServices, QKeySequence, QShortcut
from PySide6.QtWidgets import (
    QHBoxLayout,
    QLineEdit,
    QListWidget,
    QListWidgetItem,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from stowage_app.assets import DOCS
from stowage_app.ui.look.icons import icon
from stowage_app.ui.shell.manual_page import ManualPage

_FIRST_PAGES = ("guide", "editing", "importing", "solving", "bay-view", "exporting")
_PATH = Qt.ItemDataRole.UserRole


class Manual(QWidget):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, Qt.WindowType.Window)
        self.setWindowTitle("Stowage help")
        self.resize(parent.screen().availableSize().boundedTo(QSize(1180, 900)) * 0.92)
        self._texts = {path: path.read_text(encoding="utf-8") for path in _pages()}
        self._trail: list[tuple[Path, int]] = []
        self.page = ManualPage()
        self.page.anchorClicked.connect(lambda url: self.follow(url.toString()))
        self.contents = QListWidget()
        self.contents.setWordWrap(True)
        self.contents.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.contents.setProperty("role", "contents")
        for path, text in self._texts.items():
            QListWidgetItem(_title(path, text), self.contents).setData(_PATH, path.name)
        self.contents.currentItemChanged.connect(self._on_picked)
        self.search = QLineEdit(placeholderText="Search the help", clearButtonEnabled=True)
        self.search.textChanged.connect(self._filter)
        self.search.returnPressed.connect(lambda: self.page.find_next(self.search.text()))
        self.back = QToolButton()
        self.back.setIcon(icon("arrow-left"))
        self.back.setToolTip("Back")
        self.back.setShortcut(QKeySequence.StandardKey.Back)
        self.back.clicked.connect(self._go_back)
        QShortcut(QKeySequence.StandardKey.Find, self, self.search.setFocus)
        QShortcut(QKeySequence.StandardKey.Cancel, self, self.close)
        self._lay_out()

    def follow(self, link: str) -> None:
        """A page, a heading, or both. Only a click on a web address leaves the program, for the browser."""
        url = QUrl(link)
        if url.scheme() in ("http", "https"):
            QDesktopServices.openUrl(url)
            return
        path = DOCS / url.path() if url.path() else self.page.path
        if path in self._texts:
            if self.page.path:
                self._trail.append((self.page.path, self.page.verticalScrollBar().value()))
            self._show(path)
            self.page.scroll_to_heading(url.fragment())

    def _lay_out(self) -> None:
        top, side, whole = QHBoxLayout(), QVBoxLayout(), QHBoxLayout(self)
        top.addWidget(self.back)
        top.addWidget(self.search)
        side.addLayout(top)
        side.addWidget(self.contents)
        whole.addLayout(side, 2)
        whole.addWidget(self.page, 7)

    def _show(self, path: Path) -> None:
        self.page.show_page(path)
        self.contents.setCurrentRow(list(self._texts).index(path))
        self.back.setEnabled(bool(self._trail))

    def _go_back(self) -> None:
        path, position = self._trail.pop()
        self._show(path)
        self.page.verticalScrollBar().setValue(position)

    def _on_picked(self, item: QListWidgetItem | None) -> None:
        if item and item.data(_PATH) != (self.page.path and self.page.path.name):
            self.follow(item.data(_PATH))
            self.page.find_next(self.search.text())

    def _filter(self, words: str) -> None:
        matching = [row for row, text in enumerate(self._texts.values()) if words.lower() in text.lower()]
        if matching and self.contents.currentRow() not in matching:
            self.contents.setCurrentRow(matching[0])
        for row in range(self.contents.count()):
            self.contents.setRowHidden(row, row not in matching)
        self.page.find_first(words)


def _pages() -> list[Path]:
    rank = {stem: place for place, stem in enumerate(_FIRST_PAGES)}
    return sorted(DOCS.glob("*.md"), key=lambda path: (rank.get(path.stem, len(rank)), path.stem))


def _title(path: Path, text: str) -> str:
    heading = re.search(r"^# (.+)", text, re.MULTILINE)
    return heading[1].replace("`", "") if heading else path.stem
