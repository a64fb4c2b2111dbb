"""The store of compiled kernels is a convenience: whatever happens to it, the answer is right."""

import importlib
import sys

import numba
import pytest

STEPS = """
from kernel_constants import FACTOR
from stowage_app.solvers.jit import step

@step
def scaled(number):
    return number * FACTOR + {offset}
"""
KERNEL = """
from kernel_steps import scaled
from stowage_app.solvers.jit import kernel

@kernel
def answer(number):
    return scaled(number)
"""


@pytest.fixture
def store(tmp_path, monkeypatch):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "store"))
    yield tmp_path / "store"
    monkeypatch.undo()
    numba.config.reload_config()


@pytest.fixture
def launch(store, tmp_path_factory, monkeypatch):
    """Installs a kernel in a new folder and calls it. Returns the answer, and whether it was compiled."""

    def run(factor=2, offset=0):
        folder = tmp_path_factory.mktemp("installation")
        sources = {"constants": f"FACTOR = {factor}", "steps": STEPS.format(offset=offset), "main": KERNEL}
        for name, source in sources.items():
            (folder / f"kernel_{name}.py").write_text(source)
            sys.modules.pop(f"kernel_{name}", None)
        monkeypatch.syspath_prepend(folder)
        answer = importlib.import_module("kernel_main").answer
        return answer(10), bool(answer.stats.cache_misses)

    return run


def test_code_is_reused_from_any_folder_until_a_step_or_a_constant_changes(launch):
    assert launch() == (20, True)
    assert launch() == (20, False)
    assert launch(offset=1) == (21, True)
    assert launch(factor=3) == (30, True)


@pytest.mark.parametrize("damage", [lambda _: b"", lambda code: code[:900] + bytes(900) + code[1800:]])
def test_a_damaged_store_is_compiled_again_and_mended(launch, store, damage):
    launch()
    (file,) = store.rglob("*.bin")
    file.write_bytes(damage(file.read_bytes()))
    assert launch() == (20, True)
    assert launch() == (20, False)


def test_a_store_that_cannot_be_written_is_done_without(launch, store):
    store.write_text("a file is in the way")
    assert launch() == (20, True)


def test_numbas_own_cache_folder_is_left_alone(launch, store):
    launch()
    assert str(numba.config.CACHE_DIR) in {"", str(store)}
