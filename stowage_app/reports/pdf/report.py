"""Puts the report's pages together, and paints them into a PDF file or onto a printer."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import QMarginsF, QRectF
from PySide6.QtGui import QPagedPaintDevice, QPageLayout, QPageSize, QPainter, QPdfWriter

from stowage_app.drawing.text import LEFT, RIGHT, draw_text
from stowage_app.model.errors import StowageError
from stowage_app.reports.formats import Options
from stowage_app.reports.handout import Handout, Progress
from stowage_app.reports.pdf.call import add_call
from stowage_app.reports.pdf.flow import MUTED, PAGE_HEIGHT, PAGE_WIDTH, Flow, Page
from stowage_app.reports.pdf.summary import add_summary
from stowage_app.reports.qt_file import qt_file

_FOOTER_SIZE = 12
_CAUTION = "A planning aid, not an approved loading computer"


def write(handout: Handout, path: Path, options: Options, progress: Progress) -> None:
    with qt_file(path) as file:
        writer = QPdfWriter(file)
        writer.setTitle(handout.title)
        writer.setCreator("Stowage")
        writer.setPageSize(QPageSize(QPageSize.PageSizeId.A4))
        set_up_page(writer)
        paint_report(writer, handout, options, progress)


def set_up_page(device: QPagedPaintDevice) -> None:
    device.setPageOrientation(QPageLayout.Orientation.Landscape)
    device.setPageMargins(QMarginsF(12, 12, 12, 12), QPageLayout.Unit.Millimeter)


def paint_report(device: QPagedPaintDevice, handout: Handout, options: Options, progress: Progress) -> None:
    """Paints the pages in the device's page ranges, or all if it has none."""
    pages, wanted = _lay_out(handout, options, progress), device.pageRanges()
    numbers = [number for number in range(1, len(pages) + 1) if wanted.isEmpty() or wanted.contains(number)]
    if not numbers:
        raise StowageError(f"The report ends at page {len(pages)}: there is nothing to print.")
    painter = QPainter()
    if not painter.begin(device):
        raise StowageError("The printer does not answer, or its file cannot be written.")
    try:
        scale = min(device.width() / PAGE_WIDTH, device.height() / PAGE_HEIGHT)
        painter.scale(scale, scale)
        for done, number in enumerate(numbers):
            progress(done / len(numbers))
            if done:
                device.newPage()
            _paint_page(painter, handout, pages, number)
    finally:
        painter.end()


def _lay_out(handout: Handout, options: Options, progress: Progress) -> list[Page]:
    flow = Flow()
    if options.call is None:
        add_summary(flow, handout)
    for call in options.calls(handout.voyage):
        progress(0)
        add_call(flow, handout, call)
    return flow.pages


def _paint_page(painter: QPainter, handout: Handout, pages: Sequence[Page], number: int) -> None:
    for block, rect in pages[number - 1]:
        block(painter, rect)
    footer = QRectF(0, PAGE_HEIGHT - 20, PAGE_WIDTH, 20)
    name = f"{handout.title} · {handout.bay_description}"
    draw_text(painter, footer.adjusted(0, 0, -500, 0), name, _FOOTER_SIZE, MUTED, align=LEFT)
    draw_text(
        painter, footer, f"{_CAUTION} · Page {number} of {len(pages)}", _FOOTER_SIZE, MUTED, align=RIGHT
    )
