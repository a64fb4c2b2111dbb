"""The main window. It builds the parts and joins them; the work is done elsewhere."""

from functools import partial

from PySide6.QtCore import QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDragMoveEvent, QDropEvent
from PySide6.QtWidgets import QMainWindow, QSizePolicy, QStackedWidget

from stowage_app.model.plan import VoyageFile
from stowage_app.ui.bay.view import BayView
from stowage_app.ui.changes.replan_dialog import ask_replan
from stowage_app.ui.document import Document
from stowage_app.ui.editor.editor import VoyageEditor
from stowage_app.ui.exchange.exchange import TerminalFiles
from stowage_app.ui.exporting.exporter import Exporter
from stowage_app.ui.file_places import accept_as_copy, dropped_file
from stowage_app.ui.importing.importer import ListImporter
from stowage_app.ui.parts import Command
from stowage_app.ui.shell.actions import Actions
from stowage_app.ui.shell.appearance import Appearance
from stowage_app.ui.shell.docks import Docks
from stowage_app.ui.shell.examples import ALL_EXAMPLES, examples_menu
from stowage_app.ui.shell.file_commands import NEW_VOYAGE, FileCommands
from stowage_app.ui.shell.help import Help
from stowage_app.ui.shell.history import history_commands, label_history
from stowage_app.ui.shell.menus import build_menus
from stowage_app.ui.shell.recent_files import RecentMenu
from stowage_app.ui.shell.recovery import Autosave
from stowage_app.ui.shell.start_screen import StartScreen
from stowage_app.ui.shell.status import StatusBar
from stowage_app.ui.solve.solving import Solving

# The other commands act on a voyage, which the start screen hides.
_ON_THE_START_SCREEN = {"start", "new", "open", "generate", "import_list", "open_baplie", "quit"}


