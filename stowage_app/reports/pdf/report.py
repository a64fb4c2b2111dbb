"""Puts the plan's pages together, for a PDF file or a printer."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from stowage_app.reports.checked_plan import CheckedPlan, Progress
from stowage_app.reports.formats import Options, Part
from stowage_app.reports.pdf.bay_plans import add_bay_plans
from stowage_app.reports.pdf.general_plan import add_general_plan
from stowage_app.reports.pdf.legends import Legends
from stowage_app.reports.pdf.pages import Pages, Paper, Stamp
from stowage_app.reports.pdf.press import STANDARD_PAPERS, write_pdf
from stowage_app.reports.pdf.sheets import add_call_summary, add_lists, add_voyage_summary


def write(checked: CheckedPlan, path: Path, options: Options, progress: Progress) -> None:
    write_pdf(plan_pages(checked, options, STANDARD_PAPERS, progress), path, progress)


def plan_pages(
    checked: CheckedPlan, options: Options, papers: tuple[Paper, ...], progress: Progress
) -> Pages:
    """Lists go on the first of the `papers`, and each drawing on the one that suits it."""
    pages = Pages(papers, Stamp(checked.title, checked.description, checked.revision, checked.notices))
    if options.call is None and options.has(Part.SUMMARY):
        add_voyage_summary(pages, checked)
    legends = Legends(checked.voyage)
    parts: dict[Part, Callable[[Pages, CheckedPlan, int], None]] = {
        Part.GENERAL_PLAN: partial(add_general_plan, legends=legends),
        Part.SUMMARY: add_call_summary,
        Part.LISTS: add_lists,
        Part.BAYS: partial(add_bay_plans, legends=legends),
    }
    for call in options.calls(checked.voyage):
        pages.title = f"Call {call}: {checked.call_title(call)}"
        for part, add in parts.items():
            progress(0)
            if options.has(part):
                add(pages, checked, call)
    return pages
