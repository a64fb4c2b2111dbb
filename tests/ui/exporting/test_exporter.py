import re
import threading
import time
from dataclasses import replace
from pathlib import Path
from unicodedata import normalize

import pypdf
import pytest
from PySide6.QtCore import Qt, QTimer
from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import QApplication, QFileDialog, QPushButton, QWidget

from stowage_app.model.changes import changes_between
from stowage_app.reports import moves_csv
from stowage_app.reports.formats import Options, Part
from stowage_app.ui.document import Document
from stowage_app.ui.exporting import destination, exporter
from stowage_app.ui.exporting.exporter import Exporter
from stowage_app.ui.exporting.scope_dialog import Scope, ScopeDialog
from stowage_app.ui.file_places import file_stem
from tests.reports.exports import small_ship_plan
from tests.samples import box, paper_example


class Desk:
    """An exporter, with a user who answers the system's file dialog."""

    def __init__(self, qtbot, monkeypatch, file=None):
        self.qtbot = qtbot
        self.window = QWidget()
        qtbot.addWidget(self.window)
        self.document = Document(file or paper_example())
        self.exporter = Exporter(self.document, self.window, lambda: 2)
        self.commands = {command.key: command for command in self.exporter.commands()}
        self.notices, self.errors, self.proposals, self.answer = [], [], [], ("", "")
        self.document.notice.connect(self.notices.append)
        monkeypatch.setattr(exporter, "show_error", lambda parent, message: self.errors.append(message))
        monkeypatch.setattr(QFileDialog, "getSaveFileName", self._answer)

    def _answer(self, parent, title, proposal, filters):
        self.proposals.append(proposal)
        return self.answer

    def start(self, key, path="", chosen_filter=""):
        self.answer = (str(path), chosen_filter)
        self.commands[key].run()

    def wait(self):
        self.qtbot.waitUntil(lambda: self.exporter.task is None, timeout=60_000)

    def answer_scope(self, key=Qt.Key.Key_Return, one_call=False):
        def answer():
            dialog = QApplication.activeModalWidget()
            if one_call:
                self.qtbot.keyClick(dialog.one_call, Qt.Key.Key_Space)
            self.qtbot.keyClick(dialog, key)

        QTimer.singleShot(0, answer)


@pytest.fixture
def desk(qtbot, monkeypatch):
    return Desk(qtbot, monkeypatch)


def test_a_stale_plan_cannot_be_exported_or_printed(desk):
    assert all(command.enabled() for command in desk.commands.values())
    voyage = desk.document.voyage
    desk.document.edit_voyage("Add", replace(voyage, containers=(*voyage.containers, box("NEW", 9, 1, 2))))
    assert not any(command.enabled() for command in desk.commands.values())


def test_a_picture_of_the_current_call_takes_its_format_from_the_filter(desk, tmp_path):
    desk.answer_scope(one_call=True)
    desk.start("export_picture", tmp_path / "bay", "SVG picture (*.svg)")
    desk.wait()
    picture = (tmp_path / "bay.svg").read_text(encoding="utf-8")
    assert "Leaving P2" in picture
    assert "Leaving P1" not in picture
    assert desk.proposals[0].endswith("Zhang et al. 2018, Table 1 call 2 P2")
    assert desk.notices == [f"Exported {tmp_path / 'bay.svg'}"]


def test_escape_asks_nothing_further(desk):
    desk.answer_scope(Qt.Key.Key_Escape)
    desk.start("export_gif")
    assert (desk.proposals, desk.exporter.task) == ([], None)


def test_a_file_hidden_by_the_added_ending_is_not_replaced_unasked(desk, tmp_path, monkeypatch):
    (tmp_path / "moves.csv").write_text("old")
    monkeypatch.setattr(destination, "confirm", lambda *question: False)
    desk.start("export_csv", tmp_path / "moves")
    desk.wait()
    assert (tmp_path / "moves.csv").read_text() == "old"


def test_a_failure_is_shown_and_the_next_export_may_start(desk, tmp_path):
    desk.start("export_csv", tmp_path / "nowhere" / "moves.csv")
    desk.wait()
    assert "no such file or folder" in desk.errors[0]
    assert desk.commands["export_csv"].enabled()