class MainWindow(QMainWindow):
    def __init__(self, appearance: Appearance) -> None:
        super().__init__()
        self.setAcceptDrops(True)
        self.document = document = Document(VoyageFile(NEW_VOYAGE), self)
        self.bay = BayView(document)
        self.editor = VoyageEditor(document, self)
        self.solving = Solving(document, self)
        self.importer = ListImporter(document, lambda: self.files.may_discard(), self)
        self.exporter = Exporter(document, self, lambda: self.bay.current_call)
        self.terminal = TerminalFiles(document, lambda: self.files.may_discard(), self)
        self.files: FileCommands = FileCommands(
            document, self, self.importer.import_file, self.terminal.take_file
        )
        self.autosave = Autosave(document, self)
        self.docks = Docks(self, [*self.editor.panels(), *self.solving.panels(), *self.bay.panels()])
        self.start_screen = StartScreen()
        self._pages = QStackedWidget()
        self._status = StatusBar(document)
        self._play_when_solved = True

        parts = (self.bay, self.editor, self.solving, self.importer, self.terminal, self.exporter)
        always = [*appearance.commands(), *Help(self).commands()]
        self._on_start_screen = _ON_THE_START_SCREEN | {command.key for command in always}
        offered = [command for part in (*parts, self.files, self.docks, self) for command in part.commands()]
        self.table = Actions(self, [*offered, *always], self._is_in_reach)
        for part in (*parts, self.docks):
            part.state_changed.connect(self._refresh)
        self._furnish()
        self._join_parts()
        self._refresh()

    def commands(self) -> list[Command]:
        return [
            *history_commands(self.document),
            Command(
                "start",
                "S&tart screen",
                lambda: self.show_start(not self.at_start),
                "home-outline",
                "Alt+Home",
                "Examples and recent files",
                checked=lambda: self.at_start,
            ),
            Command(
                "replan",
                "Replan from &here…",
                lambda: self._replan(self.bay.current_call),
                "source-branch",
                tip="Start a new voyage with the cargo as it arrives at this call",
                enabled=lambda: self.document.plan is not None,
            ),
            Command("quit", "&Quit", self.close, shortcut="Ctrl+Q"),
        ]

    @property
    def at_start(self) -> bool:
        return self._pages.currentWidget() is self.start_screen

    def show_start(self, shown: bool) -> None:
        if shown == self.at_start:
            return
        if shown:
            self.bay.stage.playback.pause()
            self.start_screen.offer_way_back("" if self.document.voyage is NEW_VOYAGE else self.document.name)
        page = self.start_screen if shown else self.bay
        self._pages.setCurrentWidget(page)
        self.docks.make_way_for_start(shown)
        self._status.show_voyage(not shown)
        page.setFocus()
        self._refresh()

    def play_example(self, name: str) -> None:
        if self.files.open_path(ALL_EXAMPLES[name].path):
            self.bay.play_from_start()

    def open_example(self, name: str) -> bool:
        """Without its plan, for trying a method on. `name` is a key of `ALL_EXAMPLES`."""
        return self.files.open_path(ALL_EXAMPLES[name].path, with_plan=False)

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self.files.may_discard():
            event.ignore()
            return
        self.docks.remember()
        self.solving.shut_down()
        self.autosave.close()
        event.accept()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        self.dragMoveEvent(event)

    def dragMoveEvent(self, event: QDragMoveEvent) -> None:
        if dropped_file(event.mimeData()):
            accept_as_copy(event)

    def dropEvent(self, event: QDropEvent) -> None:
        if (path := dropped_file(event.mimeData())) and accept_as_copy(event):
            # Later, because the file manager is frozen until the drop returns, and opening may ask questions.
            QTimer.singleShot(0, self, partial(self.files.open_path, path))

    def _furnish(self) -> None:
        self.autosave.trouble.connect(self._status.show_autosave_trouble)
        self.setStatusBar(self._status)
        self._pages.addWidget(self.bay)
        self._pages.addWidget(self.start_screen)
        # Or, hidden or not, it would squeeze the panels.
        self.start_screen.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.setCentralWidget(self._pages)
        own_menus = {
            "recent": RecentMenu(self, self.files.open_path),
            "examples": examples_menu(self, self.play_example),
            "panels": self.docks.menu,
        }
        self._menus = build_menus(self, self.table, own_menus)
        self.docks.restore()
        self.bay.setFocus()

    def _join_parts(self) -> None:
        document = self.document
        for signal in (
            document.undo_stack.indexChanged,
            document.saved_state_changed,
            document.selection.changed,
        ):
            signal.connect(self._refresh)
        document.opened.connect(self._on_opened)
        document.changed.connect(self._on_changed)
        self.start_screen.example_chosen.connect(self.play_example)
        self.start_screen.file_chosen.connect(self.files.open_path)
        self.start_screen.command_chosen.connect(lambda key: self.table[key].trigger())
        self.bay.solve_requested.connect(self.table["solve"].trigger)
        self.bay.replan_requested.connect(self._replan)
        self.editor.paste_requested.connect(self.importer.import_text)
        self.editor.reveal_requested.connect(self.docks.reveal)
        self.editor.use_ship_requested.connect(self.table["use_ship"].trigger)
        self.editor.bay.bay_chosen.connect(self.bay.stage.show_bay)
        self.bay.stage.refocused.connect(lambda: self.editor.bay.show_bay(self.bay.stage.bay))
        self.solving.changes_panel.print_requested.connect(self.exporter.print_changes)
        self.table["solve"].triggered.connect(lambda: self.docks.reveal("solver"))
        self.solving.reveal_requested.connect(self.docks.reveal)
        self.solving.activity_changed.connect(self.bay.banner.show_activity)
        self.solving.example_requested.connect(self.open_example)
        self.solving.solved.connect(self._on_solved)

    def _is_in_reach(self, key: str) -> bool:
        return not self.at_start or key in self._on_start_screen

    def _refresh(self) -> None:
        self.table.refresh()
        for key in ("export", "ship", "locks", "colour"):
            self._menus[key].menuAction().setEnabled(not self.at_start)
        label_history(self.document.undo_stack, self.table)
        self.setWindowTitle(f"{self.document.name.replace('[*]', '[*][*]')}[*] — Stowage")
        self.setWindowModified(self.document.modified)

    def _on_opened(self) -> None:
        self._play_when_solved = self.document.plan is None

    def _on_changed(self) -> None:
        self.show_start(False)
        self._play_when_solved |= self.document.shown_plan is None

    def _on_solved(self) -> None:
        """A voyage's first plan plays by itself. After that the planner is at work, and stays put."""
        if self._play_when_solved:
            self._play_when_solved = False
            self.bay.play_from_start()

    def _replan(self, call: int) -> None:
        if self.document.plan and (rest := ask_replan(self, self.document.file, call)):
            self.files.start_untitled(rest)
