"""The re-planning experiment: plan a voyage, change some boxes late, and count what else has to move."""

import random
import time
from collections.abc import Iterable, Sequence
from dataclasses import replace

from stowage_app.bench.cases import Case
from stowage_app.bench.measure import Setup, warm_up
from stowage_app.bench.table import Cell, ResultTable, rounded
from stowage_app.model.checker import check_plan
from stowage_app.model.errors import StowageError
from stowage_app.model.plan import Plan
from stowage_app.model.stows import moved_boxes
from stowage_app.model.units import amount
from stowage_app.model.voyage import ON_ARRIVAL, Container, Voyage

REPLAN_SECONDS = 5
_MOST_REWEIGHING = 0.2
_HEADER = (
    *("voyage", "setup", "first fee"),
    *("kept: others moved", "kept: fee", "kept: of first fee", "kept: s"),
    *("afresh: others moved", "afresh: fee"),
)


def late_changes(voyage: Voyage, count: int, seed: int) -> tuple[Voyage, set[str]]:
    """In turn a box is cancelled, copied, reweighed or sent elsewhere. Also gives the ids concerned."""
    chance, pinned = random.Random(seed), {pin.container for pin in voyage.pins}
    loads = [box for box in voyage.containers if box.load != ON_ARRIVAL and box.id not in pinned]
    if count > len(loads):
        raise StowageError(f"it has fewer than {count:,} boxes to load")
    heaviest = max(box.weight_kg for box in loads)
    boxes: dict[str, Container] = dict(voyage.by_id)
    changed = set()
    for turn, box in enumerate(chance.sample(loads, count)):
        match turn % 4:
            case 0:
                del boxes[box.id]
            case 1:
                box = boxes[f"{box.id} late"] = replace(box, id=f"{box.id} late")
            case 2:
                kg = round(box.weight_kg * (1 + chance.uniform(-1, 1) * _MOST_REWEIGHING))
                boxes[box.id] = replace(box, weight_kg=min(max(kg, 1), heaviest))
            case _:
                others = sorted({each.discharge for each in loads if each.load == box.load} - {box.discharge})
                boxes[box.id] = replace(box, discharge=chance.choice(others or [box.discharge]))
        changed.add(box.id)
    return replace(voyage, containers=tuple(boxes.values())), changed


def replanning_table(
    work: Iterable[tuple[Case, Setup]], setups: Sequence[Setup], changes: int
) -> ResultTable:
    rows = []
    for case, setup in work:
        try:
            cells = _cells(case.voyage, setup, changes)
        except StowageError as error:
            cells = [f"no result: {str(error).splitlines()[0]}", *[""] * (len(_HEADER) - 3)]
        rows.append([case.name, setup.label_among(setups), *cells])
    note = f"Keeping gets {REPLAN_SECONDS} s; the first plan and planning afresh get the time limit."
    return ResultTable(f"Re-planning after {changes:,} late changes", _HEADER, rows, note)


def _cells(voyage: Voyage, setup: Setup, changes: int) -> list[Cell]:
    changed_voyage, changed = late_changes(voyage, changes, setup.seed)
    warm_up(setup.solver, as_ship=True)
    first = _plan(voyage, setup)
    started = time.perf_counter()
    kept = _plan(changed_voyage, replace(setup, time_limit=REPLAN_SECONDS), keep=first)
    seconds = time.perf_counter() - started
    afresh = _plan(changed_voyage, setup)

    def others_moved(plan: Plan) -> int:
        return len(moved_boxes(changed_voyage, first.departures, plan.departures) - changed)

    share = rounded(kept.total_fee_cents / first.total_fee_cents, 3) if first.total_fee_cents else ""
    return [
        amount(first.total_fee_cents),
        *(others_moved(kept), amount(kept.total_fee_cents), share, rounded(seconds)),
        *(others_moved(afresh), amount(afresh.total_fee_cents)),
    ]


def _plan(voyage: Voyage, setup: Setup, keep: Plan | None = None) -> Plan:
    result = setup.solve(voyage, warm_start=keep, keep=keep is not None)
    if result.plan is None:
        raise StowageError(result.message)
    if faults := check_plan(voyage, result.plan):
        raise RuntimeError(f"A plan fails the checker. {faults[0]}")
    return result.plan
