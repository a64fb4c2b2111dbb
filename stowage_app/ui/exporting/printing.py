"""The report on a printer."""

from collections.abc import Callable

from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import QWidget

from stowage_app.model.errors import Cancelled
from stowage_app.model.plan import VoyageFile
from stowage_app.reports.formats import Options
from stowage_app.reports.handout import Handout, Progress
from stowage_app.reports.pdf.report import paint_report, set_up_page


def ask_for_print_job(
    parent: QWidget, file: VoyageFile, options: Options
) -> Callable[[Progress], None] | None:
    """The work of printing, for a worker thread; None if the user thinks better of it."""
    printer = QPrinter(QPrinter.PrinterMode.HighResolution)
    printer.setDocName(file.voyage.name or "Stowage plan")
    set_up_page(printer)
    dialog = QPrintDialog(printer, parent)
    accepted = dialog.exec()
    dialog.deleteLater()

    def job(progress: Progress) -> None:
        def report(share: float) -> None:
            try:
                progress(share)
            except Cancelled:
                # Otherwise the pages painted so far would still be printed.
                printer.abort()
                raise

        paint_report(printer, Handout.checked(file), options, report)

    return job if accepted else None
