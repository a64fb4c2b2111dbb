"""A save that fails leaves the old file whole."""

import errno
import os
from dataclasses import replace

import pytest

from stowage_app import StowageError, VoyageFile, write_voyage_file
from stowage_app.files.disk import read_bytes, require_writable, write_text
from stowage_app.model.limits import MAX_FILE_BYTES
from tests.samples import paper_example


@pytest.fixture
def old_file(tmp_path):
    (tmp_path / "voyage.json").write_text("old")
    return tmp_path / "voyage.json"


def is_untouched(path):
    return list(path.parent.iterdir()) == [path] and path.read_text() == "old"


@pytest.mark.parametrize(
    ("step", "code", "message"),
    [
        ("os.fsync", errno.ENOSPC, "the disk is full"),
        ("pathlib.Path.write_bytes", errno.ENOSPC, "the disk is full"),
        ("pathlib.Path.touch", errno.EROFS, "the folder is read-only"),
        ("pathlib.Path.replace", errno.EACCES, "open in another program"),
    ],
)
def test_a_failed_save_says_why(old_file, monkeypatch, step, code, message):
    def fail(*_):
        raise OSError(code, os.strerror(code))

    monkeypatch.setattr(step, fail)
    with pytest.raises(StowageError, match=f"voyage.json: .*{message}"):
        write_text(old_file, "new")
    assert is_untouched(old_file)


def test_a_voyage_too_large_to_open_again_is_not_saved(old_file):
    voyage = replace(paper_example().voyage, name="x" * MAX_FILE_BYTES)
    with pytest.raises(StowageError, match=r"limit of \d+ MB"):
        write_voyage_file(old_file, VoyageFile(voyage))
    assert is_untouched(old_file)


def test_a_save_leaves_only_the_new_file(old_file):
    write_text(old_file, "new")
    assert [path.read_text() for path in old_file.parent.iterdir()] == ["new"]


def test_asking_whether_a_file_can_be_written_changes_nothing(old_file):
    require_writable(old_file)
    require_writable(old_file.with_name("new.json"))
    assert is_untouched(old_file)


def test_paths_that_cannot_be_used(tmp_path):
    for path in (tmp_path, tmp_path / "missing" / "a.json", tmp_path / "a\0b"):
        with pytest.raises(StowageError, match="Cannot write"):
            write_text(path, "new")
        with pytest.raises(StowageError, match="Cannot write"):
            require_writable(path)
        with pytest.raises(StowageError, match="Cannot read"):
            read_bytes(path)


def test_a_file_over_the_limit_is_refused(old_file):
    os.truncate(old_file, MAX_FILE_BYTES + 1)
    with pytest.raises(StowageError, match=r"limit of \d+ MB"):
        read_bytes(old_file)
