"""What the first launch shows: the examples, ways to open one's own work, and recent files."""

from pathlib import Path

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QFrame, QGridLayout, QHBoxLayout, QPushButton, QVBoxLayout, QWidget

from stowage_app.ui.look.icons import app_icon, icon
from stowage_app.ui.look.widgets import label, menu_text, set_role
from stowage_app.ui.shell.example_card import ExampleCard
from stowage_app.ui.shell.examples import ALL_EXAMPLES, SHIP
from stowage_app.ui.shell.recent_files import recent_files

_WIDEST = 1240
_TALLEST_CARD = 380
_RECENT_ROWS, _RECENT_COLUMNS = 3, 2
_RECENT_NAME_WIDTH = 220


class StartScreen(QWidget):
    example_chosen = Signal(str)
    file_chosen = Signal(Path)
    command_chosen = Signal(str)
    """The key of one of the window's commands."""

    def __init__(self) -> None:
        super().__init__(focusPolicy=Qt.FocusPolicy.ClickFocus)
        self._back = self._button("", "arrow-left", "start")
        self._no_recent = label("Voyages that you open or save are listed here.", "muted", wrap=True)
        self._recent = [self._recent_button() for _ in range(_RECENT_ROWS * _RECENT_COLUMNS)]
        page = QWidget()
        page.setMaximumWidth(_WIDEST)
        grid = QGridLayout(page)
        grid.setContentsMargins(24, 16, 24, 20)
        grid.setSpacing(16)
        grid.addLayout(self._heading(), 1, 0, 1, 4)
        self._add_cards(grid, 2)
        grid.addWidget(self._own_work(), 3, 0, 1, 2)
        grid.addWidget(self._recent_files(), 3, 2, 1, 2)
        for row, stretch in ((0, 2), (2, 100), (4, 3)):
            grid.setRowStretch(row, stretch)
        centred = QHBoxLayout(self)
        centred.setContentsMargins(0, 0, 0, 0)
        centred.addWidget(page)

    def offer_way_back(self, voyage_name: str) -> None:
        """Nothing is offered for an empty name."""
        name = self.fontMetrics().elidedText(voyage_name, Qt.TextElideMode.ElideMiddle, _RECENT_NAME_WIDTH)
        self._back.setText(f" Back to {menu_text(name)}")
        self._back.setVisible(bool(voyage_name))

    def showEvent(self, event: QShowEvent) -> None:
        paths = recent_files()
        self._no_recent.setVisible(not paths)
        for index, button in enumerate(self._recent):
            button.setVisible(index < len(paths))
            if index < len(paths):
                name = self.fontMetrics().elidedText(
                    paths[index].name, Qt.TextElideMode.ElideMiddle, _RECENT_NAME_WIDTH
                )
                button.setText(f" {menu_text(name)}")
                button.setStatusTip(str(paths[index]))

    def _heading(self) -> QHBoxLayout:
        logo, words, row = label(), QVBoxLayout(), QHBoxLayout()
        logo.setPixmap(app_icon().pixmap(56))
        words.setSpacing(0)
        words.addWidget(label("Stowage", "figure"))
        words.addWidget(label("Plan a voyage for the lowest fees, and watch it move by move.", "muted"))
        row.setSpacing(14)
        row.addWidget(logo)
        row.addLayout(words, 1)
        row.addWidget(self._back)
        return row

    def _add_cards(self, grid: QGridLayout, row: int) -> None:
        column = 0
        for example in ALL_EXAMPLES.values():
            card, span = ExampleCard(example), 2 if example is SHIP else 1
            card.setMaximumHeight(_TALLEST_CARD)
            card.clicked.connect(lambda _=False, name=example.name: self.example_chosen.emit(name))
            grid.addWidget(card, row, column, 1, span)
            column += span
        for each in range(column):
            grid.setColumnStretch(each, 1)

    def _own_work(self) -> QFrame:
        frame, column = _section("Your own ship")
        hint = "Open a BAPLIE, a ship profile, a load list or a saved voyage, or drop it here."
        opener, buttons = self._button(" Open…", "folder-open-outline", "open"), QHBoxLayout()
        opener.setIcon(icon("folder-open-outline", "on_accent"))
        set_role(opener, "primary")
        buttons.setSpacing(8)
        buttons.addWidget(opener)
        buttons.addWidget(self._button(" New voyage", "file-outline", "new"))
        buttons.addWidget(self._button(" Planner's guide", "help-circle-outline", "guide"))
        buttons.addStretch()
        column.addWidget(label(hint, "muted", wrap=True))
        column.addStretch()
        column.addLayout(buttons)
        return frame

    def _recent_files(self) -> QFrame:
        frame, column = _section("Recent files")
        grid = QGridLayout()
        grid.setSpacing(0)
        for index, button in enumerate(self._recent):
            across, down = divmod(index, _RECENT_ROWS)
            grid.addWidget(button, down, across)
            grid.setColumnStretch(across, 1)
        column.addWidget(self._no_recent)
        column.addLayout(grid)
        column.addStretch()
        return frame

    def _button(self, text: str, symbol: str, command: str) -> QPushButton:
        button = QPushButton(icon(symbol), text, autoDefault=True)
        button.setObjectName(f"start_{command}")
        button.clicked.connect(lambda: self.command_chosen.emit(command))
        return button

    def _recent_button(self) -> QPushButton:
        button = QPushButton(icon("file-document-outline", "muted"), "", flat=True, autoDefault=True)
        set_role(button, "row")
        button.clicked.connect(lambda: self.file_chosen.emit(Path(button.statusTip())))
        return button


def _section(title: str) -> tuple[QFrame, QVBoxLayout]:
    frame = QFrame()
    set_role(frame, "card")
    column = QVBoxLayout(frame)
    column.setContentsMargins(16, 12, 16, 14)
    column.addWidget(label(title, "title"))
    return frame, column
