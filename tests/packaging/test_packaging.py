import importlib
from pathlib import Path

import pytest
import xlsxwriter

PACKAGING = Path(__file__).parents[2] / "packaging"


@pytest.fixture
def script(monkeypatch):
    monkeypatch.syspath_prepend(PACKAGING)
    monkeypatch.syspath_prepend(PACKAGING / "bundle")
    return importlib.import_module


@pytest.fixture
def prepare(script, monkeypatch, tmp_path):
    """Prepares a checkout's environment with pip and venv stood in for, and returns what they were asked."""
    module, asked = script("environment"), []
    (tmp_path / "requirements.lock").write_text("one==1")

    def install(environment, *what):
        asked.append(what[0])
        if "broken" in (tmp_path / "requirements.lock").read_text():
            raise SystemExit("pip failed")

    monkeypatch.setattr(module.Environment, "install", install)
    monkeypatch.setattr(module.Environment, "create", lambda environment: environment.folder.mkdir())
    monkeypatch.setattr(module.Environment, "works", lambda environment: environment.folder.is_dir())

    def run():
        asked.clear()
        module.checkout_environment(tmp_path)
        return list(asked)

    return run


def test_the_launcher_installs_again_only_when_the_lock_changes(prepare, tmp_path):
    assert prepare() == ["--requirement", "--no-deps"]
    assert prepare() == []
    (tmp_path / "requirements.lock").write_text("one==2")
    assert prepare() == ["--requirement", "--no-deps"]


def test_an_installation_that_failed_midway_is_not_trusted(prepare, tmp_path):
    prepare()
    (tmp_path / "requirements.lock").write_text("broken")
    with pytest.raises(SystemExit):
        prepare()
    (tmp_path / "requirements.lock").write_text("one==1")
    assert prepare() == ["--requirement", "--no-deps"]


def test_a_folder_with_no_python_is_not_an_environment(script, tmp_path):
    assert not script("environment").Environment(tmp_path).works()


def test_the_notices_carry_the_licences_of_what_is_bundled_and_no_others(script, tmp_path):
    script("notices").write_notices(tmp_path / "notices.txt", [Path(xlsxwriter.__file__)])
    text = (tmp_path / "notices.txt").read_text(encoding="utf-8")
    assert "John McNamara" in text
    assert "GNU LESSER GENERAL PUBLIC LICENSE" in text
    assert "pytest" not in text


def test_every_library_has_an_oldest_version_to_test_with(script):
    oldest = script("oldest_libraries").oldest_versions()
    assert "pulp==3.3.2" in oldest
    assert [line for line in oldest if "==" not in line] == []
