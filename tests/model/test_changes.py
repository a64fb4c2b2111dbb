from dataclasses import replace
from datetime import datetime

import pytest

from stowage_app import Rules, StowageError, VoyageFile, check_plan
from stowage_app.model.changes import changes_between
from stowage_app.model.history import RUNS_KEPT, issue, issued_as, with_run
from stowage_app.model.plan import SavedPlan
from stowage_app.model.replan import as_reported, replan_from, rest_of_plan
from stowage_app.model.revision import with_voyage
from stowage_app.model.stows import with_arrival_slots
from tests.samples import box, plan_of, ship_voyage, small_ship

NOW = datetime(2026, 3, 1, 14, 30)
A, B, C, D, E = (box(name, 10, 1, 3, length=40) for name in "ABCDE")
VOYAGE = ship_voyage([10, 20, 30], small_ship(2, 6), [A, B, C, D], rules=Rules(None, roll_fee_cents=100))
SOLVED = VoyageFile(VOYAGE, plan_of(VOYAGE, {"A": "0020002", "B": "0020004", "C": "0060002", "D": "0060004"}))


def rows(old, new):
    return [change.cells for change in changes_between(old, new).boxes]


def test_every_kind_of_change_is_listed():
    voyage = replace(VOYAGE, containers=(replace(A, weight_kg=11_500), B, C, E))
    plan = plan_of(voyage, {"A": "0020002", "B": "0060002", "E": "0020004"}, {"B": "0060082"}, rolled=["C"])
    assert rows(SOLVED, VoyageFile(voyage, plan)) == [
        ("B", "Moved", "0020004", "0060002, 0060082 from P2", ""),
        ("C", "Left ashore", "0060002", "ashore", ""),
        ("E", "Added", "", "0020004", ""),
        ("D", "Cancelled", "0060004", "", ""),
        ("A", "Amended", "0020002", "0020002", "weight 10 t → 11.5 t"),
    ]
    assert changes_between(SOLVED, VoyageFile(voyage, plan)).figures == ("Fee 21, 21 more", "Restows 0 → 1")
    assert changes_between(SOLVED, SOLVED).summary == "No box differs"


def test_a_bay_added_at_the_bow_moves_no_box():
    longer = with_voyage(SOLVED, replace(VOYAGE, ship=small_ship(10, 2, 6)))
    assert longer.plan is not None and rows(SOLVED, longer) == []


def test_revisions_count_up_and_an_edit_makes_the_plan_unissued():
    first = issue(SOLVED, NOW)
    assert issued_as(first).revision == 1
    with pytest.raises(StowageError, match="since revision 1"):
        issue(first, NOW)
    edited = with_voyage(first, replace(VOYAGE, containers=(A, B, C)))
    assert issued_as(edited) is None
    assert issued_as(issue(edited, NOW)).revision == 2


def test_old_runs_make_way_but_revisions_stay():
    file = issue(SOLVED, NOW)
    for seconds in range(RUNS_KEPT + 2):
        file = with_run(file, SavedPlan(VOYAGE, SOLVED.plan, NOW, seconds=seconds))
    assert [(saved.revision, saved.seconds) for saved in file.history[:2]] == [(1, 0), (None, 2)]


def test_a_ship_is_replanned_from_what_the_terminal_reports():
    rest = replan_from(VOYAGE, SOLVED.plan, 2)
    assert check_plan(rest, rest_of_plan(rest, SOLVED.plan)) == []
    assert rest.by_id["A"].details.pol == "P1"
    stowage = with_arrival_slots(rest, {"A": "0020002", "B": "0020004", "C": "0060082"}).arrival
    reported = as_reported(rest, rest.containers[:3], stowage)
    assert [row[:4] for row in rows(VoyageFile(rest), VoyageFile(reported))] == [
        ("C", "Moved", "0060002", "0060082"),
        ("D", "Cancelled", "0060004", ""),
    ]
