"""What changed between two plans, on paper."""

from pathlib import Path

from stowage_app.files.disk import replacing
from stowage_app.model.changes import COLUMNS, Changes
from stowage_app.model.notices import notices
from stowage_app.model.voyage import Voyage
from stowage_app.reports.checked_plan import Progress, description_of, title_of
from stowage_app.reports.pdf.listing import add_listing
from stowage_app.reports.pdf.pages import GAP, SUBHEADING, Pages, Paper, Stamp
from stowage_app.reports.pdf.press import STANDARD_PAPERS, write_pdf
from stowage_app.reports.pdf.sheets import add_sign_off
from stowage_app.reports.tables.table import Table, texts


def write_changes_pdf(voyage: Voyage, changes: Changes, between: str, path: Path, progress: Progress) -> None:
    """`between` names the two plans. Needs a Qt application: see `headless.start_qt`."""
    with replacing(path) as scratch:
        write_pdf(changes_pages(voyage, changes, between, STANDARD_PAPERS), scratch, progress)


def changes_pages(voyage: Voyage, changes: Changes, between: str, papers: tuple[Paper, ...]) -> Pages:
    pages = Pages(papers, Stamp(title_of(voyage), description_of(voyage), "List of changes", notices(voyage)))
    pages.title = "What changed"
    pages.start(between)
    pages.add_text(changes.summary, SUBHEADING, bold=True)
    for figure in changes.figures:
        pages.add_text(figure)
    pages.skip(GAP / 2)
    add_listing(pages, "Box by box", Table(texts(*COLUMNS), [change.cells for change in changes.boxes]))
    add_sign_off(pages)
    return pages
