"""The export and print commands."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QWidget

from stowage_app.model.changes import Changes
from stowage_app.model.errors import Cancelled, StowageError
from stowage_app.model.history import issued_as
from stowage_app.model.notices import notices
from stowage_app.reports.checked_plan import CheckedPlan, title_of
from stowage_app.reports.formats import FORMATS, Message, Options, export
from stowage_app.reports.pdf.pages import LayOut
from stowage_app.ui.dialogs import show_error
from stowage_app.ui.document import Document
from stowage_app.ui.exporting.destination import ask_for_path
from stowage_app.ui.exporting.progress_dialog import Export, ExportProgress
from stowage_app.ui.exporting.scope_dialog import Scope, ScopeDialog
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
        "&PDF plan…",
        "file-pdf-box",
        "For each call: the general plan, the worked bays, the lists and the sign-off",
        (".pdf",),
        Scope("PDF plan", "The &whole voyage", "&Only the call at"),
    ),
    _Export(
        "export_baplie",
        "&BAPLIE…",
        "ferry",
        "Where every box stands on leaving a call, for the ship and the next terminal",
        (".edi",),
        Scope(
            "BAPLIE",
            "",
            "On leaving",
            departures_only=True,
            message=Message.BAPLIE,
            note="Where every box stands, as BAPLIE 2.2.",
        ),
    ),
    _Export(
        "export_movins",
        "&MOVINS…",
        "crane",
        "What a terminal is to discharge, restow and load",
        (".edi",),
        Scope(
            "MOVINS",
            "",
            "The work at",
            message=Message.MOVINS,
            note="Discharge, restows and load. Stowage's MOVINS has not been tried with a terminal's system, "
            "so have the terminal check the first one.",
        ),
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
_PRINT_SCOPE = Scope("Print", "The &whole voyage", "&Only the call at", action="Print…")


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
        shortcut, tip = QKeySequence.StandardKey.Print, "Print the plans and lists"
        return [
            *exports,
            Command("print", "&Print…", self._print_plan, "printer-outline", shortcut, tip, self._ready),
        ]

    def _ready(self) -> bool:
        return self._document.plan is not None and self.task is None

    def _export(self, row: _Export) -> None:
        file = self._document.file
        options = self._ask(row.scope, row.suffixes[0]) if row.scope else Options()
        if options is None:
            return
        tail = "" if options.call is None else f" call {options.call} {file.voyage.port(options.call).code}"
        if options.bay is not None:
            tail += f" bay {options.bay:02d}"
        if options.message:
            tail += f" {options.message.upper()}"
        self._write(tail, row.suffixes, lambda path: partial(export, file, path, options))

    def print_changes(self, changes: Changes, between: str, to_pdf: bool) -> None:
        """Asks for a printer, or else a PDF file. `between` names the two plans."""
        from stowage_app.reports.pdf.changes import changes_pages, write_changes_pdf

        voyage = self._document.voyage
        if self.task is not None:
            self._document.notice.emit("Wait for the export that is under way")
        elif to_pdf:
            self._write(
                " changes", (".pdf",), lambda path: partial(write_changes_pdf, voyage, changes, between, path)
            )
        else:
            self._print(lambda papers, _: changes_pages(voyage, changes, between, papers))

    def _write(self, tail: str, suffixes: tuple[str, ...], writer: Callable[[Path], Export]) -> None:
        """`tail` follows the voyage's name in the name that is proposed."""
        saved_as = self._document.path
        stem = (saved_as.stem if saved_as else self._document.voyage.name) + tail
        folder = starting_folder(self._folder, saved_as.parent if saved_as else None)
        if path := ask_for_path(self._window, folder, file_stem(stem), suffixes):
            self._folder = path.parent
            self._start(f"Writing {path.name}…", writer(path), f"Exported {path}")

    def _print_plan(self) -> None:
        from stowage_app.reports.pdf.report import plan_pages

        file = self._document.file
        if options := self._ask(_PRINT_SCOPE, ".pdf"):
            self._print(lambda papers, progress: plan_pages(CheckedPlan.of(file), options, papers, progress))

    def _print(self, lay_out: LayOut) -> None:
        # Print support loads the system's printing libraries, which start-up can do without.
        from stowage_app.ui.exporting.printing import ask_for_print_job

        if job := ask_for_print_job(self._window, title_of(self._document.voyage), lay_out):
            self._start("Printing…", job, "Sent to the printer")

    def _ask(self, scope: Scope, suffix: str) -> Options | None:
        file = self._document.file
        remarks = list(notices(file.voyage))
        if suffix == ".pdf" and issued_as(file) is None:
            remarks.append("This plan is not issued yet. Every page will say so.")
        takes = FORMATS[suffix].takes
        return ScopeDialog(self._window, scope, takes, file.voyage, self._current_call(), remarks).ask()

    def _start(self, text: str, work: Export, done: str) -> None:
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
