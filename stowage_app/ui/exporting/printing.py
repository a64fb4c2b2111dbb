"""Pages on a printer. They are laid out for its paper, so that no text is shrunk."""

from collections.abc import Callable

from PySide6.QtGui import QPageLayout
from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import QWidget

from stowage_app.model.errors import Cancelled
from stowage_app.reports.checked_plan import Progress
from stowage_app.reports.pdf.pages import LayOut
from stowage_app.reports.pdf.press import page_layout, paint_pages, paper_of


def ask_for_print_job(parent: QWidget, name: str, lay_out: LayOut) -> Callable[[Progress], None] | None:
    """The work of printing, for a worker thread; None if the user thinks better of it."""
    printer = QPrinter(QPrinter.PrinterMode.HighResolution)
    printer.setDocName(name)
    layout = page_layout(printer.pageLayout().pageSize(), QPageLayout.Orientation.Landscape)
    printer.setPageOrientation(layout.orientation())
    printer.setPageMargins(layout.margins(), layout.units())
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

        paint_pages(printer, lay_out((paper_of(printer.pageLayout()),), report), report)

    return job if accepted else None
