import errno
import json
import os
from dataclasses import replace
from datetime import datetime

import pytest
from PySide6.QtCore import Qt

from stowage_app import Pin, read_voyage_file, write_voyage_file
from stowage_app.assets import EXAMPLES
from stowage_app.model.plan import SavedPlan
from tests.samples import paper_example
from tests.ui.planner import LEFT

MATRIX = "N: 3\nR: 2\nC: 2\n0 1 2\n0 0 1\n0 0 0\n"
LIST = "Container,Weight,POL,POD\nA,10,NLRTM,DEHAM\n"


def rename(window, name="Edited"):
    window.document.edit_voyage("Rename voyage", replace(window.document.voyage, name=name))


def rewrite_plan(path, change):
    data = json.loads(path.read_text(encoding="utf-8"))
    change(data["plan"])
    path.write_text(json.dumps(data), encoding="utf-8")
    return data["plan"]


@pytest.fixture
def window(main_window, solved_path):
    assert main_window.files.open_path(solved_path)
    return main_window


@pytest.fixture
def import_other_list(window, planner, qtbot, tmp_path):
    def drop_and_accept():
        (tmp_path / "other.csv").write_text(LIST, encoding="utf-8")
        planner.drop(tmp_path / "other.csv")
        button = window.importer.dialog.import_button
        qtbot.waitUntil(button.isEnabled)
        qtbot.mouseClick(button, LEFT)

    return drop_and_accept


def test_open_edit_undo_and_save_by_keyboard(main_window, planner, solved_path):
    planner.will_answer(solved_path)
    planner.press("Ctrl+O")
    assert main_window.document.plan.total_fee_cents == 9500
    assert main_window.windowTitle().startswith("paper.json")

    rename(main_window)
    assert main_window.isWindowModified()
    assert main_window.table["undo"].text() == "&Undo: Rename voyage"
    planner.press("Ctrl+Z")
    assert not main_window.isWindowModified()
    assert main_window.statusBar().currentMessage() == "Undone: Rename voyage"
    planner.press("Ctrl+Y")
    assert main_window.statusBar().currentMessage() == "Redone: Rename voyage"
    planner.press("Ctrl+S")
    assert read_voyage_file(solved_path).voyage.name == "Edited"
    assert not main_window.isWindowModified()


@pytest.mark.parametrize(
    ("answer", "closed", "saved"),
    [("Save", True, True), ("Don't save", True, False), ("Cancel", False, False)],
)
def test_closing_asks_about_unsaved_work(window, planner, solved_path, answer, closed, saved):
    rename(window)
    planner.will_answer(answer)
    planner.press("Ctrl+Q")
    assert window.isVisible() != closed
    assert (read_voyage_file(solved_path).voyage.name == "Edited") == saved


def test_cancelling_the_first_save_keeps_the_work(main_window, planner):
    rename(main_window)
    planner.will_answer("Save", "Cancel")
    planner.press("Ctrl+N")
    assert main_window.document.voyage.name == "Edited"


def test_saving_on_the_way_to_reopening_shows_what_was_saved(window, planner, solved_path):
    rename(window)
    planner.will_answer("Save")
    planner.drop(solved_path)
    assert window.document.voyage.name == "Edited"


def test_a_matrix_file_is_never_overwritten(main_window, planner, tmp_path):
    matrix = tmp_path / "matrix.json"
    matrix.write_text(MATRIX, encoding="utf-16")
    planner.drop(matrix)
    assert len(main_window.document.voyage.containers) == 4

    planner.will_answer(matrix, "&Yes", "OK", tmp_path / "copy")
    planner.click_tool("save")
    planner.click_tool("save")
    assert "it is a matrix file" in planner.messages[-1]
    assert matrix.read_text(encoding="utf-16") == MATRIX
    assert read_voyage_file(tmp_path / "copy.json") == main_window.document.file


def test_an_example_is_saved_under_a_new_name_and_then_is_recent(main_window, planner, tmp_path):
    example = read_voyage_file(EXAMPLES / "zhang-2018-table-1.json").voyage
    planner.pick("File", "Examples", "Table 1")
    planner.will_answer(tmp_path / "R&D.json")
    planner.press("Ctrl+S")
    planner.press("Ctrl+N")
    assert not main_window.document.voyage.containers
    planner.pick("File", "Open recent", "RD.json")
    assert (main_window.document.voyage, main_window.document.path) == (example, tmp_path / "R&D.json")


def test_a_dropped_list_goes_to_the_importer(window, planner, tmp_path, monkeypatch):
    imported = []
    monkeypatch.setattr(window.files, "_import_list", imported.append)
    (tmp_path / "list.txt").write_text("Container\tWeight\tPOL\tPOD\nA\t10\tX\tY\n", encoding="utf-8")
    (tmp_path / "matrix.txt").write_text(MATRIX, encoding="utf-8")
    planner.drop(tmp_path / "list.txt")
    planner.drop(tmp_path / "matrix.txt")
    assert imported == [tmp_path / "list.txt"]
    assert window.document.name == "matrix"