def test_a_long_export_shows_progress_off_the_windows_thread_and_can_be_cancelled(
    desk, qtbot, tmp_path, monkeypatch
):
    threads = []

    def write_slowly(checked, path, options, progress):
        threads.append(threading.current_thread())
        for _ in range(2000):
            progress(0.5)
            time.sleep(0.01)

    monkeypatch.setattr(moves_csv, "write", write_slowly)
    desk.start("export_csv", tmp_path / "moves.csv")
    dialog = desk.exporter.task
    qtbot.waitUntil(lambda: dialog.isVisible() and dialog.value() > dialog.maximum() / 3, timeout=15_000)
    assert not desk.commands["export_pdf"].enabled()
    qtbot.mouseClick(dialog.findChild(QPushButton), Qt.MouseButton.LeftButton)
    desk.wait()
    assert threads[0] is not threading.main_thread()
    assert (desk.notices, list(tmp_path.iterdir())) == (["Export cancelled"], [])


def print_to_file(dialog, path):
    dialog.printer().setOutputFormat(QPrinter.OutputFormat.PdfFormat)
    dialog.printer().setOutputFileName(str(path))
    return 1


def test_print_sends_the_chosen_pages(desk, tmp_path, monkeypatch):
    def print_pages_to_file(dialog):
        dialog.printer().setFromTo(2, 3)
        return print_to_file(dialog, tmp_path / "printed.pdf")

    monkeypatch.setattr(QPrintDialog, "exec", print_pages_to_file)
    desk.answer_scope()
    desk.start("print")
    desk.wait()
    pages = pypdf.PdfReader(tmp_path / "printed.pdf").pages
    assert [re.search(r"Page\s(\d+)", page.extract_text())[1] for page in pages] == ["2", "3"]


@pytest.mark.parametrize(("name", "stem"), [('014S/N: "bay" 22.', "014S N bay 22"), ("?", "Stowage plan")])
def test_a_proposed_file_name_is_valid_on_windows(name, stem):
    assert file_stem(name) == stem


def test_an_untitled_voyage_is_exported_to_documents_or_else_home(desk, monkeypatch, tmp_path):
    documents = tmp_path / "Documents"
    monkeypatch.setattr("stowage_app.ui.file_places.user_documents_path", lambda: documents)
    desk.start("export_csv")
    documents.mkdir()
    desk.start("export_csv")
    assert [Path(proposal).parent for proposal in desk.proposals] == [Path.home(), documents]


@pytest.mark.parametrize("kind", ["baplie", "movins"])
def test_a_ships_current_call_goes_out_as_edi(qtbot, monkeypatch, tmp_path, kind):
    desk = Desk(qtbot, monkeypatch, small_ship_plan())
    desk.answer_scope()
    desk.start(f"export_{kind}", tmp_path / "out")
    desk.wait()
    assert desk.proposals[0].endswith(f"Trader 1W call 2 P2 {kind.upper()}.edi")
    message = (tmp_path / "out.edi").read_text(encoding="ascii")
    assert f"+{kind.upper()}:" in message
    assert "LOC+5+P2" in message


def test_the_parts_of_a_ships_pdf_are_ticked_and_one_is_needed(qtbot):
    dialog = ScopeDialog(None, Scope("PDF", "All", "One"), ("parts",), small_ship_plan().voyage, 2, [])
    qtbot.addWidget(dialog)
    for tick in dialog.parts.values():
        qtbot.keyClick(tick, Qt.Key.Key_Space)
    assert not dialog.go.isEnabled()
    qtbot.keyClick(dialog.parts[Part.BAYS], Qt.Key.Key_Space)
    assert dialog.go.isEnabled()
    assert dialog.options() == Options(call=2, parts=frozenset({Part.BAYS}))


@pytest.mark.parametrize("to_pdf", [True, False])
def test_what_changed_goes_to_a_file_or_a_printer(desk, tmp_path, monkeypatch, to_pdf):
    file, path = desk.document.file, tmp_path / "printed.pdf"
    desk.answer = (str(path), "")
    monkeypatch.setattr(QPrintDialog, "exec", lambda dialog: print_to_file(dialog, path))
    desk.exporter.print_changes(changes_between(file, file), "Run 1 and run 2", to_pdf)
    desk.wait()
    assert "No box differs" in " ".join(
        normalize("NFKC", pypdf.PdfReader(path).pages[0].extract_text()).split()
    )
