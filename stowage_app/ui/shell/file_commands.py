"""New, open and save, and the questions that keep them from losing work."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QFileDialog, QWidget

from stowage_app.files.lists import LIST_SUFFIXES
from stowage_app.files.voyage_file import is_voyage_file, write_voyage_file
from stowage_app.model.errors import StowageError
from stowage_app.model.plan import VoyageFile
from stowage_app.model.voyage import Bay, Port, Rules, Stack, Voyage
from stowage_app.ui.dialogs import choose, confirm, show_error, show_warning
from stowage_app.ui.document import Document, modified_at
from stowage_app.ui.file_places import file_stem
from stowage_app.ui.parts import Command
from stowage_app.ui.right_of_way import wait_for
from stowage_app.ui.shell.actions import finish_typing
from stowage_app.ui.shell.examples import is_example
from stowage_app.ui.shell.opening import read_for_window, reason_to_keep
from stowage_app.ui.shell.recent_files import note_recent, recent_folder

_TERMINAL_SUFFIXES = (".edi", ".bpl", ".baplie", ".staf", ".gz")
NEW_VOYAGE = Voyage(
    ports=tuple(Port(f"PORT{call}", 100) for call in (1, 2, 3)),
    bay=Bay((Stack(5),) * 8),
    rules=Rules(weight_tolerance_kg=2000),
)


class FileCommands:
    """Each method reports its own failure, and returns whether it went through.

    `take_terminal_file` says whether a file was a BAPLIE, a ship profile or a hull, and so is dealt with.
    """

    def __init__(
        self,
        document: Document,
        window: QWidget,
        import_list: Callable[[Path], object],
        take_terminal_file: Callable[[Path], bool],
    ) -> None:
        self._document = document
        self._window = window
        self._import_list = import_list
        self._take_terminal_file = take_terminal_file

    def commands(self) -> list[Command]:
        key = QKeySequence.StandardKey
        return [
            Command("new", "&New voyage", self.new, "file-outline", key.New, "Start an empty voyage"),
            Command(
                "open",
                "&Open…",
                self.open,
                "folder-open-outline",
                key.Open,
                "Open a voyage, a BAPLIE or a list",
            ),
            Command("generate", "&Generate…", self.generate, "dice-5-outline", tip="Make a random voyage"),
            Command(
                "save", "&Save", self.save, "content-save-outline", key.Save, "Save the voyage and its plan"
            ),
            Command("save_as", "Save &as…", self.save_as, "content-save-edit-outline", "Ctrl+Shift+S"),
        ]

    def new(self) -> bool:
        if not self.may_discard():
            return False
        self._document.open(VoyageFile(NEW_VOYAGE))
        return True

    def generate(self) -> bool:
        from stowage_app.ui.generating.dialog import ask_for_generated_voyage

        voyage = ask_for_generated_voyage(self._window)
        return voyage is not None and self.start_untitled(VoyageFile(voyage))

    def start_untitled(self, file: VoyageFile) -> bool:
        if not self.may_discard():
            return False
        self._document.open(file, unsaved=True)
        return True

    def open(self) -> bool:
        known = " ".join(f"*{suffix}" for suffix in sorted({".json", *LIST_SUFFIXES, *_TERMINAL_SUFFIXES}))
        kinds = f"Voyages, BAPLIEs, profiles and lists ({known});;Voyages (*.json);;All files (*)"
        dialog = QFileDialog(self._window, "Open", str(recent_folder()), kinds)
        dialog.setFileMode(QFileDialog.FileMode.ExistingFile)
        path = _chosen_in(dialog)
        return path is not None and self.open_path(path)

    def open_path(self, path: Path, *, with_plan: bool = True) -> bool:
        """A voyage or a matrix file takes the place of the open voyage; others go to their importers."""
        path = path.absolute()
        try:
            if modified_at(path) and not is_example(path):
                if self._take_terminal_file(path):
                    return True
                if not is_voyage_file(path):
                    self._import_list(path)
                    return True
            return self._open_voyage(path, with_plan)
        except StowageError as error:
            show_error(self._window, str(error))
            return False

    def save(self) -> bool:
        path = self._document.path
        if path is None:
            return self.save_as()
        question = f"{path.name} was changed by another window or program. Replace it with this voyage?"
        if self._document.changed_on_disk and not confirm(self._window, question, "Replace"):
            return False
        return self._write(path)

    def save_as(self) -> bool:
        suggested = self._document.path or recent_folder() / f"{file_stem(self._document.name)}.json"
        dialog = QFileDialog(self._window, "Save as", str(suggested), "Voyages (*.json)")
        dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
        dialog.setDefaultSuffix("json")
        path = _chosen_in(dialog)
        return path is not None and self._write(path)

    def may_discard(self) -> bool:
        """Asks about unsaved work, if there is any."""
        finish_typing()
        if not self._document.modified:
            return True
        question = f"Save the changes to “{self._document.name}”?"
        answer = choose(self._window, question, ["Save", "Don't save"])
        return self.save() if answer == "Save" else answer is not None

    def _open_voyage(self, path: Path, with_plan: bool) -> bool:
        finish_typing()
        # Read first, so that a bad file asks no question; and again if the answer has just saved over it.
        (file, warning), unsaved = self._read(path), self._document.modified
        if not self.may_discard():
            return False
        if unsaved and path == self._document.path:
            file, warning = self._read(path)
        self._document.open(
            file if with_plan else VoyageFile(file.voyage), None if reason_to_keep(path) else path
        )
        if not is_example(path):
            note_recent(path)
        if warning:
            show_warning(self._window, warning)
        return True

    def _read(self, path: Path) -> tuple[VoyageFile, str]:
        return wait_for(lambda: read_for_window(path))

    def _write(self, path: Path) -> bool:
        file = self._document.file
        try:
            if reason := reason_to_keep(path):
                raise StowageError(f"Cannot write {path}: {reason}.")
            wait_for(lambda: write_voyage_file(path, file))
        except StowageError as error:
            advice = "Nothing is lost: your changes are still open. Use File > Save as to put them elsewhere."
            show_error(self._window, f"{error}\n\n{advice}")
            return False
        if self._document.file is not file:
            # A run has ended meanwhile, and its plan must not pass for saved.
            return self._write(path)
        self._document.mark_saved(path)
        note_recent(path)
        self._document.notice.emit(f"Saved {path}")
        return True


def _chosen_in(dialog: QFileDialog) -> Path | None:
    chosen = dialog.selectedFiles() if dialog.exec() else []
    dialog.deleteLater()
    return Path(chosen[0]) if chosen else None
