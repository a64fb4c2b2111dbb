"""The experiments of Zhang et al. (2018), on voyages of their sizes."""

from collections.abc import Iterable, Sequence

from stowage_app.bench.cases import Case
from stowage_app.bench.generator import generate_voyage
from stowage_app.bench.goals import compare_goals
from stowage_app.bench.measure import Setup
from stowage_app.bench.recipe import paper_recipe
from stowage_app.bench.table import Cell, ResultTable
from stowage_app.model.errors import StowageError
from stowage_app.model.units import amount

TABLE_2_TITLE = "Table 2: fee and time by size"
_TABLE_3_HEADER = (
    *("voyage", "setup"),
    *("fewest restows: restows", "fewest restows: fee", "lowest fee: restows", "lowest fee: fee", "saving"),
)


def paper_cases(sizes: Iterable[int], fees: str, seed: int) -> list[Case]:
    recipes = [paper_recipe(boxes, fees, seed) for boxes in dict.fromkeys(sizes)]
    return [Case(f"{r.boxes} boxes, {r.stacks} x {r.tiers}", generate_voyage(r)) for r in recipes]


def table_3(work: Iterable[tuple[Case, Setup]], setups: Sequence[Setup]) -> ResultTable:
    rows = [[case.name, setup.label_among(setups), *_goal_cells(case, setup)] for case, setup in work]
    title = "Table 3: the fewest restows against the lowest fee"
    return ResultTable(title, _TABLE_3_HEADER, rows, "Both plans are priced at the ports' real fees.")


def _goal_cells(case: Case, setup: Setup) -> list[Cell]:
    try:
        both = compare_goals(
            case.voyage, setup.solver, time_limit=setup.time_limit, seed=setup.seed, threads=setup.threads
        )
    except StowageError:
        return ["no result", "", "", "", ""]
    return [
        *(both.fewest_restows.shifts, amount(both.fewest_restows.total_fee_cents)),
        *(both.lowest_fee.shifts, amount(both.lowest_fee.total_fee_cents)),
        amount(both.saving_cents),
    ]
