"""The export and print commands."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QWidget

from stowage_app.model.errors import Cancelled, StowageError
from stowage_app.reports.formats import Options, export
from stowage_app.reports.handout import Progress
from stowage_app.ui.dialogs import show_error
from stowage_app.ui.document import Document
from stowage_app.ui.exporting.destination import ask_for_path
from stowage_app.ui.exporting.progress_dialog import ExportProgress
from stowage_app.ui.exporting.scope_dialog import Scope, ask_for_options
from stowage_app.ui.file_places import file_stem, starting_folder
from stowage_app.ui.parts import Command


@dataclass(frozen=True)
class _Export:
    key: str
    text: str
    icon: str
    tip: str
    suffixes: tuple[str, ...]
    scope: Scope | None = None


_EXPORTS = (
    _Export(
        "export_pdf",
        "&PDF report…",
        "file-pdf-box",
        "Fees by port, and each call's bay plans and move list",
        (".pdf",),
        Scope("PDF report", "The &whole voyage", "&Only the call at", offers_dark=False),
    ),
    _Export(
        "export_xlsx",
        "&Excel workbook…",
        "file-excel-outline",
        "Summary, containers, positions and moves",
        (".xlsx",),
    ),
    _Export("export_csv", "Move list as &CSV…", "file-delimited-outline", "The crane's moves", (".csv",)),
    _Export(
        "export_picture",
        "P&icture…",
        "image-outline",
        "One departure or all of them, as PNG or SVG",
        (".png", ".svg"),
        Scope("Picture", "&All departures side by side", "&Only the departure from", departures_only=True),
    ),
    _Export(
        "export_gif",
        "Animated &GIF…",
        "file-gif-box",
        "The plan playing, for a slide or a message",
        (".gif",),
        Scope("Animated GIF", "The &whole voyage", "&Only the moves at"),
    ),
    _Export(
        "export_html",
        "&Web page player…",
        "web",
        "One file that plays the plan in any browser, with no network",
        (".html",),
    ),
)
_PRINT_SCOPE = Scope("Print", "The &whole voyage", "&Only the call at", offers_dark=False, action="Print…")


class Exporter(QObject):
    state_changed = Signal()

    def __init__(self, document: Document, parent: QWidget, current_call: Callable[[], int]) -> None:
        super().__init__(parent)
        self._document = document
        self._window = parent
        self._current_call = current_call
        self._folder: Path | None = None
        self.task: ExportProgress | None = None

    def commands(self) -> list[Command]:
        exports = [
            Command(row.key, row.text, partial(self._export, row), row.icon, tip=row.tip, enabled=self._ready)
            for row in _EXPORTS
        ]
        shortcut, tip = QKeySequence.StandardKey.Print, "Print the bay plans and move lists"
        return [
            *exports,
            Command("print", "&Print…", self._print, "printer-outline", shortcut, tip, self._ready),
        ]

    def _ready(self) -> bool:
        return self._document.plan is not None and self.task is None

    def _export(self, row: _Export) -> None:
        file, saved_as = self._document.file, self._document.path
        options = self._ask(row.scope) if row.scope else Options()
        if options is None:
            return
        stem = saved_as.stem if saved_as else file.voyage.name
        if options.call is not None:
            stem += f" call {options.call} {file.voyage.port(options.call).code}"
        folder = starting_folder(self._folder, saved_as.parent if saved_as else None)
        if path := ask_for_path(self._window, folder, file_stem(stem), row.suffixes):
            self._folder = path.parent
            self._start(f"Writing {path.name}…", partial(export, file, path, options), f"Exported {path}")

    def _print(self) -> None:
        # Print support loads the system's printing libraries, which start-up can do without.
        from stowage_app.ui.exporting.printing import ask_for_print_job

        file = self._document.file
        if (options := self._ask(_PRINT_SCOPE)) and (job := ask_for_print_job(self._window, file, options)):
            self._start("Printing…", job, "Sent to the printer")

    def _ask(self, scope: Scope) -> Options | None:
        return ask_for_options(self._window, scope, self._document.voyage, self._current_call())

    def _start(self, text: str, work: Callable[[Progress], None], done: str) -> None:
        task = ExportProgress(text, work, self._window)
        task.worker.finished.connect(lambda: self._finish(done))
        task.worker.failed.connect(self._fail)
        self._set_task(task)

    def _finish(self, notice: str) -> None:
        self._set_task(None)
        self._document.notice.emit(notice)

    def _fail(self, error: BaseException) -> None:
        self._finish("Export cancelled" if isinstance(error, Cancelled) else "Export failed")
        if isinstance(error, StowageError):
            show_error(self._window, str(error))

    def _set_task(self, task: ExportProgress | None) -> None:
        self.task = task
        self.state_changed.emit()
