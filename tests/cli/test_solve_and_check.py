import json
import signal
import subprocess
import sys

import pytest

from stowage_app import check_plan, read_voyage_file
from stowage_app.cli import solve as solve_command
from stowage_app.cli.main import main
from tests.samples import DATA

PAPER = str(DATA / "table1-figure2.json")


def test_solve_writes_a_plan_that_check_accepts(tmp_path, capsys):
    out = tmp_path / "out.json"
    assert main(["solve", PAPER, "-o", str(out), "--time-limit", "60"]) == 0
    assert "Total fee 95 RMB for 3 restows, proved cheapest" in capsys.readouterr().out
    assert json.loads(out.read_text(encoding="utf-8"))["plan"]["status"] == "optimal"
    assert main(["check", str(out)]) == 0


def test_check_prints_the_fee_port_by_port(capsys):
    assert main(["check", PAPER]) == 0
    rows = [line.split() for line in capsys.readouterr().out.splitlines()]
    assert ["2", "P2", "15", "1", "15"] in rows
    assert ["3", "P3", "40", "2", "80"] in rows


def test_check_lists_the_faults_of_a_broken_plan(tmp_path, capsys):
    file = json.loads((DATA / "table1-figure2.json").read_text(encoding="utf-8"))
    lost = file["plan"]["departures"][1][0].pop()
    (path := tmp_path / "broken.json").write_text(json.dumps(file), encoding="utf-8")
    assert main(["check", str(path)]) == 1
    assert f"Leaving P2: {lost} is due on board" in capsys.readouterr().err


def test_check_says_when_there_is_no_plan(capsys):
    assert main(["check", str(DATA / "tight.json")]) == 1
    assert "no plan yet" in capsys.readouterr().err


def test_solve_reads_a_matrix_file(tmp_path, capsys):
    (path := tmp_path / "bay.txt").write_text("N: 4\nR: 2\nC: 1\n0 1 1 0\n0 0 0 1\n0 0 0 1\n0 0 0 0\n")
    assert main(["solve", str(path)]) == 0
    assert "Total fee 1 for 1 restow" in capsys.readouterr().out


def test_no_plan_exits_with_1_and_writes_nothing(tmp_path, capsys):
    out = tmp_path / "out.json"
    assert main(["solve", str(DATA / "tiny" / "t07.json"), "-o", str(out), "--time-limit", "60"]) == 1
    assert "No plan exists" in capsys.readouterr().err
    assert not out.exists()


@pytest.mark.parametrize(
    ("words", "complaint"),
    [
        (["missing.json"], "missing.json"),
        ([PAPER, "--time-limit", "-1"], "time limit"),
        ([PAPER, "--population", "9"], "no setting"),
        ([PAPER, "-o", "no-such-folder/out.json"], "no such file or folder"),
        ([PAPER, "-o", "plan.pdf"], "end its name in .json"),
    ],
)
def test_bad_input_exits_with_2(words, complaint, capsys):
    assert main(["solve", *words]) == 2
    assert complaint in capsys.readouterr().err


def test_ctrl_c_writes_the_best_plan_so_far(tmp_path, monkeypatch, capsys):
    pressed = []

    def press_at_first_plan(_, progress):
        if progress.plan is not None and not pressed:
            pressed.append(True)
            signal.raise_signal(signal.SIGINT)

    monkeypatch.setattr(solve_command._ProgressBar, "show", press_at_first_plan)
    out = tmp_path / "out.json"
    words = ["solve", str(DATA / "tight.json"), "--solver", "search", "--time-limit", "600", "-o", str(out)]
    assert main(words) == 0
    assert "Stopped early" in capsys.readouterr().err
    file = read_voyage_file(out)
    assert check_plan(file.voyage, file.plan) == []


def test_solving_needs_no_graphics_library():
    program = "import sys; sys.modules['PySide6'] = None; import stowage_app.cli.__main__"
    done = subprocess.run([sys.executable, "-c", program, "solve", PAPER], capture_output=True, text=True)
    assert (done.returncode, "Total fee 95" in done.stdout) == (0, True)
