"""`stowage import`."""

from dataclasses import replace

import pytest

from stowage_app import VoyageFile, read_voyage_file, write_voyage_file
from stowage_app.cli.main import main
from stowage_app.model.plan import priced_plan
from tests.files.lists.sample_lists import (
    HEADER,
    ROUTE,
    ROWS,
    A,
    B,
    C,
    read,
    text_of,
)


@pytest.fixture
def run(tmp_path, capsys, monkeypatch):
    """Gives the exit status, the messages, and the voyage if one was written."""
    monkeypatch.chdir(tmp_path)
    write_voyage_file(
        "route.json", VoyageFile(replace(ROUTE, containers=read([HEADER, ROWS[2]]).voyage.containers))
    )

    def run_import(rows, *options):
        (tmp_path / "list.csv").write_text(text_of(rows), encoding="utf-8")
        (tmp_path / "out.json").unlink(missing_ok=True)
        status = main(["import", "list.csv", "-o", "out.json", *options])
        written = read_voyage_file("out.json").voyage if (tmp_path / "out.json").exists() else None
        return status, capsys.readouterr().err, written

    return run_import


def test_into_keeps_the_route_and_replaces_or_adds(run):
    status, said, voyage = run([HEADER, *ROWS[:2]], "--into", "route.json")
    assert (status, voyage.ports, voyage.bay, list(voyage.by_id)) == (0, ROUTE.ports, ROUTE.bay, [A, B])
    assert '"Weight" (column B), in kilograms' in said
    assert list(run([HEADER, *ROWS[:2]], "--into", "route.json", "--add")[2].by_id) == [C, A, B]


def test_a_bare_list_gets_a_route_and_says_it_is_a_guess(run):
    status, said, voyage = run([HEADER, *ROWS])
    assert (status, len(voyage.ports), voyage.name) == (0, 4, "list")
    assert "is a guess" in said


def test_faults_are_all_listed_and_nothing_is_written(run):
    rows = [HEADER, ROWS[0], ROWS[0], [B, "", "CNSHA", "SGSIN"], [C, 9000, "CNSHA", "NLRTM"]]
    status, said, voyage = run(rows, "--into", "route.json")
    assert (status, voyage) == (2, None)
    assert all(line in said for line in ("Row 3: duplicate id", "Row 4: no weight", "Row 5: discharge port"))
    status, said, voyage = run(rows, "--into", "route.json", "--skip-faulty", "--port", "NLRTM=SGSIN")
    assert (status, list(voyage.by_id)) == (0, [A, C])
    assert "Row 4: no weight" in said


def test_a_fault_that_many_rows_share_is_one_line(run):
    rows = [HEADER, *([f"B{n}", "", "CNSHA", "SGSIN"] for n in range(500))]
    assert "Rows 2-501: no weight." in run(rows, "--into", "route.json")[1]


def test_a_question_names_the_option_that_settles_it(run):
    rows = [["Container", "POD", "Foo", "Bar"], [A, "SGSIN", 9, 12]]
    status, said, _ = run(rows, "--into", "route.json")
    assert status == 2
    assert "--pol PORT" in said
    assert "--column FIELD=LETTER" in said
    options = ["--pol", "Ningbo", "--column", "weight=D", "--weight-unit", "t", "--length", "40"]
    voyage = run(rows, "--into", "route.json", *options)[2]
    assert (voyage.containers[0].weight_kg, voyage.containers[0].load, voyage.bay.length) == (12000, 2, 40)


def test_the_list_itself_is_never_written_over(run):
    assert "write over the list" in run([HEADER, *ROWS], "-o", "list.csv")[1]


def test_a_voyage_is_never_written_under_a_workbooks_name(run, tmp_path):
    status, said, _ = run([HEADER, *ROWS], "-o", "other.xlsx")
    assert (status, (tmp_path / "other.xlsx").exists()) == (2, False)
    assert "end its name in .json" in said


def test_a_column_past_the_last_is_refused(run):
    status, said, _ = run([HEADER, *ROWS], "--column", "vgm=H")
    assert status == 2
    assert "column H, but the list ends at D" in said


def test_update_says_what_it_did_and_keeps_the_plan_as_a_draft(tmp_path, capsys):
    voyage = read([HEADER, *ROWS]).voyage
    plan = priced_plan(voyage, [((A,), (B,), (), ()), ((C,), (B,), (), ()), ((C,), (), (), ())])
    old, new, rows = tmp_path / "old.json", tmp_path / "new.json", tmp_path / "list.csv"
    write_voyage_file(old, VoyageFile(voyage, plan))
    rows.write_text(text_of([HEADER, [B, 7000, *ROWS[1][2:]], ["X", 9000, "CNSHA", "SGSIN"]]))
    assert main(["import", str(rows), "--into", str(old), "--update", "-o", str(new)]) == 0
    said, file = " ".join(capsys.readouterr().out.split()), read_voyage_file(new)
    assert f"1 added X 1 changed {B}: weight 6.58 t → 7 t 1 cancelled {A}" in said
    assert "Total 2 boxes, 2 TEU, 16 t" in said
    assert (list(file.voyage.by_id), file.draft.departures) == ([B, C, "X"], plan.departures)


def test_options_that_cannot_work_are_refused(run):
    assert "--update needs --into" in run([HEADER, *ROWS], "--update")[1]
    assert '"blue" gives no length' in run([HEADER, *ROWS], "--type", "XZ=blue")[1]
