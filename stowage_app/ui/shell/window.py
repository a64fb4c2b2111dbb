"""The main window. It builds the parts and joins them; the work is done elsewhere."""

from functools import partial

from PySide6.QtCore import QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDragMoveEvent, QDropEvent
from PySide6.QtWidgets import QMainWindow

from stowage_app.model.plan import VoyageFile
from stowage_app.model.replan import replan_from, rest_of_plan
from stowage_app.model.revision import with_plan
from stowage_app.ui.bay.view import BayView
from stowage_app.ui.document import Document
from stowage_app.ui.editor.editor import VoyageEditor
from stowage_app.ui.exporting.exporter import Exporter
from stowage_app.ui.file_places import accept_as_copy, dropped_file
from stowage_app.ui.importing.importer import ListImporter
from stowage_app.ui.parts import Command
from stowage_app.ui.shell.actions import Actions
from stowage_app.ui.shell.appearance import Appearance
from stowage_app.ui.shell.docks import Docks
from stowage_app.ui.shell.examples import ExamplesMenu
from stowage_app.ui.shell.file_commands import NEW_VOYAGE, FileCommands
from stowage_app.ui.shell.help import Help
from stowage_app.ui.shell.history import history_commands, label_history
from stowage_app.ui.shell.menus import build_menus
from stowage_app.ui.shell.recent_files import RecentMenu
from stowage_app.ui.shell.recovery import Autosave
from stowage_app.ui.shell.status import StatusBar
from stowage_app.ui.solve.desk import SolveDesk


class MainWindow(QMainWindow):
    def __init__(self, appearance: Appearance) -> None:
        super().__init__()
        self.setAcceptDrops(True)
        self.document = document = Document(VoyageFile(NEW_VOYAGE), self)
        self.bay = BayView(document)
        self.editor = VoyageEditor(document, self)
        self.desk = SolveDesk(document, self)
        self.importer = ListImporter(document, lambda: self.files.may_discard(), self)
        self.exporter = Exporter(document, self, lambda: self.bay.current_call)
        self.files: FileCommands = FileCommands(document, self, self.importer.import_file)
        self.autosave = Autosave(document, self)
        self.docks = Docks(self, [*self.editor.panels(), *self.desk.panels(), *self.bay.panels()])
        self._play_when_solved = True

        parts = (self.bay, self.editor, self.desk, self.importer, self.exporter)
        offering = (*parts, self.files, self.docks, appearance, Help(self), self)
        self.table = Actions(self, [command for part in offering for command in part.commands()])
        for part in parts:
            part.state_changed.connect(self._refresh)
        self._furnish()
        self._join_parts()
        self._refresh()

    def commands(self) -> list[Command]:
        return [
            *history_commands(self.document.undo_stack),
            Command(
                "replan",
                "Replan from &here",
                lambda: self._replan(self.bay.current_call),
                "source-branch",
                tip="Start a new voyage with the bay as it arrives at this call",
                enabled=lambda: self.document.plan is not None,
            ),
            Command("quit", "&Quit", self.close, shortcut="Ctrl+Q"),
        ]

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self.files.may_discard():
            event.ignore()
            return
        self.docks.remember()
        self.desk.shut_down()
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
        status = StatusBar(self.document)
        self.autosave.trouble.connect(status.show_autosave_trouble)
        self.setStatusBar(status)
        self.setCentralWidget(self.bay)
        own_menus = {
            "recent": RecentMenu(self, self.files.open_path),
            "examples": ExamplesMenu(self, self.files.open_path),
            "panels": self.docks.menu,
        }
        build_menus(self, self.table, own_menus)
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
        self.bay.solve_requested.connect(self.table["solve"].trigger)
        self.bay.replan_requested.connect(self._replan)
        self.editor.paste_requested.connect(self.importer.import_text)
        self.editor.reveal_requested.connect(self.docks.reveal)
        self.table["solve"].triggered.connect(lambda: self.docks.reveal("solver"))
        self.desk.reveal_requested.connect(self.docks.reveal)
        self.desk.activity_changed.connect(self.bay.banner.show_activity)
        self.desk.solved.connect(self._on_solved)

    def _refresh(self) -> None:
        self.table.refresh()
        label_history(self.document.undo_stack, self.table)
        self.setWindowTitle(f"{self.document.name.replace('[*]', '[*][*]')}[*] — Stowage")
        self.setWindowModified(self.document.modified)

    def _on_opened(self) -> None:
        self._play_when_solved = self.document.plan is None

    def _on_changed(self) -> None:
        self._play_when_solved |= self.document.shown_plan is None

    def _on_solved(self) -> None:
        """A voyage's first plan plays by itself. After that the planner is at work, and stays put."""
        if self._play_when_solved:
            self._play_when_solved = False
            self.bay.play_from_start()

    def _replan(self, call: int) -> None:
        if plan := self.document.plan:
            rest = replan_from(self.document.voyage, plan, call)
            self.files.start_untitled(with_plan(VoyageFile(rest), rest_of_plan(rest, plan)))
