"""Whatever becomes of the standard streams, a command does its work and ends without a traceback."""

import io
import os
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest

from stowage_app import read_voyage_file, write_voyage_file
from stowage_app.cli.main import main
from tests.samples import DATA, paper_example

PLAN = str(DATA / "table1-figure2.json")


def stowage(*words, **streams):
    command = [sys.executable, "-m", "stowage_app.cli", *words]
    return subprocess.run(command, cwd=Path(__file__).parents[2], **{"stderr": subprocess.PIPE, **streams})


def test_a_pipe_gets_utf_8_whatever_the_code_page(monkeypatch, tmp_path):
    file = paper_example()
    write_voyage_file(tmp_path / "plan.json", replace(file, voyage=replace(file.voyage, name="GDAŃSK")))
    pipe = io.TextIOWrapper(io.BytesIO(), encoding="cp1252")
    monkeypatch.setattr(sys, "stdout", pipe)
    monkeypatch.delenv("PYTHONIOENCODING", raising=False)
    assert main(["check", str(tmp_path / "plan.json")]) == 0
    assert "GDAŃSK" in pipe.buffer.getvalue().decode("utf-8")


def test_a_reader_that_has_left_is_no_error():
    reading, writing = os.pipe()
    os.close(reading)
    done = stowage("check", PLAN, stdout=writing)
    os.close(writing)
    assert (done.returncode, done.stderr) == (0, b"")


@pytest.mark.skipif(sys.platform != "linux", reason="needs a device that is always full")
def test_a_full_output_is_named_and_the_file_is_still_written(tmp_path):
    with Path("/dev/full").open("wb") as full:
        done = stowage("check", PLAN, stdout=full)
        assert done.returncode == 2
        assert done.stderr == b"Cannot write to standard output: no space left on device.\n"
        stowage("generate", "-o", str(tmp_path / "voyage.json"), stdout=full, stderr=full)
    assert read_voyage_file(tmp_path / "voyage.json").voyage.containers


def test_closed_streams_change_no_status(monkeypatch):
    monkeypatch.setattr(sys, "stdout", None)
    monkeypatch.setattr(sys, "stderr", None)
    assert (main(["check", PLAN]), main(["check", "missing.json"])) == (0, 2)
