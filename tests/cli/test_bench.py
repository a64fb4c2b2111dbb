import csv
from pathlib import Path

import pytest

from stowage_app.bench.measure import measure
from stowage_app.cli import bench
from stowage_app.cli.main import main
from tests.samples import DATA

# One stack, in which the box from 2 to 4 blocks the box from 1 to 3: one restow.
CROSSING = "N: 4\nR: 2\nC: 1\n0 0 1 0\n0 0 0 1\n0 0 0 0\n0 0 0 0\n"
COMMAND = ["bench", "bays", "--reference", "known.csv", "--solver", "slot-mip"]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("bays").mkdir()
    for name in ("b1", "b2", "b10"):
        Path(f"bays/{name}.txt").write_text(CROSSING)
    Path("known.csv").write_text("file,shifts,proven_optimal\nb1.txt,1,yes\nb2.txt,3,no\nb10.txt,1,no\n")


def rows(name):
    return list(csv.DictReader(Path("bench-results", name).read_text(encoding="utf-8").splitlines()))


def test_a_folder_is_compared_with_its_reference(capsys):
    Path("bays/notes.txt").write_text("not a bay")
    assert main(COMMAND) == 0
    figures = dict(row.values() for row in rows("summary.csv"))
    assert (figures["Proven optima reached"], figures["Open cases improved"]) == ("1 of 1", "1 of 2")
    printed = capsys.readouterr()
    assert Path("bench-results/summary.md").read_text(encoding="utf-8") in printed.out
    assert "Left out notes.txt" in printed.err


def test_a_sample_takes_every_nth_file_in_natural_order():
    assert main([*COMMAND, "--every", "2"]) == 0
    assert [row["case"] for row in rows("runs.csv")] == ["bays/b1", "bays/b10"]


def test_an_interrupted_benchmark_carries_on(monkeypatch):
    calls = []

    def interrupted_once(voyage, setup):
        calls.append(voyage.name)
        if len(calls) == 2:
            raise KeyboardInterrupt
        return measure(voyage, setup)

    monkeypatch.setattr(bench, "measure", interrupted_once)
    assert main(COMMAND) == 130
    assert main(COMMAND) == 0
    assert calls == ["b1", "b2", "b2", "b10"]
    assert len(rows("voyages.csv")) == 3


def test_a_result_is_never_reused_for_another_setup_or_an_edited_file():
    main(COMMAND)
    main([*COMMAND, "--seed", "0", "1"])
    assert [row["seed"] for row in rows("runs.csv")] == list("000111")
    Path("bays/b2.txt").write_text(CROSSING.replace("C: 1", "C: 2"))
    main(COMMAND)
    assert [row["slot-mip fee"] for row in rows("voyages.csv")] == ["1", "0", "1"]
    main([*COMMAND, "--again"])
    assert len(rows("runs.csv")) == 10


def test_beating_a_proven_optimum_fails_the_benchmark(capsys):
    assert main([*COMMAND, "--proven"]) == 1
    assert "below the proven optimum of 3" in capsys.readouterr().out


def test_someone_elses_file_is_not_overwritten(capsys):
    Path("runs.csv").write_text("mine")
    assert main([*COMMAND, "-o", "."]) == 2
    assert Path("runs.csv").read_text() == "mine"
    assert "not a benchmark's results file" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["nowhere"], "no such file or folder"),
        (["bays", "--time-limit", "nan"], "--time-limit"),
        (["bays", "--every", "0"], "--every"),
        (["bays", "-o", "known.csv"], "Cannot make the folder"),
        (["bays", "--reference", "known.csv", "--column", "price"], "Pick one with --column: shifts"),
        (["bays", "--replan", "0"], "--replan"),
        (["--reference", "known.csv"], "needs a folder"),
    ],
)
def test_bad_usage_is_named(capsys, words, message):
    assert main(["bench", *words]) == 2
    assert message in capsys.readouterr().err


def test_the_papers_tables_are_written():
    assert main(["bench", "--sizes", "42", "--solver", "ga2"]) == 0
    [second], [third] = rows("table2.csv"), rows("table3.csv")
    assert second["voyage"] == "42 boxes, 4 x 3"
    assert second["ga2 fee"] == rows("runs.csv")[0]["fee"]
    assert int(third["fewest restows: fee"]) - int(third["lowest fee: fee"]) == int(third["saving"]) >= 0
    assert "Table 3" in Path("bench-results/table3.md").read_text(encoding="utf-8")


@pytest.mark.parametrize(("column", "ratio"), [("their_fee", "0.500"), ("their_restows", "0.250")])
def test_a_ship_is_compared_by_fee_or_by_restows(column, ratio):
    Path("ships.csv").write_text("name,their_fee,their_restows\nt22,820,12\n")
    ship = str(DATA / "tiny-ships" / "t22.json")
    assert main(["bench", ship, "--solver", "mip", "--reference", "ships.csv", "--column", column]) == 0
    [row] = rows("voyages.csv")
    assert [row[f"mip {title}"] for title in ("fee", "bound", "ashore", "ratio")] == [
        "410",
        "410",
        "1",
        ratio,
    ]
    assert dict(row.values() for row in rows("summary.csv"))["Mean ratio to the reference"] == ratio


def test_results_from_before_there_were_ships_are_reused():
    main(COMMAND)
    log = Path("bench-results/runs.csv")
    log.write_text("".join(line.rsplit(",", 2)[0] + "\n" for line in log.read_text().splitlines()))
    assert main([*COMMAND, "--seed", "0", "1"]) == 0
    assert [row["seed"] for row in rows("runs.csv")] == list("000111")


def test_replanning_moves_fewer_boxes_than_planning_afresh():
    assert main(["bench", str(DATA / "working.json"), "--replan", "1", "--threads", "1"]) == 0
    [row] = rows("replanning.csv")
    assert int(row["kept: others moved"]) < int(row["afresh: others moved"])
