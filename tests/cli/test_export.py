import os
import subprocess
import sys

import pypdf

from stowage_app.assets import EXAMPLES
from stowage_app.cli.main import main
from tests.samples import DATA

SOLVED = str(DATA / "table1-figure2.json")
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
    done = export_in_new_process(*paths, prelude="sys.modules['PySide6'] = None")
    assert done.stdout == "0 0 0 2\n"
    assert sorted(tmp_path.iterdir()) == paths[:3]
    assert "Qt, which cannot load" in done.stderr


def test_a_voyage_with_no_plan_ends_with_status_1(tmp_path, capsys):
    assert main(["export", str(EXAMPLES / "zhang-2018-table-1.json"), "-o", str(tmp_path / "plan.csv")]) == 1
    assert "solve it first" in capsys.readouterr().err


def test_an_unknown_format_ends_with_status_2(tmp_path, capsys):
    assert main(["export", SOLVED, "-o", str(tmp_path / "plan.json")]) == 2
    assert ".xlsx" in capsys.readouterr().err
