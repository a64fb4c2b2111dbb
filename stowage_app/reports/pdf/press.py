"""Paints laid-out pages, each with its heading and foot, into a PDF file or onto a printer."""

from datetime import datetime
from pathlib import Path

from PySide6.QtCore import QMarginsF, QRectF, Qt
from PySide6.QtGui import QColor, QPagedPaintDevice, QPageLayout, QPageSize, QPainter, QPdfWriter, QPen

from stowage_app.drawing.text import LEFT, RIGHT, draw_text, text_width
from stowage_app.model.errors import StowageError
from stowage_app.reports.checked_plan import DATE_FORMAT, Progress
from stowage_app.reports.pdf.pages import (
    BODY,
    GAP,
    HEADER_HEIGHT,
    HEADING,
    INK,
    LEADING,
    MUTED,
    SMALL,
    UNITS_A_POINT,
    Page,
    Pages,
    Paper,
    draw_rule,
)
from stowage_app.reports.qt_file import qt_file

_MARGIN_POINTS = 28
_POINTS_AN_INCH = 72
# A multiple of the pages' own unit, so that sizes come out exact.
_PDF_DOTS_AN_INCH = 8 * _POINTS_AN_INCH * UNITS_A_POINT
_CAUTION = "A planning aid, not an approved loading computer"


def page_layout(size: QPageSize, orientation: QPageLayout.Orientation) -> QPageLayout:
    return QPageLayout(size, orientation, QMarginsF(*[_MARGIN_POINTS] * 4))


def paper_of(layout: QPageLayout) -> Paper:
    room = layout.paintRectPoints()
    return Paper(room.width() * UNITS_A_POINT, room.height() * UNITS_A_POINT)


_STANDARD_LAYOUTS = {
    paper_of(layout): layout
    for size in (QPageSize.PageSizeId.A4, QPageSize.PageSizeId.A3)
    for orientation in (QPageLayout.Orientation.Landscape, QPageLayout.Orientation.Portrait)
    for layout in [page_layout(QPageSize(size), orientation)]
}
STANDARD_PAPERS = tuple(_STANDARD_LAYOUTS)


def write_pdf(pages: Pages, path: Path, progress: Progress) -> None:
    """The pages must have been laid out for `STANDARD_PAPERS`."""
    with qt_file(path) as file:
        writer = QPdfWriter(file)
        writer.setTitle(pages.stamp.name)
        writer.setCreator("Stowage")
        writer.setResolution(_PDF_DOTS_AN_INCH)
        paint_pages(writer, pages, progress)


def paint_pages(device: QPagedPaintDevice, pages: Pages, progress: Progress) -> None:
    """Paints the pages in the device's page ranges, or all if it has none."""
    count, wanted = len(pages.pages), device.pageRanges()
    numbers = [number for number in range(1, count + 1) if wanted.isEmpty() or wanted.contains(number)]
    if not numbers:
        why = f"The plan ends at page {count}" if count else "The chosen parts have no pages"
        raise StowageError(f"{why}: there is nothing to print.")
    painter, now = QPainter(), datetime.now()
    try:
        for done, number in enumerate(numbers):
            progress(done / len(numbers))
            page = pages.pages[number - 1]
            if len(pages.papers) > 1:
                device.setPageLayout(_STANDARD_LAYOUTS[page.paper])
            if not (device.newPage() if done else painter.begin(device)):
                raise StowageError("The printer does not answer, or its file cannot be written.")
            painter.resetTransform()
            dots = _POINTS_AN_INCH * UNITS_A_POINT
            painter.scale(device.logicalDpiX() / dots, device.logicalDpiY() / dots)
            _paint_heading(painter, pages, page)
            for block, rect in page.blocks:
                block(painter, rect)
            _paint_foot(painter, pages, page, f"Printed {now:{DATE_FORMAT}} · Page {number} of {count}")
    finally:
        if painter.isActive():
            painter.end()


def _paint_heading(painter: QPainter, pages: Pages, page: Page) -> None:
    width, stamp = page.paper.width, pages.stamp
    box = QRectF(0, 2, text_width(stamp.revision, BODY, True) + 2 * BODY, 2 * BODY)
    box.moveRight(width - 1)
    draw_text(painter, QRectF(0, 0, box.left() - GAP, 36), page.title, HEADING, INK, True, LEFT)
    painter.setPen(QPen(QColor(INK), 1.6))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.drawRect(box)
    draw_text(painter, box, stamp.revision, BODY, INK, True)
    taken = min(text_width(stamp.name, BODY, True), width / 2)
    draw_text(painter, QRectF(0, 38, width - taken - GAP, 24), page.subtitle, BODY, MUTED, align=LEFT)
    draw_text(painter, QRectF(width - taken - 1, 38, taken, 24), stamp.name, BODY, INK, True, RIGHT)
    draw_rule(painter, 0, width, HEADER_HEIGHT - 12, strong=True)


def _paint_foot(painter: QPainter, pages: Pages, page: Page, place: str) -> None:
    width, notices = page.paper.width, pages.notice_lines(page.paper)
    line = QRectF(0, page.paper.height - (len(notices) + 1) * SMALL * LEADING, width, SMALL * LEADING)
    draw_rule(painter, 0, width, line.top() - 4)
    for notice in notices:
        draw_text(painter, line, notice, SMALL, INK, True, LEFT)
        line.translate(0, line.height())
    draw_text(painter, line, place, SMALL, MUTED, align=RIGHT)
    line.setWidth(max(width - text_width(place, SMALL) - GAP, 0))
    draw_text(painter, line, f"{_CAUTION} · {pages.stamp.description}", SMALL, MUTED, align=LEFT)
