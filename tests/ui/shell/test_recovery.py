import os
import subprocess
import sys
import time
from dataclasses import replace
from pathlib import Path

import pytest

from stowage_app import read_voyage_file
from stowage_app.ui.document import Document
from stowage_app.ui.shell.launch import recover_work
from stowage_app.ui.shell.recovery import Autosave, RecoveryFile, orphans
from tests.samples import paper_example

DIES_WHILE_SAVING = """
import os, sys, time
from dataclasses import replace
from pathlib import Path
from PySide6.QtCore import QCoreApplication
from stowage_app import read_voyage_file, write_voyage_file
from stowage_app.ui.document import Document
from stowage_app.ui.shell.recovery import Autosave

def hang(_descriptor):
    print("saving", flush=True)
    time.sleep(60)

def save(_trouble):
    os.fsync = hang
    write_voyage_file(path, document.file)

app, path = QCoreApplication([]), Path(sys.argv[1])
document = Document(read_voyage_file(path))
document.mark_saved(path)
autosave = Autosave(document, app)
autosave.trouble.connect(save)
document.edit_voyage("Rename", replace(document.voyage, name="Unsaved"))
app.exec()
"""


@pytest.fixture
def folder(private_home):
    return private_home / "recovery"


def edited(name):
    document = Document(paper_example())
    autosave = Autosave(document, document)
    document.edit_voyage("Rename", replace(document.voyage, name=name))
    return document, autosave


def leave_behind(folder, origin=None):
    left = RecoveryFile(folder / "left.json")
    left.write(paper_example(), origin)
    left.release()
    return left.path


def test_work_comes_back_after_a_kill_in_mid_save(main_window, planner, solved_path, folder):
    command = [sys.executable, "-c", DIES_WHILE_SAVING, str(solved_path)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, cwd=Path(__file__).parents[3]) as process:
        try:
            assert process.stdout.readline().strip() == b"saving"
            assert not list(orphans()), "the work of a living window was offered"
        finally:
            process.kill()
    assert read_voyage_file(solved_path) == paper_example()

    planner.will_answer("Recover")
    assert recover_work(main_window)
    expected = replace(paper_example(), voyage=replace(paper_example().voyage, name="Unsaved"))
    assert main_window.document.file == expected
    assert main_window.isWindowModified()
    planner.press("Ctrl+S")
    main_window.close()
    assert read_voyage_file(solved_path) == expected
    assert not list(folder.iterdir())


def test_two_documents_keep_their_own_files(qtbot, folder):
    (first, first_autosave), (second, second_autosave) = edited("First"), edited("Second")
    qtbot.waitUntil(lambda: len(list(folder.glob("*.json"))) == 2)
    first.undo_stack.undo()
    qtbot.waitUntil(lambda: len(list(folder.glob("*.json"))) == 1)
    first_autosave.close()
    assert [read_voyage_file(path).voyage.name for path in folder.glob("*.json")] == [second.voyage.name]
    second_autosave.close()
    assert not list(folder.iterdir())


@pytest.mark.parametrize(("answer", "kept"), [("Discard", False), ("Decide later", True)])
def test_declined_work_is_deleted_only_when_told(main_window, planner, folder, answer, kept):
    leave_behind(folder)
    planner.will_answer(answer)
    assert not recover_work(main_window)
    assert bool(list(orphans())) == kept


def test_recovered_work_does_not_replace_a_file_saved_since(main_window, planner, solved_path, folder):
    leave_behind(folder, solved_path)
    os.utime(solved_path, (time.time() + 60,) * 2)
    planner.will_answer("Recover")
    assert recover_work(main_window)
    assert main_window.document.path is None


def test_a_damaged_recovery_file_is_reported_once_and_kept(main_window, planner, folder):
    leave_behind(folder).write_bytes(b"{")
    planner.will_answer("OK")
    assert not recover_work(main_window) and not recover_work(main_window)
    assert [path.read_bytes() for path in folder.iterdir()] == [b"{"]


def test_an_unusable_folder_is_reported_and_autosave_resumes(qtbot, folder):
    folder.touch()
    document, autosave = edited("First")
    with qtbot.waitSignal(autosave.trouble) as failed:
        pass
    assert str(folder) in failed.args[0]
    folder.unlink()
    with qtbot.waitSignal(autosave.trouble) as resumed:
        document.edit_voyage("Rename", replace(document.voyage, name="Second"))
    assert resumed.args == [""]
    autosave.close()
