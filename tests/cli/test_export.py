import os
import subprocess
import sys

import pypdf
import pytest

from stowage_app import write_voyage_file
from stowage_app.cli.main import main
from tests.reports.exports import small_ship_plan
from tests.samples import DATA

SOLVED = str(DATA / "table1-figure2.json")
WITHOUT_QT = "sys.modules.update(dict.fromkeys(['PySide6', 'PySide6.QtCore', 'PySide6.QtGui']))"
EXPORT_EACH = """
from stowage_app.cli.main import main
print(*(main(["export", sys.argv[1], "-o", name]) for name in sys.argv[2:]))
"""


def export_in_new_process(*paths, prelude="", **variables):
    kept = {name: value for name, value in os.environ.items() if "DISPLAY" not in name}
    command = [sys.executable, "-c", f"import sys\n{prelude}{EXPORT_EACH}", SOLVED, *paths]
    return subprocess.run(command, env=kept | variables, capture_output=True, text=True, check=True)


def test_a_pdf_needs_no_display(tmp_path):
    assert export_in_new_process(tmp_path / "plan.pdf", QT_QPA_PLATFORM="xcb").stdout == "0\n"
    assert "Zhang" in pypdf.PdfReader(tmp_path / "plan.pdf").pages[0].extract_text()


def test_without_qt_the_lists_and_the_player_export_and_a_picture_says_what_is_missing(tmp_path):
    paths = [tmp_path / f"plan.{suffix}" for suffix in ("csv", "html", "xlsx", "png")]
    done = export_in_new_process(*paths, prelude=WITHOUT_QT)
    assert done.stdout == "0 0 0 2\n"
    assert sorted(tmp_path.iterdir()) == paths[:3]
    assert "Qt, which cannot load" in done.stderr


def test_a_voyage_with_no_plan_ends_with_status_1(tmp_path, capsys):
    assert main(["export", str(DATA / "tight.json"), "-o", str(tmp_path / "plan.csv")]) == 1
    assert "solve it first" in capsys.readouterr().err


def test_an_unknown_format_ends_with_status_2(tmp_path, capsys):
    assert main(["export", SOLVED, "-o", str(tmp_path / "plan.json")]) == 2
    assert ".xlsx" in capsys.readouterr().err


@pytest.fixture
def ship(tmp_path):
    write_voyage_file(tmp_path / "ship.json", small_ship_plan())
    return str(tmp_path / "ship.json")


@pytest.mark.parametrize(("flags", "kind"), [([], "BAPLIE"), (["--message", "movins"], "MOVINS")])
def test_a_call_goes_out_as_edi_with_the_notices_on_the_console(ship, tmp_path, capsys, flags, kind):
    assert main(["export", ship, "--call", "2", "-o", str(tmp_path / "out.edi"), *flags]) == 0
    message = (tmp_path / "out.edi").read_text(encoding="ascii")
    assert f"+{kind}:" in message
    assert "LOC+147+0100182" in message
    assert "segregation is not checked" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("words", "reason"),
    [
        ("out.edi", "--call: 1 P1, 2 P2, 3 P3"),
        ("out.csv --message baplie", "is no EDI message"),
        ("out.html --bay 2", "always holds every bay"),
        ("out.png --bay 6", "The bays are 2, 10, 14"),
    ],
)
def test_a_choice_that_cannot_be_met_ends_with_status_2(qapp, ship, tmp_path, capsys, words, reason):
    name, *flags = words.split()
    assert main(["export", ship, "-o", str(tmp_path / name), *flags]) == 2
    assert reason in capsys.readouterr().err
    assert not (tmp_path / name).exists()
