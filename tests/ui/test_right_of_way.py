import gc
import sys

import pytest

from stowage_app.ui.right_of_way import window_first


def full_collections():
    return gc.get_stats()[2]["collections"]


def test_no_full_collection_runs_however_much_a_worker_allocates():
    with window_first():
        before = full_collections()
        kept = [[] for _ in range(1_000_000)]
        assert kept
        assert full_collections() == before


def test_the_interpreter_is_put_back_even_after_an_error():
    before = (sys.getswitchinterval(), gc.get_threshold())
    with pytest.raises(ZeroDivisionError), window_first():
        raise ZeroDivisionError
    assert (sys.getswitchinterval(), gc.get_threshold()) == before