@pytest.mark.parametrize(
    ("answer", "imported", "saved"),
    [("Save", True, True), ("Don't save", True, False), ("Cancel", False, False)],
)
def test_a_list_for_another_voyage_asks_about_unsaved_work(
    window, planner, import_other_list, solved_path, answer, imported, saved
):
    rename(window)
    planner.will_answer(answer)
    import_other_list()
    assert window.document.voyage.name == ("other" if imported else "Edited")
    assert (window.importer.dialog is None) == imported
    assert (read_voyage_file(solved_path).voyage.name == "Edited") == saved


def test_a_list_for_another_voyage_leaves_the_old_runs_behind(window, planner, import_other_list):
    run = SavedPlan(window.document.voyage, window.document.plan, datetime(2025, 1, 2))
    window.document.keep_history((run,))
    planner.will_answer("Don't save")
    import_other_list()
    assert (window.document.voyage.name, window.document.file.history) == ("other", ())
    planner.press("Ctrl+Z")
    assert window.document.file == replace(paper_example(), history=(run,))


def test_a_voyage_is_never_saved_over_a_load_list(window, planner, tmp_path):
    (tmp_path / "list.csv").write_text(LIST, encoding="utf-8")
    planner.will_answer(tmp_path / "list.csv", "&Yes", "OK")
    planner.press("Ctrl+Shift+S")
    assert "must end in .json" in planner.messages[-1]
    assert (tmp_path / "list.csv").read_text(encoding="utf-8") == LIST


def test_a_bad_file_is_named_and_changes_nothing(window, planner, tmp_path):
    rename(window)
    (tmp_path / "cut.json").write_text('{"format": "stowage-voyage",\n "ports": [', encoding="utf-8")
    planner.will_answer("OK")
    planner.drop(tmp_path / "cut.json")
    assert "cut.json" in planner.messages[0] and "line 2" in planner.messages[0]
    assert window.document.voyage.name == "Edited"


@pytest.mark.parametrize(
    ("change", "place", "drawn"),
    [
        (lambda plan: plan["departures"][0][0].pop(), "has no slot", True),
        (lambda plan: plan["departures"][1][0].append("GHOST"), "GHOST is not in the container list", False),
        (lambda plan: plan["departures"].pop(), "but a route of", False),
        (lambda plan: plan["departures"][2].append([]), "stacks, the bay", False),
    ],
)
def test_a_faulty_plan_is_reported_and_survives_saving(
    main_window, planner, solved_path, change, place, drawn
):
    written = rewrite_plan(solved_path, change)
    planner.will_answer("OK")
    planner.drop(solved_path)
    assert place in planner.messages[0]
    assert main_window.document.plan is None
    assert (main_window.document.shown_plan is not None) == drawn
    planner.press("Ctrl+S")
    assert json.loads(solved_path.read_text(encoding="utf-8"))["draft"]["departures"] == written["departures"]


def test_a_plan_over_a_faulty_voyage_is_only_a_draft(main_window, planner, solved_path):
    file = paper_example()
    write_voyage_file(solved_path, replace(file, voyage=replace(file.voyage, pins=(Pin("GHOST", 1, 99),))))
    planner.will_answer("OK")
    planner.drop(solved_path)
    assert "Pin 1 (GHOST)" in planner.messages[0]
    assert (main_window.document.plan, main_window.document.shown_plan) == (None, file.plan)


def test_a_misstated_fee_is_counted_again(main_window, planner, solved_path):
    rewrite_plan(solved_path, lambda plan: plan.update(total_fee=1, lower_bound=1, status="optimal"))
    planner.will_answer("OK")
    planner.drop(solved_path)
    assert (main_window.document.plan.total_fee_cents, main_window.document.plan.optimal) == (9500, False)


@pytest.mark.parametrize(("code", "cause"), [(errno.ENOSPC, "disk is full"), (errno.EROFS, "read-only")])
def test_a_failed_save_keeps_the_file_and_the_edits(window, planner, solved_path, monkeypatch, code, cause):
    def refuse(_descriptor):
        raise OSError(code, os.strerror(code))

    before = solved_path.read_bytes()
    rename(window)
    monkeypatch.setattr(os, "fsync", refuse)
    planner.will_answer("Save", "OK")
    planner.press("Ctrl+Q")
    assert cause in planner.messages[-1]
    assert window.isVisible() and window.isWindowModified()
    assert solved_path.read_bytes() == before


def test_saving_over_a_newer_file_asks_first(window, planner, solved_path):
    theirs = replace(paper_example(), plan=None)
    write_voyage_file(solved_path, theirs)
    os.utime(solved_path, (1e9, 1e9))
    planner.will_answer("Cancel", "Replace")
    planner.press("Ctrl+S")
    assert read_voyage_file(solved_path) == theirs
    planner.press("Ctrl+S")
    assert read_voyage_file(solved_path) == paper_example()


def test_a_file_dropped_with_shift_is_copied_and_never_moved(main_window, planner, solved_path):
    assert planner.drop(solved_path, Qt.KeyboardModifier.ShiftModifier) == [Qt.DropAction.CopyAction] * 3
    assert main_window.document.path == solved_path


def test_a_misspelt_key_is_named_on_opening(main_window, planner, solved_path):
    solved_path.write_text(solved_path.read_text(encoding="utf-8").replace("max_weight", "Max_Weight"))
    planner.will_answer("OK")
    planner.drop(solved_path)
    assert "Max_Weight" in planner.messages[0] and main_window.document.plan is not None
