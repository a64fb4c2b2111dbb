"""`stowage check`."""

import argparse
from pathlib import Path

from stowage_app.cli.console import EXIT_DONE, EXIT_NO_PLAN, tell
from stowage_app.cli.summary import open_voyage, plan_summary, voyage_summary
from stowage_app.model.checker import check_plan
from stowage_app.model.errors import list_briefly
from stowage_app.model.obstacles import find_obstacles
from stowage_app.model.plan import VoyageFile
from stowage_app.model.problems import require_complete
from stowage_app.model.units import count_of

_MOST_FAULTS_SHOWN = 1_000


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help="a voyage file or a matrix file")


def run(arguments: argparse.Namespace) -> int:
    file = open_voyage(arguments.file)
    require_complete(file.voyage)
    if file.plan is None:
        print(voyage_summary(file.voyage))
        tell(_why_no_plan(file))
        return EXIT_NO_PLAN
    if faults := check_plan(file.voyage, file.plan):
        heading = f"The plan has {count_of(len(faults), 'fault')}:"
        tell(list_briefly(heading, list(map(str, faults)), _MOST_FAULTS_SHOWN))
        return EXIT_NO_PLAN
    print(plan_summary(file.voyage, file.plan))
    print("The plan keeps every rule.")
    return EXIT_DONE


def _why_no_plan(file: VoyageFile) -> str:
    if obstacles := find_obstacles(file.voyage):
        return "\n  ".join(["No plan exists.", *(obstacle.message for obstacle in obstacles)])
    state = "its plan is outdated or unfinished" if file.draft else "has no plan yet"
    return f"The voyage is in order, but {state}. Run 'stowage solve' to make one."
