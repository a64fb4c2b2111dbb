"""What the window makes of a file before it shows it."""

from dataclasses import replace
from pathlib import Path

from stowage_app.files.voyage_file import LIST_AND_REPORT_SUFFIXES, is_matrix_file, read_voyage_file
from stowage_app.model.checker import Rule, check_plan
from stowage_app.model.errors import list_briefly
from stowage_app.model.plan import VoyageFile, priced_plan
from stowage_app.model.problems import find_problems
from stowage_app.ui.shell.examples import is_example

_MOST_FAULTS_SHOWN = 8


def read_for_window(path: Path) -> tuple[VoyageFile, str]:
    """The file, and all that the planner must be told on opening it."""
    read = read_voyage_file(path)
    file, warning = _vetted(read, path.name)
    doubts = list_briefly(f"Please check {path.name}:", [*read.warnings]) if read.warnings else ""
    return file, "\n\n".join(filter(None, (doubts, warning)))


def _vetted(file: VoyageFile, name: str) -> tuple[VoyageFile, str]:
    """The file with a plan that can be trusted or with a draft, and a warning if it was not so already."""
    voyage, plan = file.voyage, file.plan
    if plan is None:
        return file, ""
    # A missing port code has no bearing on a plan; the rules mean nothing over any other problem.
    problems = [problem.message for problem in find_problems(voyage) if problem.field != "code"]
    faults = [] if problems else check_plan(voyage, plan)
    if broken := problems or [fault.message for fault in faults if fault.rule != Rule.FIGURES]:
        found = list_briefly(f"The plan in {name} is not valid for its voyage:", broken, _MOST_FAULTS_SHOWN)
        advice = (
            "Mend what the Problems panel lists, then solve." if problems else "Solve to get a valid one."
        )
        return replace(
            file, plan=None, draft=plan, draft_voyage=None
        ), f"{found}\n\nThe plan is kept as a draft. {advice}"
    if not faults:
        return file, ""
    counted = priced_plan(voyage, plan.departures, plan.solver, rolled=plan.rolled, ballast=plan.ballast)
    found = list_briefly(
        f"The plan in {name} keeps every rule, but its figures are wrong:", [*map(str, faults)]
    )
    return replace(file, plan=replace(counted, extra=plan.extra)), f"{found}\n\nThey have been counted again."


def reason_to_keep(path: Path) -> str:
    """Why a voyage must never be saved over this file; empty if it may be."""
    if is_example(path):
        return "it is in the folder of the examples that come with Stowage"
    if path.suffix.lower() in LIST_AND_REPORT_SUFFIXES:
        return "a voyage's name must end in .json; lists and reports are written by File > Export"
    return "it is a matrix file" if is_matrix_file(path) else ""
