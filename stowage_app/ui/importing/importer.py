"""File > Import, dropped lists and pasted lists."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, QSettings, Qt, Signal
from PySide6.QtWidgets import QFileDialog, QWidget

from stowage_app.files.lists import LIST_SUFFIXES
from stowage_app.files.lists.choices import Choices, Level, Mode
from stowage_app.files.lists.reading import Reading, read_list
from stowage_app.files.lists.source import open_list, pasted_list
from stowage_app.model.errors import StowageError
from stowage_app.model.plan import VoyageFile
from stowage_app.model.units import count_of
from stowage_app.ui.dialogs import show_error
from stowage_app.ui.document import Document
from stowage_app.ui.file_places import starting_folder
from stowage_app.ui.importing.dialog import ImportDialog
from stowage_app.ui.importing.draft import ImportDraft, Opener
from stowage_app.ui.importing.remembered import recall, remember
from stowage_app.ui.parts import Command

_FOLDER_KEY = "import/folder"
_PASTE = Choices(Mode.ADD, rename_clashes=True)
# About 1,000 rows, which are read too quickly to notice. More go to the dialog and its worker.
_INSTANT_PASTE_CHARACTERS = 50_000


class ListImporter(QObject):
    """Opens the import dialog, and makes one undo step of what it settles."""

    state_changed = Signal()

    def __init__(
        self, document: Document, may_discard: Callable[[], bool], parent: QWidget | None = None
    ) -> None:
        super().__init__(parent)
        self._document, self._may_discard, self._window = document, may_discard, parent
        self.dialog: ImportDialog | None = None
        document.opened.connect(self._close_dialog)

    def commands(self) -> list[Command]:
        tip = "Read containers from a CSV, Excel or ODS load list, or a COPRAR"
        return [Command("import_list", "&Import list…", self._choose_file, "table-arrow-left", "Ctrl+I", tip)]

    def import_file(self, path: Path) -> None:
        mode = Mode.UPDATE if self._document.voyage.containers else Mode.REPLACE
        self._open_dialog(partial(open_list, path), path.name, Choices(mode))

    def import_text(self, text: str) -> None:
        """Rows that leave nothing to settle are added at once."""
        if len(text) <= _INSTANT_PASTE_CHARACTERS:
            with suppress(StowageError):
                reading = read_list(pasted_list(text), self._document.voyage, _PASTE)
                if self._is_plain(reading):
                    self._apply(reading, Mode.ADD, f"Paste {count_of(reading.box_count, 'box')}")
                    return
        self._open_dialog(lambda _: pasted_list(text), "the pasted rows", _PASTE)

    def _is_plain(self, reading: Reading) -> bool:
        doubted = any(remark.setting for remark in reading.remarks if remark.level is Level.WARNING)
        dropped = any(entry.left_out for entry in reading.entries)
        remembered = recall(reading.layout, _PASTE, self._document.voyage) != _PASTE
        return reading.settled and not (doubted or dropped or remembered)

    def _choose_file(self) -> None:
        patterns = " ".join(f"*{suffix}" for suffix in LIST_SUFFIXES)
        last = str(QSettings().value(_FOLDER_KEY, ""))
        folder = str(starting_folder(Path(last) if last else None))
        kinds = f"Load lists ({patterns});;All files (*)"
        if name := QFileDialog.getOpenFileName(self._window, "Import a load list", folder, kinds)[0]:
            QSettings().setValue(_FOLDER_KEY, str(Path(name).parent))
            self.import_file(Path(name))

    def _open_dialog(self, opener: Opener, name: str, choices: Choices) -> None:
        self._close_dialog()
        draft = ImportDraft(opener, self._document.voyage, choices)
        self.dialog = ImportDialog(draft, name, self._may_discard, self._window)
        self.dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.dialog.finished.connect(self._finish)
        self.dialog.open()

    def _close_dialog(self) -> None:
        if self.dialog:
            self.dialog.reject()

    def _finish(self, accepted: int) -> None:
        dialog, self.dialog = self.dialog, None
        if accepted and dialog and (reading := dialog.draft.reading):
            remember(reading.layout, dialog.draft.choices)
            self._apply(reading, dialog.draft.choices.mode, dialog.draft.action)
            if self._window:
                # If a question closed together with the dialog, no window has the keyboard.
                self._window.activateWindow()
        elif dialog and dialog.draft.error and not dialog.draft.reading:
            show_error(self._window, dialog.draft.error)

    def _apply(self, reading: Reading, mode: Mode, action: str) -> None:
        document, update = self._document, reading.update
        if mode is Mode.NEW:
            document.start_over(f"{action} with a new route", reading.applied_to(VoyageFile(reading.voyage)))
        else:
            document.edit(action, reading.applied_to(document.file))
        if mode in (Mode.ADD, Mode.UPDATE):
            document.selection.select(box.id for box in (*update.added, *(new for _, new in update.changed)))
        done = f"{'Added' if mode is Mode.ADD else 'Imported'} {count_of(reading.box_count, 'box')}."
        if mode is Mode.UPDATE:
            counts = map(len, (update.added, update.changed, update.cancelled))
            done = "{:,} added, {:,} changed, {:,} cancelled.".format(*counts)
        warnings = [remark.text for remark in reading.remarks if remark.level is Level.WARNING]
        document.notice.emit(" ".join([done, *warnings[:1]]))
