"""What the window makes of a file before it shows it."""

import json
from dataclasses import replace
from pathlib import Path

from stowage_app.files.matrix_file import is_matrix
from stowage_app.model.checker import Rule, check_plan
from stowage_app.model.errors import list_briefly
from stowage_app.model.plan import VoyageFile, priced_plan
from stowage_app.model.revision import with_plan
from stowage_app.ui.shell.examples import is_example

_MOST_FAULTS_SHOWN = 8


def vetted(file: VoyageFile, name: str) -> tuple[VoyageFile, str]:
    """The file with a plan that can be trusted or with a draft, and a warning if it was not so already."""
    plan = file.plan
    if plan is None or not (faults := check_plan(file.voyage, plan)):
        return file, ""
    lines = [fault.message for fault in faults]
    if all(fault.rule == Rule.FIGURES for fault in faults):
        recounted = replace(priced_plan(file.voyage, plan.departures, plan.solver), extra=plan.extra)
        found = list_briefly(f"The plan in {name} keeps every rule, but its figures are wrong:", lines)
        return replace(file, plan=recounted), f"{found}\n\nThey have been counted again."
    found = list_briefly(f"The plan in {name} is not valid for its voyage:", lines, _MOST_FAULTS_SHOWN)
    return with_plan(file, plan), f"{found}\n\nThe plan is kept as a draft. Solve to get a valid one."


def reason_to_keep(path: Path) -> str:
    """Why a voyage must never be saved over this file; empty if it may be."""
    if is_example(path):
        return "it is in the folder of the examples that come with Stowage"
    try:
        with path.open("rb") as file:
            start = file.read(4096)
    except OSError:
        return ""
    return "it is a matrix file" if is_matrix(start.decode(json.detect_encoding(start), "replace")) else ""
